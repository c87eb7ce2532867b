import { appendTo } from '../../common/collections';
import type { Paths } from '../../common/paths';
import type { Machine } from '../../emulator/machine';
import { LineTable } from '../../program/line-table';
import type { LineEntry, Program } from '../../program/program';
import { byteAt } from '../../program/segments';

interface Block {
  /** From where it runs to where it is stored. */
  readonly offset: number;
  readonly lines: LineTable;
}

const COMPARED_BYTES = 32;

/** `phase` blocks. Several may run at one address, in turn; what memory holds says which is there now. */
export class Overlays {
  private readonly blocks: Block[];

  constructor(
    private readonly machine: Machine,
    private readonly program: Program,
    paths: Paths,
  ) {
    const byOffset = new Map<number, LineEntry[]>();
    for (const entry of program.lines) {
      if (entry.storedAt === undefined) continue;
      appendTo(byOffset, entry.storedAt - entry.address, entry);
    }
    this.blocks = [...byOffset].map(([offset, entries]) => ({ offset, lines: new LineTable(entries, paths) }));
  }

  isShared(address: number): boolean {
    return this.blocksAt(address).length > 1;
  }

  /** The lines of the block that is loaded at the address, if any block runs there. */
  linesAt(address: number): LineTable | undefined {
    const blocks = this.blocksAt(address);
    if (blocks.length < 2) return blocks[0]?.lines;
    const scores = blocks.map((block) => this.likeness(block, address));
    return blocks[scores.indexOf(Math.max(...scores))].lines;
  }

  private blocksAt(address: number): Block[] {
    return this.blocks.filter(({ lines }) => lines.entryAt(address));
  }

  private likeness({ offset, lines }: Block, around: number): number {
    let [same, all] = [0, 0];
    for (let address = around - COMPARED_BYTES; address < around + COMPARED_BYTES; address++) {
      if (!lines.entryAt(address)) continue;
      all++;
      if (this.machine.bus.peek(address) === byteAt(this.program.segments, address + offset)) same++;
    }
    return same / all;
  }
}
