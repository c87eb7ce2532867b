// How the pin of a peripheral's output is set up.
import { pinOf } from '../chip/pins';
import type { Monitor } from './monitor';

/** What is missing for a peripheral's output to reach its pin, as `PC1C is 0` or `PC1C and PC1F are 0`. */
export function missingPinBits(monitor: Monitor, output: string): string {
  const pin = pinOf(output)!;
  const missing = monitor
    .pinRegisters(pin)
    .filter(({ value }) => !(value & (1 << Number(pin[2]))))
    .map(({ info }) => `${info.name} bit ${pin[2]}`);
  return `${pin} is not set up as ${output}: ${missing.join(' and ')} ${missing.length > 1 ? 'are' : 'is'} 0`;
}

/** Nothing has been done to the pin, so perhaps no wave is wanted on it. */
export function isPlainInput({ machine }: Monitor, output: string): boolean {
  const { ports } = machine.system;
  const pin = pinOf(output)!;
  return ports.directionOf(pin) === 'input' && ports.functionOf(pin) === undefined;
}

/** Firmware drives the pin from its latch, so no wave reaches it. */
export function isPlainOutput({ machine }: Monitor, output: string): boolean {
  const { ports } = machine.system;
  return ports.directionOf(pinOf(output)!) === 'output' && !ports.routesOutput(output);
}
