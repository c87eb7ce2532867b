import * as z from 'zod';
import { nearest } from '../common/nearest';
import { hex, parseInteger } from '../common/numbers';
import { parseFrequency, parseTime, secondsOf } from '../common/units';
import { MAX_SECONDS } from '../emulator/board/sources';

interface Quantity {
  readonly noun: string;
  readonly units: readonly string[];
  readonly examples: readonly string[];
  /** What the editor accepts. It reads only the JSON schema, so it cannot run `parse`. */
  readonly unitPattern: string;
  parse(text: string): number | undefined;
}

function whyNot(input: unknown, { noun, units, examples }: Quantity): string {
  const advice = `Write a number and a unit (${units.join(', ')}), such as "${examples[0]}".`;
  const text = typeof input === 'string' || typeof input === 'number' ? String(input).trim() : '';
  const [, sign, digits, unit] = /^(-?)(\d+(?:[.,]\d*)?|\.\d+)\s*(\p{L}*)$/u.exec(text) ?? [];
  if (digits === undefined) return `expected ${noun}. ${advice}`;
  if (sign) return `${noun} cannot be negative`;
  if (unit === '') return `${digits} needs a unit. ${advice}`;
  const match = nearest(unit, units) ?? units.find((each) => each.toLowerCase().startsWith(unit.toLowerCase()));
  if (!match) return `"${unit}" is not a unit of ${noun}. ${advice}`;
  const fault = match.toLowerCase() === unit.toLowerCase() ? `"${text}" has a decimal comma` : `unknown unit "${unit}"`;
  return `${fault}. Did you mean "${digits.replace(',', '.')}${match}"?`;
}

function quantityText(quantity: Quantity): z.ZodString {
  const error = (issue: { input?: unknown }): string => whyNot(issue.input, quantity);
  return z
    .string({ error })
    .refine((text) => Number.isFinite(quantity.parse(text)), { error, abort: true })
    .meta({
      pattern: `^\\s*(\\d+\\.?\\d*|\\.\\d+)\\s*${quantity.unitPattern}\\s*$`,
      patternErrorMessage: whyNot(undefined, quantity),
      examples: quantity.examples,
    });
}

/** A string that `parseTime` reads. */
export const timeText = quantityText({
  noun: 'a time',
  units: ['ms', 'us', 'ns', 's'],
  examples: ['10ms', '250us', '2s'],
  unitPattern: '[nNuUµμmM]?[sS]',
  parse: parseTime,
}).refine((text) => secondsOf(text) <= MAX_SECONDS, { error: 'a time can be at most 100 days', abort: true });

/** A string that `parseFrequency` reads as more than zero. */
export const frequencyText = quantityText({
  noun: 'a frequency',
  units: ['MHz', 'kHz', 'Hz'],
  examples: ['100kHz', '50Hz', '10MHz'],
  unitPattern: '[kKmM]?[hH][zZ]',
  parse: parseFrequency,
}).refine((text) => parseFrequency(text) !== 0, { error: 'a frequency must be more than zero', abort: true });

/** A whole number, written as `80`, `"0x50"` or `"50h"`. */
export function integerValue(min: number, max: number): z.ZodType<number> {
  const expected = `expected a whole number from ${hex(min)} to ${hex(max)}`;
  const pattern = '^\\s*(0[xX][0-9a-fA-F]+|[0-9][0-9a-fA-F]*[hH]|[0-9]+)\\s*$';
  // Not a union, whose fault takes three times the memory: a long list of bytes may have one in every entry.
  return z
    .unknown()
    .meta({ anyOf: [{ type: 'string', pattern }, { type: 'number' }] })
    .transform((input, context) => {
      const value = typeof input === 'string' ? parseInteger(input) : input;
      if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
      const message = typeof input === 'object' ? expected : `${expected}, not ${JSON.stringify(input)}`;
      context.issues.push({ code: 'custom', input, message });
      return z.NEVER;
    });
}
