import * as vscode from 'vscode';
import type { FirmwareWatch } from '../common/firmware-watch';
import { DEBUG_TYPE } from '../common/names';
import { HAS_DEBUGGED, pageOf, SHOW_PAGE_COMMAND } from './manifest';

export function activateWalkthrough(context: vscode.ExtensionContext, firmware: FirmwareWatch): void {
  const { extension, extensionUri, subscriptions } = context;
  subscriptions.push(
    vscode.commands.registerCommand('tlcs900.openWalkthrough', async () => {
      firmware.notice();
      // With both side bars open, the editor is too narrow on most screens for VS Code to show a step's page.
      await vscode.commands.executeCommand('workbench.action.closeAuxiliaryBar');
      await vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#start`);
    }),
    vscode.commands.registerCommand(SHOW_PAGE_COMMAND, (step: string) =>
      vscode.commands.executeCommand('markdown.showPreview', vscode.Uri.joinPath(extensionUri, pageOf(step))),
    ),
    // Ticks off the first steps, however the session was started.
    vscode.debug.onDidStartDebugSession(({ type }) => {
      if (type === DEBUG_TYPE) void vscode.commands.executeCommand('setContext', HAS_DEBUGGED, true);
    }),
  );
}
