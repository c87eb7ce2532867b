/** Parses the expressions of one line. */
import { formatCount } from '../../common/numbers';
import { findRegister } from '../../isa/registers';
import { Fault, type Extent } from '../fault';
import { LIMITS } from '../limits';
import { Character, closingQuote, isDigit, isNameCharacter, skipName, skipSpaces } from '../source/characters';
import { spanOf } from '../source/statement';
import { BINARY_RANKS, nameExpression, type BinaryOperator, type Expression } from './expression';
import { readNumber, type Notation } from './numbers';
import { readString } from './strings';

const LOOSEST = 14;
const SIGN_RANK = BINARY_RANKS['-'];
const RANKS = new Map(Object.entries(BINARY_RANKS));

/** What people who know other assemblers mean by a character that AS does not take. */
const ADVICE: Readonly<Record<string, string>> = {
  '%': 'The remainder operator is #',
  '#': 'An immediate value is written without #',
  '[': 'A memory operand is written in round brackets',
  '?': 'Alone, it reserves space in db, dw and dd',
  ':': 'A width such as :16 can follow only an address or a displacement',
  '/': 'A comment starts with ;',
  '*': 'The current address is $, and a comment starts with ;',
  ')': 'No "(" is open',
};

export class ExpressionParser {
  /** The memory taken by what has been parsed, in units of about 64 bytes. */
  cells = 0;
  private at = 0;
  private end = 0;
  private depth = 0;
  private operators = 0;

  constructor(
    readonly text: string,
    readonly notation: Notation,
    private readonly encode: (text: string) => Uint8Array,
  ) {}

  /** @throws Fault unless all of the extent is one expression. */
  parse(extent: Extent): Expression {
    const { start, end } = extent;
    if (start < end && skipName(this.text, start, end) === end) {
      // Most operands are one name or one number.
      this.cells++;
      this.end = end;
      return this.primary(start);
    }
    this.depth = this.operators = 0;
    return this.whole(extent);
  }

  private whole({ start, end }: Extent): Expression {
    const outerEnd = this.end;
    this.at = start;
    this.end = end;
    const expression = this.nameless() ?? this.binary(LOOSEST);
    if (this.at < end) throw this.unexpected(true);
    this.end = outerEnd;
    return expression;
  }

  private nameless(): Expression | undefined {
    const { text, at: start } = this;
    const sign = text[start];
    if (sign !== '+' && sign !== '-') return undefined;
    let end = start;
    while (end < this.end && text[end] === sign) end++;
    if (end === start || (end < this.end && text[end] !== ')')) return undefined;
    this.at = end;
    return nameExpression(text.slice(start, end), { start, end });
  }

  /** Reads operands joined by operators of at most this rank. */
  private binary(loosest: number): Expression {
    let left = this.operand(loosest);
    for (;;) {
      this.at = skipSpaces(this.text, this.at, this.end);
      const operator = this.at < this.end ? this.operator() : undefined;
      if (!operator || BINARY_RANKS[operator] > loosest) return left;
      if (++this.operators > LIMITS.expressionOperators) {
        throw new Fault(
          'limit',
          `this expression has more than the limit of ${formatCount(LIMITS.expressionOperators)} operators`,
        );
      }
      this.at += operator.length;
      this.cells++;
      const right = this.binary(BINARY_RANKS[operator] - 1);
      left = { kind: 'binary', start: left.start, end: right.end, operator, left, right };
    }
  }

  private operator(): BinaryOperator | undefined {
    const pair = this.text.slice(this.at, Math.min(this.at + 2, this.end));
    return (RANKS.has(pair) ? pair : RANKS.has(pair[0]) ? pair[0] : undefined) as BinaryOperator | undefined;
  }

  private operand(loosest: number): Expression {
    if (++this.depth > LIMITS.expressionDepth) {
      throw new Fault('limit', `this expression is nested deeper than the limit of ${LIMITS.expressionDepth} levels`);
    }
    this.cells++;
    const start = (this.at = skipSpaces(this.text, this.at, this.end));
    const first = start < this.end ? this.text[start] : '';
    let result: Expression;
    if (first === '-' || first === '+' || first === '~') {
      const operator = this.text.startsWith('~~', start) ? '~~' : first;
      this.at += operator.length;
      // A sign ranks with subtraction, so -1&3 is -(1&3).
      const operand = this.binary(first === '~' ? 0 : Math.min(loosest, SIGN_RANK - 1));
      result = { kind: 'unary', start, end: operand.end, operator, operand };
    } else result = this.primary(start);
    this.depth--;
    return result;
  }

  private primary(start: number): Expression {
    const { text, end } = this;
    if (start >= end)
      throw new Fault('syntax', 'a value is missing here', { start: Math.max(start - 1, 0), end: start });
    const code = text.charCodeAt(start);
    const next = start + 1 < end ? text.charCodeAt(start + 1) : NaN;
    if (isDigit(code)) return this.number(start);
    if (isNameCharacter(code)) return this.name(start, start);
    if (code === Character.open) return this.group(start);
    if (code === Character.quote || code === Character.apostrophe) return this.string(start);
    if (code === Character.dollar && next === Character.dollar) return this.name(start, start + 2);
    if ((code === Character.dollar && isNameCharacter(next)) || ('%@'.includes(text[start]) && isDigit(next))) {
      return this.number(start);
    }
    if (code !== Character.dollar) throw this.unexpected(false);
    return { kind: 'here', start, end: ++this.at };
  }

  private number(start: number, end = skipName(this.text, start + 1, this.end)): Expression {
    const { text } = this;
    const signed = (text[end] === '-' || text[end] === '+') && end < this.end && isDigit(text.charCodeAt(end + 1));
    if (signed && this.notation.radix <= 10 && /^[\d.]+e$/i.test(text.slice(start, end))) {
      end = skipName(text, end + 1, this.end);
    }
    this.at = end;
    return { kind: 'constant', start, end, value: readNumber(spanOf(text, start, end), this.notation) };
  }

  private name(start: number, from: number): Expression {
    const { text } = this;
    let end = skipName(text, from, this.end);
    if (end < this.end && (text[end] === "'" || text[end] === '`')) {
      const quoted = /^[xhob]'[\da-f]+'/i.exec(text.slice(start, this.end));
      if (quoted) return this.number(start, start + quoted[0].length);
      if (findRegister(text.slice(start, end + 1))) end++;
    }
    const extent = { start, end };
    const name = text.slice(start, end);
    this.cells++;
    this.at = end;
    if (end < this.end && text[end] === '[') {
      const close = skipName(text, end + 1, this.end);
      if (text[close] !== ']') throw this.unexpected(true);
      this.at = close + 1;
      return nameExpression(name, extent, text.slice(end + 1, close).toUpperCase());
    }
    const open = skipSpaces(text, end, this.end);
    if (open === this.end || text[open] !== '(') return nameExpression(name, extent);
    const operands: Expression[] = [];
    this.at = open;
    do {
      this.at++;
      operands.push(this.binary(LOOSEST));
    } while (this.at < this.end && text[this.at] === ',');
    this.close(open);
    return { kind: 'call', start, end: this.at, callee: nameExpression(name, extent), operands };
  }

  private group(start: number): Expression {
    this.at++;
    const operand = this.nameless() ?? this.binary(LOOSEST);
    this.close(start);
    return { kind: 'unary', start, end: this.at, operator: '+', operand };
  }

  /** Steps over the parenthesis that closes the one at `start`. */
  private close(start: number): void {
    if (this.at >= this.end) {
      throw new Fault('syntax', 'this "(" is never closed. Add the missing ")"', { start, end: start + 1 });
    }
    if (this.text[this.at] !== ')') throw this.unexpected(true);
    this.at++;
  }

  private string(start: number): Expression {
    const close = closingQuote(this.text, start, this.end);
    if (close === this.end) {
      throw new Fault('syntax', `this string is never closed. End it with ${this.text[start]}`, { start, end: close });
    }
    const expression = readString(this.text, { start, end: close + 1 }, this.encode, (extent) => this.whole(extent));
    this.at = close + 1;
    return expression;
  }

  private unexpected(afterValue: boolean): Fault {
    const { text, at: start } = this;
    const end = Math.max(skipName(text, start, this.end), start + 1);
    const found = text.slice(start, end);
    const plain = found.normalize('NFKC').replace(/[“”]/, '"').replace(/[‘’]/, "'").replace(/[−–]/, '-');
    if (end === start + 1 && plain !== found && /^[!-~]$/.test(plain)) {
      return new Fault(
        'syntax',
        `"${found}" is not the ASCII character ${plain}. Type that instead`,
        { start, end },
        plain,
      );
    }
    const advice =
      ADVICE[found[0]] ?? (afterValue ? 'Is a comma, an operator or a ; missing?' : 'A value must come here');
    return new Fault('syntax', `unexpected "${found}". ${advice}`, { start, end }, found === '#' ? '' : undefined);
  }
}
