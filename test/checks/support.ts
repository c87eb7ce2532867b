import { parseBoard } from '../../src/board-file/board-file';
import { Checker } from '../../src/checks/checker';
import type { RuleName } from '../../src/chip/rules';
import type { Severity } from '../../src/common/diagnostics';
import { boot, withStartUp, type BootOptions } from '../support/firmware';
import { memoryFiles } from '../support/memory-files';

export interface Firmware extends BootOptions {
  source: string;
  board?: object;
  /** Simulated time. */
  time?: string;
}

/**
 * A program that breaks a rule, and its twin. In the source, `«wrong|right»` gives the two texts, `;!` marks the line
 * at fault, and ` / ` separates lines.
 */
export interface Pair extends Firmware {
  rule: RuleName;
  /** Where it is not the rule's own. */
  severity?: Severity;
  /** The twin's board, if the board makes the difference. */
  rightBoard?: object;
  /** Other rules that the same mistake breaks. */
  also?: RuleName[];
}

export function variant(source: string, which: 'wrong' | 'right'): string {
  return source.replace(/«([^|»]*)\|([^»]*)»/g, which === 'wrong' ? '$1' : '$2');
}

/** Lines that start with a label stay in the first column. */
export function linesOf(source: string): string {
  const lines = source.split(/ \/ |\n/).map((line) => line.trim());
  return lines.map((line) => (/^\w+(:|\s+(equ|macro)\b)/.test(line) ? line : ` ${line}`)).join('\n');
}

/** A machine at power-on with a checker attached. */
export function bootChecked({ source, board = {}, ...options }: Firmware) {
  const text = options.whole ? linesOf(source) : withStartUp(linesOf(source), options);
  const files = memoryFiles({ '/firmware/main.asm': text });
  const booted = boot(text, board, { whole: true });
  const checkOptions = { files, program: booted.program, board: parseBoard(files, board, '/firmware') };
  const markedLine = text.split('\n').findIndex((line) => line.includes(';!')) + 1;
  return { ...booted, text, checkOptions, markedLine, checker: new Checker(booted.machine, checkOptions) };
}

export function runChecked(firmware: Firmware) {
  const booted = bootChecked(firmware);
  booted.runFor(firmware.time ?? '3ms');
  return { ...booted, findings: booted.checker.conclude() };
}

/** Keeps a handler or a routine out of the way of the main program. */
export function aside(code: string): string {
  return `jr finished / ${code}`;
}
