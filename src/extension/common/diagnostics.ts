import * as vscode from 'vscode';
import type { Diagnostic, Place, Severity } from '../../common/diagnostics';
import { hostFiles } from '../../node/files';

/** The language server and the problem matcher give the same. */
export const DIAGNOSTIC_SOURCE = 'tlcs900';

const SEVERITIES: Readonly<Record<Severity, vscode.DiagnosticSeverity>> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  // The Problems view leaves out VS Code's own hints.
  hint: vscode.DiagnosticSeverity.Information,
};
/** VS Code cuts a range off at the end of its line. */
const END_OF_LINE = 10_000;

export function rangeOf({ line = 1, column = 1, endColumn = END_OF_LINE }: Partial<Place>): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
}

/** The built-in include file is not on disk, so what lies in it is listed under the program. */
export function fileToMark({ file }: Partial<Place>, program: string): vscode.Uri {
  return vscode.Uri.file(file !== undefined && hostFiles.paths.isAbsolute(file) ? file : program);
}

export function toEditorDiagnostic(diagnostic: Diagnostic): vscode.Diagnostic {
  const converted = new vscode.Diagnostic(rangeOf(diagnostic), diagnostic.message, SEVERITIES[diagnostic.severity]);
  converted.source = DIAGNOSTIC_SOURCE;
  converted.code = diagnostic.code;
  converted.relatedInformation = diagnostic.related?.map((place) => ({
    location: new vscode.Location(vscode.Uri.file(place.file), rangeOf(place)),
    message: place.message,
  }));
  return converted;
}
