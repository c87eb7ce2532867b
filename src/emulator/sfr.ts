import { maskOf } from '../chip/fields';
import type { FieldInfo, RegisterInfo } from '../chip/register-types';
import { Signal } from '../common/signal';
import type { SavedParts } from './snapshots';

/** What a peripheral adds to a register's plain storage. */
export interface RegisterBehaviour {
  /** What a read would give, with no side effect. The default is the readable bits of the stored value. */
  peek?(): number;
  /** The side effects of a read by the CPU or DMA. It runs after the value has been taken. */
  afterRead?(): void;
  /** Runs after the writable bits of `value` have been stored. `previous` is what was stored before. */
  afterWrite?(value: number, previous: number): void;
  /**
   * Promises that `peek` changes only when an alarm rings, an SFR is accessed or an outside input arrives, and never by
   * the mere passing of time. Firmware can then poll it at full speed. It is implied when there is no `peek`.
   * A function is asked before each read.
   */
  steady?: boolean | (() => boolean);
}

/** In place of a writer's address. DMA and the debugger leave -1 there. */
const NEVER_WRITTEN = -2;

/** A named group of bits of a register's stored value. */
export class Field {
  private readonly mask: number;

  constructor(
    private readonly register: Register,
    readonly info: FieldInfo,
  ) {
    this.mask = maskOf(info);
  }

  get value(): number {
    return this.of(this.register.value);
  }

  /** For the hardware's own changes: no behaviour runs. */
  set value(value: number) {
    this.register.value = (this.register.value & ~this.mask) | ((value << this.info.bit) & this.mask);
  }

  /** This field's part of any byte. */
  of(byte: number): number {
    return (byte & this.mask) >> this.info.bit;
  }
}

export class Register {
  readonly readable: number;
  readonly writable: number;
  readonly resetValue: number;
  private hooks: RegisterBehaviour = {};

  constructor(
    readonly info: RegisterInfo,
    private readonly index: number,
    private readonly file: SfrFile,
  ) {
    this.readable = maskOf(...info.fields.filter((field) => field.access !== 'W'));
    this.writable = maskOf(...info.fields.filter((field) => field.access !== 'R'));
    this.resetValue = info.fields.reduce((value, field) => value | ((field.reset ?? 0) << field.bit), 0);
    this.behaviour = {};
  }

  /** The stored bits: the writable ones as last written, and the read-only ones as the hardware set them. */
  get value(): number {
    return this.file.state.values[this.index];
  }

  set value(value: number) {
    this.file.state.values[this.index] = value;
  }

  /** The address of the instruction that last wrote it, if one has since reset. */
  get lastWriter(): number | undefined {
    const address = this.file.state.writers[this.index];
    return address < 0 ? undefined : address;
  }

  /** Whether an instruction, DMA or the debugger has written it since reset. */
  get written(): boolean {
    return this.file.state.writers[this.index] !== NEVER_WRITTEN;
  }

  get behaviour(): RegisterBehaviour {
    return this.hooks;
  }

  /** Copied into one shape for all registers, which the engine reads much faster than many. */
  set behaviour({ peek, afterRead, afterWrite, steady }: RegisterBehaviour) {
    this.hooks = { peek, afterRead, afterWrite, steady: this.readable !== 0 && !afterRead && (steady ?? !peek) };
  }

  get steady(): boolean {
    const { steady } = this.hooks;
    return typeof steady === 'function' ? steady() : steady === true;
  }

  field(name: string): Field {
    const info = this.info.fields.find((field) => field.name === name);
    if (!info) throw new Error(`${this.info.name} has no field ${name}`);
    return new Field(this, info);
  }

  /** What a read would give. Write-only and unassigned bits are undefined on the chip, and 0 here. */
  peek(): number {
    return this.behaviour.peek ? this.behaviour.peek() & 0xff : this.value & this.readable;
  }

  /** Stores the writable bits and tells the peripheral. `writer` is the address of the instruction, or -1. */
  write(value: number, writer: number): void {
    const previous = this.value;
    this.value = (previous & ~this.writable) | (value & this.writable);
    this.file.state.writers[this.index] = writer;
    this.behaviour.afterWrite?.(value, previous);
  }
}

/** The special function registers: storage from the register table, and behaviour from the peripherals. */
export class SfrFile {
  readonly all: readonly Register[];
  /** Firmware or DMA is about to read this address. Repeated reads of a steady register are not all told. */
  readonly reading = new Signal<number, Register | undefined>();
  /** Firmware or DMA is about to write this value to this address. */
  readonly writing = new Signal<number, Register | undefined, number>();
  /** Decides whether a write lands: the hook for SFR protection. */
  admitsWrite: (register: Register) => boolean = () => true;
  state: { values: Uint8Array; writers: Int32Array };
  private readonly byAddress: (Register | undefined)[] = new Array<undefined>(0x2000).fill(undefined);
  private readonly byName = new Map<string, Register>();

  constructor(table: readonly RegisterInfo[], saved: SavedParts) {
    this.state = { values: new Uint8Array(table.length), writers: new Int32Array(table.length) };
    this.all = table.map((info, index) => new Register(info, index, this));
    for (const register of this.all) {
      this.byAddress[register.info.address] = register;
      this.byName.set(register.info.name, register);
    }
    this.reset();
    saved.add(this);
  }

  at(address: number): Register | undefined {
    return this.byAddress[address];
  }

  named(name: string): Register {
    const register = this.byName.get(name);
    if (!register) throw new Error(`the chip has no register ${name}`);
    return register;
  }

  /** Gives a register its behaviour. */
  define(name: string, behaviour: RegisterBehaviour): Register {
    const register = this.named(name);
    register.behaviour = behaviour;
    return register;
  }

  /** Gives every register its reset value. No behaviour runs. */
  reset(): void {
    for (const register of this.all) register.value = register.resetValue;
    this.state.writers.fill(NEVER_WRITTEN);
  }

  read(address: number): number {
    const register = this.byAddress[address];
    this.reading.emit(address, register);
    if (!register) return 0;
    const value = register.peek();
    register.behaviour.afterRead?.();
    return value;
  }

  write(address: number, value: number, writer: number): void {
    const register = this.byAddress[address];
    this.writing.emit(address, register, value);
    if (register && this.admitsWrite(register)) register.write(value, writer);
  }
}
