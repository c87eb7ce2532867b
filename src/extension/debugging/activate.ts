import * as vscode from 'vscode';
import { DEBUG_TYPE } from '../common/names';
import type { Programs } from '../common/programs';
import { savedConfigurations, savedLaunchFor } from '../common/saved-launches';
import { workspaceFolderOf } from '../common/workspace';
import { automaticConfigurations, configurationFor, ConfigurationResolver } from './configurations';

function hasSavedConfigurations(): boolean {
  return (vscode.workspace.workspaceFolders ?? []).some((folder) => savedConfigurations(folder).length > 0);
}

export function activateDebugging(context: vscode.ExtensionContext, programs: Programs): void {
  /** A button or a menu passes its file; the palette passes nothing. */
  async function start(noDebug: boolean, file?: unknown): Promise<void> {
    const program = await (file instanceof vscode.Uri ? programs.containing(file.fsPath) : programs.current());
    if (program === undefined) return;
    const configuration = { ...(savedLaunchFor(program)?.configuration ?? configurationFor(program)), program };
    await vscode.debug.startDebugging(workspaceFolderOf(program), configuration, { noDebug });
  }

  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, new ConfigurationResolver(programs)),
    vscode.debug.registerDebugConfigurationProvider(
      DEBUG_TYPE,
      automaticConfigurations(programs),
      vscode.DebugConfigurationProviderTriggerKind.Dynamic,
    ),
    vscode.commands.registerCommand('tlcs900.debug', (file) => start(false, file)),
    vscode.commands.registerCommand('tlcs900.run', (file) => start(true, file)),
    vscode.commands.registerCommand('tlcs900.start', () =>
      hasSavedConfigurations() ? vscode.commands.executeCommand('workbench.action.debug.start') : start(false),
    ),
  );
}
