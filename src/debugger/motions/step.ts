import type { CallFrame } from '../../emulator/cpu/call-stack';
import type { Debuggee } from '../debuggee';
import { openFrames } from '../inspection/call-stack';
import { contains, expansionsOf, type Statement } from '../source/source-map';
import type { Motion, Stop } from '../stop';
import type { Forward } from './forward';
import { statementStay } from './statement-stay';

export type StepKind = 'in' | 'over' | 'out';
export type Granularity = 'line' | 'instruction';

/** Asking whether a HALT can end costs more than waiting for the next alarm. */
const WAITS_BETWEEN_OUTLOOKS = 256;
/** A statement that is not over after this many instructions loops, and is worth running at full speed. */
const INSTRUCTIONS_BEFORE_RUNNING = 200;

/**
 * One step. Interrupt handlers run through at full speed. A step ends only when the next instruction is really about
 * to execute, after any pending interrupt, so the next step always makes progress.
 */
export class Step {
  private waits = 0;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly forward: Forward,
  ) {}

  *take(kind: StepKind, granularity: Granularity): Motion {
    const { machine, source } = this.debuggee;
    const { macroLevel } = this.debuggee.navigator;
    const { pc } = machine.cpu;
    const calls = expansionsOf(source.entryAt(pc));
    const byLine = granularity === 'line';
    if (kind === 'in' && byLine && macroLevel < calls.length) return { reason: 'step', macroLevel: macroLevel + 1 };

    let stop: Stop | undefined;
    if (kind !== 'out') {
      const statement = byLine ? source.statementAt(pc, macroLevel) : source.instructionStatement(pc);
      stop = yield* this.leave(statement, kind === 'over');
    } else if (byLine && macroLevel > 0) {
      stop = yield* this.leave(source.statementAt(pc, macroLevel - 1), true);
    } else {
      stop = yield* this.leaveRoutine();
    }
    stop ??= yield* this.reachNextInstruction();
    return stop ?? { reason: 'step', macroLevel: source.levelAt(machine.cpu.pc, calls.slice(0, macroLevel)) };
  }

  private *leaveRoutine(): Motion<Stop | undefined> {
    const frame = openFrames(this.debuggee).at(-1);
    if (frame) return yield* this.forward.finish(frame);
    this.debuggee.noted.emit('Nothing called this code, so there is nowhere to step out to. Running on.');
    return yield* this.forward.run();
  }

  /** A statement of one instruction is over when that has executed, even if it jumps to itself. */
  private *leave(statement: Statement, overCalls: boolean): Motion<Stop | undefined> {
    const { machine, source, breakpoints, tasks } = this.debuggee;
    const { cpu } = machine;
    const [firstAddress, firstStackPointer] = [cpu.pc, this.forward.stackPointer];
    const isSingle = source.instructionStatement(statement.start).end >= statement.end;
    breakpoints.isReturning = () =>
      machine.tick !== breakpoints.resumeTick &&
      cpu.pc === firstAddress &&
      this.forward.stackPointer === firstStackPointer;
    for (let executed = 0; ;) {
      const { pc } = cpu;
      const outcome = yield* this.unit(() => this.forward.step());
      if (typeof outcome === 'object') return outcome;
      if (outcome !== 'executed' || cpu.repeating) continue;
      breakpoints.isReturning = undefined;
      const called = this.newFrame();
      if (called?.site === pc && called.target === cpu.pc) {
        if (!overCalls) return undefined;
        const stop = yield* this.forward.finish(called);
        if (stop) return stop;
      }
      if (isSingle || !contains(statement, cpu.pc)) return undefined;
      if (++executed % INSTRUCTIONS_BEFORE_RUNNING !== 0) continue;
      const execution = { ...statement, task: tasks.current, depth: cpu.calls.depth };
      const stop = yield* this.forward.runThrough(statementStay(this.debuggee, execution, overCalls));
      if (stop || !contains(statement, cpu.pc)) return stop;
    }
  }

  private *reachNextInstruction(): Motion<Stop | undefined> {
    while (!this.forward.isReady) {
      const outcome = yield* this.unit(() => this.forward.stepUnlessReady());
      if (typeof outcome === 'object') return outcome;
    }
    return undefined;
  }

  /** Makes one move, and if that enters an interrupt handler, runs the whole handler. */
  private *unit(move: () => Stop | undefined): Motion<Stop | 'executed' | 'other'> {
    const { machine } = this.debuggee;
    yield;
    const explanation = this.waits % WAITS_BETWEEN_OUTLOOKS <= 1 ? this.debuggee.whyAsleep() : undefined;
    if (explanation) return { reason: 'step', description: 'Paused while the CPU sleeps', explanation };
    const { tick } = machine;
    const { stackPointer } = this.forward;
    const stop = move() ?? this.forward.resetStop;
    if (stop) return stop;
    this.waits = machine.lastUnit === 'wait' ? this.waits + 1 : 0;
    if (machine.lastUnit === 'instruction') return machine.tick > tick ? 'executed' : 'other';
    const handler = this.forward.stackPointer === stackPointer ? undefined : this.newFrame();
    return (handler && (yield* this.forward.finish(handler))) ?? 'other';
  }

  /** The innermost frame, if nothing has been pushed since it was made. */
  private newFrame(): CallFrame | undefined {
    const { calls } = this.debuggee.machine.cpu;
    const frame = calls.depth > 0 ? calls.frame(calls.depth - 1) : undefined;
    const statusBytes = frame?.kind === 'interrupt' ? 2 : 0;
    return frame?.stackPointer === this.forward.stackPointer + statusBytes ? frame : undefined;
  }
}
