import * as vscode from 'vscode';
import { InputError } from '../../common/diagnostics';
import { parseTime } from '../../common/units';
import { hostFiles } from '../../node/files';
import { isYamlName } from '../../scenarios/file/naming';
import type { CommandLine } from '../common/command-line';
import { showError, withoutLinks } from '../common/messages';
import type { Programs } from '../common/programs';
import { activeFile, homeOf } from '../common/workspace';
import { launchOptionsFor } from './launch-options';

const { paths } = hostFiles;
const PROFILES_KEPT = 10;

/** Runs `tlcs900 profile` on a program or a scenario, and opens its .cpuprofile with the report beside it. */
export class ProfileCommand {
  private time = '1s';
  private report: vscode.OutputChannel | undefined;

  /** Profiles are written to `folder`, so that they do not litter the project. */
  constructor(
    private readonly commandLine: CommandLine,
    private readonly programs: Programs,
    private readonly folder: string,
  ) {}

  /** A button or a menu passes its file; the palette passes nothing. */
  async run(given: unknown): Promise<void> {
    try {
      const subject = await this.subjectOf(given);
      if (subject === undefined) return;
      await vscode.workspace.saveAll(false);
      const options = await (isYamlName(subject) ? this.askForTest(subject) : this.askForTime(subject));
      if (options) await this.profile(subject, options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      showError(error.message.split('\n')[0]);
    }
  }

  private async subjectOf(given: unknown): Promise<string | undefined> {
    const file = given instanceof vscode.Uri ? given : activeFile();
    if (file?.scheme === 'file' && isYamlName(file.fsPath)) return file.fsPath;
    return given instanceof vscode.Uri ? this.programs.containing(given.fsPath) : this.programs.current();
  }

  private async askForTime(program: string): Promise<string[] | undefined> {
    const time = await vscode.window.showInputBox({
      prompt: 'How much simulated time to profile, from power-on.',
      value: this.time,
      validateInput: (text) => (parseTime(text) ? undefined : 'Give a time with its unit, such as 250us, 10ms or 2s.'),
    });
    if (time === undefined) return undefined;
    this.time = time;
    return ['--for', time, ...launchOptionsFor(program, this.folder)];
  }

  private async askForTest(file: string): Promise<string[] | undefined> {
    const { readScenarioFile } = await import('../../scenarios/file/scenario-file');
    const names = readScenarioFile(hostFiles, file).scenarios.map(({ name }) => name);
    const name = names.length > 1 ? await vscode.window.showQuickPick(names, { placeHolder: 'Which test?' }) : names[0];
    return name === undefined ? undefined : [`--only=${name}`];
  }

  private async profile(subject: string, options: readonly string[]): Promise<void> {
    const name = paths.nameOf(subject);
    // An editor that has a profile open does not read it again, so each has a name of its own.
    const stamp = new Date().toISOString().replace(/\D/g, '');
    const output = paths.resolve(this.folder, `profiles/${stamp}/${name}.cpuprofile`);
    const lines: string[] = [];
    const { errors, cancelled } = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: `Profiling ${withoutLinks(name)}`, cancellable: true },
      async (_, token) => {
        const words = ['profile', subject, ...options, '--cpuprofile', output];
        const exit = await this.commandLine.run(words, homeOf(subject), token, (line) => lines.push(line));
        return { ...exit, cancelled: token.isCancellationRequested };
      },
    );
    if (cancelled) return;
    this.report ??= vscode.window.createOutputChannel('TLCS-900 Profile');
    this.report.replace([errors, ...lines, ''].join('\n').trimStart());
    this.report.show(true);
    if (hostFiles.status(output)) await vscode.commands.executeCommand('vscode.open', vscode.Uri.file(output));
    else showError(`Nothing was profiled. ${errors.split('\n')[0]}`);
    await this.removeOldProfiles();
  }

  private async removeOldProfiles(): Promise<void> {
    const profiles = paths.resolve(this.folder, 'profiles');
    for (const stamp of hostFiles.list(profiles).slice(0, -PROFILES_KEPT)) {
      await vscode.workspace.fs.delete(vscode.Uri.file(paths.resolve(profiles, stamp)), { recursive: true });
    }
  }
}
