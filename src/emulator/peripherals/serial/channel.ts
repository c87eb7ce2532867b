import { Signal } from '../../../common/signal';
import type { BlockClock } from '../../block-clock';
import type { Level } from '../../pins';
import type { PeripheralContext, PeripheralOutput } from '../context';
import type { TimerTrigger } from '../timers/trigger';
import { IrdaDemodulator, IrdaModulator } from './irda';
import { PulseClock } from './pulse-clock';
import { RateMeter } from './rate-meter';
import { ReceiveBuffer } from './receive-buffer';
import { IrdaRegister, SerialRegisters } from './registers';
import { clockSourceOf, divisionOf, isSameSetup, setupOf, type SerialSetup } from './setup';
import { SynchronousShifter } from './synchronous';
import { UartReceiver } from './uart-receiver';
import { UartTransmitter } from './uart-transmitter';

/** SIO0 or SIO1: joins the registers and pins to the parts that shift the bits. No getter has a side effect. */
export class SerialChannel {
  /** `setup` is new. It does not emit when a snapshot is restored. */
  readonly setupChanged = new Signal<SerialSetup>();
  /** SCnBUF was read. */
  readonly emptied = new Signal();
  /** fSYS as this channel sees it. */
  readonly clock: BlockClock;
  /** `hasShifted`: a byte has been written since the synchronous mode was last entered. */
  state: { setup: SerialSetup; hasShifted: boolean };
  readonly registers: SerialRegisters;
  readonly shifter: SynchronousShifter;

  private readonly irda?: { register: IrdaRegister; modulator: IrdaModulator; demodulator: IrdaDemodulator };
  private readonly txd: PeripheralOutput;
  private readonly pulseClock: PulseClock;
  private readonly pinRate: RateMeter;
  private readonly wantTimer: (wanted: boolean) => void;
  private readonly buffer: ReceiveBuffer;
  private readonly transmitter: UartTransmitter;
  private readonly receiver: UartReceiver;

  constructor(
    private readonly context: PeripheralContext,
    readonly number: 0 | 1,
    private readonly timer: TimerTrigger,
  ) {
    const { saved } = context;
    const registers = (this.registers = new SerialRegisters(context.sfr, number));
    const rxd = context.input(`RXD${number}`);
    const cts = context.input(`CTS${number}`);
    const sclk = context.output(`SCLK${number}`);
    const sent = context.interrupt(`INTTX${number}`);
    const sense = (level: Level): void => this.receiver.sense(level);

    this.clock = context.blockClock(registers.I2S);
    const pulses = (this.pulseClock = new PulseClock(this.clock, saved));
    this.pinRate = new RateMeter(context);
    this.wantTimer = timer.demand();
    this.txd = context.output(`TXD${number}`);
    if (number === 0) {
      const register = new IrdaRegister(context.sfr);
      const modulator = new IrdaModulator(register, pulses, this.txd, saved);
      this.irda = { register, modulator, demodulator: new IrdaDemodulator(context, register, pulses, rxd, sense) };
      this.txd = modulator;
    } else {
      rxd.changed.listen(sense);
    }
    this.buffer = new ReceiveBuffer(registers, context.interrupt(`INTRX${number}`), saved);
    this.transmitter = new UartTransmitter(registers, pulses, this.txd, cts, sent, saved);
    this.receiver = new UartReceiver(registers, pulses, this.buffer, () => this.receiveFormat, saved);
    this.shifter = new SynchronousShifter(registers, pulses, { txd: this.txd, rxd, sclk }, this.buffer, sent, saved);
    this.state = { setup: setupOf(registers, this.irda?.register, undefined, false), hasShifted: false };
    saved.add(this);

    this.defineRegisters();
    this.followClocks();
    context.resetting.listen(() => {
      this.reset();
      sense(rxd.level);
    });
  }

  get setup(): SerialSetup {
    return this.state.setup;
  }

  /** SCnBUF was written, and its INTTX has not yet come. */
  get transmitBufferFull(): boolean {
    return this.transmitter.full || this.shifter.sending;
  }

  /** SCnBUF holds a character that has not been read. */
  get receiveBufferFull(): boolean {
    return this.buffer.full;
  }

  /** Bits are going out, a UART's stop bit included, or are free to start. */
  get transmitting(): boolean {
    return this.transmitter.busy || this.shifter.busy;
  }

  /** A frame is under way in either direction, and has a clock to finish it. */
  get busy(): boolean {
    return (this.transmitting || this.receiver.busy) && this.clock.running && this.setup.baud !== undefined;
  }

  /**
   * Whether INTRXn or INTTXn could still come if the CPU did nothing more. `mayChange` tells the same of an input
   * such as `RXD0`, or of `TA0TRG`.
   */
  willRequest(source: string, mayChange: (signal: string) => boolean): boolean {
    const { number, setup } = this;
    if (setup.clock === 'timer' && !mayChange('TA0TRG')) return false;
    if (setup.clock === 'pin' && !mayChange(`SCLK${number}`)) return false;
    if (source === `INTTX${number}`) {
      return this.shifter.sending || (this.transmitter.full && (this.transmitter.busy || mayChange(`CTS${number}`)));
    }
    if (this.buffer.full) return false;
    if (setup.mode === 'synchronous') return this.shifter.receiving;
    const isFiltering = this.irda?.demodulator.filtering ?? false;
    return this.receiver.busy || (setup.receiverEnabled && (isFiltering || mayChange(`RXD${number}`)));
  }

  private get receiveFormat(): SerialSetup | undefined {
    const { setup } = this;
    return setup.mode === 'uart' && setup.receiverEnabled ? setup : undefined;
  }

  private defineRegisters(): void {
    const { SCBUF, SCCR, SCMOD0, SCMOD1, BRCR, BRADD, OERR, PERR, FERR } = this.registers;
    const afterWrite = (): void => this.configure();
    for (const register of [SCMOD0, SCMOD1, BRCR, BRADD]) register.behaviour = { afterWrite };
    if (this.irda) this.irda.register.SIRCR.behaviour = { afterWrite };
    SCCR.behaviour = { afterWrite, afterRead: () => (OERR.value = PERR.value = FERR.value = 0) };
    SCBUF.behaviour = {
      peek: () => this.buffer.value,
      afterRead: () => this.afterBufferRead(),
      afterWrite: (value) => this.send(value),
    };
  }

  private followClocks(): void {
    this.context.clock.changed.listen(() => this.announce());
    this.timer.changed.listen(() => {
      if (this.setup.clock === 'timer') this.announce();
    });
    this.timer.matched.listen(() => {
      if (this.setup.clock === 'timer') this.pulseClock.pulse();
    });
    this.context.input(`SCLK${this.number}`).changed.listen((level) => {
      if (this.setup.clock !== 'pin' || !this.clock.running) return;
      if (this.setup.mode === 'synchronous') {
        this.shifter.clockEdge(level);
      } else if (level === 1) {
        if (this.pinRate.pulse()) this.announce();
        this.pulseClock.pulse();
      }
    });
  }

  private send(value: number): void {
    if (this.setup.mode === 'uart') {
      this.transmitter.write(value, this.setup);
      return;
    }
    this.shifter.write(value);
    if (this.state.hasShifted) return;
    this.state.hasShifted = true;
    this.announce();
  }

  private afterBufferRead(): void {
    this.buffer.empty();
    if (this.setup.mode === 'synchronous') this.shifter.update();
    this.emptied.emit();
  }

  private configure(): void {
    const previous = this.setup;
    this.pulseClock.divide(divisionOf(this.registers));
    if (clockSourceOf(this.registers) !== previous.clock) this.pinRate.reset();
    if (this.registers.SM.value !== 0) this.state.hasShifted = false;
    this.announce();
    this.wantTimer(this.setup.clock === 'timer');
    if (this.setup.mode !== previous.mode) this.abortTransfers();
    if (this.setup.mode === 'uart') this.transmitter.resume();
    else this.shifter.update();
    this.irda?.modulator.update();
    this.irda?.demodulator.update();
  }

  private announce(): void {
    const setup = setupOf(this.registers, this.irda?.register, this.pulseHertz(), this.state.hasShifted);
    if (isSameSetup(setup, this.setup)) return;
    this.state.setup = setup;
    this.setupChanged.emit(setup);
  }

  private pulseHertz(): number | undefined {
    const { systemHertz } = this.context.clock;
    const division = divisionOf(this.registers);
    if (division) return (systemHertz * 16) / (division.inputStates * division.sixteenths);
    if (clockSourceOf(this.registers) === 'pin') return this.registers.SM.value ? this.pinRate.hertz : undefined;
    const { periodStates } = this.timer;
    return periodStates && systemHertz / periodStates;
  }

  private abortTransfers(): void {
    this.transmitter.abort();
    this.receiver.abort();
    this.shifter.abort();
    this.txd.set(1);
  }

  private reset(): void {
    this.state.hasShifted = false;
    this.buffer.reset();
    this.configure();
    this.abortTransfers();
  }
}
