/** One program as the assembler saw it, with look-ups by place. */
import { assemble } from '../../assembler/assemble';
import type { Assembly } from '../../assembler/assembly';
import type { IndexedName, SourceRange } from '../../assembler/index/source-index';
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { InputError } from '../../common/diagnostics';
import type { Spot } from '../text/source-text';
import type { Documents } from './documents';
import { Output } from './output';
import { Recording } from './recording';
import { RowTable } from './row-table';
import type { BuildOptions } from './settings';

export interface Occurrence extends Spot {
  readonly name: IndexedName;
  readonly isDefinition: boolean;
  /** False if the name was pasted together, so that it is not what stands here. */
  readonly exact: boolean;
}

const FOREIGN_CODES = ['toshiba-dialect', 'llvm-dialect', 'other-cpu', 'not-source'];

export function spotOf({ file, line, column, endColumn }: Omit<SourceRange, 'exact'>): Spot {
  return { path: file, row: line - 1, start: column - 1, end: endColumn - 1 };
}

export function occurrencesOf(name: IndexedName): Occurrence[] {
  const describe = (range: SourceRange, isDefinition: boolean): Occurrence => {
    const { path, row, start, end } = spotOf(range);
    return { path, row, start, end, name, isDefinition, exact: range.exact };
  };
  return [
    ...name.definitions.map((range) => describe(range, true)),
    ...name.references.map((range) => describe(range, false)),
  ];
}

export class Analysis {
  readonly assembly: Assembly;
  readonly output: Output;
  readonly files: Recording;
  private readonly inputKeys: ReadonlySet<string>;
  private occurrences: RowTable<Occurrence> | undefined;

  constructor(
    private readonly documents: Documents,
    readonly path: string,
    readonly options: BuildOptions,
    contents?: ReadonlyMap<string, string>,
    private readonly started = new Date(),
  ) {
    this.files = new Recording(documents, contents);
    this.assembly = this.assemble();
    this.output = new Output(documents.paths, this.assembly);
    this.inputKeys = new Set(this.assembly.inputs.map((input) => documents.paths.key(input)));
  }

  get names(): readonly IndexedName[] {
    return this.assembly.index?.names ?? [];
  }

  /** It is in another dialect or for another CPU, so what the assembler made of it means nothing. */
  get isForeign(): boolean {
    return FOREIGN_CODES.includes(this.assembly.diagnostics[0]?.code ?? '');
  }

  reads(path: string): boolean {
    if (path === INCLUDE_FILE_NAME) return this.assembly.program.builtInSources !== undefined;
    return this.inputKeys.has(this.documents.paths.key(path));
  }

  occurrencesIn(path: string, row: number): readonly Occurrence[] {
    if (!this.occurrences) {
      this.occurrences = new RowTable(this.documents.paths);
      for (const each of this.names.flatMap(occurrencesOf)) this.occurrences.add(each.path, each.row, each);
    }
    return this.occurrences.at(path, row);
  }

  /** A place in a macro can mean a different name in each call. Names that are written out there hide the others. */
  occurrencesAt(path: string, row: number, column: number): Occurrence[] {
    const all = this.occurrencesIn(path, row).filter(({ start, end }) => start <= column && column <= end);
    return all.some(({ exact }) => exact) ? all.filter(({ exact }) => exact) : all;
  }

  /** The program as it would be with other text in some files, given by key, and with the same DATE and TIME. */
  withContents(contents: ReadonlyMap<string, string>): Analysis {
    return new Analysis(this.documents, this.path, this.options, contents, this.started);
  }

  private assemble(): Assembly {
    const { path, options, files, started } = this;
    try {
      return assemble(path, { files, ...options, started, index: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const empty = assemble(path, { files: new Recording(this.documents, new Map([[files.paths.key(path), '']])) });
      return { ...empty, diagnostics: error.diagnostics };
    }
  }
}
