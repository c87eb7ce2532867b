import * as z from 'zod';
import { launchSettingsSchema } from '../../adapter/launch-settings';

export const TASK_TYPE = 'tlcs900';

const { includePaths, defines } = launchSettingsSchema.shape;

/** What a build task may say in tasks.json. */
export const buildDefinitionSchema = z.object({
  program: z.string().describe('The source file to assemble.'),
  output: z
    .string()
    .optional()
    .describe('The image to write: .hex, .s24, .srec, .mot or .bin. The default is a .hex beside the source.'),
  includePaths: includePaths.unwrap().optional().describe('Folders in which to look for include files.'),
  defines: defines
    .unwrap()
    .optional()
    .describe('Symbols that are defined before the first line is assembled, such as { "DEBUG": 1 }.'),
  listing: z.string().optional().describe('A listing to write.'),
  map: z.string().optional().describe('A map of symbols and lines to write.'),
});
