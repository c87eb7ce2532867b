import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BuildError, InputError } from '../../src/common/diagnostics';
import { loadProgram } from '../../src/loader/load-program';
import { loadTarget, type TargetOptions } from '../../src/loader/load-target';
import { LineTable } from '../../src/program/line-table';
import { sampleBytes, sampleFiles, sampleText } from '../support/as-sample';
import { damaged, FUZZ_RUNS } from '../support/damage';
import { memoryFiles } from '../support/memory-files';

const VECTOR = '\torg\t0FFFF00h\n\tdd\tstart\n';
const SOURCE = `\torg\t0FF0000h\nstart:\thalt\n${VECTOR}`;

function load(contents: Record<string, string | Uint8Array>, options: Partial<TargetOptions> = {}) {
  return loadTarget(memoryFiles(contents), { program: Object.keys(contents)[0], ...options });
}

describe('loading a program', () => {
  it('goes by content, not by name', () => {
    expect(load({ '/a.hex': SOURCE }).assembled).toBe(true);
    expect(load({ '/a.asm': sampleBytes('main.srec') }).program.segments).toHaveLength(3);
  });

  it('finds the map beside an image in any letter case', () => {
    const { program } = load({ '/main.p': sampleBytes('main.p'), '/MAIN.MAP': sampleBytes('main.map') });
    expect(program.symbols).toContainEqual({ name: 'DONE', value: 0xff0059, kind: 'label' });
  });

  it('passes over a foreign map for the listing, but refuses it when it is asked for', () => {
    const contents = { ...sampleFiles('/fw'), '/fw/main.map': 'Archive member included\n' };
    const { program, diagnostics } = load(contents, { program: '/fw/main.hex' });
    expect(program.lines).toContainEqual(expect.objectContaining({ line: 49, address: 0xff0059 }));
    expect(diagnostics).toMatchObject([{ file: '/fw/main.map', severity: 'warning' }]);
    expect(() => load(contents, { program: '/fw/main.hex', symbols: '/fw/main.map' })).toThrow('not an AS map');
  });

  it.each([
    ['', 'empty'],
    ['\x7fELF\x01\x01', 'objcopy'],
    [sampleText('main.map'), 'holds symbols'],
    ['<html>\n<body>Not found</body>\n', 'neither Intel HEX'],
  ])('says what is wrong with a file that is no program (%#)', (content, message) => {
    expect(() => load({ '/a.hex': content })).toThrow(message);
  });

  it.each([
    ['/main.scenario.yaml', 'program: main.asm\nsteps:\n  - wait: 1ms\n', 'tlcs900 test'],
    ['/board.json', '{\n  "oscillator": "40MHz"\n}\n', 'board file'],
  ])('says what %s is when it is given as the program', (name, content, message) => {
    expect(() => load({ [name]: content })).toThrow(message);
  });

  it('blames the firmware for a source that does not assemble', () => {
    expect(() => load({ '/a.asm': '\tld\ta,nowhere\n' })).toThrow(BuildError);
  });
});

describe('loading a target', () => {
  it('uses board.json beside the program, unless a board is given', () => {
    const contents = { '/fw/a.asm': SOURCE, '/fw/board.json': '{ "oscillator": "10MHz" }', '/b.json': '{ "vref": 3 }' };
    expect(load(contents).board.oscillatorHertz).toBe(10e6);
    expect(load(contents, { board: '/b.json' }).board).toMatchObject({ oscillatorHertz: 40e6, vref: 3 });
    expect(load(contents, { board: { oscillator: '8MHz' } }).board.oscillatorHertz).toBe(8e6);
  });

  it('tells how to add a missing reset vector to a source', () => {
    expect(() => load({ '/a.asm': '\torg\t0FF0000h\n\tnop\n' })).toThrow(/no reset vector.*org 0FFFF00h/);
  });

  it('suspects dropped address bits in an image with no reset vector', () => {
    const narrow = sampleText('main.hex').replace(/^:02000004.*\n/gm, '');
    expect(() => load({ '/a.hex': narrow })).toThrow(/no reset vector.*0x000000 to 0x00FF1F.*Intel32/);
    expect(load({ '/a.hex': narrow }, { base: 0xff0000 }).diagnostics).toEqual([]);
  });

  it('warns of a reset vector that leads nowhere', () => {
    const { diagnostics } = load({ '/a.asm': `start\tequ\t800000h\n${VECTOR}` });
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining('0x800000') }]);
  });
});

describe('damaged files', () => {
  const tulink =
    'TOSHIBA CORPORATION\nSymbol table for a\n\n\n  Input module : a\n    _main EXTDEF FF0000\n    _b\n  20\n';
  const sample = { ...sampleFiles('/fw'), '/fw/tulink.map': new TextEncoder().encode(tulink) };
  const pieces = ['\n', ' ', ':', '(9)', 'FFFFFFFF', '0', '-1', '/'];

  it.each(['main.hex', 'main.srec', 'main.p', 'main.map', 'main.lst', 'tulink.map'])(
    '%s gives a sound program or a message, whatever is done to it',
    (name) => {
      const path = `/fw/${name}`;
      const options = /map|lst/.test(name) ? { program: '/fw/main.p', symbols: path } : { program: path };
      const property = fc.property(damaged(sample[path as keyof typeof sample], pieces), (bytes) => {
        const files = memoryFiles({ ...sample, [path]: bytes });
        try {
          const { lines, segments } = loadProgram(files, options).program;
          const extents = [...segments.map(({ address, bytes }) => ({ address, length: bytes.length })), ...lines];
          const unsound = extents.filter(
            ({ address, length }) => !(address >= 0 && length > 0 && address + length <= 2 ** 24),
          );
          expect(unsound).toEqual([]);
          expect(new LineTable(lines, files.paths).entries).toHaveLength(lines.length);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.diagnostics[0].file).toBe(path);
        }
      });
      fc.assert(property, { seed: 1, numRuns: FUZZ_RUNS });
    },
  );
});
