import type * as z from 'zod';
import { unknownPinOrName } from '../../board-file/unknown-pin';
import { isRecord } from '../../common/json';
import { parseTime } from '../../common/units';
import { listOf } from '../../common/wording';
import { type Fault } from '../../documents/faults';
import { validate, type Checked } from '../../documents/validate';
import { intendedKey } from './other-words';
import { stepNames, stepSchemas, type Limits, type StepName, type StepOf } from './step-schemas';

export type Action = { [Name in StepName]: { readonly name: Name; readonly settings: StepOf<Name> } }[StepName];

/** The action that a step's YAML stands for, or its faults by their path from the step. */
export function readStep(json: unknown): Checked<Action> {
  const step = json === 'expectNoFindings' ? { expectNoFindings: true } : json;
  if (!isRecord(step)) return { faults: [notAStep(step)] };
  const keys = Object.keys(step);
  const name = stepNames().find((each) => keys.includes(each) && !(each === 'set' && keys.includes('call')));
  if (!name || (name === 'expect' && keys[0] !== name && !isKeyOfSomeStep(keys[0]))) {
    return { faults: [unknownStep(keys)] };
  }
  const result = validateKeys<unknown>(stepSchemas()[name], step);
  if (result.faults) return { faults: result.faults.map((fault) => asSecondStep(fault, name) ?? fault) };
  const action = { name, settings: result.value } as Action;
  const faults = [...limitFaults(action.settings as Limits), ...(action.name === 'expectPin' ? pinFaults(action) : [])];
  return faults.length > 0 ? { faults } : { value: action };
}

/** `validate`, with better guesses at what the object's own unknown keys were meant to be. */
export function validateKeys<Output>(schema: z.ZodType<Output> & { shape: object }, json: unknown): Checked<Output> {
  const result = validate(schema, json, unknownPinOrName);
  if (!result.faults) return result;
  const faults = result.faults.map((fault) => {
    const key = String(fault.path[0]);
    const suggestion = fault.inKey && fault.path.length === 1 && intendedKey(key, Object.keys(schema.shape));
    return suggestion
      ? { ...fault, suggestion, message: `unknown key "${key}". Did you mean "${suggestion}"?` }
      : fault;
  });
  return { faults };
}

function isKeyOfSomeStep(key: string): boolean {
  return Object.values(stepSchemas()).some((schema) => Object.hasOwn(schema.shape, key));
}

function notAStep(json: unknown): Fault {
  const [, word = '', rest] = /^([\w-]+):?\s*(.*)$/.exec(typeof json === 'string' ? json.slice(0, 80) : '') ?? [];
  const name = intendedKey(word, stepNames());
  const example = name === 'expectNoFindings' ? name : name && rest ? `${name}: ${rest}` : 'wait: 10ms';
  return { path: [], message: `a step is a key, a colon, a space and a value, such as "${example}"` };
}

function unknownStep(keys: readonly string[]): Fault {
  const key = keys.find((each) => !isKeyOfSomeStep(each));
  const steps = listOf(stepNames());
  if (key === undefined) {
    const advice = keys.length > 0 ? `If "${keys[0]}" belongs to the step above, remove its dash. ` : '';
    return { path: [], message: `this step says nothing to do. ${advice}A step is ${steps}.` };
  }
  const suggestion = intendedKey(key, stepNames());
  const advice = suggestion ? `Did you mean "${suggestion}"?` : `Expected ${steps}.`;
  return { path: [key], inKey: true, suggestion, message: `unknown step "${key}". ${advice}` };
}

function asSecondStep(fault: Fault, name: StepName): Fault | undefined {
  const [key] = fault.path;
  if (!fault.inKey || fault.path.length > 1 || !stepNames().includes(key as StepName)) return undefined;
  if (fault.suggestion === 'with') return undefined;
  const message = `"${key}" and "${name}" are two steps. Start each with a dash`;
  return { path: fault.path, inKey: true, message };
}

function limitFaults({ within, notBefore }: Limits): Fault[] {
  const [earliest = 0, latest = Infinity] = [notBefore, within].map((time) => parseTime(time ?? ''));
  return earliest > latest ? [{ path: ['notBefore'], message: 'this is after the time limit' }] : [];
}

function pinFaults({ settings }: { settings: StepOf<'expectPin'> }): Fault[] {
  const { expectPin: pin, level, duty } = settings;
  const [key] = (['frequency', 'duty', 'tolerance', 'periods'] as const).filter((each) => settings[each] !== undefined);
  if (level !== undefined) {
    return key ? [{ path: [key], inKey: true, message: `"${key}" and "level" need a step each` }] : [];
  }
  if (key !== 'frequency' && key !== 'duty') {
    return [{ path: [], message: `say what to expect of ${pin}: a "level", a "frequency" or a "duty"` }];
  }
  if (duty === 0 || duty === 1) {
    return [{ path: ['duty'], message: `a pin that never changes has no period. Expect "level: ${duty}"` }];
  }
  return pin.startsWith('PG') ? [{ path: ['expectPin'], message: 'port G has inputs only; nothing to measure' }] : [];
}
