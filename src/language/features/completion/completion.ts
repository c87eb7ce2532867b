/** Works out which part of a statement the cursor is in, and offers what can stand there. */
import { CompletionItemKind, InsertTextFormat, InsertTextMode, MarkupKind } from 'vscode-languageserver';
import type { CompletionItem, CompletionList, CompletionParams } from 'vscode-languageserver';
import { findDirective } from '../../../assembler/directives/table';
import { findSpelling } from '../../../assembler/instructions/spellings';
import { isNameCharacter } from '../../../assembler/source/characters';
import { operandsOf, parseStatement, type Statement } from '../../../assembler/source/statement';
import { tokensOf } from '../../../assembler/source/tokens';
import { DIRECTIVE_NAMES, INSTRUCTION_NAMES } from '../../../assembler/words';
import { describe } from '../../../isa/descriptions';
import { rangeOf } from '../../workspace/documents';
import type { Subject } from '../../workspace/workspace';
import { chipSymbols, describeChipSymbol } from '../hover/chip';
import { describeDirective, describeInstruction } from '../hover/instructions';
import { matchesLoosely } from '../workspace-symbols';
import { operandChoices } from './operands';
import { pathItems } from './paths';
import { Rank } from './ranks';
import { SNIPPETS } from './snippets';
import { itemOfName, symbolItems } from './symbols';

/** A space is not among them: Enter would then accept a suggestion where a new line was meant. */
export const TRIGGER_CHARACTERS = ['(', ',', '.', '"', '/'];
const MAX_ITEMS = 4000;
const LONGEST_ROW = 2000;
/** Stands for the word at the cursor, so that the statement parses as it will once that is typed. */
const CURSOR = '_';
const NOTHING: CompletionList = { isIncomplete: false, items: [] };

export function complete(
  subject: Subject,
  { position, context }: CompletionParams,
  withSnippets: boolean,
): CompletionList {
  const row = position.line;
  const typed = subject.text.rows[row]?.slice(0, position.character);
  if (typed === undefined || typed.length > LONGEST_ROW || subject.analysis.isForeign) return NOTHING;
  const statement = parseStatement(typed + CURSOR);
  if (statement.commentStart < typed.length) return NOTHING;
  const { keyword, operandStart, end } = statement;
  const isInOperands = operandStart < end;
  const list = (items: readonly CompletionItem[], start: number): CompletionList => listOf(items, typed, row, start);

  if (isInOperands && /^B?INCLUDE$/.test(keyword)) {
    const [, quote, folder = ''] = /^(["']?)(.*[\\/])?/.exec(typed.slice(operandStart))!;
    const isPast = quote !== '' && typed.includes(quote, operandStart + 1);
    const items = isPast ? [] : pathItems(subject, folder, keyword === 'BINCLUDE');
    return list(items, operandStart + quote.length + folder.length);
  }
  const last = tokensOf(statement).at(-1);
  const isPathTrigger = context?.triggerCharacter === '"' || context?.triggerCharacter === '/';
  if (isPathTrigger || last?.kind === 'string' || last?.kind === 'number') return NOTHING;

  let start = typed.length;
  while (start > 0 && (isNameCharacter(typed.charCodeAt(start - 1)) || typed[start - 1] === '$')) start--;
  if (isInOperands) {
    // In a table of data, a comma is mostly followed by a number.
    if (context?.triggerCharacter === ',' && !findSpelling(keyword)) return NOTHING;
    const offered = list(operandItems(subject, row, statement, start), start);
    // Asked again after one character, so that a digit closes the list and Enter does not turn 1 into TA1REG.
    return start === typed.length ? { ...offered, isIncomplete: true } : offered;
  }
  const snippets = withSnippets && typed.slice(0, start).trim() === '' ? list(snippetItems(), 0).items : [];
  // A word in column 1 is a new label, and a keyword chosen there has to be indented.
  const words = start > 0 || typed === '' ? mnemonicItems(subject, typed.slice(start)) : [];
  const placed = list(start > 0 ? words : words.map((item) => ({ ...item, insertText: `\t${item.label}` })), start);
  return { ...placed, items: [...placed.items, ...snippets] };
}

/** Adds the long descriptions, which are sent only for the item that is looked at. */
export function resolveCompletion(item: CompletionItem): CompletionItem {
  const { chipSymbol = '', keyword = '' } = (item.data ?? {}) as { chipSymbol?: string; keyword?: string };
  const [symbol, spelling, directive] = [
    chipSymbols().get(chipSymbol.toUpperCase()),
    findSpelling(keyword),
    findDirective(keyword),
  ];
  const value =
    (symbol && describeChipSymbol(symbol)) ??
    (spelling && describeInstruction(spelling.mnemonic)) ??
    (directive && describeDirective(directive));
  return value ? { ...item, documentation: { kind: MarkupKind.Markdown, value } } : item;
}

/** Each item replaces the text from `start` to the cursor. A very long list is narrowed here, and asked for again. */
function listOf(items: readonly CompletionItem[], typed: string, row: number, start: number): CompletionList {
  const isIncomplete = items.length > MAX_ITEMS;
  const kept = isIncomplete ? closest(items, typed.slice(start)) : items;
  const range = rangeOf({ row, start, end: typed.length });
  return {
    isIncomplete,
    items: kept.map(({ insertText, ...item }) => ({ ...item, textEdit: { range, newText: insertText ?? item.label } })),
  };
}

function closest(items: readonly CompletionItem[], word: string): CompletionItem[] {
  const isPrefixed = ({ label }: CompletionItem): boolean => label.toLowerCase().startsWith(word.toLowerCase());
  const loose = items.filter((item) => !isPrefixed(item) && matchesLoosely(item.label, word));
  return [...items.filter(isPrefixed), ...loose].slice(0, MAX_ITEMS);
}

/** Keywords follow the case of what has been typed. */
function inCaseOf(model: string, items: readonly CompletionItem[]): CompletionItem[] {
  const isUpper = /[A-Z]/.test(model) && !/[a-z]/.test(model);
  return items.map((item) => (isUpper ? { ...item, label: item.label.toUpperCase() } : item));
}

function mnemonicItems({ analysis }: Subject, typed: string): CompletionItem[] {
  const keywords = [...new Set([...INSTRUCTION_NAMES, ...DIRECTIVE_NAMES])].map((label): CompletionItem => {
    const keyword = label.toUpperCase();
    const spelling = findSpelling(keyword);
    const title = keyword === 'DI' ? 'Disable interrupts' : spelling && describe(spelling.mnemonic).title;
    const sortText = (spelling && !spelling.suffix ? Rank.likely : Rank.chip) + label;
    return {
      label,
      kind: CompletionItemKind.Keyword,
      detail: title ?? findDirective(keyword)!.usage,
      sortText,
      data: { keyword },
    };
  });
  const callable = analysis.names.filter(({ kind }) => kind === 'macro' || kind === 'structure');
  return [...inCaseOf(typed, keywords), ...callable.map((name) => itemOfName(name))];
}

function operandItems(subject: Subject, row: number, statement: Statement, start: number): CompletionItem[] {
  const { keyword, mnemonic, text } = statement;
  const isMacro = subject.analysis.names.some(({ kind, name }) => kind === 'macro' && name.toUpperCase() === keyword);
  if (isMacro || !findSpelling(keyword)) return symbolItems(subject, row);
  const operands = operandsOf(statement);
  const before = operands.slice(0, -1).map((span) => span.text);
  const { words, takesSymbols } = operandChoices(keyword, before, text.slice(operands.at(-1)!.start, start).trim());
  return [...inCaseOf(mnemonic!.text, words), ...(takesSymbols ? symbolItems(subject, row) : [])];
}

function snippetItems(): CompletionItem[] {
  return SNIPPETS.map(({ prefix, description, body }) => ({
    label: prefix,
    kind: CompletionItemKind.Snippet,
    detail: description,
    insertText: body.join('\n'),
    insertTextFormat: InsertTextFormat.Snippet,
    insertTextMode: InsertTextMode.asIs,
    sortText: Rank.rare + prefix,
  }));
}
