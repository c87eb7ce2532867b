import { Signal } from '../../common/signal';
import type { CallFrame } from '../../emulator/cpu/call-stack';
import type { Machine } from '../../emulator/machine';
import type { Saveable } from '../../emulator/snapshots';
import { recordedFrames, stackPointerOf } from './stack';

/** A task that waits for its turn. */
interface Parked {
  readonly id: number;
  readonly calls: Int32Array;
  /** The same, outermost first. */
  readonly frames: readonly CallFrame[];
}

interface State {
  readonly current: number;
  readonly count: number;
  readonly parked: readonly Parked[];
}

/** What a routine pushes or pops beside its frame is taken to be no more than this. Another stack lies further off. */
const NEAR_BYTES = 64;
/** A stack that was abandoned is never resumed, and each snapshot keeps what is parked, so the oldest are dropped. */
const MOST_PARKED = { tasks: 64, frames: 1024 };

/**
 * Gives each of the firmware's stacks a call stack of its own, and calls that a task. A switch shows as a call or return
 * that does not fit the frames. A wrong guess is put right when the task returns through one of its frames.
 */
export class Tasks implements Saveable<State> {
  /** A parked task is about to return through this frame. */
  readonly resumed = new Signal<CallFrame>();
  private state: State = { current: 0, count: 1, parked: [] };

  constructor(private readonly machine: Machine) {
    machine.saved.add(this);
    machine.resetting.listen(() => (this.state = { ...this.state, parked: [] }));
    machine.cpu.calls.strayed.listen((stackPointer, by) => {
      if (by === 'pop') this.followReturn(stackPointer);
      else if (this.isAboveStack(stackPointer)) this.switchTo(undefined);
    });
  }

  /** Tasks are numbered in the order that they first ran. */
  get current(): number {
    return this.state.current;
  }

  get count(): number {
    return this.state.count;
  }

  /** Whether the CPU is on another stack than the task's, even if no call or return has shown that yet. */
  isAwayFrom(task: number): boolean {
    return task !== this.current || this.isAboveStack(stackPointerOf(this.machine.cpu));
  }

  /** Where the task has come to in its routine at that depth of calls, if it is that deep. */
  placeOf(task: number, depth: number): number | undefined {
    if (task !== this.current) return this.state.parked.find(({ id }) => id === task)?.frames[depth]?.site;
    const { calls, pc } = this.machine.cpu;
    const present = this.isAwayFrom(task) ? calls.recordedDepth : calls.depth;
    return present < depth ? undefined : present === depth ? pc : calls.frame(depth).site;
  }

  /** Whether XSP has risen past a frame of the task, as opposed to lying in a higher stack. */
  hasPopped(task: number, frameAddress: number): boolean {
    const rise = stackPointerOf(this.machine.cpu) - frameAddress;
    return rise > 0 && (task === this.current || rise <= NEAR_BYTES);
  }

  save(): State {
    return this.state;
  }

  restore(saved: State): void {
    this.state = saved;
  }

  private followReturn(stackPointer: number): void {
    for (const task of this.state.parked) {
      const frame = task.frames.findLast(
        (each) => each.stackPointer === stackPointer && this.returnsTo(each, stackPointer),
      );
      if (!frame) continue;
      this.switchTo(task);
      return this.resumed.emit(frame);
    }
    if (this.startsTask(stackPointer)) this.switchTo(undefined);
  }

  /** Otherwise it is a jump to a pushed address, a return that was moved past arguments, or one to an outer caller. */
  private startsTask(stackPointer: number): boolean {
    const { calls } = this.machine.cpu;
    if (calls.recordedDepth === 0) return false;
    if (stackPointer < calls.stackPointerOf(calls.recordedDepth - 1) - NEAR_BYTES) return true;
    if (stackPointer <= calls.stackPointerOf(0)) return false;
    return !recordedFrames(calls).some((frame) => this.returnsTo(frame, stackPointer));
  }

  private returnsTo({ returnAddress }: CallFrame, stackPointer: number): boolean {
    return this.machine.bus.peek(stackPointer, 3) === returnAddress;
  }

  private isAboveStack(stackPointer: number): boolean {
    const { calls } = this.machine.cpu;
    return calls.recordedDepth > 0 && stackPointer > calls.stackPointerOf(0) + NEAR_BYTES;
  }

  /** To a new task, if none is given. */
  private switchTo(task: Parked | undefined): void {
    const { calls } = this.machine.cpu;
    const { current, count, parked } = this.state;
    const left = { id: current, calls: calls.save(), frames: recordedFrames(calls) };
    const waiting = [left, ...parked].filter((each) => each !== task && each.frames.length > 0);
    this.state = { current: task?.id ?? count, count: task ? count : count + 1, parked: withinLimits(waiting) };
    if (task) calls.restore(task.calls);
    else calls.clear();
  }
}

function withinLimits(latestFirst: readonly Parked[]): Parked[] {
  let frames = 0;
  return latestFirst.slice(0, MOST_PARKED.tasks).filter((task) => (frames += task.frames.length) <= MOST_PARKED.frames);
}
