/** What AS's operators do. Faults thrown here have no place: the evaluator gives them the expression's. */
import { Fault } from '../fault';
import type { BinaryOperator } from './expression';
import { integerOf, Real, type Integer } from './values';

interface Arithmetic {
  /** Spares the slow bigints. It gives NaN, or an unsafe integer, where doubles would not be exact. */
  readonly quick?: (a: number, b: number) => number;
  readonly exact: (a: bigint, b: bigint) => bigint;
  readonly real?: (a: number, b: number) => number;
}

const truth = Number;
const are32Bit = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;
const powerOfTwo = (exponent: number): number => (exponent >= 0 && exponent < 53 ? 2 ** exponent : NaN);

const ARITHMETIC: Partial<Record<BinaryOperator, Arithmetic>> = {
  '+': { quick: (a, b) => a + b, exact: (a, b) => a + b, real: (a, b) => a + b },
  '-': { quick: (a, b) => a - b, exact: (a, b) => a - b, real: (a, b) => a - b },
  '*': { quick: (a, b) => a * b, exact: (a, b) => a * b, real: (a, b) => a * b },
  '/': { quick: (a, b) => (a - (a % b)) / b, exact: (a, b) => a / b, real: (a, b) => a / b },
  '#': { quick: (a, b) => a % b, exact: (a, b) => a % b },
  '<<': { quick: (a, b) => a * powerOfTwo(b), exact: (a, b) => a << shiftCount(b) },
  '>>': { quick: (a, b) => Math.floor(a / powerOfTwo(b)), exact: (a, b) => a >> shiftCount(b) },
  '&': { quick: (a, b) => (are32Bit(a, b) ? a & b : NaN), exact: (a, b) => a & b },
  '|': { quick: (a, b) => (are32Bit(a, b) ? a | b : NaN), exact: (a, b) => a | b },
  '!': { quick: (a, b) => (are32Bit(a, b) ? a ^ b : NaN), exact: (a, b) => a ^ b },
  '^': { exact: power, real: (a, b) => a ** b },
  '><': { exact: mirror },
};

export function operateOnIntegers(operator: BinaryOperator, a: Integer, b: Integer): Integer {
  const arithmetic = ARITHMETIC[operator];
  if (!arithmetic) return compare(operator, a, b) ?? truth(logic(operator, a !== 0, b !== 0));
  checkDivisor(operator, b);
  const quick = arithmetic.quick && typeof a === 'number' && typeof b === 'number' ? arithmetic.quick(a, b) : NaN;
  // Adding 0 turns -0 into 0.
  return Number.isSafeInteger(quick) ? quick + 0 : integerOf(arithmetic.exact(BigInt(a), BigInt(b)));
}

export function operateOnReals(operator: BinaryOperator, a: number, b: number): Real | number {
  checkDivisor(operator, b);
  const real = ARITHMETIC[operator]?.real;
  const result = real ? finite(real(a, b)) : compare(operator, a, b);
  if (result === undefined) throw new Fault('wrong-type', `${operator} needs whole numbers. Convert with int(...)`);
  return result;
}

function logic(operator: BinaryOperator, a: boolean, b: boolean): boolean {
  return operator === '&&' ? a && b : operator === '||' ? a || b : a !== b;
}

/** 1 or 0; nothing if the operator is no comparison. */
export function compare<T extends Integer | string>(operator: BinaryOperator, a: T, b: T): number | undefined {
  switch (operator) {
    case '=':
    case '==':
      return truth(a === b);
    case '<>':
    case '!=':
      return truth(a !== b);
    case '<':
      return truth(a < b);
    case '<=':
      return truth(a <= b);
    case '>':
      return truth(a > b);
    case '>=':
      return truth(a >= b);
    default:
      return undefined;
  }
}

export function finite(value: number): Real {
  if (!Number.isFinite(value)) throw new Fault('out-of-range', 'the result is too large, or is not defined');
  return new Real(value);
}

function checkDivisor(operator: BinaryOperator, divisor: Integer): void {
  if (divisor === 0 && (operator === '/' || operator === '#')) throw new Fault('division-by-zero', 'division by zero');
}

function shiftCount(count: bigint): bigint {
  if (count < 0n) throw new Fault('out-of-range', `cannot shift by ${count} bits. Shift the other way instead`);
  return count > 64n ? 64n : count;
}

function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) return 0n;
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = BigInt.asIntN(64, base * base)) {
    if (exponent & 1n) result = BigInt.asIntN(64, result * base);
  }
  return result;
}

/** Reverses the low `count` bits, and keeps the rest. */
function mirror(value: bigint, count: bigint): bigint {
  if (count < 1n || count > 32n) throw new Fault('out-of-range', `>< mirrors 1 to 32 bits, not ${count}`);
  let result = value >> count;
  for (let bit = 0n; bit < count; bit++) result = (result << 1n) | ((value >> bit) & 1n);
  return result;
}
