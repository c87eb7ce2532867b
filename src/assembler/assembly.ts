/** What goes into the assembler and what comes out. */
import type { Diagnostic } from '../common/diagnostics';
import type { FileSystem } from '../common/files';
import type { Program } from '../program/program';
import type { SourceIndex } from './index/source-index';
import type { Listing } from './output/listing-recorder';
import type { SymbolRows } from './output/symbol-rows';

export interface AssembleOptions {
  readonly files: FileSystem;
  /** Absolute folders, searched after the including file's own. */
  readonly includePaths?: readonly string[];
  /** Symbols defined before the first line. A string is an expression, as after `-D NAME=`; true is 1. */
  readonly defines?: Readonly<Record<string, string | number | boolean>>;
  /** What the symbols DATE and TIME say. The default is now. */
  readonly started?: Date;
  /** Keep what `formatListing` needs. */
  readonly listing?: boolean;
  /** Record where every name is defined and used. */
  readonly index?: boolean;
}

export interface Assembly {
  /** What could be assembled. It is fit to run only if no diagnostic is an error. */
  readonly program: Program;
  /** In the order of the source, but for those that show only at its end. */
  readonly diagnostics: readonly Diagnostic[];
  /** Every file that was read from disk, the main one first. */
  readonly inputs: readonly string[];
  /** For the listing and the map file, which show more than `program` keeps. */
  readonly symbolTable: SymbolRows;
  readonly listing?: Listing;
  readonly index?: SourceIndex;
}
