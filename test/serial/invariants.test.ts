import { expect, test } from 'vitest';
import { boot } from '../support/firmware';
import { stateOf } from '../support/machine-state';
import { seededRandom } from '../support/random';
import { set } from '../support/source';
import { I2C } from './i2c-firmware';

const SERIAL = ['SC0', 'SC1'].flatMap((channel) => ['BUF', 'BUF', 'BUF', 'CR', 'MOD0', 'MOD1'].map((n) => channel + n));
const REGISTERS = [...SERIAL, 'BR0ADD', 'SIRCR', 'SBI0CR1', 'SBI0DBR', 'SBI0DBR', 'SBI0DBR', 'I2C0AR', 'SBI0CR2'];
const COMMANDS = ['18', 'F8', 'F8', 'D8', '04', '58'];

const BOARD = {
  inputs: { PF2: { clock: '700kHz' }, P90: { clock: '300kHz' } },
  wires: [['PF0', 'PF4']],
  i2c: [
    { device: '24c02', writeTime: '50us' },
    { device: 'lm75' },
    { device: 'master', clock: '1MHz', script: Array(20).fill({ at: '0ms', address: 0, write: [1], read: 1 }) },
  ],
};

function randomFirmware(seed: number) {
  const { below, pick } = seededRandom(seed);
  const steps = Array.from({ length: 250 }, (_, n) => {
    const register = pick(REGISTERS);
    const accesses = [
      set(`${register}=${below(256).toString(16)}`),
      set(`${register}=${below(256).toString(16)}`),
      ` ld a,(${register})\n ld (xix+),a`,
      set(`SBI0BR1=80 SBI0DBR=${pick(['A0', 'A1', '91'])} SBI0CR2=${pick(COMMANDS)}`),
    ];
    return `${pick(accesses)}\n ld b,${1 + below(100)}\nwait${n}: djnz b,wait${n}`;
  });
  const setUp = set('PFCR=29 PFFC=29 BR0CR=42 BR1CR=01 TA01MOD=01 TA0REG=01 TA01RUN=05');
  const firmware = boot([' ld xix,3000h', I2C, setUp, ...steps].join('\n'), BOARD);
  firmware.machine.board.apply({ kind: 'serial', channel: 0, bytes: Array.from({ length: 40 }, () => below(256)) });
  return firmware;
}

test.each([1, 2, 3])('slicing, peeking and rewinding change nothing in random traffic %i', (seed) => {
  const straight = randomFirmware(seed);
  straight.runTo();
  const end = straight.machine.tick;

  const { machine } = randomFirmware(seed);
  const { below } = seededRandom(seed);
  while (machine.tick < end) {
    const snapshot = machine.save();
    machine.run(machine.tick + below(8000));
    machine.restore(snapshot);
    for (let address = 0x1200; address < 0x1248; address++) machine.bus.peek(address);
    machine.run(Math.min(end, machine.tick + 1 + below(4000)));
  }
  expect(stateOf(machine)).toEqual(stateOf(straight.machine));
});
