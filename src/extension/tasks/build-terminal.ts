import * as vscode from 'vscode';
import { messageOf } from '../../common/diagnostics';
import { inertText } from '../serial/terminal-text';

/** Prints its lines with `show`, and gives the exit status. What it throws is shown as its last message. */
export type Build = (show: (lines: string) => void, token: vscode.CancellationToken) => Promise<number>;

/** The terminal of a build task. */
export class BuildTerminal implements vscode.Pseudoterminal {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly closed = new vscode.EventEmitter<number>();
  private readonly cancellation = new vscode.CancellationTokenSource();
  readonly onDidWrite = this.written.event;
  readonly onDidClose = this.closed.event;

  constructor(private readonly build: Build) {}

  open(): void {
    const show = (lines: string): void => this.written.fire(inertText(`${lines}\n`));
    void this.build(show, this.cancellation.token)
      .catch((error) => {
        show(messageOf(error));
        return 1;
      })
      .then((status) => {
        show(status === 0 ? 'Built.' : 'The build failed.');
        this.closed.fire(status);
      });
  }

  close(): void {
    this.cancellation.cancel();
  }
}
