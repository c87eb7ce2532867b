// What an instruction does to the memory that it names.
import { BLOCK_COMPARES, BLOCK_COPIES, type Mnemonic } from '../../isa/forms';
import type { Instruction, MemoryOperand } from '../../isa/instruction';

export type Use = 'read' | 'write' | 'modify';

export interface NamedAccess {
  readonly use: Use;
  readonly address: number;
  /** What is written, if the instruction holds it. */
  readonly value?: number;
}

const MOVES: readonly Mnemonic[] = ['LD', 'PUSH', 'POP', ...BLOCK_COPIES];
const BLOCKS: readonly Mnemonic[] = [...BLOCK_COPIES, ...BLOCK_COMPARES];
const BIT_TESTS: readonly Mnemonic[] = ['BIT', 'LDCF', 'ANDCF', 'ORCF', 'XORCF'];
const NONE: readonly NamedAccess[] = [];

export function isReadModifyWrite({ form }: Instruction): boolean {
  return form.timing.accesses === 2 && form.operands.includes('(mem)') && !MOVES.includes(form.mnemonic);
}

export function isBlockInstruction({ form }: Instruction): boolean {
  return BLOCKS.includes(form.mnemonic);
}

/** The bit of a byte in memory that the instruction only tests, if it names one. */
export function testedBit({ form, operands: [bit] }: Instruction): number | undefined {
  return bit?.kind === 'immediate' && BIT_TESTS.includes(form.mnemonic) ? bit.value : undefined;
}

export function memoryOperand({ form, operands }: Instruction, index: number): MemoryOperand | undefined {
  const operand = operands[index];
  return operand?.kind === 'memory' && form.operands[index] !== 'mem' ? operand : undefined;
}

/** The accesses whose address is in the instruction itself. Each has the instruction's size. */
export function namedAccesses(instruction: Instruction): readonly NamedAccess[] {
  const { form, operands } = instruction;
  let accesses = NONE;
  for (let index = 0; index < operands.length; index++) {
    const operand = memoryOperand(instruction, index);
    if (operand?.mode !== 'absolute') continue;
    const stores = index === 0 && (form.mnemonic === 'LD' || form.mnemonic === 'POP');
    const use = stores ? 'write' : isReadModifyWrite(instruction) ? 'modify' : 'read';
    const value = stores && operands[1]?.kind === 'immediate' ? operands[1].value : undefined;
    accesses = [...accesses, { use, address: operand.value, value }];
  }
  return accesses;
}
