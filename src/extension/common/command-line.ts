import { fork, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import type * as vscode from 'vscode';

const MOST_ERROR_CHARACTERS = 2 ** 20;

interface Exit {
  /** Undefined if it could not start, or was cancelled. */
  readonly status: number | undefined;
  readonly errors: string;
}

/** Runs `tlcs900` in a process of its own, so that firmware can never hold the editor up. */
export class CommandLine implements vscode.Disposable {
  private readonly children = new Set<ChildProcess>();

  constructor(private readonly script: string) {}

  run(
    words: readonly string[],
    folder: string,
    token: vscode.CancellationToken,
    onLine: (line: string) => void,
  ): Promise<Exit> {
    // On the editor's own Node, since the user may have none.
    const child = fork(this.script, words, { cwd: folder, execArgv: [], stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
    this.children.add(child);
    const cancellation = token.onCancellationRequested(() => child.kill('SIGKILL'));
    let errors = '';
    if (child.stdout) createInterface({ input: child.stdout }).on('line', onLine);
    child.stderr?.setEncoding('utf8').on('data', (text) => (errors = (errors + text).slice(0, MOST_ERROR_CHARACTERS)));
    return new Promise<Exit>((resolve) => {
      child.on('error', (error) => resolve({ status: undefined, errors: error.message }));
      child.on('close', (status) => resolve({ status: status ?? undefined, errors }));
    }).finally(() => {
      cancellation.dispose();
      this.children.delete(child);
    });
  }

  dispose(): void {
    for (const child of this.children) child.kill('SIGKILL');
  }
}
