/** The breaches of the datasheet's rules that a program's text alone proves. */
import { parseBoard, readBoardFile } from '../../board-file/board-file';
import { checkText } from '../../checks/check-text';
import { InputError, type Diagnostic } from '../../common/diagnostics';
import { findLeniently, type FileSystem } from '../../common/files';
import { DEFAULT_BOARD, type BoardConfig } from '../../emulator/board/config';
import { DEFAULT_BOARD_FILE } from '../../loader/load-target';
import type { Analysis } from './analysis';
import type { Configuration } from './configuration';
import type { Documents } from './documents';
import { Recording } from './recording';

/** After these, values may be missing with no error on the line that uses them. */
const INCOMPLETE = ['more-errors', 'limit'];

export class Findings {
  /** By program. A board is kept across edits, since its CSV files can be large. */
  private readonly boards = new Map<string, { files: Recording; board: BoardConfig | undefined }>();
  private found = new WeakMap<Analysis, readonly Diagnostic[]>();

  constructor(
    private readonly documents: Documents,
    private readonly configuration: Configuration,
  ) {}

  /** Says whether a board had changed. */
  refresh(): boolean {
    const isStale = [...this.boards.values()].some(({ files }) => files.changedPaths().length > 0);
    if (isStale) this.forgetAll();
    return isStale;
  }

  forgetAll(): void {
    this.boards.clear();
    this.found = new WeakMap();
  }

  of(analysis: Analysis): readonly Diagnostic[] {
    if (!this.found.has(analysis)) this.found.set(analysis, this.check(analysis));
    return this.found.get(analysis)!;
  }

  private check(analysis: Analysis): Diagnostic[] {
    if (analysis.isForeign || analysis.diagnostics.some(({ code = '' }) => INCOMPLETE.includes(code))) return [];
    const { assembly, output, path } = analysis;
    if (!this.boards.has(path)) {
      const files = new Recording(this.documents);
      this.boards.set(path, { files, board: readBoard(files, path, this.configuration.boardFor(path)) });
    }
    const { program } = assembly;
    const options = { files: this.documents, board: this.boards.get(path)!.board };
    const found = checkText({ ...options, program });
    // Telling which lines are sound takes the whole index, so that waits until there is something to doubt.
    const sound = found.length > 0 ? output.soundLines() : program.lines;
    return sound.length === program.lines.length
      ? found
      : checkText({ ...options, program: { ...program, lines: sound } });
  }
}

/** None if it is faulty. Its own schema, and a launch, say why. */
function readBoard(files: FileSystem, program: string, given: string | object | undefined): BoardConfig | undefined {
  const folder = files.paths.folderOf(program);
  const board = given ?? findLeniently(files, folder, DEFAULT_BOARD_FILE);
  if (board === undefined) return DEFAULT_BOARD;
  try {
    return typeof board === 'string' ? readBoardFile(files, board) : parseBoard(files, board, folder);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
