import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boot, TICKS_PER_MICROSECOND } from '../support/firmware';
import { stateOf } from '../support/machine-state';

const ASLEEP = ' halt';

/** The [microseconds, level] of each change of a pin. */
function edgesOf(board: object, pin: string, time: string, source = ASLEEP) {
  const { machine, runFor } = boot(source, board);
  const edges: number[][] = [];
  machine.pins.named(pin).changed.listen((level) => edges.push([machine.tick / TICKS_PER_MICROSECOND, level]));
  runFor(time);
  return edges;
}

function courseOf(source: unknown, files = {}) {
  return boot(ASLEEP, { inputs: { AN1: source } }, { files }).machine.board.analog.course(1);
}

describe('digital inputs', () => {
  test('firmware reads levels, pull-ups and unconnected pins', () => {
    const source = ' ld a,(PA)\n ld (2000h),a\n ld a,(PD)\n ld (2001h),a';
    const { runTo, peek, machine } = boot(source, { inputs: { PA0: 0, PD1: 1, PD2: null } });
    runTo();
    expect([peek(0x2000), peek(0x2001)]).toEqual([0x86, 0x02]);
    expect(['NMI', 'P76', 'RESET'].map((name) => machine.board.levelOf(name))).toEqual([1, 1, 1]);
  });

  test('a clock starts high and keeps its duty', () => {
    const board = { inputs: { PD0: { clock: '100kHz', duty: 0.25 } } };
    expect(edgesOf(board, 'PD0', '19us').slice(0, 3)).toEqual([
      [2.5, 0],
      [10, 1],
      [12.5, 0],
    ]);
  });

  test('a clock whose period is no whole number of ticks has not drifted after an hour', () => {
    const rises = edgesOf({ inputs: { PD0: { clock: '7Hz' } } }, 'PD0', '3600s').filter(([, level]) => level);
    expect(rises).toHaveLength(25_200);
    expect(rises.at(-1)).toEqual([3600e6, 1]);
  });

  test('steps leave the pin to its pull-up until the first, and can repeat', () => {
    const board = {
      inputs: {
        PA0: {
          steps: [
            ['1ms', 0],
            ['1.5ms', 1],
          ],
          repeat: '2ms',
        },
      },
    };
    expect(edgesOf(board, 'PA0', '4ms')).toEqual([
      [1000, 0],
      [1500, 1],
      [3000, 0],
      [3500, 1],
    ]);
  });

  test('UART text arrives as frames', () => {
    const board = { inputs: { PF1: { uart: '\x0f', baud: 10_000, at: '2ms' } } };
    expect(edgesOf(board, 'PF1', '5ms')).toEqual([
      [2000, 0],
      [2100, 1],
      [2500, 0],
      [2900, 1],
    ]);
  });

  test('wires carry an output to every pin on their net', () => {
    const source = ' ld (PC),1\n ld (PCCR),1\n ld a,(PD)\n ld (2000h),a';
    const { runTo, peek } = boot(source, {
      wires: [
        ['PD0', 'PD3'],
        ['PD3', 'PC0'],
      ],
    });
    runTo();
    expect(peek(0x2000)).toBe(0x09);
  });

  test('steps on NMI interrupt, and on RESET start the program again', () => {
    const source = ' inc 1,(2000h)\nidle: jr idle\nnmi: inc 1,(2001h)\n reti';
    const inputs = {
      NMI: { steps: [['1ms', 0]] },
      RESET: {
        steps: [
          ['2ms', 0],
          ['2.1ms', 1],
        ],
      },
    };
    const { runFor, peek, machine } = boot(source, { inputs }, { vectors: { 0x20: 'nmi' } });
    machine.bus.poke(0x2000, new Uint8Array(2));
    runFor('3ms');
    expect([peek(0x2000), peek(0x2001)]).toEqual([2, 1]);
  });

  test('the board knows which pins it will still change', () => {
    const inputs = {
      PD0: { clock: '1kHz' },
      PD1: {
        steps: [
          ['1ms', 1],
          ['9ms', 1],
        ],
      },
      PD2: 1,
      AN0: { sine: '1Hz' },
      AN1: { sine: '1Hz', max: 1 },
    };
    const { machine, runFor } = boot(ASLEEP, { inputs, wires: [['PD0', 'PC3']] });
    const changing = () => ['PC3', 'PD1', 'PD2', 'PG0', 'PG1', 'NMI'].filter((pin) => machine.board.willChange(pin));
    expect(changing()).toEqual(['PC3', 'PD1', 'PG0']);
    runFor('2ms');
    expect(changing()).toEqual(['PC3', 'PG0']);
  });
});

describe('analog inputs', () => {
  const CSV = { 'a.csv': '0.00025,1\n0.00075,3\n' };

  test.each([
    [{ sine: '1kHz', min: 1, max: 3 }, [2, 3, 2, 1, 2, 3]],
    [{ triangle: '1kHz', min: 1, max: 3 }, [1, 2, 3, 2, 1, 2]],
    [{ ramp: '1kHz', min: 1, max: 3 }, [1, 1.5, 2, 2.5, 1, 1.5]],
    [{ square: '1kHz' }, [3.3, 3.3, 0, 0, 3.3, 3.3]],
    [{ square: '1kHz', duty: 0.25, max: 2 }, [2, 0, 0, 0, 2, 0]],
    [
      {
        steps: [
          ['250us', 1],
          ['1ms', 2],
        ],
      },
      [0, 1, 1, 1, 2, 2],
    ],
    [{ file: 'a.csv' }, [1, 1, 2, 3, 3, 3]],
    [{ file: 'a.csv', interpolate: false }, [1, 1, 1, 3, 3, 3]],
    [{ file: 'a.csv', repeat: '1ms' }, [1, 1, 2, 3, 1, 1]],
  ])('%j gives %j at each 250 µs', (source, expected) => {
    const course = courseOf(source, CSV);
    const volts = expected.map((_, index) => course.voltsAt(index * 250 * TICKS_PER_MICROSECOND));
    expect(volts).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });

  test('noise is the same whenever it is asked, fills its range evenly, and differs by seed', () => {
    const valuesOf = (more: object) => {
      const course = courseOf({ noise: '1MHz', min: 1, max: 2, ...more });
      return Array.from({ length: 4000 }, (_, index) => course.voltsAt(index * TICKS_PER_MICROSECOND));
    };
    const values = valuesOf({});
    expect(valuesOf({})).toEqual(values);
    expect(valuesOf({ seed: 9 })).not.toEqual(values);
    for (const quarter of [0, 1, 2, 3]) {
      const count = values.filter((volts) => Math.floor((volts - 1) * 4) === quarter).length;
      expect(Math.abs(count - 1000)).toBeLessThan(120);
    }
  });

  const long = {
    'a.csv': Array.from({ length: 1500 }, (_, row) => `${row * 25}ns,${(row * 7919) % 331}e-2`).join('\n'),
  };
  const SHAPES = [
    { sine: '70kHz', max: 2 },
    { triangle: '70kHz' },
    { ramp: '70kHz' },
    { square: '70kHz' },
    { noise: '3MHz' },
    { file: 'a.csv', repeat: '40us' },
  ];

  test.each(SHAPES)('the extremes of %j over a span are those of its ticks', (source) => {
    const course = courseOf(source, long);
    const property = fc.property(fc.nat(20_000), fc.nat(7000), (from, length) => {
      const values = Array.from({ length: length + 1 }, (_, index) => course.voltsAt(from + index));
      const expected = [Math.min(...values), Math.max(...values)].map((value) => expect.closeTo(value, 2));
      expect(course.extremes(from, from + length)).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test.each(SHAPES)('a followed pin has an edge wherever %j crosses half of vref', (source) => {
    const { machine, runFor } = boot(ASLEEP, { inputs: { AN1: source } }, { files: long });
    const edges: number[] = [];
    machine.board.analog.followAll();
    machine.pins.named('PG1').changed.listen(() => edges.push(machine.tick));
    runFor('100us');
    const high = (tick: number) => machine.board.analog.course(1).voltsAt(tick) >= 1.65;
    const near = (tick: number) => edges.some((edge) => Math.abs(edge - tick) <= 1);
    const crossings = Array.from({ length: 15_000 }, (_, tick) => tick + 2).filter(
      (tick) => high(tick) !== high(tick - 1),
    );
    expect(crossings.length).toBeGreaterThan(5);
    expect(crossings.filter((tick) => !near(tick))).toEqual([]);
  });

  test('a generator that nothing reads as a level costs no events, yet a peek of port G is right', () => {
    const { machine, runFor, peek } = boot(ASLEEP, { inputs: { AN2: { square: '1kHz' }, AN7: 3, PG0: 1 } });
    const seen = ['300us', '400us'].map((time) => (runFor(time), peek('PG')));
    expect(seen).toEqual([0x85, 0x81]);
    expect(machine.scheduler.next).toBe(Infinity);
  });

  test('firmware that polls port G sees a voltage cross', () => {
    const { machine, runTo } = boot('wait: bit 2,(PG)\n jr z,wait', { inputs: { AN2: { ramp: '100Hz' } } });
    runTo();
    expect(machine.seconds).toBeCloseTo(0.005, 5);
  });

  test('a wire takes a voltage to another channel and to a digital pin, and a level to a channel', () => {
    const board = {
      inputs: { AN0: { triangle: '1kHz' }, PD1: 1 },
      wires: [
        ['AN0', 'AN1', 'PD0'],
        ['PD1', 'AN2'],
      ],
    };
    expect(edgesOf(board, 'PD0', '1ms')).toEqual([
      [250, 1],
      [750, 0],
    ]);
    const { analog } = boot(ASLEEP, board).machine.board;
    expect([1, 2, 3].map((channel) => analog.course(channel).voltsAt(500 * TICKS_PER_MICROSECOND))).toEqual([
      3.3, 3.3, 0,
    ]);
  });
});

describe('changing an input while running', () => {
  test('a new source counts its times from now, reads back, and is undone by a restore', () => {
    const { machine, runFor } = boot(ASLEEP, { inputs: { PD0: { clock: '1kHz' } } });
    const { board } = machine;
    const levels = () => Array.from({ length: 4 }, () => (runFor('300us'), board.levelOf('PD0')));
    runFor('1100us');
    const before = machine.save();
    board.apply({
      kind: 'source',
      name: 'PD0',
      source: {
        steps: [
          ['0s', 0],
          ['1ms', 1],
        ],
      },
    });
    const after = machine.save();
    expect(levels()).toEqual([0, 0, 0, 1]);
    machine.restore(before);
    expect([board.sourceOf('PD0'), levels()]).toEqual([{ clock: '1kHz' }, [1, 0, 1, 1]]);
    machine.restore(after);
    expect([board.sourceOf('PD0'), levels()]).toEqual([
      {
        steps: [
          ['0s', 0],
          ['1ms', 1],
        ],
      },
      [0, 0, 0, 1],
    ]);
  });

  test('a voltage replaces a level on the same pin, and null disconnects', () => {
    const { board } = boot(ASLEEP, { inputs: { PG3: 1, PA0: 0 } }).machine;
    const changed: number[] = [];
    board.analog.changed.listen((channel) => changed.push(channel));
    board.apply({ kind: 'source', name: 'AN3', source: 0.5 });
    board.apply({ kind: 'source', name: 'PA0', source: null });
    expect([board.sourceOf('PG3'), board.sourceOf('AN3'), board.analog.volts(3), changed]).toEqual([
      null,
      0.5,
      0.5,
      [3],
    ]);
    expect([board.levelOf('PG3'), board.levelOf('PA0')]).toEqual([0, 1]);
  });

  test.each([
    [{ kind: 'serial', channel: 2, bytes: [1] }, 'no serial channel 2'],
    [{ kind: 'serial', channel: 0, bytes: [-1] }, 'not a character'],
    [{ kind: 'temperature', address: 0x48, celsius: 20 }, 'no temperature sensor at I2C address 0x48'],
    [{ kind: 'temperature', address: 0x48, celsius: 900 }, 'from -55 to 125'],
  ])('%j is refused, and changes nothing', (input, message) => {
    const { machine } = boot(ASLEEP);
    const before = stateOf(machine);
    expect(() => machine.board.apply(input as never)).toThrow(message);
    expect(stateOf(machine)).toEqual(before);
  });
});
