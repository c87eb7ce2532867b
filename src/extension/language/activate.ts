// Starts the language server once a source is open, and lets F5 ask it which program an include file belongs to.
import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { INCLUDERS_REQUEST } from '../../language/protocol';
import { LANGUAGE_ID } from '../common/names';
import type { Programs } from '../common/programs';

export function activateLanguage(context: vscode.ExtensionContext, programs: Programs): void {
  let started: Promise<LanguageClient | undefined> | undefined;

  function startFor({ languageId }: vscode.TextDocument): void {
    if (languageId !== LANGUAGE_ID) return;
    // The client tells the user itself if the server does not start. Debugging works without it.
    started ??= import('./client').then(({ startClient }) => startClient(context)).catch(() => undefined);
  }

  programs.findIncluders = async (file) => {
    const client = await started;
    const uri = vscode.Uri.file(file).toString();
    return (await client?.sendRequest<string[]>(INCLUDERS_REQUEST, { uri }).catch(() => undefined)) ?? [];
  };

  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(startFor));
  vscode.workspace.textDocuments.forEach(startFor);
}
