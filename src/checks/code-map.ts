import { ERASED_VECTOR, vectorAddress } from '../chip/interrupts';
import { INTERNAL_IO } from '../chip/memory-map';
import { formatAddress } from '../common/numbers';
import type { Paths } from '../common/paths';
import type { Machine } from '../emulator/machine';
import { Wiring } from '../emulator/bus/wiring';
import { decode } from '../isa/decode';
import { ADDRESS_MASK, type Decoded, type Instruction } from '../isa/instruction';
import { LineTable, mayBeCode } from '../program/line-table';
import type { LineEntry, Program } from '../program/program';
import { byteAt } from '../program/segments';
import { SymbolTable } from '../program/symbol-table';
import { fateOf, type Fate } from './text/fates';

const MOST_CACHED = 20_000;
/** How far around an instruction memory is compared with the image, to find what it is a copy of. */
const COMPARED_BYTES = 16;
/** Fewer equal bytes than this may be chance. */
const SHORTEST_COPY = 4;
/** The bytes of DI, as a word. */
const DI = 0x0706;

/** What lies at an address of a running machine: its instruction, its source line and its name. */
export class CodeMap {
  private readonly instructions = new Map<number, Decoded>();
  private readonly fates = new WeakMap<Instruction, Fate>();
  private lineTable: LineTable | undefined;
  private symbolTable: SymbolTable | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly program: Program,
    private readonly paths: Paths,
  ) {
    machine.cpu.decoded.listen(({ address }) => this.instructions.delete(address));
  }

  get lines(): LineTable {
    return (this.lineTable ??= new LineTable(this.program.lines, this.paths));
  }

  get symbols(): SymbolTable {
    return (this.symbolTable ??= new SymbolTable(this.program.symbols));
  }

  /** As memory stands now. */
  readonly decodeAt = (address: number): Decoded => decode((at) => this.machine.bus.peek(at), address & ADDRESS_MASK);

  /** The instruction that is accessing the bus. None for DMA and for the entry into a handler. */
  get executing(): Instruction | undefined {
    const address = this.machine.cpu.slice.instruction;
    if (address < 0) return undefined;
    let decoded = this.instructions.get(address);
    if (!decoded) {
      if (this.instructions.size >= MOST_CACHED) this.instructions.clear();
      this.instructions.set(address, (decoded = this.decodeAt(address)));
    }
    return decoded.form ? decoded : undefined;
  }

  /** What becomes of the value that the instruction reads. */
  fateOfRead(instruction: Instruction): Fate {
    let fate = this.fates.get(instruction);
    if (!fate) this.fates.set(instruction, (fate = fateOf(instruction, this.decodeAt)));
    return fate;
  }

  /** Whether a memory answers there, with a byte that the image loaded or the firmware wrote. */
  isFilled(address: number): boolean {
    const { wiring, memory } = this.machine.bus;
    const answering = address > INTERNAL_IO.end ? wiring.answering(address, false) : undefined;
    return answering !== undefined && memory.isWritten(Wiring.cellOf(answering, address));
  }

  followsDi(address: number): boolean {
    return this.machine.bus.peek(address - 2, 2) === DI;
  }

  /** Whether a vector that holds this address leads to anything. */
  isHandler(address: number): boolean {
    return address !== ERASED_VECTOR && this.isFilled(address);
  }

  handlerOf(vector: number): number {
    return this.machine.bus.peek(vectorAddress(vector), 3);
  }

  /** `buffer+0x4 (0x002004)`, or only the address if the source declares nothing there. */
  describe(address: number): string {
    const name = this.symbols.describe(address, this.lines.entryAt(address) ? undefined : 0);
    return name === undefined ? formatAddress(address) : `${name} (${formatAddress(address)})`;
  }

  /** For code that was copied or is one of several overlays, the line of the original. */
  entryAt(address: number): LineEntry | undefined {
    const entry = this.lines.entryAt(address);
    const loaded = byteAt(this.program.segments, address) === this.machine.bus.peek(address);
    if (loaded && entry?.storedAt === undefined) return entry;
    return this.originalOf(address) ?? (entry?.kind === 'reserved' ? undefined : entry);
  }

  private originalOf(address: number): LineEntry | undefined {
    if (!this.isFilled(address)) return undefined;
    let best: LineEntry | undefined;
    let bestLength = SHORTEST_COPY - 1;
    for (const entry of this.lines.entries) {
      if (!mayBeCode(entry)) continue;
      const after = this.equalBytes(entry.storedAt ?? entry.address, address, 1);
      if (after < entry.length) continue;
      const before = this.equalBytes((entry.storedAt ?? entry.address) - 1, address - 1, -1);
      const length = before + after + (entry.address === address ? SHORTEST_COPY : 0);
      if (length > bestLength) [best, bestLength] = [entry, length];
    }
    return best;
  }

  private equalBytes(inImage: number, inMemory: number, step: 1 | -1): number {
    let count = 0;
    const agrees = (offset: number): boolean =>
      byteAt(this.program.segments, inImage + offset) === this.machine.bus.peek(inMemory + offset);
    while (count < COMPARED_BYTES && agrees(step * count)) count++;
    return count;
  }
}
