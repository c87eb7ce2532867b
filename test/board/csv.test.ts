import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSource } from '../../src/board-file/board-file';
import { InputError } from '../../src/common/diagnostics';
import { DEFAULT_BOARD } from '../../src/emulator/board/config';
import type { Samples } from '../../src/emulator/board/sources';
import { damaged, FUZZ_RUNS } from '../support/damage';
import { memoryFiles } from '../support/memory-files';

function samplesOf(content: string | Uint8Array, more = {}) {
  const source = parseSource(memoryFiles({ '/a.csv': content }), DEFAULT_BOARD, 'AN0', { file: 'a.csv', ...more }, '/');
  return (source as { samples: Samples }).samples;
}

const EXPECTED = { seconds: [0, 0.0015, 2], volts: [1.25, 0.5, 3] };

test.each<[string, string | Uint8Array]>([
  ['a clean file', '0,1.25\n0.0015,0.5\n2,3\n'],
  ['a title row, CRLF and no last line end', 'time,volts\r\n0,1.25\r\n0.0015,0.5\r\n2,3'],
  ['semicolons and decimal commas', 'Zeit;Spannung\n0;1,25\n0,0015;0,5\n2;3\n'],
  ['tabs and decimal commas', '0\t1,25\n0,0015\t0,5\n2\t3\n'],
  ['spaces', '  0     1.25\n  0.0015 0.5\n  2     3\n'],
  ['spaces after commas', '0, 1.25\n0.0015 , 0.5\n2,\t3\n'],
  ['quoted decimal commas', '"t","U"\n"0","1,25"\n"0,0015","0,5"\n2,3\n'],
  ['empty rows and trailing separators', '\n,,\n0,1.25,\n\n0.0015,0.5,,\n,,\n2,3,\n\n'],
  ['an empty first column', ';time;volts\n;0;1,25\n;0,0015;0,5\n;2;3\n'],
  [
    "a title, comments and Excel's sep= line",
    'sep=;\nBench run 3, by A. N. Other\n# warm\n0;1.25\n0.0015;0.5\n# cold\n2;3\n',
  ],
  ['a title that has a line break', '"time\n(s)","sensor\n(V)"\n0,1.25\n0.0015,0.5\n2,3\n'],
  ['settings before the titles', 'Record length,3\nInterval,1e-3\nTime,1\n0,1.25\n0.0015,0.5\n2,3\n'],
  ['exponents and signs', '+0.0E+00,+1.25E+00\n1.5e-3,5e-1\n2,3\n'],
  ['units in the cells', '0s,1.25V\n1.5ms,500 mV\n2 s,3\n'],
  ['units in the titles', 'Time (ms),level_mV\n0,1250\n1.5,500\n2000,3000\n'],
  ['units in a row of their own', 'X,CH1\n(µs),(V)\n0,1.25\n1500,0.5\n2000000,3\n'],
  ['the columns the other way round', 'volts,time\n1.25,0\n0.5,0.0015\n3,2\n'],
  ['a column of notes', 'time,AN0,note\n0,1.25,start\n0.0015,0.5\n2,3,"end; at last"\n'],
  ['a row number before the time', 'n,time,volts\n1,0,1.25\n2,0.0015,0.5\n3,2,3\n'],
  ['full-width digits and spaces', '時間，電圧\n０，１．２５\n0.0015,\u30000.5\n2,\u00a03\n'],
  ['UTF-16', Buffer.from('\ufefftime\tvolts\r\n0\t1.25\r\n0.0015\t0.5\r\n2\t3\r\n', 'utf16le')],
  [
    'Shift-JIS with a closing Ctrl-Z',
    Buffer.from('\x8e\x9e\x8a\xd4,\x95\x5c\r\n0,1.25\r\n0.0015,0.5\r\n2,3\r\n\x1a', 'latin1'),
  ],
])('%s reads as the same samples', (_, content) => {
  expect(samplesOf(content)).toEqual(EXPECTED);
});

test.each([3, 'ch2'])('"column": %j picks one of several voltages', (column) => {
  expect(samplesOf('t,CH1,CH2\n0,9,1.25\n0.0015,9,0.5\n2,9,3\n', { column })).toEqual(EXPECTED);
});

test.each([
  ['', '/a.csv: error: no rows of numbers'],
  ['time,volts\n', '/a.csv: error: no rows of numbers'],
  ['1.5\n2.5\n', '/a.csv:1: error: there is only one column'],
  ['0,1\n0,5,1,25\n', '/a.csv:2: error: this row has 4 fields, so its commas may be decimal commas'],
  ['time,volts\n0,1,25\n', '/a.csv:2: error: this row has 3 fields, so its commas may be decimal commas'],
  ['t,CH1,CH2\n0,1,2\n', '/a.csv:2: error: 2 columns could be the voltage'],
  ['0,1\n\n1,high\n', '/a.csv:3:3: error: expected a voltage, but found "high"'],
  ['0,1\n1,\n', '/a.csv:2:2: error: expected a voltage, but found nothing'],
  ['0,1\n1,1e999\n', '/a.csv:2:3: error: expected a voltage'],
  ['12:00:01,1\n12:00:02,2\n', '/a.csv:1:1: error: expected a time in seconds, but found "12:00:01"'],
  ['0;1\n1.000,5;2\n', 'write it without thousands separators'],
  ['0,5;1\n1.500;2\n', '/a.csv:2:1: error: this column has both points and commas'],
  ['0,1\n2,1\n1,1\n', '/a.csv:3:1: error: this time is earlier than the one on line 2'],
  ['time,volts\nn/a,1\n1,2\n', '/a.csv:2:1: error: expected a time in seconds, but found "n/a"'],
  ['time,volts\n#N/A,1\n1,2\n', '/a.csv:2:1: error: expected a time in seconds, but found "#N/A"'],
  ['0;1\n#DIV/0!;1,5\n', '/a.csv:2:1: error: expected a time in seconds, but found "#DIV/0!"'],
  ['Time (min),volts\n1,2\n', '/a.csv:1:1: error: give the times in s, ms, us or ns'],
  ['1700000000,1\n', '/a.csv:1:1: error: this time is more than 100 days from power-on'],
  ['0,1650\n', '/a.csv:1:3: error: 1650 V is far outside'],
  ['0,1\n1,"2\n2,3\n', '/a.csv:2: error: a quotation mark'],
])('%j is refused with its cause', (content, message) => {
  expect(() => samplesOf(content)).toThrow(message);
});

test('a misspelt column is named with the nearest title', () => {
  expect(() => samplesOf('t,left,right\n0,1,2\n', { column: 'rigth' })).toThrow('Did you mean "right"?');
});

test.each([
  ['lines', '\n'.repeat(1_100_001), 'at most 1,100,000 lines'],
  ['cells', `0,1${','.repeat(9000)}\n`.repeat(450), 'at most 4,000,000 cells'],
  ['characters in a line', `0,1\n${'1'.repeat(300_000)}x y,1\n`, 'a.csv:2: error: a line can have at most'],
])('a file with too many %s is refused', (_, content, message) => {
  expect(() => samplesOf(content)).toThrow(message);
});

test('a damaged file gives finite samples in order of time, or a message', () => {
  const original = new TextEncoder().encode('# scope\nTime (ms),"CH1 (V)"\n0,0.5\n10,2.8\n25,1.2\n1.5e3,3.25\n');
  const pieces = ['\n', ',', ';', '"', '\t', ' ', '-', 'e999', 'constructor', '#'];
  const property = fc.property(damaged(original, pieces), (bytes) => {
    try {
      const { seconds, volts } = samplesOf(bytes);
      expect([...seconds, ...volts].filter(Number.isFinite)).toHaveLength(2 * seconds.length);
      expect(seconds).toEqual(seconds.toSorted((first, second) => first - second));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.diagnostics[0].file).toBe('/a.csv');
    }
  });
  fc.assert(property, { seed: 1, numRuns: FUZZ_RUNS });
});
