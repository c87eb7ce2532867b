import { pinOf } from '../../../chip/pins';
import type { Machine } from '../../machine';
import { RECEIVE, TRANSMIT_AND_RECEIVE } from '../../peripherals/sbi/clocked-sio';
import type { SerialChannel } from '../../peripherals/serial/channel';
import type { Level, Pin } from '../../pins';
import { ClockedDecoder } from '../decoders/clocked';
import type { Decoder } from '../decoders/frames';
import { I2cDecoder } from '../decoders/i2c';
import { UartDecoder, type LineFormat } from '../decoders/uart';
import type { LogBudget } from '../log-budget';
import type { LogicTrack } from '../logic-track';

/** By `SerialSetup.irdaReceive`. */
const IRDA_PULSES = { off: undefined, high: 1, low: 0 } as const;

interface ClockedLine {
  /** The pin function of its clock, such as `SCLK0`. */
  readonly clock: string;
  restLevel(): Level;
  /** How many bits of the present byte have gone by; undefined if the line carries none. */
  position(): number | undefined;
}

/** Gives a pin a decoder for each protocol that it can carry. */
export class SerialLineTap {
  constructor(
    private readonly machine: Machine,
    private readonly pin: Pin,
    private readonly track: LogicTrack,
    private readonly budget: LogBudget,
  ) {}

  decoders(): Decoder[] {
    const canBe = (signal: string): boolean => pinOf(signal) === this.pin.name;
    for (const channel of this.machine.serial) {
      if (canBe(`TXD${channel.number}`)) return this.transmitted(channel);
      if (canBe(`RXD${channel.number}`)) return this.received(channel);
    }
    const { system, sbi } = this.machine;
    const { SIOM } = sbi.registers;
    if (canBe('SO'))
      return [this.i2c(), this.clockedSbi(() => SIOM.value !== RECEIVE && system.ports.routesOutput('SO'))];
    return canBe('SI') ? [this.clockedSbi(() => SIOM.value >= TRANSMIT_AND_RECEIVE)] : [];
  }

  private transmitted(channel: SerialChannel): Decoder[] {
    const isRouted = (): boolean => this.machine.system.ports.routesOutput(`TXD${channel.number}`);
    const { shifter } = channel;
    return [
      this.uart(() => (isRouted() ? this.formatOf(channel, channel.setup.irdaTransmit ? 1 : undefined) : undefined)),
      this.synchronous(channel, () => (shifter.sending && isRouted() ? shifter.state.sentBits : undefined)),
    ];
  }

  private received(channel: SerialChannel): Decoder[] {
    const { shifter } = channel;
    return [
      this.uart(() => {
        const { receiverEnabled, irdaReceive } = channel.setup;
        return receiverEnabled ? this.formatOf(channel, IRDA_PULSES[irdaReceive]) : undefined;
      }),
      this.synchronous(channel, () => (shifter.receiving ? shifter.state.receivedBits : undefined)),
    ];
  }

  private formatOf({ setup }: SerialChannel, irdaPulse: Level | undefined): LineFormat | undefined {
    const { mode, baud, dataBits, parity } = setup;
    if (mode !== 'uart' || baud === undefined) return undefined;
    return { ticksPerBit: this.machine.clock.ticksPerSecond / baud, dataBits, parity, irdaPulse };
  }

  private uart(format: () => LineFormat | undefined): Decoder {
    const decoder = new UartDecoder(this.track, format, this.budget);
    this.pin.changed.listen((level) => decoder.lineChanged(this.machine.scheduler.now, level));
    return decoder;
  }

  private synchronous({ number, registers }: SerialChannel, position: ClockedLine['position']): Decoder {
    return this.clocked({ clock: `SCLK${number}`, restLevel: () => (registers.SCLKS.value ? 0 : 1), position });
  }

  private clockedSbi(isUsed: () => boolean): Decoder {
    const { sio } = this.machine.sbi;
    const position = (): number | undefined => (sio.state.SIOF && isUsed() ? sio.state.bits : undefined);
    return this.clocked({ clock: 'SCK', restLevel: () => 1, position });
  }

  private clocked({ clock, restLevel, position }: ClockedLine): Decoder {
    const { scheduler, pins, saved } = this.machine;
    const decoder = new ClockedDecoder(this.budget);
    saved.add(decoder);
    pins.named(pinOf(clock)!).changed.listen((level) => {
      if (level === restLevel()) decoder.clockCameToRest(scheduler.now, this.pin.level);
      else decoder.clockLeftRest(scheduler.now, position());
    });
    return decoder;
  }

  private i2c(): Decoder {
    const { scheduler, sbi, board, pins, saved } = this.machine;
    const [clock, data] = [pins.named(pinOf('SCL')!), this.pin];
    const decoder = new I2cDecoder(this.budget);
    saved.add(decoder);
    // Firmware may also work the bus by hand, which shows in the board having devices on it.
    const isBus = (): boolean => sbi.mode === 'i2c' || (sbi.mode === 'port' && board.config.i2c.length > 0);
    data.changed.listen((level) => {
      if (clock.level === 1 && isBus()) decoder.condition(scheduler.now, level);
    });
    clock.changed.listen((level) => {
      if (level === 1 && isBus()) decoder.clockRose(scheduler.now, data.level);
    });
    return decoder;
  }
}
