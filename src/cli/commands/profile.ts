import { pathToFileURL } from 'node:url';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../common/diagnostics';
import { parseInteger } from '../../common/numbers';
import { readText } from '../../common/text';
import type { Edit } from '../../debugger/edits';
import type { Machine } from '../../emulator/machine';
import { loadTarget, type Target } from '../../loader/load-target';
import { writeFilesAtomically } from '../../node/output-files';
import { SymbolTable } from '../../program/symbol-table';
import { loadScenarioTarget } from '../../scenarios/file/load-target';
import { isYamlName } from '../../scenarios/file/naming';
import { chooseScenario, readScenarioFile, type Scenario } from '../../scenarios/file/scenario-file';
import type { LineProfile } from '../../scenarios/profile/profile';
import { Profiler } from '../../scenarios/profile/profiler';
import { formatCpuProfile } from '../../scenarios/reports/cpuprofile';
import { explain } from '../../scenarios/reports/explanation';
import { profileText } from '../../scenarios/reports/profile-text';
import { bareRig } from '../../scenarios/run/bare-run';
import { ScenarioRun } from '../../scenarios/run/scenario-run';
import { resolveAddress } from '../addresses';
import { commandFiles, refuseOverwriting } from '../command-files';
import { ExitStatus } from '../exit-status';
import { asciiJson } from '../json';
import { addExamples, addRunOptions, pathValue, programOptions, type RunFlags } from '../options';
import { ProgressLine } from '../progress';
import { reportEnding } from '../run/ending';
import { Runner } from '../run/runner';
import { powerOn } from '../target';
import { displayPath, printDiagnostics, printMessage, writeLines, writeOutput } from '../terminal';
import { ScenarioRunner } from '../test/scenario-runner';

const DEFAULT_SECONDS = 1;
const DEFAULT_TOP = 20;
const SOURCE_CHARACTERS = 60;
/** What a scenario says for itself. */
const PROGRAM_ONLY = ['board', 'for', 'until', 'base', 'symbols', 'include', 'define'] as const;

interface Flags extends RunFlags {
  readonly only?: string;
  readonly cpuprofile?: string;
  readonly top: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addRunOptions(command)
    .description(
      'Shows where the time goes: by routine, by line and by interrupt, with the deepest stack. The times are ' +
        'estimates. Without --for or --until it runs for 1s. PROGRAM may also be a scenario file, whose steps then ' +
        'drive the run.',
    )
    .option('--only <NAME>', "which of a scenario file's tests to profile")
    .option('-o, --cpuprofile <FILE>', 'also write a .cpuprofile, which VS Code opens', pathValue)
    .option('--top <COUNT>', 'how many routines and lines to list', countValue, DEFAULT_TOP)
    .option('--json', 'print the whole profile as JSON')
    .action(profile);
  addExamples(
    command,
    'tlcs900 profile main.asm --for 100ms',
    'tlcs900 profile main.scenario.yaml --cpuprofile main.cpuprofile',
  );
}

function countValue(text: string): number {
  const count = parseInteger(text);
  if (!count) throw new InvalidArgumentError('Expected a number from 1 up.');
  return count;
}

async function profile(path: string, flags: Flags): Promise<void> {
  const scenario = scenarioOf(path, flags);
  const target = scenario
    ? loadScenarioTarget(commandFiles, scenario)
    : loadTarget(commandFiles, { ...programOptions(path, flags), board: flags.board });
  printDiagnostics(target.diagnostics);
  refuseOverwriting(flags.cpuprofile);

  const machine = powerOn(target);
  const symbols = new SymbolTable(target.program.symbols);
  const profiler = new Profiler(machine, target.program, commandFiles.paths);
  const status = await (scenario
    ? runScenario(machine, target, scenario, profiler)
    : run(machine, symbols, path, flags));
  const result = profiler.conclude();
  if (flags.json) await writeOutput(`${asciiJson(result, 2)}\n`);
  else await writeLines(profileText(result, { top: flags.top, pathOf: displayPath, describe: describer(symbols) }));
  if (flags.cpuprofile) {
    const content = formatCpuProfile(
      profiler,
      result,
      machine.clock.ticksPerSecond,
      (file) => pathToFileURL(file).href,
    );
    writeFilesAtomically([{ path: flags.cpuprofile, content }]);
  }
  process.exitCode = status;
}

function scenarioOf(path: string, flags: Flags): Scenario | undefined {
  if (!isYamlName(path)) {
    if (flags.only !== undefined) throw InputError.at({}, '--only is for a scenario file');
    return undefined;
  }
  const unwanted = PROGRAM_ONLY.find((flag) => flags[flag] !== undefined);
  if (unwanted) throw InputError.at({}, `--${unwanted} is for a program; a scenario has its own settings and steps`);
  const file = readScenarioFile(commandFiles, path);
  printDiagnostics(file.warnings);
  return chooseScenario(file, flags.only, '--only');
}

/** Runs as `tlcs900 run` does, and returns the exit status. */
async function run(machine: Machine, symbols: SymbolTable, file: string, flags: Flags): Promise<number> {
  const until = flags.until === undefined ? undefined : resolveAddress('--until', flags.until, symbols);
  const seconds = flags.for ?? (until === undefined ? DEFAULT_SECONDS : undefined);
  const discarded = { midLine: false, flush: () => Promise.resolve() };
  const ending = await new Runner(machine, { seconds, until }, discarded, new ProgressLine()).run();
  return reportEnding({ machine, symbols, ending, file, until: flags.until }, ending.reason === 'halt');
}

async function runScenario(machine: Machine, target: Target, scenario: Scenario, profiler: Profiler): Promise<number> {
  const rig = bareRig(commandFiles, target, machine);
  const edit = (change: Edit): void => {
    rig.edit(change);
    profiler.afterEdit();
  };
  const runner = new ScenarioRunner();
  const verdict = await runner.run(machine, new ScenarioRun({ ...rig, edit }, scenario), scenario);
  if (verdict) explain(verdict, displayPath).forEach(printMessage);
  return runner.interruptedStatus ?? (verdict?.outcome === 'passed' ? ExitStatus.success : ExitStatus.firmwareFault);
}

/** A line's statement; or with no source, its label. */
function describer(symbols: SymbolTable): (line: LineProfile) => string {
  const sources = new Map<string, string[]>();
  return ({ file, line = 1, address }) => {
    if (file === undefined || !commandFiles.status(file))
      return (address !== undefined && symbols.describe(address)) || '';
    if (!sources.has(file)) sources.set(file, readText(commandFiles, file).split('\n'));
    const statement = (sources.get(file)?.[line - 1] ?? '').replace(/\s+/g, ' ').replace(/ ;.*/, '');
    return statement.trim().slice(0, SOURCE_CHARACTERS);
  };
}
