// What `run` and `profile` make of the way in which a run ended.
import { formatCount } from '../../common/numbers';
import { formatTime } from '../../common/units';
import type { Machine } from '../../emulator/machine';
import type { SymbolTable } from '../../program/symbol-table';
import { whereIs } from '../../scenarios/position';
import { ExitStatus } from '../exit-status';
import { printDiagnostics, printMessage } from '../terminal';
import type { Ending } from './runner';

export interface EndedRun {
  readonly machine: Machine;
  readonly symbols: SymbolTable;
  readonly ending: Ending;
  /** The program's path. */
  readonly file: string;
  /** The value of `--until`, as it was typed. */
  readonly until: string | undefined;
}

/**
 * Says how the run ended if it was interrupted or missed `--until`, and returns the exit status.
 * @param isWorthSaying Says it in any case.
 */
export function reportEnding(run: EndedRun, isWorthSaying: boolean): number {
  const { ending, file, until } = run;
  if (ending.reason === 'interrupted') {
    printMessage(describe(run));
    return ExitStatus.signalled + ending.signal;
  }
  const missed = until !== undefined && ending.reason !== 'until';
  if (ending.reason !== 'output-closed') {
    if (missed) printDiagnostics([{ file, severity: 'error', message: `${until} was not reached. ${describe(run)}` }]);
    else if (isWorthSaying) printMessage(describe(run));
  }
  return missed ? ExitStatus.firmwareFault : ExitStatus.success;
}

/** A sentence that says where, when and why. */
function describe({ machine, symbols, ending }: EndedRun): string {
  const place = whereIs(machine, symbols).text;
  const when = `after ${formatTime(machine.seconds)} and ${formatCount(machine.cpu.instructions)} instructions`;
  switch (ending.reason) {
    case 'until':
      return `Reached ${place} ${when}.`;
    case 'time':
      return `Time ran out at ${place} ${when}.`;
    case 'halt':
      return `Halted at ${place} ${when}. ${ending.explanation}`;
    default:
      return `Stopped at ${place} ${when}.`;
  }
}
