// What becomes of a value that an instruction reads from memory, as far as the next few instructions tell.
import { BLOCK_COPIES, type Mnemonic } from '../../isa/forms';
import type { Instruction, MemoryOperand, Operand, RegisterOperand } from '../../isa/instruction';
import { isBlockInstruction, isReadModifyWrite, memoryOperand } from './accesses';
import { following, followingUnlessBranching, isBranch, type CodeAt } from './flow';

/**
 * - `dropped`: it is overwritten unseen, as after a dummy read.
 * - `copied`: it is pushed, stored through a pointer or put back, and not looked at.
 * - `assigned`: it is stored in another named variable.
 * - `used`: something is worked out from it.
 */
export type Fate = 'dropped' | 'copied' | 'assigned' | 'used' | 'unknown';

const COPIES: readonly Mnemonic[] = ['PUSH', 'POP', 'UNLK', 'EX', ...BLOCK_COPIES];
/** They give some bits a value that does not depend on the others. */
const BIT_SETTERS: readonly Mnemonic[] = ['SET', 'RES', 'STCF', 'AND', 'OR'];
const FLAG_SETTERS: readonly Mnemonic[] = ['AND', 'OR'];
/** Enough for a RAM test that tries a few patterns on a byte before it puts the byte back. */
const LOOK_AHEAD = 16;
/** A constant this large that RAM is compared with is hardly a limit or a state. */
const SMALLEST_SIGNATURE = 0x1000;
/** The condition codes Z and NZ. */
const EQUALITY_TESTS = [6, 14];

/** `path` chooses the instructions that are looked at: by default also those that a branch may skip. */
export function fateOf(reader: Instruction, codeAt: CodeAt, path = followingUnlessBranching): Fate {
  const { mnemonic } = reader.form;
  if (COPIES.includes(mnemonic)) return 'copied';
  if (isReadModifyWrite(reader)) return BIT_SETTERS.includes(mnemonic) ? 'copied' : 'used';
  const source = memoryOperand(reader, 1);
  if (mnemonic !== 'LD' || !source) return 'used';
  const [target] = reader.operands;
  if (target.kind !== 'register') return fateOfStore(reader, source);
  return fateInRegister(target, source, path(reader, codeAt, LOOK_AHEAD));
}

/** Whether the value is only tested for being one large constant, which is how a warm start is told from a cold one. */
export function seeksSignature(reader: Instruction, codeAt: CodeAt): boolean {
  const [test, branch] = [...(reader.form.mnemonic === 'LD' ? [] : [reader]), ...following(reader, codeAt, 2)];
  const [constant, condition] = [test?.operands[1], branch?.operands[0]];
  if (test?.form.mnemonic !== 'CP' || constant?.kind !== 'immediate' || condition?.kind !== 'condition') return false;
  return constant.value >= SMALLEST_SIGNATURE && EQUALITY_TESTS.includes(condition.value);
}

function fateInRegister(register: RegisterOperand, source: MemoryOperand, sequel: readonly Instruction[]): Fate {
  let isInFlags = false;
  for (const next of sequel) {
    const { mnemonic } = next.form;
    const [first, ...others] = next.operands;
    if (isBlockInstruction(next)) return 'unknown';
    if (next.operands.some((operand) => pointsWith(operand, register))) return 'used';
    if (isInFlags && (isBranch(next) || first?.kind === 'condition')) return 'used';
    if (others.some((operand) => overlaps(operand, register))) {
      return mnemonic === 'LD' && first.kind === 'memory' ? fateOfStore(next, source) : 'used';
    }
    if (!first || !overlaps(first, register)) continue;
    if (mnemonic === 'PUSH') return 'copied';
    if (mnemonic === 'LD' || mnemonic === 'POP') return covers(first, register) ? 'dropped' : 'unknown';
    // A RAM test may try each byte with its own complement.
    const isComplement = mnemonic === 'CPL' && source.mode !== 'absolute';
    if (!isComplement && !BIT_SETTERS.includes(mnemonic)) return 'used';
    isInFlags ||= FLAG_SETTERS.includes(mnemonic);
  }
  return 'unknown';
}

function fateOfStore(store: Instruction, source: MemoryOperand): Fate {
  const target = memoryOperand(store, 0);
  const isPutBack = source.mode === 'absolute' && source.value === target?.value;
  return target?.mode === 'absolute' && !isPutBack ? 'assigned' : 'copied';
}

function overlaps(operand: Operand, { code, size }: RegisterOperand): operand is RegisterOperand {
  return operand.kind === 'register' && operand.code < code + size && code < operand.code + operand.size;
}

function covers(outer: RegisterOperand, { code, size }: RegisterOperand): boolean {
  return outer.code <= code && code + size <= outer.code + outer.size;
}

function pointsWith(operand: Operand, register: RegisterOperand): boolean {
  if (operand.kind !== 'memory' || operand.mode === 'absolute') return false;
  const base: RegisterOperand = { kind: 'register', code: operand.base, size: 4 };
  return overlaps(base, register) || (operand.index !== undefined && overlaps(operand.index, register));
}
