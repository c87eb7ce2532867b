import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { SignalTrace } from '../../src/emulator/trace/signal-trace';
import { VcdRecorder, type VcdOptions } from '../../src/emulator/trace/vcd-recorder';
import { exportVcd } from '../../src/emulator/trace/vcd/export';
import { scratchFolder } from '../support/command-line';
import { boot } from '../support/firmware';
import { isMissing } from '../support/outside-tools';
import { PPG, sendHi } from './firmware';
import { readVcd } from './read-vcd';

function record(source: string, time: string, { board = {}, options = {} as VcdOptions, pipe = false } = {}) {
  const { machine, runFor } = boot(source, board);
  const trace = new SignalTrace(machine);
  let [text, pieces] = ['', 0];
  const write = (piece: string) => ([text, pieces] = [text + piece, pieces + 1]);
  const rewriteStart = (header: string) => (text = header + text.slice(header.length));
  const recorder = new VcdRecorder(machine, pipe ? { write } : { write, rewriteStart }, options);
  runFor(time);
  const piecesWhileRunning = pieces;
  recorder.finish();
  return { text, piecesWhileRunning, machine, trace, changes: readVcd(text) };
}

function saved(text: string) {
  const file = path.join(scratchFolder(), 'test.vcd');
  writeFileSync(file, text);
  return file;
}

describe('a recorded file', () => {
  test('gives the PPG of datasheet p.116 in nanoseconds, and lasts to the end of the run', () => {
    const { text, changes } = record(PPG, '100us');
    expect(text).toContain('$timescale 1ns $end');
    const edges = changes.PC1.slice(2, 6);
    expect(edges.map(([time, value]) => [time - edges[0][0], value])).toEqual([
      [0, '0'],
      [12_000, '1'],
      [16_000, '0'],
      [28_000, '1'],
    ]);
    expect(Number(/#(\d+)\n$/.exec(text)[1])).toBeGreaterThanOrEqual(100_000);
  });

  test('has wires for port pins, and none for the bus, voltages or counters', () => {
    const { text, changes } = record(PPG, '50us');
    expect(Object.keys(changes)).toEqual(expect.arrayContaining(['PC1', 'PF0', 'P91', 'PA7', 'PG0']));
    expect(Object.keys(changes).filter((name) => /^P[1456]/.test(name) || !/^P\w\d$/.test(name))).toEqual([]);
    expect(text).not.toMatch(/\$var (real|integer)/);
  });

  test('has port 1 when the board boots with an 8-bit bus', () => {
    expect(record('', '50us', { board: { bootBus: 8 } }).changes).toHaveProperty('P10');
  });

  test('gains a bus line that firmware makes a port, as x while it is not one', () => {
    const { changes } = record(' ld (P6),80h\n ld (P6CR),80h\n ld (P6FC),7Fh\n res 7,(P6)\n ld (P6FC),0FFh', '100us');
    expect(changes.P67.map(([, value]) => value)).toEqual(['x', '1', '0', 'x']);
    expect(changes).not.toHaveProperty('P66');
  });

  test('loses a port that start-up code makes a chip select', () => {
    const { changes } = record(' ld (P8FC),01h', '100us');
    expect(changes).not.toHaveProperty('P80');
    expect(changes).toHaveProperty('P81');
  });

  test('declares every port pin when it goes to a pipe', () => {
    expect(record(' ld (P8FC),01h', '100us', { pipe: true }).changes).toMatchObject({
      P40: [[0, 'x']],
      P80: [
        [0, '1'],
        [expect.any(Number), 'x'],
      ],
    });
  });

  test('is written while the machine runs', () => {
    expect(record(PPG, '200ms').piecesWhileRunning).toBeGreaterThan(3);
  });

  test('has each count and the voltages, on request', () => {
    const board = { inputs: { AN0: 1.25, AN1: { ramp: '1kHz', min: 0, max: 1 } } };
    const { changes } = record(PPG, '200us', { board, options: { counters: true, voltages: true } });
    const counts = changes.UC0.slice(1, 42);
    expect(counts).toHaveLength(41);
    expect(counts.map(([, bits]) => parseInt(bits, 2))).toEqual(counts.map((_, index) => (index + 1) % 40));
    expect(counts.map(([time]) => time - counts[0][0])).toEqual(counts.map((_, index) => index * 400));
    expect(changes.AN0).toEqual([[0, '1.25']]);
    expect(changes.AN1).toContainEqual([150_000, '0.15']);
  });

  test.skipIf(isMissing('sigrok-cli'))('is decoded by sigrok-cli', () => {
    const file = saved(record(sendHi(), '1ms').text);
    const decoder = ['-P', 'uart:rx=PF0:baudrate=39062', '-A', 'uart=rx-data'];
    const output = execFileSync('sigrok-cli', ['-I', 'vcd', '-i', file, ...decoder], { encoding: 'utf8' });
    expect(output.match(/: \w\w/g).slice(-2)).toEqual([': 48', ': 69']);
  });

  test.skipIf(isMissing('vcd2fst'))("comes back the same from GTKWave's own format", () => {
    const { text, changes } = record(PPG, '100us', { options: { counters: true, voltages: true } });
    const converted = path.join(scratchFolder(), 'test.fst');
    execFileSync('vcd2fst', [saved(text), converted]);
    const again = readVcd(execFileSync('fst2vcd', [converted], { encoding: 'utf8' }));
    expect(Object.keys(again)).toEqual(Object.keys(changes));
    expect(again.PC1).toEqual(changes.PC1);
    expect(again.UC0).toHaveLength(changes.UC0.length);
  });
});

test('an export from the trace agrees with a recording of the same run', () => {
  const board = { inputs: { AN1: { sine: '5kHz' } } };
  const { changes, trace, machine } = record(PPG, '300us', { board, options: { counters: true, voltages: true } });
  let text = '';
  const signals = ['PC1', 'UC0', 'AN1'].map((name) => trace.find(name));
  exportVcd(signals, { from: 0, to: machine.tick, ticksPerSecond: 160e6 }, { write: (piece) => (text += piece) });
  expect(readVcd(text)).toEqual({ PC1: changes.PC1, UC0: changes.UC0, AN1: changes.AN1 });
});
