import * as vscode from 'vscode';
import type { Place } from '../../common/diagnostics';
import { hostFiles } from '../../node/files';
import { Coverage } from '../../scenarios/coverage/coverage';
import type { TestEvent } from '../../scenarios/result';
import type { CommandLine } from '../common/command-line';
import { homeOf } from '../common/workspace';
import { addCoverage } from './coverage';
import { appendText, reportResult } from './results';
import type { Selection, TestTree } from './test-tree';

/** Runs the tests through `tlcs900 test`, a file at a time, with coverage if the request's profile is for that. */
export async function runTests(
  tree: TestTree,
  commandLine: CommandLine,
  request: vscode.TestRunRequest,
): Promise<void> {
  const run = tree.controller.createTestRun(request);
  const wantsCoverage = request.profile?.kind === vscode.TestRunProfileKind.Coverage;
  const coverage = wantsCoverage ? new Coverage(hostFiles.paths) : undefined;
  try {
    const selections = await tree.select(request);
    for (const item of selections.flatMap(({ items }) => items)) run.enqueued(item);
    for (const selection of selections) {
      if (run.token.isCancellationRequested) selection.items.forEach((item) => run.skipped(item));
      else await runFile(run, commandLine, selection, coverage);
    }
    if (coverage) addCoverage(run, coverage.files());
  } finally {
    run.end();
  }
}

async function runFile(
  run: vscode.TestRun,
  commandLine: CommandLine,
  { file, items, isWholeFile }: Selection,
  coverage: Coverage | undefined,
): Promise<void> {
  const unfinished = new Set(items);
  /** A file with no `tests`, and one that cannot be read, has one result for all that was asked of it. */
  const itemsOf = ({ name, place }: { name: string; place: Place }): readonly vscode.TestItem[] =>
    items.filter((item) => !item.parent || item.label === name || place.line === undefined);

  function follow(event: TestEvent): void {
    if (event.event === 'coverage') {
      for (const { file: source, lines } of event.files) for (const line of lines) coverage?.add(source, line);
    } else if (event.event === 'started') itemsOf(event).forEach((item) => run.started(item));
    else for (const item of itemsOf(event)) if (unfinished.delete(item)) reportResult(run, item, event);
  }

  const words = [
    ...['test', file.fsPath, '--json'],
    ...(coverage ? ['--show-coverage'] : []),
    ...(isWholeFile ? [] : items.map((item) => `--only=${item.label}`)),
  ];
  // A process that is killed may leave half a line.
  const { errors } = await commandLine.run(words, homeOf(file.fsPath), run.token, (line) => {
    if (!run.token.isCancellationRequested) follow(JSON.parse(line));
  });
  appendText(run, errors);
  for (const item of unfinished) {
    if (run.token.isCancellationRequested) run.skipped(item);
    else run.errored(item, new vscode.TestMessage(errors.trim() || 'The test was not run. Is its file saved?'));
  }
}
