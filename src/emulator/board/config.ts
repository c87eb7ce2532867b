import type { RuleSettings } from '../../chip/rules';
import type { I2cDeviceConfig } from './i2c/config';
import type { Source } from './sources';

export interface MemoryConfig {
  readonly type: 'ram' | 'rom';
  readonly start: number;
  /** The last address. */
  readonly end: number;
  /** When given, the memory answers only as it would when wired to that pin. */
  readonly chipSelect?: number;
}

/** A board file that has been checked, with its defaults filled in. It is plain JSON. */
export interface BoardConfig {
  readonly oscillatorHertz: number;
  /** How many cycles of the oscillator the PLL takes to lock. The datasheet gives no figure. */
  readonly pllLockCycles: number;
  readonly bootBus: 8 | 16;
  readonly vref: number;
  readonly memory: readonly MemoryConfig[];
  /** By the name of a pin, or AN0-AN7. */
  readonly inputs: Readonly<Record<string, Source>>;
  /** Each entry lists pins that are joined. */
  readonly wires: readonly (readonly string[])[];
  readonly i2c: readonly I2cDeviceConfig[];
  /** Corrected offsets from 0xFFFF00, by the name of the interrupt source. */
  readonly vectors: Readonly<Record<string, number>>;
  /** The machine does not read it. */
  readonly checks?: RuleSettings;
}

export const DEFAULT_BOARD: BoardConfig = {
  oscillatorHertz: 40e6,
  pllLockCycles: 2 ** 14,
  bootBus: 16,
  vref: 3.3,
  memory: [
    { type: 'ram', start: 0x00a000, end: 0xbfffff },
    { type: 'rom', start: 0xc00000, end: 0xffffff },
  ],
  inputs: {},
  wires: [],
  i2c: [],
  vectors: {},
};

/** A 9-bit UART character is the widest. */
export const MAX_CHARACTER = 0x1ff;

/** Something that reaches the board from outside while it runs. It is plain JSON, so it can be logged and replayed. */
export type BoardInput =
  /** Connects a pin, or AN0-AN7, to a new source. */
  | { readonly kind: 'source'; readonly name: string; readonly source: Source }
  /** Presses or lets go of a push button, which holds a digital pin at the level that it does not rest at. */
  | { readonly kind: 'button'; readonly name: string; readonly pressed: boolean }
  /** Types bytes into the terminal on a serial channel. */
  | { readonly kind: 'serial'; readonly channel: 0 | 1; readonly bytes: readonly number[] }
  /** Sets the temperature of the sensor at an I2C address. */
  | { readonly kind: 'temperature'; readonly address: number; readonly celsius: number };
