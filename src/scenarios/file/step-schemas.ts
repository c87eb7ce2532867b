// The steps of a scenario, as they are written.
import * as z from 'zod';
import { frequencyText, integerValue, timeText } from '../../board-file/value-schemas';
import { PIN_NAMES } from '../../chip/pins';
import { lazily } from '../../common/lazily';
import { MAX_CHARACTER } from '../../emulator/board/config';
import { MAX_CELSIUS, MIN_CELSIUS } from '../../emulator/board/i2c/config';

const limits = {
  within: timeText.optional().describe('The step fails if it takes longer than this, in simulated time.'),
  notBefore: timeText.optional().describe('The step fails if it ends sooner than this.'),
};

const FRACTION = /^\s*(\d+(\.\d*)?|\.\d+)\s*(%\s*)?$/;

/** A fraction, written as `0.25` or `25%`. */
function fraction(noun: string, example: string): z.ZodType<number, string | number> {
  const error = `${noun} is a percentage up to 100, such as ${example}, or a fraction up to 1`;
  return z
    .union([z.string().regex(FRACTION, error), z.number()], { error })
    .transform((value) => (typeof value === 'string' ? parseFloat(value) / (value.includes('%') ? 100 : 1) : value))
    .refine((value) => value >= 0 && value <= 1, error);
}

const expression = z.string().min(1, 'this is empty');
const address = z.union([expression, z.int()], { error: 'expected a label or an address' });
const value = z.union([z.number(), z.boolean(), z.string()]);
const valueOrList = z.union([value, z.array(value).min(1, 'the list is empty')], {
  error: 'expected a number, an expression, text or a list of numbers',
});

function namesAnd<Value extends z.ZodType>(values: Value, example: string): z.ZodRecord<z.ZodString, Value> {
  const error = `expected names with their values, such as ${example}`;
  return z.record(z.string(), values, { error }).refine((record) => Object.keys(record).length > 0, error);
}

const conditions = z.union([expression, z.array(expression).min(1), namesAnd(valueOrList, '{ WA: 5 }')], {
  error: 'expected an expression such as WA == 5, a list of them, or names with their values such as { WA: 5 }',
});
const thenExpect = conditions.optional().describe('What must hold when the step has ended.');

const settings = namesAnd(z.unknown(), '{ WA: 5 } or { PA0: 1 }');

const channel = z
  .union([z.literal([0, 1]), z.enum(['SIO0', 'SIO1', 'sio0', 'sio1'])], { error: 'the channels are 0 and 1' })
  .transform((name) => Number(String(name).at(-1)) as 0 | 1)
  .optional()
  .describe('The serial channel: 0 (the default) or 1.');

const serialError = 'expected text such as "ok\\r\\n", or a list of bytes such as [0x01, 0xFF]';
const serialData = z.union(
  [z.string().min(1, serialError), z.array(integerValue(0, MAX_CHARACTER)).min(1, serialError)],
  {
    error: serialError,
  },
);

/** Each step is known by one key. */
export const stepSchemas = lazily(() => ({
  wait: z.strictObject({
    wait: timeText.describe('Lets this much simulated time pass.'),
    expect: thenExpect,
  }),
  runTo: z.strictObject({
    runTo: address.describe('Runs until the instruction at this label or address is about to execute.'),
    ...limits,
    expect: thenExpect,
  }),
  call: z.strictObject({
    call: address.describe('Calls the routine at this label or address, and runs until it returns.'),
    with: settings.optional().describe('Registers and variables to set before the call.'),
    ...limits,
    expect: thenExpect,
  }),
  waitUntil: z.strictObject({
    waitUntil: conditions.describe('Runs until an expression is true, or until names have these values.'),
    ...limits,
  }),
  set: z.strictObject({
    set: settings.describe('Sets pins, voltages (AN0-AN7), registers, variables or memory.'),
  }),
  setTemperature: z.strictObject({
    setTemperature: z.number().min(MIN_CELSIUS).max(MAX_CELSIUS).describe("Sets an I2C sensor's reading, in °C."),
    address: integerValue(0, 0x7f).optional().describe('Which sensor, if the board has several.'),
  }),
  send: z.strictObject({
    send: serialData.describe('Types text or bytes into a serial channel. The step itself takes no time.'),
    channel,
  }),
  expectSerial: z.strictObject({
    expectSerial: serialData.describe('Runs until a serial channel has sent this text or these bytes.'),
    channel,
    exact: z.boolean().optional().describe('Nothing else may come between the previous match and this one.'),
    ...limits,
  }),
  expectPin: z.strictObject({
    expectPin: z
      .enum(PIN_NAMES, {
        error: `expected a pin's name, with "level", "frequency" or "duty" on the next line. Or write "expect: { PF7: 1 }"`,
      })
      .describe('Checks the level of this pin, or measures its frequency and duty.'),
    level: z
      .literal([0, 1, 'low', 'high'], { error: 'a level is 0, 1, low or high' })
      .optional()
      .describe('The level that it must have now, or with "within", reach in that time.'),
    frequency: frequencyText.optional().describe('The frequency that it must have.'),
    duty: fraction('a duty', '25%').optional().describe('The part of each period for which it must be high.'),
    tolerance: fraction('a tolerance', '2%')
      .optional()
      .describe('How far off they may be: a part of the frequency, and points of duty. The default is 1%.'),
    periods: z.int().min(1).optional().describe('How many whole periods to average. The default is 4.'),
    ...limits,
  }),
  expectNoFindings: z.strictObject({
    expectNoFindings: z
      .literal([true, null], { error: 'expected true' })
      .describe('Fails if the firmware has drawn a warning or an error from the checks since power-on.'),
  }),
  expect: z.strictObject({
    expect: conditions.describe('An expression that must be true now, a list of them, or names with their values.'),
    ...limits,
  }),
}));

type StepSchemas = ReturnType<typeof stepSchemas>;

export type StepName = keyof StepSchemas;
export type StepOf<Name extends StepName> = z.output<StepSchemas[Name]>;
export type Conditions = z.output<typeof conditions>;
export type WrittenValue = z.output<typeof valueOrList>;
export type Limits = Partial<Record<keyof typeof limits, string>>;

/** `expect` is last, since other steps may have that key too. */
export function stepNames(): StepName[] {
  return Object.keys(stepSchemas()) as StepName[];
}

/** For the editor's completion. A file's steps are checked one by one, against the schema that their key names. */
export function anyStepSchema(): z.ZodType {
  return z.union([...Object.values(stepSchemas()), z.literal('expectNoFindings')]).meta({ id: 'step' });
}
