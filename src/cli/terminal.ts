// Standard output and standard error.
import { formatDiagnostic, formatPlace, type Diagnostic } from '../common/diagnostics';
import { spellOut } from '../common/wording';
import { describeFileError, hostFiles } from '../node/files';
import { ExitStatus } from './exit-status';

/** Control characters, and the marks that reverse the direction of text. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x08\n-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

const CHUNK_CHARACTERS = 64 * 1024;

let outputClosed = false;

/** A reader that leaves early, as `head` does, is no fault. Any other failure to write is. */
export function watchStandardStreams(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (!outputClosed && !['EPIPE', 'EOF', 'ECONNRESET'].includes(error.code ?? '')) {
      printDiagnostics([{ severity: 'error', message: `cannot write the output: ${describeFileError(error)}` }]);
      process.on('exit', () => (process.exitCode = ExitStatus.badInput));
    }
    outputClosed = true;
  });
  process.stderr.on('error', () => undefined);
}

export function isOutputClosed(): boolean {
  return outputClosed;
}

/** Resolves once the reader has taken the data, so that a slow reader holds the writer back. */
export function writeOutput(data: string | Uint8Array): Promise<void> {
  if (outputClosed || data.length === 0) return Promise.resolve();
  return new Promise((resolve) => process.stdout.write(data, () => resolve()));
}

/** Makes each line printable. Stops asking for lines once the reader has left. */
export async function writeLines(lines: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${printable(line)}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    await writeOutput(chunk);
    if (outputClosed) return;
    chunk = '';
  }
  await writeOutput(chunk);
}

/** One line's text, with the characters that a terminal would obey spelt out. For whatever came from a file. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, spellOut);
}

/** Relative to the working folder if it lies inside it. */
export function displayPath(file: string): string {
  return hostFiles.paths.isAbsolute(file) ? hostFiles.paths.shorten(process.cwd(), file) : file;
}

export function printMessage(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    printMessage(formatDiagnostic({ ...diagnostic, file: diagnostic.file && displayPath(diagnostic.file) }));
    for (const note of diagnostic.related ?? []) {
      printMessage(`${formatPlace({ ...note, file: displayPath(note.file) })}: note: ${note.message}`);
    }
  }
}
