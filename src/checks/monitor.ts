import { INTERNAL_IO } from '../chip/memory-map';
import type { RuleName } from '../chip/rules';
import { Signal } from '../common/signal';
import type { BoardConfig } from '../emulator/board/config';
import type { Machine } from '../emulator/machine';
import type { Field, Register } from '../emulator/sfr';
import type { Decoded } from '../isa/instruction';
import type { Program } from '../program/program';
import type { CodeMap } from './code-map';
import type { Breach, Finding } from './finding';
import type { FindingLog } from './finding-log';
import type { Policy } from './policy';
import type { SetUps } from './set-ups';

/** A family of checks. It is called once, and attaches its listeners. */
export type Watch = (monitor: Monitor, setUps: SetUps) => void;

/** Runs just before the write lands, so the register still holds its old value. */
export type WriteListener = (value: number, register: Register) => void;

/** `during` the instruction at fault; just `before` it; or `later`, once it was clear that nothing would mend it. */
export type Moment = 'before' | 'during' | 'later';

/** Code that is rewritten again and again could otherwise collect traps and keys without end. */
export const MOST_TRAPS = 4096;
const MOST_KEYS = 20_000;
const SWITCHED_OFF = '';

/** What the checks of a running machine share: cheap ways to listen, and the one way to report. It changes nothing. */
export class Monitor {
  /** The run, or a test of it, ends here. */
  readonly concluding = new Signal();
  /** An address among the SFRs that has no register is about to be accessed. */
  readonly unassigned = new Signal<'read' | 'written'>();
  /** When the breach that is being reported was seen. */
  moment: Moment = 'during';
  private readonly status: { state: { lost: boolean } };
  private readonly writeListeners = new Array<WriteListener[] | undefined>(INTERNAL_IO.end + 1).fill(undefined);
  private readonly readListeners = new Array<(() => void)[] | undefined>(INTERNAL_IO.end + 1).fill(undefined);
  /** For a breach at an address, the key of its finding. Working that out takes a look at the source. */
  private readonly keys = new Map<string, string>();
  private traps = 0;

  constructor(
    readonly machine: Machine,
    readonly program: Program,
    readonly board: BoardConfig,
    readonly code: CodeMap,
    private readonly policy: Policy,
    private readonly log: FindingLog,
  ) {
    this.status = this.remember(() => ({ lost: false }));
    machine.sfr.writing.listen((address, register, value) => {
      if (!register) return this.unassigned.emit('written');
      const listeners = this.writeListeners[address];
      if (!listeners || machine.system.protection.blocks(register)) return;
      for (let index = 0; index < listeners.length; index++) listeners[index](value, register);
    });
    machine.sfr.reading.listen((address, register) => {
      if (!register) return this.unassigned.emit('read');
      const listeners = this.readListeners[address];
      if (listeners) for (let index = 0; index < listeners.length; index++) listeners[index]();
    });
  }

  /** The CPU is running wild. Whatever it breaks from here to the next reset follows from that, and is not reported. */
  get lost(): boolean {
    return this.status.state.lost;
  }

  set lost(lost: boolean) {
    this.status.state.lost = lost;
  }

  /** The instruction that is executing; during DMA, the one that started the channel. */
  get culprit(): number {
    const { cpu, system } = this.machine;
    const channel = system.dma.activeChannel;
    return (channel === undefined ? undefined : this.starterOf(channel)) ?? cpu.instructionAddress;
  }

  /** The instruction that armed the channel with a trigger, or else the one that made the last soft start. */
  starterOf(channel: number): number | undefined {
    const trigger = this.register(`DMA${channel}V`);
    return (trigger.value === 0 ? this.register('DMAR') : trigger).lastWriter;
  }

  register(name: string): Register {
    return this.machine.sfr.named(name);
  }

  field(register: string, name: string): Field {
    return this.register(register).field(name);
  }

  registers(...names: string[]): Register[] {
    return names.map((name) => this.register(name));
  }

  /** The CR and FC registers of the port that has this pin. */
  pinRegisters(pin: string): Register[] {
    return this.registers(`${pin.slice(0, 2)}CR`, `${pin.slice(0, 2)}FC`);
  }

  /** State that is saved with the machine, and made afresh at each reset. Keep no reference into `state`. */
  remember<State extends object>(initial: () => State): { state: State } {
    const part = { state: initial() };
    this.machine.saved.add(part);
    this.machine.resetting.listen(() => (part.state = initial()));
    return part;
  }

  onWrite(register: Register, listener: WriteListener): void {
    (this.writeListeners[register.info.address] ??= []).push(listener);
  }

  /** Runs just before a write that gives the field another value. */
  onChange(register: Register, field: Field, listener: (value: number, previous: number) => void): void {
    this.onWrite(register, (byte) => {
      if (field.of(byte) !== field.value) listener(field.of(byte), field.value);
    });
  }

  /** Runs just before the read. Repeated reads of a steady register are not all told. */
  onRead(register: Register, listener: () => void): void {
    (this.readListeners[register.info.address] ??= []).push(listener);
  }

  /**
   * Checks an instruction each time it is about to execute, if it looked suspect when it was decoded. The trap that
   * does so keeps the instruction out of translated regions, so `isSuspect` must seldom hold in correct firmware.
   */
  onArrival(isSuspect: (decoded: Decoded) => boolean, check: (decoded: Decoded) => void): void {
    const trapped = new Set<number>();
    this.machine.cpu.decoded.listen((decoded) => {
      const { address } = decoded;
      if (this.lost || !isSuspect(decoded) || trapped.has(address) || this.traps >= MOST_TRAPS) return;
      this.traps++;
      trapped.add(address);
      this.machine.addTrap(address, () => this.lost || this.at('before', () => check(this.code.decodeAt(address))));
    });
  }

  at(moment: Moment, reporting: () => void): void {
    const outer = this.moment;
    this.moment = moment;
    reporting();
    this.moment = outer;
  }

  /** `blamed` is the instruction at fault, if not the `culprit`. Returns false if the rule is switched off there. */
  report(breach: Breach | undefined, blamed?: number): boolean {
    if (!breach || this.lost) return true;
    const address = blamed ?? this.culprit;
    const { log, keys } = this;
    const { instructions } = this.machine.cpu;
    const start = `${keyStart(breach.rule, breach.subject)}${breach.advice || breach.doubt ? '?' : ''}`;
    const known = keys.get(start + address);
    if (known === SWITCHED_OFF) return false;
    if (known === undefined ? keys.size >= MOST_KEYS : log.repeat(known, instructions)) return true;
    if (log.isFull(breach.rule)) return true;

    const channel = blamed === undefined ? this.machine.system.dma.activeChannel : undefined;
    const text = channel === undefined ? breach.text : `in a transfer of DMA channel ${channel}, ${breach.text}`;
    const finding = this.policy.findingOf({ ...breach, text }, address, this.code.entryAt(address));
    const key = finding ? start + placeKey(finding) : SWITCHED_OFF;
    keys.set(start + address, key);
    if (finding && !log.repeat(key, instructions)) log.add(key, finding, instructions);
    return finding !== undefined;
  }

  /** Takes back findings about a set-up that the firmware has completed after all. */
  withdraw(rule: RuleName, subject: string | undefined): void {
    const start = keyStart(rule, subject);
    this.log.withdraw((key) => key.startsWith(start));
  }
}

function keyStart(rule: RuleName, subject = ''): string {
  return `${rule}|${subject}|`;
}

/** The rounds of a repeat are one place, and the calls of a macro are several. */
function placeKey({ address, file, line, related = [] }: Finding): string {
  if (line === undefined) return `${address}`;
  return [{ file, line }, ...related].map((place) => `${place.file}:${place.line}`).join('|');
}
