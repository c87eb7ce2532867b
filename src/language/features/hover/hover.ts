/** Chooses what to say about the word under the pointer. */
import { MarkupKind, type Hover, type Position } from 'vscode-languageserver';
import { directiveOf } from '../../../assembler/directives/table';
import type { IndexedName } from '../../../assembler/index/source-index';
import { spellingFor } from '../../../assembler/instructions/spellings';
import { operandsOf } from '../../../assembler/source/statement';
import { tokenAt, type Token } from '../../../assembler/source/tokens';
import { INCLUDE_FILE_NAME } from '../../../chip/exports/include-file';
import { registerAt } from '../../../chip/registers';
import type { Instruction } from '../../../isa/instruction';
import { code, paragraphs } from '../../text/markdown';
import { parameterAt } from '../../text/parameters';
import { rangeOf } from '../../workspace/documents';
import type { Subject } from '../../workspace/workspace';
import { chipSymbols, describeAccess, describeChipSymbol, describeRegister } from './chip';
import {
  describeCondition,
  describeCpuRegister,
  describeDirective,
  describeInstruction,
  describeOutput,
} from './instructions';
import { describeName, inOtherBases, numberValue } from './values';

/** Of a macro call. */
const MAX_INSTRUCTIONS_EXPLAINED = 4;

type Section = string | undefined;

export function hover(subject: Subject, position: Position): Hover | null {
  if (subject.analysis.isForeign) return null;
  const { line: row, character: column } = position;
  const { text, analysis, path } = subject;
  const answer = ({ start, end }: { start: number; end: number }, sections: Section[]): Hover | null => {
    const value = sections.filter(Boolean).join('\n\n---\n\n');
    return value === ''
      ? null
      : { range: rangeOf({ row, start, end }), contents: { kind: MarkupKind.Markdown, value } };
  };

  const use = parameterAt(text, row, column);
  if (use) {
    const { label, mnemonic } = text.statementAt(use.parameter.block.firstRow);
    return answer(use, [`parameter ${code(use.parameter.name.text)} of ${code((label ?? mnemonic)!.text)}`]);
  }
  const token = tokenAt(text.statementAt(row), column);
  const isOperand = token?.kind !== 'label' && token?.kind !== 'mnemonic';
  const accesses = token?.kind === 'label' ? [] : instructionsOf(subject, row).map(describeAccess);
  const [found] = analysis.occurrencesAt(path, row, column).filter(({ exact }) => exact || token?.kind !== 'mnemonic');
  if (found) {
    const made = token?.kind === 'mnemonic' ? outputOf(subject, row) : undefined;
    const own = paragraphs(nameSection(subject, row, found.name), made);
    // A register's whole table is long, and would push what this line does with it out of sight.
    return answer(
      found,
      isOperand && chipSymbols().get(found.name.name.toUpperCase())?.kind === 'register'
        ? [...accesses, own]
        : [own, ...accesses],
    );
  }
  const own = token && tokenSection(subject, row, token);
  return token && own ? answer(token, [own, ...accesses]) : null;
}

function instructionsOf({ analysis: { output }, path }: Subject, row: number): Instruction[] {
  const entries = output.of(path, row)?.entries.slice(0, MAX_INSTRUCTIONS_EXPLAINED) ?? [];
  return entries.flatMap((entry) => output.instructionOf(entry) ?? []);
}

function outputOf({ analysis: { output }, path }: Subject, row: number): Section {
  const made = output.of(path, row);
  return made && describeOutput(output, made);
}

/** A project's own copy of the chip's names gets the same hovers, where it agrees with ours. */
function nameSection(subject: Subject, row: number, name: IndexedName): string {
  const known = chipSymbols().get(name.name.toUpperCase());
  if (known && known.value === name.value) return describeChipSymbol(known);
  return paragraphs(describeName(subject.workspace.documents.paths, name), addressedRegister(subject, row, name.value));
}

/** The SFR at `value`, if the row uses that as an address. */
function addressedRegister(subject: Subject, row: number, value: IndexedName['value']): Section {
  const operands = instructionsOf(subject, row).flatMap((instruction) => instruction.operands);
  const isAddress = operands.some((each) => each.kind === 'memory' && each.mode === 'absolute' && each.value === value);
  const register = isAddress ? registerAt(Number(value)) : undefined;
  return register && describeRegister(register);
}

function tokenSection(subject: Subject, row: number, token: Token): Section {
  switch (token.kind) {
    case 'mnemonic':
      return mnemonicSection(subject, row);
    case 'register':
      return describeCpuRegister(token.text);
    case 'condition':
      return describeCondition(token.text);
    case 'number': {
      const value = numberValue(subject.text, row, token);
      return value === undefined ? undefined : paragraphs(inOtherBases(value), addressedRegister(subject, row, value));
    }
    case 'string':
      return /^'[ -[\]-~]'$/.test(token.text) ? inOtherBases(token.text.charCodeAt(1)) : undefined;
    default: {
      const known = chipSymbols().get(token.text.toUpperCase());
      const isMissing = !subject.analysis.reads(INCLUDE_FILE_NAME);
      return (
        known && paragraphs(describeChipSymbol(known), isMissing && `${code(INCLUDE_FILE_NAME)} defines this name.`)
      );
    }
  }
}

function mnemonicSection(subject: Subject, row: number): Section {
  const statement = subject.text.statementAt(row);
  const { keyword } = statement;
  const made = outputOf(subject, row);
  const directive = directiveOf(statement);
  if (directive) return paragraphs(describeDirective(directive), made);
  const spelling = spellingFor(keyword, operandsOf(statement).length);
  if (!spelling) return undefined;
  return paragraphs(
    keyword === 'DI' && `**DI** · Disable interrupts: the same as ${code('ei 7')}.`,
    describeInstruction(spelling.mnemonic, made),
  );
}
