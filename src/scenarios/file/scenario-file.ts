import { KEYS_OF_SENT_TEXT } from '../../board-file/board-file';
import { InputError, type Diagnostic, type Place } from '../../common/diagnostics';
import { findLeniently, readRequired, type FileSystem } from '../../common/files';
import { isRecord } from '../../common/json';
import { decodeText, guessWarning } from '../../common/text';
import { secondsOf } from '../../common/units';
import { listOf } from '../../common/wording';
import { rejection, type Fault, type JsonPath } from '../../documents/faults';
import type { TargetOptions } from '../../loader/load-target';
import { DEFAULT_TIMEOUT, outlineSchema, type Outline } from './file-schema';
import { withAbsoluteFiles } from './inline-board';
import { readStep, validateKeys, type Action } from './read-step';
import { bytesOfText } from './scalars';
import { YamlDocument } from './yaml-document';

const MOST_NAMES_SHOWN = 5;
/** Set-up steps are repeated in every test, so a small file could otherwise make very many. */
const MAX_STEPS = 1_000_000;

export interface Step {
  readonly action: Action;
  /** The place of the step, or of a value or key inside it. */
  placeOf(path?: JsonPath, ofKey?: boolean): Place;
}

/** One run from power-on. */
export interface Scenario {
  readonly name: string;
  readonly place: Place;
  readonly target: TargetOptions;
  readonly timeoutSeconds: number;
  readonly steps: readonly Step[];
  placeOfSetting(key: string, path?: JsonPath): Place;
  /** Serial text has the bytes that the assembler would give it in a file of this one's encoding. */
  bytesOf(text: string): number[];
}

export interface ScenarioFile {
  readonly path: string;
  /** Its `name`, or else the file's. */
  readonly name: string;
  /** It has `tests`, rather than being one scenario itself. */
  readonly isSuite: boolean;
  readonly scenarios: readonly Scenario[];
  readonly warnings: readonly Diagnostic[];
}

type Settings = Omit<Outline, 'tests'>;

/** @throws InputError with the line and column of each fault. */
export function readScenarioFile(files: FileSystem, path: string): ScenarioFile {
  return parseScenarioFile(files, path, readRequired(files, path));
}

/** As `readScenarioFile`, for contents that may not have been saved yet. */
export function parseScenarioFile(files: FileSystem, path: string, bytes: Uint8Array): ScenarioFile {
  const { text, encoding, isGuess, encode } = decodeText(bytes);
  const document = new YamlDocument(text, path);
  const outline = checkedOutline(document);
  const faults = outlineFaults(outline);
  const folder = files.paths.folderOf(path);
  const name = outline.name ?? files.paths.nameOf(path);

  function stepsAt(list: JsonPath, steps: readonly unknown[] = []): Step[] {
    return steps.flatMap((json, index) => {
      const at = [...list, index];
      const result = readStep(json);
      if (result.faults) faults.push(...result.faults.map((fault) => ({ ...fault, path: [...at, ...fault.path] })));
      const placeOf: Step['placeOf'] = (inner = [], ofKey) => document.placeOf([...at, ...inner], ofKey);
      return result.faults ? [] : [{ action: result.value, placeOf }];
    });
  }

  const setup = stepsAt(['setup'], outline.setup);
  const tests: [JsonPath, Settings][] = outline.tests?.map((test, index) => [['tests', index], test]) ?? [
    [[], outline],
  ];
  if (setup.length * tests.length > MAX_STEPS) throw InputError.at({ file: path }, 'the tests have too many steps');
  const scenarios = tests.map(([at, test]): Scenario => {
    const settings = { ...outline, ...test, defines: { ...outline.defines, ...test.defines } };
    return {
      name: test.name ?? name,
      place: document.placeOf(at.length > 0 ? at : ['steps']),
      // Looking for the files waits until the scenario is run.
      get target() {
        return targetOf(files, folder, settings);
      },
      timeoutSeconds: secondsOf(settings.timeout ?? DEFAULT_TIMEOUT),
      steps: [...setup, ...stepsAt([...at, 'steps'], test.steps)],
      placeOfSetting: (key, inner = []) => document.placeOf([...(key in test ? at : []), key, ...inner]),
      bytesOf: (serial) => bytesOfText(serial, encode),
    };
  });
  if (faults.length > 0) throw rejectIn(document, faults);
  // Serial text is not in doubt: it is sent as the file's own bytes.
  const doubtful = isGuess && document.findNonAsciiText(['name', ...KEYS_OF_SENT_TEXT]);
  const warnings = doubtful ? [guessWarning(encoding, doubtful)] : [];
  return { path, name, isSuite: outline.tests !== undefined, scenarios, warnings };
}

/**
 * The test of this name, or else the file's only one. `setting` is where the user can give a name.
 * @throws InputError
 */
export function chooseScenario({ path, scenarios }: ScenarioFile, name: string | undefined, setting: string): Scenario {
  const chosen = scenarios.filter((scenario) => name === undefined || scenario.name === name);
  if (chosen.length === 1) return chosen[0];
  const fault = name === undefined ? 'this file has several tests' : `no test is named "${name}"`;
  const names = listOf(scenarios.slice(0, MOST_NAMES_SHOWN).map((scenario) => scenario.name));
  throw InputError.at({ file: path }, `${fault}. Choose one with ${setting}, such as ${names}`);
}

function checkedOutline(document: YamlDocument): Outline {
  if (!isRecord(document.value)) {
    const fault = document.value === null ? 'the file is empty' : 'this is not a scenario';
    throw InputError.at(document.placeOf([]), `${fault}. A scenario has the keys "program" and "steps"`);
  }
  const result = validateKeys(outlineSchema(), document.value);
  if (result.faults) throw rejectIn(document, result.faults);
  return result.value;
}

function outlineFaults({ program, steps, tests }: Outline): Fault[] {
  const faults: Fault[] = [];
  if (program === undefined && !tests?.every((test) => test.program !== undefined)) {
    faults.push({ path: [], message: '"program" is missing. Name the firmware, as in "program: main.asm"' });
  }
  if (!steps && !tests) faults.push({ path: [], message: '"steps" is missing' });
  if (steps && tests) {
    faults.push({ path: ['steps'], message: 'give "steps" or "tests". Steps for every test go under "setup"' });
  }
  const names = new Set<string>();
  for (const [index, { name }] of (tests ?? []).entries()) {
    if (names.has(name)) faults.push({ path: ['tests', index, 'name'], message: 'another test has this name' });
    names.add(name);
  }
  return faults;
}

function rejectIn(document: YamlDocument, faults: readonly Fault[]): InputError {
  return rejection(faults, ({ path, inKey, message, suggestion }) => ({
    ...document.placeOf(path, inKey),
    severity: 'error',
    message,
    replacement: suggestion,
  }));
}

function targetOf(files: FileSystem, folder: string, settings: Settings): TargetOptions {
  // A scenario that was written on Windows must run in CI on Linux.
  const find = (name: string): string =>
    findLeniently(files, folder, name) ?? files.paths.resolve(folder, name.replaceAll('\\', '/'));
  const { program = '', board, symbols, base, includePaths, defines } = settings;
  return {
    program: find(program),
    board: typeof board === 'string' ? find(board) : board && withAbsoluteFiles(board, find),
    symbols: symbols && find(symbols),
    base,
    includePaths: includePaths?.map(find),
    defines,
  };
}
