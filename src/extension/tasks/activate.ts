// Build tasks that run `tlcs900 asm`.
import * as vscode from 'vscode';
import { hostFiles } from '../../node/files';
import type { CommandLine } from '../common/command-line';
import type { Programs } from '../common/programs';
import { homeOf, workspaceFolderOf } from '../common/workspace';
import type { BuildProblems } from '../debugging/build-problems';
import { BuildTerminal, type Build } from './build-terminal';
import { buildWords } from './build-words';
import { TASK_TYPE } from './definition';
import { faultsIn } from './message-pattern';

const { paths } = hostFiles;

export function activateTasks(
  context: vscode.ExtensionContext,
  programs: Programs,
  commandLine: CommandLine,
  problems: BuildProblems,
): void {
  /** Lists the faults itself: a problem matcher loses those that are printed just before a task ends. */
  function buildOf(definition: vscode.TaskDefinition, folder: string): Build {
    return async (show, token) => {
      const words = buildWords(definition, folder);
      show(`tlcs900 ${words.map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(' ')}`);
      const { status = 1, errors } = await commandLine.run(words, folder, token, show);
      if (errors) show(errors.trimEnd());
      problems.list(faultsIn(errors, folder, paths), paths.resolve(folder, definition.program));
      return status;
    };
  }

  function taskOf(definition: vscode.TaskDefinition, scope: vscode.WorkspaceFolder | vscode.TaskScope): vscode.Task {
    // The callback gets the definition with its variables filled in.
    const execution = new vscode.CustomExecution(async (filledIn) => {
      const home = typeof scope === 'object' ? scope : vscode.workspace.workspaceFolders?.[0];
      return new BuildTerminal(buildOf(filledIn, home?.uri.fsPath ?? homeOf(filledIn.program)));
    });
    const task = new vscode.Task(definition, scope, `build ${definition.program}`, TASK_TYPE, execution, []);
    task.group = vscode.TaskGroup.Build;
    task.presentationOptions = { echo: false, clear: true };
    return task;
  }

  function taskFor(program: string): vscode.Task {
    const folder = workspaceFolderOf(program);
    const shown = folder ? paths.shorten(folder.uri.fsPath, program).replaceAll('\\', '/') : program;
    return taskOf({ type: TASK_TYPE, program: shown }, folder ?? vscode.TaskScope.Workspace);
  }

  context.subscriptions.push(
    vscode.tasks.registerTaskProvider(TASK_TYPE, {
      provideTasks: async () => (await programs.inWorkspace()).map(taskFor),
      resolveTask: ({ definition, scope = vscode.TaskScope.Workspace }) =>
        typeof definition.program === 'string' ? taskOf(definition, scope) : undefined,
    }),
    vscode.commands.registerCommand('tlcs900.build', async () => {
      const program = await programs.current();
      if (program !== undefined) await vscode.tasks.executeTask(taskFor(program));
    }),
  );
}
