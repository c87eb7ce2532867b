import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { gaps, levels, log, pause, run, sbiRequest, until } from './rig';

const sio = (pins: string) => set(`P9FC=${pins} P9CR=${pins} SBI0BR1=80 SBI0CR1=00 SBI0CR2=04`);
const SIO = sio('03');
const LOOP = { wires: [['P91', 'P92']] };
const status = log('SBI0SR');
const ended = () => until('SBI0SR', 3, 0);
const shifted = (result: ReturnType<typeof run>) => result.clocked('P91', 'P90', 1);

describe('with the internal clock', () => {
  test('0x35 is sent lowest bit first, at 32 states a bit', () => {
    const steps = [SIO, set('SBI0CR1=41 SBI0DBR=35 SBI0CR1=81'), status, pause(1000), status];
    const result = run([...steps, set('SBI0CR1=01'), status]);
    expect(result.requests('INTSBE0')).toEqual([result.writes('SBI0CR1')[2]]);
    expect(shifted(result)).toBe('10101100');
    expect(gaps(result.edges('P90'))).toEqual(Array(15).fill(16));
    expect(result.logged()).toEqual([0x0c, 0x08, 0x00]);
    expect([result.machine.sbi.mode, result.machine.sbi.clockHertz]).toEqual(['sio', 625000]);
  });

  test('both ways, 0x35 comes back after 256 states and only a write starts the next byte', () => {
    const steps = [SIO, set('SBI0CR1=61 SBI0DBR=35 SBI0CR1=A1'), sbiRequest(), log('SBI0DBR'), pause(1000)];
    const result = run([...steps, set('SBI0DBR=C1'), sbiRequest(), log('SBI0DBR')], LOOP);
    expect(result.requests('INTSBE0')).toEqual([result.writes('SBI0CR1')[2] + 256, result.writes('SBI0DBR')[1] + 256]);
    expect(result.logged()).toEqual([0x35, 0xc1]);
  });

  test.each([16, 32, 64, 128, 256, 512, 1024].map((states, code) => [code, states]))(
    'SCK code %i gives %i states a bit',
    (code, states) => {
      const result = run([SIO, set(`SBI0DBR=00 SBI0CR1=8${code} SBI0CR1=0${code}`), ended()]);
      expect(gaps(result.edges('P90', 0))).toEqual(Array(7).fill(states));
    },
  );

  test('a byte written in time follows with no gap, even after SIOS is cleared', () => {
    const result = run([SIO, set('SBI0DBR=35 SBI0CR1=81'), sbiRequest(), set('SBI0DBR=0F SBI0CR1=01'), ended()]);
    expect(shifted(result)).toBe('1010110011110000');
    expect(gaps(result.edges('P90', 0))).toEqual(Array(15).fill(32));
    expect(gaps(result.requests('INTSBE0'))).toEqual([256]);
  });

  test('receiving waits for each read; SIOS = 0 finishes the byte under way', () => {
    const steps = [SIO, set('SBI0CR1=71 SBI0CR1=B1'), sbiRequest(), pause(1000), status, log('SBI0DBR')];
    const result = run([...steps, set('SBI0CR1=31'), sbiRequest(), status, log('SBI0DBR')], {}, 1000);
    expect(result.logged()).toEqual([0x08, 0xff, 0x00, 0xff]);
    expect(result.edges('P90', 0)).toHaveLength(16);
  });

  test('SIOS = 0 while it waits ends the transfer, and the read starts nothing', () => {
    const result = run([SIO, set('SBI0CR1=B1'), sbiRequest(), set('SBI0CR1=31'), status, log('SBI0DBR')], {}, 1000);
    expect(result.logged()).toEqual([0x00, 0xff]);
    expect(result.edges('P90', 0)).toHaveLength(8);
  });

  test('SIOINH aborts at once', () => {
    const result = run([SIO, set('SBI0CR1=B4'), pause(700), set('SBI0CR1=74'), status], {}, 5000);
    expect([result.logged(), result.requests('INTSBE0')]).toEqual([[0], []]);
    expect(result.edges('P90', 0)).toHaveLength(3);
    expect(result.machine.pins.named('P90').level).toBe(1);
  });

  test('changing SIOM destroys the received byte', () => {
    expect(run([SIO, set('SBI0CR1=B1'), sbiRequest(), set('SBI0CR1=41'), log('SBI0DBR')]).logged()).toEqual([0]);
  });

  test('nothing moves while P4EN is 0', () => {
    const result = run([SIO, set('SBI0BR1=00 SBI0DBR=35 SBI0CR1=81')], {}, 2000);
    expect([shifted(result), result.requests('INTSBE0')]).toEqual(['', []]);
  });
});

describe('with an external clock', () => {
  const EXTERNAL = sio('02');
  const clocks = (count: number) => levels('01'.repeat(count), 5);

  test('late firmware sends the last byte again', () => {
    const result = run([EXTERNAL, set('SBI0DBR=35 SBI0CR1=87')], { inputs: { P90: clocks(16) } }, 25000);
    expect(result.clocked('P91', 'P90', 1)).toBe('1010110010101100');
    expect(result.requests('INTSBE0')).toHaveLength(1);
  });

  test('prompt firmware exchanges each byte', () => {
    const exchange = (next: string) => [sbiRequest(), log('SBI0DBR'), set(next)];
    const steps = [
      EXTERNAL,
      set('SBI0CR1=67 SBI0DBR=35 SBI0CR1=A7'),
      ...exchange('SBI0DBR=0F'),
      ...exchange('SBI0CR1=27'),
    ];
    const result = run([...steps, status], { inputs: { P90: clocks(16), P92: levels('01000000 11000001', 10) } });
    expect(result.logged()).toEqual([0x02, 0x83, 0x00]);
    expect(result.clocked('P91', 'P90', 1)).toBe('1010110011110000');
  });

  test('data that comes while the buffer is unread is dropped', () => {
    const inputs = { P90: clocks(16), P92: levels('01000000 11111111', 10) };
    expect(run([EXTERNAL, set('SBI0CR1=B7'), pause(25000), log('SBI0DBR')], { inputs }).logged()).toEqual([0x02]);
  });
});
