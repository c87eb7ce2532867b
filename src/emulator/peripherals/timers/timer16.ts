import type { BlockClock } from '../../block-clock';
import type { Level, Line } from '../../pins';
import type { InterruptLine, PeripheralContext } from '../context';
import { FlipFlop } from './flip-flop';
import { Prescaler, Tap } from './prescaler';
import { describeTimer16 } from './summaries';
import { CaptureMode, timer16Registers, wordOf, type Timer16Registers } from './timer16-registers';
import { NO_MATCH, UpCounter } from './up-counter';

/** By TBnCLK. Code 00 is the TB1IN0 pin, and reserved on TMRB0. */
const TAPS = [Tap.none, Tap.T1, Tap.T4, Tap.T16];
const SIZE = 0x10000;
const BOTH_BYTES = 0b11;
/** The write-only command bits, which read as ones. */
const MOD_COMMAND_BITS = 0x20;
const FFCR_COMMAND_BITS = 0xc3;

/** TMRB0 or TMRB1 (datasheet section 3.8). */
export class Timer16 {
  readonly registers: Timer16Registers;
  readonly flipFlops: readonly FlipFlop[];
  readonly counters: readonly [UpCounter];
  /**
   * `compares` are RG0 and RG1 as the comparators have them. One is `halfWritten`, and matches nothing, from a write
   * of its low byte to that of its high byte. `bufferedBytes` has a bit for each byte of RG0 written since the last
   * copy, and `captured` one for each capture register that has been loaded since reset.
   */
  state = { compares: [0, 0], halfWritten: [false, false], bufferedBytes: 0, captured: 0 };
  private readonly clock: BlockClock;
  private readonly prescaler: Prescaler;
  private readonly counter: UpCounter;
  private readonly matchInterrupts: readonly InterruptLine[];
  private readonly overflowInterrupt: InterruptLine;

  /** @param timerOutput The capture trigger of mode 11. For TMRB1 the datasheet (p.122) names both TA1FF and TMRA23. */
  constructor(
    private readonly context: PeripheralContext,
    readonly index: 0 | 1,
    timerOutput: Line,
  ) {
    const name = `TB${index}`;
    this.registers = timer16Registers(context.sfr, index);
    this.clock = context.blockClock(this.registers.runsInIdle2);
    this.prescaler = new Prescaler(this.clock, context.saved);
    this.flipFlops = (index === 0 ? [0] : [0, 1]).map((n) => new FlipFlop(context, `${name}FF${n}`, `${name}OUT${n}`));
    const compareNames = [`${name}RG0`, `${name}RG1`];
    this.counter = new UpCounter(`UC${10 + 2 * index}`, compareNames, context, this.clock, (count) =>
      this.reached(count),
    );
    this.counters = [this.counter];
    this.matchInterrupts = [context.interrupt(`INT${name}0`), context.interrupt(`INT${name}1`)];
    this.overflowInterrupt = context.interrupt(`INTTBO${index}`);

    this.defineRegisters();
    timerOutput.changed.listen((level) => this.captureOn(CaptureMode.timerOutput, level ? 0 : 1));
    if (index === 1) {
      context.input('TB1IN0').changed.listen((level) => this.firstPinChanged(level));
      context.input('TB1IN1').changed.listen((level) => {
        if (level) this.captureOn(CaptureMode.twoPins, 1);
      });
    }
    context.resetting.listen(() => this.reset());
    context.saved.add(this);
  }

  /** Whether this source will make a request if nothing is written, and `mayChange` tells the same of TB1IN0. */
  willRequest(source: string, mayChange: (signal: string) => boolean): boolean {
    const { counter, index } = this;
    const { first, second, clearsAt } = counter.state;
    const moves = counter.stepStates !== undefined || (this.countsPin && mayChange('TB1IN0'));
    if (!moves || !this.clock.running) return false;
    const reaches = (count: number): boolean =>
      count !== NO_MATCH && (count <= clearsAt || (counter.value >= clearsAt && count > counter.value));
    if (source === `INTTB${index}0`) return reaches(first) || (this.bufferIsReady && reaches(this.buffer || SIZE));
    return source === `INTTB${index}1` ? reaches(second) : source === `INTTBO${index}` && reaches(SIZE);
  }

  /** What the set-up amounts to, such as `PPG 2.5 kHz, 25% high`. */
  describe(): string {
    return describeTimer16(this, this.context.clock.systemHertz);
  }

  /** Whether it is counting the rising edges of its input pin. */
  get countsPin(): boolean {
    return this.index === 1 && this.registers.counterRun.value === 1 && this.registers.clockSource.value === 0;
  }

  private get buffer(): number {
    return wordOf(this.registers.compares[0]);
  }

  private get bufferIsReady(): boolean {
    return this.registers.doubleBuffer.value === 1 && this.state.bufferedBytes === BOTH_BYTES;
  }

  private defineRegisters(): void {
    const { run, mod, ffcr, compares, noSoftwareCapture, command, second } = this.registers;
    run.behaviour = { afterWrite: () => this.configure() };
    mod.behaviour = {
      steady: true,
      peek: () => mod.value | MOD_COMMAND_BITS,
      afterWrite: (value) => {
        this.configure();
        if (!noSoftwareCapture.of(value)) this.capture(0);
      },
    };
    ffcr.behaviour = {
      steady: true,
      peek: () => ffcr.value | FFCR_COMMAND_BITS,
      afterWrite: (value) => {
        this.flipFlops[0].command(command.of(value));
        if (second) this.flipFlops[1].command(second.command.of(value));
      },
    };
    compares.forEach((pair, number) => {
      pair.forEach((register, byte) => {
        register.behaviour = { afterWrite: (value) => this.compareWritten(number, byte, value) };
      });
    });
  }

  private reset(): void {
    this.state.compares.fill(0);
    this.state.bufferedBytes = this.state.captured = 0;
    this.configure();
    for (const flipFlop of this.flipFlops) flipFlop.set(0);
  }

  /** Applies the run and mode registers at once. A counter that is stopped goes to 0. */
  private configure(): void {
    const { counterRun, prescalerRun, clockSource } = this.registers;
    const { counter, prescaler } = this;
    prescaler.setRunning(prescalerRun.value === 1);
    if (counterRun.value) {
      counter.restart(counter.value, SIZE, prescaler, TAPS[clockSource.value]);
    } else {
      counter.restart(0, SIZE, prescaler, Tap.none);
      this.state.halfWritten.fill(false);
    }
    this.aim();
  }

  private compareWritten(number: number, byte: number, value: number): void {
    const { state, registers } = this;
    if (number === 0) state.bufferedBytes |= 1 << byte;
    if (number === 0 && registers.doubleBuffer.value) return;
    const shift = 8 * byte;
    state.compares[number] = (state.compares[number] & ~(0xff << shift)) | (value << shift);
    state.halfWritten[number] = byte === 0 && registers.counterRun.value === 1;
    this.aim();
  }

  private aim(): void {
    const { compares, halfWritten } = this.state;
    const first = halfWritten[0] ? NO_MATCH : compares[0] || SIZE;
    const second = halfWritten[1] ? NO_MATCH : compares[1] || SIZE;
    this.counter.aim(this.registers.clears.value && second !== NO_MATCH ? second : SIZE, first, second);
  }

  private reached(count: number): void {
    const { first, second } = this.counter.state;
    const { registers } = this;
    if (count === SIZE) this.overflowInterrupt.raise();
    if (count === first) this.matched(0);
    if (count !== second) return;
    if (this.bufferIsReady) this.takeBuffer();
    this.matched(1);
    if (registers.second?.matchInverts.value) this.flipFlops[1].trigger();
  }

  private matched(number: 0 | 1): void {
    this.matchInterrupts[number].raise();
    if (this.registers.matchInverts[number].value) this.flipFlops[0].trigger();
  }

  private takeBuffer(): void {
    const { state } = this;
    state.compares[0] = this.buffer;
    state.halfWritten[0] = false;
    state.bufferedBytes = 0;
    this.aim();
  }

  /** An edge that both counts and captures is counted first. */
  private firstPinChanged(level: Level): void {
    if (level && this.countsPin && this.clock.running) this.counter.step();
    if (level) this.captureOn(CaptureMode.twoPins, 0);
    this.captureOn(CaptureMode.bothEdges, level ? 0 : 1);
  }

  private captureOn(mode: number, number: 0 | 1): void {
    if (this.registers.captureMode.value === mode && this.clock.running) this.capture(number);
  }

  private capture(number: 0 | 1): void {
    const { captures, captureInverts, second } = this.registers;
    this.counter.catchUp();
    const { value } = this.counter;
    this.state.captured |= 1 << number;
    captures[number][0].value = value & 0xff;
    captures[number][1].value = value >> 8;
    if (captureInverts[number].value) this.flipFlops[0].trigger();
    if (number === 1 && second?.captureInverts.value) this.flipFlops[1].trigger();
  }
}
