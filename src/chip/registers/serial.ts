import type { FieldInfo, RegisterInfo } from '../register-types';
import {
  block,
  fixed,
  OFF_ON,
  readOnly,
  readWrite,
  runsInIdle2,
  unconfirmed,
  withReadEffect,
  writeOnly,
} from './builders';

const GENERATOR_INPUTS = ['phiT0 (fSYS/4)', 'phiT2 (fSYS/16)', 'phiT8 (fSYS/64)', 'phiT32 (fSYS/256)'];

function errorFlag(bit: number, name: string, kind: string): FieldInfo {
  return readOnly(bit, name, 0, `${kind} error; any read of the register clears it`, ['none', 'error']);
}

function baudField(field: FieldInfo): FieldInfo {
  return unconfirmed('access, reset value', field);
}

function channel(base: number, n: 0 | 1): RegisterInfo[] {
  const { register, noModify } = block(`SIO${n}`);
  const clearedByReads = [
    noModify(base, `SC${n}BUF`, 'Receive and transmit buffers', [
      readOnly([7, 0], 'RB', undefined, `Received data; reading empties the buffer and clears the INTRX${n} request`),
      writeOnly([7, 0], 'TB', undefined, 'Data to send, lowest bit first; writing starts a transmission'),
    ]),
    register(base + 1, `SC${n}CR`, 'Parity, errors and synchronous clock', [
      readOnly(7, 'RB8', undefined, 'Received bit 8 (9-bit UART) or parity bit (8-bit UART)'),
      readWrite(6, 'EVEN', 0, 'Parity sense', ['odd', 'even']),
      readWrite(5, 'PE', 0, 'Parity (7- and 8-bit UART)', OFF_ON),
      errorFlag(4, 'OERR', 'Overrun'),
      errorFlag(3, 'PERR', 'Parity'),
      errorFlag(2, 'FERR', 'Framing'),
      readWrite(1, 'SCLKS', 0, 'Clock edge in I/O interface mode', ['rising', 'falling']),
      readWrite(0, 'IOC', 0, 'Clock in I/O interface mode', [`baud generator (SCLK${n} output)`, `SCLK${n} input`]),
    ]),
  ];
  return [
    ...clearedByReads.map(withReadEffect),
    register(base + 2, `SC${n}MOD0`, 'Mode and clock', [
      readWrite(7, 'TB8', 0, 'Bit 8 to send (9-bit UART); the hardware puts the parity here in 8-bit UART'),
      readWrite(6, 'CTSE', 0, 'CTS handshake', OFF_ON),
      readWrite(5, 'RXE', 0, 'Receiver', OFF_ON),
      readWrite(4, 'WU', 0, 'Wake-up (9-bit UART)', ['off', 'interrupt only when bit 8 is 1']),
      readWrite([3, 2], 'SM', 0, 'Mode', ['I/O interface', '7-bit UART', '8-bit UART', '9-bit UART']),
      readWrite([1, 0], 'SC', 0, 'UART clock', ['TA0TRG', 'baud generator', 'fIO (fSYS/2)', `SCLK${n} input`]),
    ]),
    register(base + 3, `BR${n}CR`, 'Baud rate generator', [
      fixed(7, 'RW'),
      baudField(readWrite(6, `BR${n}ADDE`, 0, 'Divisor', ['N', 'N+(16-K)/16 (UART only, N 2 to 15)'])),
      baudField(readWrite([5, 4], `BR${n}CK`, 0, 'Generator input', GENERATOR_INPUTS)),
      baudField(readWrite([3, 0], `BR${n}S`, 0, 'Divisor N, 1 to 15; 0 means 16')),
    ]),
    register(base + 4, `BR${n}ADD`, 'Baud rate fraction', [
      baudField(readWrite([3, 0], `BR${n}K`, 0, `K, 1 to 15; used only when BR${n}ADDE is 1`)),
    ]),
    register(base + 5, `SC${n}MOD1`, 'IDLE2 and duplex', [
      runsInIdle2(7, `I2S${n}`),
      readWrite(6, `FDPX${n}`, 0, 'Duplex in I/O interface mode', ['half', 'full']),
    ]),
  ];
}

const IRDA = block('SIO0').register(0x1207, 'SIRCR', 'IrDA control', [
  readWrite(7, 'PLSEL', 0, 'Width of a sent pulse', ['3/16 bit', '1/16 bit']),
  readWrite(6, 'RXSEL', 0, 'Received pulse', ['high', 'low']),
  readWrite(5, 'TXEN', 0, 'IrDA modulator', OFF_ON),
  readWrite(4, 'RXEN', 0, 'IrDA demodulator', OFF_ON),
  readWrite([3, 0], 'SIRWD', 0, 'Least accepted pulse width, (value + 1)/fSYS + 100 ns; 1 to 14 are legal'),
]);

export const SERIAL_REGISTERS: readonly RegisterInfo[] = [
  ...channel(0x1200, 0),
  unconfirmed('layout', IRDA),
  ...channel(0x1208, 1),
];
