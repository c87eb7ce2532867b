import { describe, expect, test } from 'vitest';
import { Strength } from '../../src/emulator/pins';
import { set } from '../support/source';
import { dummyRead, I2C, read, restart, start, stop, traffic, write } from './i2c-firmware';
import { expectBetween, gaps, log, pause, rig, run, sbiRequest, until } from './rig';

const EEPROM = { i2c: [{ device: '24c02', address: '0x50', contents: [0x12, 0x34] }] };
const status = log('SBI0SR');

describe('as a master', () => {
  test('set-up leaves SR at 0x10, and SCL is then 128 states low and 136 high', () => {
    const result = run([I2C, log('SBI0SR', 'SBI0CR1'), start(0xa0)], EEPROM);
    expect(result.logged()).toEqual([0x10, 0x11]);
    expect(gaps(result.edges('P92'))).toEqual(Array(9).fill([128, 136]).flat());
    expect(result.machine.sbi.mode).toBe('i2c');
    expect(result.machine.sbi.clockHertz).toBeCloseTo(75757.6, 1);
  });

  test('a write of 0x5A is acknowledged, with a request after each word', () => {
    const result = run([I2C, start(0xa0), status, write(0x5a), status, stop(), status], EEPROM);
    expect(traffic(result)).toBe('S A0+ 5A+ P');
    expect(result.logged()).toEqual([0xe0, 0xe0, 0x10]);
    const [, startOrder, stopOrder] = result.writes('SBI0CR2');
    expect(result.requests('INTSBE0')).toEqual([startOrder + 128 + 2376, result.writes('SBI0DBR')[1] + 2376]);
    expect(result.edges('P91', 1).at(-1) - stopOrder).toBe(264);
  });

  test.each([0xa0, 0xa1])('with no slave, address %i leaves SR at 0xE1', (address) => {
    expect(run([I2C, start(address), status]).logged()).toEqual([0xe1]);
  });

  test('a read gives 0x12 and 0x34, and ends with a NACK', () => {
    const next = (control: string) => [set(`SBI0CR1=${control}`), log('SBI0DBR'), sbiRequest(), status];
    const steps = [I2C, start(0xa1), status, dummyRead, sbiRequest(), status, ...next('03'), ...next('23'), stop()];
    const result = run(steps, EEPROM);
    expect(traffic(result)).toBe('S A1+ 12+ 34- P');
    expect(result.logged()).toEqual([0xa0, 0xa0, 0x12, 0xa0, 0x34, 0xa1]);
    const wordTimes = result.reads('SBI0DBR').map((at, word) => result.requests('INTSBE0')[word + 1] - at);
    expect(wordTimes).toEqual([2376, 2112, 264]);
  });

  test('a restart shows no STOP, and SR is 0x11 after 128 states', () => {
    const steps = [I2C, start(0xa0), write(0), set('SBI0CR2=18'), status, until('SBI0SR', 5, 0), status];
    const result = run([...steps, pause(94), start(0xa1), read(2), stop()], EEPROM);
    expect(traffic(result)).toBe('S A0+ 00+ S A1+ 12+ 34- P');
    expect(result.logged()).toEqual([0x30, 0x11, 0x12, 0x34]);
    expect(result.edges('P92', 1)).toContain(result.writes('SBI0CR2')[2] + 128);
  });

  test('a software reset frees the bus and clears the registers', () => {
    const reset = [set('SBI0CR2=0A SBI0CR2=09'), log('SBI0CR1', 'SBI0SR', 'SBI0BR1')];
    const result = run([I2C, start(0xa2), ...reset, pause(200), I2C, start(0xa0), status], EEPROM);
    expect(result.logged()).toEqual([0x01, 0x10, 0x00, 0xe0]);
  });
});

describe('words', () => {
  test.each([40, 72, 136, 264, 520, 1032, 2056].map((period, code) => [code, period]))(
    'SCK code %i gives a period of %i states',
    (code, period) => {
      const result = run([I2C, set(`SBI0CR1=1${code} SBI0DBR=A0 SBI0CR2=F8`), sbiRequest(), status], EEPROM);
      expect(gaps(result.edges('P92', 1))).toEqual(Array(8).fill(period));
      expect(result.logged()).toEqual([0xe0]);
    },
  );

  test('a short word is sent from bit 7 down, and BC lasts until a START', () => {
    const steps = [I2C, start(0x80), set('SBI0CR1=63'), write(0xa0, 0x40), stop(), pause(100)];
    const result = run([...steps, set('SBI0CR1=73 SBI0DBR=80 SBI0CR2=F8'), sbiRequest()]);
    expect(traffic(result)).toBe('S 80- [101010] P S 80-');
  });

  test('a short word is received into the low bits', () => {
    const steps = [I2C, start(0xa1), set('SBI0CR1=83'), dummyRead, sbiRequest(), log('SBI0DBR'), sbiRequest()];
    expect(run([...steps, log('SBI0DBR')], EEPROM).logged()).toEqual([0x01, 0x02]);
  });

  test('in the free data format bit 0 of the first word leaves TRX alone', () => {
    expect(run([I2C, set('I2C0AR=21'), start(0xa1), status], EEPROM).logged()).toEqual([0xe0]);
  });

  test('SCL stays low while PIN is 0: writing 0 and peeking do nothing, and writing 1 goes on', () => {
    const result = rig([I2C, start(0xa0), set('SBI0CR2=E8'), pause(5000), 'held:', set('SBI0CR2=B8'), sbiRequest()]);
    result.runTo('held');
    expect([result.peek('SBI0DBR'), result.peek('SBI0SR')]).toEqual([0xa0, 0xe1]);
    expect(result.edges('P92', 1)).toHaveLength(9);
    result.runTo();
    expect(result.edges('P92', 1)).toHaveLength(18);
  });

  test('a repeated START can follow a read', () => {
    const result = run([I2C, start(0xa1), read(1), restart(0xa1), read(1), stop()], EEPROM);
    expect(traffic(result)).toBe('S A1+ 12- S A1+ 34- P');
  });
});

describe('other devices on SCL', () => {
  test('a stretched clock delays the word, and the high time counts from the real rise', () => {
    const result = rig([I2C, start(0xa0), write(0x5a), stop()], EEPROM);
    const holder = result.machine.pins.named('P92').driver(Strength.board);
    while (result.edges('P92', 0).length < 3) result.machine.step();
    holder.set(0);
    result.runStates(5000);
    holder.set(undefined);
    result.runTo();
    const [low, high] = gaps(result.edges('P92')).slice(4);
    expectBetween(low, 5000, 5020);
    expect(high).toBe(136);
    expect(traffic(result)).toBe('S A0+ 5A+ P');
  });

  test('a STOP waits for SCL', () => {
    const result = rig([I2C, start(0xa0), 'stopping:', stop()], EEPROM);
    const holder = result.machine.pins.named('P92').driver(Strength.board);
    result.runTo('stopping');
    holder.set(0);
    result.runStates(5000);
    expect(result.peek('SBI0SR') & 0x20).toBe(0x20);
    holder.set(undefined);
    result.runTo();
    expect(result.edges('P91', 1).at(-1) - result.edges('P92', 1).at(-1)).toBe(136);
  });
});

describe('what keeps it from working', () => {
  test('nothing moves until P4EN is 1', () => {
    const steps = [I2C, set('SBI0BR1=00 SBI0DBR=A0 SBI0CR2=F8'), pause(5000), set('SBI0BR1=80'), sbiRequest()];
    const result = run(steps, EEPROM);
    expect(result.edges('P91')[0]).toBe(result.writes('SBI0BR1')[2]);
    expect(traffic(result)).toBe('S A0+');
  });

  test('pins that are not open drain hide the acknowledge', () => {
    expect(run([I2C, set('P9ODE=00'), start(0xa0), status], EEPROM).logged()).toEqual([0xe1]);
  });

  test('a command without 0x08 turns the block off', () => {
    const result = run([I2C, set('SBI0DBR=A0 SBI0CR2=F0')], EEPROM, 5000);
    expect([result.machine.sbi.mode, traffic(result)]).toEqual(['port', '']);
  });

  test('another SWRST value between the two cancels a software reset', () => {
    expect(run([I2C, set('SBI0CR2=0A SBI0CR2=08 SBI0CR2=09'), log('SBI0CR1')]).logged()).toEqual([0x11]);
  });

  test.each([
    ['00', 0],
    ['40', 1],
  ])('with SBI0BR0 = %s, %i words end during IDLE2', (value, words) => {
    const result = rig([I2C, set(`SBI0BR0=${value} SBI0DBR=A0 SBI0CR2=F8`), ' halt'], EEPROM);
    result.runFor('1ms');
    expect(result.requests('INTSBE0')).toHaveLength(words);
  });
});
