// Turns firmware's bytes into text that is safe for a terminal, and keystrokes into bytes.
/* eslint-disable no-control-regex -- control characters are this file's subject */

/**
 * What a serial console uses: colours, cursor movement, erasing, scrolling, and hiding the cursor. Everything else
 * could set the clipboard or the title, pose as a link or a shell command, or make the terminal type an answer.
 */
const PLAIN_SEQUENCE = /\x1b(?:[78]|\[\?25[hl]|\[\d{0,3}(?:;\d{0,3}){0,15}[@A-HJ-MPSTXdfmrsu])/;
const UNFINISHED_SEQUENCE = /\x1b(?:\[\??[\d;]{0,64})?$/;
const SEQUENCE_OR_CONTROL = new RegExp(`(${PLAIN_SEQUENCE.source})|[\\x00-\\x06\\x0b\\x0c\\x0e-\\x1f\\x7f-\\x9f]`, 'g');
const CONTROL_PICTURES = 0x2400;

/** `␛` for an escape: visible, since unexpected bytes are a clue when debugging, but inert. */
function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : code === 0x7f ? '␡' : '\ufffd';
}

function defuse(text: string): string {
  return text.replace(SEQUENCE_OR_CONTROL, (match, sequence?: string) => sequence ?? pictureOf(match));
}

/** One stream of UTF-8 output. A character or a sequence may be split between any two calls. */
export class OutputFilter {
  private readonly decoder = new TextDecoder('utf-8');
  private unfinished = '';

  /** `data` has one character for each byte. With `returnOnLineFeed`, a bare LF also goes back to the margin. */
  push(data: string, returnOnLineFeed: boolean): string {
    const text = this.unfinished + this.decoder.decode(Buffer.from(data, 'latin1'), { stream: true });
    this.unfinished = UNFINISHED_SEQUENCE.exec(text)?.[0] ?? '';
    const safe = defuse(text.slice(0, text.length - this.unfinished.length));
    return returnOnLineFeed ? safe.replace(/\r?\n/g, '\r\n') : safe;
  }
}

/** For whole text that may quote a user's file. */
export function inertText(text: string): string {
  return defuse(text).replace(/\r?\n/g, '\r\n');
}

export const LINE_ENDINGS = { CR: '\r', LF: '\n', CRLF: '\r\n' } as const;
export type LineEnding = keyof typeof LINE_ENDINGS;

const ENTER = /\r\n?|\n/g;

/** What typed or pasted text sends: UTF-8, one character for each byte. */
export function bytesOfTyping(typed: string, lineEnding: LineEnding): string {
  return Buffer.from(typed.replace(ENTER, LINE_ENDINGS[lineEnding] ?? LINE_ENDINGS.CR)).toString('latin1');
}

/** What local echo shows for typed or pasted text. */
export function echoOfTyping(typed: string): string {
  return defuse(typed.replace(ENTER, '\r\n').replaceAll('\x7f', '\b \b'));
}
