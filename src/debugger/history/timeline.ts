import { Signal } from '../../common/signal';
import type { Machine } from '../../emulator/machine';
import { applyEdit, type Edit } from '../edits';
import type { Motion } from '../stop';
import { Checkpoints, type Checkpoint } from './checkpoints';
import { EditLog } from './edit-log';

/** Host time between checkpoints, which is what a step back may have to replay. */
const CHECKPOINT_MILLISECONDS = 12;
/** About what one `step` costs. Reading the host's clock would cost as much again. */
const STEP_MILLISECONDS = 0.0005;
/** Short enough that even code with a logpoint in its inner loop gives control back within a few milliseconds. */
const PIECE_STATES = 20_000;

/**
 * The only way that a debugged machine moves. It keeps snapshots and a log of edits; since the machine is
 * deterministic, those give back any moment. A tick names the state after every edit made at that tick.
 */
export class Timeline {
  /** The furthest that the machine has been. */
  endTick = 0;
  /** True while the machine goes over old ground: whatever it does now has been shown or counted before. */
  replaying = false;
  /** An edit in the past is about to replace everything after the present tick. */
  readonly futureDiscarded = new Signal();
  private readonly checkpoints: Checkpoints;
  private readonly log = new EditLog();
  private millisecondsUnsaved = 0;

  constructor(
    private readonly machine: Machine,
    private readonly budgetBytes: number,
    private readonly now: () => number,
  ) {
    this.checkpoints = new Checkpoints(machine);
  }

  /** Takes the first snapshot. Everything that is to be saved must have joined `machine.saved`. */
  begin(): void {
    // The first restore changes the engine's layouts of all saved objects, and so drops their optimised code.
    this.machine.restore(this.checkpoint().snapshot);
  }

  get startTick(): number {
    return this.checkpoints.first.tick;
  }

  get bytes(): number {
    return this.checkpoints.bytes + this.log.bytes;
  }

  get hasEditsAhead(): boolean {
    return this.log.nextTick !== Infinity;
  }

  /** Runs a short way towards the tick. It ends sooner if a listener asks the machine to stop. */
  advance(towardsTick: number): void {
    const { machine } = this;
    const piece = machine.tick + PIECE_STATES * machine.clock.ticksPerState;
    const barrier = this.depart(towardsTick);
    const started = this.now();
    // A wait costs nothing however long it is, but the instructions after it must not get a piece as long.
    if (machine.cpu.halted && machine.scheduler.next > piece) this.stepTo(barrier);
    else if (machine.run(Math.min(barrier, piece)) === 'asleep') machine.idle(Math.min(barrier, piece));
    this.arrive(this.now() - started);
  }

  /** One instruction, pass of a block instruction, interrupt entry or DMA transfer; or a wait, up to the tick. */
  step(towardsTick: number): void {
    this.stepTo(this.depart(towardsTick));
    this.arrive(STEP_MILLISECONDS);
  }

  /** Goes to the first boundary at or after a tick within history. */
  *seek(tick: number): Motion<void> {
    const { machine } = this;
    const nearest = this.checkpoints.atOrBefore(tick);
    if (machine.tick > tick || machine.tick < nearest.tick) this.restore(nearest);
    while (machine.tick < tick) {
      this.advance(tick);
      yield;
    }
  }

  /** Makes the change and logs it. Any recorded future is lost, unless the machine refuses the change. */
  edit(edit: Edit): void {
    const { machine } = this;
    if (machine.tick < this.endTick) {
      if (edit.kind === 'input') this.rehearse(edit);
      this.log.discardFuture();
      this.checkpoints.discardAfter(machine.tick);
      this.endTick = machine.tick;
      this.futureDiscarded.emit();
    }
    this.replaying = false;
    this.apply(edit);
    this.log.append(machine.tick, edit);
  }

  checkpoint(): Checkpoint {
    const checkpoint = this.checkpoints.take(this.log.position);
    this.millisecondsUnsaved = 0;
    this.checkpoints.fit(this.budgetBytes - this.log.bytes, this.endTick, !this.replaying);
    this.log.forgetBefore(this.checkpoints.first.edits);
    return checkpoint;
  }

  /** The last checkpoint before the tick, or else the first. */
  checkpointBefore(tick: number): Checkpoint {
    return this.checkpoints.atOrBefore(tick - 1);
  }

  restore(checkpoint: Checkpoint): void {
    this.replaying = true;
    this.machine.restore(checkpoint.snapshot);
    this.log.position = checkpoint.edits;
    this.millisecondsUnsaved = 0;
    this.repeatDueEdits();
  }

  /**
   * A reset, and the start or end of a HALT, take no time, so a stop at their tick may lie before or after them.
   * Always letting them happen first makes an edit do the same in a replay as when it was made.
   */
  private apply(edit: Edit): void {
    const { reset, standby } = this.machine.system;
    if (reset.busy) reset.attend();
    if (standby.busy && !reset.held) standby.attend();
    applyEdit(this.machine, edit);
  }

  private rehearse(edit: Edit): void {
    const before = this.checkpoint();
    this.apply(edit);
    this.restore(before);
  }

  private stepTo(barrier: number): void {
    if (this.machine.step(barrier) === 'asleep') this.machine.idle(barrier);
  }

  /** No move crosses a logged edit or the end of history, so each is wholly a replay or wholly new. */
  private depart(towardsTick: number): number {
    this.replaying = this.machine.tick < this.endTick;
    return this.replaying ? Math.min(towardsTick, this.log.nextTick, this.endTick) : towardsTick;
  }

  private arrive(milliseconds: number): void {
    this.repeatDueEdits();
    this.endTick = Math.max(this.endTick, this.machine.tick);
    this.millisecondsUnsaved += milliseconds;
    if (this.millisecondsUnsaved >= CHECKPOINT_MILLISECONDS) this.checkpoint();
  }

  private repeatDueEdits(): void {
    while (this.log.nextTick <= this.machine.tick) this.apply(this.log.takeNext());
  }
}
