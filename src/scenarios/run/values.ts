// Expressions as scenarios write them: the debugger's, with pins under their bare names too.
import { unknownPin } from '../../board-file/unknown-pin';
import { contains, INTERNAL_IO } from '../../chip/memory-map';
import { PIN_NAMES } from '../../chip/pins';
import { InputError, type Place } from '../../common/diagnostics';
import { elementTerm } from '../../debugger/expressions/memory-terms';
import { parse } from '../../debugger/expressions/parser';
import { constant, type Term } from '../../debugger/expressions/term';
import { tokenize } from '../../debugger/expressions/tokens';
import { writtenAt } from './failure';
import type { Rig } from './rig';

const LEVEL_WORDS: Readonly<Record<string, number>> = { 0: 0, low: 0, off: 0, no: 0, 1: 1, high: 1, on: 1, yes: 1 };

const STEP_FOR_NAME = new Map([
  ['serial', '"expectSerial" or "send"'],
  ['findings', '"expectNoFindings"'],
  ['temperature', '"setTemperature"'],
  ...['pin', 'level', 'frequency', 'duty'].map((name) => [name, '"expectPin"'] as const),
]);

/** The pin that a name stands for, unless the program has a symbol of its own by that name. */
export function pinNamed({ symbols }: Rig, name: string): string | undefined {
  const pin = name.toUpperCase().replace(/^PIN\./, '');
  if (!PIN_NAMES.includes(pin)) return undefined;
  const symbol = symbols.find(name);
  return symbol && !symbol.builtIn ? undefined : pin;
}

/** 0 or 1 for `high`, `off` and the like. */
export function levelOfWord(value: unknown): number | undefined {
  if (typeof value === 'boolean') return Number(value);
  const word = typeof value === 'object' ? '' : String(value).toLowerCase();
  return Object.hasOwn(LEVEL_WORDS, word) ? LEVEL_WORDS[word] : undefined;
}

/** @throws InputError */
export function compileTerm(rig: Rig, text: string, place: Place): Term {
  return writtenAt(place, () => {
    // First as written, so that a fault of syntax names the right column.
    parse(text);
    const qualified = tokenize(text).reduceRight((result, { kind, text: name, column }) => {
      const pin = kind === 'name' && pinNamed(rig, name);
      return pin ? `${result.slice(0, column - 1)}pin.${pin}${result.slice(column - 1 + name.length)}` : result;
    }, text);
    return rig.expressions.compile(qualified).term;
  });
}

/** The term for a key of `set`, `with` or `expect`, which may have been meant as a pin or as a step. @throws InputError */
export function compileName(rig: Rig, name: string, place: Place): Term {
  const isUnknown = /^\w+$/.test(name) && !pinNamed(rig, name) && !rig.expressions.names.find(name, 0);
  if (isUnknown && /^P[0-9A-G]\d$/i.test(name)) throw InputError.at(place, unknownPin(name, PIN_NAMES).message);
  const step = isUnknown && STEP_FOR_NAME.get(name.toLowerCase());
  if (step) throw InputError.at(place, `there is no register, symbol or pin "${name}". Did you mean the step ${step}?`);
  return compileTerm(rig, name, place);
}

/** Whether the expression's value can change while the CPU does nothing, as a pin's or a timer's can. */
export function changesAlone(rig: Rig, text: string): boolean {
  return tokenize(text).some(({ kind, text: name }) => {
    if (kind !== 'name') return name === '[';
    if (name.startsWith('$') || pinNamed(rig, name)) return true;
    const term = rig.expressions.names.find(name, rig.machine.cpu.pc);
    return !term || contains(INTERNAL_IO, term.address?.() ?? -1);
  });
}

/** A value for `target`. @throws InputError */
export function compileValue(rig: Rig, value: unknown, target: Term, place: Place): Term {
  if (typeof value === 'number') return constant(value);
  const level = typeof value === 'boolean' || target.bits === 1 ? levelOfWord(value) : undefined;
  if (level !== undefined) return constant(level);
  if (typeof value !== 'string') throw InputError.at(place, 'expected a number or an expression');
  if (/^\d+,\d+$/.test(value)) throw InputError.at(place, 'a number has no comma');
  return compileTerm(rig, value, place);
}

/** The first elements of an array, or those from a place in memory on. @throws InputError */
export function compileElements(rig: Rig, name: string, count: number, place: Place): Term[] {
  const capacity = compileTerm(rig, name, place).array?.count ?? Infinity;
  if (count > capacity) throw InputError.at(place, `${name} has only ${capacity} elements, not ${count}`);
  const array = compileTerm(rig, `${name},${count}`, place);
  return Array.from({ length: count }, (_, index) => elementTerm(rig.machine, array, () => index));
}

/** Whether text that is given for the term is its contents, rather than an expression. */
export function holdsText(term: Term): boolean {
  return term.array?.elementSize === 1;
}
