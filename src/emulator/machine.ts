import { PIN_NAMES } from '../chip/pins';
import { REGISTERS } from '../chip/registers';
import { Signal } from '../common/signal';
import type { Program } from '../program/program';
import { Board } from './board/board';
import type { BoardConfig } from './board/config';
import { Bus } from './bus/bus';
import { loadImage } from './bus/load-image';
import { Memory, type SavedMemory } from './bus/memory';
import { WaitPin } from './bus/wait-pin';
import { Clock } from './clock';
import { Cpu } from './cpu/cpu';
import { Executor } from './cpu/executor';
import { Adc } from './peripherals/adc';
import type { Foundation, PeripheralContext } from './peripherals/context';
import { Sbi } from './peripherals/sbi/sbi';
import { SerialChannel } from './peripherals/serial/channel';
import { System } from './peripherals/system/system';
import { Timer16 } from './peripherals/timers/timer16';
import { Timer8Pair } from './peripherals/timers/timer8-pair';
import { Pins } from './pins';
import { Scheduler } from './scheduler';
import { SfrFile } from './sfr';
import { Slice } from './slice';
import { SavedParts, type Snapshot } from './snapshots';

/** `asleep`: the CPU is waiting and no alarm is set, so nothing will happen until an outside input comes. */
export type RunEnd = 'time' | 'stopped' | 'asleep';

/** What the CPU last did: ran instructions, entered an interrupt or made a DMA transfer, or waited. */
export type Unit = 'instruction' | 'served' | 'wait';

/** Measured on the host's heap: the CPU, the SFRs and every device together. */
const SNAPSHOT_BYTES_BESIDES_MEMORY = 16_000;

/** A TMP92CM22 on its board. */
export class Machine implements Foundation {
  readonly saved = new SavedParts();
  readonly scheduler = new Scheduler();
  readonly resetting = new Signal();
  readonly clock: Clock;
  readonly pins: Pins;
  readonly sfr: SfrFile;
  readonly bus: Bus;
  readonly cpu: Cpu;
  readonly executor: Executor;
  readonly system: System;
  readonly timersA: readonly Timer8Pair[];
  readonly timersB: readonly Timer16[];
  readonly serial: readonly SerialChannel[];
  readonly sbi: Sbi;
  readonly adc: Adc;
  readonly board: Board;
  lastUnit: Unit = 'wait';
  private readonly slice: Slice;
  private readonly waitPin: WaitPin;
  private readonly memoryPart: number;
  private stopRequested = false;

  /** @throws InputError if the program has bytes where the board has no memory. */
  constructor(program: Program, config: BoardConfig) {
    const { saved, scheduler, resetting } = this;
    saved.add(scheduler);
    const clock = (this.clock = new Clock(config.oscillatorHertz, scheduler, saved));
    const pins = (this.pins = new Pins(PIN_NAMES, saved));
    const sfr = (this.sfr = new SfrFile(REGISTERS, saved));
    this.slice = new Slice(scheduler, clock);
    this.bus = new Bus(this, this.slice, config);
    this.memoryPart = saved.add(this.bus.memory);
    loadImage(this.bus, program);
    this.cpu = new Cpu(this.bus, this.slice, saved);
    this.cpu.calls.droppedBelow.listen(() => this.requestStop());
    this.executor = new Executor(this.cpu);

    const system = (this.system = new System(this, this.cpu, this.bus, config, () => this.resetChip()));
    const context: PeripheralContext = {
      saved,
      scheduler,
      resetting,
      clock,
      pins,
      sfr,
      interrupt: (source) => system.interrupt(source),
      output: (name) => system.output(name),
      input: (name) => system.input(name),
      blockClock: (runsInIdle2) => system.blockClock(runsInIdle2),
    };
    const both = [0, 1] as const;
    this.waitPin = new WaitPin(this.bus.timing, system.input('WAIT'), resetting);
    this.timersA = both.map((n) => new Timer8Pair(context, n));
    this.timersB = both.map((n) => new Timer16(context, n, this.timersA[0].flipFlop));
    this.serial = both.map((n) => new SerialChannel(context, n, this.timersA[0].trigger));
    this.sbi = new Sbi(context);
    this.board = new Board(this, config, this.serial);
    this.adc = new Adc(context, this.board.analog);
    this.resetChip();
  }

  get tick(): number {
    return this.scheduler.now;
  }

  get seconds(): number {
    return this.tick / this.clock.ticksPerSecond;
  }

  get states(): number {
    return this.clock.states;
  }

  /** Runs to the first boundary between instructions at or after `untilTick`, unless something asks it to stop. */
  run(untilTick: number): RunEnd {
    return this.runUnits(untilTick, false);
  }

  /** One instruction, pass of a block instruction, interrupt entry or DMA transfer; or a wait for the next alarm. */
  step(untilTick = Infinity): RunEnd {
    return this.runUnits(untilTick, true);
  }

  /** Lets time pass while the machine is asleep. */
  idle(untilTick: number): void {
    this.wait(untilTick);
  }

  /** Ends `run` at the next boundary. From a trap, that is before the trapped instruction. */
  requestStop(): void {
    this.stopRequested = true;
    this.slice.end();
  }

  /** Calls `handler` each time the instruction at `address` is about to execute. Returns how to remove it. */
  addTrap(address: number, handler: () => void): () => void {
    return this.executor.addTrap(address, handler);
  }

  save(): Snapshot {
    return this.saved.save();
  }

  restore(snapshot: Snapshot): void {
    this.saved.restore(snapshot);
    this.bus.restored();
    this.executor.rearmTraps();
    this.slice.begin();
  }

  /** Roughly the host memory that `snapshot` holds beyond what it shares with `previous`. */
  snapshotBytes(snapshot: Snapshot, previous?: Snapshot): number {
    const [memory, before] = [snapshot, previous].map((each) => each?.[this.memoryPart] as SavedMemory);
    return SNAPSHOT_BYTES_BESIDES_MEMORY + Memory.cost(memory, before);
  }

  private runUnits(untilTick: number, single: boolean): RunEnd {
    const { scheduler, slice } = this;
    const start = scheduler.now;
    this.stopRequested = false;
    for (;;) {
      this.settle();
      if (this.stopRequested) return 'stopped';
      if (scheduler.now >= untilTick || (single && scheduler.now > start)) return 'time';
      slice.begin();
      const next = this.attend();
      if (next === 'served') {
        this.lastUnit = 'served';
        this.finishSlice();
      } else if (scheduler.next <= scheduler.now || this.stopRequested) {
        continue;
      } else if (next === 'execute') {
        this.execute(single ? scheduler.now + 1 : untilTick);
      } else {
        this.lastUnit = 'wait';
        if (scheduler.next === Infinity) return 'asleep';
        this.wait(untilTick);
      }
    }
  }

  /** What the CPU does next. */
  private attend(): 'execute' | 'served' | 'wait' {
    if (!this.system.reset.busy && this.waitPin.holdsDataCycle()) return 'wait';
    // A handler's first instruction runs before any other request is looked at.
    const next = this.cpu.state.enteringHandler ? 'execute' : this.system.attend();
    return next === 'execute' && this.waitPin.holdsFetch(this.cpu.pc) ? 'wait' : next;
  }

  private execute(untilTick: number): void {
    const { scheduler, slice } = this;
    this.lastUnit = 'instruction';
    this.clock.settle();
    if (this.cpu.state.enteringHandler) this.executor.noteArrival();
    const justOne = this.cpu.state.enteringHandler || this.waitPin.asserted;
    slice.allowUntil(justOne ? scheduler.now + 1 : Math.min(scheduler.next, untilTick));
    this.executor.run();
    this.finishSlice();
  }

  private finishSlice(): void {
    this.bus.endSlice();
    this.slice.catchUp();
  }

  /** Waits for the next alarm or `untilTick`, in whole states while the clock runs. */
  private wait(untilTick: number): void {
    const { scheduler, clock } = this;
    const tick = Math.min(scheduler.next, untilTick);
    if (tick <= scheduler.now || tick === Infinity) return;
    const step = clock.running ? clock.ticksPerState : 1;
    scheduler.advanceTo(scheduler.now + Math.ceil((tick - scheduler.now) / step) * step);
  }

  private settle(): void {
    if (this.scheduler.next <= this.scheduler.now) this.scheduler.advanceTo(this.scheduler.now);
    this.clock.settle();
  }

  private resetChip(): void {
    this.sfr.reset();
    this.resetting.emit();
    this.cpu.reset();
  }
}
