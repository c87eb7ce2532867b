// The one place where the bytes of users' text files become text.
import {
  allSpellings,
  bytesOfSpelling,
  decodeCodePage,
  guessCodePage,
  type CodePage,
  type Spellings,
} from './code-pages';
import type { Diagnostic, Place } from './diagnostics';
import { readRequired, type FileSystem } from './files';
import { decodeWithStrays, encodeWithStrays } from './stray-bytes';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | CodePage;

export interface DecodedText {
  /**
   * With no byte-order mark or closing Ctrl-Z, and `\n` for every line end, so that lines and columns are an editor's.
   * Unusual spaces are kept, because a string literal may mean them: see `plainSpaces`.
   */
  readonly text: string;
  readonly encoding: Encoding;
  /** The file is not sound Unicode, and nothing in it says what it is: text beyond ASCII may have been misread. */
  readonly isGuess?: boolean;
  /**
   * The bytes that the file has, or would have, for this text. UTF-16 files give UTF-8, since firmware's strings are
   * made of bytes; so does a character that the file's code page lacks.
   */
  encode(text: string): Uint8Array;
}

const CTRL_Z = 0x1a;
const UNUSUAL_SPACES = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u2060\u3000\ufeff]/;
const PIECE_LENGTH = 64 * 1024;
const utf8Encoder = new TextEncoder();

/** Never fails: bytes that fit no other encoding are Western text. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const wide = wideEncodingOf(bytes);
  if (wide) {
    // A DOS tool may append its Ctrl-Z as a single byte.
    const whole = bytes.length % 2 === 1 && bytes.at(-1) === CTRL_Z ? bytes.subarray(0, -1) : bytes;
    return unicodeText(new TextDecoder(wide).decode(whole), wide);
  }
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  const utf8 = decodeStrictly(body);
  if (utf8 !== undefined) return unicodeText(utf8, 'utf-8');
  const damaged = decodeWithStrays(body);
  if (damaged !== undefined) return { text: tidy(damaged), encoding: 'utf-8', isGuess: true, encode: encodeWithStrays };
  const encoding = guessCodePage(body);
  const { text, spellings } = decodeCodePage(body, encoding);
  return { text: tidy(text), encoding, isGuess: true, encode: (part) => encodeInCodePage(part, encoding, spellings) };
}

/** For text beyond ASCII whose meaning matters, in a file whose encoding is a guess. */
export function guessWarning(encoding: Encoding, place: Place): Diagnostic {
  const fault =
    encoding === 'utf-8'
      ? 'the file has bytes that are not UTF-8, so this text may have been misread'
      : `the file is not UTF-8, so this text was read as ${encoding}, which is a guess`;
  return { ...place, severity: 'warning', message: `${fault}. Check it, and save the file as UTF-8` };
}

/**
 * A file's text, with plain spaces.
 * @throws InputError if the file is missing or unreadable.
 */
export function readText(files: FileSystem, path: string): string {
  return plainSpaces(decodeText(readRequired(files, path)).text);
}

/** Turns each full-width, no-break or zero-width space into one ordinary space, so columns stay as they were. */
export function plainSpaces(text: string): string {
  return replaceInPieces(text, UNUSUAL_SPACES, ' ');
}

/**
 * What saving an editor's buffer would write, for a FileSystem that lays unsaved buffers over the disk: the code page
 * of the `saved` file if that has every character, and otherwise UTF-8.
 */
export function bytesOfBuffer(text: string, saved?: Uint8Array): Uint8Array {
  if (saved && /[\u0080-\uffff]/.test(text)) {
    const bytes = decodeText(saved).encode(text);
    if (decodeText(bytes).text === tidy(text)) return bytes;
  }
  return utf8Encoder.encode(text);
}

function unicodeText(text: string, encoding: Encoding): DecodedText {
  return { text: tidy(text), encoding, encode: (part) => utf8Encoder.encode(part) };
}

function decodeStrictly(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a byte-order mark, UTF-16 shows by its ASCII characters, whose zero bytes all fall on one side. */
function wideEncodingOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 4096);
  let [little, big] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    const first = bytes[2 * pair];
    const second = bytes[2 * pair + 1];
    // 30 00 in big-endian is the full-width space, which would count for the wrong side.
    if (second === 0 && first > 0 && first < 0x80 && first !== 0x30) little++;
    if (first === 0 && second > 0 && second < 0x80 && second !== 0x30) big++;
  }
  if (Math.max(little, big) <= Math.max(pairs / 16, 4 * Math.min(little, big), 1)) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

function tidy(text: string): string {
  let end = text.length;
  for (let index = end - 1; index >= 0 && '\x1a\0\r\n\t '.includes(text[index]); index--) {
    if (text.charCodeAt(index) === CTRL_Z) end = index;
  }
  return replaceInPieces(text.slice(0, end), /\r\n?/, '\n');
}

/** `replace` keeps some tens of bytes for each match, which for a file made of little else exhausts the heap. */
function replaceInPieces(text: string, pattern: RegExp, replacement: string): string {
  if (!pattern.test(text)) return text;
  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    // Never between a CR and its LF.
    const end = start + PIECE_LENGTH + (text[start + PIECE_LENGTH] === '\n' ? 1 : 0);
    pieces.push(text.slice(start, end).split(pattern).join(replacement));
    start = end;
  }
  return pieces.join('');
}

function encodeInCodePage(text: string, page: CodePage, spellings: Spellings): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const unit = character.charCodeAt(0);
    const spelling = unit < 0x80 ? unit : (spellings.get(unit) ?? allSpellings(page).get(unit));
    bytes.push(...(spelling === undefined ? utf8Encoder.encode(character) : bytesOfSpelling(spelling)));
  }
  return Uint8Array.from(bytes);
}
