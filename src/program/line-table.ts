import { appendTo } from '../common/collections';
import type { Paths } from '../common/paths';
import type { Expansion, LineEntry, SourceLine } from './program';
import { lastAtOrBefore } from './search';

/** Whether the entry's bytes may be instructions. */
export function mayBeCode(entry: LineEntry): boolean {
  return entry.kind === 'code' || entry.kind === 'unknown';
}

/** The line outside any macro that led to the entry: its outermost call, or else its own line. */
export function outermostLine(entry: LineEntry): SourceLine {
  let call = entry.expansion;
  while (call?.outer) call = call.outer;
  return call ?? entry;
}

interface FileLines {
  readonly file: string;
  /** The entries that a line made itself. */
  readonly own: Map<number, LineEntry[]>;
  /** For a line that calls a macro, the first instruction of each expansion. */
  readonly calls: Map<number, LineEntry[]>;
}

/** Maps addresses to source lines and back. Files are compared by the platform's rules. */
export class LineTable {
  /** Those that take up addresses, in address order. */
  readonly entries: readonly LineEntry[];
  /** For each entry, the highest end address of it and all before it. Entries overlap where `org` goes back. */
  private readonly reach: number[] = [];
  private readonly byKey = new Map<string, FileLines>();
  private readonly bySpelling = new Map<string, FileLines>();

  constructor(
    lines: readonly LineEntry[],
    private readonly paths: Paths,
  ) {
    this.entries = lines.filter((entry) => entry.length > 0).sort((a, b) => a.address - b.address);
    const started = new Set<Expansion>();
    for (const entry of this.entries) {
      this.reach.push(Math.max(this.reach.at(-1) ?? 0, entry.address + entry.length));
      appendTo(this.linesOf(entry.file).own, entry.line, entry);
      if (!mayBeCode(entry)) continue;
      for (let call = entry.expansion; call && !started.has(call); call = call.outer) {
        started.add(call);
        appendTo(this.linesOf(call.file).calls, call.line, entry);
      }
    }
  }

  /** Every file that has a line in the table, as the program spells it. */
  files(): string[] {
    return [...this.byKey.values()].map((lines) => lines.file);
  }

  hasFile(file: string): boolean {
    return this.byKey.has(this.paths.key(file));
  }

  /** The entry whose bytes include the address. Of several, the one that starts last, and bytes before reservations. */
  entryAt(address: number): LineEntry | undefined {
    let reservation: LineEntry | undefined;
    let index = lastAtOrBefore(this.entries, address, (entry) => entry.address);
    for (; index >= 0 && this.reach[index] > address; index--) {
      const entry = this.entries[index];
      if (address >= entry.address + entry.length) continue;
      if (entry.kind !== 'reserved') return entry;
      reservation ??= entry;
    }
    return reservation;
  }

  /** What the line itself made, of any kind, in address order. A macro call makes nothing itself. */
  entriesOf(file: string, line: number): readonly LineEntry[] {
    return this.byKey.get(this.paths.key(file))?.own.get(line) ?? [];
  }

  /**
   * Where execution enters the line, in address order: once for each round of a repeat or expansion of a macro that
   * the line is in, and for a macro call the first instruction that it expands to.
   */
  addressesOf(file: string, line: number): number[] {
    const calls = this.byKey.get(this.paths.key(file))?.calls.get(line) ?? [];
    const entries = [...this.entriesOf(file, line).filter(mayBeCode), ...calls];
    return [...new Set(entries.map((entry) => entry.address))].sort((a, b) => a - b);
  }

  /** Where a breakpoint on the line belongs: the first line, from this one on, for which `addressesOf` gives something. */
  codeLineAtOrAfter(file: string, line: number): number | undefined {
    const lines = this.byKey.get(this.paths.key(file));
    if (!lines) return undefined;
    const hasCode = (each: number): boolean => lines.calls.has(each) || lines.own.get(each)?.some(mayBeCode) === true;
    if (hasCode(line)) return line;
    const later = [...lines.own.keys(), ...lines.calls.keys()].filter((each) => each > line);
    return later.sort((a, b) => a - b).find(hasCode);
  }

  private linesOf(file: string): FileLines {
    let lines = this.bySpelling.get(file);
    if (!lines) {
      const key = this.paths.key(file);
      lines = this.byKey.get(key) ?? { file, own: new Map(), calls: new Map() };
      this.byKey.set(key, lines);
      this.bySpelling.set(file, lines);
    }
    return lines;
  }
}
