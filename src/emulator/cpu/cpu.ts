import { VECTOR_TABLE } from '../../chip/memory-map';
import { Signal } from '../../common/signal';
import type { Size } from '../../isa/forms';
import { ADDRESS_MASK, type Decoded, type UndefinedInstruction } from '../../isa/instruction';
import { TRAP_STATES } from '../../isa/timing';
import type { Bus } from '../bus/bus';
import { Access } from '../bus/fast-paths';
import { NO_INSTRUCTION, type Slice } from '../slice';
import type { SavedParts } from '../snapshots';
import { CallStack, tagOfVector } from './call-stack';
import { ControlRegisters, INTNEST } from './control-registers';
import { EXTRA_FLAGS, Flag, packFlags } from './flags';
import { maskOf, NO_SLOT, Slot, slotOf } from './slots';

/** SYSM and MAX. */
const SR_FIXED_BITS = 0x8800;
const FLAG_BITS = EXTRA_FLAGS | Flag.Z | Flag.C;

/** The TLCS-900/H1's registers, and how it enters and leaves interrupts. The translator runs its instructions. */
export class Cpu {
  /** HALT has executed. */
  readonly halting = new Signal();
  /** An interrupt, SWI or trap has been entered through this offset from 0xFFFF00, perhaps amid a block instruction. */
  readonly entered = new Signal<number, boolean>();
  /** RETI has executed. */
  readonly returned = new Signal();
  /** These bytes are about to trap. */
  readonly undefinedInstruction = new Signal<UndefinedInstruction>();
  /** This is about to execute for the first time. It may be told again. */
  readonly decoded = new Signal<Decoded>();
  /** Every instruction or pass of one, with its states and whether it jumped. Listening makes the CPU much slower. */
  readonly executed = new Signal<Decoded, number, boolean>();

  readonly registers = new Int32Array(Slot.count);
  readonly control = new ControlRegisters();
  readonly calls = new CallStack(() => this.registers[Slot.XSP]);
  state = {
    /** All 32 bits, signed. */
    pc: 0,
    bank: 0,
    interruptMask: 7,
    halted: false,
    repeating: false,
    enteringHandler: false,
    instructions: 0,
  };

  constructor(
    readonly bus: Bus,
    readonly slice: Slice,
    saved: SavedParts,
  ) {
    this.flags = 0;
    saved.add({
      save: () => this.registers.slice(),
      restore: (registers: Int32Array) => this.registers.set(registers),
    });
    for (const part of [this, this.control, this.calls]) saved.add(part);
  }

  /** The address of the next instruction: the 24 bits of PC that reach the bus. */
  get pc(): number {
    return this.state.pc & ADDRESS_MASK;
  }

  set pc(value: number) {
    this.state.pc = value | 0;
    this.state.repeating = false;
  }

  /** The instruction that is executing; between instructions, the last one or the next. */
  get instructionAddress(): number {
    return this.slice.instruction === NO_INSTRUCTION ? this.pc : this.slice.instruction;
  }

  /** Where to say that the CPU is: PC, or in a HALT the HALT itself, which PC has passed. */
  get shownAddress(): number {
    return this.halted ? (this.pc - 1) & ADDRESS_MASK : this.pc;
  }

  /** How many have been executed since power-on. A block instruction counts once. */
  get instructions(): number {
    return this.state.instructions;
  }

  /** A block instruction has done a pass, and PC is still on it. */
  get repeating(): boolean {
    return this.state.repeating;
  }

  get halted(): boolean {
    return this.state.halted;
  }

  set halted(halted: boolean) {
    this.state.halted = halted;
  }

  /** RFP. */
  get bank(): number {
    return this.state.bank;
  }

  set bank(bank: number) {
    this.state.bank = bank & 3;
  }

  /** IFF. */
  get interruptMask(): number {
    return this.state.interruptMask;
  }

  set interruptMask(mask: number) {
    // A lower mask may let a waiting request in before the next instruction.
    if ((mask & 7) < this.state.interruptMask) this.slice.end();
    this.state.interruptMask = mask & 7;
  }

  get flags(): number {
    const { registers } = this;
    return packFlags(registers[Slot.result], registers[Slot.extras], registers[Slot.carry]);
  }

  set flags(flags: number) {
    this.registers[Slot.result] = ~flags & Flag.Z;
    this.registers[Slot.extras] = flags & EXTRA_FLAGS;
    this.registers[Slot.carry] = flags & Flag.C;
  }

  get alternateFlags(): number {
    return this.registers[Slot.alternateFlags];
  }

  set alternateFlags(flags: number) {
    this.registers[Slot.alternateFlags] = flags & FLAG_BITS;
  }

  get sr(): number {
    return SR_FIXED_BITS | (this.interruptMask << 12) | (this.bank << 8) | this.flags;
  }

  set sr(sr: number) {
    this.interruptMask = sr >> 12;
    this.bank = sr >> 8;
    this.flags = sr;
  }

  /** By full code; unsigned. */
  readRegister(code: number, size: Size): number {
    const slot = slotOf(code, this.bank);
    return slot === NO_SLOT ? 0 : ((this.registers[slot] >> (8 * (code & 3))) & maskOf(size)) >>> 0;
  }

  writeRegister(code: number, size: Size, value: number): void {
    const slot = slotOf(code, this.bank);
    if (slot === NO_SLOT) return;
    const shift = 8 * (code & 3);
    this.registers[slot] = (this.registers[slot] & ~(maskOf(size) << shift)) | ((value & maskOf(size)) << shift);
  }

  spend(states: number): void {
    this.slice.spent += states;
  }

  /** The other registers keep what they held. That XSP becomes 0 is unconfirmed. */
  reset(): void {
    Object.assign(this.state, { bank: 0, interruptMask: 7, halted: false, enteringHandler: false });
    this.pc = this.bus.peek(VECTOR_TABLE.start, 3);
    this.registers[Slot.XSP] = 0;
    this.control.write(INTNEST, 2, 0);
    this.calls.clear();
  }

  takeInterrupt(vector: number, level: number): void {
    this.spend(TRAP_STATES);
    this.state.halted = false;
    this.state.enteringHandler = true;
    this.trap(vector, 0, Math.min(level + 1, 7));
  }

  /** Enters a handler that will return to `length` bytes past PC. */
  trap(vector: number, length: number, mask = this.interruptMask): void {
    const { pc: site, repeating } = this;
    this.push(4, this.state.pc + length);
    const frame = this.registers[Slot.XSP] & ADDRESS_MASK;
    this.push(2, this.sr);
    this.interruptMask = mask;
    this.nest(1);
    this.pc = this.bus.read(VECTOR_TABLE.start + vector, 4) & ADDRESS_MASK;
    this.calls.enter(frame, site | (length << 24), this.pc | (tagOfVector(vector) << 24));
    this.entered.emit(vector, repeating);
  }

  returnFromInterrupt(): void {
    const sr = this.pop(2);
    this.calls.returned(this.registers[Slot.XSP] & ADDRESS_MASK);
    this.pc = this.pop(4);
    this.sr = sr;
    this.nest(-1);
    this.returned.emit();
  }

  push(size: Size, value: number): void {
    this.bus.write((this.registers[Slot.XSP] -= size), size, value, Access.push);
  }

  pop(size: Size): number {
    const value = this.bus.read(this.registers[Slot.XSP], size);
    this.registers[Slot.XSP] += size;
    return value;
  }

  private nest(change: number): void {
    this.control.write(INTNEST, 2, this.control.read(INTNEST, 2) + change);
  }
}
