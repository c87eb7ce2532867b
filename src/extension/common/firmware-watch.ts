import * as vscode from 'vscode';
import { InputError } from '../../common/diagnostics';
import { readText } from '../../common/text';
import { hostFiles } from '../../node/files';
import { isScenarioName } from '../../scenarios/file/naming';
import { DEBUG_TYPE, FIRMWARE_AT_HAND, LANGUAGE_ID, PROGRAM_GLOB, SCENARIO_GLOB } from './names';
import { looksLikeScenario, looksLikeTlcs900 } from './recognise';
import { findInWorkspace } from './workspace';

const MOST_FILES_READ = 30;

/**
 * Tells when this window has to do with TMP92CM22 firmware. That the extension has started does not: any `.asm` or
 * `scenario.yaml` starts it, and so does running any task. Until then it adds no view, key or button.
 */
export class FirmwareWatch implements vscode.Disposable {
  private resolve = (): void => undefined;
  readonly found = new Promise<void>((resolve) => (this.resolve = resolve));
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => this.examine(document)),
    vscode.workspace.onDidSaveTextDocument((document) => this.examine(document)),
    vscode.workspace.onDidChangeWorkspaceFolders(() => this.search()),
    vscode.debug.onDidStartDebugSession(({ type }) => type === DEBUG_TYPE && this.notice()),
  );

  constructor() {
    void this.found.then(() => vscode.commands.executeCommand('setContext', FIRMWARE_AT_HAND, true));
    for (const document of vscode.workspace.textDocuments) this.examine(document);
    void this.search();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  notice(): void {
    this.resolve();
    this.subscriptions.dispose();
  }

  private examine(document: vscode.TextDocument): void {
    const isScenario = isScenarioName(hostFiles.paths.nameOf(document.fileName));
    if (!isScenario && document.languageId !== LANGUAGE_ID) return;
    if ((isScenario ? looksLikeScenario : looksLikeTlcs900)(document.getText())) this.notice();
  }

  private async search(): Promise<void> {
    const holds = async (glob: string, isOurs: (text: string) => boolean): Promise<boolean> =>
      (await findInWorkspace(glob, MOST_FILES_READ)).some(({ fsPath }) => isOurs(textOrNothing(fsPath)));
    if ((await holds(PROGRAM_GLOB, looksLikeTlcs900)) || (await holds(SCENARIO_GLOB, looksLikeScenario))) this.notice();
  }
}

function textOrNothing(file: string): string {
  try {
    return readText(hostFiles, file);
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}
