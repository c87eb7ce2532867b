/** Compares with what AS itself made of the sample project. */
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { assemble } from '../../src/assembler/assemble';
import { formatListing } from '../../src/assembler/output/listing';
import { formatMap } from '../../src/assembler/output/map';
import { hostFiles } from '../../src/node/files';

const FOLDER = resolve('test/fixtures/as-sample');
const assembly = assemble(resolve(FOLDER, 'main.asm'), { files: hostFiles, listing: true });
const written = (name: string) => readFileSync(resolve(FOLDER, name), 'latin1');
const symbol = (name: string) => assembly.program.symbols.find((each) => each.name === name);

test('the bytes are those of main.bin', () => {
  const expected = readFileSync(resolve(FOLDER, 'main.bin'));
  const image = Buffer.alloc(expected.length, 0xff);
  for (const { address, bytes } of assembly.program.segments) image.set(bytes, address - 0xff0000);
  expect(assembly.diagnostics).toEqual([]);
  expect(image.equals(expected)).toBe(true);
});

test("the map has AS's lines, and its rows for the source's symbols", () => {
  const [ours, theirs] = [
    formatMap(assembly, (file) => relative(dirname(assembly.program.path), file)).replaceAll('\\', '/'),
    written('main.map'),
  ];
  expect(ours.split('Symbols')[0]).toBe(theirs.split('Symbols')[0]);
  // AS's own symbols are unused and changeable, and it numbers $$ names differently.
  const rows = (map: string) => map.split('\n').filter((row) => / (Int|String) /.test(row) && !/0 1$|^OUT\d/.test(row));
  expect(rows(ours)).toEqual(rows(theirs));
});

test("the listing has AS's lines, addresses and bytes, in AS's columns", () => {
  const rows = (listing: string) =>
    listing
      .split('\n')
      .filter((row) => /^.{15} : ([\dA-F]{2} |=[\d"]|\(MACRO)/.test(row))
      .map((row) => row.slice(0, 40));
  expect(rows(written('main.lst')).length).toBeGreaterThan(70);
  expect(rows(formatListing(assembly))).toEqual(rows(written('main.lst')));
});

test('labels on data have its shape', () => {
  expect(symbol('sum')).toMatchObject({ value: 0x2000, kind: 'label', data: { elementSize: 2, count: 1 } });
  expect(symbol('buffer')?.data).toEqual({ elementSize: 1, count: 16 });
  expect(symbol('hello')?.data).toEqual({ elementSize: 1, count: 19, text: true });
  expect(symbol('squares')?.data).toEqual({ elementSize: 2, count: 8 });
  expect(symbol('reset')?.data).toBeUndefined();
});

test('local labels have their full names, and those of macros are hidden', () => {
  expect(symbol('sum_words.loop')).toMatchObject({ value: 0xff005d, hidden: undefined });
  expect(symbol('again')?.hidden).toBe(true);
});
