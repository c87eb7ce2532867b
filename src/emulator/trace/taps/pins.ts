import { functionsOf } from '../../../chip/pins';
import type { Machine } from '../../machine';
import type { LogBudget } from '../log-budget';
import type { TracedSignal } from '../signals';
import { tapLine } from './line';
import { SerialLineTap } from './serial-lines';

/** Every digital pin, with the bytes on those that can be serial lines. */
export function tapPins(machine: Machine, budget: LogBudget): TracedSignal[] {
  // Otherwise port G's pins would not move with their voltages until firmware read them.
  machine.board.analog.followAll();
  return machine.pins.all.map((pin) => {
    const track = tapLine(machine, pin, budget);
    const decoders = new SerialLineTap(machine, pin, track, budget).decoders();
    const description = [...new Set(functionsOf(pin.name).map(({ name }) => name))].join(', ');
    return { name: pin.name, group: 'pin', description, track, decoders };
  });
}
