/** What is wrong with the open programs, file by file. */
import { DiagnosticSeverity, type Diagnostic as EditorDiagnostic } from 'vscode-languageserver';
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { appendTo, distinctBy } from '../../common/collections';
import type { Diagnostic, Place, Severity } from '../../common/diagnostics';
import type { Spot } from '../text/source-text';
import { spotOf, type Analysis } from '../workspace/analysis';
import { rangeOf } from '../workspace/documents';
import type { Workspace } from '../workspace/workspace';
import { identityOf } from './navigation';

export interface PlacedDiagnostic extends Diagnostic {
  readonly spot: Spot;
}

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  // Editors leave their own hints out of the list of problems.
  hint: DiagnosticSeverity.Information,
};
const NO_PROGRAM =
  'no program that includes this file was found, so names that it does not define itself are not checked';

/** By URI. A fault in a file that two programs share is listed once. */
export function diagnosticsByUri(workspace: Workspace, programs: readonly Analysis[]): Map<string, EditorDiagnostic[]> {
  const byUri = new Map<string, EditorDiagnostic[]>();
  const all = programs.flatMap((analysis) => diagnosticsOf(workspace, analysis));
  for (const diagnostic of distinctBy(all, ({ spot, message }) => `${identityOf(workspace, spot)}\n${message}`)) {
    appendTo(byUri, workspace.documents.uriOf(diagnostic.spot.path), toEditorDiagnostic(workspace, diagnostic));
  }
  return byUri;
}

export function diagnosticsOf(workspace: Workspace, analysis: Analysis): PlacedDiagnostic[] {
  const { diagnostics } = analysis;
  const shown = workspace.isFragment(analysis) ? withoutUnknownNames(diagnostics) : diagnostics;
  return [...shown, ...workspace.findings.of(analysis)].map((diagnostic) => place(workspace, analysis, diagnostic));
}

export function toEditorDiagnostic(workspace: Workspace, diagnostic: PlacedDiagnostic): EditorDiagnostic {
  const { spot, severity, code, message, related } = diagnostic;
  const relatedInformation = related?.map((each) => ({
    location: workspace.documents.locationOf(spotOfPlace(workspace, each)),
    message: each.message,
  }));
  return { range: rangeOf(spot), severity: SEVERITIES[severity], source: 'tlcs900', code, message, relatedInformation };
}

/** One note stands for them all. An instruction that is nearly a real one is more likely a slip than a macro. */
function withoutUnknownNames(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const needsProgram = ({ code, replacement }: Diagnostic): boolean =>
    code === 'undefined-symbol' ||
    code === 'missing-chip-include' ||
    code === 'unknown-function' ||
    (code === 'unknown-instruction' && replacement === undefined);
  const first = diagnostics.find(needsProgram);
  const rest = diagnostics.filter((each) => !needsProgram(each));
  if (!first) return rest;
  return [{ ...first, severity: 'hint', code: 'no-program', message: NO_PROGRAM, replacement: undefined }, ...rest];
}

/** A fault in the built-in file goes on the line that includes it, and one in a define on the program's first. */
function place(workspace: Workspace, analysis: Analysis, diagnostic: Diagnostic): PlacedDiagnostic {
  const { file = analysis.path } = diagnostic;
  if (file !== INCLUDE_FILE_NAME) return { ...diagnostic, spot: spotOfPlace(workspace, { ...diagnostic, file }) };
  const include = analysis.assembly.index?.includes.find(({ path }) => path === INCLUDE_FILE_NAME);
  const spot = include ? spotOf(include.range) : spotOfPlace(workspace, { file: analysis.path });
  return { ...diagnostic, replacement: undefined, spot };
}

/** A place with no columns means the line's statement. */
function spotOfPlace({ documents }: Workspace, { file, line = 1, column, endColumn }: Place): Spot {
  if (column !== undefined && endColumn !== undefined) return spotOf({ file, line, column, endColumn });
  const { label, mnemonic, end } = documents.textOf(file).statementAt(line - 1);
  const start = column === undefined ? ((mnemonic ?? label)?.start ?? 0) : column - 1;
  return { path: file, row: line - 1, start, end: Math.max(start, end) };
}
