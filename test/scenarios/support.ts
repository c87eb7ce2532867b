import { runCli, scratchFolder } from '../support/command-line';
import { withStartUp } from '../support/firmware';

/** The lines of `tlcs900 test --json`. */
export function eventsOf(stdout: string) {
  return stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}

/**
 * Runs each list of steps as a test of the source, all in one process, and returns the results under the same names.
 * A step is one line of YAML, in which several keys need braces.
 */
export async function runTests<Name extends string>(source: string, tests: Record<Name, string[]>, settings = '') {
  const entries = Object.entries<string[]>(tests).map(
    ([name, steps]) => `  - name: ${name}\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`,
  );
  const yaml = `program: main.asm\n${settings}\ntests:\n${entries.join('')}`;
  const folder = scratchFolder({ 'main.asm': withStartUp(source), 'scenario.yaml': yaml });
  const { stdout } = await runCli(folder, 'test --json');
  const finished = eventsOf(stdout).filter(({ event }) => event === 'finished');
  const results = Object.fromEntries(finished.map((result) => [result.name, result]));
  if (Object.keys(results).join() !== Object.keys(tests).join()) throw new Error(`the tests did not run: ${stdout}`);
  return { ...(results as Record<Name, (typeof finished)[number]>), yaml };
}

export const PASSED = { outcome: 'passed' };

export function failed(failure: object) {
  return { outcome: 'failed', failure };
}
