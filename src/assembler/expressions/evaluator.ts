/** Works out the values of expressions in one pass. */
import { nearest } from '../../common/nearest';
import { formatCount } from '../../common/numbers';
import { counted } from '../../common/wording';
import { Fault, isRecoverable, pastLimit, type Extent } from '../fault';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import type { Line } from '../source/lines';
import type { BinaryOperator, CallExpression, Expression, NameExpression, UnaryOperator } from './expression';
import { BUILT_IN_FUNCTIONS, FUNCTION_NAMES } from './functions';
import { compare, operateOnIntegers, operateOnReals } from './operators';
import { ExpressionParser } from './parse';
import { integerOf, Real, Text, textOf, valueText, type Integer, type Value } from './values';

/** Made by the `function` directive. */
export interface UserFunction {
  readonly name: string;
  /** In upper case. */
  readonly parameters: readonly string[];
  readonly body: Expression;
  readonly line: Line;
}

/** Room for the largest expression that the parser takes, well within the host's stack. */
const MAX_DEPTH = LIMITS.expressionOperators + LIMITS.expressionDepth;
const CALL_DEPTH = 8;
const LOOPING_OPERATOR_STEPS = 32;
const BYTE_FUNCTIONS: Readonly<Record<string, string>> = {
  LO: 'x&0FFh',
  LOW: 'x&0FFh',
  HI: 'x>>8&0FFh',
  HIGH: 'x>>8&0FFh',
};

export class Evaluator {
  /** By name in upper case. */
  readonly functions = new Map<string, UserFunction>();
  /** The last value rests on a symbol that has none yet, so it is a stand-in and not worth a complaint. */
  guessed = false;
  /** The first symbol in the last expression that is defined only further down. */
  forwardReference: NameExpression | undefined;
  private depth = 0;
  private call: { readonly callee: UserFunction; readonly values: readonly Value[] } | undefined;
  /** Stands for every place in a string that `val` evaluates. */
  private valSite: Extent | undefined;

  constructor(private readonly pass: Pass) {}

  /** A faulty expression is reported, and counts as a guessed 0, so that its line keeps its size. */
  value(expression: Expression): Value {
    this.guessed = false;
    this.forwardReference = this.call = this.valSite = undefined;
    this.depth = 0;
    if (expression.kind === 'constant') return expression.value;
    try {
      return this.evaluate(expression);
    } catch (fault) {
      return this.recover(fault, expression);
    }
  }

  /** Beyond 53 bits it is not exact, but still out of every range. */
  integer(expression: Expression): number {
    const value = this.value(expression);
    if (typeof value === 'number') return value;
    try {
      return Number(this.toInteger(value));
    } catch (fault) {
      return this.recover(fault, expression);
    }
  }

  /** A string of up to four characters counts as a number, the first character highest. */
  toInteger(value: Value): Integer {
    if (typeof value !== 'object') return value;
    if (value instanceof Real) throw new Fault('wrong-type', 'a whole number is needed here. Convert with int(...)');
    if (value.bytes.length === 0 || value.bytes.length > 4) {
      throw new Fault(
        'wrong-type',
        'a number is needed here, and only a string of one to four characters counts as one',
      );
    }
    const { characterSet } = this.pass.settings;
    return [...value.bytes].reduce((sum, byte) => 256 * sum + characterSet[byte.charCodeAt(0)], 0);
  }

  private recover(fault: unknown, expression: Expression): number {
    if (!isRecoverable(fault)) throw fault;
    if (!this.guessed) this.pass.error(fault.at ? fault : new Fault(fault.code, fault.message, expression));
    this.guessed = true;
    return 0;
  }

  private evaluate(expression: Expression): Value {
    switch (expression.kind) {
      case 'constant':
        return expression.value;
      case 'here':
        return this.pass.emitter.address;
      case 'name':
        return this.symbol(expression);
    }
    if (++this.depth > MAX_DEPTH)
      throw pastLimit('functions call each other deeper than the limit. Does one call itself?');
    if (this.call) this.pass.budget.spend(1);
    let result: Value;
    if (expression.kind === 'binary') {
      result = this.binary(expression.operator, this.evaluate(expression.left), this.evaluate(expression.right));
    } else if (expression.kind === 'unary') result = this.unary(expression.operator, this.evaluate(expression.operand));
    else if (expression.kind === 'call') result = this.called(expression);
    else {
      const { outputRadix } = this.pass.settings;
      result = expression.parts.reduce(
        (text, part) => this.text(text.bytes + valueText(this.evaluate(part), outputRadix)),
        new Text(''),
      );
    }
    this.depth--;
    return result;
  }

  private symbol(name: NameExpression): Value {
    const parameter = this.call ? this.call.callee.parameters.indexOf(name.key) : -1;
    if (parameter >= 0) return this.call!.values[parameter];
    const { names, emitter, line } = this.pass;
    const value = names.read(name, this.valSite ? line : (this.call?.callee.line ?? line), this.valSite ?? name);
    if (names.wasForward) this.forwardReference ??= name;
    if (value instanceof Text) this.pass.budget.spend(value.bytes.length >> 3);
    if (value !== undefined) return value;
    // As in AS, the current address stands in: it keeps a relative jump in range.
    this.guessed = true;
    return emitter.address;
  }

  private unary(operator: UnaryOperator, value: Value): Value {
    if (operator === '+') return value;
    if (operator === '-') return this.binary('-', 0, value);
    const integer = this.toInteger(value);
    if (operator === '~~') return Number(integer === 0);
    return typeof integer === 'number' ? operateOnIntegers('-', -1, integer) : integerOf(~integer);
  }

  binary(operator: BinaryOperator, a: Value, b: Value): Value {
    if (operator === '^' || operator === '><') this.pass.budget.spend(LOOPING_OPERATOR_STEPS);
    if (typeof a !== 'object' && typeof b !== 'object') return operateOnIntegers(operator, a, b);
    if (a instanceof Text && b instanceof Text) {
      const result = operator === '+' ? this.text(a.bytes + b.bytes) : compare(operator, a.bytes, b.bytes);
      if (result !== undefined) return result;
    }
    if (a instanceof Real || b instanceof Real) return operateOnReals(operator, this.toReal(a), this.toReal(b));
    const result = operateOnIntegers(operator, this.toInteger(a), this.toInteger(b));
    const text = a instanceof Text ? a : (b as Text);
    // As in AS, "END"+80h is still a string: keyword tables mark their last letters so.
    const staysText = operator === '+' && text.bytes.length > 1 && typeof result === 'number' && result > 0xff;
    return staysText ? textOf(result, text.packs) : result;
  }

  private toReal(value: Value): number {
    return value instanceof Real ? value.value : Number(this.toInteger(value));
  }

  private text(bytes: string): Text {
    if (bytes.length > LIMITS.stringBytes)
      throw pastLimit(`this string is longer than the limit of ${formatCount(LIMITS.stringBytes)} bytes`);
    this.pass.budget.spend(bytes.length >> 3);
    return new Text(bytes);
  }

  private called(expression: CallExpression): Value {
    const { callee, operands } = expression;
    const own = this.functions.get(callee.key);
    const builtIn = BUILT_IN_FUNCTIONS.get(callee.key);
    if (!own && !FUNCTION_NAMES.includes(callee.key.toLowerCase())) throw this.unknownFunction(callee);
    const count = own?.parameters.length ?? builtIn?.operandCount ?? 1;
    if (operands.length !== count) {
      throw new Fault('operand-count', `${callee.name} takes ${counted(count, 'value')}, not ${operands.length}`);
    }
    if (!own && (callee.key === 'DEFINED' || callee.key === 'SYMTYPE')) return this.inspect(callee, operands[0]);
    this.depth += CALL_DEPTH;
    this.pass.budget.spend(CALL_DEPTH + count);
    const values = operands.map((operand) => this.evaluate(operand));
    const bytes = (index: number): string => {
      const value = values[index];
      if (value instanceof Text) return value.bytes;
      throw new Fault('wrong-type', `${callee.name} needs a string, in double quotes`);
    };
    let result: Value;
    if (own) result = this.calledOwn(own, values, callee);
    else if (!builtIn) result = this.evaluateText(bytes(0), expression);
    else {
      const integer = (index: number): Integer => this.toInteger(values[index]);
      result = builtIn.call({
        value: (index) => values[index],
        integer,
        real: (index) => this.toReal(values[index]),
        bytes,
        spend: (steps) => this.pass.budget.spend(steps),
      });
    }
    this.depth -= CALL_DEPTH;
    return result;
  }

  private calledOwn(callee: UserFunction, values: Value[], name: NameExpression): Value {
    const { call, valSite, pass } = this;
    if (!valSite) pass.index?.refer(callee, { line: call?.callee.line ?? pass.line, at: name });
    this.call = { callee, values };
    this.valSite = undefined;
    const result = this.evaluate(callee.body);
    [this.call, this.valSite] = [call, valSite];
    return result;
  }

  private evaluateText(text: string, at: Extent): Value {
    const { valSite, pass } = this;
    pass.budget.spend(text.length);
    const parser = new ExpressionParser(text, pass.settings.syntax, (part) =>
      Uint8Array.from(part, (byte) => byte.charCodeAt(0)),
    );
    let expression: Expression;
    try {
      expression = parser.parse({ start: 0, end: text.length });
    } catch (fault) {
      throw fault instanceof Fault ? new Fault(fault.code, `in the string given to val: ${fault.message}`) : fault;
    }
    this.valSite ??= this.call ? pass.wholeStatement : at;
    const result = this.evaluate(expression);
    this.valSite = valSite;
    return result;
  }

  private inspect(callee: NameExpression, operand: Expression): number {
    if (operand.kind !== 'name') throw new Fault('wrong-type', `${callee.name} takes the name of a symbol`);
    const kind = this.pass.names.kindSoFar(operand, !this.call && !this.valSite);
    if (callee.key === 'DEFINED') return Number(kind !== undefined);
    return kind === undefined ? -1 : Number(kind === 'label');
  }

  private unknownFunction(callee: NameExpression): Fault {
    const at = this.call || this.valSite ? undefined : callee;
    const formula = BYTE_FUNCTIONS[callee.key];
    if (formula) return new Fault('unknown-function', `AS has no function "${callee.name}". Write ${formula}`, at);
    const meant = nearest(callee.name, [
      ...FUNCTION_NAMES,
      ...[...this.functions.values()].slice(0, 200).map(({ name }) => name),
    ]);
    const advice = meant ? `Did you mean "${meant}"?` : 'For an offset from a register, write (xix+offset)';
    return new Fault('unknown-function', `unknown function "${callee.name}". ${advice}`, at, at && meant);
  }
}
