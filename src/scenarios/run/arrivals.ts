// The steps that end at an instruction: `runTo` and `call`.
import { INTERNAL_RAM } from '../../chip/memory-map';
import { stackPointerOf } from '../../debugger/tracking/stack';
import { Code } from '../../isa/instruction';
import { whereIs } from '../position';
import type { Rig } from './rig';
import { reach, type Activity, type TimeWindow } from './waiting';

export class Arrivals {
  /** The arrival that ended a step must not end the next one too, though going back in time makes its trap fire again. */
  private last: { tick: number; address: number } | undefined;

  constructor(private readonly rig: Rig) {}

  *runTo(name: string, address: number, time: TimeWindow): Activity {
    yield* this.arrive(address, () => true, time, `${name} was not reached`, `at ${name}`);
  }

  /** Calls the routine as if from just before PC, and runs until it is back there. */
  *call(name: string, target: number, time: TimeWindow): Activity {
    const { rig } = this;
    const { cpu } = rig.machine;
    // Before the start-up code has run there is no stack.
    if (stackPointerOf(cpu) === 0) rig.edit({ kind: 'register', code: Code.XSP, size: 4, value: INTERNAL_RAM.end + 1 });
    const [caller, before] = [cpu.pc, stackPointerOf(cpu)];
    rig.edit({ kind: 'call', target });
    yield* this.arrive(caller, () => stackPointerOf(cpu) >= before, time, `${name} did not return`, 'a return');
  }

  private *arrive(address: number, counts: () => boolean, time: TimeWindow, unmet: string, expected: string): Activity {
    const { rig, last } = this;
    const { machine } = rig;
    const start = machine.tick;
    let arrivedAt: number | undefined;
    const removeTrap = machine.addTrap(address, () => {
      const isOld = machine.tick < start || (machine.tick === last?.tick && address === last.address);
      if (isOld || !counts()) return;
      arrivedAt ??= machine.tick;
      machine.requestStop();
    });
    try {
      const standing = (): { expected: string; actual: string } => ({
        expected,
        actual: `${machine.cpu.halted ? 'halted' : 'running'} at ${whereIs(machine, rig.symbols).text}`,
      });
      yield* reach(machine, { unmet, metAt: () => arrivedAt, needsNoCpu: () => false, standing }, time);
      this.last = { tick: machine.tick, address };
    } finally {
      removeTrap();
    }
  }
}
