/** Hovers for numbers, and for the names that users define. */
import { DEFAULT_NOTATION, readNumber } from '../../../assembler/expressions/numbers';
import { Real } from '../../../assembler/expressions/values';
import { Fault } from '../../../assembler/fault';
import type { IndexedName } from '../../../assembler/index/source-index';
import type { Span } from '../../../assembler/source/statement';
import { binaryDigits, formatAddress } from '../../../common/numbers';
import type { Paths } from '../../../common/paths';
import { counted } from '../../../common/wording';
import { code, paragraphs, quoted } from '../../text/markdown';
import type { SourceText } from '../../text/source-text';

/** In hexadecimal, decimal and binary, spelt as the assembler reads them. A negative number is in two's complement. */
export function inOtherBases(integer: number | bigint): string {
  const value = BigInt(integer);
  const holds = (bits: number): boolean => value >= -(1n << BigInt(bits - 1)) && value < 1n << BigInt(bits);
  const bits = [8, 16, ...(value < 0n ? [] : [24]), 32].find(holds) ?? 64;
  const pattern = BigInt.asUintN(bits, value);
  const digits = pattern
    .toString(16)
    .toUpperCase()
    .padStart(bits / 4, '0');
  const spellings = [`${/^[A-F]/.test(digits) ? '0' : ''}${digits}h`, String(value), `${binaryDigits(pattern, bits)}b`];
  if (value >= 0x20n && value < 0x7fn && value !== 0x60n) spellings.push(`'${String.fromCharCode(Number(value))}'`);
  return spellings.map(code).join(' · ');
}

/** Read under the `radix` and `relaxed` lines above it in its own file. */
export function numberValue(text: SourceText, row: number, span: Span): number | bigint | undefined {
  const setting = (keyword: string): string | undefined => {
    const found = text.statements.findLast((statement, index) => index < row && statement.keyword === keyword);
    return found?.text.slice(found.operandStart, found.end);
  };
  // `intsyntax` can give a leading zero any meaning, and silence is better than a wrong value.
  if (/^0\d+$/.test(span.text) && /0(oct|hex)/i.test(setting('INTSYNTAX') ?? '')) return undefined;
  // Only `relaxed` makes a number of 0x10 or $10, but it also makes 010 octal.
  const relaxed = setting('RELAXED')?.toLowerCase() === 'on' || !/^\d+$/.test(span.text);
  try {
    const value = readNumber(span, { ...DEFAULT_NOTATION, relaxed, radix: Number(setting('RADIX')) || 10 });
    return value instanceof Real ? undefined : value;
  } catch (fault) {
    if (fault instanceof Fault) return undefined;
    throw fault;
  }
}

export function describeName(paths: Paths, name: IndexedName): string {
  const [first] = name.definitions;
  const origin = first
    ? `Defined at ${code(`${paths.nameOf(first.file)}:${first.line}`)}`
    : 'Defined in the settings or launch.json';
  return paragraphs(headOf(name), name.comment && quoted(name.comment), origin);
}

function headOf({ name, kind, value, parameters = [], definitions }: IndexedName): string {
  if (kind === 'macro') return `macro ${code(`${name} ${parameters.join(',')}`.trim())}`;
  if (kind === 'function') return `function ${code(`${name}(${parameters.join(',')})`)}`;
  const head = `${kind} ${code(name)}`;
  if (value === undefined) return `${head}, which has no value yet`;
  if (kind === 'structure') return `${head} of ${counted(Number(value), 'byte')}`;
  if (kind === 'label') return `${head} at ${code(formatAddress(Number(value)))}`;
  const isInteger = typeof value === 'bigint' || (typeof value === 'number' && Number.isInteger(value));
  const shown = isInteger
    ? inOtherBases(value)
    : typeof value === 'string'
      ? `"${quoted(value)}"`
      : code(String(value));
  return `${head} = ${shown}${kind === 'variable' && definitions.length > 1 ? ' (its last value)' : ''}`;
}
