/** Renames a symbol, a macro or a parameter, or says why that cannot be done safely. */
import type { Position, Range, WorkspaceEdit } from 'vscode-languageserver';
import type { IndexedName } from '../../../assembler/index/source-index';
import { operandsOf, type Statement } from '../../../assembler/source/statement';
import { tokenAt, tokensOf } from '../../../assembler/source/tokens';
import { parameterAt, parametersInScope, usesOf, type Parameter } from '../../text/parameters';
import type { Replacement, Spot } from '../../text/source-text';
import { spotOf, type Occurrence } from '../../workspace/analysis';
import { rangeOf } from '../../workspace/documents';
import type { Subject, Workspace } from '../../workspace/workspace';
import { distinct, MAX_PLACES } from '../navigation';
import { checkedName, LONGEST_NAME, reservedAs } from './new-name';
import { checkCount, checkOwn, Places } from './places';
import { byFile, harmOf } from './proof';
import { refusal } from './refusal';

/** `spot` is the text at the cursor that will change. */
type Target = { readonly spot: Spot } & ({ readonly name: IndexedName } | { readonly parameter: Parameter });

export function prepareRename(subject: Subject, position: Position): { range: Range; placeholder: string } {
  const { spot } = targetAt(subject, position);
  return { range: rangeOf(spot), placeholder: subject.text.slice(spot) };
}

export function rename(subject: Subject, position: Position, newName: string): WorkspaceEdit {
  const { workspace } = subject;
  const target = targetAt(subject, position);
  const replacements =
    'name' in target
      ? renameName(subject, target.name, subject.text.slice(target.spot), newName.trim())
      : renameParameter(subject, target.parameter, newName.trim());
  const changes = [...byFile(workspace, replacements).values()].map((edits) => [
    workspace.documents.uriOf(edits[0].path),
    edits.map((each) => ({ range: rangeOf(each), newText: each.text })),
  ]);
  return { changes: Object.fromEntries(changes) };
}

function targetAt(subject: Subject, { line: row, character }: Position): Target {
  const { analysis, text, path, workspace } = subject;
  if (analysis.isForeign) throw refusal('Names can be renamed only in source that this assembler reads.');
  const use = parameterAt(text, row, character);
  if (use) return { spot: { path, row, start: use.start, end: use.end }, parameter: use.parameter };
  const [occurrence] = analysis.occurrencesAt(path, row, character);
  if (!occurrence) {
    const token = tokenAt(text.statementAt(row), character);
    const meaning = token && reservedAs(token.text);
    throw refusal(
      meaning ? `"${token.text}" is ${meaning}, and cannot be renamed.` : 'There is no defined name here to rename.',
    );
  }
  const { name, start, end } = occurrence;
  checkOwn(name);
  const [definition] = name.definitions.map(spotOf);
  const written = workspace.documents.textOf(definition.path).slice(definition).toUpperCase();
  if (/^[-+/]/.test(written)) throw refusal('A nameless label has no name to change.');
  const parent = written === name.name.toUpperCase() ? undefined : parentAt(subject, occurrence, character);
  if (parent) return parent;
  const spot = { path, row, start: Math.max(start, end - written.length), end };
  const isPasted = parameterAt(workspace.documents.textOf(definition.path), definition.row, definition.end);
  if (isPasted || !name.name.toUpperCase().endsWith(written) || text.slice(spot).toUpperCase() !== written) {
    throw refusal(`"${name.name}" is put together by a macro or a structure. Rename the part that it is made from.`);
  }
  return { spot, name };
}

/** On the `parent` of `parent.local` or `parent_field`, it is the parent that is meant. */
function parentAt({ analysis, text }: Subject, occurrence: Occurrence, column: number): Target | undefined {
  const { names } = analysis;
  const position = names.indexOf(occurrence.name);
  for (const { index } of text
    .slice(occurrence)
    .slice(0, LONGEST_NAME)
    .matchAll(/(?<=.)[._]/g)) {
    const spot = { ...occurrence, end: occurrence.start + index };
    if (spot.end <= column || occurrence.isDefinition) continue;
    const wanted = text.slice(spot).toUpperCase();
    const isParent = ({ name }: IndexedName): boolean => name.toUpperCase() === wanted;
    // A label comes just before its locals, and a structure just after its fields.
    const name = names.slice(0, position).findLast(isParent) ?? names.find(isParent);
    if (name && !name.builtIn) return { spot, name };
  }
  return undefined;
}

function renameName(
  { workspace, analysis }: Subject,
  name: IndexedName,
  oldText: string,
  typed: string,
): Replacement[] {
  const isField = name.name.length > oldText.length && !oldText.startsWith('.');
  const text = checkedName(oldText, typed, isField ? 'field' : name.kind === 'function' ? 'function' : 'symbol');
  let harm: string | undefined;
  for (const generous of [true, false]) {
    const places = new Places(workspace, oldText.toUpperCase(), generous).searchFrom(analysis, name);
    checkClashes(workspace, places, oldText, text);
    const replacements = places.spots.map((spot) => ({ ...spot, text }));
    const found = harmOf(workspace, places.names.keys(), replacements);
    if (found === undefined) return replacements;
    harm ??= found;
  }
  throw refusal(`"${oldText}" was not renamed, because that would ${harm}.`);
}

/** Hiding one of the chip's names, or an outer section's, is no error to the assembler, but is hardly meant. */
function checkClashes({ documents }: Workspace, places: Places, oldText: string, newText: string): void {
  for (const [analysis, renamed] of places.names) {
    const visible = [...renamed].filter(({ hidden }) => !hidden);
    const wanted = new Set(visible.map(({ name }) => (name.slice(0, -oldText.length) + newText).toUpperCase()));
    const clash = analysis.names.find(
      (each) => !each.hidden && !renamed.has(each) && wanted.has(each.name.toUpperCase()),
    );
    if (!clash) continue;
    const [first] = clash.definitions;
    const where = first ? `at ${documents.paths.nameOf(first.file)}:${first.line}` : 'in the settings or launch.json';
    throw refusal(`"${clash.name}" is already defined ${where}. Choose another name.`);
  }
}

function renameParameter(subject: Subject, parameter: Parameter, typed: string): Replacement[] {
  const { workspace, text: source, path } = subject;
  const text = checkedName(parameter.name.text, typed, 'parameter');
  const isNewName = (word: string): boolean => word.toUpperCase() === text.toUpperCase();
  const { firstRow, lastRow } = parameter.block;
  const uses = usesOf(source, parameter, MAX_PLACES).map((use) => ({ ...use, path }));
  checkCount(uses.length);
  // A macro that is never called gives the assembler nothing to find.
  const holdsNewName = (statement: Statement): boolean =>
    tokensOf(statement).some((token) => token.text.split(/[^\p{L}\d]+/u).some(isNewName));
  const isTaken =
    parametersInScope(source, firstRow).some(({ name }) => isNewName(name.text)) ||
    source.statements.slice(firstRow + 1, lastRow).some(holdsNewName);
  if (isTaken && !isNewName(parameter.name.text)) {
    throw refusal(`"${text}" is already used in this body. Choose another name.`);
  }
  const programs = workspace.programsOf(path);
  const spots = [...uses, ...keywordArguments(subject, parameter)];
  const replacements = distinct(workspace, spots).map((spot) => ({ ...spot, text }));
  const harm = harmOf(workspace, programs, replacements);
  if (harm) throw refusal(`"${parameter.name.text}" was not renamed, because that would ${harm}.`);
  return replacements;
}

/** The `name` of each `name=value` in the macro's calls. */
function keywordArguments({ workspace, text, path }: Subject, { name, block }: Parameter): Spot[] {
  const { label } = text.statementAt(block.firstRow);
  const calls = workspace
    .programsOf(path)
    .flatMap((program) => (label ? program.occurrencesAt(path, block.firstRow, label.start) : []))
    .flatMap((macro) => macro.name.references.map(spotOf));
  return calls.flatMap((call) =>
    operandsOf(workspace.documents.textOf(call.path).statementAt(call.row))
      .filter((span) => /^(\w+)\s*=(?!=)/.exec(span.text)?.[1].toUpperCase() === name.text.toUpperCase())
      .map(({ start }) => ({ ...call, start, end: start + name.text.length })),
  );
}
