/** The words, numbers and strings of a statement, found without parsing its operands. */
import { findCondition, findControlRegister, findRegister, STATUS_REGISTERS } from '../../isa/registers';
import { closingQuote, isDigit, opensString, skipName } from './characters';
import type { Span, Statement } from './statement';

export interface Token extends Span {
  readonly kind: 'label' | 'mnemonic' | 'register' | 'condition' | 'name' | 'number' | 'string';
}

const TAKES_CONDITION = /^(JP|JRL?|CALL|RET|SCC)$/;
const TAKES_STATUS = /^(PUSH[BW]?|POP[BW]?|EX)$/;
/** Motorola's prefixes. */
const PREFIXED_NUMBER = /(?<![\w)])(?:\$[\da-f]|%[01]|@[0-7])/iy;

export function tokensOf(statement: Statement): Token[] {
  const { text, label, mnemonic, operandStart, end } = statement;
  const tokens: Token[] = [];
  if (label) tokens.push(token('label', text, label.start, label.end));
  if (mnemonic) tokens.push(token('mnemonic', text, mnemonic.start, mnemonic.end));
  for (let at = operandStart; at < end;) {
    const found = operandToken(statement, at);
    if (found) tokens.push(found);
    at = found?.end ?? at + 1;
  }
  return tokens;
}

/** A cursor just after a token is on it too. */
export function tokenAt(statement: Statement, column: number): Token | undefined {
  return tokensOf(statement).findLast(({ start, end }) => start <= column && column <= end);
}

function operandToken(statement: Statement, at: number): Token | undefined {
  const { text, operandStart, end } = statement;
  if (opensString(text, at, operandStart))
    return token('string', text, at, Math.min(closingQuote(text, at, end) + 1, end));
  if (text.startsWith('$$', at)) return token('name', text, at, skipName(text, at + 2, end));
  PREFIXED_NUMBER.lastIndex = at;
  if (isDigit(text.charCodeAt(at)) || PREFIXED_NUMBER.test(text))
    return token('number', text, at, skipName(text, at + 1, end));
  const stop = skipName(text, at, end);
  if (stop === at) return undefined;
  const isPrimed = text[stop] === "'" || text[stop] === '`';
  if (isPrimed && isRegister(statement, text.slice(at, stop + 1))) return token('register', text, at, stop + 1);
  const word = text.slice(at, stop);
  if (at === operandStart && isCondition(statement, word, stop)) return token('condition', text, at, stop);
  return token(isRegister(statement, word) ? 'register' : 'name', text, at, stop);
}

function token(kind: Token['kind'], line: string, start: number, end: number): Token {
  return { kind, text: line.slice(start, end), start, end };
}

function isCondition({ text, keyword, end }: Statement, word: string, stop: number): boolean {
  if (!TAKES_CONDITION.test(keyword) || findCondition(word) === undefined) return false;
  return keyword === 'RET' || text.slice(stop, end).trimStart().startsWith(',');
}

function isRegister({ keyword }: Statement, word: string): boolean {
  if (findRegister(word)) return true;
  if (keyword === 'LDC') return findControlRegister(word) !== undefined;
  return TAKES_STATUS.test(keyword) && STATUS_REGISTERS.some((name) => name === word.toUpperCase());
}
