import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { dummyRead, I2C, start, stop, traffic, write } from './i2c-firmware';
import { gaps, log, pause, repeat, rig, run, sbiRequest, until } from './rig';

const status = log('SBI0SR');
const busFree = () => until('SBI0SR', 5, 0);
const master = (...script: object[]) => ({ i2c: [{ device: 'master', script }] });
const resultsOf = ({ machine }: ReturnType<typeof rig>) => machine.board.i2c.masters[0].results;

describe('as a slave', () => {
  test('it receives 0x77', () => {
    const steps = [I2C, sbiRequest(), status, dummyRead, status, sbiRequest(), status, log('SBI0DBR'), busFree()];
    const result = run(steps, master({ address: '0x10', write: [0x77] }), 1000);
    expect(result.logged()).toEqual([0x24, 0x30, 0x20, 0x77]);
    expect(traffic(result)).toBe('S 20+ 77+ P');
    expect(result.requests('INTSBE0')).toHaveLength(2);
    expect(resultsOf(result)).toMatchObject([{ address: 0x10, outcome: 'done', written: 1, read: [] }]);
  });

  test.each([
    [{ address: 0x10, read: 1 }, 0x64, 0x21],
    [{ address: 0, write: [6] }, 0x26, 0x00],
  ])('%j leaves SR at %i', (transfer, flags, byte) => {
    expect(run([I2C, sbiRequest(), status, log('SBI0DBR')], master(transfer)).logged()).toEqual([flags, byte]);
  });

  test('AD0 lasts until the STOP', () => {
    const steps = [I2C, sbiRequest(), dummyRead, sbiRequest(), status, dummyRead, busFree(), status];
    expect(run(steps, master({ address: 0, write: [6] })).logged()).toEqual([0x22, 0x10]);
  });

  test('another address moves only BB and LRB', () => {
    const result = run([I2C, until('SBI0SR', 5, 1), busFree()], master({ address: 0x11, write: [0x20] }));
    expect([traffic(result), result.requests('INTSBE0')]).toEqual(['S 22- P', []]);
    expect(resultsOf(result)).toMatchObject([{ outcome: 'address-nack', written: 0 }]);
  });

  test('it sends until the master gives a NACK', () => {
    const steps = [I2C, sbiRequest(), write(0x12), status, write(0x34), status, set('SBI0CR2=18'), busFree()];
    const result = run(steps, master({ address: 0x10, read: 2 }));
    expect(result.logged()).toEqual([0x60, 0x61]);
    expect(traffic(result)).toBe('S 21+ 12+ 34- P');
    expect(resultsOf(result)[0].read).toEqual([0x12, 0x34]);
  });

  test('it may read the address byte before it writes its answer', () => {
    const steps = [I2C, set('SBI0DBR=FF'), sbiRequest(), dummyRead, write(0x01), set('SBI0CR2=18'), busFree()];
    expect(resultsOf(run(steps, master({ address: 0x10, read: 1 })))[0].read).toEqual([0x01]);
  });

  test('a write and then a read are joined by a repeated START', () => {
    const takes = [sbiRequest(), set('SBI0CR2=18'), sbiRequest(), log('SBI0DBR')];
    const gives = [sbiRequest(), status, write(0x99), set('SBI0CR2=18'), busFree()];
    const result = run([I2C, ...takes, ...gives], master({ address: 0x10, write: 'a', read: 1 }));
    expect(traffic(result)).toBe('S 20+ 61+ S 21+ 99- P');
    expect(result.logged()).toEqual([0x61, 0x64]);
  });

  test('it stretches the clock until firmware answers, and for tLOW more', () => {
    const steps = [I2C, sbiRequest(), pause(9000), set('SBI0CR2=18'), sbiRequest(), log('SBI0DBR'), busFree()];
    const result = run(steps, master({ address: 0x10, write: [0xc3] }));
    expect(result.edges('P92', 1)[9]).toBe(result.writes('SBI0CR2')[1] + 128);
    expect(result.logged()).toEqual([0xc3]);
  });

  test('with ACK = 0 it counts no ninth clock, and the master sees a NACK', () => {
    const steps = [I2C, sbiRequest(), set('SBI0CR1=03'), dummyRead, sbiRequest(), log('SBI0DBR'), busFree()];
    const result = run(steps, master({ address: 0x10, write: [1, 2] }));
    expect(traffic(result)).toBe('S 20+ 01- P');
    expect(resultsOf(result)).toMatchObject([{ outcome: 'data-nack', written: 0 }]);
  });

  test('in the free data format any first word is data', () => {
    const steps = [I2C, set('I2C0AR=21'), sbiRequest(), status, log('SBI0DBR')];
    expect(run(steps, master({ address: 0x55, read: 1 })).logged()).toEqual([0x24, 0xab]);
  });
});

describe('arbitration', () => {
  const rival = (transfer: object, clock = '100kHz') => ({
    i2c: [
      { device: 'master', clock, script: [{ contend: true, ...transfer }] },
      { device: 'lm75', address: 0x48 },
      { device: '24c02', address: 0x50 },
    ],
  });

  test('0xA0 loses to 0x90', () => {
    const result = run(
      [I2C, start(0xa0), status, log('SBI0DBR'), status, busFree()],
      rival({ address: 0x48, write: [1] }),
    );
    expect(result.logged()).toEqual([0x28, 0x90, 0x30]);
    expect(traffic(result)).toBe('S 90+ 01+ P');
    expect(result.requests('INTSBE0')).toHaveLength(1);
  });

  test('while both drive SCL, the longest low and the shortest high win', () => {
    const result = run([I2C, start(0xa0)], rival({ address: 0x50, write: [1] }));
    expect(gaps(result.edges('P92'))).toEqual(Array(9).fill([128, 100]).flat());
  });

  test.each([
    [{ address: 0x10, write: [1] }, 0x2c],
    [{ address: 0x10, read: 1 }, 0x6c],
    [{ address: 0, write: [1] }, 0x2e],
  ])('losing to %j makes it that slave, with SR = %i', (transfer, flags) => {
    expect(run([I2C, start(0xa0), status], rival(transfer)).logged()).toEqual([flags]);
  });

  test('masters with the same first word contend in the next', () => {
    const steps = [I2C, start(0xa0), status, write(0x0f), status, set('SBI0CR2=18'), status, busFree()];
    const result = run(steps, rival({ address: 0x50, write: [0x07, 0x55] }, '50kHz'));
    expect(result.logged()).toEqual([0xe0, 0x28, 0x30]);
    expect(traffic(result)).toBe('S A0+ 07+ 55+ P');
  });

  test('when the chip wins, the scripted master tries again after the STOP', () => {
    const result = run([I2C, start(0x90), status, stop()], rival({ address: 0x50, read: 1 }), 8000);
    expect(result.logged()).toEqual([0xe0]);
    expect(traffic(result)).toBe('S 90+ P S A1+ FF- P');
  });

  test('a START on a busy bus sets AL and disturbs nothing', () => {
    const steps = [I2C, until('SBI0SR', 5, 1), set('SBI0DBR=00 SBI0CR2=F8'), status, busFree()];
    const result = run(steps, rival({ address: 0x50, write: [0xff], contend: false }));
    expect(result.logged()).toEqual([0x38]);
    expect([traffic(result), result.requests('INTSBE0')]).toEqual(['S A0+ FF+ P', []]);
  });
});

describe('the scripted master', () => {
  test('it keeps its times and its clock, and can hold the bus between transfers', () => {
    const script = [
      { at: '2ms', address: 0x10, restart: true },
      { address: 0x10, write: [] },
      { at: '3ms', address: 0x33 },
    ];
    const board = { i2c: [{ device: 'master', clock: '50kHz', script }] };
    const result = run([I2C, repeat(2, sbiRequest(), dummyRead)], board, 30000);
    expect(traffic(result)).toBe('S 20+ S 20+ P S 66- P');
    expect(gaps(result.edges('P92')).slice(0, 16)).toEqual(Array(16).fill(200));
    expect(resultsOf(result)[2].seconds).toBeCloseTo(3e-3 + 10e-6 + 9 * 20e-6, 9);
  });

  test("it waits for the chip's transfer to end", () => {
    const result = run([I2C, start(0x42), pause(30000), stop()], master({ address: 0x33 }), 5000);
    expect(traffic(result)).toBe('S 42- P S 66- P');
  });
});
