import { InputError } from '../../common/diagnostics';
import { identityOf, type FileSystem } from '../../common/files';
import { isScenarioName, isYamlName } from './naming';

/** Bounds on a search, should it be started high up in a disk. */
const MAX_DEPTH = 16;
const MAX_FOLDERS = 100_000;

/**
 * The scenario files that these files and folders stand for, each once.
 * @throws InputError if a place does not exist or holds no scenario.
 */
export function findScenarioFiles(files: FileSystem, places: readonly string[]): string[] {
  const found = places.flatMap((place) => {
    const status = files.status(place);
    if (!status) throw InputError.at({ file: place }, 'no such file or folder');
    if (status.isFolder) return searchFolder(files, place);
    if (isYamlName(place)) return [place];
    throw InputError.at({ file: place }, 'a scenario is a .yaml or .yml file');
  });
  return [...new Map(found.map((file) => [files.paths.key(file), file])).values()];
}

function searchFolder(files: FileSystem, root: string): string[] {
  const scenarios: string[] = [];
  let otherYaml: string | undefined;
  /** Links may lead to a folder twice, or round in a loop. */
  const searched = new Set<string>();

  function search(folder: string, depth: number): void {
    const identity = identityOf(files, folder);
    if (searched.has(identity)) return;
    if (searched.add(identity).size > MAX_FOLDERS)
      throw InputError.at({ file: root }, 'this has too many folders to search');
    for (const name of files.list(folder)) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      const path = files.paths.resolve(folder, name);
      if (!files.status(path)?.isFolder) {
        if (isScenarioName(name)) scenarios.push(path);
        else if (isYamlName(name)) otherYaml ??= path;
      } else if (depth < MAX_DEPTH) search(path, depth + 1);
    }
  }

  search(root, 0);
  if (scenarios.length > 0) return scenarios;
  const advice = otherYaml ? `. To run ${files.paths.shorten(root, otherYaml)}, rename it or give its path` : '';
  throw InputError.at({ file: root }, `no file in this folder is named scenario.yaml or NAME.scenario.yaml${advice}`);
}
