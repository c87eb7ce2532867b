/** `db`, `dw`, `dd`, `dq` and `ds`. */
import { ADDRESS_SPACE_SIZE } from '../../chip/memory-map';
import { formatCount } from '../../common/numbers';
import { sizeFault } from '../../isa/encode';
import type { Expression } from '../expressions/expression';
import { readInteger } from '../expressions/numbers';
import type { ExpressionParser } from '../expressions/parse';
import { Real, Text, type Integer } from '../expressions/values';
import { Fault, pastLimit, type Extent } from '../fault';
import { LIMITS } from '../limits';
import type { Compiler, Pass } from '../pass';
import { closingQuote, isNameCharacter, opensString } from '../source/characters';
import { insideParentheses, splitAtCommas, trimmedSpan, type Span } from '../source/statement';
import type { Directive } from './directive';

type ElementSize = 1 | 2 | 4 | 8;

/** A literal that needs no check is kept as a bare number, since most lines of real sources are rows of them. */
type Item = number | Expression | { readonly kind: 'reserve' } | Repetition;

interface Repetition {
  readonly kind: 'dup';
  readonly count: Expression;
  readonly items: readonly Item[];
}

const SIZES: Readonly<Record<string, ElementSize>> = { DB: 1, DW: 2, DD: 4, DQ: 8 };

const compileData: Compiler<Item[]> = ({ keyword, operandStart: start, end }, parser) => {
  if (start === end) throw new Fault('operand-count', `${keyword.toLowerCase()} needs a value, or ? to reserve space`);
  return readItems({ start, end }, SIZES[keyword], parser, 0);
};

function readItems({ start, end }: Extent, size: ElementSize, parser: ExpressionParser, depth: number): Item[] {
  if (depth > LIMITS.dupDepth)
    throw new Fault('limit', `dup is nested deeper than the limit of ${LIMITS.dupDepth} levels`);
  const spans = splitAtCommas(parser.text, start, end);
  if (spans.at(-1)?.text === '') spans.pop();
  parser.cells += 1 + (spans.length >> 3);
  return spans.map((span): Item => {
    const literal = /^[\d$%]/.test(span.text) ? readInteger(span.text, parser.notation) : undefined;
    if (typeof literal === 'number' && literal >= 0 && literal < 256 ** Math.min(size, 4)) return literal;
    if (span.text === '?') return { kind: 'reserve' };
    const dup = findDup(span);
    if (dup >= 0) {
      const repeated = trimmedSpan(parser.text, dup + 'dup'.length, span.end);
      const items = readItems(insideParentheses(parser.text, repeated) ?? repeated, size, parser, depth + 1);
      if (items.length === 0) throw new Fault('syntax', 'dup needs something to repeat, as in 16 dup (0)', span);
      return { kind: 'dup', count: parser.parse(trimmedSpan(parser.text, span.start, dup)), items };
    }
    return parser.parse(span);
  });
}

/** The offset in the line of the first `dup` that follows a count, or -1. */
function findDup({ text, start }: Span): number {
  if (text.length < '1 dup?'.length || !/dup/i.test(text)) return -1;
  for (let at = 0, depth = 0; at < text.length; at++) {
    if (opensString(text, at, 0)) at = closingQuote(text, at);
    else if (text[at] === '(') depth++;
    else if (text[at] === ')') depth--;
    else if (depth === 0 && at > 0 && at + 3 < text.length && text.slice(at, at + 3).toLowerCase() === 'dup') {
      if (!isNameCharacter(text.charCodeAt(at - 1)) && !isNameCharacter(text.charCodeAt(at + 3))) return start + at;
    }
  }
  return -1;
}

/** Lays down one line's items. */
class DataWriter {
  reserved = 0;
  wroteText = false;

  constructor(
    private readonly pass: Pass,
    private readonly size: ElementSize,
  ) {}

  write(items: readonly Item[]): void {
    for (let n = 0; n < items.length; n++) {
      const item = items[n];
      if (typeof item === 'number') this.integer(item);
      else if (item.kind === 'reserve') this.reserved += this.size;
      else if (item.kind === 'dup') this.repeat(item);
      else this.expression(item);
    }
  }

  private repeat({ count, items }: Repetition): void {
    const { evaluator, emitter } = this.pass;
    const value = evaluator.integer(count);
    const times = evaluator.guessed ? 0 : value;
    if (times < 0) throw new Fault('out-of-range', `the count of dup is ${times}, and cannot be negative`, count);
    if (times > ADDRESS_SPACE_SIZE)
      throw pastLimit(`the count of dup passes the limit of ${formatCount(ADDRESS_SPACE_SIZE)}`, count);
    const [length, reserved] = [emitter.length, this.reserved];
    this.write(items);
    emitter.repeat(emitter.length - length, times);
    this.reserved = Math.min(reserved + (this.reserved - reserved) * times, 2 * ADDRESS_SPACE_SIZE);
  }

  private expression(expression: Expression): void {
    const { evaluator, settings } = this.pass;
    const { size } = this;
    const value = evaluator.value(expression);
    if (value instanceof Real) return this.real(value.value, expression);
    if (value instanceof Text && !(value.packs && value.bytes !== '' && value.bytes.length <= Math.min(size, 4))) {
      this.wroteText = true;
      this.pass.budget.spend(value.bytes.length >> 4);
      for (let n = 0; n < value.bytes.length; n++) this.integer(settings.characterSet[value.bytes.charCodeAt(n)]);
      return;
    }
    const integer = evaluator.toInteger(value);
    const message = size === 8 || evaluator.guessed ? undefined : sizeFault(Number(integer), size);
    if (message) this.pass.error(new Fault('out-of-range', message, expression));
    this.integer(integer);
  }

  private integer(value: Integer): void {
    const { emitter } = this.pass;
    if (this.size === 8) return emitter.pushAll(littleEndian(8, (view) => view.setBigInt64(0, BigInt(value), true)));
    for (let shift = 0; shift < 8 * this.size; shift += 8) emitter.push(Number(value) >> shift);
  }

  private real(value: number, at: Extent): void {
    const { emitter, evaluator } = this.pass;
    if (this.size === 8) return emitter.pushAll(littleEndian(8, (view) => view.setFloat64(0, value, true)));
    if (this.size === 4 && Number.isFinite(Math.fround(value))) {
      return emitter.pushAll(littleEndian(4, (view) => view.setFloat32(0, value, true)));
    }
    const message = `${value} is a floating-point number that needs ${this.size === 4 ? 'dq' : 'dd or dq'}. For its whole part, write int(...)`;
    if (!evaluator.guessed) this.pass.error(new Fault('wrong-type', message, at));
    this.integer(0);
  }
}

function littleEndian(size: number, fill: (view: DataView) => void): Uint8Array {
  const view = new DataView(new ArrayBuffer(size));
  fill(view);
  return new Uint8Array(view.buffer);
}

function defineData(pass: Pass): void {
  const { emitter, statement } = pass;
  const { address } = emitter;
  const size = SIZES[statement.keyword];
  const writer = new DataWriter(pass, size);
  writer.write(pass.compiled(compileData));
  const { reserved } = writer;
  if (reserved > 0 && emitter.pending > 0) {
    throw new Fault('mixed-data', 'one line cannot both store values and reserve space with ?. Split it in two');
  }
  const elementSize = size === 8 ? 4 : size;
  const count = (reserved || emitter.pending) / elementSize;
  if (reserved > 0) emitter.reserve(reserved);
  else emitter.place('data');
  const shape = writer.wroteText && size === 1 ? { elementSize, count, text: true } : { elementSize, count };
  pass.shapes.add(address, shape, reserved > 0, statement.label !== undefined);
}

function defineSpace(pass: Pass): void {
  const { address } = pass.emitter;
  const count = pass.operands(1).integer(0, 'the number of bytes', 0, ADDRESS_SPACE_SIZE) ?? 0;
  pass.emitter.reserve(count);
  pass.shapes.add(address, { elementSize: 1, count }, true, false);
}

function data(name: string, what: string): Directive {
  const summary = `Stores ${what}. ? reserves one instead, and n dup (...) repeats.`;
  return { names: [name], usage: `${name} value,...`, summary, run: defineData };
}

export const DATA_DIRECTIVES: readonly Directive[] = [
  data('db', 'bytes and strings'),
  data('dw', '16-bit words, low byte first'),
  data('dd', '32-bit values, such as pointers and vectors'),
  data('dq', '64-bit values'),
  { names: ['ds'], usage: 'ds count', summary: 'Reserves bytes, and stores nothing.', run: defineSpace },
];
