import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { HeldRecords } from '../../src/emulator/trace/held-records';
import { LogBudget } from '../../src/emulator/trace/log-budget';
import { LogicTrack } from '../../src/emulator/trace/logic-track';
import { measureBetween, measureLatest } from '../../src/emulator/trace/measure';

function trackOf(ticks: Iterable<number>, budget = new LogBudget(Infinity)) {
  const track = new LogicTrack(0, budget);
  for (const tick of ticks) track.set(tick, track.level ? 0 : 1);
  return track;
}

function* pulses(count: number, period: number, high: number, start = 0) {
  for (let pulse = 0; pulse < count; pulse++) yield* [start + pulse * period, start + pulse * period + high];
}

function heldTicks(track: LogicTrack) {
  const records = track.log.held();
  return Array.from({ length: records.end - records.first }, (_, index) => records.tick(records.first + index));
}

test('a slice accounts for every edge in its columns, with one entry for each column that has any', () => {
  const gaps = fc.array(fc.oneof(fc.nat(3), fc.nat(3000)), { maxLength: 300 });
  const columns = fc.record({
    from: fc.integer({ min: -4000, max: 80_000 }).map((quarters) => quarters / 4),
    ticksPerColumn: fc.constantFrom(0.125, 1, 2.5, 64, 1000),
    count: fc.integer({ min: 1, max: 200 }),
  });
  const property = fc.property(gaps, columns, (steps, { from, ticksPerColumn, count }) => {
    let now = 0;
    const ticks = steps.map((step) => (now += step));
    const inColumn = (column: number) => ticks.filter((tick) => Math.floor((tick - from) / ticksPerColumn) === column);
    const busy = Array.from({ length: count }, (_, column) => inColumn(column)).filter((edges) => edges.length > 0);
    expect(trackOf(ticks).edges().slice({ from, ticksPerColumn, count })).toEqual({
      level: ticks.filter((tick) => tick < from).length % 2,
      ticks: busy.map((edges) => edges[0]),
      counts: busy.map((edges) => edges.length),
    });
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test('a glitch of one state shows in a window of ten minutes', () => {
  const ticksPerSecond = 160e6;
  const glitch = 345 * ticksPerSecond;
  const columns = { from: 0, ticksPerColumn: (600 * ticksPerSecond) / 500, count: 500 };
  const edges = trackOf([glitch, glitch + 8]).edges();
  expect(edges.slice(columns)).toEqual({ level: 0, ticks: [glitch], counts: [2] });
});

test('a slice of 400,000 edges reads a few dozen records for each column', () => {
  const edges = trackOf(pulses(200_000, 100, 30)).edges();
  const reads = vi.spyOn(HeldRecords.prototype, 'field');
  const { counts } = edges.slice({ from: 0, ticksPerColumn: 200_000, count: 100 });
  const { length } = reads.mock.calls;
  reads.mockRestore();
  expect(counts).toEqual(new Array(100).fill(4000));
  expect(length).toBeGreaterThan(100);
  expect(length).toBeLessThan(100 * 40);
});

test('when memory runs out the busy signal loses its oldest edges, and a quiet one loses none', () => {
  const budget = new LogBudget(100_000);
  const quiet = trackOf([5, 10], budget);
  const busy = trackOf(pulses(50_000, 10, 3), budget);
  expect(budget.usedBytes).toBeLessThanOrEqual(100_000);
  expect(heldTicks(quiet)).toEqual([5, 10]);
  const held = heldTicks(busy);
  expect(held.length).toBeGreaterThan(8000);
  expect(held).toEqual([...pulses(50_000, 10, 3)].slice(-held.length));
  expect(busy.log.held().knownFrom).toBe(held[0]);
});

test('whatever is run, restored and discarded, the track holds a true and unbroken piece of its timeline', () => {
  const action = fc.oneof(
    fc.record({ run: fc.oneof(fc.nat(5), fc.nat(7000), fc.constant(2048)) }),
    fc.record({ restore: fc.nat() }),
    fc.record({ diverge: fc.integer({ min: 1, max: 9 }) }),
  );
  const property = fc.property(fc.array(action, { minLength: 10, maxLength: 30 }), (actions) => {
    const budget = new LogBudget(4 * 16_384);
    const track = new LogicTrack(0, budget);
    let [timeline, marks, gap, position] = [[] as number[], [track.log.save()], 1, 0];
    for (const step of actions) {
      if ('run' in step) {
        for (const end = position + step.run; position < end; position++) {
          timeline[position] ??= (timeline.at(-1) ?? 0) + gap;
          track.set(timeline[position], position % 2 ? 0 : 1);
        }
        marks.push(track.log.save());
      } else if ('restore' in step) {
        const mark = marks[step.restore % marks.length];
        track.log.restore(mark);
        position = mark.count;
      } else {
        track.log.discardFuture();
        [timeline, marks, gap] = [timeline.slice(0, position), marks.filter((m) => m.count <= position), step.diverge];
      }
      const { first, end, knownUntil } = track.log.held();
      expect(heldTicks(track).join()).toBe(timeline.slice(first, end).join());
      expect(first < position || position === 0).toBe(true);
      expect(end).toBeGreaterThanOrEqual(position);
      expect(knownUntil === Infinity).toBe(end === timeline.length);
      expect(track.level).toBe(position % 2);
      expect(budget.usedBytes).toBeLessThanOrEqual(4 * 16_384);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 60 });
});

test('a look at a far older snapshot does not cost the recent edges', () => {
  const track = trackOf(pulses(10, 10, 3), new LogBudget(8 * 16_384));
  const old = track.log.save();
  for (const tick of pulses(50_000, 10, 3, 100)) track.set(tick, track.level ? 0 : 1);
  const recent = track.log.save();
  track.log.restore(old);
  expect(heldTicks(track)).toEqual([93]);
  track.log.restore(recent);
  expect(heldTicks(track).length).toBeGreaterThan(5 * 2048);
});

test('the latest measurement shows a change of duty at once, and the same frequency', () => {
  const edges = trackOf([...pulses(1000, 200, 50), ...pulses(3, 200, 150, 200_000)]).edges();
  expect(measureLatest(edges, 0, 300_000)).toMatchObject({ period: 200, duty: 0.75, regular: true });
});

test('between two ticks the mean of the whole periods is measured', () => {
  const edges = trackOf([...pulses(10, 200, 50), ...pulses(11, 200, 150, 2000)]).edges();
  expect(measureBetween(edges, 0, 4000)).toMatchObject({ period: 200, duty: 0.5, periods: 20, regular: true });
});

test('uneven periods are called irregular, and less than a period is not measured', () => {
  const edges = trackOf([0, 10, 20, 50, 60, 100, 170, 180]).edges();
  expect(measureLatest(edges, 0, 200)?.regular).toBe(false);
  expect(measureLatest(edges, 0, 15)).toBeUndefined();
});
