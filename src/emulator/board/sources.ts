/**
 * What drives one input, spelt exactly as in a board file, so that the same JSON serves the file, scenarios, the
 * Inputs view and the debugger's log. Times (`"2ms"`) count from the moment the source is connected.
 * `null` leaves the input unconnected. A number is a level, or volts on AN0-AN7.
 */
export type Source = null | number | ClockSource | StepsSource | UartStimulus | GeneratorSource | FileSource;

export type WrittenSource = Exclude<Source, FileSource> | Omit<FileSource, 'samples'>;

export interface ClockSource {
  readonly clock: string;
  /** The part of each period that is high. It comes first. */
  readonly duty?: number;
}

export interface StepsSource {
  /** Before the first step the input is unconnected. */
  readonly steps: readonly (readonly [time: string, value: number])[];
  /** Starts over at this interval. */
  readonly repeat?: string;
}

export interface UartStimulus {
  readonly uart: string | readonly number[];
  readonly baud?: number;
  /** When the first start bit begins. */
  readonly at?: string;
  /** Data bits, parity and stop bits, as in `8N1`. */
  readonly format?: string;
  /** Idle time between frames. */
  readonly gap?: string;
}

export const GENERATOR_SHAPES = ['sine', 'triangle', 'square', 'ramp', 'noise'] as const;
export type GeneratorShape = (typeof GENERATOR_SHAPES)[number];

/** Exactly one shape is given, with its frequency. For noise that is how often a new value comes. */
export type GeneratorSource = Readonly<Partial<Record<GeneratorShape, string>>> & {
  readonly min?: number;
  readonly max?: number;
  /** Square only. */
  readonly duty?: number;
  /** Noise only. */
  readonly seed?: number;
};

export interface FileSource {
  /** As the user wrote it. */
  readonly file: string;
  /** Which column has the volts, by its title or its number from 1. */
  readonly column?: string | number;
  /** Whether the voltage moves in a straight line from row to row (the default), or holds until the next. */
  readonly interpolate?: boolean;
  readonly repeat?: string;
  /** The file's rows. Not part of the board file: loading fills it in, so that a replay never reads the disk. */
  readonly samples: Samples;
}

export interface Samples {
  /** Never falling. */
  readonly seconds: readonly number[];
  readonly volts: readonly number[];
}

export const ANALOG_NAMES: readonly string[] = [0, 1, 2, 3, 4, 5, 6, 7].map((channel) => `AN${channel}`);

/** Inputs may overshoot the ADC's range, but a value beyond this is a mistake of units. */
export const MAX_VOLTS = 50;

/** A hundred days. Not far beyond, a time in ticks is no longer an exact number. */
export const MAX_SECONDS = 100 * 24 * 3600;

/** The package pin behind an input's name: PG3 for AN3. */
export function pinNameOf(input: string): string {
  return ANALOG_NAMES.includes(input) ? input.replace('AN', 'PG') : input;
}

/** The shape and its frequency, if this is a generator. */
export function shapeOf(source: object): { shape: GeneratorShape; frequency: string } | undefined {
  const shape = GENERATOR_SHAPES.find((each) => each in source);
  return shape && { shape, frequency: (source as Record<GeneratorShape, string>)[shape] };
}

/** Whether a source, loaded or not, is a CSV file. */
export function namesFile<Given extends WrittenSource>(source: Given): source is Extract<Given, { file: string }> {
  return typeof source === 'object' && source !== null && 'file' in source;
}

/** A source as a board file holds it: without the rows that were loaded for it. */
export function writtenForm(source: Source): WrittenSource {
  if (!namesFile(source)) return source;
  return Object.fromEntries(Object.entries(source).filter(([key]) => key !== 'samples')) as WrittenSource;
}

/** A byte for each character, so that `\u00FF` can spell any byte; or UTF-8, if some character is beyond that. */
export function bytesOfText(text: string): number[] {
  return /[\u0100-\uffff]/.test(text)
    ? Array.from(new TextEncoder().encode(text))
    : Array.from(text, (character) => character.charCodeAt(0));
}
