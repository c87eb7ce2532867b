/** The bytes and instructions that each row of a program made. */
import { appendTo } from '../../common/collections';
import type { Paths } from '../../common/paths';
import { decode } from '../../isa/decode';
import type { Instruction } from '../../isa/instruction';
import type { Expansion, LineEntry, SourceLine } from '../../program/program';
import { segmentAt } from '../../program/segments';
import type { IndexedAssembly } from './indexed-assembly';
import { RowTable } from './row-table';

export interface RowOutput {
  /** What the row made the first time that it ran: one entry, or for a macro call, one for each line. */
  readonly entries: readonly LineEntry[];
  /** How often it ran, as a line of a macro or a repeat. */
  readonly times: number;
}

/** Bounds the table for macros that are nested very deeply. */
const MAX_CALLS_FOLLOWED = 2_000_000;

export class Output {
  private made: RowTable<LineEntry[]> | undefined;
  private doubtful: RowTable<true> | undefined;

  constructor(
    private readonly paths: Paths,
    private readonly assembly: IndexedAssembly,
  ) {}

  /** None if the row made nothing, or nothing sound. */
  of(path: string, row: number): RowOutput | undefined {
    const runs = (this.made ??= this.tabulate()).at(path, row);
    return runs[0]?.every((entry) => this.isSound(entry)) ? { entries: runs[0], times: runs.length } : undefined;
  }

  soundLines(): readonly LineEntry[] {
    const { program, diagnostics } = this.assembly;
    const hasErrors = diagnostics.some(({ severity }) => severity === 'error');
    return hasErrors ? program.lines.filter((entry) => this.isSound(entry)) : program.lines;
  }

  /** At most `limit` of the bytes. */
  bytesOf(entries: readonly LineEntry[], limit: number): number[] {
    const bytes: number[] = [];
    for (const { address, storedAt = address, length, kind } of entries) {
      const count = kind === 'reserved' ? 0 : Math.min(length, limit - bytes.length);
      for (let offset = 0; offset < count; offset++) bytes.push(this.byteAt(storedAt + offset));
    }
    return bytes;
  }

  instructionOf({ kind, address, storedAt = address }: LineEntry): Instruction | undefined {
    if (kind !== 'code') return undefined;
    const decoded = decode((at) => this.byteAt(at - address + storedAt), address);
    return decoded.form && decoded;
  }

  private byteAt(address: number): number {
    const segment = segmentAt(this.assembly.program.segments, address);
    return segment?.bytes[address - segment.address] ?? 0;
  }

  /** A line with an error, or with a name that has no value, gets bytes only to keep its place. */
  private isSound(entry: LineEntry): boolean {
    const doubtful = (this.doubtful ??= this.doubtfulRows());
    const isDoubtful = ({ file, line }: SourceLine): boolean => doubtful.at(file, line - 1).length > 0;
    for (let call = entry.expansion; call; call = call.outer) if (isDoubtful(call)) return false;
    return !isDoubtful(entry);
  }

  private doubtfulRows(): RowTable<true> {
    const { diagnostics, index } = this.assembly;
    const valueless = index?.names.filter(({ value, parameters }) => value === undefined && !parameters) ?? [];
    const places = [
      ...diagnostics.filter(({ severity }) => severity === 'error'),
      ...valueless.flatMap(({ references }) => references),
    ];
    const rows = new RowTable<true>(this.paths);
    for (const { file, line } of places) if (file !== undefined && line !== undefined) rows.add(file, line - 1, true);
    return rows;
  }

  private tabulate(): RowTable<LineEntry[]> {
    const made = new RowTable<LineEntry[]>(this.paths);
    const calls = new Map<Expansion, LineEntry[]>();
    let followed = 0;
    for (const entry of this.assembly.program.lines) {
      made.add(entry.file, entry.line - 1, [entry]);
      for (let call = entry.expansion; call && followed++ < MAX_CALLS_FOLLOWED; call = call.outer) {
        appendTo(calls, call, entry);
      }
    }
    if (followed <= MAX_CALLS_FOLLOWED)
      for (const [call, entries] of calls) made.add(call.file, call.line - 1, entries);
    return made;
  }
}
