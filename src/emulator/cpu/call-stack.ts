import { Signal } from '../../common/signal';
import { ADDRESS_MASK } from '../../isa/instruction';
import type { Saveable } from '../snapshots';

export interface CallFrame {
  /** SWI and the undefined-instruction trap count as interrupts. */
  readonly kind: 'call' | 'interrupt';
  /** The calling instruction, or the one that the interrupt came before. */
  readonly site: number;
  readonly target: number;
  readonly returnAddress: number;
  /** Where the return address lies. */
  readonly stackPointer: number;
  /** An interrupt's offset from 0xFFFF00. */
  readonly vector?: number;
}

export const RETURN_ADDRESS_BYTES = 4;

const MAX_FRAMES = 4096;
/** The stack pointer; the site below the instruction's length; the target below an interrupt's tag. */
const WORDS = 3;

/** The tag of an interrupt's frame. A call's is 0. */
export function tagOfVector(vector: number): number {
  return (vector >> 2) + 1;
}

/**
 * The calls and interrupts in progress, recorded as they happen, since a stack's contents do not say which words are
 * return addresses. A frame lives while XSP is at or below its return address, so firmware may drop or edit frames.
 */
export class CallStack implements Saveable<Int32Array> {
  /** A return has left the depth below `stopBelow`. */
  readonly droppedBelow = new Signal();
  /** A return address is pushed or popped here, out of keeping with the innermost frame. No frame is dropped yet. */
  readonly strayed = new Signal<number, 'push' | 'pop'>();
  /** Translated regions leave a return that pops from this address or above to the single-step path. */
  watchedFrom = ADDRESS_MASK + 1;
  private watchedDepth = 0;
  private readonly words = new Int32Array(WORDS * MAX_FRAMES);
  private used = 0;

  constructor(private readonly stackPointer: () => number) {}

  get depth(): number {
    const stackPointer = this.stackPointer() & ADDRESS_MASK;
    let used = this.used;
    while (used > 0 && this.words[used - WORDS] < stackPointer) used -= WORDS;
    return used / WORDS;
  }

  /** Also counts the frames that XSP has risen above since the last call or return. */
  get recordedDepth(): number {
    return this.used / WORDS;
  }

  get stopBelow(): number {
    return this.watchedDepth;
  }

  /** 0 turns it off. It is no part of the saved state, so set it again after a restore. */
  set stopBelow(depth: number) {
    this.watchedDepth = depth;
    this.watchedFrom = depth <= 0 ? ADDRESS_MASK + 1 : depth > this.depth ? 0 : this.words[WORDS * (depth - 1)];
  }

  /** Outermost first. Of a very deep stack only the innermost few thousand are kept. */
  frames(): CallFrame[] {
    return Array.from({ length: this.depth }, (_, index) => this.frame(index));
  }

  frame(index: number): CallFrame {
    const [stackPointer, siteWord, targetWord] = this.words.subarray(WORDS * index, WORDS * (index + 1));
    const site = siteWord & ADDRESS_MASK;
    const tag = targetWord >> 24;
    const frame = { site, target: targetWord & ADDRESS_MASK, returnAddress: site + (siteWord >> 24), stackPointer };
    return tag === 0 ? { kind: 'call', ...frame } : { kind: 'interrupt', ...frame, vector: (tag - 1) << 2 };
  }

  /** A frame's `stackPointer`, at less cost than the whole frame. */
  stackPointerOf(index: number): number {
    return this.words[WORDS * index];
  }

  /** Whether the innermost frame's routine is also one of the few just outside it. */
  get recursing(): boolean {
    const { words, used } = this;
    for (let at = used - WORDS - 1; at > 0 && at > used - 8 * WORDS; at -= WORDS) {
      if (words[at] === words[used - 1]) return true;
    }
    return false;
  }

  /** A return address was pushed at `stackPointer`. Arguments are packed as WORDS describes. */
  enter(stackPointer: number, site: number, target: number): void {
    if (this.used > 0 && this.words[this.used - WORDS] <= stackPointer) this.stray(stackPointer, 'push');
    if (this.used === WORDS * MAX_FRAMES) this.dropOuterHalf();
    const { words, used } = this;
    words[used] = stackPointer;
    words[used + 1] = site;
    words[used + 2] = target;
    this.used = used + WORDS;
  }

  /** A return address was popped from `stackPointer`. */
  returned(stackPointer: number): void {
    this.leave(stackPointer);
    if (this.used < WORDS * this.watchedDepth) this.droppedBelow.emit();
  }

  /** Drops the frames at and below `stackPointer`. */
  leave(stackPointer: number): void {
    const { used } = this;
    if (used > 0 && this.words[used - WORDS] === stackPointer) this.used = used - WORDS;
    else this.stray(stackPointer, 'pop');
  }

  clear(): void {
    this.used = 0;
  }

  save(): Int32Array {
    return this.words.slice(0, this.used);
  }

  restore(saved: Int32Array): void {
    this.words.set(saved);
    this.used = saved.length;
  }

  private stray(stackPointer: number, by: 'push' | 'pop'): void {
    this.strayed.emit(stackPointer, by);
    while (this.used > 0 && this.words[this.used - WORDS] <= stackPointer) this.used -= WORDS;
  }

  private dropOuterHalf(): void {
    this.used /= 2;
    this.words.copyWithin(0, this.used);
  }
}
