/** What the index says of one name. */
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { Real, Text } from '../expressions/values';
import type { Line } from '../source/lines';
import { parseStatement } from '../source/statement';
import { written, type SourceRange } from '../source/substitution';
import type { Occurrence } from './recorder';
import type { IndexedName } from './source-index';

const MAX_COMMENT_LINES = 20;
/** One line can define thousands of names, which then share one copy of its comment. */
const comments = new WeakMap<Line, string | undefined>();

export class Entry implements IndexedName {
  readonly name: string;
  readonly kind: IndexedName['kind'];
  readonly value: IndexedName['value'];
  readonly parameters: IndexedName['parameters'];
  readonly comment: string | undefined;
  readonly builtIn: boolean;
  readonly hidden: boolean;
  definitions: SourceRange[] = [];
  references: SourceRange[] = [];

  constructor(definition: Occurrence) {
    const { named, line } = definition;
    this.comment = commentOf(written(definition).line);
    this.builtIn = line.file.path === INCLUDE_FILE_NAME;
    this.hidden = 'hidden' in named && named.hidden;
    this.name = this.hidden ? named.name.replace(/@-?\d+$/, '') : named.name;
    if ('members' in named) {
      this.kind = 'structure';
      this.value = named.length;
    } else if ('takesLabel' in named) {
      this.kind = 'macro';
      this.parameters = named.parameters.map(({ name }) => name);
    } else if ('body' in named) {
      this.kind = 'function';
      this.parameters = named.parameters.map((name) => name.toLowerCase());
    } else {
      const { kind, value } = named;
      this.kind = kind;
      this.value = value instanceof Text ? value.toString() : value instanceof Real ? value.value : value;
    }
  }
}

function commentIn({ text, parsed }: Line): string {
  if (!text.includes(';')) return '';
  const { commentStart } = parsed?.statement ?? parseStatement(text);
  return text.slice(commentStart).replace(/^;+/, '').trim();
}

function commentOf(line: Line): string | undefined {
  if (!comments.has(line)) comments.set(line, findComment(line));
  return comments.get(line);
}

function findComment(line: Line): string | undefined {
  const trailing = commentIn(line);
  if (trailing) return trailing;
  const { lines } = line.file;
  let index = Math.min(line.number, lines.length) - 1;
  while (lines[index].number > line.number) index--;
  const above: string[] = [];
  while (--index >= 0 && above.length < MAX_COMMENT_LINES && lines[index].text.trimStart().startsWith(';')) {
    above.unshift(commentIn(lines[index]));
  }
  // Rules of dashes and stars say nothing.
  return above.filter((text) => /[\p{L}\d]/u.test(text)).join('\n') || undefined;
}
