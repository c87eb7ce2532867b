import type { Debuggee } from '../debuggee';
import type { Motion } from '../stop';

/** One thing that the CPU did, and how matters stood just before it. */
export interface Unit {
  readonly tick: number;
  readonly pc: number;
  readonly task: number;
  readonly tasksSoFar: number;
  /** XSP has been loaded with another stack, so `depth` says nothing. */
  readonly isSwitching: boolean;
  readonly depth: number;
  /** `served` is an interrupt's entry or a DMA transfer. */
  readonly kind: 'instruction' | 'served' | 'wait';
  readonly entersHandler: boolean;
  readonly leavesHandler: boolean;
  /** It goes on with another task, at the point where that was interrupted. */
  readonly resumesInterrupted: boolean;
}

/** Looks for something in the past. */
export interface Visitor {
  /** Is shown units, latest first. Returns true when no earlier one can matter. */
  visit(unit: Unit): boolean;
  /** After a long run of units that began at `tick`: an earlier tick, if the units since then need not be shown. */
  skip?(tick: number, units: readonly Unit[]): Motion<number>;
}

const FIRST_WINDOW_STATES = 96;
const MOST_UNITS = 20_000;
const UNITS_PER_YIELD = 64;

/**
 * Shows the visitor the units that began before `endTick`, until it has seen enough. Machines only run forwards, so
 * this steps through ever larger windows of the past. It leaves the machine anywhere.
 */
export function* walkBack(debuggee: Debuggee, endTick: number, visitor: Visitor): Motion<void> {
  const { machine, timeline } = debuggee;
  let span = FIRST_WINDOW_STATES * machine.clock.ticksPerState;
  for (let end = endTick; end > timeline.startTick;) {
    yield* timeline.seek(Math.max(end - span, timeline.startTick));
    const start = machine.tick;
    // The caller will soon come back to somewhere in this window.
    timeline.checkpoint();
    const units = yield* record(debuggee, end);
    if (!units) {
      span = Math.ceil((end - machine.tick) / 2);
      continue;
    }
    if (units.findLast((unit) => visitor.visit(unit))) return;
    end = Math.min(end, start);
    if (units.length < MOST_UNITS / 4) span *= 4;
    else if (visitor.skip) end = yield* visitor.skip(end, units);
  }
}

/** Gives up if there are too many. */
function* record({ machine, timeline, tasks }: Debuggee, endTick: number): Motion<Unit[] | undefined> {
  const { cpu } = machine;
  const units: Unit[] = [];
  const seen = { entersHandler: false, leavesHandler: false, resumesInterrupted: false };
  const removers = [
    cpu.entered.listen(() => (seen.entersHandler = true)),
    cpu.returned.listen(() => (seen.leavesHandler = true)),
    tasks.resumed.listen(({ kind }) => (seen.resumesInterrupted = kind === 'interrupt')),
  ];
  try {
    while (machine.tick < endTick) {
      if (units.length === MOST_UNITS) return undefined;
      const { tick } = machine;
      const { pc } = cpu;
      const { depth } = cpu.calls;
      const { current: task, count: tasksSoFar } = tasks;
      const isSwitching = tasks.isAwayFrom(task);
      seen.entersHandler = seen.leavesHandler = seen.resumesInterrupted = false;
      timeline.step(endTick);
      if (machine.tick === tick) continue;
      units.push({ tick, pc, task, tasksSoFar, isSwitching, depth, kind: machine.lastUnit, ...seen });
      if (units.length % UNITS_PER_YIELD === 0) yield;
    }
    return units;
  } finally {
    removers.forEach((remove) => remove());
  }
}

/** Goes to the start of what the CPU was doing just before the tick. A wait has no start worth going to. */
export function* seekCause(debuggee: Debuggee, tick: number): Motion<void> {
  let target = tick;
  yield* walkBack(debuggee, tick, {
    visit(unit) {
      if (unit.kind !== 'wait') target = unit.tick;
      return true;
    },
  });
  yield* debuggee.timeline.seek(target);
}
