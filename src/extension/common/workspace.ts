import * as vscode from 'vscode';
import { hostFiles } from '../../node/files';

export function workspaceFolderOf(file: string): vscode.WorkspaceFolder | undefined {
  return vscode.workspace.getWorkspaceFolder(vscode.Uri.file(file));
}

/** Where the command line runs for a file: the open folder that holds it, or else its own. */
export function homeOf(file: string): string {
  return workspaceFolderOf(file)?.uri.fsPath ?? hostFiles.paths.folderOf(file);
}

export async function findInWorkspace(glob: vscode.GlobPattern, most?: number): Promise<vscode.Uri[]> {
  return vscode.workspace.findFiles(glob, '**/node_modules/**', most);
}

/** The file of the active tab. An image may be shown by a hex editor, or by none, and is then no text editor's. */
export function activeFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const hasFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  return hasFile ? input.uri : vscode.window.activeTextEditor?.document.uri;
}
