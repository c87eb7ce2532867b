import * as vscode from 'vscode';
import type { CommandLine } from '../common/command-line';
import type { Programs } from '../common/programs';
import { PROFILE_COMMAND } from './manifest';
import { ProfileCommand } from './profile-command';

export function activateProfile(context: vscode.ExtensionContext, programs: Programs, commandLine: CommandLine): void {
  const command = new ProfileCommand(commandLine, programs, context.globalStorageUri.fsPath);
  context.subscriptions.push(vscode.commands.registerCommand(PROFILE_COMMAND, (file?: unknown) => command.run(file)));
}
