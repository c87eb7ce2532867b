import { parseBoard, readBoardFile } from '../board-file/board-file';
import { BuildError, InputError } from '../common/diagnostics';
import { findLeniently, type FileSystem } from '../common/files';
import { DEFAULT_BOARD, type BoardConfig } from '../emulator/board/config';
import { loadProgram, type LoadedProgram, type ProgramOptions } from './load-program';
import { resetFaults } from './reset-faults';

export const DEFAULT_BOARD_FILE = 'board.json';

export interface TargetOptions extends ProgramOptions {
  /**
   * A board file's path, or the board itself, whose CSV files are then found from the program's folder. The default is
   * `board.json` beside the program, and without that the default board.
   */
  readonly board?: string | object;
}

/** All that a machine is made from. */
export interface Target extends LoadedProgram {
  readonly board: BoardConfig;
  /** The file that the board came from, if any. */
  readonly boardFile?: string;
}

/**
 * Loads a program and its board, and makes sure that the program has a reset vector.
 * @throws BuildError if a source is at fault, and InputError if a file cannot be used.
 */
export function loadTarget(files: FileSystem, options: TargetOptions): Target {
  const loaded = loadProgram(files, options);
  const folder = files.paths.folderOf(options.program);
  const given = options.board ?? findLeniently(files, folder, DEFAULT_BOARD_FILE);
  const boardFile = typeof given === 'string' ? given : undefined;
  const diagnostics = [...loaded.diagnostics, ...resetFaults(loaded)];
  let board = DEFAULT_BOARD;
  if (boardFile) board = readBoardFile(files, boardFile, (warning) => diagnostics.push(warning));
  else if (given !== undefined) board = parseBoard(files, given, folder);

  if (diagnostics.some((diagnostic) => diagnostic.severity === 'error')) {
    throw loaded.assembled ? new BuildError(diagnostics) : new InputError(diagnostics);
  }
  return { ...loaded, diagnostics, board, boardFile };
}
