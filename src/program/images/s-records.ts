import { ImageBuilder, type Image, type LoadedImage } from './image';
import {
  bigEndianBytes,
  formatRecord,
  parseRecord,
  readBigEndian,
  recordLines,
  rowsOf,
  type RecordSyntax,
} from './records';

const SYNTAX: RecordSyntax = { mark: /^\s*S\d/i, markName: 'S and a digit', uncounted: 1, sum: 0xff };

type Purpose = 'header' | 'data' | 'count' | 'end';

/** By the digit after the S. */
const TYPES: Readonly<Record<string, readonly [purpose: Purpose, addressBytes: number] | undefined>> = {
  0: ['header', 2],
  1: ['data', 2],
  2: ['data', 3],
  3: ['data', 4],
  5: ['count', 2],
  6: ['count', 3],
  7: ['end', 4],
  8: ['end', 3],
  9: ['end', 2],
};

/** @throws InputError if the file is cut or damaged. */
export function readSRecords(bytes: Uint8Array, file: string): LoadedImage {
  const image: ImageBuilder = new ImageBuilder(file);
  let dataRecords = 0;
  let complete = false;
  let lastLine: number | undefined;
  for (const row of recordLines(bytes, SYNTAX)) {
    if (complete && !SYNTAX.mark.test(row.text) && !/[0-9a-f]{10}/i.test(row.text)) continue;
    const { line, mark, bytes: fields } = parseRecord(row, SYNTAX, image);
    const [purpose, addressBytes] = TYPES[mark[1]] ?? image.fail(`there is no record type ${mark}`, { line });
    if (fields.length < addressBytes && purpose === 'data') image.fail('the record has no whole address', { line });
    const address = readBigEndian(fields.subarray(0, addressBytes));
    if (purpose === 'data') {
      image.place(address, fields.subarray(addressBytes), line);
      dataRecords++;
    }
    // srec_cat ends a file that has no entry point with a count. p2hex's counts come before their blocks, so a count
    // that disagrees is no fault in itself.
    complete = purpose === 'end' || (purpose === 'count' && (complete || address === dataRecords));
    lastLine = line;
  }
  if (!complete) image.fail('the file is cut short: the end record (S7, S8 or S9) is missing', { line: lastLine });
  return image.finish();
}

export function writeSRecords({ segments, entry = 0 }: Image): string {
  const lines = [formatRecord('S0', [0, 0], SYNTAX)];
  for (const { address, bytes } of rowsOf(segments)) {
    lines.push(formatRecord('S2', [...bigEndianBytes(address, 3), ...bytes], SYNTAX));
  }
  lines.push(formatRecord('S8', bigEndianBytes(entry, 3), SYNTAX));
  return lines.join('');
}
