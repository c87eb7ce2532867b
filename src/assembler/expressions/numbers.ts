/** Reads numbers in AS's notations. */
import { assemblyNumber } from '../../isa/format';
import { Fault } from '../fault';
import type { Span } from '../source/statement';
import { integerOf, Real, type Integer } from './values';

export interface Notation {
  /** C, Motorola and IBM numbers are allowed beside those of `forms`. */
  readonly relaxed: boolean;
  /** The base of a number that names none. */
  readonly radix: number;
  /** The ways of naming a base that are allowed, as `intsyntax` calls them. */
  readonly forms: readonly string[];
}

/** Intel's forms, by their last letter. */
const SUFFIXES: Readonly<Record<string, { form: string; base: number }>> = {
  h: { form: 'hexh', base: 16 },
  b: { form: 'binb', base: 2 },
  o: { form: 'octo', base: 8 },
  q: { form: 'octq', base: 8 },
};
const PREFIXES: readonly { form: string; pattern: RegExp; base: number }[] = [
  { form: '0xhex', pattern: /^0x(\w+)$/i, base: 16 },
  { form: '$hex', pattern: /^\$(\w+)$/, base: 16 },
  { form: '0bbin', pattern: /^0b([01]+)$/i, base: 2 },
  { form: '%bin', pattern: /^%([01]+)$/, base: 2 },
  { form: '@oct', pattern: /^@(\d+)$/, base: 8 },
  { form: "x'hex'", pattern: /^x'(\w+)'$/i, base: 16 },
  { form: "h'hex'", pattern: /^h'(\w+)'$/i, base: 16 },
  { form: "o'oct'", pattern: /^o'(\d+)'$/i, base: 8 },
  { form: "b'bin'", pattern: /^b'(\d+)'$/i, base: 2 },
];
const INTEL_FORMS = Object.values(SUFFIXES).map(({ form }) => form);

/** In `0oct` and `0hex`, a leading zero names the base. */
export const NUMBER_FORMS: readonly string[] = [...INTEL_FORMS, ...PREFIXES.map(({ form }) => form), '0oct', '0hex'];
export const DEFAULT_NOTATION: Notation = { relaxed: false, radix: 10, forms: INTEL_FORMS };
export const RELAXED_NOTATION: Notation = { ...DEFAULT_NOTATION, relaxed: true };

/** @throws Fault if it is no number. */
export function readNumber(span: Span, notation: Notation): Integer | Real {
  const { text } = span;
  const value = readInteger(text, notation);
  if (value === Infinity) throw new Fault('bad-number', 'this number does not fit in 64 bits', span);
  if (value !== undefined) return value;
  if (/^\d+(\.\d*)?(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return new Real(Number(text));
  throw badNumber(span);
}

/** None unless all of the text is one whole number; Infinity if it is too large. It must not start like a name. */
export function readInteger(text: string, notation: Notation): Integer | undefined {
  return unprefixedNumber(text, notation) ?? prefixedNumber(text, notation);
}

function unprefixedNumber(text: string, { relaxed, radix, forms }: Notation): Integer | undefined {
  const last = text.length - 1;
  // In a large radix, a suffix's letter is a digit.
  const suffix = digitValue(text.charCodeAt(last)) >= radix ? SUFFIXES[text[last].toLowerCase()] : undefined;
  const suffixed = suffix && (relaxed || forms.includes(suffix.form)) ? digits(text, last, suffix.base) : undefined;
  if (suffixed !== undefined) return suffixed;
  const base = text[0] !== '0' ? radix : forms.includes('0hex') ? 16 : relaxed || forms.includes('0oct') ? 8 : radix;
  return digits(text, text.length, base) ?? digits(text, text.length, radix);
}

function prefixedNumber(text: string, { relaxed, forms }: Notation): Integer | undefined {
  for (const { form, pattern, base } of PREFIXES) {
    const body = (relaxed || forms.includes(form)) && pattern.exec(text)?.[1];
    if (body) return digits(body, body.length, base);
  }
  return undefined;
}

/** The value of `text` up to `end`; Infinity if it has more than 64 bits. */
function digits(text: string, end: number, base: number): Integer | undefined {
  let value = 0;
  for (let at = 0; at < end; at++) {
    const digit = digitValue(text.charCodeAt(at));
    if (digit >= base) return undefined;
    value = value * base + digit;
  }
  if (Number.isSafeInteger(value)) return value;
  if (value > 2 ** 65) return Infinity;
  let exact = 0n;
  for (let at = 0; at < end; at++) exact = exact * BigInt(base) + BigInt(digitValue(text.charCodeAt(at)));
  return exact >> 64n ? Infinity : integerOf(exact);
}

function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x7a ? lower - 0x57 : 99;
}

function badNumber(span: Span): Fault {
  const { text } = span;
  const meant = prefixedNumber(text, RELAXED_NOTATION);
  if (typeof meant === 'number' && meant !== Infinity) {
    const intel = /^(0b|%|b')/i.test(text) ? `${text.replace(/^(0b|%|b')|'$/gi, '')}b` : assemblyNumber(meant);
    return new Fault(
      'needs-relaxed',
      `${text} is not a number in this dialect. Write ${intel}, or put "relaxed on" above`,
      span,
      intel,
    );
  }
  if (/^\d[\da-f]*$/i.test(text)) {
    return new Fault('bad-number', `"${text}" is not a number. In hexadecimal it is ${text}h`, span, `${text}h`);
  }
  return new Fault('bad-number', `"${text}" is not a number. Write 255, 0FFh, 11111111b or 377o`, span);
}
