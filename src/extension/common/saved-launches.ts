// The entries of launch.json, read as the language server reads them, so that every feature builds a program alike.
import * as vscode from 'vscode';
import {
  buildOptions,
  programOfEntry,
  readLaunchEntry,
  readSettings,
  type BuildOptions,
  type LaunchEntry,
  type Settings,
} from '../../language/workspace/settings';
import { hostFiles } from '../../node/files';
import { SETTINGS_SECTION } from './names';
import { workspaceFolderOf } from './workspace';

const { paths } = hostFiles;

export interface SavedLaunch {
  /** As it is written. */
  readonly configuration: vscode.DebugConfiguration;
  readonly entry: LaunchEntry;
}

export function currentSettings(): Settings {
  return readSettings(vscode.workspace.getConfiguration().get(SETTINGS_SECTION));
}

/** For any debugger. */
export function savedConfigurations(folder: vscode.WorkspaceFolder): vscode.DebugConfiguration[] {
  const all = vscode.workspace.getConfiguration('launch', folder).get<unknown>('configurations');
  return Array.isArray(all) ? all : [];
}

/** The first entry that names the program, or else the first that runs whichever file is open. */
export function savedLaunchFor(program: string): SavedLaunch | undefined {
  const folder = workspaceFolderOf(program);
  if (!folder) return undefined;
  const byName = new Map(vscode.workspace.workspaceFolders?.map(({ name, uri }) => [name, uri.fsPath]));
  const launches = savedConfigurations(folder).flatMap((configuration) => {
    const entry = readLaunchEntry(configuration, folder.uri.fsPath, byName);
    return entry ? [{ configuration, entry, named: programOfEntry(paths, entry) }] : [];
  });
  return (
    launches.find(({ named }) => named !== undefined && paths.key(named) === paths.key(program)) ??
    launches.find(({ named }) => named === undefined)
  );
}

/** The include folders and defines of the `tlcs900` settings, after those of `entry`. */
export function buildOptionsFor(program: string, entry?: LaunchEntry): BuildOptions {
  const home = workspaceFolderOf(program) ?? vscode.workspace.workspaceFolders?.[0];
  const folder = home?.uri.fsPath ?? paths.folderOf(program);
  return buildOptions(paths, { program, folder }, currentSettings(), entry);
}
