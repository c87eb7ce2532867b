import { assemble } from '../assembler/assemble';
import { BuildError, InputError, type Diagnostic } from '../common/diagnostics';
import { readRequired, type FileSystem } from '../common/files';
import { formatOf, type FileFormat } from '../program/detect';
import { IMAGE_WRITERS } from '../program/images/write-image';
import type { Program } from '../program/program';
import { loadImage } from './load-image';

const A_BOARD = 'this is JSON, such as a board file, not a program; give a source or an image';
const A_SCENARIO = 'this is YAML, not a program; run a scenario with "tlcs900 test"';
/** What to say of the files that lie beside a program, by extension, if one is given in its place. */
const MISTAKEN_FILES = new Map([
  ['.json', A_BOARD],
  ['.yaml', A_SCENARIO],
  ['.yml', A_SCENARIO],
]);

/** Paths are absolute. */
export interface ProgramOptions {
  /** A source or an image, told apart by content. */
  readonly program: string;
  /** An image's map or listing. The default is a `.map` or `.lst` file beside it. */
  readonly symbols?: string;
  /** The address of a raw binary's first byte. */
  readonly base?: number;
  /** Searched for a source's include files, and for an image's sources. */
  readonly includePaths?: readonly string[];
  readonly defines?: Readonly<Record<string, string | number | boolean>>;
}

export interface LoadedProgram {
  readonly program: Program;
  /** Warnings and hints. */
  readonly diagnostics: readonly Diagnostic[];
  /** Set if the program was assembled here, rather than read from an image. */
  readonly assembled?: boolean;
}

/**
 * Assembles a source, or reads an image with its symbols.
 * @throws BuildError if a source does not assemble, and InputError if a file cannot be used.
 */
export function loadProgram(files: FileSystem, options: ProgramOptions): LoadedProgram {
  const file = options.program;
  const bytes = readRequired(files, file);
  if (bytes.length === 0) throw InputError.at({ file }, 'the file is empty');
  const format = formatOfProgram(bytes, files.paths.extensionOf(file), options.base);
  switch (format) {
    case 'text':
      return loadSource(files, options);
    case 'as-map':
    case 'as-listing':
    case 'tulink-map':
      throw InputError.at({ file }, 'this file holds symbols, not a program; give the image that was built with it');
    case 'elf':
      throw InputError.at({ file }, 'ELF files cannot be loaded; convert this one with "objcopy -O ihex"');
    case 'ieee-695':
      throw InputError.at({ file }, `Toshiba's object files cannot be loaded; convert the .abs with "tuconv -Fs24"`);
    default:
      return loadImage(files, format, bytes, options);
  }
}

/** A raw binary can hold anything, so a file that has both a binary's name and a base address is taken at its word. */
function formatOfProgram(bytes: Uint8Array, extension: string, base: number | undefined): FileFormat {
  const format = formatOf(bytes);
  const couldBeCode = format === 'as-code' || (format === 'text' && !bytes.includes(0x0a));
  return couldBeCode && extension === '.bin' && base !== undefined ? 'binary' : format;
}

function loadSource(files: FileSystem, options: ProgramOptions): LoadedProgram {
  const { program: file, includePaths, defines } = options;
  const { program, diagnostics } = assemble(file, { files, includePaths, defines });
  if (diagnostics.some((diagnostic) => diagnostic.severity === 'error')) {
    const mistake = MISTAKEN_FILES.get(files.paths.extensionOf(file));
    if (mistake) throw InputError.at({ file }, mistake);
    // An image too damaged to recognise is not helped by an assembler's complaints about each of its lines.
    if (IMAGE_WRITERS.has(files.paths.extensionOf(file)) && program.segments.length === 0) {
      throw InputError.at({ file }, 'this is text, but neither Intel HEX, S-records nor assembly source');
    }
    throw new BuildError(diagnostics);
  }
  const unused = (['symbols', 'base'] as const)
    .filter((option) => options[option] !== undefined)
    .map((option): Diagnostic => {
      return { file, severity: 'warning', message: `the "${option}" setting is for images; a source has its own` };
    });
  return { program, diagnostics: [...diagnostics, ...unused], assembled: true };
}
