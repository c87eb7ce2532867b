/** Colours each name by what it is, which a grammar cannot know. */
import { SemanticTokensBuilder, type SemanticTokens } from 'vscode-languageserver';
import type { IndexedName } from '../../assembler/index/source-index';
import type { Statement } from '../../assembler/source/statement';
import { tokensOf, type Token } from '../../assembler/source/tokens';
import { parameterUsesIn } from '../text/parameters';
import type { Occurrence } from '../workspace/analysis';
import type { Subject } from '../workspace/workspace';

// prettier-ignore
const TYPES = ['function', 'variable', 'macro', 'struct', 'parameter', 'keyword', 'type', 'number', 'string', 'comment'] as const;
const MODIFIERS = ['declaration', 'readonly', 'defaultLibrary'] as const;
/** Later rows keep the grammar's colours. */
const MAX_TOKENS = 500_000;

export const TOKEN_LEGEND = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type TokenType = (typeof TYPES)[number];

interface Coloured {
  readonly start: number;
  readonly end: number;
  readonly type: TokenType;
  readonly modifiers?: Partial<Record<(typeof MODIFIERS)[number], boolean>>;
}

const NAME_TYPES: Readonly<Record<IndexedName['kind'], TokenType>> = {
  label: 'function',
  constant: 'variable',
  variable: 'variable',
  macro: 'macro',
  function: 'macro',
  structure: 'struct',
};
const SYNTAX_TYPES: Readonly<Partial<Record<Token['kind'], TokenType>>> = {
  mnemonic: 'keyword',
  condition: 'keyword',
  register: 'type',
  number: 'number',
  string: 'string',
};

/** `withSyntax` adds what the grammar would colour, for an editor that does not have it. */
export function semanticTokens({ analysis, text, path }: Subject, withSyntax: boolean): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  if (analysis.isForeign) return builder.build();
  const dataLabels = new Set(analysis.assembly.program.symbols.filter(({ data }) => data).map(({ name }) => name));
  let count = 0;
  text.statements.forEach((statement, row) => {
    if (count > MAX_TOKENS) return;
    // A field's label is only the end of its name, but is where it is declared.
    const names = analysis
      .occurrencesIn(path, row)
      .filter(({ exact, start }) => exact || start === statement.label?.start);
    // The sort is stable, so of two that start together the earlier in this list wins.
    const all: Coloured[] = [
      ...parameterUsesIn(text, row).map(({ start, end }): Coloured => ({ start, end, type: 'parameter' })),
      ...names.map((each) => colourOfName(each, dataLabels)),
      ...(withSyntax ? syntaxColours(statement) : []),
    ].sort((a, b) => a.start - b.start);
    count += all.length;
    let free = 0;
    for (const { start, end, type, modifiers } of all) {
      if (start < free || end <= start) continue;
      const bits = MODIFIERS.reduce((sum, name, bit) => (modifiers?.[name] ? sum | (1 << bit) : sum), 0);
      builder.push(row, start, end - start, TYPES.indexOf(type), bits);
      free = end;
    }
  });
  return { data: builder.build().data };
}

function colourOfName({ start, end, name, isDefinition }: Occurrence, dataLabels: ReadonlySet<string>): Coloured {
  const type = name.kind === 'label' && dataLabels.has(name.name) ? 'variable' : NAME_TYPES[name.kind];
  const modifiers = { declaration: isDefinition, readonly: name.kind === 'constant', defaultLibrary: name.builtIn };
  return { start, end, type, modifiers };
}

function syntaxColours(statement: Statement): Coloured[] {
  const words = tokensOf(statement).flatMap(({ start, end, kind }) => {
    const type = SYNTAX_TYPES[kind];
    return type ? { start, end, type } : [];
  });
  return [...words, { start: statement.commentStart, end: statement.text.length, type: 'comment' }];
}
