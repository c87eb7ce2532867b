import * as z from 'zod';
import { INTERRUPT_SOURCES } from '../chip/interrupts';
import { ADDRESS_SPACE_SIZE } from '../chip/memory-map';
import { functionsOf, PIN_NAMES } from '../chip/pins';
import { lazily } from '../common/lazily';
import { formatAddress, hex } from '../common/numbers';
import { formatFrequency } from '../common/units';
import { DEFAULT_BOARD, type MemoryConfig } from '../emulator/board/config';
import { ANALOG_NAMES, pinNameOf, type WrittenSource } from '../emulator/board/sources';
import { checksSchema } from './checks-schema';
import { i2cSchema } from './i2c-schema';
import { sourceSchemaFor } from './source-schema';
import { frequencyText, integerValue } from './value-schemas';

export const INPUT_NAMES: readonly string[] = [...PIN_NAMES, ...ANALOG_NAMES];

/** Of memory, of wires, and of pins on a wire. Each is compared with all the others. */
const MAX_ENTRIES = 256;

function describeInput(name: string): string {
  if (ANALOG_NAMES.includes(name)) return `The voltage on analog input ${name} (pin ${pinNameOf(name)}).`;
  const functions = new Set(functionsOf(name).map((each) => each.name));
  return `What drives pin ${name}${functions.size > 0 ? ` (${[...functions].join(', ')})` : ''}.`;
}

function memorySchema(): z.ZodType<MemoryConfig> {
  const address = integerValue(0, ADDRESS_SPACE_SIZE - 1);
  return z.strictObject({
    type: z.enum(['ram', 'rom']).describe('Firmware can write only to RAM. An image may be loaded into either.'),
    start: address.describe('The first address.'),
    end: address.describe('The last address.'),
    chipSelect: z
      .literal([0, 1, 2, 3])
      .optional()
      .describe('Wires the memory to this CS pin. Without it the memory answers however the chip selects are set up.'),
  });
}

function inputsSchema(): z.ZodType<Partial<Record<string, WrittenSource>>> {
  return z.strictObject(
    Object.fromEntries(
      INPUT_NAMES.map((name) => [name, sourceSchemaFor(name).optional().describe(describeInput(name))]),
    ),
  );
}

function wiresSchema(): z.ZodType<string[][]> {
  const error = 'a wire is a list of at least two pins, such as ["PF0", "PF4"]';
  const wire = z.array(z.enum(INPUT_NAMES), { error }).min(2, error).max(MAX_ENTRIES);
  return z.array(wire).max(MAX_ENTRIES);
}

function vectorsSchema(): z.ZodType<Partial<Record<string, number>>> {
  return z.strictObject(
    Object.fromEntries(
      INTERRUPT_SOURCES.map(({ name, description, vector }) => [
        name,
        integerValue(0, ADDRESS_SPACE_SIZE - 1)
          .optional()
          .describe(`${description}. The offset of its vector from 0xFFFF00; ${hex(vector)} unless corrected.`),
      ]),
    ),
  );
}

/** The board file. It validates one, and the editor's JSON schema is generated from it. */
export const boardSchema = lazily(() =>
  z
    .strictObject({
      $schema: z.string().optional(),
      oscillator: frequencyText.optional().meta({
        description:
          'The clock at X1. The chip is specified for 4-40 MHz; firmware that starts the PLL needs 4-10 MHz.',
        default: formatFrequency(DEFAULT_BOARD.oscillatorHertz).replace(' ', ''),
      }),
      pllLockCycles: z
        .int()
        .min(1)
        .max(2 ** 24)
        .optional()
        .meta({
          description: 'How many cycles of the oscillator the PLL takes to lock. The default is a guess.',
          default: DEFAULT_BOARD.pllLockCycles,
        }),
      bootBus: z.literal([8, 16]).optional().meta({
        description: 'The width in bits of the bus that the chip boots from, as the AM pins set it.',
        default: DEFAULT_BOARD.bootBus,
      }),
      vref: z
        .number({ error: 'expected volts as a plain number from 0.5 to 5.5, such as 3.3' })
        .min(0.5)
        .max(5.5)
        .optional()
        .meta({ description: "The ADC's reference voltage, VREFH. VREFL is 0 V.", default: DEFAULT_BOARD.vref }),
      memory: z
        .array(memorySchema())
        .max(MAX_ENTRIES)
        .optional()
        .meta({
          description: 'External memory. This list replaces the default one.',
          default: DEFAULT_BOARD.memory.map(({ type, start, end }) => ({
            type,
            start: formatAddress(start),
            end: formatAddress(end),
          })),
        }),
      inputs: inputsSchema().optional().describe('What drives each pin and analog input.'),
      wires: wiresSchema().optional().describe('Each entry lists pins that are joined, such as ["PF0", "PF4"].'),
      i2c: i2cSchema().optional(),
      vectors: vectorsSchema().optional().describe('Corrects interrupt vectors that no datasheet page confirms.'),
      checks: checksSchema()
        .optional()
        .describe('Turns rules for firmware off, or gives them another severity. false turns them all off.'),
    })
    .meta({ title: 'TMP92CM22 board', description: 'The board around an emulated TMP92CM22. Every key is optional.' }),
);
