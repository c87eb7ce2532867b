import { hexDigits } from './numbers';

/** `1 byte`, `2 bytes`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `1, 2 or 3`, with strings in quotes. */
export function listOf(values: readonly unknown[]): string {
  const texts = values.map((value) => JSON.stringify(value));
  return texts.length > 1 ? `${texts.slice(0, -1).join(', ')} or ${texts.at(-1)}` : texts.join('');
}

/** `\x1B` or `\u202E`, for a character that must not reach its reader as it is. */
export function spellOut(character: string): string {
  const code = character.charCodeAt(0);
  return code > 0xff ? `\\u${hexDigits(code, 4)}` : `\\x${hexDigits(code, 2)}`;
}
