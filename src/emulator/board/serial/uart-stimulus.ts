// The `{ "uart": "hello" }` input of a board file.
import { secondsOf } from '../../../common/units';
import { frameOf, payloadLength, payloadOf, type FrameFormat, type Parity } from '../../peripherals/serial/frame';
import type { Level } from '../../pins';
import { bytesOfText, type UartStimulus } from '../sources';

export const DEFAULT_BAUD = 9600;
/** Late enough for start-up code to have enabled the receiver. */
export const DEFAULT_START = '1ms';
export const DEFAULT_FORMAT = '8N1';
const PARITIES: Readonly<Record<string, Parity>> = { N: 'none', E: 'even', O: 'odd' };

/** Each change of the line, from its rest at time 0 to the end of the last stop bit, which repeats the rest level. */
export function uartSteps(stimulus: UartStimulus): [seconds: number, level: Level][] {
  const { uart, baud = DEFAULT_BAUD, at = DEFAULT_START, gap = '0s' } = stimulus;
  const [dataBits, parity, stopBits] = (stimulus.format ?? DEFAULT_FORMAT).toUpperCase();
  const format: FrameFormat = { dataBits: Number(dataBits), parity: PARITIES[parity] };
  const frameBits = 1 + payloadLength(format) + Number(stopBits);
  const frameSeconds = frameBits / baud + secondsOf(gap);
  const firstStart = secondsOf(at);

  const steps: [number, Level][] = [[0, 1]];
  let frames = 0;
  for (const character of typeof uart === 'string' ? bytesOfText(uart) : uart) {
    const frame = frameOf(payloadOf(character, format), format);
    const start = firstStart + frames++ * frameSeconds;
    for (let bit = 0; bit < frameBits; bit++) {
      const level = ((frame >> bit) & 1) as Level;
      if (level !== steps[steps.length - 1][1]) steps.push([start + bit / baud, level]);
    }
  }
  if (frames > 0) steps.push([firstStart + (frames - 1) * frameSeconds + frameBits / baud, 1]);
  return steps;
}
