// Times are in states (50 ns) from the write that starts the timer.
import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { pulsesAt, startAndWatch } from '../support/timer-bench';

const startB0 = (setUp: string) => startAndWatch(set(setUp), 'TB0RUN');
const startB1 = (setUp: string, board = {}) => startAndWatch(set(setUp), 'TB1RUN', board);
const INTERVAL = 'TB0RUN=00 INTETB0=40 TB0FFCR=C3 TB0MOD=25 TB0RG1L=09C4 TB0RUN=05';
const PPG = 'TB0RUN=00 TB0RG0L=02EE TB0RG1L=03E8 TB0RUN=80 TB0FFCR=CE TB0MOD=25 PCCR=40 PCFC=40 TB0RUN=85';
const INT4 = 0xa8;
const INTTB11 = 0xb4;

describe('counting', () => {
  test('2,500 counts of φT1 request INTTB01 every millisecond, and nothing else', () => {
    const bench = startB0(`PCCR=40 PCFC=40 ${INTERVAL}`);
    const [matches, ...others] = [...['INTTB01', 'INTTB00', 'INTTBO0'].map(bench.requests), bench.edges('PC6')];
    bench.runToState(600_100);
    expect(matches).toEqual(Array.from({ length: 30 }, (_, index) => 20_000 * (index + 1)));
    expect(others).toEqual([[], [], []]);
  });

  test('a free-running counter overflows every 524,288 states, and matches each register once between', () => {
    const bench = startB0('TB0RG0L=0100 TB0RG1L=0080 TB0MOD=21 TB0RUN=05');
    const seen = ['INTTBO0', 'INTTB00', 'INTTB01'].map(bench.requests);
    bench.runToState(1_048_600);
    expect(seen).toEqual([
      [524_288, 1_048_576],
      [2048, 526_336],
      [1024, 525_312],
    ]);
  });

  test.each([
    ['25', 8],
    ['26', 32],
    ['27', 128],
  ])('TB1MOD = %s counts every %i states', (mod, states) => {
    const bench = startB1(`TB1MOD=${mod} TB1RG0L=0005 TB1RG1L=000A TB1RUN=05`);
    const seen = ['INTTB10', 'INTTB11'].map(bench.requests);
    bench.runToState(23 * states);
    expect(seen).toEqual([
      [5 * states, 15 * states],
      [10 * states, 20 * states],
    ]);
  });

  test('RG1 = 0 stands for 65,536', () => {
    const bench = startB0('TB0MOD=25 TB0RG1L=0000 TB0RUN=05');
    const times = bench.requests('INTTB01');
    bench.runToState(600_000);
    expect(times).toEqual([524_288]);
  });

  test('TB1IN0 counts rising edges, which a software capture reads', () => {
    const bench = startB1('PDFC=01 TB1MOD=24 TB1RG1L=0064 TB1RUN=05');
    const times = bench.requests('INTTB11');
    bench.drive('PD0', pulsesAt(...Array.from({ length: 237 }, (_, index) => 100 * (index + 1))));
    bench.runToState(3750);
    bench.write('TB1MOD', 0x04);
    expect(bench.peek('TB1CP0L', 2)).toBe(37);
    bench.runToState(25_000);
    expect(times).toEqual([10_000, 20_000]);
  });

  test('TMRB0 has no clock pin, and no tap runs without its prescaler', () => {
    const setUp = 'TB0RG1L=0001 TB0RUN=05 TB1MOD=25 TB1RG1L=0001 TB1RUN=01';
    const bench = startB1(setUp, { inputs: { PD0: { clock: '1MHz' } } });
    const seen = ['INTTB01', 'INTTB11'].map(bench.requests);
    bench.runToState(5000);
    expect(seen).toEqual([[], []]);
  });

  test('a comparator matches nothing between a write of its low byte and one of its high byte', () => {
    const bench = startB0('TB0MOD=25 TB0RG1L=0100 TB0RUN=05');
    const times = bench.requests('INTTB01');
    bench.write('TB0RG1L', 0x20);
    bench.runToState(0x180 * 8);
    bench.write('TB0RG1H', 0x02);
    bench.runToState(0x230 * 8);
    expect(times).toEqual([0x220 * 8]);
  });

  test('a stopped timer takes the bytes in either order', () => {
    const bench = startB0('TB0MOD=25 TB0RG1H=01 TB0RG1L=20 TB0RUN=05');
    const times = bench.requests('INTTB01');
    bench.runToState(0x130 * 8);
    expect(times).toEqual([0x120 * 8]);
  });

  test('command bits read as ones', () => {
    const bench = startB1('TB1MOD=01 TB1FFCR=04 TB0FFCR=C0 TB1RUN=00');
    expect(['TB1MOD', 'TB1FFCR', 'TB0MOD', 'TB0FFCR'].map((name) => bench.peek(name))).toEqual([
      0x21, 0xc7, 0x20, 0xc3,
    ]);
  });

  test('IDLE2 freezes a channel without I2TB0, which then goes on where it was', () => {
    const source = `${set('SYSCR2=2C TB0MOD=27 TB0RG1L=0064 TB0RUN=05')} ei 0\nstarted: halt\n jr finished\nwake: reti`;
    const bench = startAndWatch(source, 'TB0RUN', {}, { vectors: { 0x20: 'wake' } });
    const times = bench.requests('INTTB01');
    bench.drive('NMI', [[50_000, 0]]);
    bench.runToState(70_000);
    expect(times).toHaveLength(1);
    expect(times[0] - 50_000 - 12_800).toBeGreaterThan(-40);
    expect(times[0] - 50_000 - 12_800).toBeLessThan(40);
  });
});

describe('outputs', () => {
  test('a PPG is low for 300 µs and high for 100 µs, with a request at each edge', () => {
    const bench = startB0(PPG);
    const seen = [bench.edges('PC6'), bench.requests('INTTB00'), bench.requests('INTTB01')];
    bench.runToState(16_100);
    expect(seen).toEqual([
      [
        [6000, 1],
        [8000, 0],
        [14_000, 1],
        [16_000, 0],
      ],
      [6000, 14_000],
      [8000, 16_000],
    ]);
  });

  test('a buffered RG0 takes effect in the next period', () => {
    const bench = startB0(PPG);
    const edges = bench.edges('PC6');
    bench.runToState(2000);
    bench.write('TB0RG0L', 0xf4, 0x01);
    bench.runToState(12_100);
    expect(edges).toEqual([
      [6000, 1],
      [8000, 0],
      [12_000, 1],
    ]);
  });

  test('the buffer is not copied until both of its bytes have been written', () => {
    const bench = startB0(PPG);
    const times = bench.requests('INTTB00');
    bench.runToState(9000);
    bench.write('TB0RG0L', 0xf4);
    bench.runToState(17_000);
    bench.write('TB0RG0H', 0x01);
    bench.runToState(29_000);
    expect(times).toEqual([6000, 14_000, 22_000, 28_000]);
  });

  test('two matches in one instant invert the output once', () => {
    const bench = startB0('TB0RG0L=0010 TB0RG1L=0010 TB0FFCR=CE TB0MOD=25 PCCR=40 PCFC=40 TB0RUN=05');
    const edges = bench.edges('PC6');
    bench.runToState(300);
    expect(edges).toEqual([
      [128, 1],
      [256, 0],
    ]);
  });

  test('TB1FF1 follows its own command, RG1 matches and CP1 loads', () => {
    const bench = startB1('TB1RG1L=0064 TB1FFCR=42 TB1MOD=ED PDCR=0C PDFC=0C TB1RUN=05');
    const seen = [bench.edges('PD2'), bench.edges('PD3')];
    bench.drive('PD1', pulsesAt(1000));
    bench.runToState(1700);
    expect(seen).toEqual([
      [],
      [
        [800, 0],
        [1000, 1],
        [1600, 0],
      ],
    ]);
  });

  function oneShot(ffcr: string, onTrigger: string, onEnd: string) {
    const source = `${set(`TB1MOD=29 TB1FFCR=${ffcr} PDCR=04 PDFC=04 INTE45=04 INTETB1=00 TB1RUN=05`)} ei 0
started: jr started
trigger: ld wa,(TB1CP0L)
${onTrigger}${set('INTCLR=2D INTETB1=40')} reti
pulseEnd:
${onEnd} reti`;
    const bench = startAndWatch(source, 'TB1RUN', {}, { vectors: { [INT4]: 'trigger', [INTTB11]: 'pulseEnd' } });
    const edges = bench.edges('PD2');
    bench.drive('PD0', pulsesAt(8000));
    bench.runToState(700_000);
    return edges;
  }
  const DELAYED = ` add wa,7500\n ld (TB1RG0L),wa\n add wa,5000\n ld (TB1RG1L),wa\n${set('TB1FFCR=CF')}`;

  test('a trigger at 0.4 ms gives one pulse from 3.4 ms to 5.4 ms', () => {
    expect(oneShot('C2', DELAYED, set('TB1FFCR=C3 INTETB1=00'))).toEqual([
      [68_000, 1],
      [108_000, 0],
    ]);
  });

  test('a one-shot that is not disarmed repeats every 26.2144 ms', () => {
    expect(oneShot('C2', DELAYED, '').slice(2)).toEqual([
      [68_000 + 524_288, 1],
      [108_000 + 524_288, 0],
    ]);
  });

  test('the capture itself can start the pulse', () => {
    const onTrigger = ` add wa,5000\n ld (TB1RG1L),wa\n${set('TB1FFCR=CB')}`;
    expect(oneShot('D2', onTrigger, set('TB1FFCR=D3'))).toEqual([
      [8000, 1],
      [48_000, 0],
    ]);
  });
});

describe('captures', () => {
  const captures = (bench: ReturnType<typeof startB1>, timer = 'TB1') =>
    [0, 1].map((number) => bench.peek(`${timer}CP${number}L`, 2));

  test('an 80 µs pulse is 100 counts wide at gear 1/2, with one INT4 at its end', () => {
    const bench = startB1('SYSCR1=01 TB1MOD=31 TB1RUN=05');
    bench.drive('PD0', [
      [1003, 1],
      [1803, 0],
    ]);
    bench.runToState(1700);
    expect(bench.peek('INTE45')).toBe(0x00);
    bench.runToState(1900);
    expect(captures(bench)).toEqual([125, 225]);
    expect(bench.peek('INTE45')).toBe(0x08);
  });

  test('rises of the two pins at 100.2 µs and 300.2 µs capture 250 and 750', () => {
    const bench = startB1('TB1MOD=29 TB1RUN=05');
    bench.drive('PD0', pulsesAt(2004));
    bench.drive('PD1', pulsesAt(6004));
    bench.runToState(7000);
    expect(captures(bench)).toEqual([250, 750]);
    expect(bench.peek('INTE45')).toBe(0x88);
  });

  test('100 kHz is 1,024 counts in each 10.24 ms that TA1FF is high', () => {
    const setUp = 'TA01MOD=0C TA1REG=64 TA1FFCR=0B TA01RUN=06 TB1MOD=38 TB1RUN=05';
    const bench = startB1(setUp, { inputs: { PD0: { clock: '100kHz' } } });
    for (const states of [420_000, 830_000]) {
      bench.runToState(states);
      const [first, second] = captures(bench);
      expect(second - first).toBe(1024);
    }
  });

  test('TMRB0 captures on TA1FF, and not on the pins', () => {
    const bench = startB0('TB0MOD=29 TB0RUN=05');
    bench.drive('PD0', pulsesAt(100));
    bench.runToState(804);
    expect(captures(bench, 'TB0')).toEqual([0, 0]);
    bench.write('TB0MOD', 0x39);
    bench.write('TA1FFCR', 0x04);
    const rise = Math.floor(bench.now() / 8);
    bench.runToState(1604);
    bench.write('TA1FFCR', 0x08);
    expect(captures(bench, 'TB0')).toEqual([rise, Math.floor(bench.now() / 8)]);
  });

  test('a capture in the instant of a count takes the value after it, which is 0 at a clearing match', () => {
    const bench = startB1('TB1RG1L=0064 TB1MOD=2D TB1RUN=05');
    bench.drive('PD0', pulsesAt(400));
    bench.drive('PD1', pulsesAt(500, 800));
    bench.runToState(900);
    expect(captures(bench)).toEqual([50, 0]);
  });

  test('firmware reads the count by a software capture, and a stopped counter captures as 0', () => {
    const read = (to: string) => ` ld (TB0MOD),03h\n ld wa,(TB0CP0L)\n ld (${to}),wa\n`;
    const source = `${set('TB0MOD=23 TB0RG0L=0007 TB0RUN=05')}wait: bit 3,(INTETB0)\n jr z,wait\n${read('2000h')}${set('TB0RUN=04')}${read('2002h')}`;
    const bench = startAndWatch(source, 'TB0RUN');
    expect([bench.peek(0x2000, 2), bench.peek(0x2002, 2)]).toEqual([7, 0]);
  });

  test('an output wired to the input that inverts it does not hang', () => {
    const bench = startB1('PDCR=04 PDFC=04 TB1MOD=31 TB1RG0L=0010 TB1FFCR=F6 TB1RUN=05', { wires: [['PD2', 'PD0']] });
    const edges = bench.edges('PD2');
    bench.runToState(300);
    expect(edges).toEqual([[128, 1]]);
  });
});

test.each([
  ['TB0RUN=00', 'Stopped'],
  [INTERVAL, 'Match every 1 ms'],
  [PPG, 'PPG 2.5 kHz, 25% high'],
  ['TB0MOD=39 TB0RUN=05', 'Free-running, 400 ns a count, overflow every 26.21 ms; captures on both edges of TA1FF'],
  ['TB0RUN=05', 'The counter has no clock'],
])('%s amounts to "%s"', (setUp, summary) => {
  expect(startB0(setUp).machine.timersB[0].describe()).toBe(summary);
});
