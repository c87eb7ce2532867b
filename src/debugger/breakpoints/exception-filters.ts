import { vectorAt, VECTORS } from '../../chip/interrupts';
import { didYouMean } from '../../common/nearest';
import { hexBytes } from '../../common/numbers';
import type { Debuggee } from '../debuggee';
import { RequestError } from '../request-error';
import type { Breakpoint, Hit } from './breakpoints';
import { FINDINGS_FILTER } from './findings-filter';
import { Rule } from './rule';

export type Occurrence = Pick<Hit, 'showCause'> & { readonly description: string; readonly explanation: string };

/** A kind of event that the user can choose to stop on. */
export interface ExceptionFilter {
  readonly id: string;
  readonly label: string;
  readonly description: string;
  readonly onByDefault: boolean;
  /** Set if the filter reads its condition itself. Otherwise a condition is an expression. */
  readonly conditionHelp?: string;
  /**
   * Listens for the event, in replays too, so that Reverse Continue finds it. Returns a function that stops listening.
   * @throws RequestError if the condition is faulty.
   */
  watch(debuggee: Debuggee, raise: (occurrence: Occurrence) => void, condition: string): () => void;
}

export function exceptionBreakpoint(
  debuggee: Debuggee,
  id: number,
  filter: ExceptionFilter,
  condition = '',
): Breakpoint {
  return {
    id,
    rule: new Rule(filter.conditionHelp ? {} : { condition }, debuggee.expressions),
    arm: (reporter) =>
      filter.watch(
        debuggee,
        (occurrence) => reporter.happened(() => ({ reason: 'exception', filter: filter.id, ...occurrence })),
        condition,
      ),
  };
}

function interruptNames(condition: string): string[] {
  const known = VECTORS.map(({ name }) => name);
  const names = condition.toUpperCase().match(/[^\s,;|]+/g) ?? [];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new RequestError(`There is no interrupt "${unknown}".${didYouMean(unknown, known)}`);
  return names;
}

export const EXCEPTION_FILTERS: readonly ExceptionFilter[] = [
  {
    id: 'interrupt',
    label: 'Interrupts',
    description: "Stop at the first instruction of an interrupt's handler. The condition chooses which.",
    onByDefault: false,
    conditionHelp: 'Names such as INTTA0, INTRX0, NMI or SWI1. Empty means all.',
    watch({ machine, board }, raise, condition) {
      const wanted = interruptNames(condition);
      const byVector = Array.from({ length: 64 }, (_, slot) => vectorAt(4 * slot, board.vectors));
      return machine.cpu.entered.listen((vector) => {
        const { name = 'unassigned', description = 'no source' } = byVector[vector >> 2] ?? {};
        if (wanted.length > 0 && !wanted.includes(name)) return;
        raise({ description: `Paused on interrupt ${name}`, explanation: `The CPU took ${name} (${description}).` });
      });
    },
  },
  {
    id: 'watchdog',
    label: 'Watchdog expiry',
    description: 'Stop when the watchdog timer runs out.',
    onByDefault: true,
    watch: ({ machine }, raise) =>
      machine.system.watchdog.expired.listen(() =>
        raise({
          description: 'Paused on watchdog expiry',
          explanation:
            'The watchdog ran out. It runs from reset: write 4Eh to WDCR in time, or turn it off by clearing WDMOD.WDTE and writing 0B1h to WDCR.',
        }),
      ),
  },
  {
    id: 'reset',
    label: 'Reset',
    description: 'Stop when the RESET pin or the watchdog resets the chip.',
    onByDefault: false,
    watch: ({ machine }, raise) =>
      machine.system.reset.occurred.listen((cause) =>
        raise({
          description: 'Paused on reset',
          explanation: `The ${cause === 'pin' ? 'RESET pin' : 'watchdog'} reset the chip.`,
        }),
      ),
  },
  {
    id: 'undefined',
    label: 'Undefined instruction',
    description: 'Stop on bytes that are no instruction, before the CPU traps.',
    onByDefault: true,
    watch: ({ machine, source }, raise) =>
      machine.cpu.undefinedInstruction.listen(({ address, length }) => {
        const bytes = hexBytes(machine.bus.peekBytes(address, length));
        raise({
          description: 'Paused on an undefined instruction',
          explanation: `The bytes ${bytes} at ${source.describe(address)} are no instruction. The CPU traps through the vector of SWI 2.`,
          showCause: 'always',
        });
      }),
  },
  FINDINGS_FILTER,
];
