import path from 'node:path';
import * as vscode from 'vscode';
import type { Status } from '../../adapter/custom-protocol';
import { activeSession, onAdapterEvent } from '../common/sessions';

export interface ShownSession {
  readonly debug: vscode.DebugSession;
  readonly running: boolean;
}

/** The absolute path of what a session runs: its program, or else its scenario. */
export function programOf({ configuration }: vscode.DebugSession): string {
  const { cwd = '', program, scenario } = configuration;
  return path.resolve(String(cwd), String(program ?? scenario));
}

/** Which debug session the views show: the active one if it is ours, or else the last of ours to start. */
export class Sessions implements vscode.Disposable {
  private readonly statuses = new Map<vscode.DebugSession, Status>();
  private readonly changeEmitter = new vscode.EventEmitter<void>();
  /** Another session is shown, or the machine stopped, resumed, stepped or was edited, or a breakpoint changed. */
  readonly onDidChange = this.changeEmitter.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changeEmitter,
    onAdapterEvent('tlcs900/status', (status, session) => this.update(session, status)),
    vscode.debug.onDidTerminateDebugSession((session) => this.remove(session)),
    vscode.debug.onDidChangeActiveDebugSession(() => this.changeEmitter.fire()),
    vscode.debug.onDidChangeBreakpoints(() => this.changeEmitter.fire()),
  );

  get shown(): ShownSession | undefined {
    const all = [...this.statuses.keys()];
    const debug = all.find((session) => session.id === activeSession()?.id) ?? all.at(-1);
    return debug && { debug, running: this.statuses.get(debug)?.state === 'running' };
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private update(session: vscode.DebugSession, status: Status): void {
    const previous = this.statuses.get(session);
    this.statuses.set(session, status);
    // While firmware runs the views ask at their own pace, and part-way through a reverse run there is nothing to show.
    const news = status.state === 'stopped' || (status.state === 'running') !== (previous?.state === 'running');
    if (news) this.changeEmitter.fire();
  }

  private remove(session: vscode.DebugSession): void {
    if (this.statuses.delete(session)) this.changeEmitter.fire();
  }
}
