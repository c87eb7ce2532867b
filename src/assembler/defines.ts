/** Symbols given outside the source, by `-D` or a launch configuration. */
import { parseInteger } from '../common/numbers';
import type { AssembleOptions } from './assembly';
import { RELAXED_NOTATION } from './expressions/numbers';
import { ExpressionParser } from './expressions/parse';
import type { Value } from './expressions/values';
import { isRecoverable } from './fault';
import type { Pass } from './pass';
import { fileOfText } from './source/lines';
import { spanOf } from './source/statement';

/** Stands for the file of such a definition. */
export const DEFINES_PATH = '<defines>';

export function runDefines(pass: Pass, defines: AssembleOptions['defines'] = {}): void {
  for (const [name, given] of Object.entries(defines)) {
    const text = String(typeof given === 'boolean' ? Number(given) : given).trim() || '1';
    const [line] = fileOfText(DEFINES_PATH, `${name}=${text}`.replace(/[\r\n]/g, ' ')).lines;
    pass.setLine(line);
    try {
      // As in AS, the source may change such a symbol with set.
      pass.names.define(spanOf(line.text, 0, name.length), 'variable', valueOf(pass, name.length + 1));
    } catch (fault) {
      if (!isRecoverable(fault)) throw fault;
      pass.error(fault);
    }
  }
}

/** Numbers may be written as on the rest of the command line, `0xFF` too. */
function valueOf({ line, evaluator }: Pass, start: number): Value | undefined {
  const number = parseInteger(line.text.slice(start));
  if (Number.isSafeInteger(number)) return number;
  const parser = new ExpressionParser(line.text, RELAXED_NOTATION, line.file.encode);
  const value = evaluator.value(parser.parse({ start, end: line.text.length }));
  return evaluator.guessed ? undefined : value;
}
