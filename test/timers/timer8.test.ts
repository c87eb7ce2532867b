// Times are in states (50 ns) from the write that starts the timer.
import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { pulsesAt, startAndWatch } from '../support/timer-bench';

const start = (setUp: string, board = {}) => startAndWatch(set(setUp), 'TA01RUN', board);
const PC1_OUT = 'PCCR=02 PCFC=02';
const PWM = `TA01RUN=00 TA01MOD=E1 TA0REG=5A TA1FFCR=0A ${PC1_OUT} TA01RUN=85`;
const PPG = (ffcr: string) => `TA01RUN=00 TA01MOD=81 TA0REG=0A TA1REG=28 TA1FFCR=${ffcr} ${PC1_OUT} TA01RUN=87`;

/** The times of a source's requests up to a time. */
function requestsOf(setUp: string, source: string, until: number) {
  const bench = start(setUp);
  const times = bench.requests(source);
  bench.runToState(until);
  return times;
}

function edgesOf(setUp: string, until: number) {
  const bench = start(setUp);
  const edges = bench.edges('PC1');
  bench.runToState(until);
  return edges;
}

describe('8-bit timer mode', () => {
  const INTERVAL = 'TA01RUN=00 TA01MOD=04 TA1REG=64 INTETA01=50 TA01RUN=06';

  test('100 counts of φT1 request INTTA1 every 40 µs', () => {
    expect(requestsOf(INTERVAL, 'INTTA1', 2500)).toEqual([800, 1600, 2400]);
  });

  test('100 counts of φT1 take 800 states at the gear of reset too', () => {
    const bench = startAndWatch(set(INTERVAL), 'TA01RUN', {}, { asAfterReset: true });
    const times = bench.requests('INTTA1');
    bench.runFor('1300us');
    expect(times).toEqual([800, 1600]);
  });

  test('a handler runs once for each period', () => {
    const source = `${set(`2000h=00 ${INTERVAL}`)} ei 0\nstarted: jr started\ntick: inc 1,(2000h)\n reti`;
    const bench = startAndWatch(source, 'TA01RUN', {}, { vectors: { 0x5c: 'tick' } });
    bench.runToState(8400);
    expect(bench.peek(0x2000)).toBe(10);
  });

  test('three counts make a 2.4 µs square wave', () => {
    const setUp = `TA01MOD=04 TA1REG=03 TA1FFCR=0B ${PC1_OUT} TA01RUN=06`;
    expect(edgesOf(setUp, 80)).toEqual([
      [24, 1],
      [48, 0],
      [72, 1],
    ]);
    expect(requestsOf(setUp, 'INTTA1', 80)).toEqual([24, 48, 72]);
  });

  test('the upper timer can count matches of the lower', () => {
    const setUp = 'TA01MOD=01 TA0REG=05 TA1REG=02 TA01RUN=07';
    expect(requestsOf(setUp, 'INTTA0', 170)).toEqual([40, 80, 120, 160]);
    expect(requestsOf(setUp, 'INTTA1', 170)).toEqual([80, 160]);
  });

  test('a compare value of 0 stands for 256', () => {
    expect(requestsOf('TA01MOD=0C TA1REG=00 TA01RUN=06', 'INTTA1', 1_100_000)).toEqual([524_288, 1_048_576]);
  });

  test.each([
    ['01', 'INTTA0', 8],
    ['02', 'INTTA0', 32],
    ['03', 'INTTA0', 128],
    ['04', 'INTTA1', 8],
    ['08', 'INTTA1', 128],
    ['0C', 'INTTA1', 2048],
  ])('TA01MOD = %s clocks %s every %i states', (mod, source, states) => {
    const setUp = `TA01MOD=${mod} TA0REG=0A TA1REG=0A TA01RUN=07`;
    expect(requestsOf(setUp, source, 25 * states)).toEqual([10 * states, 20 * states]);
  });

  test('TA1FFIS picks whose match inverts the output, and TA1FFIE whether any does', () => {
    const setUp = (ffcr: string) => `TA01MOD=05 TA0REG=0A TA1REG=0F TA1FFCR=${ffcr} ${PC1_OUT} TA01RUN=07`;
    expect(edgesOf(setUp('0A'), 170)).toEqual([
      [80, 1],
      [160, 0],
    ]);
    expect(edgesOf(setUp('0B'), 170)).toEqual([[120, 1]]);
    expect(edgesOf(setUp('09'), 170)).toEqual([]);
  });

  test('TA0IN counts rising edges', () => {
    const bench = start('PCFC=01 TA01MOD=00 TA0REG=03 TA01RUN=05');
    const times = bench.requests('INTTA0');
    bench.drive('PC0', pulsesAt(100, 200, 300, 400, 500, 600, 700));
    bench.runToState(1000);
    expect(times).toEqual([300, 600]);
  });

  test('TMRA23 has its own registers, requests and pin', () => {
    const bench = startAndWatch(set('TA23MOD=05 TA2REG=0A TA3REG=0F TA3FFCR=0B PCCR=20 PCFC=20 TA23RUN=07'), 'TA23RUN');
    const seen = [bench.requests('INTTA2'), bench.requests('INTTA3'), bench.requests('INTTA0'), bench.edges('PC5')];
    bench.runToState(170);
    expect(seen).toEqual([[80, 160], [120], [], [[120, 1]]]);
  });

  test('TMRA2 has no clock pin', () => {
    const bench = startAndWatch(set('TA2REG=01 TA23RUN=05'), 'TA23RUN', { inputs: { PC0: { clock: '1MHz' } } });
    const times = bench.requests('INTTA2');
    bench.runToState(5000);
    expect(times).toEqual([]);
  });

  test('a timer can count another through a wire', () => {
    const setUp = 'TA23MOD=04 TA3REG=05 TA3FFCR=0B PCCR=20 PCFC=21 TA0REG=02 TA01RUN=01 TA23RUN=06';
    const bench = startAndWatch(set(setUp), 'TA23RUN', { wires: [['PC5', 'PC0']] });
    const times = bench.requests('INTTA0');
    bench.runToState(300);
    expect(times).toEqual([120, 280]);
  });

  test('the double buffer never passes a value on in this mode', () => {
    expect(requestsOf('TA01MOD=01 TA0REG=0A TA01RUN=80 TA0REG=05 TA01RUN=85', 'INTTA0', 170)).toEqual([80, 160]);
  });
});

describe('starting and stopping', () => {
  test('nothing counts without the prescaler', () => {
    expect(requestsOf('TA01MOD=01 TA0REG=01 TA01RUN=01', 'INTTA0', 5000)).toEqual([]);
  });

  test('a counter that starts late keeps the phase of the running prescaler', () => {
    const bench = start('TA01MOD=03 TA0REG=02 TA01RUN=04');
    const times = bench.requests('INTTA0');
    bench.runToState(200);
    bench.write('TA01RUN', 0x05);
    bench.runToState(700);
    expect(times).toEqual([384, 640]);
  });

  test('writing 1 over 1 restarts nothing, and stopping zeroes the count', () => {
    const bench = start('TA01MOD=03 TA0REG=04 TA01RUN=05');
    const times = bench.requests('INTTA0');
    for (const [states, run] of [
      [300, 0x05],
      [800, 0x04],
      [900, 0x05],
    ]) {
      bench.runToState(states);
      bench.write('TA01RUN', run);
    }
    bench.runToState(1500);
    expect(times).toEqual([512, 896 + 512]);
  });

  test.each([2, 5])('a count of 5 must wrap before it matches a new value of %i', (value) => {
    const bench = start('TA01MOD=03 TA0REG=0A TA01RUN=05');
    const times = bench.requests('INTTA0');
    bench.runToState(5 * 128 + 20);
    bench.write('TA0REG', value);
    bench.runToState((256 + value) * 128 + 20);
    expect(times).toEqual([(256 + value) * 128]);
  });

  test('commands set, clear and invert the flip-flop, and read as 11', () => {
    const bench = start(`${PC1_OUT} TA01RUN=00`);
    const levels = [0x04, 0x04, 0x0c, 0x08, 0x00, 0x00].map((value) => {
      bench.write('TA1FFCR', value);
      return bench.machine.pins.named('PC1').level;
    });
    expect(levels).toEqual([1, 1, 1, 0, 1, 0]);
    expect(bench.peek('TA1FFCR')).toBe(0x0c);
  });

  test('the flip-flop toggles without its pin', () => {
    const bench = start('TA01MOD=04 TA1REG=0A TA1FFCR=0B TA01RUN=06');
    bench.runToState(100);
    expect([bench.machine.timersA[0].flipFlop.level, bench.machine.pins.named('PC1').level]).toEqual([1, 0]);
  });

  test('RESET stops the timers and clears the flip-flop', () => {
    const bench = start('TA01MOD=04 TA1REG=0A TA1FFCR=0B TA01RUN=06');
    const times = bench.requests('INTTA1');
    bench.drive('RESET', [[100, 0]]);
    bench.runToState(50_000);
    expect(times).toEqual([80]);
    expect([bench.machine.timersA[0].flipFlop.level, bench.machine.timersA[0].counters[1].value]).toEqual([0, 0]);
  });

  test.each([
    ['runs with I2TA01', '0E', 3],
    ['freezes without I2TA01', '06', 0],
  ])('in IDLE2 a pair %s', (_, run, count) => {
    const source = `${set(`SYSCR2=2C TA01MOD=04 TA1REG=64 TA01RUN=${run}`)}started: halt`;
    const bench = startAndWatch(source, 'TA01RUN');
    const times = bench.requests('INTTA1');
    bench.runToState(2500);
    expect(times).toHaveLength(count);
  });
});

describe('16-bit mode', () => {
  test('62,500 counts of φT16 take 0.4 s, with no INTTA0', () => {
    const bench = start('TA01MOD=43 TA0REG=24 TA1REG=F4 TA01RUN=07');
    const seen = [bench.requests('INTTA0'), bench.requests('INTTA1')];
    bench.runToState(16_000_100);
    expect(seen).toEqual([[], [8_000_000, 16_000_000]]);
  });

  test.each([
    ['00', '00', 65_536],
    ['00', '02', 512],
    ['07', '00', 7],
  ])('TA0REG = %s and TA1REG = %s give %i counts, and invert whatever TA1FFIS says', (low, high, counts) => {
    const setUp = `TA01MOD=41 TA0REG=${low} TA1REG=${high} TA1FFCR=0A ${PC1_OUT} TA01RUN=07`;
    expect(edgesOf(setUp, counts * 16 + 20)).toEqual([
      [counts * 8, 1],
      [counts * 16, 0],
    ]);
  });

  test('a stopped upper half stays 0, so a value above 255 never matches', () => {
    expect(requestsOf('TA01MOD=41 TA0REG=10 TA1REG=01 TA01RUN=05', 'INTTA1', 600_000)).toEqual([]);
  });

  test('a running timer matches nothing between a write of TA0REG and one of TA1REG', () => {
    const bench = start('TA01MOD=41 TA0REG=10 TA1REG=01 TA01RUN=07');
    const times = bench.requests('INTTA1');
    bench.write('TA0REG', 0x20);
    bench.runToState(0x180 * 8);
    bench.write('TA1REG', 0x02);
    bench.runToState(0x230 * 8);
    expect(times).toEqual([0x220 * 8]);
  });

  test('TA0TRG pulses at each match of the low byte while something asks for it', () => {
    const bench = start('TA01MOD=41 TA0REG=10 TA1REG=02 TA01RUN=07');
    const { trigger } = bench.machine.timersA[0];
    const counts: number[] = [];
    trigger.matched.listen(() => counts.push(bench.now() / 8));
    trigger.demand()(true);
    bench.runToState(0x230 * 8);
    expect(counts).toEqual([0x10, 0x110, 0x210, 0x220]);
  });
});

describe('PPG mode', () => {
  test('62.5 kHz at a quarter duty is high for 4 µs and low for 12 µs', () => {
    expect(edgesOf(PPG('06'), 700)).toEqual([
      [80, 0],
      [320, 1],
      [400, 0],
      [640, 1],
    ]);
    expect(requestsOf(PPG('06'), 'INTTA0', 1000)).toEqual([80, 400, 720]);
    expect(requestsOf(PPG('06'), 'INTTA1', 1000)).toEqual([320, 640, 960]);
  });

  test('a cleared flip-flop gives the inverse wave', () => {
    expect(edgesOf(PPG('0A'), 450)).toEqual([
      [80, 1],
      [320, 0],
      [400, 1],
    ]);
  });

  test('a buffered duty takes effect at the end of the period', () => {
    expect(edgesOf(`${PPG('06')} TA0REG=14`, 700)).toEqual([
      [80, 0],
      [320, 1],
      [480, 0],
      [640, 1],
    ]);
  });

  test.each(['28', '30'])('with TA0REG = %s, not below TA1REG, only the period inverts', (duty) => {
    const setUp = `TA01MOD=81 TA0REG=${duty} TA1REG=28 TA1FFCR=0A ${PC1_OUT} TA01RUN=07`;
    expect(edgesOf(setUp, 700)).toEqual([
      [320, 1],
      [640, 0],
    ]);
  });
});

describe('PWM mode', () => {
  test('90 of 128 counts are low for 36 µs and high for 15.2 µs, with INTTA0 at each fall', () => {
    expect(edgesOf(PWM, 2100)).toEqual([
      [720, 1],
      [1024, 0],
      [1744, 1],
      [2048, 0],
    ]);
    expect(requestsOf(PWM, 'INTTA0', 2100)).toEqual([1024, 2048]);
  });

  test('a buffered write leaves the present period alone', () => {
    const bench = start(PWM);
    const edges = bench.edges('PC1');
    bench.runToState(200);
    bench.write('TA0REG', 0x20);
    bench.runToState(2100);
    expect(edges).toEqual([
      [720, 1],
      [1024, 0],
      [1280, 1],
      [2048, 0],
    ]);
  });

  test('an unbuffered write that misses the match reverses the polarity for good', () => {
    const bench = start(PWM.replace('TA01RUN=85', 'TA01RUN=05'));
    const edges = bench.edges('PC1');
    bench.runToState(400);
    bench.write('TA0REG', 0x20);
    bench.runToState(2100);
    expect(edges).toEqual([
      [1024, 1],
      [1280, 0],
      [2048, 1],
    ]);
  });

  test.each([
    ['D1', 512],
    ['E2', 4096],
    ['F3', 32_768],
    ['C1', 2048],
  ])('TA01MOD = %s has a period of %i states', (mod, period) => {
    expect(requestsOf(`TA01MOD=${mod} TA0REG=10 TA01RUN=05`, 'INTTA0', 2 * period + 20)).toEqual([period, 2 * period]);
  });

  test.each(['00', '40', '50'])('with TA0REG = %s, outside the period, only the overflow inverts', (duty) => {
    expect(edgesOf(`TA01MOD=D1 TA0REG=${duty} TA1FFCR=0A ${PC1_OUT} TA01RUN=05`, 1100)).toEqual([
      [512, 1],
      [1024, 0],
    ]);
  });

  test('a counter that is already past the period when the mode changes must wrap first', () => {
    const bench = startAndWatch(set('TA01MOD=01 TA0REG=C8 TA01RUN=05'), 'TA01RUN');
    const requests = bench.requests('INTTA0');
    bench.runToState(100 * 8);
    bench.write('TA01MOD', 0xd1);
    bench.runToState(400 * 8);
    expect(requests).toEqual([(256 + 64) * 8, (256 + 128) * 8]);
  });

  test('the upper timer stays usable, without an output', () => {
    const setUp = `TA01MOD=D5 TA0REG=20 TA1REG=19 TA1FFCR=0B ${PC1_OUT} TA01RUN=07`;
    expect(requestsOf(setUp, 'INTTA1', 550)).toEqual([200, 400]);
    expect(edgesOf(setUp, 550)).toEqual([
      [256, 1],
      [512, 0],
    ]);
  });
});

test.each([
  ['TA01MOD=01 TA0REG=05 TA01RUN=05', 'INTTA0', true],
  ['TA01MOD=01 TA0REG=05 TA01RUN=05', 'INTTA1', false],
  ['TA01MOD=00 TA0REG=05 TA01RUN=05', 'INTTA0', false],
  ['TA01MOD=41 TA0REG=05 TA01RUN=07', 'INTTA0', false],
  ['TA01MOD=81 TA1REG=20 TA01RUN=87', 'INTTA0', false],
  ['TA01MOD=81 TA1REG=20 TA01RUN=87 TA0REG=10', 'INTTA0', true],
  ['TA01MOD=D1 TA1REG=02 TA01RUN=87', 'INTTA1', false],
  ['TA01MOD=D1 TA1REG=02 TA01RUN=87 TA0REG=10', 'INTTA1', true],
])('after %s, a HALT is rightly told whether %s will come: %s', (setUp, source, comes) => {
  const bench = start(setUp);
  const times = bench.requests(source);
  const promised = bench.machine.timersA[0].willRequest(source, () => false);
  bench.runToState(5000);
  expect([promised, times.length > 0]).toEqual([comes, comes]);
});

describe('what the views are shown', () => {
  test.each([
    ['TA01RUN=00', 'Stopped'],
    [PWM, 'PWM 19.53 kHz, 29.7% high'],
    [PPG('06'), 'PPG 62.5 kHz, 25% high'],
    ['TA01MOD=04 TA1REG=03 TA1FFCR=0B TA01RUN=06', 'TMRA1 every 1.2 µs, square wave 416.7 kHz'],
    ['TA01MOD=01 TA0REG=05 TA1REG=02 TA01RUN=07', 'TMRA0 every 2 µs; TMRA1 every 4 µs'],
    ['TA01MOD=43 TA0REG=24 TA1REG=F4 TA01RUN=07', '16-bit timer every 400 ms'],
    ['TA0REG=03 TA01RUN=05', 'TMRA0 every 3 edges of TA0IN'],
    ['TA01MOD=01 TA01RUN=01', 'TMRA0 waits for its prescaler'],
  ])('%s amounts to "%s" all through its period', (setUp, summary) => {
    const bench = start(setUp);
    for (const states of [20, 200, 800, 1100]) {
      bench.runToState(states);
      expect(bench.machine.timersA[0].describe()).toBe(summary);
    }
  });

  test("a counter's course gives its value, its next step and its compare values", () => {
    const bench = start('TA01MOD=83 TA0REG=0A TA1REG=28 TA01RUN=07');
    bench.runToState(5 * 128 + 50);
    const nextStep = bench.machine.tick + (6 * 128 - bench.now()) * 8;
    const course = bench.machine.timersA[0].counters[0].course();
    expect(course).toEqual({ value: 5, nextStep, ticksPerStep: 128 * 8, size: 256, clearsAt: 40, compares: [10, 40] });
  });

  test('a course changes at a buffer copy, but not at every period', () => {
    const bench = start(`${PWM} TA0REG=20`);
    const times: number[] = [];
    bench.machine.timersA[0].counters[0].changed.listen(() => times.push(bench.now()));
    bench.runToState(10_000);
    expect(times).toEqual([1024]);
  });
});
