/** Definition, references and highlights. */
import { DocumentHighlightKind, type DocumentHighlight, type Location, type Position } from 'vscode-languageserver';
import type { IndexedName } from '../../assembler/index/source-index';
import { tokenAt } from '../../assembler/source/tokens';
import { distinctBy } from '../../common/collections';
import { parameterAt, usesOf } from '../text/parameters';
import type { Spot } from '../text/source-text';
import { occurrencesOf, spotOf, type Analysis, type Occurrence } from '../workspace/analysis';
import { rangeOf } from '../workspace/documents';
import type { Subject, Workspace } from '../workspace/workspace';
import { includesIn } from './links';

/** The most that are listed, or renamed, for one name. */
export const MAX_PLACES = 100_000;

type Mention = Spot & { readonly isDefinition: boolean };

export function definitions(subject: Subject, position: Position): Location[] {
  const { documents } = subject.workspace;
  const include = includesIn(subject).find(
    ({ spot }) => spot.row === position.line && spot.start <= position.character && position.character <= spot.end,
  );
  if (include) return [documents.locationOf({ path: include.target, row: 0, start: 0, end: 0 })];
  const found = mentionsInProgram(subject, position).filter(({ isDefinition }) => isDefinition);
  return (found.length > 0 ? found : labelsSpeltAlike(subject, position)).map((spot) => documents.locationOf(spot));
}

/** The assembler defines nothing in a skipped branch or a macro that is never called, so there the spelling must do. */
function labelsSpeltAlike({ workspace, analysis, text, path }: Subject, { line, character }: Position): Spot[] {
  const token = tokenAt(text.statementAt(line), character);
  if (token?.kind !== 'name' && token?.kind !== 'mnemonic') return [];
  const wanted = token.text.toUpperCase();
  const labelsIn = (file: string): Spot[] =>
    workspace.documents
      .textOf(file)
      .statements.flatMap(({ label, keyword }, row) =>
        label?.text.toUpperCase() === wanted && (keyword === 'MACRO') === (token.kind === 'mnemonic')
          ? { path: file, row, start: label.start, end: label.end }
          : [],
      );
  const nearest = labelsIn(path).sort((a, b) => Math.abs(a.row - line) - Math.abs(b.row - line));
  return nearest.length > 0 || /^[.$]/.test(wanted)
    ? nearest.slice(0, 1)
    : workspace.graph.below(analysis.path).flatMap(labelsIn);
}

/** In every program that shares the file of the definition. */
export function references(subject: Subject, position: Position, withDefinitions: boolean): Location[] {
  const { workspace } = subject;
  const shared = namesAt(subject, position).flatMap((name) => inOtherPrograms(workspace, subject.analysis, name));
  const all = [...mentionsInProgram(subject, position), ...shared.flatMap(occurrencesOf)];
  return distinct(workspace, all)
    .filter(({ isDefinition }) => withDefinitions || !isDefinition)
    .map((spot) => workspace.documents.locationOf(spot));
}

export function highlights(subject: Subject, position: Position): DocumentHighlight[] {
  return mentionsInProgram(subject, position)
    .filter(({ path }) => subject.workspace.documents.same(path, subject.path))
    .map((spot) => ({
      range: rangeOf(spot),
      kind: spot.isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}

function namesAt({ analysis, path, text }: Subject, { line, character }: Position): IndexedName[] {
  if (parameterAt(text, line, character)) return [];
  return [...new Set(analysis.occurrencesAt(path, line, character).map(({ name }) => name))];
}

function mentionsInProgram(subject: Subject, position: Position): Mention[] {
  const { text, path } = subject;
  const parameter = parameterAt(text, position.line, position.character)?.parameter;
  if (!parameter)
    return distinct(subject.workspace, namesAt(subject, position).flatMap(occurrencesOf).slice(0, MAX_PLACES));
  return usesOf(text, parameter, MAX_PLACES).map((use) => ({
    ...use,
    path,
    isDefinition: use.row === parameter.block.firstRow,
  }));
}

function inOtherPrograms(workspace: Workspace, own: Analysis, name: IndexedName): IndexedName[] {
  if (name.builtIn || name.definitions.length === 0) return [];
  const { path, row, start } = spotOf(name.definitions[0]);
  const isSame = (each: Occurrence): boolean => each.isDefinition && each.name.name === name.name;
  return workspace
    .programsOf(path)
    .filter((analysis) => analysis !== own)
    .flatMap((analysis) => analysis.occurrencesAt(path, row, start).filter(isSame))
    .map((each) => each.name);
}

export function identityOf({ documents }: Workspace, { path, row, start }: Spot): string {
  return `${row}:${start}:${documents.paths.key(path)}`;
}

/** The first at each place. */
export function distinct<T extends Spot>(workspace: Workspace, spots: readonly T[]): T[] {
  return distinctBy(spots, (spot) => identityOf(workspace, spot));
}
