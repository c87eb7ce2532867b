/** Finds every piece of text that has to change with a name. */
import type { IndexedName } from '../../../assembler/index/source-index';
import { tokensOf } from '../../../assembler/source/tokens';
import { INCLUDE_FILE_NAME } from '../../../chip/exports/include-file';
import { formatCount } from '../../../common/numbers';
import { parameterUsesIn } from '../../text/parameters';
import type { Spot } from '../../text/source-text';
import { occurrencesOf, spotOf, type Analysis, type Occurrence } from '../../workspace/analysis';
import type { Workspace } from '../../workspace/workspace';
import { identityOf, MAX_PLACES } from '../navigation';
import { refusal } from './refusal';

const SEPARATORS = ['.', '_'];

const rowKey = ({ path, row }: Spot): string => `${row}:${path}`;

/** @throws ResponseError if the name is not the user's to change. */
export function checkOwn({ name, builtIn, definitions }: IndexedName): void {
  if (builtIn || definitions[0]?.file === INCLUDE_FILE_NAME) {
    throw refusal(`"${name}" belongs to the built-in ${INCLUDE_FILE_NAME}, and cannot be renamed.`);
  }
  if (definitions.length === 0) throw refusal(`"${name}" is defined in the settings or launch.json. Rename it there.`);
}

/** @throws ResponseError if a rename has too many places. */
export function checkCount(places: number): void {
  if (places > MAX_PLACES) throw refusal(`A rename can change at most ${formatCount(MAX_PLACES)} places.`);
}

/**
 * One piece of text can mean several names: in each call of a macro, or in each program that includes its file.
 * They can only be renamed together, so the search goes on from every place that it finds.
 */
export class Places {
  /** The names that are renamed, in each program that is touched. */
  readonly names = new Map<Analysis, Set<IndexedName>>();
  private readonly found = new Map<string, Spot>();
  private readonly pendingRows = new Map<string, Spot>();
  /** Where the macro parameters of a row end. */
  private readonly parameterEnds = new Map<string, Set<number>>();
  private readonly programs = new Map<string, Analysis[]>();
  private readonly searched = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    /** In upper case, as the definition writes it: a whole name, a local label's `.part`, or a field. */
    private readonly word: string,
    /** Also take what only looks as if it belongs: names built on this one, and text that is not assembled. */
    private readonly generous: boolean,
  ) {}

  get spots(): Spot[] {
    return [...this.found.values()];
  }

  /** @throws ResponseError */
  searchFrom(analysis: Analysis, name: IndexedName): this {
    this.addName(analysis, name);
    // The map grows while it is walked, and a row comes round again if more is found in it.
    for (const [key, { path, row }] of this.pendingRows) {
      this.pendingRows.delete(key);
      for (const program of this.programsOf(path)) {
        for (const occurrence of program.occurrencesIn(path, row)) {
          const spot = this.endOf(occurrence);
          if (spot && this.found.has(identityOf(this.workspace, spot))) this.addName(program, occurrence.name);
        }
      }
    }
    return this;
  }

  private programsOf(path: string): Analysis[] {
    if (!this.programs.has(path)) this.programs.set(path, this.workspace.programsOf(path));
    for (const program of this.programs.get(path)!) if (!this.names.has(program)) this.names.set(program, new Set());
    return this.programs.get(path)!;
  }

  private addName(analysis: Analysis, name: IndexedName): void {
    const names = this.names.get(analysis) ?? new Set();
    if (names.has(name)) return;
    checkOwn(name);
    this.names.set(analysis, names.add(name));
    for (const occurrence of occurrencesOf(name)) this.add(this.endOf(occurrence));
    if (!this.generous || this.word.startsWith('.')) return;
    const key = `${analysis.path}\n${name.name}`;
    if (this.searched.has(key)) return;
    this.searched.add(key);
    if (name.name.toUpperCase() !== this.word) return this.addInstanceFields(analysis, name);
    this.addDerived(analysis);
    if (!name.hidden) this.addUnassembled(analysis, name);
  }

  private add(spot: Spot | undefined): void {
    if (!spot || this.found.has(identityOf(this.workspace, spot))) return;
    checkCount(this.found.size + 1);
    this.found.set(identityOf(this.workspace, spot), spot);
    this.pendingRows.set(rowKey(spot), spot);
  }

  private textAt(spot: Spot): string {
    return this.workspace.documents.textOf(spot.path).slice(spot).toUpperCase();
  }

  /** The word at the end of an occurrence: all of `name`, or the `.loop` of `parent.loop`. */
  private endOf({ path, row, start, end }: Occurrence): Spot | undefined {
    const spot = { path, row, start: end - this.word.length, end };
    if (spot.start < start || this.textAt(spot) !== this.word) return undefined;
    const key = rowKey(spot);
    if (!this.parameterEnds.has(key)) {
      const uses = parameterUsesIn(this.workspace.documents.textOf(path), row);
      this.parameterEnds.set(key, new Set(uses.map((use) => use.end)));
    }
    return this.parameterEnds.get(key)!.has(end) ? undefined : spot;
  }

  /** `name.local` and `name_field` are defined without being written out, but are used in full. */
  private addDerived(analysis: Analysis): void {
    const prefixes = SEPARATORS.map((separator) => this.word + separator);
    const isPrefixed = (text: string): boolean => prefixes.some((prefix) => text.startsWith(prefix));
    for (const { name, definitions, references } of analysis.names) {
      if (!isPrefixed(name.toUpperCase()) || definitions.length === 0) continue;
      if (definitions.some((range) => this.textAt(spotOf(range)) === name.toUpperCase())) continue;
      for (const spot of references.map(spotOf)) {
        if (isPrefixed(this.textAt(spot))) this.add({ ...spot, end: spot.start + this.word.length });
      }
    }
  }

  /** Each variable of a structure has its own name for the field, which the variable's line defines. */
  private addInstanceFields(analysis: Analysis, field: IndexedName): void {
    const structure = field.name.slice(0, -this.word.length - 1).toUpperCase();
    const ending = field.name.slice(structure.length).toUpperCase();
    for (const name of analysis.names) {
      const [definition] = name.definitions;
      if (!definition || definition.exact || !name.name.toUpperCase().endsWith(ending)) continue;
      const { keyword } = this.workspace.documents.textOf(definition.file).statementAt(definition.line - 1);
      if (keyword === structure) this.addName(analysis, name);
    }
  }

  /** Other defines may bring to life an unused argument, a second definition of a macro, or a whole include file. */
  private addUnassembled(analysis: Analysis, { kind }: IndexedName): void {
    const { documents, graph } = this.workspace;
    const isCalled = kind === 'macro' || kind === 'structure';
    for (const path of graph.below(analysis.path)) {
      const text = documents.textOf(path);
      text.statements.forEach((statement, row) => {
        // A function's parameters are its own, and a file's name is no symbol.
        if (/^(FUNCTION|B?INCLUDE|(END)?SECTION)$/.test(statement.keyword)) return;
        if (!statement.text.toUpperCase().includes(this.word)) return;
        const definesCalled = /^(MACRO|STRUCT?|UNION)$/.test(statement.keyword);
        const taken = [...analysis.occurrencesIn(path, row), ...parameterUsesIn(text, row)];
        const starts = new Set(taken.map(({ start }) => start));
        for (const { kind: role, text: word, start, end } of tokensOf(statement)) {
          const fits = role === 'label' ? definesCalled === isCalled : role === (isCalled ? 'mnemonic' : 'name');
          if (fits && word.toUpperCase() === this.word && !starts.has(start)) this.add({ path, row, start, end });
        }
      });
    }
  }
}
