/** `charset` and `codepage`: the bytes that characters become. */
import { formatCount } from '../../common/numbers';
import { codeOf, Text } from '../expressions/values';
import { Fault, pastLimit } from '../fault';
import { LIMITS } from '../limits';
import type { Operands } from '../operands';
import type { Pass } from '../pass';
import { DEFAULT_SETTINGS } from '../settings';
import type { Directive } from './directive';
import { readIncluded } from './files';

/** Each table as it was when it was last left, by name in upper case. */
const codePages = (): Map<string, Uint8Array> => new Map();

/** A new code page starts as a copy of `model`. */
export function selectCodePage(pass: Pass, codePage: string, model = pass.settings.codePage): void {
  const pages = pass.state(codePages).set(pass.settings.codePage, pass.settings.characterSet);
  const characterSet = pages.get(codePage) ?? pages.get(model);
  if (!characterSet) throw new Fault('undefined-symbol', `there is no code page "${model}" to copy. Select it first`);
  if (pages.size > LIMITS.codePages) {
    throw pastLimit(`the source defines more than the limit of ${formatCount(LIMITS.codePages)} code pages`);
  }
  pass.change({ codePage, characterSet });
}

function changeCodePage(pass: Pass): void {
  const operands = pass.operands(1, 2);
  selectCodePage(pass, operands.name(0).key, operands.count > 1 ? operands.name(1).key : undefined);
}

function setCharacters(pass: Pass): void {
  const operands = pass.operands(0, 3);
  const table = pass.settings.characterSet.slice();
  pass.budget.spend(4);
  // Characters in these operands stand for themselves, not for what the table makes of them.
  pass.change({ characterSet: DEFAULT_SETTINGS.characterSet });
  if (operands.count === 0) return;
  try {
    editCharacters(pass, operands, table);
  } finally {
    pass.change({ characterSet: table });
  }
}

function editCharacters(pass: Pass, operands: Operands, table: Uint8Array): void {
  if (operands.count === 1) {
    return table.set(
      readIncluded(pass, operands.spans[0], (path) => pass.sources.binary(path)).subarray(0, table.length),
    );
  }
  const byte = (index: number, least = 0): number => operands.integer(index, 'a character', least, 255) ?? least;
  const first = byte(0);
  const second = operands.value(1);
  if (operands.count === 2 && second instanceof Text) {
    if (first + second.bytes.length > table.length)
      throw new Fault('out-of-range', 'this string runs past character 255', operands.spans[1]);
    return table.set(Array.from(second.bytes, codeOf), first);
  }
  const last = operands.count === 3 ? byte(1, first) : first;
  const code = byte(operands.count - 1);
  for (let character = first; character <= last; character++) table[character] = code + character - first;
}

export const CHARACTER_SET_DIRECTIVES: readonly Directive[] = [
  {
    names: ['charset'],
    usage: 'charset [first[,last],code]',
    summary: 'Changes the bytes that characters become. Without operands, it undoes every change.',
    run: setCharacters,
  },
  {
    names: ['codepage'],
    usage: 'codepage name[,model]',
    summary:
      'Selects a named table for charset. A new one copies the model, or the current one; the first is STANDARD.',
    run: changeCodePage,
  },
];
