import { expect, test } from 'vitest';
import { set } from '../support/source';
import { gaps, log, pause, received, repeat, rig, run, sent } from './rig';

/** 115200 bps, at 128 states a bit. */
const CRYSTAL = { oscillator: '29.4912MHz' };
const irda = (control: string) => set(`SC0MOD0=29 BR0CR=02 SIRCR=07 SIRCR=${control} PFFC=01 PFCR=01`);

function pulse(nanoseconds: number, level: number) {
  const steps = [
    ['0ms', 1 - level],
    ['1ms', level],
    [`${1e6 + nanoseconds}ns`, 1 - level],
  ];
  return { ...CRYSTAL, inputs: { PF1: { steps } } };
}

test('0xFE is two high pulses of 24 states, 128 apart', () => {
  const result = run([irda('37'), set('SC0BUF=FE'), sent()], CRYSTAL, 500);
  expect(gaps(result.edges('PF0').slice(-4))).toEqual([24, 104, 24]);
  expect(result.edges('PF0', 1)).toHaveLength(2);
  expect(result.machine.pins.named('PF0').level).toBe(0);
});

test('PLSEL makes the pulses a sixteenth of a bit', () => {
  const result = run([irda('B7'), set('SC0BUF=FE'), sent()], CRYSTAL);
  expect(gaps(result.edges('PF0').slice(-4))).toEqual([8, 120, 8]);
});

test.each([
  [655, 1],
  [630, 0],
])('with SIRWD = 7, which needs 643 ns, a pulse of %i ns starts %i frames', (width, frames) => {
  expect(run([irda('37')], pulse(width, 1), 20000).requests('INTRX0')).toHaveLength(frames);
});

test('RXSEL takes pulses that go low', () => {
  expect(run([irda('77'), received(), log('SC0BUF', 'SC0CR')], pulse(1630, 0)).logged()).toEqual([0xff, 0]);
});

test('the demodulator reads what the modulator sends', () => {
  const steps = ['00', '55', 'FE', '80'].flatMap((byte) => [set(`SC0BUF=${byte}`), sent(), received(), log('SC0BUF')]);
  const board = { ...CRYSTAL, wires: [['PF0', 'PF1']] };
  const start = [set('SIRCR=27 PFFC=01 PFCR=01'), irda('37'), pause(200)];
  expect(run([...start, ...steps, log('SC0CR')], board).logged()).toEqual([0x00, 0x55, 0xfe, 0x80, 0]);
});

test.each(['37', '77', 'B7'])('with SIRCR = %s the terminal speaks IrDA too', (control) => {
  const result = rig([irda(control), repeat(3, received(), log('SC0BUF'), ' ld (SC0BUF),a', sent())], CRYSTAL);
  result.type('a\0\xff');
  result.runTo();
  expect(result.logged()).toEqual([0x61, 0, 0xff]);
  expect(result.output[0]).toBe('a\0\xff');
});
