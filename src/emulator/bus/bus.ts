import { ADDRESS_SPACE_SIZE, INTERNAL_RAM } from '../../chip/memory-map';
import { Signal } from '../../common/signal';
import type { Size } from '../../isa/forms';
import { ADDRESS_MASK } from '../../isa/instruction';
import type { BoardConfig } from '../board/config';
import type { Foundation } from '../peripherals/context';
import type { SfrFile } from '../sfr';
import { NO_INSTRUCTION, type Slice } from '../slice';
import { PAGE_BYTES } from './pages';
import { Arena } from './arena';
import { BusTiming } from './bus-timing';
import { CodeMarks } from './code-marks';
import { Access, ALL_ACCESSES, FastPaths, WRITES } from './fast-paths';
import { Memory } from './memory';
import { MemoryController } from './memory-controller';
import { Watches, type WatchedRange, type WatchHandler } from './watches';
import { Wiring } from './wiring';

export type BusFault = 'rom-write' | 'unmapped-read' | 'unmapped-write' | 'uninitialised-read';

const SFR_END = INTERNAL_RAM.start;
/** What a read gives when nothing answers. On a real board it depends on the board. */
const OPEN_BUS = 0xff;

/** Carries accesses to the SFRs and the memories, charges their time, and opens fast paths for the harmless ones. */
export class Bus {
  /** An access, with its address and size, that cannot be what the firmware meant. */
  readonly fault = new Signal<BusFault, number, number>();
  /** A push, with its address and size. Later pushes to the same address are not all told. */
  readonly pushed = new Signal<number, number>();
  readonly controller: MemoryController;
  readonly timing: BusTiming;
  readonly wiring: Wiring;
  readonly memory: Memory;
  readonly fastPaths: FastPaths;
  readonly code: CodeMarks;
  /** Counts the accesses that can never have a fast path, so that the translator can leave their instructions out. */
  slowAccesses = 0;
  /** The whole access that the SFR byte now being read or written belongs to. */
  readonly sfrAccess = { address: 0, size: 1 };
  private readonly watches = new Watches();
  private readonly sfr: SfrFile;
  private wiringSettings = 0;
  /** SFR reads that have a fast path until the slice ends: address * 8 + size. */
  private readonly steadyReads: number[] = [];

  constructor(
    foundation: Foundation,
    private readonly slice: Slice,
    board: BoardConfig,
  ) {
    this.sfr = foundation.sfr;
    this.controller = new MemoryController(foundation, board.bootBus);
    this.timing = new BusTiming(this.controller, foundation.saved);
    this.wiring = new Wiring(board.memory, this.controller, foundation.sfr);
    const roms = board.memory
      .filter(({ type }) => type === 'rom')
      .map(({ start, end }) => ({ start: Math.max(start, INTERNAL_RAM.end + 1), end }));
    const arena = new Arena();
    this.fastPaths = new FastPaths(arena);
    this.code = new CodeMarks(arena, this.fastPaths);
    this.memory = new Memory(arena, roms, {
      closed: (page) => this.fastPaths.forbid(WRITES, page * PAGE_BYTES, PAGE_BYTES),
      restoring: (page, bytes, marksChange) => {
        if (marksChange) this.fastPaths.forbid(ALL_ACCESSES, page * PAGE_BYTES, PAGE_BYTES);
        this.code.replacingPage(page, this.memory.bytes, bytes);
      },
    });
    this.controller.changed.listen(() => this.remap());
    foundation.resetting.listen(() => this.followWiring());
  }

  /** A read by the CPU or DMA. It charges the states beyond the first, which instruction times include. */
  read(address: number, size: Size): number {
    address &= ADDRESS_MASK;
    if (address < SFR_END) return this.readSfr(address, size);
    const states = this.fastPaths.table(Access.read, size)[address];
    if (states === 0) return this.readSlowly(address, size);
    this.slice.spent += states - 1;
    const { view } = this.memory;
    return size === 1
      ? view.getUint8(address)
      : size === 2
        ? view.getUint16(address, true)
        : view.getInt32(address, true);
  }

  write(address: number, size: Size, value: number, access: Access = Access.write): void {
    address &= ADDRESS_MASK;
    const states = this.fastPaths.table(access, size)[address];
    if (states === 0) return this.writeSlowly(address, size, value, access);
    this.slice.spent += states - 1;
    this.setBytes(address, size, value);
  }

  /** An instruction byte. If it lies in a memory, it is watched for changes from now on. */
  fetch(address: number): number {
    if (address < SFR_END) this.slice.catchUp();
    const memory = address < SFR_END ? undefined : this.wiring.answering(address, false);
    if (!memory) return this.peekByte(address);
    const cell = Wiring.cellOf(memory, address);
    this.code.mark(cell, address);
    return this.memory.byteAt(cell);
  }

  /** What a read would give, unsigned, at no cost and with no side effect. */
  peek(address: number, size = 1): number {
    let value = 0;
    for (let offset = 0; offset < size; offset++)
      value |= this.peekByte((address + offset) & ADDRESS_MASK) << (8 * offset);
    return value >>> 0;
  }

  peekBytes(address: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let offset = 0; offset < length; offset++) bytes[offset] = this.peekByte((address + offset) & ADDRESS_MASK);
    return bytes;
  }

  /** The debugger's write. It takes no time, changes ROM too, and acts on an SFR as the CPU's write would. */
  poke(address: number, bytes: ArrayLike<number>): void {
    for (let offset = 0; offset < bytes.length; offset++) {
      const at = (address + offset) & ADDRESS_MASK;
      if (at < SFR_END) {
        const register = this.sfr.at(at);
        if (register && this.sfr.admitsWrite(register)) register.write(bytes[offset], NO_INSTRUCTION);
        this.followWiring();
      } else {
        const memory = this.wiring.answering(at, false);
        if (memory) this.store(Wiring.cellOf(memory, at), bytes[offset]);
      }
    }
  }

  /** Tells `handler` of accesses by the CPU or DMA that touch the range. A write is told after it has landed. */
  watch(range: WatchedRange, handler: WatchHandler): () => void {
    const accesses = [...(range.reads ? [Access.read] : []), ...(range.writes ? WRITES : [])];
    this.fastPaths.forbid(accesses, range.address, Math.min(range.length, ADDRESS_SPACE_SIZE - range.address));
    return this.watches.add(range, handler);
  }

  /** Steady registers may change between slices. */
  endSlice(): void {
    for (let read = this.steadyReads.pop(); read !== undefined; read = this.steadyReads.pop()) {
      this.fastPaths.table(Access.read, (read & 7) as Size)[read >> 3] = 0;
    }
  }

  /** Follows the registers after a restore. */
  restored(): void {
    this.controller.refresh();
    this.followWiring();
  }

  private readSfr(address: number, size: Size): number {
    this.beginSfrAccess(address, size);
    let value = 0;
    let steady = true;
    const before = this.slice.spent--;
    for (let offset = 0; offset < size; offset++) {
      const at = address + offset;
      if (!this.reachSfr(at)) steady = false;
      if (!this.sfr.at(at)?.steady) steady = false;
      value |= (at < SFR_END ? this.sfr.read(at) : this.memory.bytes[at]) << (8 * offset);
    }
    if (this.watches.report('read', address, size) || !steady) {
      this.slowAccesses++;
      this.slice.end();
    } else if (this.fastPaths.table(Access.read, size)[address] === 0) {
      // Translated code may now poll it as if it were memory.
      this.setBytes(address, size, value);
      this.fastPaths.allow(Access.read, address, size, this.slice.spent - before + 1);
      this.steadyReads.push(address * 8 + size);
    }
    return value;
  }

  private beginSfrAccess(address: number, size: Size): void {
    this.sfrAccess.address = address;
    this.sfrAccess.size = size;
  }

  /** Spends one byte's bus cycle and brings the peripherals up to its end. Returns whether no alarm rang. */
  private reachSfr(address: number): boolean {
    this.slice.spent += this.timing.blockAt(address).read.states;
    return !this.slice.catchUp();
  }

  private readSlowly(address: number, size: Size): number {
    const states = this.timing.statesOf(address, size, false, this.slice.instruction);
    this.slice.spent += states - 1;
    let value = 0;
    let direct = this.hasFixedTiming(address, size);
    let fault: BusFault | undefined;
    for (let offset = 0; offset < size; offset++) {
      const at = (address + offset) & ADDRESS_MASK;
      const memory = this.wiring.answering(at, false);
      const cell = memory ? Wiring.cellOf(memory, at) : -1;
      if (!memory) fault = 'unmapped-read';
      else if (memory.type === 'ram' && !this.memory.isWritten(cell)) fault ??= 'uninitialised-read';
      if (cell !== at) direct = false;
      value |= (memory ? this.memory.byteAt(cell) : OPEN_BUS) << (8 * offset);
    }
    if (fault) this.fault.emit(fault, address, size);
    if (this.watches.report('read', address, size) || fault || !direct) this.slowAccesses++;
    else this.fastPaths.allow(Access.read, address, size, states);
    return value;
  }

  private writeSlowly(address: number, size: Size, value: number, access: Access): void {
    if (access === Access.push) this.pushed.emit(address, size);
    if (address < SFR_END) return this.writeSfr(address, size, value);
    const states = this.timing.statesOf(address, size, true, this.slice.instruction);
    this.slice.spent += states - 1;
    let direct = this.hasFixedTiming(address, size);
    let fault: BusFault | undefined;
    for (let offset = 0; offset < size; offset++) {
      const at = (address + offset) & ADDRESS_MASK;
      const memory = this.wiring.answering(at, true);
      if (memory?.type === 'ram') {
        const cell = Wiring.cellOf(memory, at);
        this.store(cell, (value >> (8 * offset)) & 0xff);
        if (cell !== at || this.code.isMarked(cell)) direct = false;
      } else {
        fault ??= memory ? 'rom-write' : 'unmapped-write';
      }
    }
    if (fault) this.fault.emit(fault, address, size);
    if (this.watches.report('write', address, size) || fault || !direct) this.slowAccesses++;
    else this.fastPaths.allow(access, address, size, states);
  }

  private writeSfr(address: number, size: Size, value: number): void {
    this.beginSfrAccess(address, size);
    this.slice.spent--;
    for (let offset = 0; offset < size; offset++) {
      const at = address + offset;
      const byte = (value >> (8 * offset)) & 0xff;
      this.reachSfr(at);
      if (at < SFR_END) this.sfr.write(at, byte, this.slice.instruction);
      else this.store(at, byte);
    }
    this.followWiring();
    this.watches.report('write', address, size);
    this.slowAccesses++;
    this.slice.end();
  }

  private hasFixedTiming(address: number, size: Size): boolean {
    const last = address + size - 1;
    return last <= INTERNAL_RAM.end || (last <= ADDRESS_MASK && !this.timing.dependsOnHistory);
  }

  private setBytes(address: number, size: Size, value: number): void {
    const { view } = this.memory;
    if (size === 1) view.setUint8(address, value);
    else if (size === 2) view.setUint16(address, value, true);
    else view.setInt32(address, value, true);
  }

  private store(cell: number, value: number): void {
    if (this.memory.byteAt(cell) !== value) this.code.changing(cell);
    this.memory.store(cell, value);
  }

  private peekByte(address: number): number {
    if (address < SFR_END) return this.sfr.at(address)?.peek() ?? 0;
    const memory = this.wiring.answering(address, false);
    return memory ? this.memory.byteAt(Wiring.cellOf(memory, address)) : OPEN_BUS;
  }

  private followWiring(): void {
    if (this.wiring.settings === this.wiringSettings) return;
    this.wiringSettings = this.wiring.settings;
    this.remap();
  }

  /** Any address may now lead somewhere else, or take another time. */
  private remap(): void {
    this.fastPaths.forbidAll();
    this.code.allChanged.emit();
  }
}
