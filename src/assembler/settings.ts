/** What directives can switch on and off. Every pass starts from the defaults. */
import { DEFAULT_NOTATION, type Notation } from './expressions/numbers';

/** The settings that change how a line parses. Equal ones are the same object. */
export interface Syntax extends Notation {
  /** Unless `maxmode on` was given, `(hl)` is a pointer, as in AS's minimum mode. */
  readonly maximumMode: boolean;
}

export interface Settings {
  /** In upper case; absent until a `cpu` line. */
  readonly cpu?: string;
  readonly syntax: Syntax;
  readonly supervisorMode: boolean;
  readonly listing: boolean;
  readonly dottedStructures: boolean;
  /** The base of numbers put into strings. */
  readonly outputRadix: number;
  /** In upper case: the name under which `codepage` knows `characterSet`. */
  readonly codePage: string;
  /** The byte that each byte of a string becomes. */
  readonly characterSet: Uint8Array;
}

export const CHIP_CPU = '92CM22';
/** AS has no name for this core, so its users give one of these. */
export const AS_CPUS: readonly string[] = ['96C141', '93C141'];

const syntaxes = new Map<string, Syntax>();

export function sharedSyntax(syntax: Syntax): Syntax {
  const key = `${syntax.relaxed} ${syntax.radix} ${syntax.maximumMode} ${syntax.forms.join()}`;
  if (!syntaxes.has(key)) syntaxes.set(key, syntax);
  return syntaxes.get(key)!;
}

export const DEFAULT_SETTINGS: Settings = {
  syntax: sharedSyntax({ ...DEFAULT_NOTATION, maximumMode: false }),
  supervisorMode: false,
  listing: true,
  dottedStructures: false,
  outputRadix: 16,
  codePage: 'STANDARD',
  characterSet: Uint8Array.from({ length: 256 }, (_, byte) => byte),
};
