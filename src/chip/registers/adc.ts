import type { RegisterInfo } from '../register-types';
import { block, fixed, OFF_ON, order, readOnly, readWrite, runsInIdle2, unconfirmed, withReadEffect } from './builders';

const { register } = block('ADC');

const CHANNELS = [0, 1, 2, 3, 4, 5, 6, 7];
const NO_YES = ['no', 'yes'];
const CLEARING = 'clearing by a read';

function result(n: number): RegisterInfo[] {
  const stored = `Result stored; reading ADREG${n}L or ADREG${n}H clears this and EOCF`;
  const high = `Result bits 9:2; reading clears ADR${n}RF and EOCF`;
  return [
    register(0x12a0 + 2 * n, `ADREG${n}L`, `Result ${n}, low bits`, [
      readOnly([7, 6], `ADR${n}[1:0]`, undefined, 'Result bits 1:0'),
      unconfirmed('value read', readOnly([5, 1], undefined, 0b11111, 'Unused; read as ones')),
      unconfirmed(CLEARING, readOnly(0, `ADR${n}RF`, 0, stored, NO_YES)),
    ]),
    register(0x12a1 + 2 * n, `ADREG${n}H`, `Result ${n}, high bits`, [
      unconfirmed(CLEARING, readOnly([7, 0], `ADR${n}[9:2]`, undefined, high)),
    ]),
  ].map((info) => unconfirmed(n === 1 || n === 3 ? 'layout' : undefined, withReadEffect(info)));
}

// prettier-ignore
export const ADC_REGISTERS: readonly RegisterInfo[] = [
  ...CHANNELS.flatMap(result),
  register(0x12b8, 'ADMOD0', 'Mode, start and status', [
    unconfirmed(CLEARING, readOnly(7, 'EOCF', 0, 'Conversion ended; reading any result register clears it', NO_YES)),
    readOnly(6, 'ADBF', 0, 'Converter', ['idle', 'busy']),
    fixed([5, 4], 'RW'),
    unconfirmed('codes, reset value',
      readWrite(3, 'ITM0', 0, 'INTAD in fixed-channel repeat mode', ['every conversion', 'every fourth'])),
    unconfirmed('reset value', readWrite(2, 'REPEAT', 0, 'Conversions', ['single', 'repeat'])),
    unconfirmed('reset value', readWrite(1, 'SCAN', 0, 'Channels', ['fixed channel', 'scan'])),
    unconfirmed('value read', order(0, readWrite(0, 'ADS', 0, 'Start; always reads 0', ['no action', 'start']))),
  ]),
  register(0x12b9, 'ADMOD1', 'Reference and channel', [
    readWrite(7, 'VREFON', 0, 'Reference ladder', OFF_ON),
    runsInIdle2(6, 'I2AD'),
    fixed([5, 3], 'RW'),
    unconfirmed('scan order',
      readWrite([2, 0], 'ADCH', 0, 'Fixed channel, or last channel of a scan from AN0', CHANNELS.map((n) => `AN${n}`))),
  ]),
  unconfirmed('address', register(0x12ba, 'ADMOD2', 'External trigger', [
    unconfirmed('meaning', readOnly([7, 1], undefined, undefined, 'Unused; write 0')),
    unconfirmed('bit position', readWrite(0, 'ADTRGE', 0, 'Start on a falling edge of ADTRG (PG3)', OFF_ON)),
  ])),
];
