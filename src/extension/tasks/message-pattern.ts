import type { Diagnostic } from '../../common/diagnostics';
import type { Paths } from '../../common/paths';

/** A message of the command line: its file, line, column if it has one, severity and text. */
export const MESSAGE_PATTERN = /^(.+?):(\d+)(?::(\d+))?: (error|warning): (.*)$/;

/** The faults that the command line printed when it ran in `folder`. */
export function faultsIn(output: string, folder: string, paths: Paths): Diagnostic[] {
  return output.split('\n').flatMap((text) => {
    const [, file, line, column = 1, severity, message] = MESSAGE_PATTERN.exec(text) ?? [];
    if (severity !== 'error' && severity !== 'warning') return [];
    return { file: paths.resolve(folder, file), line: Number(line), column: Number(column), severity, message };
  });
}
