import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatOf, type ImageFormat } from '../../src/program/detect';
import { writeBinary } from '../../src/program/images/binary';
import type { LoadedImage } from '../../src/program/images/image';
import { writeIntelHex } from '../../src/program/images/intel-hex';
import { readImage } from '../../src/program/images/read-image';
import { writeSRecords } from '../../src/program/images/s-records';
import { SegmentBuilder } from '../../src/program/segments';
import { sampleBytes, sampleText } from '../support/as-sample';
import { isMissing } from '../support/outside-tools';

function read(content: string | Uint8Array, base?: number): LoadedImage {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return readImage(formatOf(bytes) as ImageFormat, bytes, 'image', base);
}

const ranges = ({ segments }: LoadedImage): number[][] => segments.map(({ address, bytes }) => [address, bytes.length]);
const SAMPLE_RANGES = [
  [0xff0000, 0x89],
  [0xff008a, 0x10],
  [0xffff00, 0x20],
];

describe("AS's own images", () => {
  it.each(['main.hex', 'main.srec', 'main.p'])('%s holds the bytes of main.bin', (name) => {
    const image = read(sampleBytes(name));
    expect(ranges(image)).toEqual(SAMPLE_RANGES);
    expect(writeBinary(image)).toEqual(sampleBytes('main.bin'));
    expect(image.warnings).toEqual([]);
  });

  describe.each(['main.hex', 'main.srec'])('%s', (name) => {
    const text = sampleText(name);
    it.each([
      ['CRLF and Ctrl-Z', `${text.replaceAll('\n', '\r\n')}\x1a`],
      ['a byte-order mark', `\ufeff${text}`],
      ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
      ['lower case', text.toLowerCase()],
      ['blank lines and stray spaces', `\n${text.replaceAll('\n', '\u00a0\n\n\u3000')}`],
      ['no last line end', text.trimEnd()],
      ['a title and a comment', `Firmware 1.0\n; built today\n${text}`],
    ])('loads with %s', (_, content) => expect(ranges(read(content))).toEqual(SAMPLE_RANGES));
  });

  it.each(['main.hex', 'main.srec', 'main.p'])('%s is refused wherever it is cut', (name) => {
    const bytes = sampleBytes(name);
    // The code file's end record is followed by the assembler's name, and the text files by a line end.
    const whole = name === 'main.p' ? Buffer.from(bytes).lastIndexOf('\0AS') + 1 : bytes.length - 1;
    for (let length = 2; length < whole; length++) {
      expect(() => read(bytes.subarray(0, length)), `${length} bytes`).toThrow(/cut short|not a record/);
    }
  });
});

describe('damaged images', () => {
  it.each([
    [':0100000041BF\n:00000001FF\n', 'image:1:12: error: bad checksum: the record says BF, but its bytes give BE'],
    [':01000000G1BE\n:00000001FF\n', 'image:1:10: error: "G" is not a hexadecimal digit'],
    [';\n:0100000041BE\n0100000041BE\n:00000001FF\n', 'image:3: error: this line is not a record'],
    [':0100000041BE00\n', 'the record is too long'],
    [':00000006FA\n', 'no record type 06'],
    [':0100000400FB\n', 'holds 2 bytes, not 1'],
    [':020000040100F9\n:0100000041BE\n', 'image:2: error: the image has bytes at 0x1000000'],
    [':00000001FF\n', 'holds no bytes'],
    ['S205FF000041BB\nS804000000FB\n', 'image:1:13: error: bad checksum: the record says BB, but its bytes give BA'],
    ['S4030000FC\n', 'no record type S4'],
  ])('%j is refused with its place and cause', (text, message) => expect(() => read(text)).toThrow(message));

  it('names a relocatable code file, and one for another CPU', () => {
    expect(() => read(Uint8Array.of(0x89, 0x14, 0x82))).toThrow('relocatable');
    expect(() => read(Uint8Array.of(0x89, 0x14, 0x51, 0, 0, 0, 0, 1, 0, 0xc9, 0))).toThrow('another CPU');
  });

  it('refuses an image of more pieces than would fit in memory', () => {
    const segments = Array.from({ length: 100_001 }, (_, index) => ({ address: 2 * index, bytes: Uint8Array.of(0) }));
    expect(() => read(writeSRecords({ segments }))).toThrow('image:100002: error: the image has more than the limit');
  });

  it('lets the later of two overlapping records win, with a warning', () => {
    const image = read(':0100000041BE\n:0100000042BD\n:00000001FF\n');
    expect([...image.segments[0].bytes]).toEqual([0x42]);
    expect(image.warnings).toMatchObject([{ line: 2, message: expect.stringContaining('0x000000 twice') }]);
  });
});

describe('placing an image', () => {
  it('asks for the base of a raw binary, and suggests the one that fits its vectors', () => {
    expect(() => read(sampleBytes('main.bin'))).toThrow(/--base.*0xFF0000/);
    expect(ranges(read(sampleBytes('main.bin'), 0xff0000))).toEqual([[0xff0000, 65312]]);
    expect(() => read(sampleBytes('main.bin'), 0xff1000)).toThrow('run past 0xFFFFFF');
  });

  it('puts a dump of a whole ROM at the top of memory', () => {
    const rom = new Uint8Array(0x10000).fill(0xff);
    rom.set(sampleBytes('main.bin'));
    expect(ranges(read(rom))).toEqual([[0xff0000, 0x10000]]);
  });

  it("moves an image in a flash loader's segment records to the base", () => {
    const text = ':020000021000EC\n:0100000041BE\n:00000001FF\n';
    expect(ranges(read(text))).toEqual([[0x10000, 1]]);
    expect(ranges(read(text, 0xfc0000))).toEqual([[0xfc0000, 1]]);
  });

  it('leaves an image that has a reset vector where it is', () => {
    const image = read(sampleBytes('main.hex'), 0x2000);
    expect(ranges(image)).toEqual(SAMPLE_RANGES);
    expect(image.warnings[0].message).toContain('ignored');
  });
});

describe('telling formats apart', () => {
  it.each([
    'S1:\tnop\n',
    's0\tequ\t1\n',
    '; Copyright TOSHIBA CORPORATION, for tulink\n\tnop\n',
    '\tsegment code\n\tnop\n',
  ])('takes %j for a source', (text) => expect(formatOf(new TextEncoder().encode(text))).toBe('text'));

  it('knows a binary that opens with a long text', () => {
    const bytes = Buffer.concat([Buffer.from('help text\n'.repeat(1000)), sampleBytes('main.bin').subarray(-32)]);
    expect(formatOf(bytes)).toBe('binary');
  });
});

describe.skipIf(isMissing('srec_cat'))('against srec_cat', () => {
  const convert = (input: string | Uint8Array, ...words: string[]): string =>
    execFileSync('srec_cat', ['-', ...words], { input, encoding: 'utf8' });
  const builder = new SegmentBuilder();
  builder.write(0xfefff9, fc.sample(fc.nat(255), { seed: 1, numRuns: 300 }));
  builder.write(0xfffffd, [1, 2, 3]);
  builder.write(0x2000, [4]);
  const image = { segments: builder.build(), entry: 0xfefff9 };

  it('agrees on what we write, across a 64 KB boundary and up to the last address', () => {
    expect(read(convert(writeIntelHex(image), '-intel', '-o', '-', '-motorola')).segments).toEqual(image.segments);
    expect(read(convert(writeSRecords(image), '-motorola', '-o', '-', '-intel')).segments).toEqual(image.segments);
  });

  it('finds the entry point that we write', () => {
    expect(convert(writeIntelHex(image), '-intel', '-o', '-', '-motorola')).toMatch(/^S804FEFFF9/m);
    expect(convert(writeSRecords(image), '-motorola', '-o', '-', '-intel')).toMatch(/^:0400000500FEFFF9/m);
  });

  it('has its S-records read though they have no end record', () => {
    const text = convert(sampleBytes('main.bin'), '-binary', '-offset', '0xFF0000', '-o', '-', '-address-length=4');
    expect(writeBinary(read(text))).toEqual(sampleBytes('main.bin'));
  });
});
