/** Finds which operands an instruction could take next, by trying each on the assembler's own matcher. */
import { RELAXED_NOTATION } from '../../../assembler/expressions/numbers';
import { ExpressionParser } from '../../../assembler/expressions/parse';
import { Fault } from '../../../assembler/fault';
import { readOperands } from '../../../assembler/instructions/operands';
import { spellingFor } from '../../../assembler/instructions/spellings';
import { splitAtCommas } from '../../../assembler/source/statement';
import { matchForms, type Argument } from '../../../isa/match';

/** One of each shape of second operand. */
const SECOND_OPERANDS = [
  'a',
  'wa',
  'xwa',
  '0',
  '(0)',
  '(xhl+)',
  '(xhl-)',
  '(xiy+)',
  '(xiy-)',
  'f',
  "f'",
  'dmas0',
  'dmac0',
  'dmam0',
];
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Whether `operand` can follow the operands `before`, read as something that `isMeant`. */
export function fitsAfter(
  keyword: string,
  before: readonly string[],
  operand: string,
  isMeant: (reading: Argument) => boolean = () => true,
): boolean {
  const endings = before.length === 0 ? [[], ...SECOND_OPERANDS.map((second) => [second])] : [[]];
  return endings.some((after) => {
    const reading = read(keyword, [...before, operand, ...after], before.length);
    return reading !== undefined && isMeant(reading);
  });
}

function read(keyword: string, operands: readonly string[], index: number): Argument | undefined {
  const spelling = spellingFor(keyword, operands.length);
  if (!spelling) return undefined;
  const text = operands.join(',');
  const spans = splitAtCommas(text, 0, text.length);
  try {
    const parser = new ExpressionParser(text, RELAXED_NOTATION, encode);
    const written = readOperands(spelling.mnemonic, spans, { parser, maximumMode: true });
    const forms = matchForms(
      spelling.mnemonic,
      spelling.suffix,
      written.map(({ argument }) => argument),
    );
    return forms.length > 0 ? written.find(({ span }) => span === spans[index])?.argument : undefined;
  } catch (fault) {
    if (fault instanceof Fault) return undefined;
    throw fault;
  }
}
