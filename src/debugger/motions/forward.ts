import { RETURN_ADDRESS_BYTES, type CallFrame } from '../../emulator/cpu/call-stack';
import { ADDRESS_MASK } from '../../isa/instruction';
import type { Hit } from '../breakpoints/breakpoints';
import type { Debuggee } from '../debuggee';
import { seekCause } from '../history/walk-back';
import type { Motion, Stop } from '../stop';
import { stackPointerOf } from '../tracking/stack';
import type { StatementStay } from './statement-stay';

/** How far inline arguments after a call are looked past. */
const MOST_INLINE_ENTRIES = 64;

interface ReturnWatch {
  hasReturned(): boolean;
  readonly removers: readonly (() => void)[];
}

/** Moves the machine forwards with breakpoints in force. Each method returns the stop that cut it short, if any. */
export class Forward {
  private wasReset = false;
  private readyTick = -1;

  private constructor(private readonly debuggee: Debuggee) {}

  /** Runs `body` as a motion. `resuming` is false only for the first run after a launch. */
  static *drive(debuggee: Debuggee, resuming: boolean, body: (forward: Forward) => Motion): Motion {
    const { machine, breakpoints } = debuggee;
    const forward = new Forward(debuggee);
    const stopListening = machine.resetting.listen(() => {
      forward.wasReset = true;
      machine.requestStop();
    });
    breakpoints.resumeTick = resuming ? machine.tick : -1;
    breakpoints.mode = 'forward';
    try {
      const stop: Hit = yield* body(forward);
      breakpoints.mode = 'off';
      if (stop.showCause === 'always') {
        const effectTick = machine.tick;
        yield* seekCause(debuggee, effectTick);
        debuggee.navigator.shownCause = { tick: machine.tick, effectTick };
      }
      return stop;
    } finally {
      // A pause leaves no hit for the next motion to find.
      breakpoints.takeHit();
      breakpoints.mode = 'off';
      breakpoints.isReturning = undefined;
      stopListening();
    }
  }

  get stackPointer(): number {
    return stackPointerOf(this.debuggee.machine.cpu);
  }

  /** A reset leaves a step nothing to finish. */
  get resetStop(): Stop | undefined {
    return this.wasReset ? { reason: 'step', description: 'Paused after a reset' } : undefined;
  }

  /** The instruction at PC is known to be the next thing that happens: no interrupt or DMA comes before it. */
  get isReady(): boolean {
    const { machine } = this.debuggee;
    return this.readyTick === machine.tick || machine.cpu.repeating;
  }

  *run(): Motion {
    for (;;) {
      const stop = this.advance();
      if (stop) return stop;
      yield;
    }
  }

  /** One unit. */
  step(): Stop | undefined {
    this.debuggee.timeline.step(this.limitTick);
    return this.settle();
  }

  /** One unit, unless that would be an instruction. */
  stepUnlessReady(): Stop | undefined {
    const remove = this.stopAt(this.debuggee.machine.cpu.pc, () => true);
    const stop = this.step();
    remove();
    return stop;
  }

  /** Runs at full speed until the frame's routine or handler has returned. */
  *finish(frame: CallFrame): Motion<Stop | undefined> {
    const watch = frame.kind === 'interrupt' ? this.watchHandler(frame) : this.watchRoutine(frame);
    const { machine } = this.debuggee;
    this.readyTick = -1;
    try {
      for (;;) {
        const stop = this.advance() ?? this.resetStop;
        if (stop || this.readyTick === machine.tick || watch.hasReturned()) return stop;
        yield;
      }
    } finally {
      watch.removers.forEach((remove) => remove());
    }
  }

  /** Runs at full speed for as long as the stay is sure to last. */
  *runThrough(stay: StatementStay): Motion<Stop | undefined> {
    let broken = false;
    const stopWatching = stay.watchBreaks(() => {
      broken = true;
      this.stopBeforeInstruction();
    });
    try {
      for (;;) {
        const stop = this.advance() ?? this.resetStop;
        if (stop || broken || stay.isLeft()) return stop;
        yield;
      }
    } finally {
      stopWatching();
    }
  }

  private get limitTick(): number {
    const { runner, driver } = this.debuggee;
    return Math.min(runner.limitTick, driver?.dueTick ?? Infinity);
  }

  private advance(): Stop | undefined {
    // An input that came between slices may have caused a hit.
    const early = this.debuggee.breakpoints.takeHit();
    if (early) return early;
    this.debuggee.timeline.advance(this.limitTick);
    return this.settle();
  }

  private settle(): Stop | undefined {
    const { breakpoints, navigator, driver, machine, timeline } = this.debuggee;
    const { shownCause } = navigator;
    const hit = breakpoints.takeHit();
    const alreadyShown =
      hit?.showCause === 'always' && shownCause?.tick === breakpoints.resumeTick && shownCause.effectTick === hit.tick;
    const driven = machine.tick === timeline.endTick ? driver?.attend() : undefined;
    return driven ?? (alreadyShown ? undefined : hit);
  }

  private stopAt(address: number, when: () => boolean): () => void {
    return this.debuggee.machine.addTrap(address, () => when() && this.stopBeforeInstruction());
  }

  private stopBeforeInstruction(): void {
    const { machine } = this.debuggee;
    this.readyTick = machine.tick;
    machine.requestStop();
  }

  /** The stack pointer tells this handler's return from a nested one's, and from a switch to another task. */
  private watchHandler({ returnAddress, stackPointer }: CallFrame): ReturnWatch {
    const { machine } = this.debuggee;
    const isBack = (): boolean => this.stackPointer === stackPointer + RETURN_ADDRESS_BYTES;
    let returned = false;
    const stopListening = machine.cpu.returned.listen(() => {
      returned = isBack();
      if (returned) machine.requestStop();
    });
    return { hasReturned: () => returned, removers: [stopListening, this.stopAt(returnAddress, isBack)] };
  }

  /** A routine may return by a jump, past inline arguments, to an edited address, or straight to an outer caller. */
  private watchRoutine({ returnAddress, stackPointer }: CallFrame): ReturnWatch {
    const { machine, tasks } = this.debuggee;
    const { calls } = machine.cpu;
    const task = tasks.current;
    const frames = calls.frames().filter((frame) => frame.stackPointer >= stackPointer);
    const afterReturns = new Set(frames.map((frame) => frame.stackPointer + RETURN_ADDRESS_BYTES));
    const landings = new Set([returnAddress, this.pastInlineData(returnAddress)]);
    let dropped = false;
    calls.stopBelow = frames.length;
    return {
      hasReturned: () => {
        const returned = dropped && afterReturns.has(this.stackPointer);
        dropped = false;
        return returned;
      },
      removers: [
        () => (calls.stopBelow = 0),
        calls.droppedBelow.listen(() => (dropped = true)),
        ...[...landings].map((address) => this.stopAt(address, () => tasks.hasPopped(task, stackPointer))),
      ],
    };
  }

  private pastInlineData(returnAddress: number): number {
    let address = returnAddress;
    for (let count = 0; count < MOST_INLINE_ENTRIES; count++) {
      const entry = this.debuggee.lines.entryAt(address);
      if (entry?.kind !== 'data') break;
      address = entry.address + entry.length;
    }
    return address & ADDRESS_MASK;
  }
}
