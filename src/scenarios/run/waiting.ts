// The one way in which steps wait, so that every wait has a limit.
import { formatTime, secondsOf } from '../../common/units';
import type { Machine } from '../../emulator/machine';
import { isWaiting, wakeOutlook } from '../../emulator/peripherals/system/wake-outlook';
import type { Limits } from '../file/step-schemas';
import { StepFailure, type Mismatch } from './failure';

/** A step under way. It yields the tick by which it must be resumed; it may be resumed sooner. */
export type Activity = Generator<number, void, void>;

export interface TimeWindow {
  readonly earliest: number;
  readonly latest: number;
  /** The step names no limit of its own. */
  readonly byDefault: boolean;
}

export interface Goal {
  /** Such as `"done" was not reached`. */
  readonly unmet: string;
  /** The tick at which it was met, once it has been. */
  metAt(): number | undefined;
  /** Whether it can still be met if the CPU never runs again. */
  needsNoCpu(): boolean;
  /** When to look again, if nothing stops the machine for it. */
  nextLook?(): number;
  /** How things stand, when it has not been met. */
  standing(): Omit<Mismatch, 'message'>;
}

/** In seconds from the step's start. The default limit counts from `notBefore`. */
export function windowOf({ within, notBefore }: Limits, defaultSeconds: number): TimeWindow {
  const earliest = notBefore === undefined ? 0 : secondsOf(notBefore);
  return { earliest, latest: within === undefined ? earliest + defaultSeconds : secondsOf(within), byDefault: !within };
}

/** @throws StepFailure if the goal is met too soon, too late or never. */
export function* reach(machine: Machine, goal: Goal, { earliest, latest, byDefault }: TimeWindow): Activity {
  const { clock, tick: start } = machine;
  const deadline = start + clock.ticksOf(latest);
  for (;;) {
    const met = goal.metAt();
    if (met !== undefined && met <= deadline) {
      const ticks = Math.max(0, met - start);
      if (ticks >= clock.ticksOf(earliest)) return;
      const actual = `after ${formatTime(ticks / clock.ticksPerSecond, 6)}`;
      throw new StepFailure({ message: 'it came too soon', expected: `not before ${formatTime(earliest, 6)}`, actual });
    }
    const late = machine.tick > deadline;
    const stuck = late || !goal.needsNoCpu() ? whyStuck(machine) : undefined;
    if (late || stuck !== undefined) {
      const limit = `${byDefault ? 'the default limit of ' : ''}${formatTime(latest, 6)}`;
      const message = `${goal.unmet}${late ? ` within ${limit}` : ''}${stuck ? `. ${stuck}` : ''}`;
      throw new StepFailure({ ...goal.standing(), message });
    }
    // One tick more, since a trap at the deadline itself fires only as the machine goes on from there.
    yield Math.min(deadline + 1, goal.nextLook?.() ?? Infinity);
  }
}

function whyStuck(machine: Machine): string | undefined {
  if (!isWaiting(machine)) return undefined;
  const { possible, explanation } = wakeOutlook(machine);
  return possible ? undefined : explanation;
}
