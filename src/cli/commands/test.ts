import type { Command } from 'commander';
import { InputError } from '../../common/diagnostics';
import { didYouMean } from '../../common/nearest';
import { writeFilesAtomically } from '../../node/output-files';
import { Coverage } from '../../scenarios/coverage/coverage';
import { findScenarioFiles } from '../../scenarios/file/discovery';
import { isYamlName } from '../../scenarios/file/naming';
import { readScenarioFile, type Scenario } from '../../scenarios/file/scenario-file';
import { formatJunit } from '../../scenarios/reports/junit';
import { formatLcov } from '../../scenarios/reports/lcov';
import type { TestResult } from '../../scenarios/result';
import { commandFiles, refuseOverwriting } from '../command-files';
import { ExitStatus } from '../exit-status';
import { addExamples, pathValue, repeatable } from '../options';
import { displayPath, printDiagnostics, printMessage } from '../terminal';
import { jsonReporter, textReporter } from '../test/reporters';
import { Suite, unusable } from '../test/suite';

interface Flags {
  readonly junit?: string;
  readonly coverage?: string;
  readonly showCoverage?: boolean;
  readonly only?: string[];
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description(
      'Runs firmware tests. A folder is searched for scenario.yaml and NAME.scenario.yaml; ' +
        'a file that is named here may have any name that ends in .yaml or .yml.',
    )
    .argument('[SCENARIO|FOLDER...]', 'what to run (default: the working folder)', repeatable(pathValue))
    .option('--junit <FILE>', 'write the results as JUnit XML', pathValue)
    .option('--coverage <FILE>', 'write line and branch coverage as lcov, and show a summary', pathValue)
    .option('--show-coverage', 'show the coverage without writing a file')
    .option('--only <NAME>', 'run just the tests of this name (repeatable)', repeatable(String))
    .option('--json', 'print a line of JSON as each test starts and finishes')
    .action(test);
  addExamples(command, 'tlcs900 test', 'tlcs900 test tests --junit results.xml --coverage lcov.info');
}

async function test(places: readonly string[] = [], flags: Flags): Promise<void> {
  const outputs = [flags.junit, flags.coverage].filter((file) => file !== undefined);
  const scenarioLike = outputs.find(isYamlName);
  if (scenarioLike) throw InputError.at({ file: scenarioLike }, 'this is the name of a scenario, not of a report');
  refuseOverwriting(...outputs);
  const plan = planOf(findScenarioFiles(commandFiles, places.length > 0 ? places : [process.cwd()]), flags.only);
  const coverage = flags.coverage !== undefined || flags.showCoverage ? new Coverage(commandFiles.paths) : undefined;
  const suite = new Suite(coverage);
  const reporter = flags.json ? jsonReporter : textReporter;
  const results: TestResult[] = [];
  for (const item of plan) {
    await reporter.report({ event: 'started', name: item.name, place: item.place });
    const result = 'outcome' in item ? item : await suite.run(item);
    if (!result) {
      printMessage(`Interrupted after ${results.length} of ${plan.length} tests. No report was written.`);
      process.exitCode = suite.runner.interruptedStatus;
      return;
    }
    results.push(result);
    await reporter.report({ event: 'finished', ...result });
  }

  const covered = coverage?.files();
  if (covered) await reporter.report({ event: 'coverage', files: covered });
  await reporter.finish(results);
  // Only now have all the inputs been read.
  refuseOverwriting(...outputs);
  writeFilesAtomically([
    ...(flags.junit ? [{ path: flags.junit, content: formatJunit(results, displayPath) }] : []),
    ...(flags.coverage ? [{ path: flags.coverage, content: formatLcov(covered ?? [], displayPath) }] : []),
  ]);
  process.exitCode = results.reduce((worst: number, result) => Math.max(worst, exitStatusOf(result)), 0);
}

/** The scenarios to run; a file that cannot be read has its result already, and keeps no other from running. */
function planOf(files: readonly string[], only: readonly string[] | undefined): (Scenario | TestResult)[] {
  const plan = files.flatMap((file): readonly (Scenario | TestResult)[] => {
    try {
      const { scenarios, warnings } = readScenarioFile(commandFiles, file);
      printDiagnostics(warnings);
      return scenarios;
    } catch (error) {
      return [unusable(commandFiles.paths.nameOf(file), { file }, error)];
    }
  });
  if (!only) return plan;
  const names = plan.map(({ name }) => name);
  const unknown = only.find((name) => !names.includes(name));
  // The name may be in a file that cannot be read, which is the better thing to report.
  if (unknown !== undefined && !plan.some((item) => 'outcome' in item)) {
    throw InputError.at({}, `--only: no test is named "${unknown}".${didYouMean(unknown, names)}`);
  }
  return plan.filter((item) => 'outcome' in item || only.includes(item.name));
}

function exitStatusOf(result: TestResult): number {
  if (result.outcome === 'passed') return ExitStatus.success;
  return result.outcome === 'error' && result.cause === 'input' ? ExitStatus.badInput : ExitStatus.firmwareFault;
}
