import * as vscode from 'vscode';
import { MANUAL } from '../../checks/finding';
import { FindingProblems } from './finding-problems';
import { EXPLAIN_RULE } from './manifest';

export function activateFindings(context: vscode.ExtensionContext): void {
  const problems = new FindingProblems();
  const manual = vscode.Uri.joinPath(context.extensionUri, MANUAL);
  context.subscriptions.push(
    problems,
    vscode.commands.registerCommand('tlcs900.clearFindings', () => problems.clear()),
    vscode.commands.registerCommand(EXPLAIN_RULE, (rule: unknown) =>
      vscode.commands.executeCommand(
        'markdown.showPreviewToSide',
        manual.with({ fragment: typeof rule === 'string' ? rule : '' }),
      ),
    ),
  );
}
