/** The names that can be written in an operand. */
import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver';
import type { IndexedName } from '../../../assembler/index/source-index';
import { tokensOf } from '../../../assembler/source/tokens';
import { FUNCTION_NAMES, PREDEFINED_NAMES } from '../../../assembler/words';
import { INCLUDE_FILE_NAME } from '../../../chip/exports/include-file';
import type { ChipSymbol } from '../../../chip/exports/symbols';
import { distinctBy } from '../../../common/collections';
import { assemblyHex, formatAddress } from '../../../common/numbers';
import { assemblyNumber } from '../../../isa/format';
import { bodyAround, parametersInScope } from '../../text/parameters';
import type { Subject } from '../../workspace/workspace';
import { chipSymbols } from '../hover/chip';
import { chipIncludeEdit } from '../quick-fixes';
import { Rank } from './ranks';

const KINDS: Readonly<Record<IndexedName['kind'], CompletionItemKind>> = {
  label: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  macro: CompletionItemKind.Method,
  function: CompletionItemKind.Operator,
  structure: CompletionItemKind.Struct,
};
const LONGEST_DETAIL = 80;

export function symbolItems(subject: Subject, row: number): CompletionItem[] {
  const plain = (label: string, detail: string, rank: string): CompletionItem => ({
    label,
    detail,
    kind: CompletionItemKind.Variable,
    sortText: rank + label,
  });
  const items = [
    ...parametersInScope(subject.text, row).map(({ name }) => plain(name.text, 'parameter', Rank.nearest)),
    ...ownItems(subject, row),
    ...chipItems(subject, row),
    ...PREDEFINED_NAMES.map((name) => plain(name, 'predefined symbol', Rank.rare)),
    ...FUNCTION_NAMES.map((name) => plain(name, 'built-in function', Rank.rare)),
  ];
  return distinctBy(items, ({ label }) => label.toUpperCase());
}

/** The documentation is a plain string, so a user's comment stays text. */
export function itemOfName(name: IndexedName, label = name.name, rank: string = Rank.own): CompletionItem {
  const { kind, value, parameters, comment } = name;
  const shown =
    typeof value !== 'number' || !Number.isInteger(value)
      ? value
      : kind === 'label'
        ? formatAddress(value)
        : assemblyNumber(value);
  const detail = `${kind} ${parameters?.join(',') ?? shown ?? ''}`.trim().slice(0, LONGEST_DETAIL);
  return { label, kind: KINDS[kind], detail, documentation: comment, sortText: rank + label };
}

function ownItems(subject: Subject, row: number): CompletionItem[] {
  const { analysis, text, path } = subject;
  const values = analysis.names.filter(
    ({ builtIn, kind, hidden }) => !builtIn && !hidden && kind !== 'macro' && kind !== 'structure',
  );
  // Local names are those between the ordinary labels on either side; a macro's private ones, all of its body's.
  const body = bodyAround(text, row);
  const isOrdinary = (index: number): boolean => /^[^-+/.$]/.test(text.statementAt(index).label?.text ?? '.');
  let [first, last] = body ? [body.firstRow + 1, body.lastRow] : [row, row];
  while (!body && first > 0 && !isOrdinary(first)) first--;
  while (!body && last + 1 < text.rows.length && !isOrdinary(last + 1)) last++;
  const near: CompletionItem[] = [];
  for (let index = first; index <= last; index++) {
    const { label } = text.statementAt(index);
    if (!label || /^[-+/]/.test(label.text) || (!body && isOrdinary(index))) continue;
    const name = analysis.occurrencesAt(path, index, label.start)[0]?.name;
    const unassembled = { label: label.text, kind: KINDS.label, sortText: Rank.nearest + label.text };
    near.push(name ? itemOfName(name, label.text, Rank.nearest) : unassembled);
  }
  return [...near, ...values.map((name) => itemOfName(name))];
}

/** The fields of a register that the row names come first. Choosing one adds the include file, if it is missing. */
function chipItems({ analysis, text, path, workspace }: Subject, row: number): CompletionItem[] {
  const named = new Set(
    tokensOf(text.statementAt(row)).map((token) => chipSymbols().get(token.text.toUpperCase())?.register),
  );
  const needsInclude =
    !analysis.reads(INCLUDE_FILE_NAME) &&
    workspace.documents.same(analysis.path, path) &&
    !workspace.isFragment(analysis);
  const edit = needsInclude ? chipIncludeEdit(workspace.documents, path) : undefined;
  const rankOf = ({ kind, register, field }: ChipSymbol): string =>
    field && named.has(register) ? Rank.nearest : kind === 'bit' || kind === 'mask' ? Rank.rare : Rank.chip;
  return [...chipSymbols().values()].map((symbol) => ({
    label: symbol.name,
    kind: symbol.field ? CompletionItemKind.Field : CompletionItemKind.Constant,
    detail:
      symbol.kind === 'register' ? `SFR ${formatAddress(symbol.value)}` : `${symbol.kind} ${assemblyHex(symbol.value)}`,
    sortText: rankOf(symbol) + symbol.name,
    additionalTextEdits: edit && [edit],
    data: { chipSymbol: symbol.name },
  }));
}
