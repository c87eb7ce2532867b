/** Edits that mend a diagnostic. */
import { CodeActionKind, type CodeAction, type Range, type TextEdit } from 'vscode-languageserver';
import { IGNORE_WORD } from '../../checks/sources';
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { isRuleName } from '../../chip/rules';
import type { SourceText } from '../text/source-text';
import { rangeOf, type Documents } from '../workspace/documents';
import type { Subject } from '../workspace/workspace';
import { diagnosticsOf, toEditorDiagnostic, type PlacedDiagnostic } from './diagnostics';

interface Fix {
  readonly title: string;
  readonly path: string;
  readonly edit: TextEdit;
}

/** Lines that say what the rest is written for, and so stay above an include. */
const PREAMBLE = ['CPU', 'MAXMODE', 'SUPMODE'];

export function quickFixes(subject: Subject, { start, end }: Range): CodeAction[] {
  const { workspace, analysis, path } = subject;
  const { documents } = workspace;
  const actions = new Map<string, CodeAction>();
  for (const diagnostic of diagnosticsOf(workspace, analysis)) {
    const { spot } = diagnostic;
    if (spot.row < start.line || spot.row > end.line || !documents.same(spot.path, path)) continue;
    const fix = fixFor(subject, diagnostic);
    if (!fix) continue;
    const identity = JSON.stringify(fix);
    const action = actions.get(identity) ?? {
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      isPreferred: !isRuleName(diagnostic.code ?? ''),
      diagnostics: [],
      edit: { changes: { [documents.uriOf(fix.path)]: [fix.edit] } },
    };
    action.diagnostics!.push(toEditorDiagnostic(workspace, diagnostic));
    actions.set(identity, action);
  }
  return [...actions.values()];
}

function fixFor(
  { workspace, analysis, text }: Subject,
  { code, replacement, spot }: PlacedDiagnostic,
): Fix | undefined {
  if (code === 'missing-chip-include') {
    const edit = chipIncludeEdit(workspace.documents, analysis.path);
    const name = workspace.documents.paths.nameOf(analysis.path);
    return { title: `Include "${INCLUDE_FILE_NAME}" in ${name}`, path: analysis.path, edit };
  }
  if (code !== undefined && isRuleName(code)) {
    return { title: `Ignore ${code} on this line`, path: spot.path, edit: ignoreEdit(text, spot.row, code) };
  }
  if (replacement === undefined) return undefined;
  const old = text.slice(spot);
  const title =
    code === 'unindented' ? `Indent ${old}` : replacement === '' ? `Remove ${old}` : `Change ${old} to ${replacement}`;
  return { title, path: spot.path, edit: { range: rangeOf(spot), newText: replacement } };
}

/** Adds the rule to the line's own list if it has one, and otherwise starts one. */
function ignoreEdit(source: SourceText, row: number, rule: string): TextEdit {
  const { text, commentStart } = source.statementAt(row);
  const insert = (start: number, newText: string): TextEdit => ({
    range: rangeOf({ row, start, end: start }),
    newText,
  });
  const listed = text.indexOf(`${IGNORE_WORD} `, commentStart);
  if (listed >= 0) return insert(listed + IGNORE_WORD.length, ` ${rule},`);
  return insert(text.trimEnd().length, ` ; ${IGNORE_WORD} ${rule}`);
}

/** Puts the include after the opening comments, indented as the file's other lines are. */
export function chipIncludeEdit(documents: Documents, path: string): TextEdit {
  const { statements, rows } = documents.textOf(path);
  const lineEnd = documents.lineEndOf(path);
  let row = statements.findIndex(({ end, keyword }) => end > 0 && !PREAMBLE.includes(keyword));
  if (row < 0) row = 0;
  // A comment just above a label describes it, and stays with it.
  const described = rows.findLastIndex((each, index) => index < row && !each.trimStart().startsWith(';')) + 1;
  if (described > 0) row = described;
  const model = statements.find(({ label, mnemonic }) => mnemonic && !label && mnemonic.start > 0);
  const indent = model ? model.text.slice(0, model.mnemonic!.start) : '\t';
  return { range: rangeOf({ row, start: 0, end: 0 }), newText: `${indent}include "${INCLUDE_FILE_NAME}"${lineEnd}` };
}
