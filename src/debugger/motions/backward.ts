import { clamp } from '../../common/numbers';
import type { TimedHit } from '../breakpoints/breakpoints';
import type { Debuggee } from '../debuggee';
import type { Checkpoint } from '../history/checkpoints';
import { seekCause, walkBack } from '../history/walk-back';
import { placesOnStack } from '../inspection/call-stack';
import { expansionsOf } from '../source/source-map';
import type { Motion, Stop } from '../stop';
import { StatementFinder } from './statement-finder';
import type { Granularity } from './step';

/** Moves the machine through its history. A motion that is paused leaves it at a moment the user could expect. */
export class Backward {
  /** Where to be if the motion is paused. */
  private refuge: Checkpoint;

  private constructor(private readonly debuggee: Debuggee) {
    this.refuge = debuggee.timeline.checkpoint();
  }

  static *drive(debuggee: Debuggee, body: (backward: Backward) => Motion): Motion {
    const backward = new Backward(debuggee);
    let stop: Stop | undefined;
    try {
      return (stop = yield* body(backward));
    } finally {
      debuggee.breakpoints.mode = 'off';
      if (!stop) debuggee.timeline.restore(backward.refuge);
    }
  }

  *goTo(tick: number, stop: Stop): Motion {
    yield* this.debuggee.timeline.seek(tick);
    return stop;
  }

  /** With `cause`, to the start of the instruction that was executing at the tick. */
  *jump(wanted: number, cause: boolean): Motion {
    const { timeline } = this.debuggee;
    const tick = clamp(Math.round(wanted), timeline.startTick, timeline.endTick);
    if (cause) yield* seekCause(this.debuggee, tick);
    else yield* timeline.seek(tick);
    if (wanted < timeline.startTick) return this.startOfHistory('goto');
    return { reason: 'goto', description: wanted > timeline.endTick ? 'Paused at the end of history' : undefined };
  }

  /** To the start of the line or instruction that executed last, passing over interrupt handlers. */
  *stepBack(granularity: Granularity): Motion {
    const { machine, timeline, source } = this.debuggee;
    // Going back out of a routine ends on the line that the call stack shows for its caller.
    const entered = placesOnStack(this.debuggee)
      .slice(0, 2)
      .flatMap(({ address, level }) => expansionsOf(source.entryAt(address)).slice(0, level));
    const levelOf = (address: number): number => {
      const calls = expansionsOf(source.entryAt(address));
      return granularity === 'line' ? calls.filter((call) => entered.includes(call)).length : source.levelAt(address);
    };
    const finder = new StatementFinder(this.debuggee, (address) =>
      granularity === 'line' ? source.statementAt(address, levelOf(address)) : source.instructionStatement(address),
    );
    yield* walkBack(this.debuggee, machine.tick, finder);
    if (!finder.earliest) return yield* this.goTo(timeline.startTick, this.startOfHistory('step'));
    yield* timeline.seek(finder.earliest.tick);
    return { reason: 'step', macroLevel: levelOf(machine.cpu.pc) };
  }

  /** Replays one span between checkpoints after another, latest first, until one has a hit. */
  *reverseContinue(): Motion {
    const { machine, timeline } = this.debuggee;
    const origin = machine.tick;
    for (let end = origin; end > timeline.startTick;) {
      const start = timeline.checkpointBefore(end);
      timeline.restore(start);
      // A reset takes no time, so one at `end` may be in the checkpoint there already: go a little past it.
      const hit = yield* this.lastHit(Math.min(end + 1, origin), origin);
      if (hit) {
        yield* hit.showCause ? seekCause(this.debuggee, hit.tick) : timeline.seek(hit.tick);
        if (hit.showCause) this.debuggee.navigator.shownCause = { tick: machine.tick, effectTick: hit.tick };
        return hit;
      }
      this.refuge = start;
      end = start.tick;
      yield;
    }
    return yield* this.goTo(timeline.startTick, this.startOfHistory('entry'));
  }

  private *lastHit(end: number, origin: number): Motion<TimedHit | undefined> {
    const { machine, timeline, breakpoints } = this.debuggee;
    let last: TimedHit | undefined;
    if (breakpoints.isEmpty) return undefined;
    breakpoints.mode = 'search';
    while (machine.tick < end) {
      timeline.advance(end);
      const hit = breakpoints.takeHit();
      // The cause of a hit at the origin lies before it.
      if (hit && (hit.tick < origin || hit.showCause)) last = hit;
      yield;
    }
    breakpoints.mode = 'off';
    return last;
  }

  private startOfHistory(reason: Stop['reason']): Stop {
    const explanation =
      this.debuggee.timeline.startTick === 0
        ? 'This is the start of history: the moment of power-on.'
        : 'This is the start of history. What came before was dropped to keep within "historyMegabytes".';
    return { reason, description: 'Paused at the start of history', explanation };
  }
}
