import * as vscode from 'vscode';
import { hostFiles } from '../../node/files';
import { showError } from './messages';
import { IMAGE_EXTENSIONS, INCLUDE_EXTENSION, LANGUAGE_ID, PROGRAM_EXTENSIONS, PROGRAM_GLOB } from './names';
import { activeFile, findInWorkspace } from './workspace';

const { paths } = hostFiles;
const MOST_CHOICES = 500;

function isSource(uri: vscode.Uri): boolean {
  return vscode.workspace.textDocuments.some(
    (each) => each.languageId === LANGUAGE_ID && each.uri.toString() === uri.toString(),
  );
}

/** A source or an image. The language alone does not tell, since another extension may own `.asm`. */
function isFirmware(uri: vscode.Uri): boolean {
  const endings = [...PROGRAM_EXTENSIONS, INCLUDE_EXTENSION, ...IMAGE_EXTENSIONS];
  return uri.scheme === 'file' && (isSource(uri) || endings.includes(paths.extensionOf(uri.fsPath)));
}

/** Works out which program the user means, wherever the focus is. */
export class Programs {
  /** Gives the paths of the programs that include a file, directly or not. The language server replaces it. */
  findIncluders: (file: string) => Promise<readonly string[]> = async () => [];
  private latest: string | undefined;

  /** Notes the program that was started, to be preferred from now on. */
  remember(program: string): void {
    this.latest = program;
  }

  /** The program behind the active editor, or else the latest one, or else the user's choice. */
  async current(): Promise<string | undefined> {
    const active = activeFile();
    if (active?.scheme === 'untitled' && isSource(active)) return (await vscode.workspace.save(active))?.fsPath;
    if (active && isFirmware(active)) return this.containing(active.fsPath);

    const beside = active?.scheme === 'file' ? this.beside(active.fsPath) : [];
    if (beside.length > 0) return this.choose(beside);
    const visible = vscode.window.visibleTextEditors.find((editor) => isFirmware(editor.document.uri));
    if (visible) return this.containing(visible.document.uri.fsPath);
    if (this.latest !== undefined && hostFiles.status(this.latest)) return this.latest;

    const all = await this.inWorkspace();
    if (all.length === 0) showError('Open a TLCS-900 source file or image first.');
    return this.choose(all);
  }

  /** The program that `file` is, or is part of. */
  async containing(file: string): Promise<string | undefined> {
    const includers = await this.findIncluders(file);
    if (includers.length > 0) return this.choose(includers);
    if (paths.extensionOf(file) !== INCLUDE_EXTENSION) return file;

    const beside = this.beside(file);
    const candidates = beside.length > 0 ? beside : await this.inWorkspace();
    if (candidates.length === 0)
      showError(`${paths.nameOf(file)} is an include file. Open the program that includes it.`);
    return this.choose(candidates);
  }

  /** Every source that could be a program, in one open folder or in all. */
  async inWorkspace(folder?: vscode.WorkspaceFolder): Promise<string[]> {
    const found = await findInWorkspace(
      folder ? new vscode.RelativePattern(folder, PROGRAM_GLOB) : PROGRAM_GLOB,
      MOST_CHOICES,
    );
    return found.map((uri) => uri.fsPath).sort();
  }

  private beside(file: string): string[] {
    const folder = paths.folderOf(file);
    return hostFiles
      .list(folder)
      .filter((name) => PROGRAM_EXTENSIONS.includes(paths.extensionOf(name)))
      .map((name) => paths.resolve(folder, name));
  }

  private async choose(candidates: readonly string[]): Promise<string | undefined> {
    if (candidates.length <= 1) return candidates[0];
    const latest = candidates.find((each) => paths.key(each) === paths.key(this.latest ?? ''));
    if (latest) return latest;
    const items = candidates.map((program) => ({ label: vscode.workspace.asRelativePath(program), program }));
    return (await vscode.window.showQuickPick(items, { placeHolder: 'Which program?' }))?.program;
  }
}
