/** Lines statements up in columns. Only the spaces between the parts of a statement are touched. */
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { FormattingOptions, Range, TextEdit } from 'vscode-languageserver';
import { findDirective, isAssignment } from '../../assembler/directives/table';
import { findSpelling } from '../../assembler/instructions/spellings';
import { isName } from '../../assembler/source/characters';
import { operandsOf, type Statement } from '../../assembler/source/statement';
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { clamp } from '../../common/numbers';
import { isCommentRow, type Replacement, type SourceText } from '../text/source-text';
import { rangeOf } from '../workspace/documents';
import type { Subject } from '../workspace/workspace';

const FIELD_WIDTH = 8;
const COMMENT_COLUMN = 40;
/** A name or a statement that is wider than this does not push its neighbours to the right. */
const WIDEST_ALIGNED = { name: 32, statement: 64 };
const LONGEST_ROW = 2000;

export function format(subject: Subject, options: FormattingOptions, range?: Range): TextEdit[] {
  const { workspace, analysis, text, path } = subject;
  if (analysis.isForeign || path === INCLUDE_FILE_NAME) return [];
  const callable = analysis.names.filter(({ kind }) => kind === 'macro' || kind === 'structure');
  const layout = new Layout(text, options, new Set(callable.map(({ name }) => name.toUpperCase())));
  const replacements = paragraphsOf(text)
    .flatMap((rows) => layout.paragraph(rows))
    .filter(({ row, laidOut }) => laidOut !== text.rows[row] && (!range || covers(range, row)))
    .map(({ row, laidOut }) => difference(path, row, text.rows[row], laidOut));
  if (replacements.length === 0) return [];

  // A macro can paste a line into something quite different, so the assembler has the last word.
  const contents = new Map([[workspace.documents.paths.key(path), text.withReplaced(replacements)]]);
  if (!workspace.programsOf(path).every((each) => each.tryContents(contents).keepsBytes)) {
    const message = 'This file was not formatted, because its spacing affects the bytes that it assembles to.';
    throw new ResponseError(LSPErrorCodes.RequestFailed, message);
  }
  return replacements.map((each) => ({ range: rangeOf(each), newText: each.text }));
}

/** A selection of whole lines ends at the start of the next. */
function covers({ start, end }: Range, row: number): boolean {
  return row >= start.line && (row < end.line || (row === end.line && (end.character > 0 || start.line === row)));
}

/** Leaves out what the two share at either end, so that the cursor and breakpoints stay where they are. */
function difference(path: string, row: number, before: string, after: string): Replacement {
  let [start, shared] = [0, 0];
  const shorter = Math.min(before.length, after.length);
  while (start < shorter && before[start] === after[start]) start++;
  while (start + shared < shorter && before.at(-1 - shared) === after.at(-1 - shared)) shared++;
  return { path, row, start, end: before.length - shared, text: after.slice(start, after.length - shared) };
}

/** The rows, split after each blank one. */
function paragraphsOf({ rows }: SourceText): number[][] {
  const paragraphs: number[][] = [[]];
  rows.forEach((text, row) => {
    paragraphs.at(-1)!.push(row);
    if (text.trim() === '') paragraphs.push([]);
  });
  return paragraphs;
}

class Layout {
  private readonly tabSize: number;
  private readonly comma: string;

  constructor(
    private readonly text: SourceText,
    private readonly options: FormattingOptions,
    /** The macros and structures, in upper case. */
    private readonly callable: ReadonlySet<string>,
  ) {
    this.tabSize = clamp(Math.trunc(options.tabSize) || FIELD_WIDTH, 1, 2 * FIELD_WIDTH);
    // Both `a,b` and `a, b` are common, so the file's own habit is kept.
    const leads = text.statements
      .filter((statement) => this.isInstruction(statement) && statement.text.length <= LONGEST_ROW)
      .flatMap((statement) => {
        const second = operandsOf(statement).at(1);
        return second?.text ? statement.text[second.start - 1] : [];
      });
    this.comma = 2 * leads.filter((lead) => lead !== ',').length > leads.length ? ', ' : ',';
  }

  /** Definitions that stand together share a column, as do comments. */
  paragraph(rows: readonly number[]): { row: number; laidOut: string }[] {
    const movable = rows.filter((row) => this.isMovable(row));
    const statements = movable.map((row) => this.text.statementAt(row));
    const names = statements.filter(isAssignment).map(labelOf);
    const definitionColumn = this.columnAfter(names, FIELD_WIDTH, WIDEST_ALIGNED.name);
    const codes = statements.map((each) => this.code(each, isAssignment(each) ? definitionColumn : FIELD_WIDTH));
    const commented = codes.filter((_, n) => statements[n].commentStart < statements[n].text.length);
    const commentColumn = this.columnAfter(commented, COMMENT_COLUMN, WIDEST_ALIGNED.statement);
    return statements.map((statement, n) => ({
      row: movable[n],
      laidOut: this.withComment(statement, codes[n], commentColumn),
    }));
  }

  /** What is not understood is left as it is. */
  private isMovable(row: number): boolean {
    const { text, label, mnemonic, keyword, operandStart, end } = this.text.statementAt(row);
    // Trimming the spaces after a backslash would join the next line to this one.
    if (text.length > LONGEST_ROW || this.text.continues(row) || text.trimEnd().endsWith('\\')) return false;
    if (/[^\P{Cc}\t]|\ufeff/u.test(text)) return false;
    if (label && !isName(label.text) && !/^([-+/]|\$\$\w+)$/.test(label.text)) return false;
    if (!mnemonic) return true;
    // In a macro's body, whether an apostrophe opens a string depends on what it touches.
    if (operandStart === mnemonic.end && operandStart < end && text[operandStart] === "'") return false;
    return Boolean(findSpelling(keyword) ?? findDirective(keyword)) || this.callable.has(keyword);
  }

  private isInstruction({ keyword }: Statement): boolean {
    return findSpelling(keyword) !== undefined && !this.callable.has(keyword);
  }

  private code(statement: Statement, column: number): string {
    const { text, mnemonic, operandStart, end, hasBraces } = statement;
    if (!mnemonic) return labelOf(statement);
    const head = this.padded(labelOf(statement), column);
    if (operandStart >= end) return head + mnemonic.text;
    // A macro's arguments and the layout of a table of data are the author's own.
    const operands =
      this.isInstruction(statement) && !hasBraces
        ? operandsOf(statement)
            .map((span) => span.text)
            .join(this.comma)
            .trimEnd()
        : text.slice(operandStart, end);
    return this.padded(head + mnemonic.text, this.widthOf(head) + FIELD_WIDTH) + operands;
  }

  private withComment(statement: Statement, code: string, column: number): string {
    const { text, commentStart } = statement;
    const comment = text.slice(commentStart).trimEnd();
    if (comment === '') return code;
    if (!isCommentRow(statement)) return this.padded(code, column) + comment;
    if (commentStart === 0) return comment;
    // One that starts far to the right carries on the comment above it.
    const isFarRight = this.widthOf(text.slice(0, commentStart)) > 2 * FIELD_WIDTH;
    return this.padded('', isFarRight ? column : FIELD_WIDTH) + comment;
  }

  /** The first field boundary that clears all the texts, but for any that are too wide. */
  private columnAfter(texts: readonly string[], least: number, widest: number): number {
    const widths = texts.map((text) => this.widthOf(text)).filter((width) => width < widest);
    return widths.reduce((column, width) => Math.max(column, width - (width % FIELD_WIDTH) + FIELD_WIDTH), least);
  }

  /** With at least one space or tab, which is what keeps a mnemonic out of column 1. */
  private padded(text: string, column: number): string {
    const width = this.widthOf(text);
    if (width >= column) return `${text} `;
    if (this.options.insertSpaces) return text + ' '.repeat(column - width);
    return text + '\t'.repeat(Math.ceil(column / this.tabSize) - Math.floor(width / this.tabSize));
  }

  private widthOf(text: string): number {
    const { tabSize } = this;
    return text
      .split('\t')
      .reduce((width, part, n) => (n === 0 ? 0 : width - (width % tabSize) + tabSize) + part.length, 0);
  }
}

function labelOf({ label, hasColon }: Statement): string {
  return (label?.text ?? '') + (hasColon ? ':' : '');
}
