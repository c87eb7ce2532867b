import { describe, expect, test } from 'vitest';
import { formatFrame } from '../../src/emulator/peripherals/serial/frame';
import { set } from '../support/source';
import { gaps, pause, rig, run, sent } from './rig';

const TXD = set('PFCR=01 PFFC=01');

/** 0x55 changes the line at every bit. */
function sendAlternatingBits(setUp: string, board: object = {}) {
  const result = run([TXD, set(`${setUp} SC0BUF=55`), sent()], board);
  const bits = gaps(result.edges('PF0'));
  expect(bits).toHaveLength(9);
  expect(new Set(bits).size).toBe(1);
  expect(result.output[0]).toBe('U');
  return { bitStates: bits[0], baud: result.machine.serial[0].setup.baud };
}

const withSystemClock = (megahertz: number) => ({ oscillator: `${2 * megahertz}MHz` });

describe('the baud rate generator', () => {
  test.each([
    [9.8304, 0x2, [76800, 19200, 4800, 1200]],
    [9.8304, 0x4, [38400, 9600, 2400, 600]],
    [9.8304, 0x8, [19200, 4800, 1200, 300]],
    [9.8304, 0x0, [9600, 2400, 600, 150]],
    [12.288, 0x5, [38400, 9600, 2400, 600]],
    [12.288, 0xa, [19200, 4800, 1200, 300]],
    [14.7456, 0x2, [115200, 28800, 7200, 1800]],
    [14.7456, 0x3, [76800, 19200, 4800, 1200]],
  ])('at fSYS %s MHz, divisor code %i gives %j, as in table 3.9.3', (megahertz, divisor, rates) => {
    rates.forEach((rate, tap) => {
      const setUp = `SC0MOD0=09 BR0CR=${tap}${divisor.toString(16)}`;
      const { bitStates, baud } = sendAlternatingBits(setUp, withSystemClock(megahertz));
      expect((megahertz * 1e6) / bitStates).toBeCloseTo(rate, 6);
      expect(baud).toBeCloseTo(rate, 6);
    });
  });

  test.each([
    [19.6608, 'SC0MOD0=09 BR0CR=18', 2048, 9600],
    [4.8, 'SC0MOD0=09 BR0ADD=03 BR0CR=47', 500, 9600],
    [15.9744, 'SC0MOD0=09 BR0ADD=08 BR0CR=56', 1664, 9600],
    [20, 'SC0MOD0=09 BR0ADD=0E BR0CR=58', 2080, 9615.4],
    [20, 'SC0MOD0=09 BR0ADD=05 BR0CR=42', 172, 116279.1],
    [20, 'SC0MOD0=0A', 32, 625000],
    [19.6608, 'SC0MOD0=08 TA01MOD=01 TA0REG=10 TA01RUN=05', 2048, 9600],
  ])('at fSYS %s MHz, %s gives %i states a bit', (megahertz, setUp, states, rate) => {
    const { bitStates, baud } = sendAlternatingBits(setUp, withSystemClock(megahertz));
    expect(bitStates).toBe(states);
    expect(baud).toBeCloseTo(rate, 1);
  });

  test.each([
    ['N = 1', 'BR0ADD=08 BR0CR=41', 64],
    ['N = 16', 'BR0ADD=08 BR0CR=40', 1024],
    ['K = 0', 'BR0ADD=00 BR0CR=44', 256],
    ['ADDE = 0', 'BR0ADD=08 BR0CR=04', 256],
  ])('the fraction does not operate with %s', (_, setUp, states) => {
    expect(sendAlternatingBits(`SC0MOD0=09 ${setUp}`).bitStates).toBe(states);
  });

  test('the reset gear makes every rate a sixteenth', () => {
    const result = rig([TXD, set('SC0MOD0=0A SC0BUF=55'), sent()], {}, { asAfterReset: true });
    result.runTo();
    expect(result.machine.serial[0].setup.baud).toBe(625000 / 16);
    expect(result.output[0]).toBe('U');
  });
});

describe('clocks from outside the channel', () => {
  test('a clock on the SCLK pin gives a sixteenth of its rate', () => {
    const { bitStates, baud } = sendAlternatingBits('SC0MOD0=0B', { inputs: { PF2: { clock: '1MHz' } } });
    expect(bitStates).toBe(320);
    expect(baud).toBe(62500);
  });

  test('on TA0TRG nothing is sent until the timer runs', () => {
    const result = run([TXD, set('SC0MOD0=08 SC0BUF=55'), pause(5000), set('TA01MOD=01 TA0REG=01 TA01RUN=05'), sent()]);
    expect(result.edges('PF0')[0]).toBeGreaterThan(result.writes('TA01RUN')[0]);
    expect(result.output[0]).toBe('U');
  });

  test('TMRA0 clocks SIO1 too', () => {
    const result = run([set('PFCR=08 PFFC=08 SC1MOD0=08 TA01MOD=01 TA0REG=02 TA01RUN=05 SC1BUF=55'), sent(1)]);
    expect(gaps(result.edges('PF3'))).toEqual(Array(9).fill(256));
  });
});

test('a channel announces each change of its setup, and nothing else', () => {
  const result = rig([set('SC0MOD0=09 BR0CR=18 BR0CR=18 SC0MOD0=89 SC0CR=60 SYSCR1=01'), ' nop']);
  result.runTo('main');
  expect(result.machine.serial[0].setup.inUse).toBe(false);
  const seen = [];
  result.machine.serial[0].setupChanged.listen((setup) => seen.push([setup.baud, formatFrame(setup), setup.inUse]));
  result.runTo();
  expect(seen).toEqual([
    [20e6 / 1024, '8N1', true],
    [20e6 / 2048, '8N1', true],
    [20e6 / 2048, '8E1', true],
    [10e6 / 2048, '8E1', true],
  ]);
});
