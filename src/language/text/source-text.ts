/** One file as an editor sees it: rows from 0, each split by the assembler's own rules. */
import { LIMITS } from '../../assembler/limits';
import { parseStatement, type Statement } from '../../assembler/source/statement';
import { findBlocks, type Blocks } from './blocks';

/** Rows past either are still assembled, but get no hovers, outline or formatting. */
const MAX_ROWS = 300_000;
const MAX_CHARACTERS = 12_000_000;
const BLANK = parseStatement('');
/** Put before a continued row, so that all of it is read as operands. */
const STAND_IN = ' x ';

/** A run of text in one row of a file. Columns count UTF-16 code units from 0. */
export interface Spot {
  readonly path: string;
  readonly row: number;
  readonly start: number;
  readonly end: number;
}

export class SourceText {
  readonly rows: readonly string[];
  private parsed: Statement[] | undefined;
  private found: Blocks | undefined;

  constructor(readonly content: string) {
    const rows = content.slice(0, MAX_CHARACTERS).split(/\r\n|\r|\n/, MAX_ROWS);
    // The last row may have been cut.
    this.rows = content.length > MAX_CHARACTERS ? rows.slice(0, -1) : rows;
  }

  /** One for each row. */
  get statements(): readonly Statement[] {
    if (this.parsed) return this.parsed;
    const parsed: Statement[] = [];
    for (const [row, whole] of this.rows.entries()) {
      const text = whole.slice(0, LIMITS.lineCharacters);
      parsed.push(this.continues(row) ? continuation(text, parsed[row - 1]) : parseStatement(text));
    }
    return (this.parsed = parsed);
  }

  get blocks(): Blocks {
    return (this.found ??= findBlocks(this.statements));
  }

  statementAt(row: number): Statement {
    return this.statements[row] ?? BLANK;
  }

  /** Whether a backslash joins this row to the one above. */
  continues(row: number): boolean {
    return this.rows[row - 1]?.endsWith('\\') ?? false;
  }

  slice({ row, start, end }: Omit<Spot, 'path'>): string {
    return this.rows[row]?.slice(start, end) ?? '';
  }

  /** The whole text with some runs replaced. They must not overlap. */
  withReplaced(replacements: readonly Replacement[]): string {
    const lineEnds = /\r\n|\r|\n/g;
    const rowStarts = [0];
    while (rowStarts.length < this.rows.length && lineEnds.test(this.content)) rowStarts.push(lineEnds.lastIndex);
    let [result, from] = ['', 0];
    for (const { row, start, end, text } of replacements.toSorted((a, b) => a.row - b.row || a.start - b.start)) {
      result += this.content.slice(from, rowStarts[row] + start) + text;
      from = rowStarts[row] + end;
    }
    return result + this.content.slice(from);
  }
}

export interface Replacement extends Spot {
  readonly text: string;
}

function continuation(text: string, above: Statement): Statement {
  const inComment = above.commentStart < above.text.length;
  const { end, commentStart } = parseStatement(inComment ? '' : STAND_IN + text);
  const shifted = (offset: number): number => Math.max(offset - STAND_IN.length, 0);
  return { ...BLANK, text, end: shifted(end), commentStart: shifted(commentStart) };
}

export function isCommentRow({ text, end, commentStart }: Statement): boolean {
  return end === 0 && commentStart < text.length;
}
