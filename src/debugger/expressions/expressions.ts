import type { Machine } from '../../emulator/machine';
import type { Size } from '../../isa/forms';
import type { SymbolTable } from '../../program/symbol-table';
import type { Edit } from '../edits';
import { RequestError } from '../request-error';
import { display } from './display';
import { arrayTerm, elementTerm, memoryTerm } from './memory-terms';
import { Names, type Completion } from './names';
import { binaryTerm, unaryTerm } from './operators';
import { parse, type FormatLetter, type Node } from './parser';
import { assignment, constant, toSigned, type Term } from './term';

export interface Expression {
  readonly term: Term;
  readonly letter?: FormatLetter;
  /** @throws RequestError on division by zero. */
  value(): number;
  display(): string;
}

const SIZES = new Map<string, Size>([
  ['byte', 1],
  ['word', 2],
  ['long', 4],
]);

/**
 * The one language of watches, conditions, logpoints, the console and scenarios. It needs no debugger, and evaluating
 * changes nothing. Faults in the text are thrown as RequestError.
 */
export class Expressions {
  readonly names: Names;

  constructor(
    private readonly machine: Machine,
    symbols: SymbolTable,
  ) {
    this.names = new Names(machine, symbols);
  }

  /** Compile once, and evaluate as often as needed. `near` is the address whose routine `.local` labels belong to. */
  compile(text: string, near = this.machine.cpu.pc): Expression {
    const { root, format } = parse(text);
    const { letter, count } = format;
    const whole = this.term(root, near);
    const term = count === undefined ? this.withOperandRemark(whole, text, near) : repeated(whole, count);
    return { term, letter, value: () => term.read(), display: () => display(this.machine, term, letter) };
  }

  evaluate(text: string, near?: number): number {
    return this.compile(text, near).value();
  }

  /** The address that the text names: that of a variable or an SFR, and otherwise its value. */
  addressOf(text: string): number {
    return this.addressTerm(parse(text).root, this.machine.cpu.pc).read();
  }

  /** The edit that would give `target` the value of `text`. A byte array also takes a string in double quotes. */
  assign(target: Term, name: string, text: string): Edit {
    const operand = operandIn(name, target);
    if (operand !== undefined) {
      throw new RequestError(`Parentheses only group. To change memory, set byte[${operand}], word[…] or long[…].`);
    }
    // Editors offer the displayed value for editing, so an address may precede a string, and a decimal follow the hex.
    const string = /^\s*(?:0x[\da-f]+ )?"(.*)"\s*$/i.exec(text)?.[1];
    if (string !== undefined) return stringAssignment(target, name, string);
    const shown = /^\s*(0x[\da-f]+) \((-?\d+)(?:, (-?\d+))?\)/i.exec(text)?.slice(1).filter(Boolean).map(Number);
    const now = target.read();
    const changed = shown?.find((value) => value !== now && value !== toSigned(now, target.bits));
    return assignment(target, shown ? (changed ?? now) : this.evaluate(text), name);
  }

  /** What could stand at the end of `text`, and the index from which it would replace the text. */
  complete(text: string): { start: number; completions: Completion[] } {
    const word = /[\p{L}\d_.$@?]*$/u.exec(text.slice(-200))?.[0] ?? '';
    const typed = word.slice(word.lastIndexOf('.') + 1).toUpperCase();
    const all = this.names.completions(word.slice(0, word.lastIndexOf('.') + 1));
    const completions = all.filter(({ name }) => name.toUpperCase().startsWith(typed));
    return { start: text.length - typed.length, completions };
  }

  private withOperandRemark(term: Term, text: string, near: number): Term {
    const inner = operandIn(text, term);
    if (inner === undefined) return term;
    const memory = this.application('byte', parse(inner).root, near);
    return { ...term, remark: () => `where byte[${inner}] is ${display(this.machine, memory)}` };
  }

  private term(node: Node, near: number): Term {
    switch (node.kind) {
      case 'number':
        return constant(node.value);
      case 'name':
        return this.names.resolve(node.name, near);
      case 'unary':
        return unaryTerm(node.operator, this.term(node.operand, near));
      case 'binary':
        return binaryTerm(node.operator, this.term(node.left, near), this.term(node.right, near));
      case 'apply':
        return this.application(node.name, node.argument, near);
    }
  }

  private application(name: string, argument: Node, near: number): Term {
    const size = SIZES.get(name.toLowerCase());
    if (size) return memoryTerm(this.machine, this.addressTerm(argument, near).read, size);
    const inner = this.term(argument, near);
    if (name.toLowerCase() === 'signed') return { read: () => toSigned(inner.read(), inner.bits) };
    const array = this.names.resolve(name, near);
    if (array.bits !== undefined && array.bits < 24) {
      throw new RequestError(`${name} is not an array. Read memory with byte[…], word[…] or long[…].`);
    }
    return elementTerm(this.machine, array, inner.read);
  }

  /** In `word[count+2]` the leading name is an address, as it is in assembly text. */
  private addressTerm(node: Node, near: number): Term {
    if (node.kind === 'binary' && (node.operator === '+' || node.operator === '-')) {
      return binaryTerm(node.operator, this.addressTerm(node.left, near), this.term(node.right, near));
    }
    const term = this.term(node, near);
    return node.kind === 'name' && term.address ? { read: term.address } : term;
  }
}

/** Whoever writes `(xhl+4)` probably means the memory, as in assembly text. Gives what is in the parentheses. */
function operandIn(text: string, term: Term): string | undefined {
  return term.address ? undefined : /^\s*\(([^()=<>!]+)\)\s*$/.exec(text)?.[1];
}

/** `word[xhl],8` is eight words from there, and `xhl,8` eight bytes from where it points. */
function repeated(term: Term, count: number): Term {
  const stored = term.address && (term.bits === 16 || term.bits === 32) ? ((term.bits / 8) as Size) : 1;
  return arrayTerm(term.address ?? term.read, { count, elementSize: term.array?.elementSize ?? stored });
}

function stringAssignment({ array, read }: Term, name: string, quoted: string): Edit {
  if (array?.elementSize !== 1) throw new RequestError(`${name} is not an array of bytes, so it cannot hold a string.`);
  const escapes: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0' };
  const text = quoted.replace(/\\(?:x([\da-f]{2})|(.))/gi, (_, code?: string, other: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (escapes[other] ?? other),
  );
  const codes = [...text].map((character) => character.charCodeAt(0));
  if (codes.some((code) => code > 0xff)) throw new RequestError('Write characters beyond Latin-1 as \\x escapes.');
  if (codes.length > array.count) throw new RequestError(`${name} holds only ${array.count} bytes.`);
  return {
    kind: 'memory',
    address: read(),
    bytes: Uint8Array.from(codes.length < array.count ? [...codes, 0] : codes),
  };
}
