import * as vscode from 'vscode';
import { SETTINGS_SECTION } from '../common/names';
import { CONTAINERS, viewId, VIEWS, VIEWS_WANTED, type ViewEntry } from './catalogue';

/** Before this minor version of VS Code 1, an extension cannot put views in the secondary side bar. */
const SECONDARY_SIDE_BAR_SINCE = 106;
const MOVED_KEY = 'views.movedToActivityBar';

/** Opens views where they belong, or where the user has dragged them. */
export class Layout {
  private opened = false;

  constructor(private readonly memory: vscode.Memento) {}

  async show(view: ViewEntry): Promise<void> {
    await this.prepare();
    await vscode.commands.executeCommand(`${viewId(view)}.focus`);
  }

  /** The keyboard stays where it is. */
  async showAll(views = VIEWS): Promise<void> {
    await this.prepare();
    for (const view of views) await vscode.commands.executeCommand(`${viewId(view)}.focus`, { preserveFocus: true });
  }

  async debuggingStarted({ sparePanel }: { sparePanel: boolean }): Promise<void> {
    const when = vscode.workspace.getConfiguration(SETTINGS_SECTION).get<string>('views.open');
    if (when === 'never' || (this.opened && when !== 'onEveryRun')) return;
    this.opened = true;
    await this.showAll(VIEWS.filter((view) => !sparePanel || view.place !== 'panel'));
  }

  private async prepare(): Promise<void> {
    await vscode.commands.executeCommand('setContext', VIEWS_WANTED, true);
    await this.placeInOlderEditor();
  }

  /** An older editor files the side views under Explorer, which debugging hides. They get their own place, once. */
  private async placeInOlderEditor(): Promise<void> {
    const [major, minor] = vscode.version.split('.').map(Number);
    if (major > 1 || minor >= SECONDARY_SIDE_BAR_SINCE || this.memory.get(MOVED_KEY)) return;
    await this.memory.update(MOVED_KEY, true);
    await vscode.commands.executeCommand('vscode.moveViews', {
      viewIds: VIEWS.filter((view) => view.place === 'side').map(viewId),
      destinationId: `workbench.view.extension.${CONTAINERS.activityBar}`,
    });
    await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  }
}
