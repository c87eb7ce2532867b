import { resolveInEntry } from '../../language/workspace/settings';
import { hostFiles } from '../../node/files';
import { writeFilesAtomically } from '../../node/output-files';
import { withAbsoluteFiles } from '../../scenarios/file/inline-board';
import { buildOptionsFor, savedLaunchFor, type SavedLaunch } from '../common/saved-launches';
import { sourceFlags } from '../common/source-flags';

const { paths } = hostFiles;

/**
 * What F5 would give the program, as options of the command line, so that what is profiled is what is debugged.
 * A board that is given as an object is written to a file in `scratch`.
 * @throws InputError
 */
export function launchOptionsFor(program: string, scratch: string): string[] {
  const saved = savedLaunchFor(program);
  return [
    ...sourceFlags(buildOptionsFor(program, saved?.entry)),
    ...(saved ? targetFlags(saved, program, scratch) : []),
  ];
}

function targetFlags({ entry, configuration }: SavedLaunch, program: string, scratch: string): string[] {
  const absolute = (path: string): string => resolveInEntry(paths, entry, path, program);
  const { symbols, base } = configuration;
  let boardFile = typeof entry.board === 'string' ? absolute(entry.board) : undefined;
  if (typeof entry.board === 'object') {
    const besideProgram = { ...entry, cwd: paths.folderOf(program) };
    const whole = withAbsoluteFiles(entry.board, (name) => resolveInEntry(paths, besideProgram, name, program));
    boardFile = paths.resolve(scratch, 'launch.board.json');
    writeFilesAtomically([{ path: boardFile, content: JSON.stringify(whole, undefined, 2) }]);
  }
  return [
    ...(boardFile === undefined ? [] : ['--board', boardFile]),
    ...(symbols === undefined ? [] : ['--symbols', absolute(String(symbols))]),
    ...(base === undefined ? [] : ['--base', String(base)]),
  ];
}
