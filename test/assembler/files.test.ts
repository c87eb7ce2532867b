import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/assembler/assemble';
import type { Assembly } from '../../src/assembler/assembly';
import { includeFile } from '../../src/chip/exports/include-file';
import { memoryFiles } from '../support/memory-files';
import { build, bytesOf, hexOf, onlyError } from './support';

const CLEAN = 'start:\tld\ta,8\t; load\n\tdb\t"a b",1\n\tret\n';
const BYTES = '21 08 61 20 62 01 0E';

/** Text in which each character stands for one byte. */
const raw = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
/** 表示, ソ and 能 in Shift-JIS: the first and the last two end in byte 5C. */
const [HYOUJI, SO, NOU] = ['\x95\x5c\x8e\xa6', '\x83\x5c', '\x94\x5c'];

describe('files as they are saved', () => {
  test.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16, little-endian', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16, big-endian', utf16(`\ufeff${CLEAN}`).swap16()],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['mixed line ends', CLEAN.replace('\n', '\r\n')],
    ['no last line end', CLEAN.trimEnd()],
    ['a closing Ctrl-Z', `${CLEAN}\x1a`],
    ['a form feed', CLEAN.replace('\n', '\n\f\n')],
    ['full-width spaces', CLEAN.replaceAll('\t', '\u3000')],
    ['no-break spaces', CLEAN.replaceAll('\t', '\u00a0').replace(',8', ',\u00a08')],
    ['a Shift-JIS comment that ends in byte 5C', raw(CLEAN.replace('load', `${HYOUJI}\x89\xc2${NOU}`))],
    ['Shift-JIS full-width spaces', raw(CLEAN.replaceAll('\t', '\x81\x40'))],
    ['an EUC-JP comment', raw(CLEAN.replace('load', '\xc9\xbd\xbc\xa8'))],
    ['a Latin-1 comment', raw(CLEAN.replace('load', 'gr\xf6\xdfer'))],
  ])('%s gives the same bytes as a clean file', (_, source) => {
    expect(bytesOf(source)).toBe(BYTES);
  });

  test.each([
    ['Shift-JIS, where byte 5C is no escape', raw(` db "${HYOUJI}${SO}",0`), '95 5C 8E A6 83 5C 00'],
    ['EUC-JP', raw(' db "\xc9\xbd\xbc\xa8"'), 'C9 BD BC A8'],
    ['Latin-1', raw(' db "gr\xf6\xdfer"'), '67 72 F6 DF 65 72'],
    ['UTF-8, with its unusual spaces', Buffer.from(' db "é\u3000"'), 'C3 A9 E3 80 80'],
  ])("a string's bytes are the file's own in %s", (_, source, bytes) => {
    expect(bytesOf(source)).toBe(bytes);
  });

  test('a string keeps its bytes when it is passed to a macro in a file of another encoding', () => {
    const others = { 'say.inc': 'say macro text\n db text\n endm\n' };
    expect(bytesOf(raw(` include say\n say "${HYOUJI}"`), { others })).toBe('95 5C 8E A6');
  });
});

describe('the built-in include file', () => {
  const valuesOf = ({ program }: Assembly) => program.symbols.map(({ name, value, kind }) => [name, value, kind]);

  test('defines what its printed text defines', () => {
    const printed = valuesOf(build(' include "copy.inc"', { others: { 'copy.inc': includeFile() } }));
    expect(printed).toContainEqual(['WDMOD', 0x1300, 'constant']);
    expect(valuesOf(build(' include "tmp92cm22.inc"'))).toEqual(printed);
  });

  test('defines its names from its own line on, in every pass and whatever the radix', () => {
    const source = ' ifdef WDMOD /  db 1 /  endif /  dw WDMOD /  radix 8 /  include tmp92cm22 /  include tmp92cm22';
    expect(bytesOf(`${source} /  ifdef WDMOD /  db TA01RUN_TA1RUN,INTTA0_CODE /  endif`)).toBe('00 13 01 16');
  });
});

describe('includes', () => {
  test('cannot be folders, and the error says so', () => {
    expect(onlyError(' include "lib"', { others: { 'lib/a.inc': '' } }).message).toMatch(/is a folder/);
  });

  test('are found beside the including file first, and then along the include paths', () => {
    const others = {
      'lib/a.inc': ' include b\n include c',
      'lib/b.inc': ' db 1',
      'b.inc': ' db 8',
      'x/b.inc': ' db 9',
      'x/c.inc': ' db 2',
    };
    expect(bytesOf(' include "lib/a.inc"', { others, includePaths: ['/project/x'] })).toBe('01 02');
  });

  test("are looked for last in the main file's folder", () => {
    const others = { 'lib/a.inc': ' include "inc/b.inc"', 'inc/b.inc': ' db 7' };
    expect(bytesOf(' include "lib/a.inc"', { others })).toBe('07');
  });

  test('that hold binary data get one error, which offers binclude', () => {
    const others = { 'tiles.bin': Uint8Array.from({ length: 4000 }, (_, n) => 37 * n) };
    expect(onlyError(' nop /  include "tiles.bin"', { others })).toMatchObject({
      line: 2,
      message: expect.stringMatching(/binary data.*binclude/),
    });
  });

  test('of binary files get no .inc added', () => {
    expect(bytesOf(' binclude "font" /  include "font"', { others: { font: 'AB', 'font.inc': ' db 9' } })).toBe(
      '41 42 09',
    );
  });

  test('may be named in the wrong case, with backslashes, spaces and non-ASCII letters', () => {
    const others = { 'Neue Teile/TÖNE.INC': ' db 1', 'new/table.inc': ' db 2' };
    const assembly = build(' include "neue teile\\töne.inc"\n include "new\\table.inc" ; \\n and \\t are no escapes', {
      others,
    });
    expect(hexOf(assembly.program)).toBe('01 02');
    expect(assembly.inputs).toEqual(['/project/main.asm', '/project/Neue Teile/TÖNE.INC', '/project/new/table.inc']);
  });

  test("follow Windows's rules for paths", () => {
    const files = memoryFiles(
      { 'C:\\fw\\main.asm': ' include "../lib/a.inc"\n include tmp92cm22', 'C:\\lib\\a.inc': ' db 1' },
      'windows',
    );
    const { program, diagnostics } = assemble('C:\\fw\\main.asm', { files });
    expect(diagnostics).toEqual([]);
    expect(program.lines).toMatchObject([{ file: 'C:\\lib\\a.inc', line: 1 }]);
  });
});
