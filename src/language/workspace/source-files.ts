/** Finds the sources of a workspace. */
import type { FileSystem } from '../../common/files';

export const INCLUDE_EXTENSION = '.inc';
const SOURCE_EXTENSIONS = ['.asm', '.t900', INCLUDE_EXTENSION];
/** Bounds the search of a home folder that was opened by mistake, or of a link that leads back to its parent. */
const MAX_ENTRIES = 30_000;
const MAX_DEPTH = 12;
/** How far above an open file its program is looked for, even outside the workspace. */
const FOLDERS_ABOVE = 2;

export function isSourceName(files: FileSystem, path: string): boolean {
  return SOURCE_EXTENSIONS.includes(files.paths.extensionOf(path));
}

export function isIgnoredFolder(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules';
}

/** The shallowest first, so that the limits cost only what lies deep. */
export function sourcesUnder(files: FileSystem, folders: readonly string[]): string[] {
  const sources: string[] = [];
  const queue = folders.map((folder) => ({ folder, depth: 0 }));
  let entries = 0;
  for (const { folder, depth } of queue) {
    for (const name of files.list(folder)) {
      if (++entries > MAX_ENTRIES) return sources;
      const path = files.paths.resolve(folder, name);
      if (isSourceName(files, name)) sources.push(path);
      else if (depth < MAX_DEPTH && !isIgnoredFolder(name) && files.status(path)?.isFolder) {
        queue.push({ folder: path, depth: depth + 1 });
      }
    }
  }
  return sources;
}

/** The file's own folder, and then those just above it, where its program may lie. */
export function foldersAbove(files: FileSystem, path: string): string[] {
  const folders = [files.paths.folderOf(path)];
  while (folders.length <= FOLDERS_ABOVE) folders.push(files.paths.folderOf(folders.at(-1)!));
  return folders;
}

export function sourcesNear(files: FileSystem, near: readonly string[]): string[] {
  const folders = new Set(near.flatMap((path) => foldersAbove(files, path)));
  return [...folders].flatMap((folder) =>
    files
      .list(folder)
      .filter((name) => isSourceName(files, name))
      .map((name) => files.paths.resolve(folder, name)),
  );
}
