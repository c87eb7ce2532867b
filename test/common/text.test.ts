import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOfBuffer, decodeText, plainSpaces } from '../../src/common/text';

/** One byte for each character. The Japanese byte strings below come from iconv. */
const raw = (text: string): Uint8Array => Uint8Array.from(Buffer.from(text, 'latin1'));
const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const SOURCE = 'start:\tld\ta,1\t; 初期化\n\tret\n';

describe('decoding text', () => {
  it.each([
    ['UTF-8', utf8(SOURCE)],
    ['UTF-8 with a byte-order mark', utf8(`\ufeff${SOURCE}`)],
    ['UTF-16LE with a byte-order mark', Buffer.from(`\ufeff${SOURCE}`, 'utf16le')],
    ['UTF-16BE with a byte-order mark', Buffer.from(`\ufeff${SOURCE}`, 'utf16le').swap16()],
    ['UTF-16LE without a mark', Buffer.from(SOURCE, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(SOURCE, 'utf16le').swap16()],
    ['Shift-JIS', raw('start:\tld\ta,1\t; \x8f\x89\x8a\xfa\x89\xbb\n\tret\n')],
    ['EUC-JP', raw('start:\tld\ta,1\t; \xbd\xe9\xb4\xfc\xb2\xbd\n\tret\n')],
    ['mixed line ends', utf8(SOURCE.replace('\n', '\r\n').replace(/\n$/, '\r'))],
    ['a closing Ctrl-Z and padding', utf8(`${SOURCE}\x1a\x1a\0\0\r\n`)],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes).text).toBe(SOURCE);
  });

  it.each(['', ' '])('counts each CRLF of a long file once (%#)', (start) => {
    expect(decodeText(utf8(start + '\r\n'.repeat(100_000))).text).toHaveLength(start.length + 100_000);
  });

  it('does not take the second byte of a Shift-JIS character for a backslash', () => {
    expect(decodeText(raw('\tnop\t; \x95\x5c\n\tret\n')).text).toBe('\tnop\t; 表\n\tret\n');
    expect(decodeText(raw('\tnop\t; I2C\x89\xc2\x94\x5c\n')).text).toBe('\tnop\t; I2C可能\n');
  });

  it.each(['; Zähler für Größe\n', '\tdb\t"café\\n"\n', '; 25°C, 10µs\n', '\tld\xa0a,1\n', '; ÄÖÜ éèê\n'])(
    'reads the Latin-1 of %j',
    (text) => expect(decodeText(raw(text)).text).toBe(text),
  );

  it('reads UTF-8 as that though a stray byte is in it, and gives the byte back', () => {
    const bytes = Uint8Array.from([...utf8('; 25'), 0xb0, ...utf8(`C\n${SOURCE}`)]);
    const { text, isGuess, encode } = decodeText(bytes);
    expect([text.slice(text.indexOf('\n') + 1), isGuess]).toEqual([SOURCE, true]);
    expect(encode(text)).toEqual(bytes);
  });

  it('reads full-width spaces in both Japanese encodings, and makes them plain only when asked', () => {
    for (const space of ['\x81\x40', '\xa1\xa1']) {
      const { text } = decodeText(raw(`${space}ld${space}a,1`));
      expect(text).toBe('\u3000ld\u3000a,1');
      expect(plainSpaces(text)).toBe(' ld a,1');
    }
  });
});

describe('encoding text again', () => {
  it('keeps apart two Shift-JIS spellings of one character', () => {
    const bytes = raw('\x82\xa0\x82\xa2 \x81\xe0 \x87\x90');
    const { text, encoding, encode } = decodeText(bytes);
    expect(encoding).toBe('shift_jis');
    expect(encode(text)).toEqual(bytes);
  });

  it('gives back any bytes, whichever encoding they are taken for', () => {
    const anyByte = fc.integer({ min: 0x20, max: 0xff }).map((byte) => [byte]);
    const kana = fc.constantFrom([0x82, 0xa0], [0xa4, 0xa2], [0xe3, 0x81, 0x82], [0xf0, 0x9f, 0x98, 0x80]);
    const property = fc.property(fc.array(fc.oneof(anyByte, kana), { maxLength: 30 }), (parts) => {
      const bytes = Uint8Array.from([0x3b, ...parts.flat()]);
      const { text, encode } = decodeText(bytes);
      expect(encode(text)).toEqual(bytes);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('gives single bytes for the ASCII of a UTF-16 file', () => {
    expect(decodeText(Buffer.from('\ufeffdb "hi"', 'utf16le')).encode('hi')).toEqual(raw('hi'));
  });

  it("saves an editor's buffer in the file's code page, or in UTF-8 when that lacks a character", () => {
    const saved = raw('; \x82\xa0\n');
    expect(bytesOfBuffer('; あ表\n', saved)).toEqual(raw('; \x82\xa0\x95\x5c\n'));
    expect(bytesOfBuffer('; あ한\n', saved)).toEqual(utf8('; あ한\n'));
  });
});
