import * as z from 'zod';
import { briefChecksSchema } from '../board-file/checks-schema';
import { parseInteger } from '../common/numbers';
import { ADDRESS_MASK } from '../isa/instruction';

export const speedSchema = z.union([z.number().positive(), z.literal('max')], {
  error: 'expected a factor of real time above 0, such as 1 or 0.01, or "max"',
});

export type { Speed } from '../debugger/pacer';

const ADDRESS_HELP = 'expected an address from 0 to 0xFFFFFF, such as "0xFF0000" or "0FF0000h"';

const addressSchema = z
  .union([z.string(), z.number()], { error: ADDRESS_HELP })
  .transform((value) => (typeof value === 'string' ? (parseInteger(value) ?? -1) : value))
  .refine((address) => Number.isInteger(address) && address >= 0 && address <= ADDRESS_MASK, ADDRESS_HELP);

/**
 * What a launch configuration may say. The extension's manifest is derived from it
 * (`z.toJSONSchema(launchSettingsSchema, { io: 'input' })`). Keys that editors add are ignored.
 */
export const launchSettingsSchema = z.object({
  program: z
    .string({ error: 'expected the path of a source file or an image' })
    .min(1, 'expected the path of a source file or an image')
    .describe('The firmware: an assembly source, or an image (Intel HEX, S-records, raw binary or an AS .p file).'),
  board: z
    .union([z.string(), z.record(z.string(), z.unknown())], { error: 'expected a path or a board object' })
    .optional()
    .describe('A board file, or the board itself. The default is board.json beside the program, if there is one.'),
  symbols: z
    .string()
    .optional()
    .describe("An image's symbols and lines. The default is a .map or .lst file beside the image."),
  base: addressSchema.optional().describe('The address of the first byte of a raw binary, such as "0xFF0000".'),
  includePaths: z.array(z.string()).default([]).describe('Folders in which to look for include files.'),
  defines: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()], { error: 'expected a number or a string' }))
    .default({})
    .describe('Symbols that are defined before the first line is assembled, such as { "DEBUG": 1 }.'),
  scenario: z
    .string()
    .optional()
    .describe('A scenario file whose steps drive the run. It gives the program, the board and their settings.'),
  test: z.string().optional().describe("The name of one of the scenario file's tests, if it has several."),
  cwd: z
    .string()
    .optional()
    .describe("The folder that relative paths in this configuration start from. The default is the adapter's own."),
  stopOnEntry: z.boolean().default(false).describe('Stop before the first instruction after reset.'),
  speed: speedSchema
    .default(1)
    .describe('How fast simulated time passes: a factor of real time (1, or 0.01 for slow motion), or "max".'),
  serialToConsole: z.boolean().default(true).describe('Also show what the serial channels send in the Debug Console.'),
  checks: briefChecksSchema
    .optional()
    .describe("Turns rules for firmware off, or gives them another severity. It wins over the board file's."),
  historyMegabytes: z
    .number()
    .min(1)
    .max(2048)
    .default(128)
    .describe('Memory for going back in time. With less, going far back is slower, and the oldest past is dropped.'),
});

export type LaunchSettings = z.output<typeof launchSettingsSchema>;
