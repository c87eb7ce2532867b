// Completes launch configurations, and makes one up when there is no launch.json.
import * as vscode from 'vscode';
import { isRecord } from '../../common/json';
import { hostFiles } from '../../node/files';
import { DEBUG_TYPE } from '../common/names';
import type { Programs } from '../common/programs';
import { buildOptionsFor } from '../common/saved-launches';

const { paths } = hostFiles;

export function configurationFor(program: string): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: 'launch', name: vscode.workspace.asRelativePath(program, false), program };
}

/** Settings that are missing or of the wrong type are passed on as they are, for the adapter to report. */
export class ConfigurationResolver implements vscode.DebugConfigurationProvider {
  constructor(private readonly programs: Programs) {}

  /** With no launch.json the configuration is empty, but for `noDebug`. Returning undefined cancels quietly. */
  async resolveDebugConfiguration(
    _folder: vscode.WorkspaceFolder | undefined,
    configuration: vscode.DebugConfiguration,
  ): Promise<vscode.DebugConfiguration | undefined> {
    // `${file}` is taken to mean the program at hand, since the open file may be an include or the board.
    if (configuration.type && configuration.program !== '${file}') return configuration;
    const program = await this.programs.current();
    return program === undefined ? undefined : { ...configurationFor(program), ...configuration, program };
  }

  resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    configuration: vscode.DebugConfiguration,
  ): vscode.DebugConfiguration {
    const { program, scenario, cwd = '.' } = configuration;
    const subject: unknown = program ?? scenario;
    if (typeof subject !== 'string' || typeof cwd !== 'string') return configuration;
    const home = (folder ?? vscode.workspace.workspaceFolders?.[0])?.uri.fsPath ?? paths.folderOf(subject);
    const resolved = { ...configuration, cwd: paths.resolve(home, cwd) };
    if (subject !== program) return resolved;
    const file = paths.resolve(resolved.cwd, subject);
    this.programs.remember(file);
    return withBuildSettings(resolved, file);
  }
}

/** Adds the folders and defines of the `tlcs900` settings, so that the build agrees with the editor. */
function withBuildSettings(configuration: vscode.DebugConfiguration, program: string): vscode.DebugConfiguration {
  const { includePaths = [], defines = {} } = configuration;
  if (!Array.isArray(includePaths) || !isRecord(defines)) return configuration;
  const shared = buildOptionsFor(program);
  return {
    ...configuration,
    includePaths: [...includePaths, ...shared.includePaths],
    defines: { ...shared.defines, ...defines },
  };
}

/** Lists a folder's programs under "Show all automatic debug configurations". */
export function automaticConfigurations(programs: Programs): vscode.DebugConfigurationProvider {
  return { provideDebugConfigurations: async (folder) => (await programs.inWorkspace(folder)).map(configurationFor) };
}
