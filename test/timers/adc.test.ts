// Times are in states (50 ns) from the write that starts the converter. A conversion takes 168.
import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { startAndWatch } from '../support/timer-bench';

const start = (setUp: string, inputs = {}, more = {}) => startAndWatch(set(setUp), 'ADMOD0', { inputs, ...more });
type Bench = ReturnType<typeof start>;

const WAIT = 'wait: bit 7,(ADMOD0)\n jr z,wait\n';
/** 0.1 V on AN0, 0.2 V on AN1, and so on: about 31 codes a channel. */
const LADDER = Object.fromEntries([0, 1, 2, 3, 4, 5, 6, 7].map((channel) => [`AN${channel}`, (channel + 1) / 10]));
const LADDER_CODES = [31, 62, 93, 124, 155, 186, 217, 248];

/** Each result register's code, or null where ADRxRF is 0. */
function results(bench: Bench) {
  const words = LADDER_CODES.map((_, slot) => bench.peek(`ADREG${slot}L`, 2));
  return words.map((word) => (word & 1 ? word >> 6 : null));
}

function modeAt(bench: Bench, states: number) {
  bench.runToState(states);
  return bench.peek('ADMOD0');
}

describe('results', () => {
  test.each([
    [0, 0x003f],
    [1.0, 0x4dbf],
    [1.65, 0x803f],
    [2.5, 0xc23f],
    [3.3, 0xffff],
    [-0.3, 0x003f],
    [5, 0xffff],
  ])('%d V reads as the word %i', (volts, word) => {
    const source = `${set('ADMOD1=80 ADMOD0=01')}${WAIT} ld wa,(ADREG0L)\n ld (2000h),wa`;
    expect(startAndWatch(source, 'ADMOD0', { inputs: { AN0: volts } }).peek(0x2000, 2)).toBe(word);
  });

  test('reading a result clears its flag and EOCF, but not the request', () => {
    const source = `${set('ADMOD1=C3 ADMOD0=01')}${WAIT} ld wa,(ADREG3L)\n ld bc,(ADREG3L)\n ld (2000h),wa\n ld (2002h),bc`;
    const bench = startAndWatch(source, 'ADMOD0', { inputs: { AN3: 1 } });
    expect([bench.peek(0x2000, 2), bench.peek(0x2002, 2)]).toEqual([0x4dbf, 0x4dbe]);
    expect([bench.peek('ADMOD0'), bench.peek('INTE0AD')]).toEqual([0x00, 0x80]);
  });

  test('reading the high byte alone clears the flag of just that register', () => {
    const bench = startAndWatch(`${set('ADMOD1=81 ADMOD0=03')}${WAIT} ld a,(ADREG1H)`, 'ADMOD0', { inputs: LADDER });
    expect(results(bench).slice(0, 2)).toEqual([31, null]);
  });

  test('the codes follow vref', () => {
    const bench = start('ADMOD1=80 ADMOD0=01', { AN0: 1.5 }, { vref: 3 });
    bench.runToState(200);
    expect(results(bench)[0]).toBe(512);
  });

  test.each(['ADMOD1=00 ADMOD0=01', 'ADMOD1=80 ADMOD0=01 ADMOD1=00'])(
    'without the reference, %s gives 1023',
    (setUp) => {
      const bench = start(setUp, { AN0: 1 });
      bench.runToState(200);
      expect(results(bench)[0]).toBe(1023);
    },
  );

  test('the input is taken as the conversion starts', () => {
    const bench = start('ADMOD1=80 ADMOD0=05', { AN0: 1 });
    const samples: number[][] = [];
    bench.machine.adc.sampled.listen((...sample) => samples.push([bench.now(), ...sample]));
    bench.drive('AN0', [[0, 2.5]]);
    bench.runToState(200);
    expect([results(bench)[0], bench.machine.adc.latestCode(0)]).toEqual([310, 310]);
    expect(samples).toEqual([[168, 0, 776, 2.5]]);
  });

  test('result registers and status bits ignore writes', () => {
    const bench = start('ADREG0L=FFFF ADMOD0=C0');
    expect([bench.peek('ADREG0L', 2), bench.peek('ADMOD0')]).toEqual([0x003e, 0x00]);
  });
});

describe('modes', () => {
  test('one conversion of AN3 is busy for 8.4 µs and then requests INTAD', () => {
    const bench = start('INTE0AD=40 ADMOD1=C3 ADMOD0=01', { AN3: 1 });
    const times = bench.requests('INTAD');
    expect([modeAt(bench, 150), modeAt(bench, 168), modeAt(bench, 1000)]).toEqual([0x40, 0x80, 0x80]);
    expect([times, bench.peek(0x12a6, 2)]).toEqual([[168], 0x4dbf]);
  });

  test('a single scan stores each channel in turn, with one INTAD', () => {
    const bench = start('ADMOD1=C3 ADMOD0=03', LADDER);
    const times = bench.requests('INTAD');
    const seen = [150, 168, 336, 504, 672, 2000].map((states) => [
      modeAt(bench, states),
      results(bench).filter(Boolean).length,
    ]);
    expect(seen).toEqual([
      [0x42, 0],
      [0x42, 1],
      [0x42, 2],
      [0x42, 3],
      [0x82, 4],
      [0x82, 4],
    ]);
    expect(times).toEqual([672]);
  });

  test('a scan up to AN7 starts at AN0', () => {
    const bench = start('ADMOD1=C7 ADMOD0=03', LADDER);
    bench.runToState(8 * 168);
    expect(results(bench)).toEqual(LADDER_CODES);
  });

  test('a repeated scan of three channels requests INTAD every 25.2 µs', () => {
    const bench = start('ADMOD1=C2 ADMOD0=07');
    const times = bench.requests('INTAD');
    expect([modeAt(bench, 480), modeAt(bench, 1600)]).toEqual([0x46, 0xc6]);
    expect(times).toEqual([504, 1008, 1512]);
  });

  test('clearing REPEAT lets the sweep finish', () => {
    const bench = start('ADMOD1=C2 ADMOD0=07');
    const times = bench.requests('INTAD');
    bench.runToState(600);
    bench.write('ADMOD0', 0x02);
    expect([modeAt(bench, 990), modeAt(bench, 1008), modeAt(bench, 3000)]).toEqual([0xc2, 0x82, 0x82]);
    expect(times).toEqual([504, 1008]);
  });

  test('a repeated channel goes to its own register, with INTAD each time', () => {
    const bench = start('ADMOD1=C5 ADMOD0=05', LADDER);
    const times = bench.requests('INTAD');
    bench.runToState(520);
    expect(times).toEqual([168, 336, 504]);
    expect(results(bench)).toEqual([null, null, null, null, null, 186, null, null]);
  });

  test('with ITM0 a repeated channel goes round ADREG0-3, with INTAD at every fourth', () => {
    const bench = start('ADMOD1=C5 ADMOD0=0D', LADDER);
    const times = bench.requests('INTAD');
    bench.drive('AN5', [
      [0, 0.6],
      [600, 1],
    ]);
    bench.runToState(840);
    expect(results(bench)).toEqual([310, 186, 186, 186, null, null, null, null]);
    bench.runToState(1400);
    expect(times).toEqual([672, 1344]);
  });

  test('ending a rotation stores the last result in turn, and requests INTAD', () => {
    const bench = start('ADMOD1=C5 ADMOD0=0D', LADDER);
    const times = bench.requests('INTAD');
    bench.runToState(200);
    bench.write('ADMOD0', 0x08);
    bench.runToState(1000);
    expect([times, results(bench)]).toEqual([[336], [186, 186, null, null, null, null, null, null]]);
  });

  test('a new start drops the conversion, clears EOCF and goes back to AN0', () => {
    const bench = start('ADMOD1=C1 ADMOD0=07');
    const times = bench.requests('INTAD');
    bench.runToState(600);
    bench.write('ADMOD0', 0x03);
    const restart = bench.now();
    expect(bench.peek('ADMOD0')).toBe(0x42);
    bench.runToState(2000);
    expect(times).toEqual([336, restart + 336]);
  });

  test('a new channel waits for the next conversion', () => {
    const bench = start('ADMOD1=C1 ADMOD0=05 ADMOD1=C2', LADDER);
    bench.runToState(168);
    expect(results(bench).slice(0, 3)).toEqual([null, 62, null]);
    bench.runToState(336);
    expect(results(bench).slice(0, 3)).toEqual([null, 62, 93]);
  });
});

describe('ADTRG', () => {
  const FALLS: [number, number][] = [
    [0, 1],
    [100, 0],
    [130, 1],
    [160, 0],
    [300, 1],
    [500, 0],
  ];

  test('a fall starts a conversion, and one during it is lost', () => {
    const bench = start('ADMOD1=C0 ADMOD0=00 ADMOD2=01');
    const times = bench.requests('INTAD');
    bench.drive('PG3', FALLS);
    bench.runToState(1000);
    expect(times).toEqual([268, 668]);
  });

  test('it does nothing without ADTRGE', () => {
    const bench = start('ADMOD1=C0 ADMOD0=00');
    bench.drive('PG3', FALLS);
    expect(modeAt(bench, 1000)).toBe(0x00);
  });

  test('a voltage on AN3 triggers as it falls through the middle, but not for a fall before ADTRGE', () => {
    const bench = start('ADMOD1=C0 ADMOD0=00');
    const times = bench.requests('INTAD');
    bench.drive('AN3', [
      [0, 3],
      [100, 0.5],
      [600, 2],
      [700, 1.7],
      [800, 1.6],
    ]);
    bench.runToState(200);
    bench.write('ADMOD2', 0x01);
    bench.runToState(1200);
    expect(times).toEqual([968]);
  });
});

describe('HALT', () => {
  function haltUntil1000(setUp: string) {
    const source = `${set(`SYSCR2=2C ${setUp}`)} ei 0\nstarted: halt\n jr finished\nwake: reti`;
    const bench = startAndWatch(source, 'ADMOD0', {}, { vectors: { 0x20: 'wake' } });
    const times = bench.requests('INTAD');
    bench.drive('NMI', [[1000, 0]]);
    return { mode: modeAt(bench, 1250), times };
  }

  test('a conversion goes on in IDLE2 with I2AD', () => {
    expect(haltUntil1000('ADMOD1=C0 ADMOD0=01')).toEqual({ mode: 0x80, times: [168] });
  });

  test('without I2AD a single conversion is lost', () => {
    expect(haltUntil1000('ADMOD1=80 ADMOD0=01')).toEqual({ mode: 0x00, times: [] });
  });

  test('without I2AD a repeat mode starts over on release', () => {
    const { mode, times } = haltUntil1000('ADMOD1=80 ADMOD0=05');
    expect([mode, times.length]).toEqual([0xc4, 1]);
    expect(times[0]).toBeGreaterThanOrEqual(1168);
  });
});

test.each([
  ['ADMOD0=00', 'Idle; set for AN0 once, in 8.4 µs; the reference is off'],
  ['ADMOD1=C2 ADMOD0=07', 'Converting AN0-AN2 repeatedly, INTAD every 25.2 µs'],
  ['ADMOD1=C5 ADMOD0=0D', 'Converting AN5 repeatedly into ADREG0-3, INTAD every 33.6 µs'],
])('%s amounts to "%s"', (setUp, summary) => {
  expect(start(setUp).machine.adc.describe()).toBe(summary);
});
