// Offers to take over `.asm` and `.inc` in this workspace when another extension has claimed a TLCS-900 source.
import * as vscode from 'vscode';
import { messageOf } from '../../common/diagnostics';
import { hostFiles } from '../../node/files';
import { showError, withoutLinks } from '../common/messages';
import { INCLUDE_EXTENSION, LANGUAGE_ID, PROGRAM_EXTENSIONS } from '../common/names';
import { looksLikeTlcs900 } from '../common/recognise';

const DECLINED = 'associationDeclined';
const ACCEPT = 'Use TLCS-900';
const DECLINE = 'Don’t Ask Again';

function isClaimedByAnother(document: vscode.TextDocument): boolean {
  const ending = hostFiles.paths.extensionOf(document.uri.fsPath);
  return (
    document.uri.scheme === 'file' &&
    document.languageId !== LANGUAGE_ID &&
    [...PROGRAM_EXTENSIONS, INCLUDE_EXTENSION].includes(ending) &&
    looksLikeTlcs900(document.getText())
  );
}

async function associate(document: vscode.TextDocument): Promise<void> {
  // With no folder open there are no workspace settings, and the user's own are not ours to change.
  if (!vscode.workspace.workspaceFolders) {
    await vscode.languages.setTextDocumentLanguage(document, LANGUAGE_ID);
    return;
  }
  const files = vscode.workspace.getConfiguration('files');
  const existing = files.inspect<Record<string, string>>('associations')?.workspaceValue;
  const associations = { ...existing, '*.asm': LANGUAGE_ID, [`*${INCLUDE_EXTENSION}`]: LANGUAGE_ID };
  await files.update('associations', associations, vscode.ConfigurationTarget.Workspace);
}

export function activateAssociation(context: vscode.ExtensionContext): void {
  let asked = context.workspaceState.get(DECLINED, false);

  async function offer(editor: vscode.TextEditor | undefined): Promise<void> {
    if (asked || !editor || !isClaimedByAnother(editor.document)) return;
    asked = true;
    const { document } = editor;
    const name = withoutLinks(hostFiles.paths.nameOf(document.uri.fsPath));
    const answer = await vscode.window.showInformationMessage(
      `${name} looks like TLCS-900 assembly, but is open as “${document.languageId}”, so F5 will not debug it. ` +
        'Treat .asm and .inc files in this workspace as TLCS-900?',
      ACCEPT,
      DECLINE,
    );
    if (answer === DECLINE) await context.workspaceState.update(DECLINED, true);
    if (answer !== ACCEPT) return;
    await associate(document).catch((error) => showError(messageOf(error)));
  }

  context.subscriptions.push(vscode.window.onDidChangeActiveTextEditor(offer));
  void offer(vscode.window.activeTextEditor);
}
