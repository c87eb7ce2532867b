// Steps of I2C firmware, and a reader of the bus, for use with rig.ts.
import { set } from '../support/source';
import { log, pause, sbiRequest, until, type rig } from './rig';

/** Own address 0x10, with SCL low for 128 states and high for 136. */
export const I2C = set('P9ODE=06 P9FC=06 P9CR=06 SBI0BR1=80 SBI0CR1=13 I2C0AR=20 SBI0CR2=18');

const hex = (byte: number) => byte.toString(16);
const join = (...steps: string[]) => steps.join('\n');

export const start = (byte: number) => join(set(`SBI0CR1=13 SBI0DBR=${hex(byte)} SBI0CR2=F8`), sbiRequest());
export const write = (...bytes: number[]) =>
  join(...bytes.map((byte) => join(set(`SBI0DBR=${hex(byte)}`), sbiRequest())));
export const stop = () => join(set('SBI0CR2=D8'), until('SBI0SR', 5, 0));
export const restart = (byte: number) =>
  join(set('SBI0CR2=18'), until('SBI0SR', 5, 0), until('SBI0SR', 0, 1), pause(94), start(byte));
export const dummyRead = ' ld a,(SBI0DBR)';

/** After the address: logs `count` bytes, with a NACK for the last. */
export function read(count: number) {
  const steps = Array.from({ length: count }, (_, n) =>
    join(n === count - 1 ? set('SBI0CR1=03') : '', n === 0 ? dummyRead : log('SBI0DBR'), sbiRequest()),
  );
  return join(...steps, set('SBI0CR1=23'), log('SBI0DBR'), sbiRequest());
}

/** What was on the bus, such as `S A0+ 5A- P`: START, bytes with ACK or NACK, STOP. Bits left over are in brackets. */
export function traffic({ edges, levelAt }: ReturnType<typeof rig>) {
  const isHigh = (pin: string, at: number) => levelAt(pin, at - 1) === 1 && levelAt(pin, at) === 1;
  const conditions = edges('P91').filter((at) => isHigh('P92', at));
  const events = [
    ...conditions.map((at) => ({ at, text: levelAt('P91', at) ? ' P ' : ' S ' })),
    ...edges('P92', 1).map((at) => ({ at, text: `${levelAt('P91', at)}` })),
  ];
  return events
    .sort((one, other) => one.at - other.at)
    .map(({ text }) => text)
    .join('')
    .replace(/[01] ([SP])/g, ' $1') // The clock pulse of a STOP or a repeated START carries no bit.
    .replace(/([01]{8})([01])|[01]+/g, (rest, byte, nack) =>
      byte ? ` ${parseInt(byte, 2).toString(16).toUpperCase().padStart(2, '0')}${'+-'[nack]} ` : ` [${rest}] `,
    )
    .replace(/ +/g, ' ')
    .trim();
}
