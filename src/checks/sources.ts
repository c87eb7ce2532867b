import { parseStatement } from '../assembler/source/statement';
import { describeUnknownRule, isRuleName, RULE_NAMES, type RuleName } from '../chip/rules';
import { InputError, type Diagnostic, type Place } from '../common/diagnostics';
import type { FileSystem } from '../common/files';
import { nearest } from '../common/nearest';
import { readText } from '../common/text';
import type { Program, SourceLine } from '../program/program';

export const IGNORE_WORD = 'tlcs900-ignore';

/** The word, then rule names with commas between them. Whatever follows is the author's reason. */
const IGNORE = new RegExp(`${IGNORE_WORD}(?![\\w-]):?\\s*(\\w[\\w-]*(?:\\s*,\\s*\\w[\\w-]*)*)?`, 'di');

interface IgnoreComment {
  /** None means every rule. */
  readonly names: readonly { readonly name: string; readonly column: number }[];
  /** Its line has no instruction, so it speaks for the next line. */
  readonly standsAlone: boolean;
}

function ignoreCommentOf(text: string | undefined): IgnoreComment | undefined {
  if (text === undefined || !IGNORE.test(text)) return undefined;
  const { commentStart, mnemonic } = parseStatement(text);
  const match = IGNORE.exec(text.slice(commentStart));
  if (!match) return undefined;
  const first = commentStart + (match.indices?.[1]?.[0] ?? 0) + 1;
  const words = [...(match[1] ?? '').matchAll(/[\w-]+/g)];
  return {
    names: words.map((word) => ({ name: word[0].toLowerCase(), column: first + word.index })),
    standsAlone: !mnemonic,
  };
}

/** A program's source text, as it was when this was made: its columns, and the comments that switch rules off. */
export class Sources {
  private readonly texts = new Map<string, string>();
  private readonly rows = new Map<string, readonly string[]>();

  constructor(files: FileSystem, program: Program) {
    for (const { file } of program.lines) {
      if (!this.texts.has(file)) this.texts.set(file, textOf(files, file));
    }
  }

  /** The line's statement, without its label and comment. */
  placeOf({ file, line }: SourceLine): Place {
    const { mnemonic, end } = parseStatement(this.rowsOf(file)[line - 1] ?? '');
    return mnemonic ? { file, line, column: mnemonic.start + 1, endColumn: end + 1 } : { file, line, column: 1 };
  }

  ignores({ file, line }: SourceLine, rule: RuleName): boolean {
    const rows = this.rowsOf(file);
    const above = ignoreCommentOf(rows[line - 2]);
    return [ignoreCommentOf(rows[line - 1]), above?.standsAlone ? above : undefined].some(
      (comment) => comment && (comment.names.length === 0 || comment.names.some(({ name }) => name === rule)),
    );
  }

  /** A warning for each name in those comments that is no rule. */
  unknownRules(): Diagnostic[] {
    const files = [...this.texts].filter(([, text]) => IGNORE.test(text)).map(([file]) => file);
    return files.flatMap((file) =>
      this.rowsOf(file).flatMap((text, row) =>
        (ignoreCommentOf(text)?.names ?? [])
          .filter(({ name }) => !isRuleName(name))
          .map(({ name, column }): Diagnostic => ({
            ...{ file, line: row + 1, column, endColumn: column + name.length },
            severity: 'warning',
            code: 'unknown-rule',
            message: describeUnknownRule(name),
            replacement: nearest(name, RULE_NAMES),
          })),
      ),
    );
  }

  private rowsOf(file: string): readonly string[] {
    let rows = this.rows.get(file);
    if (!rows) this.rows.set(file, (rows = this.texts.get(file)?.split('\n') ?? []));
    return rows;
  }
}

/** An image's sources may be gone. Its findings still have their lines. */
function textOf(files: FileSystem, file: string): string {
  try {
    return readText(files, file);
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}
