// The options that several commands share, and the readers of their values.
import path from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import { splitAtCommas } from '../assembler/source/statement';
import { parseInteger } from '../common/numbers';
import { parseTime } from '../common/units';
import { ADDRESS_MASK } from '../isa/instruction';
import type { ProgramOptions } from '../loader/load-program';

export interface SourceFlags {
  readonly include?: string[];
  readonly define?: Record<string, string>;
}

export interface ProgramFlags extends SourceFlags {
  readonly base?: number;
  readonly symbols?: string;
}

export interface RunFlags extends ProgramFlags {
  readonly board?: string;
  /** In seconds. */
  readonly for?: number;
  readonly until?: string;
}

/** Adds SourceFlags. */
export function addSourceOptions(command: Command): Command {
  return command
    .option('-I, --include <DIR>', 'look for include files here too (repeatable)', repeatable(pathValue))
    .option('-D, --define <NAME=VALUE>', 'define a symbol; NAME alone is 1 (repeatable)', defineValue);
}

/** Adds the PROGRAM argument and ProgramFlags. */
export function addProgramOptions(command: Command): Command {
  return addSourceOptions(command)
    .argument('<PROGRAM>', 'a source, or an image: Intel HEX, S-records, raw binary or an AS .p file', pathValue)
    .option('--base <ADDRESS>', "the address of a raw binary's first byte", addressValue)
    .option('--symbols <FILE>', "an image's map or listing (default: a .map or .lst beside it)", pathValue);
}

/** Adds the PROGRAM argument and RunFlags. */
export function addRunOptions(command: Command): Command {
  return addProgramOptions(command)
    .option('--board <FILE>', 'the board file (default: board.json beside the program)', pathValue)
    .option('--for <TIME>', 'end after this much simulated time, such as 250us, 10ms or 2s', timeValue)
    .option('--until <SYMBOL|ADDRESS>', 'end before the instruction there; not getting there is a failure');
}

export function programOptions(program: string, flags: ProgramFlags): ProgramOptions {
  return { program, symbols: flags.symbols, base: flags.base, includePaths: flags.include, defines: flags.define };
}

export function addExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  ${example}`).join('\n');
  return command.addHelpText('after', `\n${examples.length > 1 ? 'Examples' : 'Example'}:\n${lines}`);
}

export function repeatable<Value>(read: (text: string) => Value): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, read(text)];
}

/** An absolute path. */
export function pathValue(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected a path.');
  return path.resolve(text);
}

/** Seconds. */
function timeValue(text: string): number {
  const seconds = parseTime(text);
  if (seconds === undefined || !Number.isFinite(seconds)) {
    throw new InvalidArgumentError('Expected a time with its unit, such as 250us, 10ms or 2s.');
  }
  return seconds;
}

function addressValue(text: string): number {
  const address = parseInteger(text);
  if (address === undefined || address > ADDRESS_MASK) {
    throw new InvalidArgumentError('Expected an address up to 0xFFFFFF, such as 0xFF0000 or 0FF0000h.');
  }
  return address;
}

/** As with AS, one `-D` may hold a list: `A=1,B`. */
function defineValue(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const parts = text === '' ? [text] : splitAtCommas(text, 0, text.length).map((span) => span.text);
  const definitions = parts.map((part) => {
    const [, name, value = '1'] = /^([a-z_][\w.]*)(?:=(.+))?$/is.exec(part) ?? [];
    if (!name) throw new InvalidArgumentError('Expected NAME=VALUE, such as DEBUG=1.');
    return [name, value];
  });
  return { ...earlier, ...Object.fromEntries(definitions) };
}
