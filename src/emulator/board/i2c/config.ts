export const EEPROM_BYTES = 256;
export const MIN_CELSIUS = -55;
export const MAX_CELSIUS = 125;

/** Addresses have 7 bits. Times and frequencies are spelt as in a board file. */
export type I2cDeviceConfig = EepromConfig | SensorConfig | MasterConfig;

export interface EepromConfig {
  readonly device: '24c02';
  readonly address: number;
  readonly contents?: readonly number[];
  readonly writeTime: string;
}

export interface SensorConfig {
  readonly device: 'lm75';
  readonly address: number;
  readonly celsius: number;
}

export interface MasterConfig {
  readonly device: 'master';
  readonly clock: string;
  readonly script: readonly TransferConfig[];
}

export interface TransferConfig {
  readonly address: number;
  readonly write?: readonly number[];
  /** How many bytes. */
  readonly read?: number;
  /** The earliest time of the START. */
  readonly at?: string;
  /** A repeated START leads into the next transfer. */
  readonly restart?: boolean;
  /** Starts at the same instant as another master. */
  readonly contend?: boolean;
}
