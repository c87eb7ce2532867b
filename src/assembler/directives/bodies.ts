/** The lines between a `macro`, `rept`, `irp` or `while` and its `endm`. */
import { Fault } from '../fault';
import type { Pass } from '../pass';
import { isName } from '../source/characters';
import type { Line } from '../source/lines';
import { Reader } from '../source/reader';
import type { Span } from '../source/statement';
import { findHoles, substitute, type Hole, type MacroArgument } from '../source/substitution';

export const BODY_OPENERS: ReadonlySet<string> = new Set(['MACRO', 'REPT', 'IRP', 'IRPC', 'IRPN', 'WHILE']);
export const BODY_CLOSERS: ReadonlySet<string> = new Set(['ENDM', 'ENDR']);

/** Bounds the memory of the holes that bodies keep. */
const KEPT_HOLE_STEPS = 4;

/** Takes the lines up to the current line's `endm` from the reader, and comes back to the current line. */
export function collectLines(pass: Pass): Line[] {
  const opening = pass.line;
  const lines: Line[] = [];
  let depth = 1;
  while (depth > 0 && pass.nextLine()) {
    const { keyword, label, hasColon } = pass.statement;
    const isUnindentedCloser = label && !keyword && !hasColon && BODY_CLOSERS.has(label.text.toUpperCase());
    if (BODY_OPENERS.has(keyword)) depth++;
    else if (BODY_CLOSERS.has(keyword) || isUnindentedCloser) depth--;
    if (isUnindentedCloser && depth === 0) {
      const message = `"${label.text}" starts in column 1, where AS takes it as a label. Indent it`;
      pass.error(new Fault('unindented', message, label, `\t${label.text}`));
    }
    if (depth > 0) lines.push(pass.line);
  }
  pass.setLine(opening);
  if (depth === 0) return lines;
  pass.problems.incomplete = true;
  throw new Fault('unclosed-block', `this ${pass.statement.keyword.toLowerCase()} is never closed. Add endm`);
}

/** Separates the options in braces, such as `{GLOBALSYMBOLS}`, from the other operands. Options are in upper case. */
export function withoutOptions(spans: readonly Span[]): { options: string[]; rest: Span[] } {
  const isOption = ({ text }: Span): boolean => text.startsWith('{') && text.endsWith('}');
  const options = spans.filter(isOption).map(({ text }) => text.slice(1, -1).trim().toUpperCase());
  return { options, rest: spans.filter((span) => !isOption(span)) };
}

/** Reports a name that can never be substituted. */
export function checkParameter(pass: Pass, name: Span): void {
  if (isName(name.text) && !/[_.]/.test(name.text)) return;
  const message = `"${name.text}" cannot be a parameter: it may have only letters and digits, since _ joins parameters into names`;
  pass.error(new Fault('bad-name', message, name));
}

export class Body {
  /** For each line, once it has been expanded. */
  private readonly holes: (readonly Hole[] | undefined)[] = [];
  private readonly parameters: ReadonlyMap<string, number>;

  constructor(
    readonly lines: readonly Line[],
    parameters: readonly string[],
    /** Whether its labels can be seen outside an expansion. */
    readonly globalLabels: boolean,
  ) {
    this.parameters = new Map(parameters.map((name, index) => [name.toUpperCase(), index] as const).reverse());
  }

  /** `values` gives the current argument for each parameter. */
  reader(pass: Pass, values: () => readonly MacroArgument[]): Reader {
    if (this.parameters.size === 0) return new Reader(this.lines);
    return new Reader(this.lines, (line, index) => {
      if (!this.holes[index]) {
        this.holes[index] = findHoles(
          line.text,
          pass.sources.parse(line, true).statement.commentStart,
          this.parameters,
        );
        pass.budget.spend(KEPT_HOLE_STEPS * this.holes[index].length);
      }
      pass.budget.spend(this.holes[index].length);
      return substitute(line, this.holes[index], values());
    });
  }
}
