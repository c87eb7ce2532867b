import * as z from 'zod';
import { boardSchema } from '../../board-file/board-schema';
import { integerValue, timeText } from '../../board-file/value-schemas';
import { ADDRESS_SPACE_SIZE } from '../../chip/memory-map';
import { lazily } from '../../common/lazily';
import { anyStepSchema } from './step-schemas';

export const DEFAULT_TIMEOUT = '1s';

function path(noun: string): z.ZodString {
  const error = `expected the path of ${noun}`;
  return z.string({ error }).min(1, error);
}

const name = z.string({ error: 'expected a name' }).trim().min(1, 'the name is empty');
const description = z.string().optional().describe('A note for the reader.');

/** A test may replace any of these. */
const settings = lazily(() => ({
  program: path('a source file or an image')
    .optional()
    .describe('The firmware: a source or an image. Paths are relative to this file.'),
  board: z
    .union([path('a board file'), boardSchema().meta({ id: 'board' })], { error: 'expected a path or a board' })
    .optional()
    .describe('A board file, or the board itself. The default is board.json beside the program, if there is one.'),
  defines: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()], { error: 'expected a number or text' }), {
      error: 'expected names with their values, such as { DEBUG: 1 }',
    })
    .optional()
    .describe('Symbols that are defined before the first line is assembled.'),
  includePaths: z.array(path('a folder')).optional().describe('Folders in which to look for include files.'),
  symbols: path('a map or a listing')
    .optional()
    .describe("An image's symbols and lines. The default is a .map or .lst file beside the image."),
  base: integerValue(0, ADDRESS_SPACE_SIZE - 1)
    .optional()
    .describe('The address of the first byte of a raw binary.'),
  timeout: timeText.optional().meta({
    description: 'The limit, in simulated time, of each step that waits and has no "within".',
    default: DEFAULT_TIMEOUT,
  }),
}));

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the type is the schema itself
function schemaWith<Step extends z.ZodType>(step: Step) {
  const error = 'expected a list of steps, each on a line that starts with "- "';
  const steps = z.array(step, { error }).min(1, error);
  const test = z.strictObject(
    {
      name: name.describe('What the test shows.'),
      description,
      ...settings(),
      steps: steps.describe('What to do and to expect, in order.'),
    },
    { error: (issue) => (issue.code === 'invalid_type' ? 'a test has a "name" and "steps"' : undefined) },
  );
  const testsError = 'expected a list of tests, each with a "name" and "steps"';
  return z
    .strictObject({
      $schema: z.string().optional(),
      name: name.optional().describe("What the scenario shows. The default is the file's name."),
      description,
      ...settings(),
      setup: steps.optional().describe('Steps that come first in every test.'),
      steps: steps.optional().describe('What to do and to expect, in order, from power-on.'),
      tests: z
        .array(test, { error: testsError })
        .min(1, testsError)
        .optional()
        .describe('Several tests instead of one list of steps. Each starts from power-on.'),
    })
    .meta({ title: 'TLCS-900 scenario', description: 'A test of firmware on the emulated TMP92CM22.' });
}

/** A scenario file, but for what is inside its steps. */
export const outlineSchema = lazily(() => schemaWith(z.unknown()));
export type Outline = z.output<ReturnType<typeof outlineSchema>>;

/** The whole format, from which the editor's JSON schema is generated. */
export function scenarioSchema(): z.ZodType {
  return schemaWith(anyStepSchema());
}
