/** Defines and expands macros. */
import { formatCount, hexDigits } from '../../common/numbers';
import { checkNesting } from '../budget';
import { Fault, pastLimit } from '../fault';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import { isName } from '../source/characters';
import type { Line, Site, SourceFile } from '../source/lines';
import type { Reader } from '../source/reader';
import type { Span } from '../source/statement';
import { LABEL_PARAMETER, type MacroArgument } from '../source/substitution';
import { SectionTable } from '../symbols/section-table';
import type { Scope } from '../symbols/store';
import { Body, checkParameter, collectLines, withoutOptions } from './bodies';
import { requiredLabel, splitAssignment } from './definitions';
import type { Directive } from './directive';
import { qualifiedName } from './sections';

export interface Macro {
  readonly name: string;
  readonly site: Site;
  readonly parameters: readonly { readonly name: string; readonly fallback: MacroArgument }[];
  /** `{INTLABEL}`: a label on the call is passed in as `__LABEL__`, and not defined. */
  readonly takesLabel: boolean;
  readonly body: Body;
}

/** One expansion under way. */
interface Frame {
  readonly reader: Reader;
  readonly conditionalDepth: number;
  /** For a macro: drops its first argument. */
  readonly shift?: () => void;
  exited: boolean;
}

/** What a call costs the budget, apart from its lines. */
const CALL_STEPS = 16;
const BLANK: MacroArgument = { text: '' };

export class Macros {
  readonly table = new SectionTable<Macro>();
  /** How many calls there have been. */
  private calls = 0;
  private readonly frames: Frame[] = [];

  constructor(private readonly pass: Pass) {}

  find(keyword: string): Macro | undefined {
    return this.table.find(keyword, this.pass.names.section);
  }

  define(): void {
    const { pass } = this;
    const { line } = pass;
    const lines = collectLines(pass);
    const label = requiredLabel(pass);
    if (!isName(label.text)) throw new Fault('bad-name', `"${label.text}" cannot be the name of a macro`, label);
    if (this.table.all.size >= LIMITS.macros)
      throw pastLimit(`the source defines more than the limit of ${formatCount(LIMITS.macros)} macros`);
    const { options, rest } = withoutOptions(pass.operands(0, LIMITS.parameters).spans);
    const parameters = rest.map((span) => {
      const { name, value } = splitAssignment(line.text, span);
      checkParameter(pass, name);
      return { name: name.text, fallback: value ? argumentAt(line, value) : BLANK };
    });
    const takesLabel = options.includes('INTLABEL');
    const names = [
      ...parameters.map(({ name }) => name),
      'ARGCOUNT',
      'ALLARGS',
      ...(takesLabel ? [LABEL_PARAMETER] : []),
    ];
    const body = new Body(lines, names, options.includes('GLOBALSYMBOLS'));
    const macro = { name: label.text, site: { line, at: label }, parameters, takesLabel, body };
    const { section } = pass.names;
    this.add(macro, label.text, this.sectionIn(options, 'PUBLIC') ?? section);
    const outer = this.sectionIn(options, 'GLOBAL');
    if (outer && outer !== section) this.add(macro, qualifiedName(label.text, section, outer), outer);
    pass.index?.declare(macro, macro.site);
  }

  call(macro: Macro): void {
    const { pass } = this;
    const { line, expansion: outer } = pass;
    const { mnemonic, label } = pass.statement;
    if (this.frames.length >= LIMITS.nestingDepth) {
      throw pastLimit(
        `macros are nested deeper than the limit of ${LIMITS.nestingDepth}. Does "${macro.name}" call itself without end?`,
      );
    }
    pass.index?.refer(macro, { line, at: mnemonic! });
    pass.listing?.note(`(MACRO)[${this.calls++}]`);
    const given = this.arguments(macro);
    const current = (): MacroArgument[] => {
      pass.budget.spend(CALL_STEPS + macro.parameters.length + given.length);
      return [
        ...macro.parameters.map(({ fallback }, index) => given[index] ?? fallback),
        { text: String(given.length) },
        { text: given.map((argument) => argument?.text ?? '').join(',') },
        label ? argumentAt(line, label) : BLANK,
      ];
    };
    let values = current();
    pass.expansion = { file: line.file.path, line: line.number, macro: macro.name, outer };
    this.expand(
      macro.body,
      () => values,
      () => {
        given.shift();
        values = current();
      },
    );
    pass.expansion = outer;
  }

  /** Runs a body once. Returns false if `exitm` ended it. */
  expand(body: Body, values: () => readonly MacroArgument[], shift?: () => void): boolean {
    const { pass } = this;
    checkNesting(this.frames.length, 'macros and repeats');
    pass.budget.spend(1);
    const frame = {
      reader: body.reader(pass, values),
      conditionalDepth: pass.conditionals.depth,
      shift,
      exited: false,
    };
    this.frames.push(frame);
    if (!body.globalLabels) pass.names.enterExpansion();
    pass.run(frame.reader);
    if (!body.globalLabels) pass.names.leaveExpansion();
    this.frames.pop();
    return !frame.exited && !pass.ended;
  }

  exit(): void {
    const frame = this.frames.at(-1);
    if (!frame) throw new Fault('misplaced', 'exitm belongs inside a macro or a repeat');
    frame.exited = true;
    frame.reader.stop();
    this.pass.conditionals.unwind(frame.conditionalDepth);
  }

  shift(): void {
    const frame = this.frames.findLast(({ shift }) => shift);
    if (!frame) throw new Fault('misplaced', 'shift belongs inside a macro');
    frame.shift!();
  }

  private add(macro: Macro, name: string, section: Scope): void {
    const key = name.toUpperCase();
    const earlier = this.table.definitionsOf(key)?.get(section);
    if (earlier) {
      const fault = new Fault('duplicate-symbol', `the macro "${name}" is already defined`, macro.site.at);
      throw fault.seeAlso(earlier.site, 'Rename one');
    }
    this.table.add(key, section, macro);
  }

  /** The section that `{PUBLIC:name}` or `{GLOBAL:name}` gives; with no name, the global scope. */
  private sectionIn(options: readonly string[], word: string): Scope | undefined {
    const parts = options.map((option) => option.split(':')).find(([first]) => first.trim() === word);
    return parts && this.pass.names.sectionNamed(parts[1]?.trim() ?? '', this.pass.wholeStatement);
  }

  /** By position, with `name=value` put in its parameter's place. An empty one is left out, to get its default. */
  private arguments(macro: Macro): (MacroArgument | undefined)[] {
    const { line } = this.pass;
    const given: (MacroArgument | undefined)[] = [];
    this.pass.operands(0, Infinity).spans.forEach((span, position) => {
      const keyword = /^([a-z][a-z\d]*)\s*=(?!=)/i.exec(span.text)?.[1].toUpperCase();
      const index = keyword ? macro.parameters.findIndex(({ name }) => name.toUpperCase() === keyword) : -1;
      const written = index < 0 ? span : splitAssignment(line.text, span).value!;
      given[index < 0 ? position : index] =
        span.text === '' ? undefined : argumentAt(line, written, macro.site.line.file);
    });
    return Array.from(given);
  }
}

/** The text of `span` as an argument for a body that lies in the file `into`. */
export function argumentAt(line: Line, span: Span, into: SourceFile = line.file): MacroArgument {
  const { text } = span;
  const recodes = into.encoding !== line.file.encoding && /["']/.test(text) && /[\u0080-\uffff]/.test(text);
  if (!recodes) return { text, site: { line, at: span } };
  // A string must keep the bytes of the file that it was written in.
  const escaped = (run: string): string =>
    Array.from(line.file.encode(run), (byte) => `\\x${hexDigits(byte, 2)}`).join('');
  return { text: text.replace(/[\u0080-\uffff]+/g, escaped) };
}

export const MACRO_DIRECTIVES: readonly Directive[] = [
  {
    names: ['macro'],
    usage: 'name macro [parameter[=default],...]',
    summary: 'Defines a macro, up to endm. Its labels are private to each call.',
    takesLabel: true,
    run: (pass) => pass.macros.define(),
  },
  {
    names: ['endm', 'endr'],
    usage: 'endm',
    summary: 'Ends a macro, rept, irp, irpc or while.',
    run: () => {
      throw new Fault('misplaced', 'there is no macro or repeat to end here. Remove this line');
    },
  },
  {
    names: ['exitm'],
    usage: 'exitm',
    summary: 'Leaves the innermost macro or repeat.',
    run: (pass) => pass.macros.exit(),
  },
  { names: ['shift'], usage: 'shift', summary: "Drops a macro's first argument.", run: (pass) => pass.macros.shift() },
];
