import { describe, expect, it } from 'vitest';
import type { FileSystem } from '../../src/common/files';
import { readIntelHex } from '../../src/program/images/intel-hex';
import { LineTable } from '../../src/program/line-table';
import { SymbolTable } from '../../src/program/symbol-table';
import { loadSymbols } from '../../src/program/symbols/load-symbols';
import { sampleBytes, sampleFiles, sampleText } from '../support/as-sample';
import { memoryFiles } from '../support/memory-files';

const SAMPLE = readIntelHex(sampleBytes('main.hex'), 'main.hex').segments;
const SOURCES = /\.(asm|inc)$/;

function load(files: FileSystem, path: string, { segments = SAMPLE, includePaths = [] as string[] } = {}) {
  const image = { path: path.replace(/\.\w+$/, '.hex'), segments };
  const { symbols, lines, warnings } = loadSymbols(files, path, image, includePaths);
  return { symbols: new SymbolTable(symbols), lines: new LineTable(lines, files.paths), warnings };
}

describe.each(['main.map', 'main.lst'])("AS's %s", (name) => {
  const { symbols, lines, warnings } = load(memoryFiles(sampleFiles('/fw')), `/fw/${name}`);

  it('loads without a warning', () => expect(warnings).toEqual([]));

  it('gives the lines of the main file and of an include file', () => {
    expect(lines.entryAt(0xff005a)).toEqual({
      file: '/fw/main.asm',
      line: 49,
      address: 0xff0059,
      length: 2,
      kind: 'code',
    });
    expect(lines.addressesOf('/fw/lib/util.asm', 4)).toEqual([0xff005d]);
    expect(lines.addressesOf('/fw/main.asm', 54)).toEqual([0xff0075]);
  });

  it('gives a macro call one address, and a repeated line one for each round', () => {
    expect(lines.entriesOf('/fw/main.asm', 28)).toMatchObject([{ address: 0xff000f, length: 13 }]);
    expect(lines.addressesOf('/fw/main.asm', 38)).toEqual([0xff0039, 0xff003c]);
  });

  it('tells data and reservations from code', () => {
    expect(lines.entryAt(0xff0088)).toMatchObject({ line: 56, length: 19, kind: 'data' });
    expect(lines.entryAt(0x202f)).toMatchObject({ line: 22, length: 24, kind: 'reserved' });
    expect([0x2030, 0xff009a, 0xffff20].map((address) => lines.entryAt(address))).toEqual(Array(3).fill(undefined));
  });

  it('spells symbols as the source does, with their shape', () => {
    expect(symbols.labelAt(0xff0066)).toMatchObject({ name: 'copy_string.loop' });
    expect(symbols.find('sum')?.data).toEqual({ elementSize: 2, count: 1 });
    expect(symbols.find('buffer')?.data).toEqual({ elementSize: 1, count: 16 });
    expect(symbols.find('hello')?.data).toEqual({ elementSize: 1, count: 19, text: true });
    expect(symbols.find('WDMOD')).toMatchObject({ kind: 'constant', value: 0x1300 });
  });

  it("leaves out AS's own symbols and its names for temporary labels", () => {
    expect(symbols.find('MOMCPU')).toBeUndefined();
    expect(symbols.describe(0xff0074)).toBe('copy_string.loop+0xE');
  });

  it('reads the same in UTF-16 with CRLF', () => {
    const saved = Buffer.from(`\ufeff${sampleText(name).replaceAll('\n', '\r\n')}`, 'utf16le');
    const again = load(memoryFiles({ ...sampleFiles('/fw'), '/fw/saved.txt': saved }), '/fw/saved.txt');
    expect([again.lines.entries, again.symbols.all]).toEqual([lines.entries, symbols.all]);
  });

  it('warns when it is cut short, and keeps what it has', () => {
    const text = sampleText(name);
    const cut = text.slice(0, text.indexOf('FF0060'));
    const loaded = load(memoryFiles({ ...sampleFiles('/fw'), [`/fw/${name}`]: cut }), `/fw/${name}`);
    expect(loaded.warnings[0].message).toContain('cut short');
    expect(loaded.lines.entryAt(0xff0059)?.line).toBe(49);
  });
});

describe("AS's map", () => {
  it('has negative values, section symbols and short rows', () => {
    const map =
      'Symbols in Segment NOTHING\nLOW Int 0FFFFFFFFFFFFFFFE\nSymbols in Segment CODE\nLOC[0] Int 0FF0009 -1\n';
    const { symbols } = load(memoryFiles({ '/a.map': `${map}Info for Section 0 SUB -1\nFF0009\n` }), '/a.map');
    expect(symbols.all).toEqual([
      { name: 'LOW', value: -2, kind: 'constant' },
      { name: 'LOC', value: 0xff0009, kind: 'label' },
    ]);
  });

  it('gives no line to the fill in a raw binary', () => {
    const segments = [{ address: 0xff0000, bytes: sampleBytes('main.bin') }];
    const { lines } = load(memoryFiles(sampleFiles('/fw')), '/fw/main.map', { segments });
    expect([0xff0099, 0xff009a].map((address) => lines.entryAt(address)?.line)).toEqual([61, undefined]);
  });

  it('has its lines inside phase moved to where they run', () => {
    const files = memoryFiles({
      '/a.asm': '\tphase\tRAM+100h\nfast:\tnop\n\tret\n\tdephase\n\tnop\n',
      '/a.map': 'Segment CODE\nFile a.asm\n2:00FF0000 3:00FF0001 5:00FF0002\nSymbols in Segment CODE\nFAST Int 2100\n',
    });
    const { lines } = load(files, '/a.map', { segments: [{ address: 0xff0000, bytes: Uint8Array.of(0, 0x0e, 0) }] });
    expect(lines.entryAt(0x2101)).toMatchObject({ line: 3, storedAt: 0xff0001 });
    expect(lines.entryAt(0xff0002)?.line).toBe(5);
  });
});

describe("AS's listing", () => {
  const withListing = (text: string) => load(memoryFiles({ ...sampleFiles('/fw'), '/fw/b.lst': text }), '/fw/b.lst');

  it('may have a page header in the middle of a line of bytes', () => {
    const header = '\f AS V1.42 Beta [Bld 282] - Source File main.asm(util.asm) - Page 2 - 12/20/26 01:33:16\n\n\n';
    const { lines } = withListing(sampleText('main.lst').replace(/^(?= +FF007D)/m, header));
    expect(lines.entryAt(0xff0088)).toMatchObject({ file: '/fw/main.asm', line: 56 });
  });

  it('may leave out the expansion of macros', () => {
    const { lines } = withListing(sampleText('main.lst').replace(/^ +28\/\w+ : [0-9A-F].*\n/gm, ''));
    expect(lines.entryAt(0xff001b)).toMatchObject({ line: 28, address: 0xff000f, length: 13, kind: 'code' });
  });

  it('draws a warning when it is from another build', () => {
    const { warnings } = withListing(sampleText('main.lst').replace('FF0059 : 68 FE', 'FF0059 : 68 FC'));
    expect(warnings).toMatchObject([{ message: expect.stringContaining('differ at 0xFF0059') }]);
  });
});

describe('finding sources', () => {
  const mapNaming = (util: string): string => sampleText('main.map').replace('lib/util.asm', util);
  const utilOf = (loaded: ReturnType<typeof load>) => loaded.lines.entryAt(0xff005d)?.file;

  it.each([
    '/home/me/fw/lib/util.asm',
    'C:\\My Work\\fw\\LIB\\Util.asm',
    '\\\\server\\share\\lib\\util.asm',
    '/old/lib/util.asm',
  ])('finds %s by its trailing path', (recorded) => {
    const decoys = { '/fw/util.asm': '', '/old/lib/util.asm': '' };
    const files = memoryFiles({ ...sampleFiles('/fw'), ...decoys, '/fw/main.map': mapNaming(recorded) });
    expect(utilOf(load(files, '/fw/main.map'))).toBe('/fw/lib/util.asm');
  });

  it('finds the sources of a map from Linux on Windows', () => {
    const contents = { ...sampleFiles('C:/fw'), 'C:/fw/main.map': mapNaming('/home/me/lib/util.asm') };
    expect(utilOf(load(memoryFiles(contents, 'windows'), 'C:\\fw\\main.map'))).toBe('C:\\fw\\lib\\util.asm');
  });

  it.each(['/fw', '/fw/src', '/fw/build/copy/of'])('finds sources in %s from a build folder', (folder) => {
    const files = memoryFiles({ ...sampleFiles(folder, SOURCES), '/fw/build/main.map': mapNaming('/x/lib/util.asm') });
    expect(load(files, '/fw/build/main.map').lines.files()).toEqual([`${folder}/main.asm`, `${folder}/lib/util.asm`]);
  });

  it('names a source that is missing, until an include path leads to it', () => {
    const files = memoryFiles({ ...sampleFiles('/far/away', SOURCES), '/fw/main.map': sampleText('main.map') });
    expect(load(files, '/fw/main.map').warnings[0].message).toContain('cannot find the source "main.asm" and 1 more');
    expect(utilOf(load(files, '/fw/main.map', { includePaths: ['/far/away'] }))).toBe('/far/away/lib/util.asm');
  });

  it('warns of a source that is newer than the image', () => {
    const files = memoryFiles(sampleFiles('/fw'));
    const status: FileSystem['status'] = (path) =>
      path === '/fw/lib/util.asm' ? { isFolder: false, modifiedMilliseconds: 60_000 } : files.status(path);
    expect(load({ ...files, status }, '/fw/main.map').warnings).toMatchObject([
      { file: '/fw/lib/util.asm', message: expect.stringContaining('newer than main.hex') },
    ]);
  });
});

// No real map was to be had: these follow a description of the layout.
describe("tulink's map", () => {
  it.each([
    ['Toshiba Unified Linkage Editor', ''],
    ['Copyright(C) 1992 TOSHIBA CORPORATION', 'EXTDEF '],
  ])('gives the symbols under "%s"', (title, symbolClass) => {
    const map = [
      title,
      '    f_code    FF0000  FF0099',
      'Symbol table for main.abs',
      '    Symbol    Address',
      '    --------  -------',
      '  Input module : main',
      `    _main     ${symbolClass}FF0000`,
      '    _a_name_that_fills_its_column',
      `              ${symbolClass}ff005b`,
      '  Input module : data',
      `    _add      ${symbolClass}2000`,
    ];
    const { symbols } = load(memoryFiles({ '/a.map': map.join('\r\n') }), '/a.map');
    expect(symbols.all.map(({ name, value }) => [name, value])).toEqual([
      ['_main', 0xff0000],
      ['_a_name_that_fills_its_column', 0xff005b],
      ['_add', 0x2000],
    ]);
  });
});
