// The `{ "uart": "hello" }` input of a board file.
import * as z from 'zod';
import { MAX_CHARACTER } from '../emulator/board/config';
import { DEFAULT_BAUD, DEFAULT_FORMAT, DEFAULT_START } from '../emulator/board/serial/uart-stimulus';
import type { UartStimulus } from '../emulator/board/sources';
import { integerValue, timeText } from './value-schemas';

const MAX_LENGTH = 100_000;
const MAX_BAUD = 10_000_000;

const tooLong = `at most ${MAX_LENGTH} characters can be sent`;
const badBaud = `expected a number of bits a second from 1 to ${MAX_BAUD}, such as 9600`;
const badFormat = 'expected data bits (5-9), parity (N, E or O) and stop bits (1 or 2), such as "8N1" or "7E2"';

export function uartStimulusSchema(): z.ZodType<UartStimulus> {
  return z.strictObject({
    uart: z
      .union([z.string().max(MAX_LENGTH, tooLong), z.array(integerValue(0, MAX_CHARACTER)).max(MAX_LENGTH, tooLong)], {
        error: `expected text, or a list of numbers from 0 to ${MAX_CHARACTER}`,
      })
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
}
