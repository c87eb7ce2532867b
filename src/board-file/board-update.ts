import { InputError } from '../common/diagnostics';
import type { FileSystem } from '../common/files';
import { hex } from '../common/numbers';
import { decodeText } from '../common/text';
import { nodeAt, withValue } from '../documents/json-edits';
import type { BoardConfig } from '../emulator/board/config';
import { parseBoardText } from './board-file';

export interface BoardChanges {
  /** By input, as a board file spells them. */
  readonly inputs: Readonly<Record<string, unknown>>;
  readonly sensors: readonly { readonly address: number; readonly celsius: number }[];
}

/**
 * The text of the board file at `path`, with the changes made and all else, comments included, as it was.
 * @throws InputError if the text is faulty, or would be afterwards.
 */
export function withBoardChanges(files: FileSystem, path: string, text: string, changes: BoardChanges): string {
  const parse = (whole: string): BoardConfig =>
    parseBoardText(files, decodeText(new TextEncoder().encode(whole)).text, path);
  const { i2c } = parse(text);
  let changed = text;
  for (const [name, source] of Object.entries(changes.inputs)) {
    // An unconnected input keeps a key that it has, as null: the comments around it are about it.
    if (source !== null || nodeAt(changed, ['inputs', name])) changed = withValue(changed, ['inputs', name], source);
  }
  for (const { address, celsius } of changes.sensors) {
    const index = i2c.findIndex((each) => each.device === 'lm75' && each.address === address);
    if (index < 0) throw InputError.at({ file: path }, `the board no longer has a sensor at ${hex(address)}`);
    changed = withValue(changed, ['i2c', index, 'celsius'], celsius);
  }
  parse(changed);
  return changed;
}
