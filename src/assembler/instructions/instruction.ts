/** Assembles one instruction. */
import { encode, type Encoding } from '../../isa/encode';
import { DISABLE_LEVEL } from '../../isa/format';
import { matchForms, type Candidate, type MemoryArgument, type NumberArgument } from '../../isa/match';
import { nameExpression } from '../expressions/expression';
import { ExpressionParser } from '../expressions/parse';
import { Fault } from '../fault';
import type { Compiler, Pass } from '../pass';
import { operandsOf, type Span, type Statement } from '../source/statement';
import { cautions, mayNeedCaution } from './cautions';
import { encodingFault, mismatch } from './mistakes';
import { readOperands, RELATIVE, type OperandContext, type WrittenOperand } from './operands';
import { spellingFor, type Spelling } from './spellings';

export interface WrittenInstruction {
  readonly spelling: Spelling;
  readonly operands: readonly WrittenOperand[];
  /** None if the operands fit no form. */
  readonly candidates: readonly Candidate[];
  readonly mayNeedCaution: boolean;
  /** For the values that the operands last had, and for `encodedAt`. */
  encoding: Encoding | undefined;
  encodedAt: number;
}

/** The memory that a WrittenInstruction takes, apart from its expressions. */
const CELLS = 12;
const ENCODING_STEPS = 4;

export function runInstruction(pass: Pass): void {
  const compiled = pass.compiled(compileInstruction);
  const bytes = 'spelling' in compiled ? evaluate(pass, compiled) : compiled;
  for (let n = 0; n < bytes.length; n++) pass.emitter.push(bytes[n]);
  pass.emitter.place('code');
}

function evaluate(pass: Pass, written: WrittenInstruction): readonly number[] {
  const instruction = written.candidates.length > 0 ? written : withSymbolsForRegisters(pass, written);
  const { operands, candidates, spelling } = instruction;
  const { evaluator } = pass;
  const { address } = pass.emitter;
  let guessed = false;
  for (let n = 0; n < operands.length; n++) {
    const { expression } = operands[n];
    if (!expression) continue;
    const argument = operands[n].argument as NumberArgument | MemoryArgument;
    const value = evaluator.integer(expression);
    guessed ||= evaluator.guessed;
    if (value !== argument.value) instruction.encoding = undefined;
    argument.value = value;
  }
  if (!instruction.encoding || (instruction.encodedAt !== address && RELATIVE.has(spelling.mnemonic))) {
    pass.budget.spend(ENCODING_STEPS);
    instruction.encoding = encode(candidates, address);
    instruction.encodedAt = address;
  }
  const { bytes, fault } = instruction.encoding;
  if (fault && !guessed) pass.error(encodingFault(pass.statement, instruction, fault));
  if (instruction.mayNeedCaution) cautions(pass, instruction);
  return bytes;
}

/** Most instructions use no symbol, and are kept as just their bytes. */
const compileInstruction: Compiler<WrittenInstruction | readonly number[]> = (statement, parser, { syntax }) => {
  const instruction = compile(statement, operandsOf(statement), { parser, maximumMode: syntax.maximumMode });
  const bytes = fixedBytes(instruction);
  parser.cells = bytes ? 1 : parser.cells + CELLS;
  return bytes ?? instruction;
};

function fixedBytes(instruction: WrittenInstruction): readonly number[] | undefined {
  const { spelling, operands, candidates } = instruction;
  if (candidates.length === 0 || RELATIVE.has(spelling.mnemonic) || instruction.mayNeedCaution) return undefined;
  for (let n = 0; n < operands.length; n++) {
    const { argument, expression } = operands[n];
    if (!expression) continue;
    if (expression.kind !== 'constant' || typeof expression.value !== 'number') return undefined;
    (argument as NumberArgument | MemoryArgument).value = expression.value;
  }
  const { bytes, fault } = encode(candidates, 0);
  return fault ? undefined : bytes;
}

function compile(statement: Statement, spans: readonly Span[], context: OperandContext): WrittenInstruction {
  const spelling = spellingFor(statement.keyword, spans.length)!;
  let operands = readOperands(spelling.mnemonic, spans, context);
  if (statement.keyword === 'DI') {
    if (spans.length > 0) throw new Fault('bad-operands', 'di takes no operand. To set a level, write ei 1 to ei 7');
    operands = [{ ...operands[0], argument: { kind: 'number', value: DISABLE_LEVEL } }];
  }
  const candidates = matchForms(
    spelling.mnemonic,
    spelling.suffix,
    operands.map(({ argument }) => argument),
  );
  return {
    spelling,
    operands,
    candidates,
    mayNeedCaution: mayNeedCaution(operands),
    encoding: undefined,
    encodedAt: 0,
  };
}

/** A register's name means a symbol of that name where no register fits. @throws Fault if that does not help. */
function withSymbolsForRegisters(pass: Pass, failed: WrittenInstruction): WrittenInstruction {
  const { statement, settings, line, names } = pass;
  const spans = failed.operands.flatMap(({ span }) => span ?? []);
  for (const span of spans.toReversed()) {
    if (!names.find(nameExpression(span.text, span), pass.number - 1)) continue;
    const parser = new ExpressionParser(line.text, settings.syntax, line.file.encode);
    const retried = compile(statement, spans, { parser, maximumMode: settings.syntax.maximumMode, symbols: [span] });
    if (retried.candidates.length > 0) return retried;
  }
  throw mismatch(statement, failed);
}
