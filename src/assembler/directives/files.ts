/** `include` and `binclude`. */
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { nearest } from '../../common/nearest';
import { Fault, isRecoverable, pastLimit } from '../fault';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import type { Span } from '../source/statement';
import type { Directive } from './directive';

/** What a search on disk costs, in the budget's steps. */
const LOOK_UP_STEPS = 500;
/** What finding the answer again costs. */
const RECALL_STEPS = 32;
const LONGEST_PATH = 1024;
const AS_INCLUDE_ADVICE =
  'It ships with AS, in its include folder: add that folder with -I, or to "includePaths" in the launch configuration. ' +
  `Its registers are the TMP96C141's; for the TMP92CM22, include "${INCLUDE_FILE_NAME}" instead`;

/** A file name is no string: its quotes are optional, and a backslash in it is no escape. */
function nameIn({ text }: Span): string {
  return text.replace(/^(["'])(.*)\1$/, '$2');
}

/** A search that fails climbs through the name's folders, and works out the path of each. */
function stepsToLookUp(name: string): number {
  return LOOK_UP_STEPS + (2 * name.split(/[\\/]/).length) ** 2;
}

/** The names to look for, in order. As in AS, `.inc` is added to one that has no extension. */
export function spellingsOfSource(name: string): string[] {
  return /\.[^\\/.]*$/.test(name) ? [name] : [`${name}.inc`, name];
}

export function findIncluded(pass: Pass, span: Span): string | undefined {
  const name = nameIn(span);
  const { sources, line } = pass;
  if (name.length > LONGEST_PATH) return undefined;
  const spellings = pass.statement.keyword === 'BINCLUDE' ? [name] : spellingsOfSource(name);
  pass.budget.spend(sources.hasLookedFor(spellings[0], line.file) ? RECALL_STEPS : stepsToLookUp(name));
  return spellings.reduce<string | undefined>((path, each) => path ?? sources.find(each, line.file), undefined);
}

/** Finds the file that an operand names, and reads it with `read`. @throws Fault if it cannot. */
export function readIncluded<T>(pass: Pass, span: Span, read: (path: string) => T): T {
  const path = findIncluded(pass, span);
  pass.index?.include(span, path);
  if (path === undefined) throw notFound(pass, span);
  try {
    return read(path);
  } catch (fault) {
    if (!isRecoverable(fault)) throw fault;
    throw new Fault(fault.code, fault.message, span);
  }
}

function notFound(pass: Pass, span: Span): Fault {
  const name = nameIn(span);
  if (/^stddef96(\.inc)?$/i.test(name))
    return new Fault('missing-include', `cannot find "${name}". ${AS_INCLUDE_ADVICE}`, span);
  const { files } = pass.sources;
  const resolve = (path: string): string =>
    files.paths.resolve(files.paths.folderOf(pass.line.file.path), path.replaceAll('\\', '/'));
  const folder = name.slice(0, Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  pass.budget.spend(LOOK_UP_STEPS);
  if (name !== '' && files.status(resolve(name))?.isFolder) {
    return new Fault('missing-include', `"${name}" is a folder. Name a file in it`, span);
  }
  const beside = files.list(resolve(`./${folder}`));
  const others = beside.filter((each) => folder !== '' || each !== files.paths.nameOf(pass.line.file.path));
  const match = nearest(name.slice(folder.length), folder === '' ? [...others, INCLUDE_FILE_NAME] : others);
  const meant = match && `"${folder}${match}"`;
  const advice = meant
    ? `Did you mean ${meant}?`
    : 'Put it beside this file, or add its folder with -I or "includePaths"';
  return new Fault('missing-include', `cannot find "${name}". ${advice}`, span, meant);
}

function include(pass: Pass): void {
  const [span] = pass.operands(1).spans;
  const { problems, openFiles } = pass;
  const wasIncomplete = problems.incomplete;
  problems.incomplete = true;
  const file = readIncluded(pass, span, (path) => (path === INCLUDE_FILE_NAME ? undefined : pass.sources.text(path)));
  problems.incomplete = wasIncomplete;
  if (!file) return pass.names.defineChipConstants();
  if (openFiles.length > LIMITS.includeDepth) {
    const cause = openFiles.includes(file)
      ? `: "${nameIn(span)}" includes itself. Guard it with ifndef, or remove the include`
      : '';
    throw pastLimit(`includes are nested deeper than the limit of ${LIMITS.includeDepth}${cause}`, span);
  }
  pass.runFile(file);
}

function includeBinary(pass: Pass): void {
  const { emitter } = pass;
  const { address } = emitter;
  const operands = pass.operands(1, 3);
  const bytes = readIncluded(pass, operands.spans[0], (path) => pass.sources.binary(path));
  const offset = (operands.count > 1 && operands.integer(1, 'the offset in this file', 0, bytes.length)) || 0;
  const rest = bytes.length - offset;
  const count = operands.count > 2 ? (operands.integer(2, 'the length from that offset', 0, rest) ?? 0) : rest;
  pass.budget.spend(count >> 8);
  emitter.pushAll(bytes.subarray(offset, offset + count));
  emitter.place('data', false);
  pass.shapes.add(address, { elementSize: 1, count }, false, false);
}

export const FILE_DIRECTIVES: readonly Directive[] = [
  {
    names: ['include'],
    usage: 'include "file"',
    summary: `Assembles another source here. "${INCLUDE_FILE_NAME}" is built in, and names the chip's registers.`,
    run: include,
  },
  {
    names: ['binclude'],
    usage: 'binclude "file"[,offset[,length]]',
    summary: 'Stores the bytes of a file.',
    run: includeBinary,
  },
];
