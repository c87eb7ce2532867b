/** Joins each request of the Language Server Protocol to the feature that answers it. */
import { tmpdir } from 'node:os';
import type { Readable } from 'node:stream';
import {
  CodeActionKind,
  createConnection,
  StreamMessageWriter,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import type {
  ClientCapabilities,
  Connection,
  ServerCapabilities,
  TextDocumentIdentifier,
  WorkspaceFolder,
} from 'vscode-languageserver';
import { version } from '../../package.json';
import type { FileSystem } from '../common/files';
import { complete, resolveCompletion, TRIGGER_CHARACTERS } from './features/completion/completion';
import { foldingRanges } from './features/folding';
import { format } from './features/formatting';
import { hover } from './features/hover/hover';
import { inlayHints } from './features/inlay-hints';
import { links } from './features/links';
import { definitions, highlights, references } from './features/navigation';
import { outline } from './features/outline';
import { quickFixes } from './features/quick-fixes';
import { prepareRename, rename } from './features/rename/rename';
import { semanticTokens, TOKEN_LEGEND } from './features/semantic-tokens';
import { WorkspaceSymbols } from './features/workspace-symbols';
import { Gate } from './gate';
import { INCLUDERS_REQUEST, initializationOptionsSchema, type InitializationOptions } from './protocol';
import { synchronise } from './synchronisation';
import { Documents } from './workspace/documents';
import { readSettings } from './workspace/settings';
import { pathOfUri } from './workspace/uris';
import { Workspace, type Subject } from './workspace/workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS, resolveProvider: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
  documentLinkProvider: {},
  inlayHintProvider: true,
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** The gate that it returns tells how far the conversation has come. */
export function serve(input: Readable, output: NodeJS.WritableStream, disk: FileSystem): Gate {
  const writer = new StreamMessageWriter(output);
  const gate = new Gate(input, writer);
  const connection = createConnection(gate, writer);
  connection.onInitialize(({ capabilities = {}, initializationOptions, workspaceFolders, rootUri }) => {
    const options = initializationOptionsSchema.safeParse(initializationOptions).data ?? {};
    const workspace = openWorkspace(disk, workspaceFolders ?? (rootUri ? [{ uri: rootUri, name: '' }] : []), options);
    synchronise(connection, workspace, capabilities);
    answerRequests(connection, workspace, capabilities, options);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'tlcs900', version } };
  });
  connection.listen();
  return gate;
}

function openWorkspace(
  disk: FileSystem,
  folders: readonly WorkspaceFolder[],
  options: InitializationOptions,
): Workspace {
  const home = pathOfUri(disk.paths, folders[0]?.uri ?? '') ?? tmpdir();
  const workspace = new Workspace(new Documents(disk, home, options.builtInUri));
  const { configuration } = workspace;
  configuration.changeFolders(folders);
  configuration.settings = readSettings(options.settings);
  configuration.workspaceFile = pathOfUri(disk.paths, options.workspaceFile ?? '');
  return workspace;
}

function answerRequests(
  connection: Connection,
  workspace: Workspace,
  client: ClientCapabilities,
  { hasSyntaxFiles }: InitializationOptions,
): void {
  const about =
    <P extends { textDocument: TextDocumentIdentifier }, R>(answer: (subject: Subject, parameters: P) => R) =>
    (parameters: P): R =>
      answer(workspace.subject(parameters.textDocument.uri), parameters);
  const withSnippets = !hasSyntaxFiles && client.textDocument?.completion?.completionItem?.snippetSupport !== false;
  const symbols = new WorkspaceSymbols(workspace);

  connection.onHover(about((subject, { position }) => hover(subject, position)));
  connection.onCompletion(about((subject, parameters) => complete(subject, parameters, withSnippets)));
  connection.onCompletionResolve(resolveCompletion);
  connection.onDefinition(about((subject, { position }) => definitions(subject, position)));
  connection.onReferences(
    about((subject, { position, context }) => references(subject, position, context?.includeDeclaration ?? true)),
  );
  connection.onDocumentHighlight(about((subject, { position }) => highlights(subject, position)));
  connection.onPrepareRename(about((subject, { position }) => prepareRename(subject, position)));
  connection.onRenameRequest(about((subject, { position, newName }) => rename(subject, position, newName)));
  connection.onDocumentSymbol(about(({ text }) => outline(text)));
  connection.onWorkspaceSymbol(({ query }) => {
    workspace.refresh();
    return symbols.find(query);
  });
  connection.onFoldingRanges(about(({ text }) => foldingRanges(text)));
  connection.languages.semanticTokens.on(about((subject) => semanticTokens(subject, !hasSyntaxFiles)));
  connection.onDocumentLinks(about(links));
  connection.languages.inlayHint.on(about((subject, { range }) => inlayHints(subject, range)));
  connection.onDocumentFormatting(about((subject, { options }) => format(subject, options)));
  connection.onDocumentRangeFormatting(about((subject, { options, range }) => format(subject, options, range)));
  connection.onCodeAction(about((subject, { range }) => quickFixes(subject, range)));
  connection.onRequest(INCLUDERS_REQUEST, ({ uri }: TextDocumentIdentifier) =>
    workspace.includersOf(workspace.subject(uri).path),
  );
}
