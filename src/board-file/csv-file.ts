import Papa from 'papaparse';
import { InputError, type Place } from '../common/diagnostics';
import { formatCount } from '../common/numbers';

/** Together these keep a file inside a 512 MB heap. A spreadsheet's 1,048,576 rows fit. */
const MAX_MEGABYTES = 32;
const MAX_LINES = 1_100_000;
const MAX_CELLS = 4_000_000;
const MAX_LINE_LENGTH = 10_000;

const COMMENT = /^\s*(#|\/\/|"?sep=)/i;
/** `#N/A,1.5` or `#DIV/0!;1,5`: a spreadsheet's error in the first cell, which must not pass for a comment. */
const FAILED_CELL = /^\s*#[\p{Lu}#/0¡¿!?]+ *[,;|\t][ "]*[-+.\d#]/u;

export interface Row {
  readonly line: number;
  /** Trimmed, and without the empty ones at the end. */
  readonly cells: readonly string[];
}

/** The rows of a CSV file of numbers, whichever delimiter it has, with the place of each cell. */
export class CsvFile {
  readonly delimiter: string;
  /** Those that are neither empty nor comments. */
  readonly rows: readonly Row[];
  private readonly lines: readonly string[];

  /** @throws InputError if the file is too large, or a quotation mark is astray. */
  constructor(
    text: string,
    private readonly file: string,
  ) {
    this.lines = this.linesOf(text);
    const lines = this.lines.map((line) => (COMMENT.test(line) && !FAILED_CELL.test(line) ? '' : line));
    this.delimiter = delimiterOf(lines);
    this.rows = this.split(lines);
  }

  placeOf({ line, cells }: Row, column: number): Omit<Place, 'file'> {
    const text = this.lines[line - 1];
    const start = cells.slice(0, column).reduce((from, cell) => text.indexOf(cell, from) + cell.length, 0);
    return { line, column: Math.max(start, text.indexOf(cells[column] ?? '', start)) + 1 };
  }

  fail(place: Omit<Place, 'file'>, message: string): never {
    throw InputError.at({ file: this.file, ...place }, message);
  }

  /** Full-width characters, typographic minus signs and one-character units such as ㎳ are made plain. */
  private linesOf(text: string): string[] {
    if (text.length > MAX_MEGABYTES * 2 ** 20) this.fail({}, `a CSV file can be at most ${MAX_MEGABYTES} MB`);
    const lines = text.split('\n', MAX_LINES + 1);
    if (lines.length > MAX_LINES) this.fail({}, `a CSV file can have at most ${formatCount(MAX_LINES)} lines`);
    return lines.map((line, index) => {
      if (line.length > MAX_LINE_LENGTH) {
        this.fail({ line: index + 1 }, `a line can have at most ${formatCount(MAX_LINE_LENGTH)} characters`);
      }
      return line.replace(/[\u00b5\u2212\u33b1-\u33b7\uff01-\uff5e]/g, (each) =>
        each === '−' ? '-' : each.normalize('NFKC'),
      );
    });
  }

  private split(lines: readonly string[]): Row[] {
    const { delimiter } = this;
    const tidy = lines.map((line) => (delimiter === ' ' ? line.trim().replace(/\s+/g, ' ') : line));
    const rows: Row[] = [];
    let line = 1;
    let cellCount = 0;
    const step = ({ data, errors }: Papa.ParseStepResult<string[]>): void => {
      if (errors.length > 0) this.fail({ line }, 'a quotation mark in this row is not closed, or is misplaced');
      cellCount += data.length;
      if (cellCount > MAX_CELLS) this.fail({ line }, `a CSV file can have at most ${formatCount(MAX_CELLS)} cells`);
      const cells = data.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
      while (cells.at(-1) === '') cells.pop();
      if (cells.length > 0) rows.push({ line, cells });
      line += data.join('').split('\n').length;
    };
    Papa.parse<string[]>(tidy.join('\n'), { delimiter, newline: '\n', step });
    return rows;
  }
}

/** Judged by the rows of numbers, since a title may hold any punctuation. */
function delimiterOf(lines: readonly string[]): string {
  const sample = lines
    .filter((line) => /^[\s",;|]*[-+.]?\d/.test(line))
    .slice(-20)
    .map((line) => line.trim());
  const mostly = (pattern: RegExp): boolean => sample.filter((line) => pattern.test(line)).length * 2 >= sample.length;
  if (mostly(/;\s*[-+."\d]/)) return ';';
  if (mostly(/\|/)) return '|';
  if (mostly(/[^,\s] *\t+ *[^,\s]/)) return '\t';
  return mostly(/[^,\s] +[-+.\d]/) && !mostly(/, |,"/) ? ' ' : ',';
}
