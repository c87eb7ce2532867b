import type { Machine } from '../../emulator/machine';
import type { Motion } from '../stop';
import type { Timeline } from './timeline';

/** Calls back at some kind of event. Returns how to stop. */
export type Watch = (happened: () => void) => () => void;

/** An unbroken time that the CPU spends in something, such as a handler. Its start can be found without stepping. */
export interface Stay {
  /** Whether the machine is in such a stay now. */
  holds(): boolean;
  /** Tells wherever one may end or begin. Without it, `holds` must never go from true to false. */
  readonly watchBreaks?: Watch;
}

/** The earliest tick from which the stay is known to last until `endTick`. It leaves the machine anywhere. */
export function* startOf(machine: Machine, timeline: Timeline, stay: Stay, endTick: number): Motion<number> {
  for (let end = endTick; end > timeline.startTick;) {
    const checkpoint = timeline.checkpointBefore(end);
    timeline.restore(checkpoint);
    const held = stay.holds();
    const broken = stay.watchBreaks && (yield* findEvent(machine, timeline, stay.watchBreaks, end, 'last'));
    if (broken !== undefined || !held) return yield* bisect(machine, timeline, stay, broken ?? checkpoint.tick, end);
    end = checkpoint.tick;
    yield;
  }
  return timeline.startTick;
}

/** Replays from here towards `endTick` at full speed. Gives the boundary at which the event stopped it. */
export function* findEvent(
  machine: Machine,
  timeline: Timeline,
  watch: Watch,
  endTick: number,
  which: 'first' | 'last',
): Motion<number | undefined> {
  let found: number | undefined;
  let happened = false;
  const stopWatching = watch(() => {
    happened = true;
    machine.requestStop();
  });
  try {
    while (machine.tick < endTick && (which === 'last' || found === undefined)) {
      timeline.advance(endTick);
      if (happened) found = machine.tick;
      happened = false;
      yield;
    }
    return found;
  } finally {
    stopWatching();
  }
}

/** The first boundary in a span with no break at which the stay holds; or else the span's end. */
function* bisect(machine: Machine, timeline: Timeline, stay: Stay, from: number, to: number): Motion<number> {
  let first = to;
  for (let [low, high, tick] = [from, to, from]; low < high; tick = Math.floor((low + high) / 2)) {
    yield* timeline.seek(tick);
    if (stay.holds()) {
      [high, first] = [tick, machine.tick];
    } else {
      low = machine.tick + 1;
      // Every later try starts from here.
      timeline.checkpoint();
    }
  }
  return first;
}
