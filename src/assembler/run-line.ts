/** Runs the current line: defines its label, and hands the rest to a macro, a directive or the encoder. */
import { expandBraces } from './directives/braces';
import { directiveOf, findDirective } from './directives/table';
import { nameExpression } from './expressions/expression';
import { Fault, UnknownName } from './fault';
import { runInstruction } from './instructions/instruction';
import { findSpelling } from './instructions/spellings';
import type { Pass } from './pass';
import type { Span, Statement } from './source/statement';

export function runLine(pass: Pass): void {
  if (pass.conditionals.skipping) {
    const directive = findDirective(pass.statement.keyword);
    if (directive?.conditional) directive.run(pass);
    else pass.index?.mentionAll(pass.line);
    return;
  }
  if (pass.line.joins) warnOfJoinedComment(pass);
  if (pass.statement.hasBraces) expandBraces(pass);
  const { statement } = pass;
  const { label, mnemonic, keyword } = statement;
  if (label && !statement.hasColon && isKeyword(pass, label.text.toUpperCase())) checkUnindented(pass, label);
  if (!mnemonic) return defineLabel(pass);

  const macro = mnemonic.text[0] === '!' ? undefined : pass.macros.find(keyword);
  if (macro) {
    if (!macro.takesLabel) defineLabel(pass);
    return pass.macros.call(macro);
  }
  const directive = directiveOf(statement);
  if (directive) {
    if (!directive.takesLabel) defineLabel(pass);
    return directive.run(pass);
  }
  if (findSpelling(keyword)) {
    defineLabel(pass);
    return runInstruction(pass);
  }
  const structure = pass.structures.find(keyword);
  if (structure) return pass.structures.instantiate(structure);
  defineLabel(pass);
  throw (
    indentedName(statement, mnemonic) ?? new UnknownName('instruction', mnemonic.text.replace(/^!(?=.)/, ''), mnemonic)
  );
}

function defineLabel(pass: Pass): void {
  const { label } = pass.statement;
  if (!label) return;
  const { address } = pass.emitter;
  const inStructure = pass.structures.offset !== undefined;
  pass.shapes.labelled(
    inStructure ? pass.structures.defineMember(label) : pass.names.defineLabel(label, address),
    address,
  );
}

function isKeyword(pass: Pass, word: string): boolean {
  return Boolean(findSpelling(word) ?? findDirective(word) ?? pass.macros.find(word));
}

/** A keyword in the first column is a label to AS, which is seldom what its author meant. */
function checkUnindented(pass: Pass, label: Span): void {
  const { mnemonic, keyword } = pass.statement;
  if (mnemonic && (isKeyword(pass, keyword) || pass.structures.find(keyword))) return;
  const message = `"${label.text}" starts in column 1, so it is taken as a label. Indent it`;
  if (mnemonic) throw new Fault('unindented', message, label, `\t${label.text}`);
  // A label that something refers to is surely meant as one.
  const earlier = pass.names.find(nameExpression(label.text, label), pass.number - 1);
  if (earlier && earlier.usedIn > 0) return;
  pass.report(
    'warning',
    new Fault('unindented', `${message}, or add a colon if a label is meant`, label, `\t${label.text}`),
  );
}

/** The fault in `  name equ 1`. */
function indentedName({ text, label, operandStart }: Statement, name: Span): Fault | undefined {
  const next = /^(?::?=|\w+)/.exec(text.slice(operandStart, operandStart + 20))?.[0].toUpperCase() ?? '';
  if (label || !(findDirective(next) ?? findSpelling(next))) return undefined;
  const message = `unknown instruction "${name.text}". If it is a label, start it in column 1 or end it with a colon`;
  return new Fault('unknown-instruction', message, name, `${name.text}:`);
}

function warnOfJoinedComment(pass: Pass): void {
  const { text, joins } = pass.line;
  const swallowed = joins!.find((offset) => offset > pass.statement.commentStart);
  if (swallowed === undefined || !/^\s*[^\s;]/.test(text.slice(swallowed))) return;
  const message =
    'the comment above ends in \\, so this line is part of it, as in AS. Remove the \\ to assemble this line';
  pass.report('warning', new Fault('joined-comment', message, { start: swallowed, end: text.length }));
}
