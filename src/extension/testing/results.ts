import * as vscode from 'vscode';
import type { Place } from '../../common/diagnostics';
import { formatTime } from '../../common/units';
import { hostFiles } from '../../node/files';
import { explain } from '../../scenarios/reports/explanation';
import type { Outcome, TestResult } from '../../scenarios/result';
import { rangeOf } from '../common/diagnostics';
import { inertText, OutputFilter } from '../serial/terminal-text';

export type Result = Outcome & {
  readonly seconds: number;
  readonly hostMilliseconds?: number;
  readonly serial?: TestResult['serial'];
};

/** Marks the item, and writes the result to the run's output. */
export function reportResult(run: vscode.TestRun, item: vscode.TestItem, result: Result): void {
  const pathOf = (file: string): string => vscode.workspace.asRelativePath(file);
  const time = result.outcome === 'error' ? '' : ` after ${formatTime(result.seconds)} of simulated time`;
  appendText(run, [`${item.label}: ${result.outcome}${time}`, ...explain(result, pathOf), ''].join('\n'), item);
  for (const [channel, text] of [result.serial?.sio0, result.serial?.sio1].entries()) {
    if (text) run.appendOutput(new OutputFilter().push(`SIO${channel}:\n${text}\n`, true), undefined, item);
  }

  if (result.outcome === 'passed') return run.passed(item, result.hostMilliseconds);
  if (result.outcome === 'error') {
    const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
    return run.errored(
      item,
      errors.map((error) => placed(new vscode.TestMessage(error.message), error, item)),
    );
  }
  const { message, expected, actual = '', place, notes } = result.failure;
  const failure =
    expected === undefined
      ? new vscode.TestMessage(message)
      : vscode.TestMessage.diff(`${message}: expected ${expected}, actual ${actual}`, expected, actual);
  // Where the CPU was is left to the output: as a message it would mark an innocent line of the firmware.
  const remarks = notes.map((note) => placed(new vscode.TestMessage(note.message), note, item));
  run.failed(item, [placed(failure, place, item), ...remarks], result.hostMilliseconds);
}

/** The output is a terminal, which must not obey what is in the user's text. */
export function appendText(run: vscode.TestRun, text: string, item?: vscode.TestItem): void {
  if (text) run.appendOutput(inertText(text), undefined, item);
}

function placed(message: vscode.TestMessage, place: Partial<Place>, item: vscode.TestItem): vscode.TestMessage {
  const { file } = place;
  if (file && hostFiles.paths.isAbsolute(file))
    message.location = new vscode.Location(vscode.Uri.file(file), rangeOf(place));
  else if (item.uri) message.location = new vscode.Location(item.uri, item.range ?? rangeOf({}));
  return message;
}
