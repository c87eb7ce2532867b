// Keeps a command from writing over what it has read.
import { InputError } from '../common/diagnostics';
import { identityOf, type FileSystem } from '../common/files';
import { hostFiles } from '../node/files';

const inputs = new Set<string>();

/** The host's files, remembering each that is read: sources, includes, maps, boards, CSV files and scenarios alike. */
export const commandFiles: FileSystem = {
  ...hostFiles,
  read(path) {
    const bytes = hostFiles.read(path);
    if (bytes) inputs.add(path);
    return bytes;
  },
};

/**
 * @param outputs Undefined for one that was not asked for.
 * @throws InputError if an output would replace another, or a file that has been read so far.
 */
export function refuseOverwriting(...outputs: (string | undefined)[]): void {
  const read = new Set([...inputs].map((file) => identityOf(hostFiles, file)));
  const written = new Set<string>();
  for (const file of outputs.filter((each) => each !== undefined)) {
    const identity = identityOf(hostFiles, file);
    if (read.has(identity)) throw InputError.at({ file }, 'this file is an input; choose another name for the output');
    if (written.has(identity)) throw InputError.at({ file }, 'two outputs have this name');
    written.add(identity);
  }
}
