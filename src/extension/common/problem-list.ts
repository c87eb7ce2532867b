import * as vscode from 'vscode';
import { appendTo } from '../../common/collections';
import { DIAGNOSTIC_SOURCE } from './diagnostics';

/** Other extensions check these against our schemas, and so find the same faults in other words. */
const HAS_SCHEMA = /\.(json|ya?ml)$/i;

function codeOf({ code }: vscode.Diagnostic): string | number | undefined {
  return typeof code === 'object' ? code.value : code;
}

function isRepeatOf(other: vscode.Diagnostic, ours: vscode.Diagnostic, uri: vscode.Uri): boolean {
  if (other.source === DIAGNOSTIC_SOURCE) {
    return other.message === ours.message || (codeOf(ours) !== undefined && codeOf(other) === codeOf(ours));
  }
  return HAS_SCHEMA.test(uri.path) && other.severity <= vscode.DiagnosticSeverity.Warning;
}

/** A part of the Problems view that leaves a fault out for as long as another part lists it. */
export class ProblemList implements vscode.Disposable {
  private readonly collection: vscode.DiagnosticCollection;
  /** By URI, repeats included. */
  private readonly problems = new Map<string, readonly vscode.Diagnostic[]>();
  private readonly watcher = vscode.languages.onDidChangeDiagnostics(({ uris }) => {
    for (const uri of uris) if (this.problems.has(uri.toString())) this.publish(uri);
  });

  constructor(name: string) {
    this.collection = vscode.languages.createDiagnosticCollection(name);
  }

  dispose(): void {
    this.watcher.dispose();
    this.collection.dispose();
  }

  set(uri: vscode.Uri, problems: readonly vscode.Diagnostic[]): void {
    if (problems.length > 0) this.problems.set(uri.toString(), problems);
    else this.problems.delete(uri.toString());
    this.publish(uri);
  }

  /** Makes these the only problems, in whatever files. */
  replace(problems: readonly (readonly [vscode.Uri, vscode.Diagnostic])[]): void {
    const byFile = new Map([...this.problems.keys()].map((key) => [key, [] as vscode.Diagnostic[]]));
    for (const [uri, problem] of problems) appendTo(byFile, uri.toString(), problem);
    for (const [key, ofFile] of byFile) this.set(vscode.Uri.parse(key), ofFile);
  }

  private publish(uri: vscode.Uri): void {
    const shown = this.collection.get(uri) ?? [];
    const own = new Set(shown);
    const others = vscode.languages.getDiagnostics(uri).filter((each) => !own.has(each));
    const wanted = (this.problems.get(uri.toString()) ?? []).filter(
      (ours) =>
        !others.some((other) => other.range.start.line === ours.range.start.line && isRepeatOf(other, ours, uri)),
    );
    // Setting them is itself a change of diagnostics.
    if (wanted.length !== shown.length || wanted.some((each) => !own.has(each))) this.collection.set(uri, wanted);
  }
}
