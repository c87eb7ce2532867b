// Opens the emulated memory in Microsoft's Hex Editor, which reads and writes it through the adapter.
import * as vscode from 'vscode';
import { ADDRESS_SPACE_SIZE, INTERNAL_RAM } from '../../chip/memory-map';
import { messageOf } from '../../common/diagnostics';
import { formatAddress } from '../../common/numbers';
import { withoutLinks } from '../common/messages';
import { activeSession } from '../common/sessions';
import { memoryUri } from './memory-uri';

const HEX_EDITOR = { extension: 'ms-vscode.hexeditor', viewType: 'hexEditor.hexedit' };

/** A variable stands for its place; a register or a number for the address that it holds. */
async function addressOf(session: vscode.DebugSession, expression: string): Promise<number> {
  const evaluate = (text: string): Thenable<{ result: string }> =>
    session.customRequest('evaluate', { expression: text, context: 'watch' });
  const { result } = await evaluate(`&${expression}`).then(undefined, () => evaluate(expression));
  const address = parseInt(result, 16);
  if (address >= 0 && address < ADDRESS_SPACE_SIZE) return address;
  throw new Error(`${result} is not an address from 0 to ${formatAddress(ADDRESS_SPACE_SIZE - 1)}.`);
}

async function offerHexEditor(): Promise<void> {
  const message = 'Memory is shown by Microsoft’s Hex Editor extension, which is not installed.';
  if (await vscode.window.showInformationMessage(message, 'Show Extension')) {
    await vscode.commands.executeCommand('workbench.extensions.search', `@id:${HEX_EDITOR.extension}`);
  }
}

async function openMemory(): Promise<void> {
  const session = activeSession();
  if (!session) return;
  if (!vscode.extensions.getExtension(HEX_EDITOR.extension)) return offerHexEditor();
  const expression = await vscode.window.showInputBox({
    title: 'Open Memory',
    prompt: 'An address, a label, or an expression such as XSP',
    value: formatAddress(INTERNAL_RAM.start),
    validateInput: (text) =>
      addressOf(session, text).then(
        () => undefined,
        (error) => withoutLinks(messageOf(error)),
      ),
  });
  if (expression === undefined) return;
  const uri = memoryUri(session, await addressOf(session, expression));
  await vscode.commands.executeCommand('vscode.openWith', uri, HEX_EDITOR.viewType, vscode.ViewColumn.Beside);
}

export function activateMemory(context: vscode.ExtensionContext): void {
  context.subscriptions.push(vscode.commands.registerCommand('tlcs900.openMemory', openMemory));
}
