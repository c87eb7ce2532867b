// What `set` and a call's `with` change.
import { parseSource } from '../../board-file/board-file';
import { InputError, type Place } from '../../common/diagnostics';
import type { Edit } from '../../debugger/edits';
import { assignment, type Term } from '../../debugger/expressions/term';
import { ValueError, type JsonPath } from '../../documents/faults';
import { ANALOG_NAMES } from '../../emulator/board/sources';
import type { Scenario, Step } from '../file/scenario-file';
import { evaluatedAt, writtenAt } from './failure';
import type { Rig } from './rig';
import { compileElements, compileName, compileValue, holdsText, levelOfWord, pinNamed } from './values';

/**
 * Returns what makes the changes, in the order they are written.
 * @throws InputError
 */
export function compileAssignments(
  rig: Rig,
  scenario: Scenario,
  step: Step,
  key: string,
  given: Readonly<Record<string, unknown>>,
): () => void {
  const edits = Object.entries(given).flatMap(([name, value]) => {
    const path = [key, name];
    const input = ANALOG_NAMES.includes(name.toUpperCase()) ? name.toUpperCase() : pinNamed(rig, name);
    return input ? [connection(rig, step, path, input, value)] : stores(rig, scenario, step, path, value);
  });
  return () => edits.forEach((edit) => rig.edit(edit()));
}

function connection({ files, machine }: Rig, step: Step, path: JsonPath, name: string, value: unknown): () => Edit {
  const json = ANALOG_NAMES.includes(name) ? (voltsOf(value) ?? value) : (levelOfWord(value) ?? value);
  try {
    const source = parseSource(files, machine.board.config, name, json, files.paths.folderOf(step.placeOf().file));
    return () => ({ kind: 'input', input: { kind: 'source', name, source } });
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    const [fault] = error.faults;
    throw InputError.at(step.placeOf([...path, ...fault.path.slice(['inputs', name].length)]), fault.message);
  }
}

/** From `1.65V`, `500mV` or `"1.65"`. */
function voltsOf(value: unknown): number | undefined {
  const match = typeof value === 'string' && /^(-?\d+(?:\.\d*)?|\.\d+)\s*(?:(m?)V)?$/i.exec(value);
  return match ? Number(`${match[1]}e${match[2] ? -3 : 0}`) : undefined;
}

function stores(rig: Rig, scenario: Scenario, step: Step, path: JsonPath, value: unknown): (() => Edit)[] {
  const name = String(path.at(-1));
  const place = step.placeOf(path, true);
  const term = compileName(rig, name, place);
  const store = (target: Term, written: unknown, at: Place): (() => Edit) => {
    const source = compileValue(rig, written, target, at);
    // Whatever can be known before the run is reported before it.
    writtenAt(at, () => assignment(target, typeof written === 'number' ? written : 0, name));
    return () => evaluatedAt(at, () => assignment(target, source.read(), name));
  };
  if (typeof value === 'string' && holdsText(term)) {
    const bytes = scenario.bytesOf(value);
    if (bytes.length < (term.array?.count ?? 0)) bytes.push(0);
    const elements = compileElements(rig, name, bytes.length, place);
    return elements.map((element, index) => () => assignment(element, bytes[index], name));
  }
  if (!Array.isArray(value) || value.length === 0) return [store(term, value, step.placeOf(path))];
  const elements = compileElements(rig, name, value.length, place);
  return elements.map((element, index) => store(element, value[index], step.placeOf([...path, index])));
}
