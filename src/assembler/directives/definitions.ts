/** Directives that give names to values. */
import { checkNesting } from '../budget';
import { nameExpression } from '../expressions/expression';
import type { Value } from '../expressions/values';
import { Fault, isRecoverable } from '../fault';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import { isName } from '../source/characters';
import { trimmedSpan, type Span } from '../source/statement';
import type { SymbolKind } from '../symbols/store';
import type { Directive } from './directive';

const enumeration = (): { next: number | undefined; step: number } => ({ next: 0, step: 1 });
const valueStacks = (): Map<string, (Value | undefined)[]> => new Map();

/** The label of a directive that names what it defines. @throws Fault if there is none. */
export function requiredLabel(pass: Pass): Span {
  const { label, mnemonic } = pass.statement;
  if (label) return label;
  throw new Fault('missing-name', `${mnemonic!.text} needs a name before it, starting in column 1`, mnemonic);
}

/** The parts of `name=value`; no value if there is no `=`. */
export function splitAssignment(line: string, span: Span): { name: Span; value?: Span } {
  const equals = span.start + span.text.indexOf('=');
  if (equals < span.start) return { name: span };
  return { name: trimmedSpan(line, span.start, equals), value: trimmedSpan(line, equals + 1, span.end) };
}

/** `name equ value`, or `equ name,value`. */
function assign(pass: Pass, kind: SymbolKind): void {
  const { label } = pass.statement;
  const inOperand = !label && pass.operands(0, Infinity).count === 2;
  const name = inOperand ? pass.operands(2).spans[0] : requiredLabel(pass);
  let value: Value | undefined;
  try {
    value = pass.operands(inOperand ? 2 : 1).value(inOperand ? 1 : 0);
  } catch (fault) {
    // The symbol is still defined, without a value, so that its users draw no errors of their own.
    if (!isRecoverable(fault)) throw fault;
    pass.error(fault);
  }
  pass.names.define(name, kind, value);
  pass.listing?.noteValue(value);
}

function enumerate(pass: Pass, restart: boolean): void {
  const operands = pass.operands(1, Infinity);
  const state = pass.state(enumeration);
  if (restart) state.next = 0;
  for (const span of operands.spans) {
    const { name, value } = splitAssignment(pass.line.text, span);
    if (value) state.next = pass.evaluator.integer(operands.parse(value));
    if (value && pass.evaluator.guessed) state.next = undefined;
    pass.names.define(name, 'constant', state.next);
    if (state.next !== undefined) state.next += state.step;
  }
}

function defineFunction(pass: Pass): void {
  const label = requiredLabel(pass);
  const operands = pass.operands(2, LIMITS.parameters + 1);
  const names = [label, ...operands.spans.slice(0, -1)];
  const bad = names.find(({ text }) => !isName(text));
  if (bad) throw new Fault('bad-name', `"${bad.text}" cannot be the name of a function or of its parameter`, bad);
  const [key, ...parameters] = names.map(({ text }) => text.toUpperCase());
  if (pass.evaluator.functions.has(key))
    throw new Fault('duplicate-symbol', `the function "${label.text}" is already defined. Rename one`, label);
  const defined = { name: label.text, parameters, body: operands.expression(operands.count - 1), line: pass.line };
  pass.budget.spend(operands.spans.at(-1)!.text.length);
  pass.evaluator.functions.set(key, defined);
  pass.index?.declare(defined, { line: pass.line, at: label });
}

function stackOf(pass: Pass): { stack: (Value | undefined)[]; names: Span[] } {
  const [name, ...names] = pass.operands(2, Infinity).spans;
  const stacks = pass.state(valueStacks);
  const key = name.text.toUpperCase();
  if (!stacks.has(key)) {
    checkNesting(stacks.size, 'the stacks of pushv');
    stacks.set(key, []);
  }
  return { stack: stacks.get(key)!, names };
}

function pushValues(pass: Pass): void {
  const { stack, names } = stackOf(pass);
  checkNesting(stack.length, 'uses of pushv');
  for (const name of names) {
    const expression = nameExpression(name.text, name);
    stack.push(pass.names.read(expression, pass.line, expression));
  }
}

function popValues(pass: Pass): void {
  const { stack, names } = stackOf(pass);
  for (const name of names) {
    if (stack.length === 0)
      throw new Fault('misplaced', 'this stack is empty. Each popv needs a pushv before it', name);
    pass.names.define(name, 'variable', stack.pop());
  }
}

export const ASSIGNMENT_DIRECTIVES: readonly Directive[] = [
  {
    names: ['equ', '=', '.equ'],
    usage: 'name equ value',
    summary: 'Defines a constant.',
    takesLabel: true,
    run: (pass) => assign(pass, 'constant'),
  },
  {
    names: ['set', 'eval', ':=', '.set'],
    usage: 'name set value',
    summary: 'Defines a symbol that may be set again.',
    takesLabel: true,
    run: (pass) => assign(pass, 'variable'),
  },
  {
    names: ['label'],
    usage: 'name label address',
    summary: 'Defines a label that is visible outside the macro it stands in.',
    takesLabel: true,
    run: (pass) => assign(pass, 'label'),
  },
];

export const DEFINITION_DIRECTIVES: readonly Directive[] = [
  {
    names: ['enum'],
    usage: 'enum name[=value],...',
    summary: 'Defines constants that count up from 0.',
    run: (pass) => enumerate(pass, true),
  },
  {
    names: ['nextenum'],
    usage: 'nextenum name[=value],...',
    summary: 'Continues the last enum.',
    run: (pass) => enumerate(pass, false),
  },
  {
    names: ['enumconf'],
    usage: 'enumconf step',
    summary: 'Sets the step by which enum counts.',
    run: (pass) =>
      void (pass.state(enumeration).step = pass.operands(1, 2).integer(0, 'the step', -(2 ** 31), 2 ** 31) ?? 1),
  },
  {
    names: ['function'],
    usage: 'name function parameter,...,formula',
    summary: 'Defines a function for use in expressions.',
    takesLabel: true,
    run: defineFunction,
  },
  { names: ['pushv'], usage: 'pushv [stack],name,...', summary: 'Saves the values of symbols.', run: pushValues },
  { names: ['popv'], usage: 'popv [stack],name,...', summary: 'Restores values that pushv saved.', run: popValues },
];
