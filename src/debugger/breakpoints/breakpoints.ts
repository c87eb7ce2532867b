import { Signal } from '../../common/signal';
import type { Machine } from '../../emulator/machine';
import type { SourceLine } from '../../program/program';
import { RequestError } from '../request-error';
import type { Stop } from '../stop';
import { InterruptedBlocks } from '../tracking/interrupted-blocks';
import type { Rule } from './rule';

/** A breakpoint that has been reached. */
export interface Hit extends Stop {
  /** When to show the instruction that caused it, by going back one unit, rather than what follows it. */
  readonly showCause?: 'always' | 'in reverse';
}

/** How a breakpoint tells that it has been reached. */
export interface Reporter {
  /** From a trap: the instruction is about to execute. */
  arrived(hit: Hit): void;
  /** From within a unit. `describe` is called, and the rule applied, once the unit is over. */
  happened(describe: () => Hit): void;
}

export interface Breakpoint {
  readonly id?: number;
  readonly rule: Rule;
  /** Starts listening to the machine. Returns a function that stops. */
  arm(reporter: Reporter): () => void;
}

export interface TimedHit extends Hit {
  readonly tick: number;
}

/** The breakpoints in force, of every kind, and the hits that they report. */
export class Breakpoints {
  readonly logged = new Signal<string, SourceLine | undefined>();
  /** While seeking they are `off`. A `search` of the past asks what would have stopped, and counts and logs nothing. */
  mode: 'forward' | 'search' | 'off' = 'off';
  /** Where a forward motion began. The user has seen that place, so nothing stops there again. */
  resumeTick = -1;
  /** An arrival that is no new one: a step's own instruction, returned to by an interrupt handler. */
  isReturning: (() => boolean) | undefined;
  private readonly armed = new Map<Breakpoint, () => void>();
  private readonly pending = new Map<Breakpoint, () => Hit>();
  private readonly blocks: InterruptedBlocks;
  private hits: TimedHit[] = [];

  constructor(private readonly machine: Machine) {
    this.blocks = new InterruptedBlocks(machine);
  }

  get isEmpty(): boolean {
    return this.armed.size === 0;
  }

  add(breakpoint: Breakpoint): void {
    const disarm = breakpoint.arm({
      arrived: (hit) => {
        if (this.mode === 'off' || this.blocks.isResuming || this.isReturning?.()) return;
        if (this.judge(breakpoint, hit)) this.machine.requestStop();
      },
      happened: (describe) => {
        if (this.mode === 'off' || this.pending.has(breakpoint)) return;
        this.pending.set(breakpoint, describe);
        this.machine.requestStop();
      },
    });
    this.armed.set(breakpoint, disarm);
  }

  remove(breakpoint: Breakpoint): void {
    this.armed.get(breakpoint)?.();
    this.armed.delete(breakpoint);
  }

  forgetAfter(tick: number): void {
    for (const { rule } of this.armed.keys()) rule.forgetAfter(tick);
  }

  /** Call it each time the machine has moved. Hits that came together are told as one. */
  takeHit(): TimedHit | undefined {
    if (this.pending.size > 0) {
      for (const [breakpoint, describe] of this.pending) this.judge(breakpoint, describe());
      this.pending.clear();
    }
    if (this.hits.length === 0) return undefined;
    const { hits } = this;
    this.hits = [];
    return { ...hits[0], breakpointIds: [...new Set(hits.flatMap((hit) => hit.breakpointIds ?? []))] };
  }

  private judge({ id, rule }: Breakpoint, hit: Hit): boolean {
    const { tick } = this.machine;
    const searching = this.mode === 'search';
    let { explanation } = hit;
    try {
      if (!(searching ? rule.recall(tick) : rule.reach(tick, (text) => this.logged.emit(text, hit.line)))) return false;
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      explanation = error.message;
    }
    if (!searching && tick === this.resumeTick) return false;
    this.hits.push({ ...hit, tick, explanation, breakpointIds: id === undefined ? [] : [id] });
    return true;
  }
}
