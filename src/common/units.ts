const TIME_UNITS: Readonly<Record<string, number>> = { ns: -9, us: -6, µs: -6, μs: -6, ms: -3, s: 0 };
const FREQUENCY_UNITS: Readonly<Record<string, number>> = { hz: 0, khz: 3, mhz: 6 };

function parseQuantity(text: string, exponents: Readonly<Record<string, number>>): number | undefined {
  const match = /^(\d+(?:\.\d*)?|\.\d+)\s*([a-zµμ]+)$/.exec(text.trim().toLowerCase());
  if (!match || !Object.hasOwn(exponents, match[2])) return undefined;
  // Scaling in the text keeps 0.3ms the nearest number to 0.0003.
  return Number(`${match[1]}e${exponents[match[2]]}`);
}

/** Seconds from `250us`, `10ms` or `2s`. */
export function parseTime(text: string): number | undefined {
  return parseQuantity(text, TIME_UNITS);
}

/** Hertz from `50Hz`, `100kHz` or `40MHz`. */
export function parseFrequency(text: string): number | undefined {
  return parseQuantity(text, FREQUENCY_UNITS);
}

/** The seconds in a string that is known to be a time. */
export function secondsOf(time: string): number {
  return parseTime(time) as number;
}

/** The hertz in a string that is known to be a frequency. */
export function hertzOf(frequency: string): number {
  return parseFrequency(frequency) as number;
}

function formatQuantity(value: number, digits: number, units: readonly [string, number][]): string {
  const rounded = Number(value.toPrecision(digits));
  const [unit, scale] = units.find(([, factor]) => Math.abs(rounded) >= factor) ?? units[units.length - 1];
  return `${Number((rounded / scale).toPrecision(digits))} ${unit}`;
}

/** `1.638 ms`, to `digits` significant digits. */
export function formatTime(seconds: number, digits = 4): string {
  if (seconds === 0) return '0 s';
  return formatQuantity(seconds, digits, [
    ['s', 1],
    ['ms', 1e-3],
    ['µs', 1e-6],
    ['ns', 1e-9],
  ]);
}

/** `19.53 kHz`, to `digits` significant digits. */
export function formatFrequency(hertz: number, digits = 4): string {
  return formatQuantity(hertz, digits, [
    ['MHz', 1e6],
    ['kHz', 1e3],
    ['Hz', 1],
  ]);
}
