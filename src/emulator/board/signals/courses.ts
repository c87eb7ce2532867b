import { hertzOf, secondsOf } from '../../../common/units';
import type { Level } from '../../pins';
import { uartSteps } from '../serial/uart-stimulus';
import { ANALOG_NAMES, shapeOf, type FileSource, type Source } from '../sources';
import { generator } from './generators';
import { LevelSteps, pulses, steadyLevel, type LevelCourse } from './levels';
import { Timeline } from './timeline';
import { steadyVoltage, VoltageTable, type Voltage } from './voltages';

/** A source that was connected to an input at some tick. */
export interface Connection {
  readonly name: string;
  readonly source: Source;
  readonly origin: number;
}

/** What a connection does to its pin from then on. Only a source on AN0-AN7 has a voltage. */
export interface Course {
  readonly levels: LevelCourse;
  readonly voltage?: Voltage;
}

export function courseOf({ name, source, origin }: Connection, ticksPerSecond: number, vref: number): Course {
  const channel = ANALOG_NAMES.indexOf(name);
  const periodOf = (frequency: string): number => ticksPerSecond / hertzOf(frequency);
  const timeline = (seconds: readonly number[], repeat?: string): Timeline => {
    const times = seconds.map((each) => each * ticksPerSecond);
    return new Timeline(times, origin, repeat === undefined ? Infinity : secondsOf(repeat) * ticksPerSecond);
  };
  // The datasheet leaves the switching point between its input limits open; the middle is taken.
  const analog = (voltage: Voltage): Course => ({ voltage, levels: voltage.levels(vref / 2) });
  const steps = (list: readonly (readonly [number, number])[], repeat?: string): Course => {
    const instants = timeline(
      list.map(([seconds]) => seconds),
      repeat,
    );
    const values = list.map(([, value]) => value);
    return channel < 0
      ? { levels: new LevelSteps(instants, values as Level[]) }
      : analog(new VoltageTable(instants, values, false));
  };

  if (source === null) return { levels: steadyLevel(undefined) };
  if (typeof source === 'number')
    return channel < 0 ? { levels: steadyLevel(source as Level) } : analog(steadyVoltage(source));
  if ('clock' in source) return { levels: pulses(origin, periodOf(source.clock), 0, source.duty ?? 0.5) };
  if ('uart' in source) return steps(uartSteps(source));
  if ('steps' in source)
    return steps(
      source.steps.map(([time, value]) => [secondsOf(time), value]),
      source.repeat,
    );
  if ('file' in source) {
    const { seconds, volts } = fromTimeZero(source);
    return analog(new VoltageTable(timeline(seconds, source.repeat), volts, source.interpolate ?? true));
  }
  const wave = shapeOf(source);
  if (!wave) throw new Error(`the source of ${name} was not checked`);
  const { min = 0, max = vref, duty = 0.5, seed = channel } = source;
  return analog(generator(wave.shape, { origin, period: periodOf(wave.frequency), min, max, duty, seed }));
}

/** A recording that starts late holds its first value until then. */
function fromTimeZero({ samples }: FileSource): FileSource['samples'] {
  const { seconds, volts } = samples;
  return seconds[0] > 0 ? { seconds: [0, ...seconds], volts: [volts[0], ...volts] } : samples;
}
