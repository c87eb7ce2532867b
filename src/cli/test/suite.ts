import { BuildError, formatDiagnostic, InputError, type Diagnostic, type Place } from '../../common/diagnostics';
import type { Machine } from '../../emulator/machine';
import type { Target } from '../../loader/load-target';
import type { Coverage } from '../../scenarios/coverage/coverage';
import { CoverageRecorder } from '../../scenarios/coverage/recorder';
import { loadScenarioTarget } from '../../scenarios/file/load-target';
import type { Scenario } from '../../scenarios/file/scenario-file';
import type { TestResult } from '../../scenarios/result';
import { bareRig } from '../../scenarios/run/bare-run';
import { ScenarioRun } from '../../scenarios/run/scenario-run';
import { commandFiles } from '../command-files';
import { powerOn } from '../target';
import { printDiagnostics } from '../terminal';
import { ScenarioRunner } from './scenario-runner';

const SERIAL_TAIL_BYTES = 4096;

/** Runs scenarios one after another, each on a new machine. */
export class Suite {
  readonly runner = new ScenarioRunner();
  /** The tests of a file mostly share one program, which is then assembled once. */
  private latest: { key: string; target: Target } | undefined;
  private readonly warned = new Set<string>();

  constructor(private readonly coverage: Coverage | undefined) {}

  /** No result if it was interrupted. */
  async run(scenario: Scenario): Promise<TestResult | undefined> {
    const started = performance.now();
    const { name, place } = scenario;
    try {
      const target = this.load(scenario);
      const machine = powerOn(target);
      const run = new ScenarioRun(bareRig(commandFiles, target, machine), scenario);
      const recorder = this.coverage && new CoverageRecorder(machine, target.program);
      const serial = serialTails(machine);
      const verdict = await this.runner.run(machine, run, scenario);
      if (this.coverage) recorder?.addTo(this.coverage);
      const hostMilliseconds = performance.now() - started;
      return verdict && { name, place, ...verdict, seconds: machine.seconds, hostMilliseconds, serial: serial() };
    } catch (error) {
      return unusable(name, place, error);
    }
  }

  private load(scenario: Scenario): Target {
    const key = JSON.stringify(scenario.target);
    if (this.latest?.key !== key) {
      const target = loadScenarioTarget(commandFiles, scenario);
      this.warn(target.diagnostics);
      this.latest = { key, target };
    }
    return this.latest.target;
  }

  private warn(diagnostics: readonly Diagnostic[]): void {
    printDiagnostics(diagnostics.filter((each) => !this.warned.has(formatDiagnostic(each))));
    for (const each of diagnostics) this.warned.add(formatDiagnostic(each));
  }
}

/** The result that an InputError stands for. Any other error is thrown again. */
export function unusable(name: string, place: Place, error: unknown): TestResult {
  if (!(error instanceof InputError)) throw error;
  const cause = error instanceof BuildError ? 'build' : 'input';
  const notRun = { seconds: 0, hostMilliseconds: 0, serial: { sio0: '', sio1: '' } };
  return { name, place, outcome: 'error', cause, diagnostics: error.diagnostics, ...notRun };
}

function serialTails(machine: Machine): () => TestResult['serial'] {
  const tails = machine.board.terminals.map((terminal) => {
    const bytes: number[] = [];
    terminal.output.listen((byte) => bytes.push(byte) > 2 * SERIAL_TAIL_BYTES && bytes.splice(0, SERIAL_TAIL_BYTES));
    return bytes;
  });
  const textOf = (channel: number): string => String.fromCharCode(...tails[channel].slice(-SERIAL_TAIL_BYTES));
  return () => ({ sio0: textOf(0), sio1: textOf(1) });
}
