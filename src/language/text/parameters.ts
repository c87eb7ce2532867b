/** The parameters of macros and repeats. The assembler's index has none, since their arguments take their place. */
import { withoutOptions } from '../../assembler/directives/bodies';
import { splitAssignment } from '../../assembler/directives/definitions';
import type { Extent } from '../../assembler/fault';
import { operandsOf, type Span, type Statement } from '../../assembler/source/statement';
import { findHoles } from '../../assembler/source/substitution';
import { blocksAround, type Block } from './blocks';
import type { SourceText } from './source-text';

export interface Parameter {
  /** Where it is declared, in the block's first row. */
  readonly name: Span;
  readonly block: Block;
}

export interface ParameterUse extends Extent {
  readonly row: number;
  readonly parameter: Parameter;
}

interface Scope {
  readonly parameters: readonly Parameter[];
  /** Indexes into `parameters`, by name in upper case. */
  readonly indexes: ReadonlyMap<string, number>;
}

const MAX_PARAMETERS = 512;
const NO_SCOPE: Scope = { parameters: [], indexes: new Map() };
const scopes = new WeakMap<Block, Scope>();

function declaredBy(statement: Statement): Span[] {
  const { rest } = withoutOptions(operandsOf(statement));
  if (statement.keyword === 'MACRO') return rest.map((span) => splitAssignment(statement.text, span).name);
  if (statement.keyword === 'IRPN') return rest.slice(1, 1 + Number(rest[0]?.text));
  return statement.keyword.startsWith('IRP') ? rest.slice(0, 1) : [];
}

function scopeOf(text: SourceText, block: Block | undefined): Scope {
  if (!block) return NO_SCOPE;
  if (!scopes.has(block)) {
    const outer = scopeOf(text, block.outer);
    const own = declaredBy(text.statementAt(block.firstRow)).map((name) => ({ name, block }));
    scopes.set(block, own.length === 0 ? outer : scopeWith([...outer.parameters, ...own].slice(0, MAX_PARAMETERS)));
  }
  return scopes.get(block)!;
}

/** The outer body is expanded first, so of two parameters with one name the first wins. */
function scopeWith(parameters: readonly Parameter[]): Scope {
  const entries = parameters.map(({ name }, index) => [name.text.toUpperCase(), index] as const);
  return { parameters, indexes: new Map(entries.reverse()) };
}

export function parametersInScope(text: SourceText, row: number): readonly Parameter[] {
  return scopeOf(text, text.blocks.byRow[row]).parameters;
}

/** Declarations count as uses. */
export function parameterUsesIn(text: SourceText, row: number): ParameterUse[] {
  const { parameters, indexes } = scopeOf(text, text.blocks.byRow[row]);
  if (parameters.length === 0) return [];
  const statement = text.statementAt(row);
  return findHoles(statement.text, statement.commentStart, indexes).flatMap(({ start, end, index }) => {
    const parameter = parameters[index];
    const fence = statement.text[start] === '\\' ? 1 : 0;
    const isInHeader = row === parameter.block.firstRow && start !== parameter.name.start;
    return isInHeader ? [] : { row, start: start + fence, end: end - fence, parameter };
  });
}

export function parameterAt(text: SourceText, row: number, column: number): ParameterUse | undefined {
  return parameterUsesIn(text, row).find(({ start, end }) => start <= column && column <= end);
}

/** It stops at the first row that takes it past `most`. */
export function usesOf(text: SourceText, parameter: Parameter, most: number): ParameterUse[] {
  const { firstRow, lastRow } = parameter.block;
  const uses: ParameterUse[] = [];
  for (let row = firstRow; row <= lastRow && uses.length <= most; row++) {
    for (const use of parameterUsesIn(text, row)) if (use.parameter === parameter) uses.push(use);
  }
  return uses;
}

/** The outermost macro or repeat that holds a row. */
export function bodyAround(text: SourceText, row: number): Block | undefined {
  return blocksAround(text.blocks, row).findLast(({ kind }) => kind === 'body');
}
