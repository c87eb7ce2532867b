import * as vscode from 'vscode';
import { InputError } from '../../common/diagnostics';
import { readRequired } from '../../common/files';
import { hostFiles } from '../../node/files';
import { isScenarioName } from '../../scenarios/file/naming';
import type { ScenarioFile } from '../../scenarios/file/scenario-file';
import { rangeOf, toEditorDiagnostic } from '../common/diagnostics';
import { SCENARIO_GLOB } from '../common/names';
import { ProblemList } from '../common/problem-list';
import { findInWorkspace } from '../common/workspace';

const TYPING_MILLISECONDS = 300;

/** The tests of one file that a request asks for. */
export interface Selection {
  readonly file: vscode.Uri;
  /** The file's own item, if it lists no `tests`. */
  readonly items: readonly vscode.TestItem[];
  readonly isWholeFile: boolean;
}

/** Keeps an item for each scenario file and each of its tests, and shows the faults of those that cannot be read. */
export class TestTree implements vscode.Disposable {
  private readonly problems = new ProblemList('tlcs900-scenarios');
  private readonly subscriptions: vscode.Disposable[];
  private readonly typing = new Map<string, NodeJS.Timeout>();
  private searched: Promise<void>;

  constructor(readonly controller: vscode.TestController) {
    const watcher = vscode.workspace.createFileSystemWatcher(SCENARIO_GLOB);
    // A folder that is deleted or renamed is one event, with none for the files in it.
    const removals = vscode.workspace.createFileSystemWatcher('**', true, true, false);
    const update = (uri: vscode.Uri): void => void (isSearched(uri) && this.update(uri));
    const search = (): Promise<void> => (this.searched = this.search());
    this.subscriptions = [
      ...[this.problems, watcher, removals],
      watcher.onDidCreate(update),
      watcher.onDidChange(update),
      removals.onDidDelete((uri) => this.removeWithin(uri)),
      vscode.workspace.onDidRenameFiles(search),
      vscode.workspace.onDidChangeWorkspaceFolders(search),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => this.updateSoon(uri)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.updateSoon(uri)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.updateSoon(document.uri)),
    ];
    controller.refreshHandler = search;
    this.searched = this.search();
  }

  /** The files are read afresh, since one may have been saved for this very run. */
  async select({ include, exclude = [] }: vscode.TestRunRequest): Promise<Selection[]> {
    await this.searched;
    const files = new Set((include ?? itemsOf(this.controller.items)).map((item) => item.parent ?? item));
    for (const { uri } of files) if (uri) await this.update(uri);
    const [included, excluded] = [include ?? [...files], exclude].map((items) => new Set(items.map(({ id }) => id)));
    return [...files].flatMap((file) => {
      const all = file.children.size > 0 ? itemsOf(file.children) : [file];
      const isIn = (ids: Set<string>, item: vscode.TestItem): boolean => ids.has(item.id) || ids.has(file.id);
      // A file that has become unreadable has lost its tests, and must still be run to say so.
      const items = all.filter((item) => (item === file || isIn(included, item)) && !isIn(excluded, item));
      return file.uri && items.length > 0 ? [{ file: file.uri, items, isWholeFile: items.length === all.length }] : [];
    });
  }

  dispose(): void {
    for (const timer of this.typing.values()) clearTimeout(timer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async search(): Promise<void> {
    const found = (await findInWorkspace(SCENARIO_GLOB)).filter(isSearched);
    const open = vscode.workspace.textDocuments.map(({ uri }) => uri).filter(isScenario);
    const wanted = new Map([...found, ...open].map((uri) => [uri.toString(), uri]));
    for (const { id, uri } of itemsOf(this.controller.items)) if (uri && !wanted.has(id)) this.removeWithin(uri);
    for (const uri of wanted.values()) await this.update(uri);
  }

  private updateSoon(uri: vscode.Uri): void {
    if (!isScenario(uri)) return;
    clearTimeout(this.typing.get(uri.fsPath));
    this.typing.set(
      uri.fsPath,
      setTimeout(() => void this.update(uri), TYPING_MILLISECONDS),
    );
  }

  private async update(uri: vscode.Uri): Promise<void> {
    // Loaded on first use, since most windows have no scenario.
    const { parseScenarioFile } = await import('../../scenarios/file/scenario-file');
    if (!hostFiles.status(uri.fsPath)) return this.removeWithin(uri);
    const { controller } = this;
    const id = uri.toString();
    const path = vscode.workspace.asRelativePath(uri);
    const item = controller.items.get(id) ?? controller.createTestItem(id, path, uri);
    controller.items.add(item);
    try {
      const unsaved = vscode.workspace.textDocuments.find((each) => each.isDirty && each.uri.toString() === id);
      const bytes = unsaved ? Buffer.from(unsaved.getText()) : readRequired(hostFiles, uri.fsPath);
      this.show(item, path, parseScenarioFile(hostFiles, uri.fsPath, bytes));
      this.problems.set(uri, []);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      item.error = error.diagnostics[0].message;
      item.children.replace([]);
      this.problems.set(uri, error.diagnostics.map(toEditorDiagnostic));
    }
  }

  private show(item: vscode.TestItem, path: string, { name, isSuite, scenarios }: ScenarioFile): void {
    item.error = undefined;
    item.label = path;
    item.description = path.endsWith(name) ? undefined : name;
    item.range = rangeOf(isSuite ? {} : scenarios[0].place);
    item.children.replace(
      (isSuite ? scenarios : []).map((scenario) => {
        const id = `${item.id}#${scenario.name}`;
        const child = item.children.get(id) ?? this.controller.createTestItem(id, scenario.name, item.uri);
        child.range = rangeOf(scenario.place);
        return child;
      }),
    );
  }

  private removeWithin(removed: vscode.Uri): void {
    for (const { id, uri } of itemsOf(this.controller.items)) {
      if (!uri || !`${id}/`.startsWith(`${removed.toString()}/`)) continue;
      this.controller.items.delete(id);
      this.problems.set(uri, []);
    }
  }
}

function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}

function isScenario(uri: vscode.Uri): boolean {
  return uri.scheme === 'file' && isScenarioName(hostFiles.paths.nameOf(uri.fsPath));
}

/** As `tlcs900 test` searches: not in hidden folders or node_modules. */
function isSearched(uri: vscode.Uri): boolean {
  return !/(^|[\\/])(\.|node_modules[\\/])/.test(vscode.workspace.asRelativePath(uri, false));
}
