// The `i2c` key of a board file.
import * as z from 'zod';
import { lazily } from '../common/lazily';
import { hex } from '../common/numbers';
import { hertzOf } from '../common/units';
import {
  EEPROM_BYTES,
  MAX_CELSIUS,
  MIN_CELSIUS,
  type I2cDeviceConfig,
  type TransferConfig,
} from '../emulator/board/i2c/config';
import { bytesOfText } from '../emulator/board/sources';
import { frequencyText, integerValue, timeText } from './value-schemas';

const MAX_DEVICES = 32;
const MAX_TRANSFERS = 10_000;
const MAX_TRANSFER_BYTES = 65_536;
const MAX_MASTER_HERTZ = 5e6;

/** Many datasheets give the address byte, direction bit and all, so that mistake gets its own message. */
function address(lowest: number): z.ZodType<number> {
  return integerValue(lowest, 0xff).superRefine((value, context) => {
    if (value <= 0x7f) return;
    const message = `an address has 7 bits, with no direction bit. Did you mean "${hex(value >> 1)}"?`;
    context.addIssue({ code: 'custom', message });
  });
}

function deviceAddress(usual: string): z.ZodType<number> {
  return address(0x01).prefault(usual).describe('The 7-bit address, without the direction bit.');
}

/** A list of bytes, or text that stands for one. */
function bytes(limit: number): z.ZodType<number[]> {
  return z
    .union([z.string(), z.array(integerValue(0, 0xff))], { error: 'expected text, or a list of bytes from 0 to 0xFF' })
    .transform((input) => (typeof input === 'string' ? bytesOfText(input) : input))
    .refine((list) => list.length <= limit, `at most ${limit} bytes fit here`);
}

const eepromSchema = lazily(() =>
  z.strictObject({
    device: z.literal('24c02').describe('An EEPROM of 256 bytes, in pages of 8.'),
    address: deviceAddress('0x50'),
    contents: bytes(EEPROM_BYTES).optional().describe('Text or bytes, from address 0. The rest is 0xFF.'),
    writeTime: timeText.default('5ms').describe('How long it ignores its address after a write.'),
  }),
);

const badCelsius = `expected a temperature from ${MIN_CELSIUS} to ${MAX_CELSIUS}`;

const sensorSchema = lazily(() =>
  z.strictObject({
    device: z.literal('lm75').describe('A temperature sensor that reads in steps of 0.5 °C.'),
    address: deviceAddress('0x48'),
    celsius: z
      .number(badCelsius)
      .min(MIN_CELSIUS, badCelsius)
      .max(MAX_CELSIUS, badCelsius)
      .default(25)
      .describe('The temperature at power-on.'),
  }),
);

const badCount = `expected a number of bytes from 1 to ${MAX_TRANSFER_BYTES}`;

function transferSchema(): z.ZodType<TransferConfig> {
  return z.strictObject({
    address: address(0).describe('The 7-bit address of the slave. 0 is the general call.'),
    write: bytes(MAX_TRANSFER_BYTES).optional().describe('Text or bytes to write.'),
    read: z
      .int(badCount)
      .min(1, badCount)
      .max(MAX_TRANSFER_BYTES, badCount)
      .optional()
      .describe('How many bytes to read. After `write`, a repeated START comes between.'),
    at: timeText
      .optional()
      .describe('The earliest time of the START. By default the first is at 1ms, and each other follows the last.'),
    restart: z.boolean().optional().describe('Keeps the bus: a repeated START leads straight into the next transfer.'),
    contend: z
      .boolean()
      .optional()
      .describe("Waits for another master's START and starts at the same instant, so that the two must arbitrate."),
  });
}

const masterSchema = lazily(() =>
  z.strictObject({
    device: z.literal('master').describe('A master that follows a script, for firmware that is a slave.'),
    clock: frequencyText
      .refine((text) => hertzOf(text) <= MAX_MASTER_HERTZ, 'SCL can be at most 5MHz')
      .default('100kHz')
      .describe('The rate of SCL when nothing stretches it.'),
    script: z
      .array(transferSchema())
      .max(MAX_TRANSFERS, `a script can have at most ${MAX_TRANSFERS} transfers`)
      .describe('The transfers, in order.'),
  }),
);

export function i2cSchema(): z.ZodType<I2cDeviceConfig[]> {
  return z
    .array(z.discriminatedUnion('device', [eepromSchema(), sensorSchema(), masterSchema()]))
    .max(MAX_DEVICES, `the bus can have at most ${MAX_DEVICES} devices`)
    .superRefine((devices, context) => {
      const taken = new Set<number>();
      devices.forEach((device, index) => {
        if (device.device === 'master') return;
        const message = `another device already has the address ${hex(device.address)}`;
        if (taken.has(device.address)) context.addIssue({ code: 'custom', path: [index, 'address'], message });
        taken.add(device.address);
      });
    })
    .describe('Devices on the I2C bus: P91 is SDA and P92 is SCL.');
}
