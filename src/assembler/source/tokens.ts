/** The words, numbers and strings of a statement, found without parsing its operands. */
import { findCondition, findControlRegister, findRegister, STATUS_REGISTERS } from '../../isa/registers';
import { closingQuote, isDigit, opensString, skipName } from './characters';
import { spanOf, type Span, type Statement } from './statement';

export interface Token extends Span {
  readonly kind: 'label' | 'mnemonic' | 'register' | 'condition' | 'name' | 'number' | 'string';
}

const TAKES_CONDITION = /^(JP|JRL?|CALL|RET|SCC)$/;
const TAKES_STATUS = /^(PUSH[BW]?|POP[BW]?|EX)$/;
/** Motorola's prefixes. */
const PREFIXED_NUMBER = /(?<![\w)])(?:\$[\da-f]|%[01]|@[0-7])/iy;

export function tokensOf(statement: Statement): Token[] {
  const { label, mnemonic, operandStart, end } = statement;
  const tokens: Token[] = [];
  if (label) tokens.push({ ...label, kind: 'label' });
  if (mnemonic) tokens.push({ ...mnemonic, kind: 'mnemonic' });
  for (let at = operandStart; at < end;) {
    const token = operandToken(statement, at);
    if (token) tokens.push(token);
    at = token?.end ?? at + 1;
  }
  return tokens;
}

/** A cursor just after a token is on it too. */
export function tokenAt(statement: Statement, column: number): Token | undefined {
  return tokensOf(statement).findLast(({ start, end }) => start <= column && column <= end);
}

function operandToken(statement: Statement, at: number): Token | undefined {
  const { text, operandStart, end } = statement;
  const upTo = (stop: number, kind: Token['kind']): Token => ({ ...spanOf(text, at, Math.min(stop, end)), kind });
  if (opensString(text, at, operandStart)) return upTo(closingQuote(text, at, end) + 1, 'string');
  if (text.startsWith('$$', at)) return upTo(skipName(text, at + 2, end), 'name');
  PREFIXED_NUMBER.lastIndex = at;
  if (isDigit(text.charCodeAt(at)) || PREFIXED_NUMBER.test(text)) return upTo(skipName(text, at + 1, end), 'number');
  const stop = skipName(text, at, end);
  if (stop === at) return undefined;
  const isPrimed = text[stop] === "'" || text[stop] === '`';
  if (isPrimed && isRegister(statement, text.slice(at, stop + 1))) return upTo(stop + 1, 'register');
  const word = text.slice(at, stop);
  if (at === operandStart && isCondition(statement, word, stop)) return upTo(stop, 'condition');
  return upTo(stop, isRegister(statement, word) ? 'register' : 'name');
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
