import { expect, test } from 'vitest';
import { formatDuty } from '../../src/views/common/duty';
import {
  forSession,
  remembering,
  withActiveRows,
  withinHistory,
  withRows,
  type State,
} from '../../src/views/waveforms/state';
import { formatInstant, timeAxis } from '../../src/views/waveforms/time-axis';
import { limitWindow, Scale, zoomed } from '../../src/views/waveforms/time-window';

const TICKS_PER_SECOND = 160e6;
const extent = { end: 600 * TICKS_PER_SECOND, ticksPerSecond: TICKS_PER_SECOND };

test.each([
  [0, '0 s'],
  [50e-9, '50 ns'],
  [102.4e-6, '102.4 µs'],
  [0.02, '20 ms'],
  [1.20465, '1.204 65 s'],
  [1234.00000005, '1234.000 000 05 s'],
])('%f seconds are written %s', (seconds, text) => expect(formatInstant(seconds)).toBe(text));

test.each([
  [0.301, '30.1%'],
  [0.5, '50.0%'],
  [0.000012, '0.0012%'],
  [0.9998, '99.980%'],
])('a duty of %f is written %s', (duty, text) => expect(formatDuty(duty)).toBe(text));

test('from minutes down to one state, the marks of the axis are short and all differ', () => {
  for (let span = extent.end; span >= 8; span /= 1.7) {
    const { marks } = timeAxis(new Scale({ from: 0.987654321 * extent.end, span }, 600), TICKS_PER_SECOND);
    const labels = marks.map(({ label }) => label);
    expect(labels.length).toBeGreaterThanOrEqual(3);
    expect(new Set(labels).size).toBe(labels.length);
    expect(Math.max(...labels.map(({ length }) => length))).toBeLessThanOrEqual(11);
  }
});

test('zooming keeps the tick under the pointer in place, and the window stays with the trace', () => {
  expect(zoomed({ from: 1000, span: 400 }, 0.5, 1100, extent)).toEqual({ from: 1050, span: 200 });
  expect(limitWindow({ from: -5, span: 400 }, extent).from).toBe(0);
  expect(limitWindow({ from: 2 * extent.end, span: 400 }, extent).from).toBe(extent.end - 200);
});

test('active signals get rows in their order, but not after being removed, nor in the next run unless chosen', () => {
  const active = (...names: string[]) => names.map((name) => ({ name, prominent: true }));
  let state: State = forSession([], { id: 'first', program: 'a.asm' });
  const apply = (change?: Partial<State>) => (state = { ...state, ...change }).rows;
  expect(apply(withActiveRows(state, active('UC0', 'HALT')))).toEqual(['UC0', 'HALT']);
  expect(apply(withActiveRows(state, active('PC1', 'UC0', 'HALT')))).toEqual(['PC1', 'UC0', 'HALT']);
  apply(withRows(state, ['PD2', 'PC1', 'UC0']));
  expect(apply(withActiveRows(state, active('PC1', 'UC0', 'HALT')))).toEqual(['PC1', 'UC0', 'PD2']);
  expect(forSession([state], { id: 'second', program: 'a.asm' })).toMatchObject({ rows: ['PD2'], dismissed: ['HALT'] });
  expect(forSession([state], { id: 'second', program: 'b.asm' })).toMatchObject({ rows: [], dismissed: [] });
});

test('rows and cursors are as they were after a look at another program', () => {
  const [first, second] = [
    { id: '1', program: 'a.asm' },
    { id: '2', program: 'b.asm' },
  ];
  let programs = remembering([], { ...forSession([], first), rows: ['PC1'], cursors: [8, 16] });
  programs = remembering(programs, { ...forSession(programs, second), rows: ['PF0'] });
  expect(forSession(programs, first)).toMatchObject({ rows: ['PC1'], cursors: [8, 16] });
  expect(forSession(programs, { ...first, id: '3' })).toMatchObject({ rows: ['PC1'], cursors: [null, null] });
});

test('a restart takes away a window and cursors that lie beyond the end of time', () => {
  const state: State = { ...forSession([], { id: '1', program: 'a.asm' }), from: 900, cursors: [50, 1000] };
  expect(withinHistory(state, 100)).toEqual({ from: null, cursors: [50, null] });
  expect(withinHistory(state, 1000)).toBeUndefined();
});
