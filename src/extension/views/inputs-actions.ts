import path from 'node:path';
import * as vscode from 'vscode';
import * as z from 'zod';
import { boardChangesReply, type BoardChangesReply } from '../../adapter/views/inputs-protocol';
import { withBoardChanges } from '../../board-file/board-update';
import { InputError } from '../../common/diagnostics';
import { rewriteText } from '../../common/rewrite-text';
import { hostFiles } from '../../node/files';
import { writeFilesAtomically } from '../../node/output-files';
import { withoutLinks } from '../common/messages';
import { sessionAction } from './action';

async function boardChanges(session: vscode.DebugSession): Promise<BoardChangesReply> {
  return boardChangesReply.parse(await session.customRequest('tlcs900/boardChanges', {}));
}

/** Replies with the chosen file as a board file would name it, or with nothing if the user cancels. */
export const pickCsvFile = sessionAction(z.object({ input: z.string() }), async ({ input }, session) => {
  const folder = path.dirname((await boardChanges(session)).file);
  const chosen = await vscode.window.showOpenDialog({
    title: `Times and volts for ${input}`,
    defaultUri: vscode.Uri.file(folder + path.sep),
    filters: { 'Comma-separated values': ['csv', 'tsv', 'txt'], 'All files': ['*'] },
  });
  return chosen && path.relative(folder, chosen[0].fsPath).split(path.sep).join('/');
});

export const saveBoard = sessionAction(z.object({}), async (_, session) => {
  const changes = await boardChanges(session);
  const { file } = changes;
  if (changes.inline) {
    throw new Error('The launch configuration holds the board itself. Move it into a board.json to save inputs there.');
  }
  const change = (text: string): string => withBoardChanges(hostFiles, file, text, changes);
  const { paths } = hostFiles;
  const unsaved = vscode.workspace.textDocuments.find(
    ({ isDirty, uri }) => isDirty && uri.scheme === 'file' && paths.key(uri.fsPath) === paths.key(file),
  );
  const changed = unsaved ? await changeInEditor(unsaved, change) : changeOnDisk(file, change);
  const name = withoutLinks(paths.nameOf(file));
  const outcome = unsaved
    ? `${name} has unsaved changes of yours, so the inputs were put into its editor. Save it there.`
    : `Saved the inputs to ${name}.`;
  void offerFile(changed ? outcome : `${name} already has these inputs.`, file);
});

async function offerFile(message: string, file: string): Promise<void> {
  const choice = await vscode.window.showInformationMessage(message, 'Open');
  if (choice) await vscode.window.showTextDocument(vscode.Uri.file(file));
}

/** Not through the editor, which would take a legacy code page for UTF-8 and spoil its comments. */
function changeOnDisk(file: string, change: (text: string) => string): boolean {
  const old = hostFiles.read(file);
  const content = rewriteText(old ?? new TextEncoder().encode('{}\n'), change);
  if (!content) throw InputError.at({ file }, 'some of its characters would be lost. Save it as UTF-8 first');
  if (old && Buffer.compare(old, content) === 0) return false;
  writeFilesAtomically([{ path: file, content }]);
  return true;
}

/** Whether to save the user's own edits is for them to decide. */
async function changeInEditor(document: vscode.TextDocument, change: (text: string) => string): Promise<boolean> {
  const old = document.getText();
  const text = change(old);
  if (text === old) return false;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(document.positionAt(0), document.positionAt(old.length)), text);
  if (!(await vscode.workspace.applyEdit(edit)))
    throw InputError.at({ file: document.fileName }, 'it cannot be edited');
  return true;
}
