import { readdirSync, readFileSync, statSync, type BigIntStats } from 'node:fs';
import { InputError, messageOf } from '../common/diagnostics';
import { MAX_FILE_BYTES, type FileSystem } from '../common/files';
import { Paths } from '../common/paths';

function statusOf(path: string): BigIntStats | undefined {
  try {
    // On Windows a file's number may not fit a double.
    return statSync(path, { throwIfNoEntry: false, bigint: true });
  } catch {
    return undefined;
  }
}

/** Why a file operation failed, without Node's error code and the repeated path. */
export function describeFileError(error: unknown): string {
  const message = messageOf(error);
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** The disk of the machine that this process runs on. */
export const hostFiles: FileSystem = {
  paths: new Paths(process.platform === 'win32' ? 'windows' : process.platform === 'darwin' ? 'macos' : 'linux'),

  read(path) {
    const status = statusOf(path);
    if (!status || status.isDirectory()) return undefined;
    // A device or a pipe could block, or never end.
    if (!status.isFile()) throw InputError.at({ file: path }, 'this is not an ordinary file');
    if (status.size > MAX_FILE_BYTES) {
      throw InputError.at({ file: path }, `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    }
    try {
      return readFileSync(path);
    } catch (error) {
      throw InputError.at({ file: path }, `cannot read the file: ${describeFileError(error)}`);
    }
  },

  list(folder) {
    try {
      return readdirSync(folder).sort();
    } catch {
      return [];
    }
  },

  status(path) {
    const status = statusOf(path);
    if (!status) return undefined;
    // Some network file systems number no file.
    const serial = status.ino > 0n ? `${status.dev}:${status.ino}` : undefined;
    return { isFolder: status.isDirectory(), modifiedMilliseconds: Number(status.mtimeNs) / 1e6, serial };
  },
};
