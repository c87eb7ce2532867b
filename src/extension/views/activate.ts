import * as vscode from 'vscode';
import { DEBUG_TYPE, SETTINGS_SECTION } from '../common/names';
import { onAdapterEvent } from '../common/sessions';
import { SHOW_ALL_COMMAND, showCommand, viewId, VIEWS } from './catalogue';
import { Layout } from './layout';
import { Sessions } from './sessions';
import { ViewHost } from './view-host';

export interface Views {
  /** Whether a view that belongs in the bottom panel, where terminals open, is in sight. */
  isPanelInUse(): boolean;
}

export function activateViews(context: vscode.ExtensionContext): Views {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'dist', 'views');
  const sessions = new Sessions();
  const layout = new Layout(context.globalState);
  // What firmware prints is the first thing that its author looks for, so its terminal keeps the panel.
  const printing = new WeakSet<vscode.DebugSession>();
  const hosts = VIEWS.map((view) => new ViewHost(view, folder, sessions, context.workspaceState));
  context.subscriptions.push(
    sessions,
    vscode.commands.registerCommand(SHOW_ALL_COMMAND, () => layout.showAll()),
    vscode.debug.onDidStartDebugSession(async (session) => {
      if (session.type !== DEBUG_TYPE) return;
      const revealsTerminal = vscode.workspace.getConfiguration(SETTINGS_SECTION).get('serial.reveal', true);
      await layout.debuggingStarted({ sparePanel: revealsTerminal && printing.has(session) });
    }),
    onAdapterEvent('tlcs900/serialOpened', (_, session) => printing.add(session)),
    ...hosts.map((host) => vscode.window.registerWebviewViewProvider(viewId(host.entry), host)),
    ...VIEWS.map((view) => vscode.commands.registerCommand(showCommand(view), () => layout.show(view))),
  );
  // A window restores its layout before the views' context keys are set, so it cannot bring them back by itself.
  const reopened = hosts.filter((host) => host.wasVisible).map((host) => host.entry);
  if (reopened.length > 0) void layout.showAll(reopened);
  return { isPanelInUse: () => hosts.some((host) => host.entry.place === 'panel' && host.wasVisible) };
}
