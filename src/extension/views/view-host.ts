import * as vscode from 'vscode';
import { messageOf } from '../../common/diagnostics';
import { viewMessageSchema, type HostMessage } from '../../views/common/messages';
import { NOTHING_RUNNING } from './action';
import { ACTIONS, COMMON_REQUESTS } from './actions';
import type { ViewEntry } from './catalogue';
import { pageHtml } from './page';
import { programOf, type Sessions } from './sessions';

/**
 * Loads one view's page and passes its requests on. It keeps no data: VS Code destroys a hidden page, which then costs
 * nothing, and the page asks for everything again when it comes back.
 */
export class ViewHost implements vscode.WebviewViewProvider {
  constructor(
    readonly entry: ViewEntry,
    private readonly folder: vscode.Uri,
    private readonly sessions: Sessions,
    private readonly memory: vscode.Memento,
  ) {}

  /** Whether the view was in sight when last noted: a moment ago, or when this workspace was last open. */
  get wasVisible(): boolean {
    return this.memory.get(this.visibleKey, false);
  }

  private get visibleKey(): string {
    return `views.${this.entry.name}.visible`;
  }

  resolveWebviewView(view: vscode.WebviewView): void {
    const { webview } = view;
    let disposed = false;
    // Not only while `view.visible`: that news travels apart from the page's own messages, and may lag behind them.
    const post = (message: HostMessage): void => {
      if (!disposed) void webview.postMessage(message);
    };
    const postSession = (): void => {
      const { shown } = this.sessions;
      const session = shown && {
        id: shown.debug.id,
        program: programOf(shown.debug),
        running: shown.running,
      };
      post({ type: 'session', session: session ?? null });
    };
    const receive = async (data: unknown): Promise<void> => {
      const message = viewMessageSchema.safeParse(data).data;
      if (message?.type === 'ready') postSession();
      if (message?.type === 'request') post(await this.answer(message.id, message.command, message.arguments));
    };
    const noteVisibility = (): void => void this.memory.update(this.visibleKey, !disposed && view.visible);
    const subscriptions = vscode.Disposable.from(
      webview.onDidReceiveMessage(receive),
      view.onDidChangeVisibility(noteVisibility),
      this.sessions.onDidChange(postSession),
    );
    view.onDidDispose(() => {
      disposed = true;
      noteVisibility();
      subscriptions.dispose();
    });
    noteVisibility();
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    webview.html = pageHtml(this.folder, this.entry);
  }

  private async answer(id: number, command: string, args: object): Promise<HostMessage> {
    try {
      return { type: 'reply', id, body: await this.perform(command, args) };
    } catch (error) {
      return { type: 'failure', id, message: messageOf(error) };
    }
  }

  private async perform(command: string, args: object): Promise<unknown> {
    if (!this.entry.requests.includes(command) && !COMMON_REQUESTS.includes(command)) {
      throw new Error(`The ${this.entry.title} view may not ask for ${command}.`);
    }
    const session = this.sessions.shown?.debug;
    const action = ACTIONS.get(command);
    if (action) return action(args, session);
    if (!session) throw new Error(NOTHING_RUNNING);
    return session.customRequest(command, args);
  }
}
