/** `struct` and `union`: layouts of fields, and variables laid out by them. */
import { ADDRESS_SPACE_SIZE } from '../../chip/memory-map';
import { formatCount } from '../../common/numbers';
import type { DataShape } from '../../program/program';
import { checkNesting } from '../budget';
import { Fault, pastLimit } from '../fault';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import type { Site } from '../source/lines';
import { trimmedSpan, type Span } from '../source/statement';
import { SectionTable } from '../symbols/section-table';
import type { SourceSymbol } from '../symbols/store';
import { requiredLabel } from './definitions';
import type { Directive } from './directive';

export interface Structure {
  readonly name: string;
  readonly separator: string;
  readonly length: number;
  /** Named without the structure's own name. */
  readonly members: readonly Member[];
}

interface Member {
  readonly name: string;
  readonly offset: number;
  readonly symbol: SourceSymbol;
}

/** A definition that is under way. Offsets count from the start of the outermost one. */
interface Level {
  readonly opening: Site;
  readonly name: string | undefined;
  readonly isUnion: boolean;
  readonly separator: string;
  /** What goes before a member's name in its symbol, and in the symbols of an instance. */
  readonly symbolPrefix: string;
  readonly memberPrefix: string;
  readonly start: number;
  end: number;
}

export class Structures {
  /** The offset of the next field; none outside a definition. */
  offset: number | undefined;
  readonly table = new SectionTable<Structure>();
  private readonly levels: Level[] = [];
  private members: Member[] = [];

  constructor(private readonly pass: Pass) {}

  find(keyword: string): Structure | undefined {
    return this.table.find(keyword, this.pass.names.section);
  }

  open(isUnion: boolean): void {
    const { pass } = this;
    const outer = this.levels.at(-1);
    checkNesting(this.levels.length, 'structures');
    const name = outer ? pass.statement.label : requiredLabel(pass);
    const operands = pass.operands(0, 2);
    const options = operands.spans.map((_, index) =>
      operands.word(index, ['dots', 'nodots', 'extnames', 'noextnames']),
    );
    const dotted = options.includes('dots') || (pass.settings.dottedStructures && !options.includes('nodots'));
    const separator = dotted ? '.' : '_';
    const own = name ? name.text + separator : '';
    if (outer && name) this.defineMember(name);
    if (!outer) this.members = [];
    const start = (this.offset ??= 0);
    this.levels.push({
      opening: { line: pass.line, at: name ?? pass.wholeStatement },
      name: name?.text,
      isUnion,
      separator,
      symbolPrefix: (outer?.symbolPrefix ?? '') + (options.includes('noextnames') ? '' : own),
      memberPrefix: outer ? outer.memberPrefix + own : '',
      start,
      end: start,
    });
  }

  close(): void {
    const { pass } = this;
    const level = this.levels.pop();
    if (!level) throw new Fault('misplaced', 'there is no structure to end here. Remove this line');
    const { name, separator, start, opening } = level;
    const outer = this.levels.at(-1);
    const length = level.end - start;
    this.offset = outer && start;
    if (outer) this.advance(length);
    if (name === undefined) return;
    if (!outer) {
      const structure = { name, separator, length, members: this.members };
      this.table.add(name.toUpperCase(), pass.names.section, structure);
      pass.index?.declare(structure, opening);
      if (pass.statement.label?.text.toUpperCase() === name.toUpperCase()) {
        pass.index?.refer(structure, { line: pass.line, at: pass.statement.label });
      }
    }
    const text = `${outer?.symbolPrefix ?? ''}${name}${separator}len`;
    pass.names.define(pass.operands(0, 1).spans[0] ?? { ...pass.statement.mnemonic!, text }, 'constant', length);
  }

  /** Makes room for a field. In a union, the next one starts at the same place. */
  advance(count: number): void {
    const level = this.levels.at(-1)!;
    const end = Math.min(this.offset! + count, 2 * ADDRESS_SPACE_SIZE);
    level.end = Math.max(level.end, end);
    this.offset = level.isUnion ? level.start : end;
  }

  defineMember(name: Span, offset = this.offset!): SourceSymbol {
    const { symbolPrefix, memberPrefix } = this.levels.at(-1)!;
    const symbol = this.pass.names.define({ ...name, text: symbolPrefix + name.text }, 'constant', offset);
    this.members.push({ name: memberPrefix + name.text, offset, symbol });
    return symbol;
  }

  /** `name Structure [count],...` reserves space, and names each field in it. */
  instantiate(structure: Structure): void {
    const { pass } = this;
    const label = requiredLabel(pass);
    const { address } = pass.emitter;
    const { separator, length, members } = structure;
    pass.index?.refer(structure, { line: pass.line, at: pass.statement.mnemonic! });
    const define = (text: string, at: number, data: DataShape | undefined): void => {
      pass.budget.spend(4);
      const name = { ...label, text };
      (this.offset === undefined ? pass.names.defineLabel(name, at) : this.defineMember(name, at)).data = data;
    };
    const elements = this.elementNames(label.text, separator);
    const bytes = (count: number): DataShape | undefined => (count > 0 ? { elementSize: 1, count } : undefined);
    if (elements[0] !== label.text) define(label.text, address, bytes(elements.length * length));
    elements.forEach((element, index) => {
      const start = address + index * length;
      define(element, start, bytes(length));
      for (const { name, offset, symbol } of members) define(element + separator + name, start + offset, symbol.data);
    });
    pass.emitter.reserve(elements.length * length);
  }

  /** At the end of the source. */
  finish(): void {
    for (const { opening } of this.levels) {
      this.pass.error(
        new Fault('unclosed-block', 'this structure is never closed. Add endstruct', opening.at),
        opening.line,
      );
    }
  }

  private elementNames(name: string, separator: string): string[] {
    const { evaluator, line } = this.pass;
    const operands = this.pass.operands(0, Infinity);
    return operands.spans.reduce(
      (names, span) => {
        if (!/^\[.*\]$/.test(span.text))
          throw new Fault('syntax', 'the size of an array is written in brackets, as in [10]', span);
        const value = evaluator.integer(operands.parse(trimmedSpan(line.text, span.start + 1, span.end - 1)));
        const count = evaluator.guessed ? 1 : value;
        if (count < 1) throw new Fault('out-of-range', 'an array needs at least one element', span);
        if (count * names.length > LIMITS.symbols) {
          throw pastLimit(`this array needs more than the limit of ${formatCount(LIMITS.symbols)} symbols`, span);
        }
        this.pass.budget.spend(count * names.length);
        return names.flatMap((outer) => Array.from({ length: count }, (_, index) => outer + separator + index));
      },
      [name],
    );
  }
}

export const STRUCTURE_DIRECTIVES: readonly Directive[] = [
  {
    names: ['struct', 'struc'],
    usage: 'name struct [dots][,noextnames]',
    summary: 'Lays out fields from offset 0, as name_field, with the total as name_len.',
    takesLabel: true,
    run: (pass) => pass.structures.open(false),
  },
  {
    names: ['union'],
    usage: 'name union [dots][,noextnames]',
    summary: 'Like struct, but every field starts at the same offset.',
    takesLabel: true,
    run: (pass) => pass.structures.open(true),
  },
  {
    names: ['endstruct', 'endstruc', 'ends', 'endunion'],
    usage: '[name] endstruct',
    summary: 'Ends a struct or a union.',
    takesLabel: true,
    run: (pass) => pass.structures.close(),
  },
];
