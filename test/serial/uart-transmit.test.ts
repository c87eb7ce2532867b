import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { expectBetween, gaps, levels, log, pause, rig, run, sent } from './rig';

const TXD = set('PFCR=01 PFFC=01');
/** 8N1 at 256 states a bit. */
const UART = set('PFCR=01 PFFC=01 SC0MOD0=09 BR0CR=04');

describe('frames', () => {
  test('7 bits with even parity: 0x43 goes out, and a like receiver reads 0xC3', () => {
    const result = run(
      [TXD, set('SC1MOD0=25 SC1CR=60 BR1CR=28 SC0MOD0=05 SC0CR=60 BR0CR=28 SC0BUF=43'), sent()],
      { oscillator: '39.3216MHz', wires: [['PF0', 'PF4']] },
      8192,
    );
    expect(result.frame('PF0', 8192, 10)).toBe('0110000111');
    expect(result.requests('INTTX0')).toEqual([result.edges('PF0')[0] + 73728]);
    expect(result.peek('SC1BUF')).toBe(0xc3);
    expect(result.output[0]).toBe('C');
  });

  test.each([
    ['7N1', 'SC0MOD0=05', '0 1000101', 8],
    ['7O1', 'SC0MOD0=05 SC0CR=20', '0 1000101 0', 9],
    ['8N1', 'SC0MOD0=09', '0 10001011', 9],
    ['8E1', 'SC0MOD0=09 SC0CR=60', '0 10001011 0', 10],
    ['8O1', 'SC0MOD0=09 SC0CR=20', '0 10001011 1', 10],
    ['9 bits with TB8 = 0, where PE is ignored', 'SC0MOD0=0D SC0CR=20', '0 10001011 0', 10],
    ['9 bits with TB8 = 1', 'SC0MOD0=8D', '0 10001011 1', 10],
  ])('%s: 0xD1 goes out, with INTTX as the stop bit begins', (_, setUp, bits, interruptBit) => {
    const result = run([TXD, set(`BR0CR=04 ${setUp} SC0BUF=D1`), sent()], {}, 2000);
    expect(result.frame('PF0', 256, interruptBit + 3)).toBe(`${bits.replaceAll(' ', '')}111`);
    expect(result.requests('INTTX0')).toEqual([result.edges('PF0')[0] + interruptBit * 256]);
  });

  test('with 8 bits and parity, a write puts the parity in TB8', () => {
    const result = run([UART, set('SC0CR=60 SC0BUF=01'), log('SC0MOD0'), sent(), set('SC0BUF=03'), log('SC0MOD0')]);
    expect(result.logged()).toEqual([0x89, 0x09]);
  });

  test('parity and TB8 are those at the time of the write', () => {
    expect(run([UART, set('SC0CR=60 SC0BUF=00 SC0CR=20'), sent()]).frame('PF0', 256, 11)).toBe('00000000001');
    expect(run([UART, set('SC0MOD0=0D SC0BUF=00 SC0MOD0=8D'), sent()]).frame('PF0', 256, 11)).toBe('00000000001');
  });
});

describe('the one buffer', () => {
  test('the start bit waits for the free-running bit clock', () => {
    const result = run([UART, set('SC0BUF=FF'), sent(), pause(1000), set('SC0BUF=FF'), sent()]);
    const starts = result.edges('PF0', 0);
    starts.forEach((start, n) => expectBetween(start - result.writes('SC0BUF')[n], 0, 256));
    expect(gaps(starts)[0] % 256).toBe(0);
  });

  test('a byte written during the stop bit follows with no gap', () => {
    const result = run([UART, set('SC0BUF=FF'), sent(), set('SC0BUF=FF'), sent()]);
    expect(gaps(result.edges('PF0', 0))).toEqual([2560]);
  });

  test('a write in mid-frame supplies the bits not yet sent, with no second frame', () => {
    const result = run([UART, set('SC0BUF=00'), pause(4 * 256), set('SC0BUF=FF'), sent()], {}, 6000);
    expect(result.output[0]).toBe('\xf8');
    expect(result.requests('INTTX0')).toHaveLength(1);
  });

  test('an idle channel raises nothing and sets no alarm', () => {
    const result = run([UART, set('SC0MOD0=29 SC0BUF=41'), sent()], {}, 300);
    expect(result.requests('INTTX0')).toHaveLength(1);
    expect(result.machine.scheduler.next).toBe(Infinity);
  });

  test('the buffer is empty at INTTX, a bit time before the channel has finished', () => {
    const result = rig([UART, set('SC0BUF=41'), 'written:', sent()]);
    const [channel] = result.machine.serial;
    const progress = () => [channel.transmitBufferFull, channel.transmitting];
    result.runTo('written');
    expect(progress()).toEqual([true, true]);
    result.runTo();
    expect(progress()).toEqual([false, true]);
    result.runStates(256);
    expect(progress()).toEqual([false, false]);
  });

  test('what was written cannot be read back', () => {
    expect(run([UART, set('SC0BUF=41'), log('SC0BUF')]).logged()).not.toEqual([0x41]);
  });
});

describe('/CTS', () => {
  test('a frame waits while it is high, and starts on the bit clock after it falls', () => {
    const result = run([UART, set('SC0MOD0=49 SC0BUF=41'), sent()], { inputs: { PF2: levels('0', 1) } });
    expectBetween(result.edges('PF0')[0] - result.edges('PF2', 0)[0], 0, 256);
    expect(result.output[0]).toBe('A');
  });

  test('rising in mid-frame lets that frame and its INTTX finish, and holds the next', () => {
    const result = rig([UART, set('SC0MOD0=49 SC0BUF=41'), sent(), set('SC0BUF=42'), sent()], {
      inputs: { PF2: levels('0 1111111111111111111 0', 60) },
    });
    result.runFor('2ms');
    expect([result.output[0], result.requests('INTTX0').length]).toEqual(['A', 1]);
    result.runTo();
    expect(result.output[0]).toBe('AB');
  });

  test('clearing CTSE frees a waiting frame', () => {
    const steps = [UART, set('SC0MOD0=49 SC0BUF=41'), pause(5000), set('SC0MOD0=09'), sent()];
    const result = run(steps, { inputs: { PF2: 1 } });
    expect(result.edges('PF0')[0]).toBeGreaterThan(5000);
  });
});

describe('the rest of the chip', () => {
  test('with the pin not set up the channel runs, and nothing comes out', () => {
    const result = run([set('PFCR=01 SC0MOD0=09 BR0CR=04 SC0BUF=41'), sent()]);
    expect([result.edges('PF0'), result.output[0]]).toEqual([[], '']);
  });

  test.each([
    ['00', 0],
    ['80', 1],
  ])('with SC0MOD1 = %s, %i frames end during IDLE2', (value, frames) => {
    const result = rig([UART, set(`SC0MOD1=${value} SC0BUF=41`), ' halt']);
    result.runFor('1ms');
    expect(result.requests('INTTX0')).toHaveLength(frames);
  });

  test('a frame that HALT froze goes on afterwards', () => {
    const steps = [UART, set('PCFC=08 INTE0AD=01 SC0BUF=00'), pause(1000), ' halt', sent()];
    const result = run(steps, { inputs: { PC3: levels('1', 1, 1000, 0) } });
    const [fall, rise] = result.edges('PF0');
    const [wake] = result.edges('PC3', 1);
    const halted = wake - result.writes('INTCLR')[0];
    expectBetween(rise - fall - halted, 9 * 256 - 30, 9 * 256 + 30);
  });

  test('a reset in mid-frame ends it', () => {
    const result = rig([UART, set('SC0BUF=00'), sent()], { inputs: { RESET: levels('0', 1, 80) } });
    result.runFor('1ms');
    expect(result.edges('PF0')).toHaveLength(2);
    expect(result.requests('INTTX0')).toEqual([]);
    expect(result.machine.serial[0].setup).toMatchObject({ mode: 'synchronous', inUse: false });
  });
});
