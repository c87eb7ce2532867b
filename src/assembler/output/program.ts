/** Builds the Program from the last pass. */
import { assemblyHex } from '../../common/numbers';
import type { LineEntry, Program, ProgramSymbol, Segment } from '../../program/program';
import { SegmentBuilder } from '../../program/segments';
import { Text } from '../expressions/values';
import { Fault } from '../fault';
import type { Pass } from '../pass';
import { parseStatement } from '../source/statement';
import { writableName } from '../symbols/local-names';
import type { SourceSymbol } from '../symbols/store';

/** Finding the earlier line is a search through them all. */
const MAX_OVERLAP_WARNINGS = 50;

/** Also warns of bytes that are placed twice. */
export function buildProgram(path: string, pass: Pass): Program {
  return {
    path,
    segments: buildSegments(pass),
    symbols: visibleSymbols(pass)
      .map((symbol) => programSymbol(pass, symbol))
      .filter((symbol) => symbol !== undefined),
    lines: pass.emitter.lines,
    ...(pass.entry !== undefined && { entry: pass.entry }),
  };
}

/** Without the built-in names that the source defines again. */
export function visibleSymbols({ job: { store }, number }: Pass): SourceSymbol[] {
  const isHidden = ({ scope, name }: SourceSymbol): boolean =>
    scope === store.builtIn && store.global.symbols.get(name.toUpperCase())?.definedIn === number;
  return store.definedIn(number).filter((symbol) => !isHidden(symbol));
}

function programSymbol(
  pass: Pass,
  { name, value, kind, data, hidden, scope }: SourceSymbol,
): ProgramSymbol | undefined {
  const isCharacter = value instanceof Text && value.packs && value.bytes.length > 0 && value.bytes.length <= 4;
  const number = isCharacter ? pass.evaluator.toInteger(value) : value;
  if (typeof number !== 'number') return undefined;
  return {
    name: hidden ? writableName(name) : name,
    value: number,
    kind: kind === 'label' ? 'label' : 'constant',
    data: kind === 'label' ? data : undefined,
    hidden: hidden || undefined,
    builtIn: scope.kind === 'built-in' || undefined,
  };
}

const storedAddress = (entry: LineEntry): number => entry.storedAt ?? entry.address;

function buildSegments(pass: Pass): Segment[] {
  const builder = new SegmentBuilder();
  const entries = pass.emitter.lines.filter(({ kind }) => kind !== 'reserved');
  let warnings = 0;
  // Lines that follow one another in memory are written, and warned of, as one run.
  for (let first = 0, offset = 0; first < entries.length;) {
    const start = storedAddress(entries[first]);
    let [next, end] = [first, start];
    while (next < entries.length && storedAddress(entries[next]) === end) end += entries[next++].length;
    const overlap = builder.write(start, pass.emitter.buffer.subarray(offset, (offset += end - start)));
    if (overlap !== undefined && warnings++ < MAX_OVERLAP_WARNINGS) {
      const covers = (entry: LineEntry): boolean =>
        overlap >= storedAddress(entry) && overlap < storedAddress(entry) + entry.length;
      const earlier = entries.findLast((entry, index) => index < first && covers(entry))!;
      warnOfOverlap(pass, overlap, earlier, entries.slice(first, next).find(covers)!);
    }
    first = next;
  }
  return builder.build();
}

function warnOfOverlap({ sources, problems }: Pass, address: number, earlier: LineEntry, later: LineEntry): void {
  const line = sources.text(later.file).lines.find(({ number }) => number === later.line)!;
  const { mnemonic, end } = parseStatement(line.text);
  const where = `${sources.files.paths.nameOf(earlier.file)}:${earlier.line}`;
  const message = `bytes from ${assemblyHex(address, 6)} are placed twice: these overlap those of ${where}, and replace them. Check the org lines`;
  const site = { line, at: { start: mnemonic?.start ?? 0, end } };
  problems.add({ severity: 'warning', fault: new Fault('overlap', message), site, expansion: later.expansion });
}
