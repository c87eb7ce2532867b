import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { withBoardChanges, type BoardChanges } from '../../src/board-file/board-update';
import { rewriteText } from '../../src/common/rewrite-text';
import { memoryFiles } from '../support/memory-files';

const files = memoryFiles({ '/b/測定.csv': '0,1\n' });
const saved = (text: string, inputs: BoardChanges['inputs'], sensors: BoardChanges['sensors'] = []) =>
  withBoardChanges(files, '/b/board.json', text, { inputs, sensors });

test.for([
  ['a new file', '{}\n', '{\n  "inputs": {\n    "AN0": 2\n  }\n}\n'],
  ['an empty file', '', '{\n  "inputs": {\n    "AN0": 2\n  }\n}\n'],
  ['only a comment', '// soon\n', '// soon\n{\n  "inputs": {\n    "AN0": 2\n  }\n}\n'],
  ['one line', '{ "inputs": { "PA0": 0 } }', '{ "inputs": { "PA0": 0, "AN0": 2 } }'],
  ['a value between comments', '{"inputs":{/*a*/"AN0":/*b*/1/*c*/}}', '{"inputs":{/*a*/"AN0":/*b*/2/*c*/}}'],
  [
    "a comment at a line's end",
    '{\n  "inputs": {\n    "PA0": 0 // door\n  }\n}',
    '{\n  "inputs": {\n    "PA0": 0, // door\n    "AN0": 2\n  }\n}',
  ],
  [
    'tabs, CR LF and a trailing comma',
    '{\r\n\t"vref": 3, // low\r\n}\r\n',
    '{\r\n\t"vref": 3, // low\r\n\t"inputs": {\r\n\t\t"AN0": 2\r\n\t},\r\n}\r\n',
  ],
])('an input is saved into %s', ([, before, after]) => {
  expect(saved(before, { AN0: 2 })).toBe(after);
});

test('comments inside a generator stay when its settings change', () => {
  const board = (max: number) => `{ "inputs": { "AN0": { "sine": "1Hz", /* mains */ "max": ${max} } } }`;
  expect(saved(board(3), { AN0: { sine: '1Hz', max: 2 } })).toBe(board(2));
});

test('an input that was disconnected becomes null, and one that the file lacks is not added', () => {
  expect(saved('{ "inputs": { /* key */ "PG3": 1 } }', { PG3: null, PA0: null })).toBe(
    '{ "inputs": { /* key */ "PG3": null } }',
  );
});

test("a sensor's temperature goes to the sensor at its address", () => {
  const board = (more: string) =>
    `{"i2c": [{"device": "24c02", "address": "0x50"}, {"device": "lm75", "address": "49h"${more}}]}`;
  expect(saved(board(''), {}, [{ address: 0x49, celsius: 30 }])).toBe(board(', "celsius": 30'));
  expect(() => saved('{}', {}, [{ address: 0x49, celsius: 30 }])).toThrow('no longer has a sensor at 0x49');
});

test('a file that is faulty, or would become so, is refused with the place', () => {
  expect(() => saved('{\n "vref": 3\n "inputs": {} }', { AN0: 2 })).toThrow(/board\.json:3:2: .*comma/);
  expect(() => saved('{ "wires": [["PA0", "AN0"]], "inputs": { "PA0": 1 } }', { AN0: 2 })).toThrow('wired together');
});

test('wherever comments and line ends stand, they stay and the inputs arrive', () => {
  const tokens = ['{', '"vref"', ':', '3', ',', '"inputs"', ':', '{', '"PA0"', ':', '0', '}', '}', ''];
  const gap = fc.constantFrom('', ' ', '\n', '\r\n  ', '/* a, } */', ' // b, }\n', '\n// c\n\n');
  fc.assert(
    fc.property(fc.array(gap, { minLength: tokens.length, maxLength: tokens.length }), (gaps) => {
      const text = tokens.map((token, index) => gaps[index] + token).join('');
      const after = saved(text, { PA0: 1, AN1: { ramp: '2Hz' } });
      const comments = (whole: string) => whole.match(/\/\*.*?\*\/|\/\/.*/g);
      expect(comments(after)).toEqual(comments(text));
      expect(parse(after)).toEqual({ vref: 3, inputs: { PA0: 1, AN1: { ramp: '2Hz' } } });
    }),
    { seed: 1 },
  );
});

const BOARD = (volts: number) => `{"inputs": {"AN0": ${volts}}}\r\n`;
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
/** A comment in the code page's own bytes, as iconv gives them. */
const legacy =
  (comment: string, tail = '') =>
  (text: string) =>
    Buffer.concat([Buffer.from('// '), Buffer.from(comment, 'hex'), Buffer.from(`\r\n${text}${tail}`)]);

test.for<[string, (text: string) => Buffer]>([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff// µ\r\n${text}`)],
  ['UTF-16LE', (text) => utf16(`\ufeff// 温度\r\n${text}`)],
  ['UTF-16BE', (text) => utf16(`\ufeff// 温度\r\n${text}`).swap16()],
  ['Shift JIS', legacy('89b79378835a83938354815b82cc955c8ea6')],
  ['Windows-1252 with a closing Ctrl-Z', legacy('3235b043204dfc6c6c6572', '\x1a')],
])('a file in %s keeps every other byte', ([, encode]) => {
  const bytes = rewriteText(encode(BOARD(1)), (text) => saved(text, { AN0: 2 }));
  expect(Buffer.from(bytes)).toEqual(encode(BOARD(2)));
});

test('a file name that a code page may lack is written in escapes', () => {
  expect(saved(BOARD(1), { AN0: { file: '測定.csv' } })).toContain('{ "file": "\\u6e2c\\u5b9a.csv" }');
});

test('a damaged file is not rewritten', () => {
  expect(rewriteText(utf16('\ufeff// \ud800\n{}'), (text) => text)).toBeUndefined();
});
