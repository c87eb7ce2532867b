// Scenario files in the Test Explorer.
import * as vscode from 'vscode';
import type { CommandLine } from '../common/command-line';
import { loadDetailedCoverage } from './coverage';
import { debugTests } from './debug-tests';
import { runTests } from './run-tests';
import { TestTree } from './test-tree';

export function activateTesting(context: vscode.ExtensionContext, commandLine: CommandLine): void {
  const controller = vscode.tests.createTestController('tlcs900', 'TLCS-900');
  const tree = new TestTree(controller);
  const run = (request: vscode.TestRunRequest): Promise<void> => runTests(tree, commandLine, request);
  const { Run, Debug, Coverage } = vscode.TestRunProfileKind;

  controller.createRunProfile('Run', Run, run, true);
  controller.createRunProfile('Debug', Debug, (request) => debugTests(tree, request), true);
  controller.createRunProfile('Coverage', Coverage, run, true).loadDetailedCoverage = loadDetailedCoverage;
  context.subscriptions.push(controller, tree);
}
