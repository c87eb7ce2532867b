import type { Machine } from '../machine';
import { LogBudget } from './log-budget';
import type { LogMark } from './record-log';
import type { TracedSignal } from './signals';
import { tapAnalog } from './taps/analog';
import { tapInterrupts } from './taps/interrupts';
import { tapPins } from './taps/pins';
import { tapTimers } from './taps/timers';

/** About eight million edges. */
const DEFAULT_TRACE_BYTES = 64 * 2 ** 20;

/**
 * What the chip's signals have done, within a memory budget. It changes nothing that firmware can see, and goes back
 * and forth with the machine's snapshots. Make it before the first snapshot is taken.
 */
export class SignalTrace {
  readonly signals: readonly TracedSignal[];
  private readonly byName: ReadonlyMap<string, TracedSignal>;
  private readonly budget: LogBudget;

  constructor(
    readonly machine: Machine,
    limitBytes = DEFAULT_TRACE_BYTES,
  ) {
    this.budget = new LogBudget(limitBytes);
    this.signals = [tapPins, tapTimers, tapAnalog, tapInterrupts].flatMap((tap) => tap(machine, this.budget));
    this.byName = new Map(this.signals.map((signal) => [signal.name, signal]));
    const { logs } = this.budget;
    machine.saved.add<LogMark[]>({
      save: () => logs.map((log) => log.save()),
      restore: (marks) => logs.forEach((log, index) => log.restore(marks[index])),
    });
  }

  get usedBytes(): number {
    return this.budget.usedBytes;
  }

  find(name: string): TracedSignal | undefined {
    return this.byName.get(name);
  }

  /** After going back, what had been recorded beyond the present stays readable until this says it will not happen. */
  discardFuture(): void {
    for (const log of this.budget.logs) log.discardFuture();
  }
}
