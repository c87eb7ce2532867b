/** AS's built-in functions, but for those that look at symbols, which the evaluator has. */
import { Fault } from '../fault';
import { finite } from './operators';
import { integerOf, Real, Text, type Integer, type Value } from './values';

/** A call's operands, converted on demand. */
export interface CallOperands {
  value(index: number): Value;
  integer(index: number): Integer;
  real(index: number): number;
  bytes(index: number): string;
  /** Counts work beyond reading the operands, in the budget's steps. */
  spend(steps: number): void;
}

export interface BuiltInFunction {
  readonly operandCount: number;
  readonly call: (operands: CallOperands) => Value;
}

const { sqrt, sin, cos, tan, asin, acos, atan, exp, sinh, cosh, tanh, asinh, acosh, atanh } = Math;

const REAL_FUNCTIONS: Readonly<Record<string, (x: number) => number>> = {
  ...{ sqrt, sin, cos, tan, asin, acos, atan, exp, sinh, cosh, tanh, asinh, acosh, atanh },
  cot: (x) => 1 / tan(x),
  acot: (x) => Math.PI / 2 - atan(x),
  coth: (x) => 1 / tanh(x),
  acoth: (x) => atanh(1 / x),
  alog: (x) => 10 ** x,
  ald: (x) => 2 ** x,
  ln: Math.log,
  log: Math.log10,
  ld: Math.log2,
};

const bits = (operands: CallOperands): string => BigInt.asUintN(64, BigInt(operands.integer(0))).toString(2);
const ones = (operands: CallOperands): number => bits(operands).replaceAll('0', '').length;
const upper = (bytes: string): string => bytes.replace(/[a-z]+/g, (run) => run.toUpperCase());
const lower = (bytes: string): string => bytes.replace(/[A-Z]+/g, (run) => run.toLowerCase());
const recased = (change: (bytes: string) => string, operands: CallOperands): number =>
  change(String.fromCharCode(Number(operands.integer(0)))).charCodeAt(0);

const OTHER_FUNCTIONS: Readonly<Record<string, [number, BuiltInFunction['call']]>> = {
  int: [1, (operands) => integerOf(BigInt(Math.floor(operands.real(0))))],
  sgn: [1, (operands) => Math.sign(operands.real(0)) + 0],
  abs: [1, absolute],
  bitcnt: [1, ones],
  firstbit: [1, (operands) => [...bits(operands)].reverse().indexOf('1')],
  lastbit: [1, (operands) => (ones(operands) === 0 ? -1 : bits(operands).length - 1)],
  bitpos: [1, bitPosition],
  toupper: [1, (operands) => recased(upper, operands)],
  tolower: [1, (operands) => recased(lower, operands)],
  upstring: [1, (operands) => new Text(upper(operands.bytes(0)))],
  lowstring: [1, (operands) => new Text(lower(operands.bytes(0)))],
  strlen: [1, (operands) => operands.bytes(0).length],
  substr: [3, substring],
  charfromstr: [2, (operands) => operands.bytes(0)[Number(operands.integer(1))]?.charCodeAt(0) ?? -1],
  strstr: [2, position],
  exprtype: [1, (operands) => (operands.value(0) instanceof Text ? 2 : Number(operands.value(0) instanceof Real))],
};

/** By name in upper case. */
export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map([
  ...Object.entries(REAL_FUNCTIONS).map(([name, apply]): [string, BuiltInFunction] => [
    name.toUpperCase(),
    { operandCount: 1, call: (operands) => finite(apply(operands.real(0))) },
  ]),
  ...Object.entries(OTHER_FUNCTIONS).map(([name, [operandCount, call]]): [string, BuiltInFunction] => [
    name.toUpperCase(),
    { operandCount, call },
  ]),
]);

/** Every built-in function, in lower case. */
export const FUNCTION_NAMES: readonly string[] = [...BUILT_IN_FUNCTIONS.keys(), 'DEFINED', 'SYMTYPE', 'VAL'].map(
  (name) => name.toLowerCase(),
);

function absolute(operands: CallOperands): Value {
  if (operands.value(0) instanceof Real) return new Real(Math.abs(operands.real(0)));
  const value = BigInt(operands.integer(0));
  return integerOf(value < 0n ? -value : value);
}

function bitPosition(operands: CallOperands): number {
  if (ones(operands) !== 1) throw new Fault('out-of-range', 'bitpos needs a value with exactly one bit set');
  return bits(operands).length - 1;
}

/** A count of 0 takes the rest of the string. */
function substring(operands: CallOperands): Text {
  const start = Math.max(Number(operands.integer(1)), 0);
  const count = Number(operands.integer(2));
  return new Text(operands.bytes(0).slice(start, count > 0 ? start + count : undefined));
}

function position(operands: CallOperands): number {
  const [text, wanted] = [operands.bytes(0), operands.bytes(1)];
  // At worst, a search compares nearly every pair of characters.
  operands.spend(Math.floor((text.length * wanted.length) / 256));
  return text.indexOf(wanted);
}
