import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../common/diagnostics';
import { showError } from '../common/messages';
import { MAIN_FILE } from './template/files';
import { writeProject } from './write-project';

async function chooseFolder(): Promise<vscode.Uri | undefined> {
  const open = (vscode.workspace.workspaceFolders ?? []).map(({ name, uri }) => ({
    label: `$(folder) ${name}`,
    description: uri.fsPath,
    uri,
  }));
  if (open.length > 0) {
    const another = { label: '$(folder-opened) Another folder…', uri: undefined };
    const chosen = await vscode.window.showQuickPick([...open, another], {
      placeHolder: 'Where should the project go? No file will be overwritten.',
    });
    if (chosen !== another) return chosen?.uri;
  }
  const picked = await vscode.window.showOpenDialog({
    title: 'Choose an empty folder for the project',
    openLabel: 'Create Project Here',
    canSelectFiles: false,
    canSelectFolders: true,
  });
  return picked?.[0];
}

function isOpen(folder: string): boolean {
  return vscode.workspace.workspaceFolders?.some(({ uri }) => uri.fsPath === folder) ?? false;
}

async function showMainFile(folder: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, MAIN_FILE), { preview: false });
}

export function activateProject({ globalStorageUri, subscriptions }: vscode.ExtensionContext): void {
  // Opening a folder starts the extension anew, so the project to show is handed over in a file.
  // The global state is saved lazily, and may not outlive the window.
  const handover = path.join(globalStorageUri.fsPath, 'project-to-show');

  async function create(): Promise<void> {
    const folder = await chooseFolder();
    if (!folder) return;
    const kept = writeProject(folder.fsPath);
    if (kept.length > 0) void vscode.window.showInformationMessage(`Kept the folder’s own ${kept.join(' and ')}.`);
    if (isOpen(folder.fsPath)) return showMainFile(folder);
    mkdirSync(globalStorageUri.fsPath, { recursive: true });
    writeFileSync(handover, folder.fsPath);
    const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
    await vscode.commands.executeCommand('vscode.openFolder', folder, { forceNewWindow });
  }

  subscriptions.push(
    vscode.commands.registerCommand('tlcs900.newProject', () => create().catch((error) => showError(messageOf(error)))),
  );
  const waiting = existsSync(handover) && readFileSync(handover, 'utf8');
  if (waiting && isOpen(waiting)) {
    rmSync(handover, { force: true });
    void showMainFile(vscode.Uri.file(waiting));
  }
}
