import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  RevealOutputChannelOn,
  TransportKind,
} from 'vscode-languageclient/node';
import { INCLUDE_FILE_NAME, includeFile } from '../../chip/exports/include-file';
import type { InitializationOptions } from '../../language/protocol';
import { DIAGNOSTIC_SOURCE } from '../common/diagnostics';
import { LANGUAGE_ID, SETTINGS_SECTION } from '../common/names';
import { currentSettings } from '../common/saved-launches';
import { withRuleLink } from '../findings/rule-link';

const BUILT_IN = vscode.Uri.from({ scheme: 'tlcs900-built-in', path: `/${INCLUDE_FILE_NAME}` });

/** Runs `tlcs900 lsp` on the editor's own Node. */
export async function startClient(context: vscode.ExtensionContext): Promise<LanguageClient> {
  const client = new LanguageClient(
    SETTINGS_SECTION,
    'TLCS-900 Language Server',
    { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio },
    {
      // Not the old side of a diff, which would be checked as a program of its own.
      documentSelector: ['file', 'untitled', BUILT_IN.scheme].map((scheme) => ({ scheme, language: LANGUAGE_ID })),
      diagnosticCollectionName: DIAGNOSTIC_SOURCE,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: { handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(withRuleLink)) },
      initializationOptions: (): InitializationOptions => ({
        settings: currentSettings(),
        builtInUri: BUILT_IN.toString(),
        workspaceFile: vscode.workspace.workspaceFile?.toString(),
        hasSyntaxFiles: true,
      }),
    },
  );
  context.subscriptions.push(
    client,
    vscode.workspace.registerTextDocumentContentProvider(BUILT_IN.scheme, { provideTextDocumentContent: includeFile }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration(SETTINGS_SECTION) || !client.isRunning()) return;
      void client.sendNotification(DidChangeConfigurationNotification.type, {
        settings: { tlcs900: currentSettings() },
      });
    }),
  );
  await client.start();
  return client;
}
