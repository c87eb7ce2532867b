import type { Machine } from '../../emulator/machine';
import { mayBeCode } from '../../program/line-table';
import type { Expansion, LineEntry, Program } from '../../program/program';
import { isBranch, Tallies } from '../tallies';
import type { Coverage } from './coverage';

/** Counts what a machine executes. While it does, the machine runs without its translator. */
export class CoverageRecorder {
  private readonly tallies: Tallies;

  constructor(
    machine: Machine,
    private readonly program: Program,
  ) {
    const tallies = (this.tallies = new Tallies(machine, program));
    machine.cpu.executed.listen((decoded, states, taken) => void tallies.count(decoded, states, taken));
  }

  /** A line in a macro counts for every expansion, and the line that calls the macro for its first instruction. */
  addTo(coverage: Coverage): void {
    const { program, tallies } = this;
    const entered = new Set<Expansion>();
    const copies = new Map<string, number>();
    const code = program.lines.filter((entry) => entry.length > 0 && mayBeCode(entry));
    for (const entry of code.sort((first, second) => first.address - second.address)) {
      const { count = 0, taken = 0 } = tallies.ofEntry(entry) ?? {};
      const branches = [];
      if (isBranch(tallies.instructionOf(entry))) {
        const origin = originOf(entry);
        copies.set(origin, (copies.get(origin) ?? 0) + 1);
        branches.push({ copy: `${origin}#${copies.get(origin)}`, taken, notTaken: count - taken });
      }
      coverage.add(entry.file, { line: entry.line, count, branches });
      for (let call = entry.expansion; call && !entered.has(call); call = call.outer) {
        entered.add(call);
        coverage.add(call.file, { line: call.line, count, branches: [] });
      }
    }
  }
}

/** The line, and the macro calls that led to it. */
function originOf(entry: LineEntry): string {
  const places = [`${entry.file}:${entry.line}`];
  for (let call = entry.expansion; call; call = call.outer) places.push(`${call.file}:${call.line}`);
  return places.join(' < ');
}
