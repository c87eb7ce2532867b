import type { FieldInfo, RegisterInfo } from '../register-types';
import {
  block,
  fixed,
  order,
  readOnly,
  readWrite,
  RESERVED,
  runsInIdle2,
  unconfirmed,
  withReadEffect,
  writeOnly,
} from './builders';

const { noModify } = block('SBI');

const ROLES = ['slave', 'master'];
const DIRECTIONS = ['receiver', 'transmitter'];
const PROGRESS = ['ended', 'under way'];
const I2C_RATES = [...[40, 72, 136, 264, 520, 1032, 2056].map((divisor) => `fSYS/${divisor}`), RESERVED];
const SIO_RATES = [...[16, 32, 64, 128, 256, 512, 1024].map((divisor) => `fSYS/${divisor}`), 'external'];
const SIO_MODES = ['transmit', RESERVED, 'transmit and receive', 'receive'];

function inMode(mode: FieldInfo['mode'], fields: readonly FieldInfo[], doubt?: string): FieldInfo[] {
  return fields.map((field) => unconfirmed(doubt, { ...field, mode }));
}

const CONTROL_1 = [
  ...inMode('I2C', [
    writeOnly([7, 5], 'BC', 0, 'Bits in a word', ['8', '1', '2', '3', '4', '5', '6', '7']),
    readWrite(4, 'ACK', 0, 'Acknowledge clock', ['none', 'added']),
    unconfirmed('divisors', writeOnly([2, 0], 'SCK', 0, 'SCL rate', I2C_RATES)),
    unconfirmed('codes', readOnly(0, 'SWRMON', 1, 'Software reset', ['under way', 'not under way'])),
  ]),
  ...inMode('SIO', [
    writeOnly(7, 'SIOS', 0, 'Transfer', ['stop', 'start']),
    unconfirmed('codes', writeOnly(6, 'SIOINH', 0, 'Transfer', ['continue', 'abort'])),
    unconfirmed('codes', writeOnly([5, 4], 'SIOM', 0, 'Mode', SIO_MODES)),
    unconfirmed('divisors', writeOnly([2, 0], 'SCK', 0, 'SCK rate', SIO_RATES)),
  ]),
];

// prettier-ignore
const CONTROL_2_AND_STATUS = [
  writeOnly([3, 2], 'SBIM', 0, 'Mode', ['port', 'SIO', 'I2C', RESERVED]),
  ...inMode('I2C', [
    writeOnly(7, 'MST', 0, 'Role', ROLES),
    writeOnly(6, 'TRX', 0, 'Direction', DIRECTIONS),
    order(0, writeOnly(5, 'BB', 0, 'With MST, TRX and PIN all 1', ['make STOP', 'make START'])),
    order(0, writeOnly(4, 'PIN', 1, 'Service request', ['no effect', 'end it and free SCL'])),
    order(0, writeOnly([1, 0], 'SWRST', 0, 'Write 10 and then 01 for a software reset')),
    readOnly(7, 'MST', 0, 'Role', ROLES),
    readOnly(6, 'TRX', 0, 'Direction', DIRECTIONS),
    readOnly(5, 'BB', 0, 'Bus', ['free', 'busy']),
    readOnly(4, 'PIN', 1, 'Service request', ['requested, SCL held low', 'released']),
    readOnly(3, 'AL', 0, 'Arbitration', ['not lost', 'lost']),
    readOnly(2, 'AAS', 0, 'Own address or general call', ['not received', 'received']),
    readOnly(1, 'AD0', 0, 'General call', ['not received', 'received']),
    readOnly(0, 'LRB', 0, 'Last bit received', ['0 (ACK after an acknowledge clock)', '1 (NACK)']),
  ], 'reset value'),
  ...inMode('SIO', [
    fixed([1, 0], 'W'),
    unconfirmed('codes', readOnly(3, 'SIOF', 0, 'Transfer', PROGRESS)),
    unconfirmed('codes', readOnly(2, 'SEF', 0, 'Shift', PROGRESS)),
  ], 'reset value'),
];

const DATA = 'A read gives the received data and a write takes data to send; in I2C mode either sets PIN';

// prettier-ignore
export const SBI_REGISTERS: readonly RegisterInfo[] = [
  noModify(0x1240, 'SBI0CR1', 'Control 1', CONTROL_1),
  withReadEffect(noModify(0x1241, 'SBI0DBR', 'Data buffer', [
    unconfirmed('reset value', readWrite([7, 0], 'DB', undefined, DATA)),
  ])),
  unconfirmed('read-modify-write rule', noModify(0x1242, 'I2C0AR', 'I2C slave address', inMode('I2C', [
    writeOnly([7, 1], 'SA', 0, 'Own slave address'),
    writeOnly(0, 'ALS', 0, 'Address recognition', ['on', 'off (free data format)']),
  ], 'access, reset value'))),
  { ...noModify(0x1243, 'SBI0CR2', 'Control 2 when written, status when read', CONTROL_2_AND_STATUS), readName: 'SBI0SR' },
  noModify(0x1244, 'SBI0BR0', 'IDLE2 control', [
    fixed(7, 'W'),
    ...inMode('I2C', [runsInIdle2(6, 'I2SBI0')]),
    ...inMode('SIO', [fixed(6, 'RW')]),
  ]),
  noModify(0x1245, 'SBI0BR1', 'Clock control', [readWrite(7, 'P4EN', 0, 'Internal clock', ['stop', 'run']), fixed(6, 'W')]),
];
