import { InputError, type Diagnostic } from '../../common/diagnostics';
import { Signal } from '../../common/signal';
import { formatTime } from '../../common/units';
import { MOST_FAULTS_SHOWN } from '../../documents/faults';
import type { Scenario, Step } from '../file/scenario-file';
import { whereIs } from '../position';
import { noteOf, StepFailure, type Failure, type Mismatch, type Note } from './failure';
import type { Rig } from './rig';
import { StepCompiler, type Performer } from './steps';
import type { Activity } from './waiting';

const MOST_FINDINGS_SHOWN = 3;

export type Verdict = { readonly outcome: 'passed' } | { readonly outcome: 'failed'; readonly failure: Failure };

/**
 * Takes a machine through a scenario's steps. It never runs the machine itself: whoever does calls `attend` at
 * `dueTick` and whenever the machine stops, so the same steps serve the command line and the debugger.
 */
export class ScenarioRun {
  readonly stepBegan = new Signal<Step>();
  /** The machine must pause at the first boundary at or after this tick. */
  dueTick = 0;
  step: Step;
  verdict: Verdict | undefined;
  private readonly activity: Activity;

  /** @throws InputError if a step names something that the program or the board does not have. */
  constructor(
    private readonly rig: Rig,
    scenario: Scenario,
  ) {
    this.step = scenario.steps[0];
    this.activity = this.perform(compileAll(rig, scenario));
  }

  /** Does all that can be done at this tick. */
  attend(): Verdict | undefined {
    if (this.verdict) return this.verdict;
    try {
      const next = this.activity.next();
      if (next.done) this.verdict = { outcome: 'passed' };
      this.dueTick = next.done ? Infinity : next.value;
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      this.verdict = { outcome: 'failed', failure: this.failureOf(error.mismatch) };
      this.dueTick = Infinity;
    }
    return this.verdict;
  }

  /** Takes the present step's traps and listeners off the machine. */
  abandon(): void {
    this.activity.return();
  }

  private *perform(steps: readonly (readonly [Step, Performer[]])[]): Activity {
    for (const [step, performers] of steps) {
      this.step = step;
      this.stepBegan.emit(step);
      for (const perform of performers) yield* perform() ?? [];
    }
  }

  private failureOf(mismatch: Mismatch): Failure {
    const { machine, symbols, lines } = this.rig;
    const { address, text } = whereIs(machine, symbols);
    const entry = lines.entryAt(address);
    const message = `after ${formatTime(machine.seconds)}, the CPU ${machine.cpu.halted ? 'is halted' : 'is'} at ${text}`;
    const { place = this.step.placeOf(), notes = [] } = mismatch;
    const position = { file: entry?.file, line: entry?.line, message };
    return { ...mismatch, place, notes: [...notes, ...this.likelyCauses()], position };
  }

  /** A broken rule often explains a failure: no text arrives, because the pin was never set up. */
  private likelyCauses(): Note[] {
    if (this.step.action.name === 'expectNoFindings') return [];
    const findings = this.rig.findingsSoFar().filter(({ severity }) => severity !== 'hint');
    return findings.slice(0, MOST_FINDINGS_SHOWN).map(noteOf);
  }
}

function compileAll(rig: Rig, scenario: Scenario): [Step, Performer[]][] {
  const compiler = new StepCompiler(rig, scenario);
  const faults: Diagnostic[] = [];
  const compiled: [Step, Performer[]][] = [];
  for (const step of scenario.steps) {
    try {
      compiled.push([step, compiler.compile(step)]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (faults.push(...error.diagnostics) >= MOST_FAULTS_SHOWN) break;
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return compiled;
}
