import * as vscode from 'vscode';
import type { Action } from './action';
import { pickCsvFile, saveBoard } from './inputs-actions';
import { showCode, watchedRegisters, watchRegister } from './registers-actions';
import { exportVcd, pickSignals } from './waveforms-actions';

/** The requests that the extension answers itself, by name. */
export const ACTIONS: ReadonlyMap<string, Action> = new Map(
  Object.entries({
    startDebugging,
    pickSignals,
    exportVcd,
    showCode,
    watchedRegisters,
    watchRegister,
    pickCsvFile,
    saveBoard,
  }),
);

/** Every view offers this while nothing runs. */
export const COMMON_REQUESTS: readonly string[] = ['startDebugging'];

async function startDebugging(): Promise<void> {
  await vscode.commands.executeCommand('workbench.action.focusActiveEditorGroup');
  await vscode.commands.executeCommand('tlcs900.start');
}
