// What `expect` and `waitUntil` look for.
import { InputError, type Place } from '../../common/diagnostics';
import { display, displayNumber } from '../../debugger/expressions/display';
import { binaryTerm } from '../../debugger/expressions/operators';
import { constant, type Term } from '../../debugger/expressions/term';
import { tokenize } from '../../debugger/expressions/tokens';
import type { JsonPath } from '../../documents/faults';
import { ANALOG_NAMES } from '../../emulator/board/sources';
import type { Scenario, Step } from '../file/scenario-file';
import type { Conditions, WrittenValue } from '../file/step-schemas';
import { evaluatedAt, type Mismatch } from './failure';
import type { Rig } from './rig';
import { quoteBytes } from './serial-log';
import { changesAlone, compileElements, compileName, compileTerm, compileValue, holdsText, pinNamed } from './values';

const SEPARATORS = new Set(['||', '&&', '==', '=', '!=', '<>', '<', '<=', '>', '>=']);

export interface Condition {
  /** Set if nothing but a change of this pin can change the answer. */
  readonly pin?: string;
  /** The answer can change while the CPU does nothing. */
  readonly changesAlone: boolean;
  holds(): boolean;
  mismatch(): Mismatch;
}

/** @throws InputError */
export function compileConditions(
  rig: Rig,
  scenario: Scenario,
  step: Step,
  key: string,
  given: Conditions,
): Condition[] {
  if (typeof given === 'string') return [truth(rig, given, step.placeOf([key]))];
  if (Array.isArray(given)) return given.map((text, index) => truth(rig, text, step.placeOf([key, index])));
  return Object.entries(given).map(([name, value]) => equality(rig, scenario, step, [key, name], value));
}

export function pinAtLevel({ machine }: Rig, pin: string, level: number, place: Place): Condition {
  return {
    // Port G's pins tell of a change only while the chip follows their voltage.
    pin: pin.startsWith('PG') ? undefined : pin,
    changesAlone: true,
    holds: () => machine.board.levelOf(pin) === level,
    mismatch: () => ({
      place,
      message: `${pin} is not ${level ? 'high' : 'low'}`,
      expected: String(level),
      actual: String(machine.board.levelOf(pin)),
    }),
  };
}

function truth(rig: Rig, text: string, place: Place): Condition {
  const term = compileTerm(rig, text, place);
  if (!tokenize(text).some((token) => token.kind === 'name' || token.text === '[')) {
    throw InputError.at(place, 'this does not depend on the firmware. Compare a register, a variable or a pin');
  }
  const show = (operand: string): string => `${operand} is ${display(rig.machine, compileTerm(rig, operand, place))}`;
  return {
    changesAlone: changesAlone(rig, text),
    holds: () => evaluatedAt(place, term.read) !== 0,
    mismatch: () => {
      const actual = evaluatedAt(place, () => operandsOf(text).map(show).join(', '));
      return { place, message: `${text} is false`, expected: text, actual };
    },
  };
}

/** The sides of the comparisons in an expression, but for plain numbers: their values say why it is false. */
function operandsOf(text: string): string[] {
  const operands = new Set<string>();
  let [depth, start, varies] = [0, 0, false];
  for (const token of tokenize(text)) {
    if (token.kind === 'end' || (depth === 0 && SEPARATORS.has(token.text))) {
      if (varies) operands.add(text.slice(start, token.column - 1).trim());
      [start, varies] = [token.column - 1 + token.text.length, false];
    }
    if (token.text === '(' || token.text === '[') depth++;
    if (token.text === ')' || token.text === ']') depth--;
    varies ||= token.kind === 'name' || token.text === '[';
  }
  return [...operands];
}

function equality(rig: Rig, scenario: Scenario, step: Step, path: JsonPath, value: WrittenValue): Condition {
  const name = String(path.at(-1));
  const [place, valuePlace] = [step.placeOf(path, true), step.placeOf(path)];
  if (ANALOG_NAMES.includes(name) && !rig.symbols.find(name)) {
    throw InputError.at(place, `${name} is an input. Give it a voltage with "set"`);
  }
  const term = compileName(rig, name, place);
  const pin = pinNamed(rig, name);
  if (pin) {
    const level = evaluatedAt(valuePlace, compileValue(rig, value, term, valuePlace).read);
    if (level !== 0 && level !== 1) throw InputError.at(valuePlace, 'a level is 0, 1, low or high');
    return pinAtLevel(rig, pin, level, place);
  }

  let actuals = [term];
  let wanted: Term[];
  let show = (values: number[]): string => displayNumber(values[0], term.bits);
  if (typeof value === 'string' && holdsText(term)) {
    wanted = scenario.bytesOf(value).map(constant);
    if (wanted.length === 0) throw InputError.at(valuePlace, 'empty text would match anything. Expect [0]');
    actuals = compileElements(rig, name, wanted.length, place);
    show = quoteBytes;
  } else if (Array.isArray(value)) {
    actuals = compileElements(rig, name, value.length, place);
    wanted = value.map((each, index) => compileValue(rig, each, actuals[index], step.placeOf([...path, index])));
    show = (values) => `[${values.map((each) => displayNumber(each, actuals[0].bits, 'x')).join(', ')}]`;
  } else {
    if (term.array) throw InputError.at(valuePlace, `${name} is an array. Give a list of its elements`);
    wanted = [compileValue(rig, value, term, valuePlace)];
  }

  const comparisons = actuals.map((actual, index) => binaryTerm('==', actual, wanted[index]));
  // A negative number is shown as it would be stored, beside the actual value.
  const stored = (each: number): number => (each < 0 && actuals[0].bits ? each + 2 ** actuals[0].bits : each);
  return {
    changesAlone: changesAlone(rig, name),
    holds: () => evaluatedAt(place, () => comparisons.every((comparison) => comparison.read() !== 0)),
    mismatch: () =>
      evaluatedAt(place, () => {
        const first = comparisons.findIndex((comparison) => comparison.read() === 0);
        return {
          place,
          message: actuals.length > 1 ? `${name} differs at element ${first}` : `${name} has another value`,
          expected: show(wanted.map((each) => stored(each.read()))),
          actual: show(actuals.map((each) => each.read())),
        };
      }),
  };
}
