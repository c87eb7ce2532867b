// A source, to and from what its controls show.
import type { SourceJson } from '../../adapter/views/inputs-protocol';
import { formatFrequency, parseFrequency } from '../../common/units';
import { GENERATOR_SHAPES, type GeneratorShape } from '../../emulator/board/sources';

export type SourceObject = Exclude<SourceJson, null | number>;

/** `steps` and `uart` can only be written in a board file. */
const OBJECT_KINDS = [...GENERATOR_SHAPES, 'clock', 'file', 'steps', 'uart'] as const;
export type SourceKind = 'open' | 'constant' | (typeof OBJECT_KINDS)[number];

const FIRST_FREQUENCY = '1Hz';
const FIRST_NOISE_RATE = '100Hz';

export function isObject(source: SourceJson): source is SourceObject {
  return typeof source === 'object' && source !== null;
}

export function kindOf(source: SourceJson): SourceKind {
  if (!isObject(source)) return source === null ? 'open' : 'constant';
  return OBJECT_KINDS.find((kind) => kind in source) ?? 'steps';
}

export function isShape(kind: SourceKind): kind is GeneratorShape {
  return GENERATOR_SHAPES.some((shape) => shape === kind);
}

/** A generator of another shape keeps the frequency and the range. */
export function withShape(source: SourceJson, shape: GeneratorShape, vref: number): SourceObject {
  const kind = kindOf(source);
  const old: SourceObject = isObject(source) && isShape(kind) ? source : {};
  const first = shape === 'noise' ? FIRST_NOISE_RATE : FIRST_FREQUENCY;
  const frequency = kind === 'noise' || shape === 'noise' ? first : (old[kind] ?? first);
  return { [shape]: frequency, min: old.min ?? 0, max: old.max ?? vref };
}

/** Undefined leaves the key out. */
export function withKey(source: SourceObject, key: string, value: unknown): SourceObject {
  return Object.fromEntries(Object.entries({ ...source, [key]: value }).filter(([, each]) => each !== undefined));
}

/** A number with a decimal point or comma, and perhaps its unit. */
export function parseNumber(text: string, unit: string): number {
  const bare = text.toUpperCase().endsWith(unit.toUpperCase()) ? text.slice(0, -unit.length).trim() : text;
  if (/^[-+]?(\d+[.,]?\d*|[.,]\d+)$/.test(bare)) return Number(bare.replace(',', '.'));
  throw new Error(`"${text}" is not a number of ${unit}. Type one such as 1.5.`);
}

export function parseDuty(text: string): number {
  const percent = parseNumber(text, '%');
  if (percent < 0 || percent > 100) throw new Error(`A duty is from 0 to 100%, not ${text}.`);
  return Number((percent / 100).toPrecision(12));
}

export function showDuty(duty: unknown): string {
  return String(Number((100 * Number(duty)).toFixed(4)));
}

/** As a board file spells it. `50` and `2k` need no "Hz". */
export function spellFrequency(text: string): string {
  const spelt = text.replace(/\s+/g, '').replace(/(?<=^[\d.]+[kM]?)$/i, 'Hz');
  if (parseFrequency(spelt)) return spelt;
  throw new Error(`"${text}" is not a frequency. Type one such as 50Hz, 2.5kHz or 1MHz.`);
}

export function showFrequency(spelt: unknown): string {
  return formatFrequency(parseFrequency(String(spelt)) ?? 0, 9);
}
