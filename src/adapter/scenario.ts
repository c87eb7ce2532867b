// Debugging a scenario: its steps drive the program, while breakpoints, stepping and history work as ever.
import { formatTime } from '../common/units';
import type { Debuggee, Driver } from '../debugger/debuggee';
import type { Stop } from '../debugger/stop';
import { requireFiles } from '../scenarios/file/load-target';
import { chooseScenario, readScenarioFile, type Scenario } from '../scenarios/file/scenario-file';
import { explain } from '../scenarios/reports/explanation';
import type { Rig } from '../scenarios/run/rig';
import { ScenarioRun } from '../scenarios/run/scenario-run';
import type { Session } from './session';

/**
 * The scenario that a launch configuration names, if any.
 * @throws InputError
 */
export function scenarioOf(session: Session, configuration: Readonly<Record<string, unknown>>): Scenario | undefined {
  const { files, locations } = session;
  const { scenario: path, test, cwd } = configuration;
  // A value of the wrong type is reported with the other settings.
  if (typeof path !== 'string') return undefined;
  const folder = files.paths.resolve(process.cwd(), typeof cwd === 'string' ? cwd : '.');
  const file = readScenarioFile(files, files.paths.resolve(folder, locations.fileOf(path)));
  const scenario = chooseScenario(file, typeof test === 'string' ? test : undefined, '"test"');
  requireFiles(files, scenario);
  return scenario;
}

/** A pass ends the session. A failure stops the program where it is, so that its past can be looked into. */
export class ScenarioDriver implements Driver {
  private readonly run: ScenarioRun;

  /** @throws InputError if a step names something that the program does not have. */
  constructor(
    private readonly session: Session,
    private readonly debuggee: Debuggee,
    private readonly scenario: Scenario,
  ) {
    this.run = new ScenarioRun(rigOf(debuggee), scenario);
    this.run.stepBegan.listen((step) => {
      const { file, line = 1 } = step.placeOf();
      const text = `Scenario line ${line}: ${step.action.name}, at ${formatTime(debuggee.machine.seconds)}`;
      session.console.line(text, 'console', { file, line });
    });
    debuggee.timeline.futureDiscarded.listen(() => this.abandon());
  }

  get dueTick(): number {
    return this.run.dueTick;
  }

  attend(): Stop | undefined {
    const { session, debuggee, scenario } = this;
    const verdict = this.run.attend();
    if (!verdict) return undefined;
    debuggee.driver = undefined;
    const { seconds } = debuggee.machine;
    session.send('tlcs900/scenarioEnded', { ...verdict, seconds });
    const title = `"${scenario.name}" ${verdict.outcome} after ${formatTime(seconds)}.`;
    const folder = session.files.paths.folderOf(scenario.place.file);
    const explanation = [title, ...explain(verdict, (file) => session.files.paths.shorten(folder, file))].join('\n');
    if (verdict.outcome === 'passed') return { reason: 'pause', explanation, exitCode: 0 };
    if (session.launch.noDebug) return { reason: 'pause', explanation, exitCode: 1 };
    return { reason: 'exception', description: 'Paused where the scenario failed', explanation };
  }

  /** The steps have acted on a future that is now lost, and cannot be taken back. */
  private abandon(): void {
    if (this.debuggee.driver !== this) return;
    this.debuggee.driver = undefined;
    this.run.abandon();
    this.debuggee.noted.emit(
      'The past has been changed, so the scenario drives the program no further. Restart to run it again.',
    );
  }
}

function rigOf(debuggee: Debuggee): Rig {
  const { files, machine, symbols, lines, expressions, timeline, checker } = debuggee;
  return {
    ...{ files, machine, symbols, lines, expressions },
    edit: (edit) => debuggee.edit(edit),
    isReplaying: () => timeline.replaying,
    findings: () => checker.conclude(),
    findingsSoFar: () => checker.findings(),
  };
}
