// The rules that an instruction keeps or breaks by its own bytes and those that follow it.
import { INTERNAL_IO } from '../../chip/memory-map';
import { registerAt } from '../../chip/registers';
import { hex } from '../../common/numbers';
import { NO_SLOT, slotOf } from '../../emulator/cpu/slots';
import { DISABLE_LEVEL } from '../../isa/format';
import type { Instruction, NumberOperand, Operand } from '../../isa/instruction';
import { controlRegisterName } from '../../isa/registers';
import type { Breach } from '../finding';
import { memoryOperand, namedAccesses, type Use } from './accesses';
import { following, type CodeAt } from './flow';

/** Datasheet p.48. */
const INSTRUCTIONS_AFTER_CLEAR = 3;
const CAPTURE_HIGH_BYTE = /^TB\dCP\dH$/;

export function instructionBreach(instruction: Instruction, codeAt: CodeAt): Breach | undefined {
  let touchesSfr = false;
  for (const operand of instruction.operands) {
    const breach = operandBreach(operand, instruction);
    if (breach) return breach;
    if (operand.kind === 'memory' && operand.mode === 'absolute' && operand.value <= INTERNAL_IO.end) touchesSfr = true;
  }
  if (!touchesSfr) return undefined;
  for (const { use, address } of namedAccesses(instruction)) {
    const breach = sequenceBreach(registerAt(address)?.name ?? '', use, instruction, codeAt);
    if (breach) return breach;
  }
  return undefined;
}

function operandBreach(operand: Operand, { size }: Instruction): Breach | undefined {
  if (operand.kind === 'register') return codeBreach(operand.code);
  if (operand.kind === 'memory') return codeBreach(operand.base) ?? codeBreach(operand.index?.code ?? 0);
  if (operand.kind !== 'control' || controlRegisterName(operand.value, size)) return undefined;
  const text = `LDC names ${hex(operand.value)}, which is no control register of ${8 * size} bits`;
  return { rule: 'unassigned-register', text, doubt: "this core's LDC numbers" };
}

function codeBreach(code: number): Breach | undefined {
  if (slotOf(code, 0) !== NO_SLOT) return undefined;
  return { rule: 'unassigned-register', text: `the register code ${hex(code)} names no register` };
}

/** Whether `sequenceBreach` can find anything in an access of this kind to the register. */
export function hasSequenceRule(name: string, use: Use): boolean {
  return use === 'write' ? name === 'INTCLR' : use === 'read' && CAPTURE_HIGH_BYTE.test(name);
}

/** What the instructions after an access to the register get wrong. */
export function sequenceBreach(name: string, use: Use, instruction: Instruction, codeAt: CodeAt): Breach | undefined {
  if (!hasSequenceRule(name, use)) return undefined;
  return use === 'write' ? clearBreach(instruction, codeAt) : byteOrderBreach(name, instruction, codeAt);
}

function clearBreach(instruction: Instruction, codeAt: CodeAt): Breach | undefined {
  const gap = following(instruction, codeAt, INSTRUCTIONS_AFTER_CLEAR).findIndex(
    ({ form, operands }) => form.mnemonic === 'EI' && (operands[0] as NumberOperand).value !== DISABLE_LEVEL,
  );
  if (gap < 0) return undefined;
  const when = ['at once', 'after only one instruction', 'after only two instructions'][gap];
  return { rule: 'ei-after-clear', text: `EI follows this write to INTCLR ${when}` };
}

function byteOrderBreach(name: string, instruction: Instruction, codeAt: CodeAt): Breach | undefined {
  const high = instruction.size === 1 ? memoryOperand(instruction, 1) : undefined;
  if (high?.mode !== 'absolute' && high?.mode !== 'based') return undefined;
  const readsLowByte = (next: Instruction): boolean => {
    const low = memoryOperand(next, 1);
    return low?.mode === high.mode && low.base === high.base && low.value === high.value - 1;
  };
  if (!following(instruction, codeAt, 2).some(readsLowByte)) return undefined;
  return { rule: 'timer-byte-order', text: `${name} is read before its low byte` };
}
