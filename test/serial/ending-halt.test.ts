// `run` ends in a HALT that nothing can end, so each block must say truly whether it can still interrupt.
import { expect, test } from 'vitest';
import { Prospects } from '../../src/emulator/peripherals/system/prospects';
import { set } from '../support/source';
import { I2C } from './i2c-firmware';
import { levels, rig } from './rig';

const TEXT = { inputs: { PF1: { uart: 'a', baud: 19531 } } };
const clockOn = (pin: string) => ({ inputs: { [pin]: levels('01'.repeat(16), 5) } });
const MASTER = { i2c: [{ device: 'master', script: [{ address: 0x10 }] }] };
const SIO = 'SBI0BR1=80 SBI0CR2=04';

test.each([
  ['INTTX0', 'a frame under way', true, set('SC0MOD0=09 SC0BUF=00'), {}],
  ['INTTX0', 'nothing written', false, set('SC0MOD0=09'), {}],
  ['INTTX0', '/CTS high for good', false, set('SC0MOD0=49 SC0BUF=00'), { inputs: { PF2: 1 } }],
  ['INTTX0', '/CTS yet to fall', true, set('SC0MOD0=49 SC0BUF=00'), { inputs: { PF2: levels('0', 1) } }],
  ['INTTX0', 'a stopped timer', false, set('SC0MOD0=08 SC0BUF=00'), {}],
  ['INTTX0', 'a running timer', true, set('TA01MOD=01 TA0REG=09 TA01RUN=0D SC0MOD0=08 SC0BUF=00'), {}],
  ['INTTX0', "no partner's clock", false, set('SC0CR=01 SC0BUF=00'), {}],
  ['INTTX0', "a partner's clock", true, set('SC0CR=01 SC0BUF=00'), clockOn('PF2')],
  ['INTRX0', 'text to come', true, set('SC0MOD0=29'), TEXT],
  ['INTRX0', 'a quiet line', false, set('SC0MOD0=29'), {}],
  ['INTRX0', 'the receiver off', false, set('SC0MOD0=09'), TEXT],
  ['INTRX0', 'a synchronous reception', true, set('BR0CR=38 SC0MOD0=20'), {}],
  ['INTSBE0', 'an address going out', true, `${I2C}\n${set('SBI0CR1=16 SBI0DBR=A0 SBI0CR2=F8')}`, {}],
  ['INTSBE0', 'a quiet bus', false, I2C, {}],
  ['INTSBE0', 'a master to come', true, I2C, MASTER],
  ['INTSBE0', 'a byte being shifted in', true, set(`${SIO} SBI0CR1=B6`), {}],
  ['INTSBE0', 'no external clock', false, set(`${SIO} SBI0CR1=B7`), {}],
  ['INTSBE0', 'an external clock', true, set(`${SIO} SBI0CR1=B7`), clockOn('P90')],
])('%s with %s: the forecast is %s, and comes true', (source, _, comes, setUp, board) => {
  const result = rig([set('SC0MOD1=80 SBI0BR0=40'), setUp, ' halt'], board);
  const { machine } = result;
  result.runFor('100us');
  expect([machine.cpu.halted, result.requests(source)]).toEqual([true, []]);
  const channel = machine.system.interrupts.all.find(({ name }) => name === source);
  expect(new Prospects(machine, []).mayRequest(channel)).toBe(comes);
  result.runFor('5ms');
  expect(result.requests(source)).toHaveLength(comes ? 1 : 0);
});
