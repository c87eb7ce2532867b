import * as z from 'zod';
import { lazily } from '../common/lazily';
import { ANALOG_NAMES, MAX_VOLTS, type GeneratorShape, type WrittenSource } from '../emulator/board/sources';
import { uartStimulusSchema } from './uart-schema';
import { frequencyText, timeText } from './value-schemas';

const level = z.literal([0, 1], { error: 'a level is 0 or 1. Voltages go on AN0-AN7' });

const voltsError = `expected volts as a plain number from -${MAX_VOLTS} to ${MAX_VOLTS}, such as 1.65`;
const volts = z.number({ error: voltsError }).min(-MAX_VOLTS).max(MAX_VOLTS);

const duty = z
  .number({ error: 'a duty is a fraction from 0 to 1: write 0.25 for 25%' })
  .min(0)
  .max(1)
  .optional()
  .describe('The part of each period that is high, from 0 to 1. It comes first. The default is 0.5.');

const repeat = timeText.optional().describe('Starts over at this interval.');

function steps(value: z.ZodType<number>, noun: string): z.ZodType<WrittenSource> {
  const step = z.tuple([timeText, value], { error: `a step is a time and a ${noun}, such as ["1ms", 1]` });
  return z.strictObject({
    steps: z
      .array(step)
      .min(1, 'there must be at least one step')
      .describe(`Pairs of a time and a ${noun}, in order of time. The input is unconnected before the first.`),
    repeat,
  });
}

function generator(shape: GeneratorShape, description: string, more: z.ZodRawShape = {}): z.ZodType<WrittenSource> {
  return z.strictObject({
    [shape]: frequencyText.describe(description),
    min: volts.optional().describe('The lowest voltage. The default is 0.'),
    max: volts.optional().describe('The highest voltage. The default is vref.'),
    ...more,
  });
}

function clock(): z.ZodType<WrittenSource> {
  return z.strictObject({ clock: frequencyText.describe('A clock of this frequency. It starts high.'), duty });
}

function file(): z.ZodType<WrittenSource> {
  return z.strictObject({
    file: z.string().min(1, 'name a CSV file').describe('A CSV file of seconds and volts, relative to the board file.'),
    column: z
      .union([z.string(), z.int().min(1)], { error: "expected a column's title, or its number from 1" })
      .optional()
      .describe('Which column has the volts: its title, or its number from 1.'),
    interpolate: z
      .boolean()
      .optional()
      .describe('true (the default) joins the rows by straight lines; false holds each until the next.'),
    repeat,
  });
}

const digitalSourceSchema = lazily(() =>
  z
    .union([level, clock(), steps(level, 'level'), uartStimulusSchema(), z.null()], {
      error: 'expected 0, 1, or an object with "clock", "steps" or "uart". Voltages go on AN0-AN7',
    })
    .meta({
      id: 'digitalSource',
      defaultSnippets: [
        { label: 'clock', body: { clock: '${1:100kHz}', duty: 0.5 } },
        { label: 'steps', bodyText: '{ "steps": [["0ms", 0], ["${1:1ms}", 1]] }' },
        { label: 'uart', body: { uart: '${1:hello}', baud: 9600, at: '${2:2ms}' } },
      ],
    }),
);

const analogSourceSchema = lazily(() =>
  z
    .union(
      [
        volts,
        steps(volts, 'voltage'),
        generator('sine', 'A sine wave of this frequency. It starts halfway up, rising.'),
        generator('triangle', 'A triangle wave of this frequency. It starts at min.'),
        generator('square', 'A square wave of this frequency. It starts at max.', { duty }),
        generator('ramp', 'A sawtooth of this frequency. It rises from min to max, then drops.'),
        generator('noise', 'Evenly distributed noise, with a new value at this rate. It is the same in every run.', {
          seed: z.int32().optional().describe('Picks another sequence. Each channel has its own by default.'),
        }),
        file(),
        z.null(),
      ],
      {
        error:
          'expected volts as a plain number, or an object with "steps", "sine", "triangle", "square", "ramp", "noise" or "file"',
      },
    )
    .meta({
      id: 'analogSource',
      defaultSnippets: [
        { label: 'sine', body: { sine: '${1:50Hz}', min: 0, max: 3.3 } },
        { label: 'steps', bodyText: '{ "steps": [["0ms", 0], ["${1:1ms}", ${2:3.3}]] }' },
        { label: 'file', body: { file: '${1:sensor.csv}' } },
      ],
    }),
);

export function sourceSchemaFor(input: string): z.ZodType<WrittenSource> {
  return ANALOG_NAMES.includes(input) ? analogSourceSchema() : digitalSourceSchema();
}
