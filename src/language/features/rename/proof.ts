/** Assembles the programs again with a rename's edits, to see that nothing but the name has changed. */
import { appendTo } from '../../../common/collections';
import type { Diagnostic } from '../../../common/diagnostics';
import type { Replacement } from '../../text/source-text';
import type { Analysis } from '../../workspace/analysis';
import type { Workspace } from '../../workspace/workspace';

export function byFile({ documents }: Workspace, replacements: readonly Replacement[]): Map<string, Replacement[]> {
  const files = new Map<string, Replacement[]>();
  for (const each of replacements) appendTo(files, documents.paths.key(each.path), each);
  return files;
}

/** What the edits would break, as the end of a sentence that starts "it would"; none if they are safe. */
export function harmOf(
  workspace: Workspace,
  programs: Iterable<Analysis>,
  replacements: readonly Replacement[],
): string | undefined {
  const { documents } = workspace;
  const contents = new Map(
    [...byFile(workspace, replacements)].map(([key, edits]) => [
      key,
      documents.textOf(edits[0].path).withReplaced(edits),
    ]),
  );
  for (const before of programs) {
    const shape = shapeOf(before);
    const { edited: after, keepsBytes } = before.tryContents(contents);
    const program = documents.paths.nameOf(before.path);
    const known = new Set(errorsOf(before).map(placeOf));
    const error = errorsOf(after).find((each) => !known.has(placeOf(each)));
    if (error) {
      return `cause an error at ${documents.paths.nameOf(error.file ?? before.path)}:${error.line ?? 1}: ${error.message}`;
    }
    if (!keepsBytes) return `change the bytes that ${program} assembles to`;
    if (shapeOf(after) !== shape) return `change which symbol a name in ${program} refers to`;
  }
  return undefined;
}

function errorsOf({ diagnostics }: Analysis): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error');
}

/** Columns and messages change with the name. */
function placeOf({ file, line, code }: Diagnostic): string {
  return `${code}:${line}:${file}`;
}

/** On which lines each name is used. A name that captures another's uses may well leave the bytes as they are. */
function shapeOf({ names }: Analysis): string {
  return names.map(({ references }) => references.map(({ line }) => line).join()).join(';');
}
