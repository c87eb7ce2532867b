import { hertzOf, secondsOf } from '../../common/units';
import { ANALOG_NAMES, shapeOf, type Source } from '../../emulator/board/sources';
import type { AnalogTrack } from '../../emulator/trace/analog-track';
import type { SignalTrace } from '../../emulator/trace/signal-trace';
import type { Channel, Plot } from './inputs-protocol';
import { sourceJson } from './inputs-sources';

const COLUMNS = 64;
const HISTORY_SECONDS = 5;
const PERIODS_SHOWN = 2;
const NOISE_VALUES_SHOWN = 32;
/** A marker that crosses the plot in less time than this only flickers. */
const FASTEST_SWEEP_SECONDS = 0.4;

export function channelStates(trace: SignalTrace, running: boolean): Channel[] {
  const { board, adc } = trace.machine;
  return ANALOG_NAMES.map((name, channel) => {
    const code = adc.latestCode(channel);
    const sweep = sweepOf(board.sourceOf(name));
    return {
      name,
      source: sourceJson(board, name),
      volts: board.analog.volts(channel),
      code,
      plot: sweep ? preview(trace, channel, sweep, running) : history(trace, name),
      inUse: code !== undefined || board.analog.isDriven(channel),
    };
  });
}

interface Sweep {
  readonly seconds: number;
  readonly repeats: boolean;
}

/** The span that shows a source's shape, if it has one. */
function sweepOf(source: Source): Sweep | undefined {
  if (typeof source !== 'object' || source === null) return undefined;
  const wave = shapeOf(source);
  if (wave) {
    const periods = wave.shape === 'noise' ? NOISE_VALUES_SHOWN : PERIODS_SHOWN;
    return { seconds: periods / hertzOf(wave.frequency), repeats: true };
  }
  if (!('file' in source || 'steps' in source)) return undefined;
  if (source.repeat !== undefined) return { seconds: secondsOf(source.repeat), repeats: true };
  const last = 'file' in source ? source.samples.seconds.at(-1)! : secondsOf(source.steps.at(-1)![0]);
  // A little more, so that the last value shows.
  return last > 0 ? { seconds: last * (1 + 2 / COLUMNS), repeats: false } : undefined;
}

/** A source's own shape, future included, so that it shows as soon as it is chosen. */
function preview({ machine }: SignalTrace, channel: number, { seconds, repeats }: Sweep, running: boolean): Plot {
  const { board, clock, tick } = machine;
  const span = seconds * clock.ticksPerSecond;
  const origin = board.connectedAt(ANALOG_NAMES[channel]);
  const from = repeats ? origin + Math.floor((tick - origin) / span) * span : origin;
  const course = board.analog.course(channel);
  const edge = (column: number): number => Math.round(from + (column * span) / COLUMNS);
  const columns = Array.from({ length: COLUMNS }, (_, column) => course.extremes(edge(column), edge(column + 1)));
  const flickers = running && repeats && seconds < FASTEST_SWEEP_SECONDS;
  return {
    lows: columns.map(([low]) => low),
    highs: columns.map(([, high]) => high),
    seconds,
    present: flickers ? undefined : Math.min(1, (tick - from) / span),
  };
}

/** What a slider or a wire has done lately. */
function history(trace: SignalTrace, name: string): Plot {
  const { clock, tick, board } = trace.machine;
  const span = Math.min(tick, clock.ticksOf(HISTORY_SECONDS));
  const track = trace.find(name)?.track as AnalogTrack;
  const columns = { from: tick - span, ticksPerColumn: span / COLUMNS, count: COLUMNS };
  const { lows, highs } = span > 0 ? track.slice(columns, tick) : { lows: [], highs: [] };
  const volts = [board.analog.volts(ANALOG_NAMES.indexOf(name))];
  const seconds = span / clock.ticksPerSecond;
  return lows.length > 0 ? { lows, highs, seconds, present: 1 } : { lows: volts, highs: volts, seconds, present: 1 };
}
