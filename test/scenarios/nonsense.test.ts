import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/common/diagnostics';
import { Machine } from '../../src/emulator/machine';
import { loadScenarioTarget } from '../../src/scenarios/file/load-target';
import { readScenarioFile } from '../../src/scenarios/file/scenario-file';
import { bareRig, runToVerdict } from '../../src/scenarios/run/bare-run';
import { ScenarioRun } from '../../src/scenarios/run/scenario-run';
import { damaged, FUZZ_RUNS } from '../support/damage';
import { withStartUp } from '../support/firmware';
import { memoryFiles } from '../support/memory-files';

const SOURCE = `${withStartUp(' halt\ntwice: add wa,wa\n ret')}\n org 2000h\ncount: dw ?\ntext: ds 4\n`;
const STEPS = [
  'wait: ?',
  'runTo: ?',
  '{ call: ?, with: { ?: ? }, expect: ? }',
  '{ call: twice, with: { ?: ? } }',
  '{ waitUntil: ?, within: 10us }',
  'set: { ?: ? }',
  'send: ?',
  '{ expectSerial: ?, channel: ? }',
  '{ expectPin: PF7, level: ? }',
  '{ expectPin: PD0, duty: ?, within: 1ms }',
  'expect: ?',
  'expect: { ?: ? }',
  'setTemperature: ?',
];
const WORDS =
  `0 1 -1 1.5 1e30 0xFFFFFF 0x1000000 0ms 1us null true high "" [] [1,2] [[1]] [count,x] {} {clock:\u00a01kHz}
  WA XSP PC SR ZF PA0 P80 PG0 AN0 RESET TA01RUN TA01MOD.TA01M count text text[9] twice "&count" "byte[-1]" "text,99999999"
  "WA/0" $states constructor "a\\xFF"`.split(/[ \n]+/);

/** Takes the scenario as far as its first look at the host, and says whether it ran. */
function runsOrIsRefused(content: string | Uint8Array): boolean {
  const files = memoryFiles({ '/main.asm': SOURCE, '/scenario.yaml': content });
  try {
    const [scenario] = readScenarioFile(files, '/scenario.yaml').scenarios;
    const target = loadScenarioTarget(files, scenario);
    const machine = new Machine(target.program, target.board);
    runToVerdict(machine, new ScenarioRun(bareRig(files, target, machine), scenario)).next();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.diagnostics[0].file).toBe('/scenario.yaml');
    return false;
  }
}

test('a step with any values is run, or refused in the scenario', () => {
  const words = fc.array(fc.constantFrom(...WORDS), { minLength: 4, maxLength: 4 });
  const outcomes = new Set<boolean>();
  const property = fc.property(fc.constantFrom(...STEPS), words, (step, values) => {
    let next = 0;
    outcomes.add(runsOrIsRefused(`program: main.asm\nsteps:\n  - ${step.replaceAll('?', () => values[next++])}\n`));
  });
  fc.assert(property, { seed: 1, numRuns: FUZZ_RUNS });
  expect(outcomes).toEqual(new Set([true, false]));
});

test('a damaged file is run, or refused in the scenario', () => {
  const yaml = `program: main.asm
board: { inputs: { PD0: { clock: 1kHz } } }
tests:
  - name: "one"
    steps:
      - &first { call: twice, with: { WA: 2 } }
      - *first
      - expect: [WA == 4]
`;
  const pieces = ['\n', ' ', '- ', ': ', '"', "'", '[', '{', '? ', '|', '<<: ', '!!', '\\', '---\n'];
  expect(runsOrIsRefused(yaml)).toBe(true);
  const property = fc.property(damaged(new TextEncoder().encode(yaml), pieces), (bytes) => void runsOrIsRefused(bytes));
  fc.assert(property, { seed: 1, numRuns: FUZZ_RUNS });
});
