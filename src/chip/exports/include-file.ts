import { assemblyHex } from '../../common/numbers';
import { NAMING_NOTES, symbolGroups, type ChipSymbol } from './symbols';

/** The name under which the assembler finds `includeFile()` with no such file on disk. */
export const INCLUDE_FILE_NAME = 'tmp92cm22.inc';

export const INCLUDE_GUARD: ChipSymbol = { name: 'TMP92CM22_INCLUDED', kind: 'bit', value: 1 };

/** Older builds of AS cut a source line at 255 characters. */
const LONGEST_LINE = 250;

const DIGITS = { register: 4, mask: 2, code: 2, vector: 6, address: 6 };

function line({ name, kind, value, comment }: ChipSymbol): string {
  const definition = `${name.padEnd(24)}equ ${kind === 'bit' ? value : assemblyHex(value, DIGITS[kind])}`;
  if (!comment) return definition;
  const whole = `${definition.padEnd(38)}; ${comment}`;
  return whole.length <= LONGEST_LINE ? whole : `; ${comment.replaceAll('. [', '\n; [')}\n${definition}`;
}

let text: string | undefined;

/** Assembly text that names every SFR, field and vector. It may be included more than once. */
export function includeFile(): string {
  text ??= [
    `; ${INCLUDE_FILE_NAME}: the registers, fields and vectors of the Toshiba TMP92CM22.`,
    ...NAMING_NOTES.map((note) => `; ${note}`),
    '',
    `        ifndef ${INCLUDE_GUARD.name}`,
    line(INCLUDE_GUARD),
    ...symbolGroups().flatMap((group) => ['', ...group.map(line)]),
    '',
    '        endif',
    '',
  ].join('\n');
  return text;
}
