import { messageOf } from '../common/diagnostics';
import { Signal } from '../common/signal';
import type { Debuggee } from './debuggee';
import { Pacer, type Speed } from './pacer';
import type { Motion, Stop } from './stop';

/** The host's time, which the portable layers cannot reach by themselves. */
export interface Host {
  /** In milliseconds. */
  now(): number;
  /** Calls back after the delay, or if that is 0, as soon as waiting requests have been read. Returns how to cancel. */
  schedule(callback: () => void, milliseconds: number): () => void;
  /** The client has not yet taken what was last sent, so nothing more should be produced. */
  isBehind(): boolean;
}

export type MotionKind = 'run' | 'step' | 'reverse';

const SLICE_MILLISECONDS = 4;
const REST_MILLISECONDS = { paced: 3, unpaced: 1, asleep: 15 };
/** A step is quick even in slow motion. One that takes longer is probably waiting for the user. */
const UNPACED_STEP_MILLISECONDS = 500;
const LAST_TICK = 2 ** 52;

/** Drives one motion at a time, in slices short enough that requests are answered between them. */
export class Runner {
  readonly stopped = new Signal<Stop>();
  /** A slice of a motion is over, and more will follow. */
  readonly sliced = new Signal();
  readonly pacer: Pacer;
  /** How far pacing lets a forward motion go for now. */
  limitTick = 0;
  private current: { motion: Motion; kind: MotionKind; started: number } | undefined;
  private cancel: (() => void) | undefined;
  private mode: 'paced' | 'unpaced' | 'asleep' = 'paced';

  constructor(
    private readonly debuggee: Debuggee,
    private readonly host: Host,
    speed: Speed,
  ) {
    this.pacer = new Pacer(speed, debuggee.machine.clock.ticksPerSecond);
  }

  get kind(): MotionKind | undefined {
    return this.current?.kind;
  }

  /** The motion begins after the caller has returned, so a reply goes out before any event. */
  start(kind: MotionKind, motion: Motion): void {
    this.abandon();
    const started = this.host.now();
    this.current = { motion, kind, started };
    this.pacer.restart(started, this.debuggee.machine.tick);
    this.cancel = this.host.schedule(() => this.slice(), 0);
  }

  /** Ends any motion, and tells nobody. */
  abandon(): void {
    this.cancel?.();
    this.current?.motion.return({ reason: 'pause' });
    this.current = this.cancel = undefined;
  }

  private slice(): void {
    let stop: Stop | undefined;
    const behind = this.host.isBehind();
    try {
      if (!behind) stop = this.work();
    } catch (error) {
      const explanation = `The emulator failed, which is a fault of its own: ${messageOf(error)}`;
      stop = { reason: 'exception', description: 'Paused on an internal error', explanation };
    }
    if (stop) {
      this.abandon();
      return this.stopped.emit(stop);
    }
    const rests = behind || (this.kind !== 'reverse' && this.debuggee.machine.tick >= this.limitTick);
    this.cancel = this.host.schedule(() => this.slice(), rests ? REST_MILLISECONDS[this.mode] : 0);
    this.sliced.emit();
  }

  private work(): Stop | undefined {
    if (!this.current) return undefined;
    const { motion, kind, started } = this.current;
    const { machine, breakpoints } = this.debuggee;
    const now = this.host.now();
    if (kind !== 'reverse') {
      if (machine.tick >= LAST_TICK) return { reason: 'pause', explanation: 'Simulated time can count no further.' };
      const unpaced = kind === 'step' && now - started < UNPACED_STEP_MILLISECONDS;
      this.mode = unpaced ? 'unpaced' : this.isLive && this.debuggee.whyAsleep() ? 'asleep' : 'paced';
      this.limitTick = this.pacer.limit(now, machine.tick, this.mode);
    }
    do {
      // Going back to the cause of a hit is part of a forward motion, but is not paced.
      if (breakpoints.mode === 'forward' && machine.tick >= this.limitTick) return undefined;
      // A wait with no alarm would leap to the limit. First let the next slice see whether it is for good.
      if (this.mode !== 'asleep' && this.waitsForNothing) this.limitTick = Math.min(this.limitTick, machine.tick + 1);
      const next = motion.next();
      if (next.done) return next.value;
    } while (this.host.now() - now < SLICE_MILLISECONDS);
    return undefined;
  }

  private get isLive(): boolean {
    return this.debuggee.machine.tick >= this.debuggee.timeline.endTick;
  }

  private get waitsForNothing(): boolean {
    const { machine, driver } = this.debuggee;
    return (
      machine.cpu.halted && Math.min(machine.scheduler.next, driver?.dueTick ?? Infinity) === Infinity && this.isLive
    );
  }
}
