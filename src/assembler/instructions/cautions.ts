/** Warnings about instructions that assemble, but may not do what their author expects. */
import type { MemoryArgument } from '../../isa/match';
import { registerName } from '../../isa/registers';
import { Fault } from '../fault';
import type { Pass } from '../pass';
import { AS_CPUS } from '../settings';
import type { WrittenInstruction } from './instruction';
import type { WrittenOperand } from './operands';

/** AS and this chip agree on the numbers of DMAS0 to DMAS3 only. */
const LAST_SHARED_CONTROL_NUMBER = 0x0c;

const shortPointerHint = (): { given: boolean } => ({ given: false });

/** Whether `cautions` could have anything to say, under some setting. */
export function mayNeedCaution(operands: readonly WrittenOperand[]): boolean {
  return operands.some(
    ({ argument, shortPointer }, n) => argument.kind === 'control' || shortPointer || stepsOther(operands, n),
  );
}

export function cautions(pass: Pass, { operands }: WrittenInstruction): void {
  operands.forEach((operand, n) => {
    const { argument } = operand;
    if (argument.kind === 'control' && argument.value > LAST_SHARED_CONTROL_NUMBER) warnOfControlNumber(pass, operand);
    if (argument.kind === 'memory' && operand.shortPointer) hintOfShortPointer(pass, operand, argument);
    if (stepsOther(operands, n)) {
      const message =
        'this pointer is stepped and is also the other operand, so the result is not defined. Use another register';
      pass.report('warning', new Fault('pointer-is-operand', message, operand.span));
    }
  });
}

/** Whether the operand steps the register that the other operand is part of. */
function stepsOther(operands: readonly WrittenOperand[], index: number): boolean {
  const { argument } = operands[index];
  if (argument.kind !== 'memory' || (argument.mode !== 'postincrement' && argument.mode !== 'predecrement'))
    return false;
  const other = operands.at(1 - index)?.argument;
  return other?.kind === 'register' && (other.code & ~3) === argument.base;
}

function warnOfControlNumber(pass: Pass, { span }: WrittenOperand): void {
  const { cpu } = pass.settings;
  if (!cpu || !AS_CPUS.includes(cpu)) return;
  const message =
    `${span!.text} gets the TMP92CM22's number here. Under cpu ${cpu.toLowerCase()}, AS knows only an older core's four ` +
    'channels and would emit other bytes. Write "cpu 92cm22" if AS will not build this source';
  pass.report('warning', new Fault('ldc-number', message, span));
}

/** Given once: sources written for minimum mode do this in hundreds of lines. */
function hintOfShortPointer(pass: Pass, { shortPointer }: WrittenOperand, { base }: MemoryArgument): void {
  const hint = pass.state(shortPointerHint);
  if (hint.given) return;
  hint.given = true;
  const long = registerName(base, 4)!.toLowerCase();
  const message = `a 16-bit pointer is assembled as in AS's minimum mode, but the chip uses all of ${long}. Keep its upper half zero`;
  pass.report('hint', new Fault('short-pointer', message, shortPointer, long));
}
