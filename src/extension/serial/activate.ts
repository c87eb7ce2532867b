import * as vscode from 'vscode';
import type { SerialChannelNumber } from '../../adapter/custom-protocol';
import { SETTINGS_SECTION } from '../common/names';
import { activeSession, onAdapterEvent } from '../common/sessions';
import type { Views } from '../views/activate';
import { SerialTerminal } from './serial-terminal';

const CHANNELS: { label: string; description: string; channel: SerialChannelNumber }[] = [
  { label: 'SIO0', description: 'TXD0 on PF0, RXD0 on PF1', channel: 0 },
  { label: 'SIO1', description: 'TXD1 on PF3, RXD1 on PF4', channel: 1 },
];

export function activateSerial(context: vscode.ExtensionContext, views: Views): void {
  const terminals = new Set<SerialTerminal>();

  function find(session: vscode.DebugSession | undefined, channel: SerialChannelNumber): SerialTerminal | undefined {
    return [...terminals].find((each) => each.session === session && each.channel === channel);
  }

  /** The session's terminal, or else one that an earlier session left. */
  function usable(session: vscode.DebugSession, channel: SerialChannelNumber): SerialTerminal | undefined {
    return find(session, channel) ?? find(undefined, channel);
  }

  /** Sessions that run side by side get a terminal each: `SIO0`, `SIO0 (2)`. */
  function create(channel: SerialChannelNumber): SerialTerminal {
    const taken = new Set([...terminals].map(({ name }) => name));
    let name = `SIO${channel}`;
    for (let number = 2; taken.has(name); number++) name = `SIO${channel} (${number})`;
    const terminal: SerialTerminal = new SerialTerminal(channel, name, () => terminals.delete(terminal));
    terminals.add(terminal);
    return terminal;
  }

  function connect(session: vscode.DebugSession, channel: SerialChannelNumber): SerialTerminal {
    const terminal = usable(session, channel) ?? create(channel);
    terminal.connect(session);
    return terminal;
  }

  async function showChosen(): Promise<void> {
    const chosen = await vscode.window.showQuickPick(CHANNELS, { placeHolder: 'Which serial channel?' });
    const session = activeSession();
    if (!chosen || !session) return;
    (find(session, chosen.channel) ?? connect(session, chosen.channel)).show({ takeFocus: true });
  }

  context.subscriptions.push(
    onAdapterEvent('tlcs900/serialOpened', ({ channel }, session) => {
      // Someone who has turned from this terminal to the waveforms wants to see them in the next run too.
      const putAside = views.isPanelInUse() && usable(session, channel) !== undefined;
      const terminal = connect(session, channel);
      const reveal = vscode.workspace.getConfiguration(SETTINGS_SECTION).get('serial.reveal', true);
      if (reveal && !putAside) terminal.show({ takeFocus: false });
    }),
    onAdapterEvent('tlcs900/serialOutput', ({ channel, data }, session) => find(session, channel)?.receive(data)),
    vscode.debug.onDidTerminateDebugSession((session) => {
      for (const { channel } of CHANNELS) find(session, channel)?.disconnect();
    }),
    vscode.commands.registerCommand('tlcs900.showSerialTerminal', showChosen),
    { dispose: () => terminals.forEach((terminal) => terminal.dispose()) },
  );
}
