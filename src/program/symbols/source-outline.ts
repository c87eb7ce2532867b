import type { SourceLine } from '../program';
import { textLines } from '../text-lines';
import { readStatement, type Statement } from './statement';
import { MAX_SYMBOL_FILE_ITEMS } from './symbol-file';

/** What the sources of an image say on each line, to fill in what a symbol file leaves out. */
export class SourceOutline {
  /** Each label as the source first spells it, by the upper case in which AS lists it. A local one is `parent.local`. */
  readonly spellings = new Map<string, string>();
  private readonly statements = new Map<string, Map<number, Statement>>();
  /** For each statement inside `phase`, the one that opened the block. */
  private readonly phases = new Map<Statement, Statement>();
  private size = 0;

  add(file: string, bytes: Uint8Array): void {
    const statements = new Map<number, Statement>();
    this.statements.set(file, statements);
    let parent = '';
    let phase: Statement | undefined;
    for (const { text, line } of textLines(bytes)) {
      const statement = readStatement(text);
      const { label, operation } = statement;
      if (label === undefined && operation === '') continue;
      if (++this.size > MAX_SYMBOL_FILE_ITEMS) return;
      statements.set(line, statement);
      if (operation === 'PHASE') phase = statement;
      else if (operation === 'DEPHASE') phase = undefined;
      else if (phase) this.phases.set(statement, phase);
      if (label === undefined || operation === 'MACRO') continue;
      const name = label.startsWith('.') ? parent + label : label;
      if (/^[a-z_]/i.test(label)) parent = label;
      const key = name.toUpperCase();
      if (!this.spellings.has(key)) this.spellings.set(key, name);
    }
  }

  statementAt({ file, line }: SourceLine): Statement | undefined {
    return this.statements.get(file)?.get(line);
  }

  /** The `phase` directive that governs the line. */
  phaseAt(place: SourceLine): Statement | undefined {
    const statement = this.statementAt(place);
    return statement && this.phases.get(statement);
  }
}
