import { hexDigits } from '../../common/numbers';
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

const SYNTAX: RecordSyntax = { mark: /^\s*:/, markName: 'a colon', uncounted: 5, sum: 0 };
const Type = { data: 0, end: 1, segmentBase: 2, segmentEntry: 3, linearBase: 4, linearEntry: 5 } as const;

/** @throws InputError if the file is cut or damaged. */
export function readIntelHex(bytes: Uint8Array, file: string): LoadedImage {
  const image: ImageBuilder = new ImageBuilder(file);
  let base = 0;
  let segmented = false;
  let ended = false;
  let lastLine: number | undefined;
  for (const row of recordLines(bytes, SYNTAX)) {
    if (ended) {
      if (!SYNTAX.mark.test(row.text)) continue;
      image.warn('records from here on are ignored, since they follow the end record', row.line);
      break;
    }
    const { line, bytes: fields } = parseRecord(row, SYNTAX, image);
    const [offset, type, data] = [readBigEndian(fields.subarray(0, 2)), fields[2], fields.subarray(3)];
    const value = (length: number): number => {
      if (data.length === length) return readBigEndian(data);
      image.fail(`a record of type ${hexDigits(type, 2)} holds ${length} bytes, not ${data.length}`, { line });
    };
    lastLine = line;
    switch (type) {
      case Type.data: {
        // Offsets wrap within a segment, but run on from a linear base.
        const room = segmented ? 0x10000 - offset : data.length;
        image.place(base + offset, data.subarray(0, room), line);
        image.place(base, data.subarray(room), line);
        break;
      }
      case Type.end:
        ended = true;
        break;
      case Type.segmentBase:
      case Type.linearBase:
        segmented = type === Type.segmentBase;
        base = value(2) * (segmented ? 0x10 : 0x10000);
        break;
      case Type.segmentEntry:
      case Type.linearEntry:
        // The chip starts from its reset vector, so only the record's length matters.
        value(4);
        break;
      default:
        image.fail(`Intel HEX has no record type ${hexDigits(type, 2)}`, { line });
    }
  }
  if (!ended) image.fail('the file is cut short: the end record (:00000001FF) is missing', { line: lastLine });
  return image.finish();
}

export function writeIntelHex({ segments, entry }: Image): string {
  const record = (type: number, offset: number, data: Iterable<number>): string =>
    formatRecord(':', [...bigEndianBytes(offset, 2), type, ...data], SYNTAX);
  const lines: string[] = [];
  let base: number | undefined;
  for (const { address, bytes } of rowsOf(segments)) {
    if (address >>> 16 !== base) {
      base = address >>> 16;
      lines.push(record(Type.linearBase, 0, bigEndianBytes(base, 2)));
    }
    lines.push(record(Type.data, address & 0xffff, bytes));
  }
  if (entry !== undefined) lines.push(record(Type.linearEntry, 0, bigEndianBytes(entry, 4)));
  lines.push(record(Type.end, 0, []));
  return lines.join('');
}
