/** Notes, during a pass, where names are defined and used. */
import type { Macro } from '../directives/macros';
import type { Structure } from '../directives/structures';
import type { UserFunction } from '../expressions/evaluator';
import { nameExpression, type NameExpression } from '../expressions/expression';
import { findSpelling } from '../instructions/spellings';
import type { Pass } from '../pass';
import type { Line, Site } from '../source/lines';
import type { Span } from '../source/statement';
import { tokensOf } from '../source/tokens';
import { isNameless } from '../symbols/local-names';
import type { SourceSymbol } from '../symbols/store';

export type Named = SourceSymbol | Macro | UserFunction | Structure;

export interface Occurrence extends Site {
  readonly named: Named;
}

/** These keep the index of a source that expands enormously within bounds. Past them, later places are missing. */
const MAX_DEFINITIONS = 100_000;
const MAX_REFERENCES = 250_000;
/** Likewise for lines that are not assembled, which cost a build next to nothing. */
const MAX_CHARACTERS_SEARCHED = 4_000_000;

export class IndexRecorder {
  readonly definitions: Occurrence[] = [];
  readonly references: Occurrence[] = [];
  readonly includes: (Site & { readonly path: string | undefined })[] = [];
  private charactersSearched = 0;

  constructor(private readonly pass: Pass) {}

  declare(named: Named, { line, at }: Site): void {
    if (this.definitions.length < MAX_DEFINITIONS) this.definitions.push({ named, line, at });
  }

  refer(named: Named, { line, at }: Site): void {
    if (this.references.length < MAX_REFERENCES) this.references.push({ named, line, at });
  }

  include(at: Span, path: string | undefined): void {
    if (this.includes.length < MAX_REFERENCES) this.includes.push({ line: this.pass.line, at, path });
  }

  /** A name that is not evaluated, such as the operand of `ifdef`. */
  mention(name: NameExpression, line = this.pass.line): void {
    const { names, number, evaluator } = this.pass;
    const named = names.find(name, number - 1) ?? evaluator.functions.get(name.key);
    if (named) this.refer(named, { line, at: name });
  }

  /** Every name in a line that is not assembled, but for `except`, in upper case. */
  mentionAll(line: Line, except?: ReadonlySet<string>): void {
    if ((this.charactersSearched += line.text.length) > MAX_CHARACTERS_SEARCHED) return;
    const { statement } = this.pass.sources.parse(line);
    const macro = this.pass.macros.find(statement.keyword);
    if (macro) this.refer(macro, { line, at: statement.mnemonic! });
    const hasRegisters = findSpelling(statement.keyword) !== undefined;
    for (const token of tokensOf(statement)) {
      const { kind, text } = token;
      const isSymbol =
        kind === 'name' || (kind === 'label' && !isNameless(text)) || (kind === 'register' && !hasRegisters);
      if (isSymbol && !except?.has(text.toUpperCase())) this.mention(nameExpression(text, token), line);
    }
  }
}
