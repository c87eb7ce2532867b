// The `{ "uart": "hello" }` input of a board file.
import * as z from 'zod';
import { DEFAULT_BAUD, DEFAULT_FORMAT, DEFAULT_START } from '../emulator/board/serial/uart-stimulus';
import { timeText } from './value-schemas';

const MAX_CHARACTERS = 100_000;
const MAX_BAUD = 10_000_000;

const tooLong = `at most ${MAX_CHARACTERS} characters can be sent`;
const badCharacter = 'expected a whole number from 0 to 511';
const badBaud = `expected a number of bits a second from 1 to ${MAX_BAUD}, such as 9600`;
const badFormat = 'expected data bits (5-9), parity (N, E or O) and stop bits (1 or 2), such as "8N1" or "7E2"';

export const uartStimulusSchema = z.strictObject({
  uart: z
    .union(
      [
        z.string().max(MAX_CHARACTERS, tooLong),
        z.array(z.int(badCharacter).min(0, badCharacter).max(511, badCharacter)).max(MAX_CHARACTERS, tooLong),
      ],
      { error: 'expected text, or a list of numbers from 0 to 511' },
    )
    .describe(
      'What to send as UART frames: text, or a list of numbers. Text is one byte a character if every character is ' +
        'at most \\u00FF, and otherwise UTF-8.',
    ),
  baud: z
    .number(badBaud)
    .min(1, badBaud)
    .max(MAX_BAUD, badBaud)
    .optional()
    .meta({ description: 'Bits a second.', default: DEFAULT_BAUD }),
  at: timeText.optional().meta({ description: 'When the first start bit begins.', default: DEFAULT_START }),
  format: z
    .string(badFormat)
    .regex(/^[5-9][NEOneo][12]$/, badFormat)
    .optional()
    .meta({
      description: 'Data bits, parity (None, Even or Odd) and stop bits.',
      default: DEFAULT_FORMAT,
      examples: ['8N1', '8E1', '8O1', '7E1', '9N1', '8N2'],
    }),
  gap: timeText.optional().describe('Idle time between frames. By default there is none.'),
});
