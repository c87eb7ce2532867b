import * as vscode from 'vscode';
import * as z from 'zod';
import { exportVcdArguments, signalsReply, type Signals } from '../../adapter/views/waveforms-protocol';
import { counted } from '../../common/wording';
import { SIGNAL_GROUPS, type SignalGroup } from '../../emulator/trace/signals';
import { withoutLinks } from '../common/messages';
import { sessionAction } from './action';
import { programOf } from './sessions';

const GROUP_TITLES: Readonly<Record<SignalGroup, string>> = {
  pin: 'Pins',
  counter: 'Timer counters',
  analog: 'Analog inputs',
  handler: 'Time in handlers',
  cpu: 'CPU',
  'flip-flop': 'Timer flip-flops',
  request: 'Interrupt requests',
};

async function signalsOf(session: vscode.DebugSession): Promise<Signals['signals']> {
  return signalsReply.parse(await session.customRequest('tlcs900/signals', {})).signals;
}

/** Replies with the names that the user ticks, or with nothing if they cancel. */
export const pickSignals = sessionAction(z.object({ shown: z.array(z.string()) }), async ({ shown }, session) => {
  const signals = await signalsOf(session);
  const section = (title: string, members: Signals['signals']): vscode.QuickPickItem[] => [
    { label: title, kind: vscode.QuickPickItemKind.Separator },
    ...members.map(({ name, description }) => ({ label: name, description, picked: shown.includes(name) })),
  ];
  const leading = signals.filter(({ name, active }) => active || shown.includes(name));
  const others = (group: SignalGroup): Signals['signals'] =>
    signals.filter((signal) => signal.group === group && !leading.includes(signal));
  const picked = await vscode.window.showQuickPick(
    [
      ...section('Shown or active', leading),
      ...SIGNAL_GROUPS.flatMap((group) => section(GROUP_TITLES[group], others(group))),
    ],
    {
      canPickMany: true,
      matchOnDescription: true,
      title: 'Signals to show',
      placeHolder: 'Filter by name or function',
    },
  );
  return picked?.map(({ label }) => label);
});

export const exportVcd = sessionAction(exportVcdArguments.omit({ path: true }), async (asked, session) => {
  const signals = await chooseExported(asked.signals, session);
  if (!signals) return;
  const program = vscode.Uri.file(programOf(session));
  const file = await vscode.window.showSaveDialog({
    title: asked.between ? 'Export the span between the cursors' : 'Export the waveforms',
    defaultUri: program.with({ path: `${program.path.replace(/\.[^./]*$/, '')}.vcd` }),
    filters: { 'Value change dump': ['vcd'] },
  });
  if (!file) return;
  await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Exporting waveforms' }, () =>
    session.customRequest('tlcs900/exportVcd', { ...asked, signals, path: file.fsPath }),
  );
  void vscode.window.showInformationMessage(
    withoutLinks(`Exported ${counted(signals.length, 'signal')} to ${file.fsPath}.`),
  );
});

async function chooseExported(shown: string[], session: vscode.DebugSession): Promise<string[] | undefined> {
  const numeric = (await signalsOf(session)).filter(({ group }) => group === 'counter' || group === 'analog');
  const logic = shown.filter((name) => !numeric.some((signal) => signal.name === name));
  if (logic.length === shown.length || logic.length === 0) return shown;
  const choice = await vscode.window.showQuickPick(
    [
      { label: 'Logic signals only', description: 'for sigrok, PulseView and GTKWave', signals: logic },
      { label: 'Counters and voltages too', description: 'for GTKWave; sigrok cannot decode it', signals: shown },
    ],
    { title: 'What to export' },
  );
  return choice?.signals;
}
