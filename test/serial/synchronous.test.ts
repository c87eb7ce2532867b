import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { expectBetween, gaps, levels, log, pause, received, run, sent } from './rig';

const PINS = set('PFCR=05 PFFC=05');
const LOOP = { oscillator: '4.9152MHz', wires: [['PF0', 'PF1']] };

describe('with its own clock', () => {
  test('full duplex at 9600 bps sends and receives a byte in 2,048 states', () => {
    const setUp = set('INTES0=10 SC0MOD1=C0 SC0CR=00 BR0CR=18 SC0MOD0=20');
    const result = run([PINS, setUp, pause(3000), set('SC0BUF=A3'), sent(), log('SC0BUF')], LOOP, 3000);
    const falls = result.edges('PF2', 0);
    expectBetween(falls[0] - result.writes('SC0BUF')[0], 0, 128);
    expect(gaps(result.edges('PF2'))).toEqual(Array(15).fill(128));
    expect(result.clocked('PF0', 'PF2', 1)).toBe('11000101');
    expect(result.requests('INTTX0')).toEqual([falls[0] + 2048]);
    expect(result.logged()).toEqual([0xa3]);
    expect(result.machine.serial[0].setup).toMatchObject({ mode: 'synchronous', baud: 9600, inUse: true });
  });

  test('receiving alone, RXE and each read give 8 clocks', () => {
    const start = set('SC0MOD1=00 BR0CR=18 SC0MOD0=20');
    const steps = [PINS, start, received(), pause(3000), log('SC0BUF'), received(), set('SC0MOD0=00'), log('SC0BUF')];
    const result = run(steps, { inputs: { PF1: 1 } }, 5000);
    const pauses = gaps(result.edges('PF2', 1)).map((gap) => gap > 3000);
    expect(pauses).toEqual([...Array(7).fill(false), true, ...Array(7).fill(false)]);
    expect(result.logged()).toEqual([0xff, 0xff]);
  });

  test('with SCLKS = 1 the clock rests low and data is valid as it falls', () => {
    const result = run([set('SC0CR=02 BR0CR=04 PFFC=05 PFCR=05 SC0BUF=35'), sent()], { inputs: { PF2: 0 } });
    expect(result.clocked('PF0', 'PF2', 0)).toBe('10101100');
    expect(result.edges('PF0').every((edge) => result.edges('PF2', 1).includes(edge))).toBe(true);
    expect(result.machine.pins.named('PF2').level).toBe(0);
  });

  test('TXD keeps bit 7, until a UART mode is chosen', () => {
    const result = run([PINS, set('BR0CR=04 SC0BUF=7F'), sent(), pause(500), set('SC0MOD0=09')]);
    expect(result.edges('PF0', 1)).toEqual(result.writes('SC0MOD0'));
  });

  test('the fraction and SC1:0 are ignored', () => {
    const result = run([PINS, set('BR0ADD=08 BR0CR=44 SC0MOD0=02 SC0BUF=00'), sent()]);
    expect(gaps(result.edges('PF2'))).toEqual(Array(15).fill(16));
  });

  test('a write during a reception shares the running clock', () => {
    const result = run([PINS, set('BR0CR=18 SC0MOD0=20'), pause(3 * 256), set('SC0BUF=35'), sent()], {}, 3000);
    expect(result.clocked('PF0', 'PF2', 1)).toBe('11110101100');
    expect(result.requests('INTRX0')).toHaveLength(1);
  });

  test('the terminal shows nothing', () => {
    expect(run([PINS, set('SC0BUF=41'), sent()], {}, 5000).output[0]).toBe('');
  });
});

describe("with a partner's clock", () => {
  const PAIR = {
    wires: [
      ['PF0', 'PF4'],
      ['PF3', 'PF1'],
      ['PF2', 'PF5'],
    ],
  };

  test.each([0, 2])('SIO0 and SIO1 swap bytes with SCnCR = %i', (edge) => {
    const master = set(`SC0CR=0${edge} BR0CR=04 SC0MOD1=40 SC0MOD0=20 PFFC=0D PFCR=0D`);
    const slave = set(`SC1CR=0${edge + 1} SC1MOD1=40 SC1MOD0=20 SC1BUF=5C`);
    const result = run([master, slave, set('SC0BUF=A3'), sent(), log('SC0BUF', 'SC1BUF')], PAIR);
    expect(result.logged()).toEqual([0x5c, 0xa3]);
    const lastEdge = result.edges('PF2').at(-1);
    expect([result.requests('INTTX1'), result.requests('INTRX1')]).toEqual([[lastEdge], [lastEdge]]);
  });

  test('a byte completed while SC0BUF is unread sets OERR and is lost', () => {
    const inputs = { PF2: levels('01'.repeat(16), 5), PF1: levels('10', 80) };
    const result = run([set('SC0CR=01 SC0MOD0=20'), pause(25000), log('SC0BUF', 'SC0CR')], { inputs });
    expect(result.logged()).toEqual([0xff, 0x11]);
  });

  test('a write only arms the transmitter', () => {
    const result = run([set('SC0CR=01 PFCR=01 PFFC=01 SC0BUF=00')], {}, 50000);
    expect([result.edges('PF0'), result.requests('INTTX0')]).toEqual([[], []]);
  });
});
