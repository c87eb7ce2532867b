import { clamp } from '../../common/numbers';
import type { Columns } from '../../emulator/trace/columns';
import { latestDecoder, sliceFrames, type Decoder } from '../../emulator/trace/decoders/frames';
import type { Edges, LogicTrack } from '../../emulator/trace/logic-track';
import { measureBetween, measureLatest, type Measurement } from '../../emulator/trace/measure';
import type { SignalTrace } from '../../emulator/trace/signal-trace';
import type { TracedSignal } from '../../emulator/trace/signals';
import { functionOf } from './pin-function';
import { activeSignals } from './waveforms-activity';
import type { LogicRow, Row, Waveforms, WaveformsArguments } from './waveforms-protocol';
import { chooseWindow, type Moment } from './waveforms-window';

/** What the debugger knows that the trace does not. */
export interface Surroundings extends Pick<Moment, 'running' | 'paused'> {
  readonly history: Waveforms['history'];
}

interface Query extends Pick<Waveforms, 'present' | 'window' | 'history'> {
  readonly trace: SignalTrace;
  readonly asked: WaveformsArguments;
  readonly columns: Columns;
}

/** The part of the window's width that is sent beyond each side, so that panning has something to show at once. */
const MARGIN = 0.5;

/** Its cost follows the pixels and the rows, however many edges the window holds. */
export function queryWaveforms(
  trace: SignalTrace,
  asked: WaveformsArguments,
  { running, paused, history }: Surroundings,
): Omit<Waveforms, 'reversing'> {
  const { tick: present, clock } = trace.machine;
  const { ticksPerSecond, ticksPerState } = clock;
  const signals = [...new Set(asked.signals)].flatMap((name) => trace.find(name) ?? []);
  const window = chooseWindow(signals, asked, { present, running, paused, ticksPerSecond });
  const ticksPerColumn = window.span / asked.pixels;
  const margin = asked.from === undefined ? 0 : Math.ceil(MARGIN * asked.pixels);
  // Columns keep to a grid that starts at tick 0, or dense signals would shimmer as the window moves.
  // A triggered window keeps its own, for the same reason.
  const onGrid = (Math.floor(window.from / ticksPerColumn) - margin) * ticksPerColumn;
  const from = window.trigger === undefined ? onGrid : window.from;
  const columns = { from, ticksPerColumn, count: asked.pixels + 2 * margin + 1 };
  const query: Query = { trace, asked, present, window, history, columns };
  const rows = signals.map((signal) => rowOf(signal, query));
  return {
    ticksPerSecond,
    ticksPerState,
    present,
    history,
    window,
    columns,
    rows,
    active: activeSignals(trace),
  };
}

function rowOf(signal: TracedSignal, query: Query): Row {
  const { name, group, track } = signal;
  const { columns, history, asked, present, trace } = query;
  const { knownFrom, knownUntil } = track.log.held();
  const row = { name, group, knownFrom, knownUntil: Math.min(knownUntil, history.end) };
  const tick = clamp(asked.valuesAt ?? present, 0, history.end);
  switch (track.kind) {
    case 'logic': {
      const value = tick >= knownFrom && tick <= knownUntil ? track.edges().levelAt(tick) : undefined;
      return { ...row, value, ...logicOf(signal, track, query) };
    }
    case 'counter':
      return { ...row, kind: 'counter', value: track.valueAt(tick), ...track.slice(columns, history.end) };
    case 'analog': {
      const reading = { value: track.voltsAt(tick), code: track.codeAt(tick), vref: trace.machine.board.config.vref };
      const slice = track.slice(columns, history.end);
      const [lows, highs] = [slice.lows.map(toMillivolt), slice.highs.map(toMillivolt)];
      return { ...row, kind: 'analog', ...reading, ...slice, lows, highs };
    }
  }
}

function toMillivolt(volts: number): number {
  return Math.round(volts * 1000) / 1000;
}

function logicOf(
  { name, group, decoders = [] }: TracedSignal,
  track: LogicTrack,
  { trace, asked, columns, window, present, history }: Query,
): Omit<LogicRow, 'name' | 'group' | 'knownFrom' | 'knownUntil'> {
  const edges = track.edges();
  // The measurement follows the debugger: it leaves out the recorded future unless the window shows nothing else.
  const end = Math.min(window.from + window.span, present > window.from ? present : history.end);
  const marked = asked.measure && measureBetween(edges, Math.min(...asked.measure), Math.max(...asked.measure));
  const measurement = marked ?? measureWindow(edges, window.from, end);
  return {
    kind: 'logic',
    role: group === 'pin' ? functionOf(trace.machine, name) : undefined,
    ...edges.slice(columns),
    measurement: measurement && { ...measurement, marked: marked !== undefined },
    decoded: decodedOf(decoders, columns, history.end),
  };
}

function decodedOf(decoders: readonly Decoder[], columns: Columns, until: number): LogicRow['decoded'] {
  // Those of the recorded future count too, or the row would change its height on the way back.
  const used = decoders.filter(({ log }) => log.held().end > 0);
  if (used.length === 0) return undefined;
  const { protocol } = latestDecoder(used) ?? used[0];
  return { protocol, frames: used.flatMap((decoder) => sliceFrames(decoder.reader(until), columns)) };
}

/** One period of an uneven signal, such as HALT, says nothing of the rest, so there the mean is taken. */
function measureWindow(edges: Edges, from: number, to: number): Measurement | undefined {
  const latest = measureLatest(edges, from, to);
  return latest?.regular === false ? measureBetween(edges, from, to) : latest;
}
