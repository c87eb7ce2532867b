import type { SavedParts } from '../../snapshots';
import type { SensorConfig } from './config';
import type { SlaveDevice } from './slave';

/** Values of the pointer. After these come the two limits, THYST and TOS. */
const TEMPERATURE = 0;
const CONFIGURATION = 1;

const SHUTDOWN = 0x01;
const TEMPERATURE_BITS = 0xff80;

/** Nine bits of two's complement, in halves of a degree, at the top of a word. */
function encode(celsius: number): number {
  return (Math.round(celsius * 2) << 7) & TEMPERATURE_BITS;
}

/** An LM75. Its conversions take no time, and its O.S. pin is not connected. */
export class TemperatureSensor implements SlaveDevice {
  readonly address: number;
  /** `latched` keeps the two bytes of one read together. `bytes` counts those of this transfer. */
  state = { celsius: 0, registers: [0, 0, encode(75), encode(80)], pointer: TEMPERATURE, latched: 0, bytes: 0 };

  constructor(config: SensorConfig, saved: SavedParts) {
    this.address = config.address;
    this.celsius = config.celsius;
    saved.add(this);
  }

  get celsius(): number {
    return this.state.celsius;
  }

  set celsius(celsius: number) {
    this.state.celsius = celsius;
    this.convert();
  }

  select(): boolean {
    this.state.bytes = 0;
    return true;
  }

  receive(byte: number): void {
    const { registers, pointer } = this.state;
    const position = this.state.bytes++;
    if (position === 0) {
      this.state.pointer = byte % registers.length;
    } else if (pointer === CONFIGURATION) {
      if (position === 1) registers[pointer] = byte;
      this.convert();
    } else if (pointer !== TEMPERATURE && position <= 2) {
      registers[pointer] = (position === 1 ? byte << 8 : registers[pointer] | byte) & TEMPERATURE_BITS;
    }
  }

  transmit(): number {
    const { state } = this;
    if (state.pointer === CONFIGURATION) return state.registers[CONFIGURATION];
    if (state.bytes++ % 2 === 1) return state.latched & 0xff;
    state.latched = state.registers[state.pointer];
    return state.latched >> 8;
  }

  private convert(): void {
    const { registers, celsius } = this.state;
    if (!(registers[CONFIGURATION] & SHUTDOWN)) registers[TEMPERATURE] = encode(celsius);
  }
}
