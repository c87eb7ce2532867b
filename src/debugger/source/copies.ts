import { appendTo } from '../../common/collections';
import { Signal } from '../../common/signal';
import type { Machine } from '../../emulator/machine';
import { ADDRESS_MASK } from '../../isa/instruction';
import { mayBeCode, type LineTable } from '../../program/line-table';
import type { Program } from '../../program/program';
import { byteAt } from '../../program/segments';

/** The image's bytes from `start` up to `end` were seen `shift` further on. */
interface Copy {
  readonly start: number;
  readonly end: number;
  readonly shift: number;
}

/** Fewer equal bytes than this may be chance. */
const SHORTEST = 4;
const MOST_COPIES = 256;
const MOST_CANDIDATES = 2000;
/** Firmware that generates its code has no source to find. */
const MOST_FAILURES = 2000;

/**
 * Finds the source of code that firmware copied elsewhere without `phase`. When an address with no line first
 * executes, its surroundings are matched against the program's own code.
 */
export class Copies {
  readonly found = new Signal();
  private readonly copies: Copy[] = [];
  private startsByOpening: Map<number, number[]> | undefined;
  private failures = 0;

  constructor(
    private readonly machine: Machine,
    private readonly program: Program,
    private readonly lines: LineTable,
  ) {
    if (lines.entries.length > 0) machine.cpu.decoded.listen(({ address }) => this.examine(address));
  }

  /** Where the instruction at an address of the image has been copied to. */
  of(origin: number): number[] {
    return this.copies.filter(({ start, end }) => origin >= start && origin < end).map(({ shift }) => origin + shift);
  }

  /** The address in the image of the instruction that is now at this one. */
  originOf(address: number): number | undefined {
    let best: Copy | undefined;
    let bestLength = 0;
    for (const copy of this.copies) {
      const origin = address - copy.shift;
      if (origin < copy.start || origin >= copy.end) continue;
      // Time travel, or another copy, may have put other bytes there since.
      const { start, end } = this.match(origin, copy.shift, 2 * SHORTEST);
      if (end > origin && end - start > Math.max(bestLength, SHORTEST - 1)) [best, bestLength] = [copy, end - start];
    }
    return best && address - best.shift;
  }

  private examine(address: number): void {
    if (this.failures > MOST_FAILURES) return;
    const entry = this.lines.entryAt(address);
    const loaded = byteAt(this.program.segments, address) === this.machine.bus.peek(address);
    if (loaded || (entry && mayBeCode(entry)) || this.originOf(address) !== undefined) return;
    let best: Copy = { start: 0, end: SHORTEST - 1, shift: 0 };
    for (const origin of this.candidates(this.machine.bus.peek(address, 2))) {
      const copy = this.match(origin, address - origin, Infinity);
      if (copy.end - copy.start > best.end - best.start) best = copy;
    }
    if (best.shift === 0) {
      this.failures++;
      return;
    }
    if (this.copies.push(best) > MOST_COPIES) this.copies.shift();
    this.found.emit();
  }

  /** The instructions of the program that begin with these two bytes. Two NOPs are more likely blank memory. */
  private candidates(opening: number): number[] {
    if (opening === 0) return [];
    this.startsByOpening ??= this.index();
    return this.startsByOpening.get(opening)?.slice(0, MOST_CANDIDATES) ?? [];
  }

  private index(): Map<number, number[]> {
    const { segments } = this.program;
    const starts = new Map<number, number[]>();
    for (const { address } of this.lines.entries.filter((entry) => mayBeCode(entry) && entry.storedAt === undefined)) {
      const opening = (byteAt(segments, address) ?? 0) | ((byteAt(segments, address + 1) ?? 0) << 8);
      appendTo(starts, opening, address);
    }
    return starts;
  }

  /** How far memory agrees with the image on either side of `origin`, up to `reach` bytes. */
  private match(origin: number, shift: number, reach: number): Copy {
    const agrees = (at: number): boolean =>
      byteAt(this.program.segments, at) === this.machine.bus.peek((at + shift) & ADDRESS_MASK);
    let [start, end] = [origin, origin];
    while (origin - start < reach && agrees(start - 1)) start--;
    while (end - origin < reach && agrees(end)) end++;
    return { start, end, shift };
  }
}
