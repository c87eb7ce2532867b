import { InputError } from './diagnostics';
import type { Paths } from './paths';

/** The largest file that is read. A HEX file of the whole 16 MB address space takes about 47 MB. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** How the portable layers reach files. Paths are absolute. */
export interface FileSystem {
  readonly paths: Paths;
  /**
   * The file's bytes, or undefined if no file is there.
   * @throws InputError if it is there but cannot be read, or is larger than MAX_FILE_BYTES.
   */
  read(path: string): Uint8Array | undefined;
  /** The names in a folder; none if it is not a folder. */
  list(folder: string): string[];
  status(path: string): FileStatus | undefined;
}

export interface FileStatus {
  readonly isFolder: boolean;
  readonly modifiedMilliseconds: number;
  /** The file system's own number for it, if it has one. */
  readonly serial?: string;
}

/** The same for every name of a file or folder, links included. It need not exist. */
export function identityOf(files: FileSystem, path: string): string {
  return files.status(path)?.serial ?? files.paths.key(path);
}

/** @throws InputError if the file is missing or unreadable. */
export function readRequired(files: FileSystem, path: string): Uint8Array {
  const bytes = files.read(path);
  if (bytes) return bytes;
  throw InputError.at({ file: path }, files.status(path)?.isFolder ? 'this is a folder, not a file' : 'no such file');
}

/**
 * Finds `name` from `folder` as Windows would: with either slash, and in any letter case.
 * Returns the path as it is spelt on disk.
 */
export function findLeniently(files: FileSystem, folder: string, name: string): string | undefined {
  const path = files.paths.resolve(folder, name.replaceAll('\\', '/'));
  const found = withDiskSpelling(files, path);
  return found !== undefined && !files.status(found)?.isFolder ? found : undefined;
}

function withDiskSpelling(files: FileSystem, path: string): string | undefined {
  if (files.status(path)) return path;
  const parent = files.paths.folderOf(path);
  if (parent.length >= path.length) return undefined;
  const folder = withDiskSpelling(files, parent);
  if (folder === undefined) return undefined;
  const fold = (name: string): string => name.normalize('NFC').toLowerCase();
  const wanted = fold(files.paths.nameOf(path));
  const match = files.list(folder).find((name) => fold(name) === wanted);
  return match === undefined ? undefined : files.paths.resolve(folder, match);
}
