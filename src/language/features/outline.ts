/** What a file defines. It goes by the text, so it holds for skipped branches and for files that do not assemble. */
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import { DATA_DIRECTIVES } from '../../assembler/directives/data';
import { splitAssignment } from '../../assembler/directives/definitions';
import { directiveOf, findDirective } from '../../assembler/directives/table';
import { isName } from '../../assembler/source/characters';
import { operandsOf, type Span, type Statement } from '../../assembler/source/statement';
import type { SourceText } from '../text/source-text';
import { rangeOf } from '../workspace/documents';

const LONGEST_DETAIL = 60;
const LONGEST_NAME = 200;
const MAX_DEPTH = 32;
const MAX_SYMBOLS = 100_000;

/** By each directive's usual name. */
const KINDS: ReadonlyMap<string, SymbolKind> = new Map([
  ['equ', SymbolKind.Constant],
  ['set', SymbolKind.Variable],
  ['enum', SymbolKind.EnumMember],
  ['nextenum', SymbolKind.EnumMember],
  ['function', SymbolKind.Operator],
  ['macro', SymbolKind.Method],
  ['struct', SymbolKind.Struct],
  ['union', SymbolKind.Struct],
  ['section', SymbolKind.Namespace],
  ...DATA_DIRECTIVES.map(({ names }) => [names[0], SymbolKind.Variable] as const),
]);
const BLOCK_KINDS: readonly SymbolKind[] = [SymbolKind.Method, SymbolKind.Struct, SymbolKind.Namespace];

interface Container {
  readonly symbol: DocumentSymbol;
  /** None for a label, which lasts until the next name that is not local. */
  readonly lastRow: number | undefined;
}

export function outline(text: SourceText): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  let open: Container[] = [];
  let count = 0;
  text.statements.forEach((statement, row) => {
    if (count > MAX_SYMBOLS) return;
    const ended = open.findIndex(({ lastRow = Infinity }) => lastRow < row);
    if (ended >= 0) open = open.slice(0, ended);
    const isInLabel = (): boolean => open.length > 0 && open.at(-1)!.lastRow === undefined;
    if (statement.keyword === 'ORG' && isInLabel()) open.pop();
    for (const { name, kind } of definedBy(text, row)) {
      const isLocal = /^[.$]/.test(name.text);
      if (!isLocal && isInLabel()) open.pop();
      const parent = open.at(-1)?.symbol;
      const isField = parent?.kind === SymbolKind.Struct && !BLOCK_KINDS.includes(kind);
      const symbol = describe(statement, row, name, isField ? SymbolKind.Field : kind);
      (parent?.children ?? top).push(symbol);
      count++;
      if (open.length >= MAX_DEPTH || isField) continue;
      if (BLOCK_KINDS.includes(kind)) open.push({ symbol, lastRow: text.blocks.byRow[row]?.lastRow ?? row });
      else if (!isLocal && holdsRows(statement, kind)) open.push({ symbol, lastRow: undefined });
    }
    if (statement.end === 0) return;
    for (const { symbol } of open) symbol.range.end = { line: row, character: statement.text.length };
  });
  return top;
}

function holdsRows({ keyword }: Statement, kind: SymbolKind): boolean {
  return kind === SymbolKind.Function || DATA_DIRECTIVES.includes(findDirective(keyword)!);
}

function definedBy(text: SourceText, row: number): { name: Span; kind: SymbolKind }[] {
  const statement = text.statementAt(row);
  const { label, keyword } = statement;
  if (!label && !/^((NEXT)?ENUM|SECTION)$/.test(keyword)) return [];
  const kind = kindOf(text, row);
  const isInOperands = kind === SymbolKind.EnumMember || kind === SymbolKind.Namespace;
  const names = isInOperands
    ? operandsOf(statement).map((span) => splitAssignment(statement.text, span).name)
    : [label!];
  const closesStructure = findDirective(keyword)?.names[0] === 'endstruct';
  return names
    .filter((name) => !closesStructure && isName(name.text.replace(/^\$\$/, '_')))
    .map((name) => ({ name, kind }));
}

function kindOf(text: SourceText, row: number): SymbolKind {
  const statement = text.statementAt(row);
  // A label on a line of its own names what follows it.
  const next = text.statementAt(row + 1);
  const isOnData = !statement.mnemonic && !next.label && DATA_DIRECTIVES.includes(findDirective(next.keyword)!);
  if (isOnData) return SymbolKind.Variable;
  return KINDS.get(directiveOf(statement)?.names[0] ?? '') ?? SymbolKind.Function;
}

function describe(statement: Statement, row: number, name: Span, kind: SymbolKind): DocumentSymbol {
  const { text, operandStart, end, keyword } = statement;
  const showsOperands = findDirective(keyword)?.takesLabel && kind !== SymbolKind.Function;
  const selectionRange = rangeOf({ row, start: name.start, end: name.end });
  return {
    name: name.text.slice(0, LONGEST_NAME),
    detail: showsOperands ? text.slice(operandStart, Math.min(end, operandStart + LONGEST_DETAIL)) : undefined,
    kind,
    range: kind === SymbolKind.EnumMember ? selectionRange : rangeOf({ row, start: 0, end: text.length }),
    selectionRange,
    children: [],
  };
}
