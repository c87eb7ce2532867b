/** Keeps the workspace in step with the editor's buffers, settings and folders, and with the disk. */
import {
  DidChangeWatchedFilesNotification,
  SemanticTokensRefreshRequest,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import { Publisher } from './publisher';
import { readSettings } from './workspace/settings';
import type { Workspace } from './workspace/workspace';

export function synchronise(connection: Connection, workspace: Workspace, client: ClientCapabilities): void {
  const { documents, configuration, graph } = workspace;
  const publisher = new Publisher(connection, workspace, redraw);
  const watches = client.workspace?.didChangeWatchedFiles?.dynamicRegistration;
  const declined = (error: unknown): void => connection.console.warn(`The editor declined a request: ${String(error)}`);

  /** Without a watcher, these are the moments at which to look for new files. */
  function lookAgain(): void {
    if (watches) graph.forgetEdges();
    else graph.forgetFolders();
    publisher.schedule();
  }

  function startOver(): void {
    workspace.forgetAll();
    publisher.schedule();
    redraw();
  }

  function redraw(): void {
    if (client.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(declined);
    if (client.workspace?.semanticTokens?.refreshSupport)
      connection.sendRequest(SemanticTokensRefreshRequest.type).catch(declined);
  }

  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.open(textDocument);
    publisher.forget(textDocument.uri);
    lookAgain();
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    documents.change(uri, version, contentChanges);
    graph.noteEdit(documents.pathOf(uri));
    publisher.schedule();
  });
  connection.onDidSaveTextDocument(lookAgain);
  connection.onDidCloseTextDocument(({ textDocument }) => {
    documents.close(textDocument.uri);
    lookAgain();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const relevant = changes.filter(({ uri, type }) => workspace.noteDiskChange(documents.pathOf(uri), type));
    if (relevant.length > 0) publisher.schedule();
    else workspace.refresh();
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (settings?.tlcs900 === undefined) return;
    configuration.settings = readSettings(settings.tlcs900);
    startOver();
  });
  connection.onInitialized(() => {
    // Any name can be included, and a folder that is moved is reported only as itself.
    const watchers = [{ globPattern: '**/*' }];
    if (watches) connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(declined);
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      configuration.changeFolders(added, removed);
      startOver();
    });
  });
  connection.onShutdown(() => publisher.dispose());
}
