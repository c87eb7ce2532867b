/** One program as the assembler saw it, with look-ups by place. */
import { assemble } from '../../assembler/assemble';
import type { Assembly } from '../../assembler/assembly';
import type { IndexedName, SourceRange } from '../../assembler/index/source-index';
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { InputError, type Diagnostic } from '../../common/diagnostics';
import type { Segment } from '../../program/program';
import type { Spot } from '../text/source-text';
import type { Documents } from './documents';
import { IndexedAssembly } from './indexed-assembly';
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
const LARGE = { linesAndSymbols: 100_000, bytes: 4_000_000 };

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

/** The parts that take memory. */
interface Details {
  readonly assembly: IndexedAssembly;
  readonly output: Output;
  occurrences?: RowTable<Occurrence>;
}

export class Analysis {
  readonly files: Recording;
  readonly diagnostics: readonly Diagnostic[];
  /** Its details may take a good part of the heap. */
  readonly isLarge: boolean;
  private readonly inputKeys: ReadonlySet<string>;
  private readonly readsBuiltIn: boolean;
  private kept: Details | undefined;

  constructor(
    private readonly documents: Documents,
    readonly path: string,
    readonly options: BuildOptions,
    contents?: ReadonlyMap<string, string>,
    private readonly started = new Date(),
  ) {
    this.files = new Recording(documents, contents);
    const assembly = this.assemble();
    const { program, diagnostics, inputs } = assembly;
    this.kept = this.detailsOf(assembly);
    this.diagnostics = diagnostics;
    this.inputKeys = new Set(inputs.map((input) => documents.paths.key(input)));
    this.readsBuiltIn = program.symbols.some(({ builtIn }) => builtIn);
    this.isLarge =
      program.lines.length + program.symbols.length > LARGE.linesAndSymbols ||
      this.files.bytesRead > LARGE.bytes ||
      diagnostics.some(({ code }) => code === 'limit');
  }

  get assembly(): IndexedAssembly {
    return this.details.assembly;
  }

  get output(): Output {
    return this.details.output;
  }

  get names(): readonly IndexedName[] {
    return this.assembly.index?.names ?? [];
  }

  get hasIncludes(): boolean {
    return this.inputKeys.size > 1;
  }

  /** It is in another dialect or for another CPU, so what the assembler made of it means nothing. */
  get isForeign(): boolean {
    return FOREIGN_CODES.includes(this.diagnostics[0]?.code ?? '');
  }

  reads(path: string): boolean {
    return path === INCLUDE_FILE_NAME ? this.readsBuiltIn : this.inputKeys.has(this.documents.paths.key(path));
  }

  /** Keeps only the diagnostics and what was read. The program is assembled again if more is asked for. */
  dropDetails(): void {
    this.kept = undefined;
  }

  occurrencesIn(path: string, row: number): readonly Occurrence[] {
    const { details } = this;
    if (!details.occurrences) {
      details.occurrences = new RowTable(this.documents.paths);
      for (const each of this.names.flatMap(occurrencesOf)) details.occurrences.add(each.path, each.row, each);
    }
    return details.occurrences.at(path, row);
  }

  /** A place in a macro can mean a different name in each call. Names that are written out there hide the others. */
  occurrencesAt(path: string, row: number, column: number): Occurrence[] {
    const all = this.occurrencesIn(path, row).filter(({ start, end }) => start <= column && column <= end);
    return all.some(({ exact }) => exact) ? all.filter(({ exact }) => exact) : all;
  }

  /** The program as it would be with other text in some files, given by key, and with the same DATE and TIME. */
  tryContents(contents: ReadonlyMap<string, string>): { edited: Analysis; keepsBytes: boolean } {
    const { segments } = this.assembly.program;
    if (this.isLarge) this.dropDetails();
    const edited = new Analysis(this.documents, this.path, this.options, contents, this.started);
    return { edited, keepsBytes: sameBytes(segments, edited.assembly.program.segments) };
  }

  private get details(): Details {
    return (this.kept ??= this.detailsOf(this.assemble()));
  }

  private detailsOf(whole: Assembly): Details {
    const assembly = new IndexedAssembly(whole);
    return { assembly, output: new Output(this.documents.paths, assembly) };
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

function sameBytes(ours: readonly Segment[], theirs: readonly Segment[]): boolean {
  return (
    ours.length === theirs.length &&
    ours.every(({ address, bytes }, n) => address === theirs[n].address && !Buffer.compare(bytes, theirs[n].bytes))
  );
}
