import * as vscode from 'vscode';
import type { CustomEvents } from '../../adapter/custom-protocol';
import type { Diagnostic } from '../../common/diagnostics';
import { hostFiles } from '../../node/files';
import { fileToMark, rangeOf, toEditorDiagnostic } from '../common/diagnostics';
import { showError } from '../common/messages';
import { DEBUG_TYPE } from '../common/names';
import { ProblemList } from '../common/problem-list';
import { onAdapterEvent } from '../common/sessions';

function showProblemsView(): Thenable<unknown> {
  return vscode.commands.executeCommand('workbench.panel.markers.view.focus', { preserveFocus: true });
}

/** Shows the faults of the latest build, by a launch or by a task, in the Problems view. */
export class BuildProblems implements vscode.Disposable {
  private readonly problems = new ProblemList('tlcs900-build');
  private readonly failed = new WeakSet<vscode.DebugSession>();
  private readonly subscriptions = vscode.Disposable.from(
    this.problems,
    onAdapterEvent('tlcs900/diagnostics', (build, session) => this.show(build, session)),
    // When a launch fails, VS Code brings up the Debug Console over the Problems view, then stops the adapter.
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({
        onWillStopSession: () => {
          if (this.failed.has(session)) void showProblemsView();
        },
      }),
    }),
    // An edit in any file may mend them. The language server goes on listing those that remain.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && document.uri.scheme === 'file') this.problems.replace([]);
    }),
  );

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** Lists these in place of the last build's. Returns those that lie in a file that can be marked. */
  list(diagnostics: readonly Diagnostic[], program: string): { uri: vscode.Uri; fault: Diagnostic }[] {
    const placed = diagnostics.flatMap((fault) => {
      const uri = fileToMark(fault, program);
      return hostFiles.status(uri.fsPath) ? [{ uri, fault }] : [];
    });
    this.problems.replace(placed.map(({ uri, fault }) => [uri, toEditorDiagnostic(fault)]));
    return placed;
  }

  private show({ program, diagnostics }: CustomEvents['tlcs900/diagnostics'], session: vscode.DebugSession): void {
    // The adapter has a dialog shown for the rest, such as a file that is missing.
    const first = this.list(diagnostics, program).find(({ fault }) => fault.severity === 'error');
    if (!first) return void this.failed.delete(session);
    this.failed.add(session);
    void showProblemsView();
    if (first.fault.line !== undefined) goToFault(first.uri, first.fault);
  }
}

function goToFault(uri: vscode.Uri, fault: Diagnostic): void {
  const { start } = rangeOf(fault);
  void vscode.commands.executeCommand('vscode.open', uri, { selection: new vscode.Range(start, start) });
  // The Problems view has the schema's wording for a board's fault, which is a mere warning and suggests nothing.
  if (hostFiles.paths.extensionOf(uri.fsPath) === '.json') showError(fault.message);
}
