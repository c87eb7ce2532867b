import * as fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../common/diagnostics';
import { describeFileError } from './files';

export interface Output {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/**
 * Writes each file beside its place and then renames them all, so that a failure leaves the old files whole.
 * @throws InputError
 */
export function writeFilesAtomically(outputs: readonly Output[]): void {
  const staged: { file: string; temporary: string; target: string }[] = [];
  try {
    for (const { path: file, content } of outputs) {
      writing(file, () => {
        const old = prepare(file);
        // A device or a pipe cannot be replaced, and has no old contents to protect.
        if (old && !old.isFile()) return fs.writeFileSync(file, content);
        if (old) fs.accessSync(file, fs.constants.W_OK);
        const target = old ? fs.realpathSync(file) : file;
        const temporary = path.join(path.dirname(target), `.tlcs900-${process.pid}-${staged.length}.tmp`);
        staged.push({ file, temporary, target });
        fs.writeFileSync(temporary, content, { mode: old?.mode });
      });
    }
    for (const { file, temporary, target } of staged) writing(file, () => fs.renameSync(temporary, target));
  } catch (error) {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw error;
  }
}

/** A file that is written while its contents are made. Its methods throw InputError. */
export class StreamedFile {
  /** A pipe cannot be rewritten. */
  readonly isSeekable: boolean;
  private readonly descriptor: number;

  constructor(private readonly file: string) {
    this.descriptor = writing(file, () => {
      prepare(file);
      return fs.openSync(file, 'w');
    });
    this.isSeekable = fs.fstatSync(this.descriptor).isFile();
  }

  write(text: string): void {
    writing(this.file, () => fs.writeFileSync(this.descriptor, text));
  }

  rewriteStart(text: string): void {
    writing(this.file, () => fs.writeSync(this.descriptor, text, 0));
  }

  close(): void {
    writing(this.file, () => fs.closeSync(this.descriptor));
  }

  /** Closes and removes a file that could not be completed. */
  discard(): void {
    this.close();
    if (this.isSeekable && fs.lstatSync(this.file, { throwIfNoEntry: false })?.isFile()) fs.rmSync(this.file);
  }
}

/** Makes the file's folder, and returns what is at the path now. */
function prepare(file: string): fs.Stats | undefined {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new Error('it is a folder');
  if (!old) makeFolder(path.dirname(file));
  return old;
}

/** Node's own recursive mkdir never returns below a folder, such as /proc, that refuses with "no such file". */
function makeFolder(folder: string): void {
  if (fs.existsSync(folder) || path.dirname(folder) === folder) return;
  makeFolder(path.dirname(folder));
  fs.mkdirSync(folder);
}

function writing<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw InputError.at({ file }, `cannot write the file: ${describeFileError(error)}`);
  }
}
