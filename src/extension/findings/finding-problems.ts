import * as vscode from 'vscode';
import type { CustomEvents } from '../../adapter/custom-protocol';
import { diagnosticOf, type Finding } from '../../checks/finding';
import { fileToMark, toEditorDiagnostic } from '../common/diagnostics';
import { ProblemList } from '../common/problem-list';
import { onAdapterEvent } from '../common/sessions';
import { lineAfter, type TextChange } from './line-tracking';
import { withRuleLink } from './rule-link';

interface Run {
  readonly program: string;
  findings: readonly Finding[];
  /** By URI, the edits since the program was built. Each finding's line is carried through them. */
  readonly edits: Map<string, TextChange[]>;
  hasEnded: boolean;
}

/** Shows findings in the Problems view. They outlast their session, to be worked through, until the next launch. */
export class FindingProblems implements vscode.Disposable {
  private readonly problems = new ProblemList('tlcs900-findings');
  private readonly runs = new Map<vscode.DebugSession, Run>();
  private readonly subscriptions = vscode.Disposable.from(
    this.problems,
    onAdapterEvent('tlcs900/diagnostics', (build, session) => this.begin(session, build)),
    onAdapterEvent('tlcs900/findings', ({ findings }, session) => this.update(session, { findings })),
    vscode.debug.onDidTerminateDebugSession((session) => this.update(session, { hasEnded: true })),
    vscode.workspace.onDidChangeTextDocument((event) => this.followEdit(event)),
  );

  dispose(): void {
    this.subscriptions.dispose();
  }

  clear(): void {
    for (const run of this.runs.values()) run.findings = [];
    this.show();
  }

  /** A restart whose build fails leaves the old program running, so its findings stay. */
  private begin(session: vscode.DebugSession, { program, diagnostics }: CustomEvents['tlcs900/diagnostics']): void {
    if (diagnostics.some(({ severity }) => severity === 'error')) return;
    for (const [earlier, { hasEnded }] of this.runs) if (hasEnded) this.runs.delete(earlier);
    this.runs.set(session, { program, findings: [], edits: new Map(), hasEnded: false });
    this.show();
  }

  private update(session: vscode.DebugSession, change: Partial<Run>): void {
    const run = this.runs.get(session);
    if (!run) return;
    Object.assign(run, change);
    this.show();
  }

  private followEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || document.uri.scheme !== 'file') return;
    const key = document.uri.toString();
    for (const { edits } of this.runs.values()) edits.set(key, (edits.get(key) ?? []).concat(contentChanges));
    this.show();
  }

  private show(): void {
    this.problems.replace([...this.runs.values()].flatMap(problemsOf));
  }
}

/** A finding is left out once its line has been edited: only another run can tell whether that mended it. */
function problemsOf({ program, findings, edits }: Run): [vscode.Uri, vscode.Diagnostic][] {
  return findings.flatMap((finding): [vscode.Uri, vscode.Diagnostic][] => {
    const uri = fileToMark(finding, program);
    const line = finding.line && lineAfter(finding.line, edits.get(uri.toString()) ?? []);
    if (finding.line && !line) return [];
    return [[uri, withRuleLink(toEditorDiagnostic(diagnosticOf({ ...finding, line })))]];
  });
}
