import { InputError, type Diagnostic } from '../common/diagnostics';
import { findLeniently, type FileSystem } from '../common/files';
import type { ImageFormat } from '../program/detect';
import { readImage } from '../program/images/read-image';
import { loadSymbols, type ImageFile, type LoadedSymbols } from '../program/symbols/load-symbols';
import type { LoadedProgram, ProgramOptions } from './load-program';

/** In order of preference: a map names its include files, while a listing leaves them to be worked out. */
const SYMBOL_EXTENSIONS = ['.map', '.lst'];

/** An image, with the symbols and lines that go with it. */
export function loadImage(
  files: FileSystem,
  format: ImageFormat,
  bytes: Uint8Array,
  options: ProgramOptions,
): LoadedProgram {
  const path = options.program;
  const { segments, warnings } = readImage(format, bytes, path, options.base);
  const image = { path, segments };
  const { symbols, lines, ...found } =
    options.symbols === undefined
      ? symbolsBeside(files, image, options.includePaths)
      : loadSymbols(files, options.symbols, image, options.includePaths);
  return { program: { path, segments, symbols, lines }, diagnostics: [...warnings, ...found.warnings] };
}

/** Nobody asked for these files, so one that cannot be used does not stop the image from loading. */
function symbolsBeside(files: FileSystem, image: ImageFile, includePaths?: readonly string[]): LoadedSymbols {
  const { paths } = files;
  const name = paths.nameOf(image.path);
  const stem = name.slice(0, name.length - paths.extensionOf(name).length);
  const warnings: Diagnostic[] = [];
  for (const extension of SYMBOL_EXTENSIONS) {
    const path = findLeniently(files, paths.folderOf(image.path), stem + extension);
    if (path === undefined || paths.key(path) === paths.key(image.path)) continue;
    try {
      const loaded = loadSymbols(files, path, image, includePaths);
      return { ...loaded, warnings: [...warnings, ...loaded.warnings] };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const diagnostic of error.diagnostics) {
        warnings.push({ ...diagnostic, severity: 'warning', message: `${diagnostic.message}; it is not used` });
      }
    }
  }
  return { symbols: [], lines: [], warnings };
}
