import { BuildError, InputError } from '../common/diagnostics';
import { Machine } from '../emulator/machine';
import type { Target } from '../loader/load-target';

/** A source that puts bytes where there is no memory is the firmware's fault, like one that does not assemble. */
export function powerOn({ program, board, assembled }: Target): Machine {
  try {
    return new Machine(program, board);
  } catch (error) {
    throw assembled && error instanceof InputError ? new BuildError(error.diagnostics) : error;
  }
}
