import { secondsOf } from '../../../common/units';
import type { Foundation } from '../../peripherals/context';
import { EEPROM_BYTES, type EepromConfig } from './config';
import type { SlaveDevice } from './slave';

const PAGE_BYTES = 8;
const NOT_WRITTEN = -1;

/** A 24C02. Written bytes gather in a page buffer, which a STOP commits; it then answers nothing for a while. */
export class Eeprom implements SlaveDevice {
  readonly address: number;
  state = {
    memory: new Uint8Array(EEPROM_BYTES).fill(0xff),
    page: new Int16Array(PAGE_BYTES).fill(NOT_WRITTEN),
    pointer: 0,
    expectsPointer: false,
    busyUntil: 0,
  };
  private readonly writeTicks: number;

  constructor(
    private readonly foundation: Foundation,
    config: EepromConfig,
  ) {
    this.address = config.address;
    this.writeTicks = foundation.clock.ticksOf(secondsOf(config.writeTime));
    this.state.memory.set(config.contents ?? []);
    foundation.saved.add(this);
  }

  get contents(): Uint8Array {
    return this.state.memory.slice();
  }

  select(): boolean {
    this.state.expectsPointer = true;
    return this.foundation.scheduler.now >= this.state.busyUntil;
  }

  receive(byte: number): void {
    const { state } = this;
    if (state.expectsPointer) {
      state.pointer = byte;
      state.expectsPointer = false;
      return;
    }
    state.page[state.pointer % PAGE_BYTES] = byte;
    // A write wraps within its page.
    state.pointer = this.pageStart + ((state.pointer + 1) % PAGE_BYTES);
  }

  transmit(): number {
    const { state } = this;
    const byte = state.memory[state.pointer];
    state.pointer = (state.pointer + 1) % EEPROM_BYTES;
    return byte;
  }

  deselect(stopped: boolean): void {
    const { state } = this;
    state.page.forEach((byte, offset) => {
      if (!stopped || byte === NOT_WRITTEN) return;
      state.memory[this.pageStart + offset] = byte;
      state.busyUntil = this.foundation.scheduler.now + this.writeTicks;
    });
    state.page.fill(NOT_WRITTEN);
  }

  private get pageStart(): number {
    return this.state.pointer - (this.state.pointer % PAGE_BYTES);
  }
}
