import type { RuleName } from '../chip/rules';
import { TICKS_PER_OSCILLATOR_CYCLE } from '../emulator/clock';
import type { Alarm } from '../emulator/scheduler';
import type { Register } from '../emulator/sfr';
import type { Breach } from './finding';
import type { Monitor } from './monitor';

/** How many states a wrong set-up must last. Firmware writes its registers one by one, in any order. */
export const Patience = {
  /** Values that are changed together. */
  brief: 200,
  /** The registers of one block. */
  usual: 4000,
  /** Parts that different routines may set up, such as a timer and its pin. */
  long: 40_000,
} as const;

/** How often set-ups that nothing writes to any more are looked at: every millisecond at 40 MHz. */
const ROUND_TICKS = 40_000 * TICKS_PER_OSCILLATOR_CYCLE;
/** A sound set-up that is written more often than this, as by a bit-banged bus, is left to the next round. */
const MOST_LOOKS_IN_A_ROUND = 32;
const NEVER = -1;

export interface Flaw extends Pick<Breach, 'text' | 'advice' | 'doubt'> {
  /** The instruction that last wrote this register is at fault. By default it is the one that brought the flaw about. */
  readonly blames?: Register;
}

/** A rule about how registers stand together. */
export interface SetUp {
  readonly rule: RuleName;
  readonly subject: string;
  /** With those of `busy`, every register that `judge` looks at. */
  readonly registers: readonly Register[];
  /** Registers that firmware writes all the time, and a quick test of whether a write to them can matter now. */
  readonly busy?: { readonly registers: readonly Register[]; matters(register: Register, value: number): boolean };
  readonly patience?: number;
  judge(): Flaw | undefined;
  /** The missing part is there. From then until a reset the rule holds, and what it found before is withdrawn. */
  isComplete?(): boolean;
}

interface Progress {
  /** A register was written, at the state `writtenAt` and by the instruction at `writer`, since the last look. */
  written: boolean;
  writtenAt: number;
  writer: number;
  /** How many writes there have been since the last round. */
  writes: number;
  flawedSince: number;
  cause: number;
  reported: boolean;
  complete: boolean;
}

const UNTOUCHED: Readonly<Progress> = Object.freeze({
  ...{ written: false, writtenAt: 0, writer: 0, writes: 0 },
  ...{ flawedSince: NEVER, cause: 0, reported: false, complete: false },
});

/**
 * Judges set-ups once they have stood for a while. Each is looked at just before the next write to its registers, at
 * a HALT, and from an alarm. That alarm is never set while the CPU sleeps, so it cannot keep a machine awake.
 */
export class SetUps {
  private readonly all: SetUp[] = [];
  /** An entry for each set-up that has been written to. */
  private readonly progress: { state: (Progress | undefined)[] };
  /** The set-ups that every write to a register concerns, by their places in `all`. */
  private readonly byRegister = new Map<Register, number[]>();
  private readonly round: Alarm;

  constructor(private readonly monitor: Monitor) {
    const { scheduler, cpu, resetting } = monitor.machine;
    this.progress = monitor.remember(() => []);
    this.round = scheduler.alarm(() => {
      if (this.reviewAll(false)) this.setRound();
    });
    // Firmware that goes to sleep holds its set-up to be done.
    cpu.halting.listen(() => this.conclude());
    monitor.concluding.listen(() => this.conclude());
    resetting.listen(() => this.round.cancel());
  }

  add(setUp: SetUp): void {
    const index = this.all.push(setUp) - 1;
    for (const register of setUp.registers) {
      if (!this.byRegister.has(register)) this.follow(register);
      this.byRegister.get(register)?.push(index);
    }
    const { busy } = setUp;
    if (!busy) return;
    const only = [index];
    for (const register of busy.registers) {
      this.monitor.onWrite(register, (value) => busy.matters(register, value) && this.writing(only));
    }
  }

  /** Judges every set-up as it stands, however short a time it has. */
  private conclude(): void {
    if (this.round.due === Infinity) return;
    this.round.cancel();
    this.reviewAll(true);
  }

  private follow(register: Register): void {
    const indices: number[] = [];
    this.byRegister.set(register, indices);
    this.monitor.onWrite(register, () => this.writing(indices));
  }

  private writing(indices: readonly number[]): void {
    const { machine, culprit } = this.monitor;
    const { states } = machine;
    for (const index of indices) {
      const progress = (this.progress.state[index] ??= { ...UNTOUCHED });
      const isLookedAt = ++progress.writes <= MOST_LOOKS_IN_A_ROUND || progress.flawedSince !== NEVER;
      if (isLookedAt) this.review(index, progress, false);
      if (progress.complete) continue;
      progress.written = true;
      progress.writtenAt = states;
      progress.writer = culprit;
      if (this.round.due === Infinity) this.setRound();
    }
  }

  private setRound(): void {
    this.round.set(this.monitor.machine.tick + ROUND_TICKS);
  }

  /** Returns whether any flaw is still waiting out its time. */
  private reviewAll(final: boolean): boolean {
    let waiting = false;
    this.progress.state.forEach((progress, index) => {
      if (!progress) return;
      progress.writes = 0;
      if (this.review(index, progress, final)) waiting = true;
    });
    return waiting;
  }

  private review(index: number, progress: Progress, final: boolean): boolean {
    if (!progress.written && (progress.flawedSince === NEVER || progress.reported)) return false;
    const { monitor } = this;
    const setUp = this.all[index];
    const { rule, subject, patience = Patience.usual } = setUp;
    progress.written = false;
    progress.complete = setUp.isComplete?.() ?? false;
    if (progress.complete) monitor.withdraw(rule, subject);
    const flaw = progress.complete ? undefined : setUp.judge();
    if (!flaw) {
      progress.flawedSince = NEVER;
      progress.reported = false;
      return false;
    }
    if (progress.flawedSince === NEVER) [progress.flawedSince, progress.cause] = [progress.writtenAt, progress.writer];
    if (progress.reported) return false;
    if (!final && monitor.machine.states - progress.flawedSince < patience) return true;
    progress.reported = true;
    monitor.at('later', () => monitor.report({ ...flaw, rule, subject }, flaw.blames?.lastWriter ?? progress.cause));
    return false;
  }
}
