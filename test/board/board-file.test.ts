import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseBoard, parseSource, readBoardFile } from '../../src/board-file/board-file';
import { InputError } from '../../src/common/diagnostics';
import { DEFAULT_BOARD } from '../../src/emulator/board/config';
import { memoryFiles } from '../support/memory-files';

const SENSOR = { '/project/data/temp.csv': '0,1\n1,2\n' };

function read(content: string | Uint8Array) {
  return readBoardFile(memoryFiles({ '/project/board.json': content, ...SENSOR }), '/project/board.json');
}

function errorOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('it was accepted');
}

describe('a good file', () => {
  test.each(['{}', '', '// nothing yet\n'])('%j gives the default board', (text) => {
    expect(read(text)).toEqual(DEFAULT_BOARD);
  });

  test('every key is read, with comments and trailing commas', () => {
    const board = read(`{
      "$schema": "board.schema.json", /* for editors */
      "oscillator": "9.8304 MHz", "bootBus": 8, "vref": 3, "pllLockCycles": 100, // the crystal
      "memory": [{ "type": "ram", "start": "0x400000", "end": "47FFFFh", "chipSelect": 1 }, { "type": "rom", "start": 16711680, "end": "0xFFFFFF" },],
      "inputs": { "PA0": 0, "AN1": { "sine": "50Hz" }, "AN2": { "file": "data/temp.csv" } },
      "wires": [["PF0", "PF4"]],
      "i2c": [{ "device": "lm75", "address": "0x48", "celsius": 21.5 }],
      "vectors": { "INT4": "0xAC", "INT5": "0xA8" },
    }`);
    expect(board).toEqual({
      oscillatorHertz: 9_830_400,
      bootBus: 8,
      vref: 3,
      pllLockCycles: 100,
      memory: [
        { type: 'ram', start: 0x400000, end: 0x47ffff, chipSelect: 1 },
        { type: 'rom', start: 0xff0000, end: 0xffffff },
      ],
      inputs: {
        PA0: 0,
        AN1: { sine: '50Hz' },
        AN2: { file: 'data/temp.csv', samples: { seconds: [0, 1], volts: [1, 2] } },
      },
      wires: [['PF0', 'PF4']],
      i2c: [{ device: 'lm75', address: 0x48, celsius: 21.5 }],
      vectors: { INT4: 0xac, INT5: 0xa8 },
    });
  });

  const TEXT = '{\r\n\u3000"vref":\u00a03, // 基準\r\n"inputs": { "PF1": { "uart": "a\u3000b" } } }';
  test.each([
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${TEXT}\x1a`)],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ])('%s with odd spaces reads as a clean file, and text keeps its own spaces', (_, bytes) => {
    expect(read(bytes)).toEqual({ ...DEFAULT_BOARD, vref: 3, inputs: { PF1: { uart: 'a\u3000b' } } });
  });

  test.each(['DATA/Temp.CSV', 'data\\\\temp.csv', 'data\\temp.csv'])('a CSV file is found as %s', (name) => {
    expect(read(`{ "inputs": { "AN0": { "file": "${name}" } } }`).inputs.AN0).toMatchObject({
      samples: { volts: [1, 2] },
    });
  });

  test('a CSV file is found beside a board file on Windows', () => {
    const contents = {
      'C:\\My work\\board.json': '{ "inputs": { "AN0": { "file": "a.csv" } } }',
      'C:\\My work\\a.csv': '0,2',
    };
    const board = readBoardFile(memoryFiles(contents, 'windows'), 'C:\\My work\\board.json');
    expect(board.inputs.AN0).toMatchObject({ samples: { volts: [2] } });
  });
});

describe('a fault is named at its place', () => {
  // The ^ marks the place.
  test.each([
    ['{ ^"oscilator": "40MHz" }', 'unknown key "oscilator". Did you mean "oscillator"?'],
    ['{ ^"flash": 1 }', 'unknown key "flash". Expected "oscillator", '],
    ['{ ^"__proto__": 1 }', 'unknown key "__proto__"'],
    ['{ "oscillator": ^"40Mz" }', 'unknown unit "Mz". Did you mean "40MHz"?'],
    ['{ "oscillator": ^"9,8MHz" }', 'decimal comma. Did you mean "9.8MHz"?'],
    ['{ "oscillator": ^40 }', '40 needs a unit'],
    ['{ "oscillator": ^"40Hz" }', 'specified for 4-40 MHz'],
    ['{ "oscillator": ^"4000MHz" }', 'specified for 4-40 MHz'],
    ['{ "oscillator": ^"0MHz" }', 'more than zero'],
    ['{ "bootBus": ^32 }', 'expected 8 or 16'],
    ['{ "vref": ^0 }', 'from 0.5 to 5.5'],
    ['{ "vref": ^"3.3V" }', 'plain number'],
    ['{ "inputs": { ^"PA3": 1 } }', 'unknown pin "PA3": port A has only PA0, PA1, PA2, PA7. Did you mean "PA0"?'],
    ['{ "inputs": { ^"pd0": 1 } }', 'Did you mean "PD0"?'],
    ['{ "inputs": { ^"RXD0": 1 } }', 'RXD0 is a function of a pin; name the pin. Did you mean "PF1"?'],
    ['{ "inputs": { ^"P80": 1 } }', 'P80 is an output only'],
    ['{ "inputs": { "PA0": ^2 } }', 'expected 0, 1, or'],
    ['{ "inputs": { "PG0": ^{ "sine": "1Hz" } } }', 'Voltages go on AN0-AN7'],
    ['{ "inputs": { "PD0": { ^"clok": "1kHz" } } }', 'Did you mean "clock"?'],
    ['{ "inputs": { "PD0": { "clock": ^"100kz" } } }', 'Did you mean "100kHz"?'],
    ['{ "inputs": { "PD0": { "clock": ^"10ms" } } }', 'not a unit of a frequency'],
    ['{ "inputs": { "PD0": { "clock": ^"90MHz" } } }', 'faster than the oscillator'],
    ['{ "inputs": { "PD0": { "clock": "1kHz", "duty": ^25 } } }', 'write 0.25 for 25%'],
    ['{ "inputs": { "PD0": { "clock": "20MHz", "duty": ^0.01 } } }', 'pulses shorter'],
    ['{ "inputs": { "PD0": { "clock": "1kHz", ^"dutty": 0.5 } } }', 'Did you mean "duty"?'],
    ['{ "inputs": { "PD0": { "clock": "1kHz", ^"steps": [["0s", 1]] } } }', '"steps" cannot be used together with'],
    ['{ "inputs": { "PD0": { "steps": [[^"1msec", 1]] } } }', 'Did you mean "1ms"?'],
    ['{ "inputs": { "PD0": { "steps": [[^"-1ms", 1]] } } }', 'cannot be negative'],
    ['{ "inputs": { "PD0": { "steps": [["1ms", ^3.3]] } } }', 'a level is 0 or 1'],
    ['{ "inputs": { "PD0": { "steps": [^["1ms"]] } } }', 'a step is a time and a level'],
    ['{ "inputs": { "PD0": { "steps": [["2ms", 1], [^"1ms", 0]] } } }', 'in order of time'],
    ['{ "inputs": { "PD0": { "steps": [["2ms", 1]], "repeat": ^"1ms" } } }', 'before its last value'],
    ['{ "inputs": { "PD0": { "steps": [[^"99999999999s", 1]] } } }', 'at most 100 days'],
    ['{ "inputs": { "PF1": { "uart": "a", ^"buad": 9600 } } }', 'Did you mean "baud"?'],
    ['{ "inputs": { "PF1": { "uart": "a", "baud": ^0 } } }', 'bits a second'],
    ['{ "inputs": { "AN0": ^1650 } }', 'from -50 to 50'],
    ['{ "inputs": { "AN0": { ^"triangel": "1Hz", "min": 0 } } }', 'Did you mean "triangle"?'],
    ['{ "inputs": { "AN0": { "sine": "1Hz", "min": ^3, "max": 1 } } }', 'min (3 V) is above max (1 V)'],
    ['{ "inputs": { "AN0": { "file": ^"none.csv" } } }', 'cannot find the file "none.csv"'],
    ['{ "inputs": { "PG3": 1, ^"AN3": 1 } }', 'the same pin'],
    ['{ "inputs": { "AN0": 1, ^"AN1": 2 }, "wires": [["AN0", "AN1"]] }', 'wired together'],
    ['{ "wires": [["PF0", ^"PF44"]] }', 'Did you mean "PF4"?'],
    ['{ "wires": [^["PF0"]] }', 'at least two pins'],
    ['{ "wires": [^["PF0", "PF0"]] }', 'only to itself'],
    ['{ "memory": [{ "type": ^"RAM", "start": 65536, "end": 70000 }] }', 'Did you mean "ram"?'],
    ['{ "memory": [^{ "type": "ram", "start": 65536 }] }', '"end" is missing'],
    ['{ "memory": [{ "type": "ram", "start": "0x20000", "end": ^"0x10000" }] }', 'ends before it starts'],
    ['{ "memory": [{ "type": "ram", "start": "0x20000", "end": ^"0x1000000" }] }', 'to 0xFFFFFF'],
    ['{ "memory": [{ "type": "ram", "start": ^"0x2000", "end": "0x9FFF" }] }', "hidden by the chip's own"],
    [
      '{ "memory": [{ "type": "ram", "start": 65536, "end": 70000 }, ^{ "type": "rom", "start": 70000, "end": 80000 }] }',
      'overlaps the RAM at 0x010000-0x011170',
    ],
    ['{ "i2c": [{ "device": ^"lm57" }] }', 'Did you mean "lm75"?'],
    ['{ "i2c": [{ "device": "lm75", ^"celcius": 3 }] }', 'Did you mean "celsius"?'],
    ['{ "vectors": { ^"INTTA9": "0x58" } }', 'Did you mean "INTTA0"?'],
    ['{ "vectors": { "INT4": ^"0xA9" } }', 'a multiple of 4'],
    ['{ "vectors": { "INT4": ^"0xFFFFA8" } }', 'an offset from 0xFFFF00'],
    ['{ "vectors": { "INT4": ^"0xCC" } }', 'already the vector of INTAD'],
    ['{ "vref": 3, ^"vref": 2 }', 'already given on line 2'],
    ['{ "vref": 3 ^"bootBus": 8 }', 'a comma is missing'],
    ['{ "vref": 3,^3 }', 'decimal comma'],
    ['{ "vectors": { "INT4": 0^xA8 } }', '0xA8 must be in double quotes'],
    ['{ ^“vref”: 3 }', 'straight double quotes'],
    ['{ "inputs": { "AN0": { "file": ^"data\\sensor.csv" } } }', 'In a path, write /'],
    ['^[]', 'expected an object'],
  ])('%s: %s', (marked, message) => {
    const { diagnostics } = errorOf(() => read(`// my board\n${marked.replace('^', '')}`));
    const place = { file: '/project/board.json', line: 2, column: marked.indexOf('^') + 1 };
    expect(diagnostics).toMatchObject([{ ...place, message: expect.stringContaining(message) }]);
  });

  test('several faults come in the order of their lines', () => {
    const { diagnostics } = errorOf(() => read('{\n"wire": [],\n"vref": 0,\n"bootBus": 1 }'));
    expect(diagnostics.map(({ line }) => line)).toEqual([2, 3, 4]);
  });

  test('endless brackets are an error, not a crash', () => {
    expect(errorOf(() => read('['.repeat(200_000))).message).toContain('nested too deeply');
  });

  test('a board given as an object has its faults named by path', () => {
    const board = { inputs: { PD0: { steps: [['1ms', 2]] } } };
    expect(errorOf(() => parseBoard(memoryFiles({}), board, '/')).message).toContain(
      'board.inputs.PD0.steps[0][1]: a level',
    );
  });

  test('a single source is checked as it would be in the file', () => {
    const parse = (name: string, json: unknown) =>
      parseSource(memoryFiles(SENSOR), DEFAULT_BOARD, name, json, '/project/data');
    expect(parse('AN0', { file: 'temp.csv' })).toMatchObject({ samples: { volts: [1, 2] } });
    expect(() => parse('AN8', 1)).toThrow('Did you mean "AN0"?');
    expect(() => parse('AN0', NaN)).toThrow('expected volts');
    expect(() => parse('PD0', { clock: '900MHz' })).toThrow('faster than the oscillator');
  });
});

describe('a generated file', () => {
  test('is refused beyond its limits', () => {
    expect(() => read(`{ "wires": [${'0,'.repeat(2 ** 21)}] }`)).toThrow('at most 4 MB');
    expect(() => read(`{ "wires": [${'0,'.repeat(500_000)}] }`)).toThrow('at most 500,000 values');
  });

  test('with a fault in every entry has its first ones reported', () => {
    const { diagnostics } = errorOf(() => read(`{ "inputs": { "PD0": { "steps": [${'[1, 2],'.repeat(5000)}] } } }`));
    expect(diagnostics).toHaveLength(20);
  });

  test('with an endless number is refused', () => {
    expect(() => read(`{ "oscillator": "${'1'.repeat(500_000)}!" }`)).toThrow('expected a frequency');
  });
});

test('bytes are written alike for a UART and for I2C', () => {
  const { inputs, i2c } = read(`{
    "inputs": { "PF1": { "uart": [1, "0xFF"] } },
    "i2c": [{ "device": "24c02", "contents": "a\\u00FF" }, { "device": "24c02", "address": 81, "contents": "€" }]
  }`);
  expect(inputs.PF1).toEqual({ uart: [1, 0xff] });
  expect(i2c).toMatchObject([{ contents: [0x61, 0xff] }, { contents: [0xe2, 0x82, 0xac] }]);
});

describe("the manual's examples", () => {
  const manual = readFileSync('docs/board.md', 'utf8');
  const boards = Array.from(manual.matchAll(/```jsonc\r?\n(.*?)```/gs), (match) => match[1]);

  test('each is a board, and the default memory is as shown', () => {
    expect(boards.map(read)).toMatchObject([
      { wires: [['PF0', 'PF4']] },
      DEFAULT_BOARD,
      { i2c: [{ address: 0x50 }, {}] },
    ]);
  });

  test('with any value replaced at random, each is read or refused at a line', () => {
    const property = fc.property(fc.constantFrom(...boards), fc.nat(), fc.json({ maxDepth: 2 }), (text, pick, json) => {
      const values = [...text.matchAll(/(?<=: |\[|, )("[^"]*"(?!:)|[\d.]+|\{[^{}]*\}|\[[^[\]]*\])/g)];
      const { index, 0: old } = values[pick % values.length];
      try {
        read(text.slice(0, index) + json + text.slice(index + old.length));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect((error as InputError).diagnostics[0].line).toBeGreaterThan(0);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test("the editor's schema describes every key and offers every pin", () => {
  const schema = JSON.parse(readFileSync('syntaxes/board.schema.json', 'utf8'));
  const undescribed = Object.keys(schema.properties).filter((key) => !schema.properties[key].description);
  expect(undescribed).toEqual(['$schema']);
  expect(schema.properties.inputs.properties.PF1.description).toContain('RXD0');
  expect(Object.keys(schema.properties.inputs.properties)).toEqual(expect.arrayContaining(['NMI', 'RESET', 'AN7']));
  expect(schema).toMatchObject({ additionalProperties: false, allowComments: true, allowTrailingCommas: true });
});

test("the editor's schema names a type for every key, without which VS Code completes no colon", () => {
  const keys: Record<string, { type?: unknown }> = {};
  JSON.parse(readFileSync('syntaxes/board.schema.json', 'utf8'), (key, value) => {
    if (key === 'properties') Object.assign(keys, value);
    return value;
  });
  expect(Object.keys(keys).filter((key) => !keys[key].type)).toEqual([]);
  expect(keys.PA0.type).toEqual(['number', 'object', 'null']);
});

describe('text outside ASCII', () => {
  const PRIVET_IN_WINDOWS_1251 = '\xcf\xf0\xe8\xe2\xe5\xf2';

  function warningsFor(text: string, encoding: BufferEncoding) {
    const warnings = [];
    const files = memoryFiles({ '/project/board.json': Buffer.from(text, encoding) });
    readBoardFile(files, '/project/board.json', (warning) => warnings.push(warning));
    return warnings;
  }

  test.each([
    [`{ "inputs": { "PF1": {\n"uart": "${PRIVET_IN_WINDOWS_1251}" } } }`, 9],
    [`{ "i2c": [{ "device": "24c02",\n"contents": "${PRIVET_IN_WINDOWS_1251}" }] }`, 13],
  ])('gets a warning where a code page had to be guessed for it', (text, column) => {
    expect(warningsFor(text, 'latin1')).toMatchObject([
      { severity: 'warning', line: 2, column, message: expect.stringContaining('not UTF-8') },
    ]);
  });

  test.each<[string, string, BufferEncoding]>([
    ['in UTF-8', '{ "inputs": { "PF1": { "uart": "Привет" } } }', 'utf8'],
    ['in UTF-16', '\ufeff{ "inputs": { "PF1": { "uart": "Привет" } } }', 'utf16le'],
    ['in a comment or an escape', '{ "inputs": { "PF1": { "uart": "\\u00e9" } } } // caf\xe9', 'latin1'],
  ])('gets none %s', (_case, text, encoding) => {
    expect(warningsFor(text, encoding)).toEqual([]);
  });
});
