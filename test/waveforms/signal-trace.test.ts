import { describe, expect, test } from 'vitest';
import { latestDecoder, sliceFrames } from '../../src/emulator/trace/decoders/frames';
import { SignalTrace } from '../../src/emulator/trace/signal-trace';
import { boot, TICKS_PER_MICROSECOND as MICROSECOND, type BootOptions } from '../support/firmware';
import { seededRandom } from '../support/random';
import { PPG, sendHi, TICKING, TICKING_VECTORS } from './firmware';

function traced(source: string, board: object = {}, options: BootOptions = {}, limitBytes?: number) {
  const firmware = boot(source, board, options);
  const { machine } = firmware;
  const trace = new SignalTrace(machine, limitBytes);
  const track = (name: string) => trace.find(name).track;
  const ticksOf = (log) => {
    const records = log.held();
    return Array.from({ length: log.count - records.first }, (_, index) => records.tick(records.first + index));
  };
  const frames = (pin: string, count = 2000) =>
    sliceFrames(latestDecoder(trace.find(pin).decoders).reader(machine.tick), {
      from: 0,
      ticksPerColumn: machine.tick / count,
      count,
    });
  /** All that is recorded up to the present. */
  const everything = () =>
    trace.signals.map(({ name, track, decoders = [] }) => [
      name,
      ...[track.log, track.samples, ...decoders.map(({ log }) => log)].map((log) => log && ticksOf(log).join()),
    ]);
  return { ...firmware, trace, track, frames, ticksOf, everything, edges: (name: string) => ticksOf(track(name).log) };
}

function gaps(ticks: number[]) {
  return ticks.slice(1).map((tick, index) => (tick - ticks[index]) / MICROSECOND);
}

describe('timers', () => {
  test('the pin and the flip-flop of a PPG are high for 4 µs and low for 12 µs', () => {
    const { runTo, runFor, edges, track } = traced(PPG);
    runTo('started');
    runFor('50us');
    expect(gaps(edges('PC1').slice(1))).toEqual([12, 4, 12, 4, 12]);
    expect(edges('TA1FF').slice(1)).toEqual(edges('PC1').slice(1));
    expect(track('PC1').level).toBe(1);
  });

  test('a counter climbs by one each 0.4 µs, meets its compare values at the edges, and is recorded once', () => {
    const { runTo, runFor, edges, track, machine } = traced(PPG);
    runTo('started');
    const records = track('UC0').log.count;
    runFor('1ms');
    const [, fall, rise] = edges('PC1');
    expect([fall - 1, fall, rise - 1, rise].map((tick) => track('UC0').valueAt(tick))).toEqual([9, 10, 39, 0]);
    const slice = track('UC0').slice({ from: rise, ticksPerColumn: 4 * MICROSECOND, count: 4 }, machine.tick);
    expect(slice).toMatchObject({ lows: [0, 10, 20, 0], highs: [10, 20, 30, 39], top: 40 });
    expect(slice.compares.map(({ name, values }) => [name, values])).toEqual([
      ['TA0REG', [10]],
      ['TA1REG', [40]],
    ]);
    expect(track('UC0').log.count).toBe(records);
  });

  test('the recorded count is what the counter held, through a gear change, a late compare value and HALT', () => {
    const source = `${PPG}
 ld (TB0RG1L),90h
 ld (TB0RG1H),01h
 ld (TB0MOD),25h
 ld (TB0RUN),0Dh
 ld b,40
one: djnz b,one
 ld (SYSCR1),2
 ld (INTCLR),(INTTA0_VECTOR&0FFh)/4
passing: bit 3,(INTETA01)
 jr z,passing
 ld (TA1REG),5
 ld bc,900
two: djnz bc,two
 halt`;
    const { machine, runFor, track } = traced(source);
    const counters = [machine.timersA[0].counters[0], machine.timersB[0].counters[0]];
    const seen = Array.from({ length: 1500 }, () => {
      runFor('1us');
      return { tick: machine.tick, values: counters.map((counter) => counter.value) };
    });
    expect(machine.cpu.halted).toBe(true);
    expect(Math.max(...seen.map(({ values }) => values[0]))).toBeGreaterThan(200);
    for (const { tick, values } of seen) expect(counters.map(({ name }) => track(name).valueAt(tick))).toEqual(values);
  });
});

describe('interrupts', () => {
  test('each 40 µs a request ends HALT, its handler runs, and the CPU halts again', () => {
    const { runFor, edges } = traced(TICKING, {}, TICKING_VECTORS);
    runFor('300us');
    const [request, handler, halt] = ['INTTA1 request', 'INTTA1 handler', 'HALT'].map(edges);
    expect(gaps(request.filter((_, index) => index % 2 === 0)).slice(0, 4)).toEqual([40, 40, 40, 40]);
    const order = [halt[0], request[0], halt[1], handler[0], edges('PF7')[1], handler[1], halt[2], request[2]];
    expect(order).toEqual(order.toSorted((left, right) => left - right));
    // Ten passes of DJNZ take at least ten states.
    expect(handler[1] - handler[0]).toBeGreaterThan(10 * 8);
  });

  test('a handler that drops its frame ends when the next one is entered', () => {
    const source = 'again: ld xsp,0A000h\n swi 3\nfirst: ld xsp,0A000h\n swi 4\n jr finished\nsecond: reti';
    const { runTo, edges } = traced(source, {}, { vectors: { 12: 'first', 16: 'second' } });
    runTo();
    expect(edges('SWI4 handler')).toHaveLength(2);
    expect(edges('SWI3 handler')[1]).toBe(edges('SWI4 handler')[0]);
  });
});

describe('analog inputs', () => {
  test('a voltage is shown as it was, with the instants and codes of its conversions', () => {
    const { machine, runFor, track } = traced(TICKING, { inputs: { AN0: 1.65 } }, TICKING_VECTORS);
    runFor('200us');
    const changed = machine.tick;
    machine.board.apply({ kind: 'source', name: 'AN0', source: 0.825 });
    runFor('200us');
    const slice = track('AN0').slice({ from: 0, ticksPerColumn: MICROSECOND, count: 400 }, machine.tick);
    expect([slice.highs[100], slice.highs[300]]).toEqual([1.65, 0.825]);
    expect(slice.sampleCodes).toEqual(slice.sampleTicks.map((tick) => (tick < changed ? 512 : 256)));
    expect(new Set(gaps(slice.sampleTicks))).toEqual(new Set([40]));
  });

  test('a column that spans whole periods of a sine shows its whole swing', () => {
    const { machine, runFor, track } = traced(' halt', { inputs: { AN1: { sine: '1kHz', min: 1, max: 3 } } });
    runFor('50ms');
    const { lows, highs } = track('AN1').slice({ from: 0, ticksPerColumn: 5000 * MICROSECOND, count: 4 }, machine.tick);
    expect([lows, highs]).toEqual([new Array(4).fill(1), new Array(4).fill(3)]);
  });
});

describe('decoding', () => {
  const bytesOf = (frames) => frames.map(({ value, note }) => [value, note]);

  test.each([
    ['no', 0x00, 10],
    ['odd', 0x20, 11],
    ['even', 0x60, 11],
  ])('UART characters with %s parity are read from TXD0', (_name, control, bits) => {
    const { runFor, frames } = traced(sendHi(control));
    runFor('1ms');
    expect(bytesOf(frames('PF0'))).toEqual([
      [0x48, undefined],
      [0x69, undefined],
    ]);
    expect(frames('PF0')[0].to - frames('PF0')[0].from).toBe(bits * 25.6 * MICROSECOND);
  });

  test('a sender at half the rate gives a framing error, and the wrong parity a parity error', () => {
    const slow = traced(sendHi(), { inputs: { PF1: { uart: '\0', baud: 19531, at: '100us' } } });
    slow.runFor('1ms');
    expect(bytesOf(slow.frames('PF1'))).toEqual([[0, 'framing error']]);
    // The stop bit of 8N1 is taken for a parity bit of 1, which is wrong for even parity after two ones.
    const plain = traced(sendHi(0x60), { inputs: { PF1: { uart: 'A', baud: 39062, at: '100us' } } });
    plain.runFor('1ms');
    expect(bytesOf(plain.frames('PF1'))).toEqual([[0x41, 'parity error']]);
  });

  test('a window that starts inside a stream of characters is still in step, and a wide one counts them', () => {
    const text = 'U'.repeat(100) + 'abc' + 'U'.repeat(197);
    const { runFor, trace, machine, frames } = traced(sendHi(), {
      inputs: { PF1: { uart: text, baud: 39062, at: '1ms' } },
    });
    runFor('100ms');
    const columns = { from: (1000 + 100.5 * 256) * MICROSECOND, ticksPerColumn: MICROSECOND, count: 512 };
    const inWindow = sliceFrames(latestDecoder(trace.find('PF1').decoders).reader(machine.tick), columns);
    expect(String.fromCharCode(...inWindow.map(({ value }) => value))).toBe('abc');
    expect(frames('PF1', 20)).toMatchObject([{ type: 'many', value: 300 }]);
  });

  test('an I2C transfer that firmware makes by hand is decoded, with who acknowledged', () => {
    // A line is pulled low by making its pin an output.
    const lines = (clock: number, data: number) => ` ld (P9CR),${(clock ? 0 : 4) | (data ? 0 : 2)}\n call pause\n`;
    const bit = (level: number) => lines(0, level) + lines(1, level) + lines(0, level);
    const byte = (value: number) => [7, 6, 5, 4, 3, 2, 1, 0].map((n) => bit((value >> n) & 1)).join('') + bit(1);
    const start = lines(0, 1) + lines(1, 1) + lines(1, 0) + lines(0, 0);
    const stop = lines(0, 0) + lines(1, 0) + lines(1, 1);
    const source = ` ld (P9),0\n${start}${byte(0xa0)}${byte(0x12)}${start}${byte(0x62)}${stop} jr finished
pause: ld b,20\nwaiting: djnz b,waiting\n ret`;
    const { runTo, frames } = traced(source, { i2c: [{ device: '24c02', address: '0x50' }] });
    runTo();
    expect(frames('P91')).toMatchObject([
      { type: 'start' },
      { type: 'address', value: 0xa0, note: 'ACK' },
      { type: 'data', value: 0x12, note: 'ACK' },
      { type: 'restart' },
      { type: 'address', value: 0x62, note: 'NACK' },
      { type: 'stop' },
    ]);
  });
});

describe('time travel', () => {
  const board = {
    inputs: { AN0: { sine: '3kHz' }, PD0: { clock: '70kHz' }, PF1: { uart: 'hello', baud: 39062, at: '90us' } },
  };
  const busy = (limitBytes?: number) =>
    traced(sendHi() + TICKING.replace('(PFCR),80h', '(PFCR),81h'), board, TICKING_VECTORS, limitBytes);

  test('stepping, restoring either way and replaying record just what one run does', () => {
    const straight = busy();
    straight.runFor('2ms');
    expect(straight.edges('INTTA1 handler').length).toBeGreaterThan(60);
    const end = straight.machine.tick;

    const { machine, everything } = busy();
    const random = seededRandom(3);
    const snapshots = [machine.save()];
    for (let round = 0; round < 80; round++) {
      if (random.below(3) === 0) machine.restore(random.pick(snapshots));
      const until = Math.min(end, machine.tick + random.below(200 * MICROSECOND));
      if (random.below(2)) machine.run(until);
      else while (machine.tick < until) machine.step(until);
      snapshots.push(machine.save());
    }
    machine.run(end);
    expect(everything()).toEqual(straight.everything());
  });

  test('going back takes edges out of the past, and discarding the future takes them away', () => {
    const { machine, runFor, track, edges, trace } = busy();
    runFor('500us');
    const [snapshot, before] = [machine.save(), edges('PD0')];
    runFor('500us');
    const all = edges('PD0');
    machine.restore(snapshot);
    expect(edges('PD0')).toEqual(before);
    expect(track('PD0').log.held().end).toBe(all.length);
    trace.discardFuture();
    expect(track('PD0').log.held().end).toBe(before.length);
  });

  test('a snapshot older than all that the trace holds is restored, and replay fills the trace again', () => {
    const limitBytes = 2 ** 21;
    const { machine, runFor, edges, track, trace } = traced(
      ' halt',
      { inputs: { PD0: { clock: '1MHz' } } },
      {},
      limitBytes,
    );
    runFor('100us');
    const snapshot = machine.save();
    runFor('10us');
    const original = edges('PD0').slice(-20);
    runFor('120ms');
    expect(track('PD0').log.held().knownFrom).toBeGreaterThan(original.at(-1));
    expect(trace.usedBytes).toBeLessThanOrEqual(limitBytes);
    machine.restore(snapshot);
    runFor('10us');
    expect(edges('PD0').slice(-20)).toEqual(original);
  });
});
