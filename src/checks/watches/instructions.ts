import { hexBytes } from '../../common/numbers';
import type { Decoded, Instruction } from '../../isa/instruction';
import type { Breach } from '../finding';
import type { Monitor, Watch } from '../monitor';
import { namedAccesses, type Use } from '../text/accesses';
import { hasSequenceRule, instructionBreach, sequenceBreach } from '../text/instruction-rules';

/** Applies the rules of single instructions to those that execute. */
export const watchInstructions: Watch = (monitor) => {
  const { cpu, bus } = monitor.machine;
  const breachOf = (decoded: Decoded): Breach | undefined =>
    decoded.form && instructionBreach(decoded, monitor.code.decodeAt);
  monitor.onArrival(
    (decoded) => breachOf(decoded) !== undefined,
    (decoded) => monitor.report(breachOf(decoded)),
  );
  watchPointerSequences(monitor);
  cpu.undefinedInstruction.listen(({ address, length, reserved }) => {
    const bytes = hexBytes(bus.peekBytes(address, length));
    monitor.report(
      reserved
        ? { rule: 'reserved-opcode', text: `the reserved opcode ${bytes} is executed` }
        : { rule: 'undefined-instruction', text: `the opcode ${bytes} is executed, but is no instruction` },
    );
  });
};

/** An instruction's bytes do not tell where a pointer leads, so these are judged at the access. */
function watchPointerSequences(monitor: Monitor): void {
  const { machine, code } = monitor;
  for (const register of machine.sfr.all) {
    const { name } = register.info;
    const check = (use: Use): (() => void) => {
      let lastHarmless: Instruction | undefined;
      return () => {
        const instruction = code.executing;
        if (!instruction || instruction === lastHarmless) return;
        const usesPointer = namedAccesses(instruction).length === 0;
        const breach = usesPointer ? sequenceBreach(name, use, instruction, code.decodeAt) : undefined;
        if (breach) monitor.report(breach);
        else lastHarmless = instruction;
      };
    };
    if (hasSequenceRule(name, 'write')) monitor.onWrite(register, check('write'));
    if (hasSequenceRule(name, 'read')) monitor.onRead(register, check('read'));
  }
}
