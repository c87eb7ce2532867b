/** Every directive, for the assembler, the grammar and hovers alike. */
import { operandsOf, type Statement } from '../source/statement';
import { CHARACTER_SET_DIRECTIVES } from './character-sets';
import { CONDITIONAL_DIRECTIVES } from './conditionals';
import { DATA_DIRECTIVES } from './data';
import { ASSIGNMENT_DIRECTIVES, DEFINITION_DIRECTIVES } from './definitions';
import type { Directive } from './directive';
import { FILE_DIRECTIVES } from './files';
import { LAYOUT_DIRECTIVES } from './layout';
import { MACRO_DIRECTIVES } from './macros';
import { MESSAGE_DIRECTIVES } from './messages';
import { MODE_DIRECTIVES } from './modes';
import { REPEAT_DIRECTIVES } from './repeats';
import { SECTION_DIRECTIVES } from './sections';
import { STRUCTURE_DIRECTIVES } from './structures';

export const DIRECTIVES: readonly Directive[] = [
  ...ASSIGNMENT_DIRECTIVES,
  ...DEFINITION_DIRECTIVES,
  ...DATA_DIRECTIVES,
  ...LAYOUT_DIRECTIVES,
  ...FILE_DIRECTIVES,
  ...CONDITIONAL_DIRECTIVES,
  ...MACRO_DIRECTIVES,
  ...REPEAT_DIRECTIVES,
  ...STRUCTURE_DIRECTIVES,
  ...SECTION_DIRECTIVES,
  ...MODE_DIRECTIVES,
  ...CHARACTER_SET_DIRECTIVES,
  ...MESSAGE_DIRECTIVES,
];

const BY_KEYWORD = new Map(
  DIRECTIVES.flatMap((directive) => directive.names.map((name) => [name.toUpperCase(), directive])),
);

/** `keyword` is in upper case. */
export function findDirective(keyword: string): Directive | undefined {
  return BY_KEYWORD.get(keyword);
}

/** `set` with a name and one operand is the directive, and otherwise the instruction. */
export function directiveOf(statement: Statement): Directive | undefined {
  if (statement.keyword === 'SET' && (!statement.label || operandsOf(statement).length !== 1)) return undefined;
  return BY_KEYWORD.get(statement.keyword);
}

/** Whether the statement gives its label a value of its own, as `equ` does, rather than the current address. */
export function isAssignment(statement: Statement): boolean {
  return statement.label !== undefined && ASSIGNMENT_DIRECTIVES.includes(directiveOf(statement)!);
}

export function usageOf(keyword: string): string {
  return BY_KEYWORD.get(keyword)?.usage ?? keyword.toLowerCase();
}
