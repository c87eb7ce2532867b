import { pinOf } from '../../chip/pins';
import { InputError } from '../../common/diagnostics';
import { hex } from '../../common/numbers';
import type { Foundation } from '../peripherals/context';
import type { SerialChannel } from '../peripherals/serial/channel';
import { Strength, type Level, type Pin } from '../pins';
import { AnalogInputs } from './analog-inputs';
import { Buttons } from './buttons';
import { MAX_CHARACTER, type BoardConfig, type BoardInput } from './config';
import { I2cBus } from './i2c/bus';
import { MAX_CELSIUS, MIN_CELSIUS } from './i2c/config';
import { SCL_PIN, SDA_PIN } from './i2c/tap';
import { Terminal } from './serial/terminal';
import { pinNameOf, type Source } from './sources';
import { Stimuli } from './stimuli';

/** NMI and WAIT would stop a first program if they were left floating. */
const PULLED_UP = ['NMI', 'P76'];

/** Everything around the chip but its memory: what drives its pins, the wires, the terminals and the I2C devices. */
export class Board {
  readonly analog: AnalogInputs;
  readonly terminals: readonly Terminal[];
  readonly i2c: I2cBus;
  private readonly stimuli: Stimuli;
  private readonly buttons: Buttons;

  constructor(
    private readonly foundation: Foundation,
    readonly config: BoardConfig,
    serialChannels: readonly SerialChannel[],
  ) {
    for (const name of PULLED_UP) this.pin(name).driver(Strength.pull).set(1);
    for (const [first, ...others] of config.wires) {
      for (const other of others) this.pin(first).wireTo(this.pin(other));
    }
    this.stimuli = new Stimuli(foundation, config.vref);
    this.analog = new AnalogInputs(foundation, config, this.stimuli);
    // `"PG0": null` must not replace a source on AN0, which is the same pin.
    const inputs = Object.entries(config.inputs).filter(([, source]) => source !== null);
    for (const [name, source] of inputs) this.stimuli.connect(name, source);
    this.terminals = serialChannels.map((channel) => new Terminal(foundation, channel, this.stimuli));
    this.i2c = new I2cBus(foundation, config.i2c);
    this.buttons = new Buttons(foundation, this.stimuli, (pin) => this.reconnected(pin));
  }

  /**
   * The one door for input from outside. It takes effect at the current tick.
   * A source or a button must have been checked against the board, as its file's entries were.
   * @throws InputError if a byte or a temperature makes no sense on this board. Nothing has changed then.
   */
  apply(input: BoardInput): void {
    switch (input.kind) {
      case 'source':
        return this.replaceSource(input.name, input.source);
      case 'button':
        return this.workButton(input.name, input.pressed);
      case 'serial':
        return this.typeInto(input.channel, input.bytes);
      case 'temperature':
        return this.setTemperature(input.address, input.celsius);
    }
  }

  /** What drives an input while no button is pressed. AN3 and PG3 are one pin: the source shows only under the name it was given for. */
  sourceOf(name: string): Source {
    const connection = this.buttons.restingConnection(this.pin(name));
    return connection?.name === name ? connection.source : null;
  }

  /** The tick from which the times of the input's source count. */
  connectedAt(name: string): number {
    return this.buttons.restingConnection(this.pin(name))?.origin ?? 0;
  }

  isPressed(name: string): boolean {
    return this.buttons.isPressed(this.pin(name));
  }

  /** A pin's level now. Unlike `Pin.level`, it is right for port G even where nothing follows the voltage. */
  levelOf(name: string): Level {
    return this.analog.levelOf(this.pin(name));
  }

  /** The pins that are joined to this one, itself included. */
  wiredTo(name: string): string[] {
    return this.pin(name).joined.map((pin) => pin.name);
  }

  /** Whether the board, left alone, will still change this pin, directly or through a wire. */
  willChange(name: string): boolean {
    if (this.stimuli.willChange(this.pin(name))) return true;
    return this.wiredTo(name).some(
      (member) =>
        this.buttons.willRelease(this.pin(member)) ||
        this.terminals.some((terminal, channel) => member === pinOf(`RXD${channel}`) && terminal.willChange) ||
        ((member === SDA_PIN || member === SCL_PIN) && this.i2c.willChange),
    );
  }

  private pin(name: string): Pin {
    return this.foundation.pins.named(pinNameOf(name));
  }

  private replaceSource(name: string, source: Source): void {
    this.buttons.forget(this.pin(name));
    this.stimuli.connect(name, source);
    this.reconnected(this.pin(name));
  }

  private workButton(name: string, pressed: boolean): void {
    if (pressed) this.buttons.press(this.pin(name), () => this.levelOf(name));
    else this.buttons.release(this.pin(name));
  }

  private reconnected(pin: Pin): void {
    this.analog.sourceReplaced(pin);
    for (const terminal of this.terminals) terminal.resume();
  }

  private typeInto(channel: number, bytes: readonly number[]): void {
    const terminal = this.terminals[channel];
    if (!terminal) throw InputError.at({}, `there is no serial channel ${channel}; the chip has 0 and 1`);
    const wrong = bytes.find((byte) => !Number.isInteger(byte) || byte < 0 || byte > MAX_CHARACTER);
    if (wrong !== undefined) throw InputError.at({}, `${wrong} is not a character that a UART can carry`);
    terminal.send(bytes);
  }

  private setTemperature(address: number, celsius: number): void {
    if (!(celsius >= MIN_CELSIUS && celsius <= MAX_CELSIUS)) {
      throw InputError.at({}, `the sensor measures from ${MIN_CELSIUS} to ${MAX_CELSIUS} °C, not ${celsius}`);
    }
    if (!this.i2c.setTemperature(address, celsius)) {
      throw InputError.at({}, `the board has no temperature sensor at I2C address ${hex(address)}`);
    }
  }
}
