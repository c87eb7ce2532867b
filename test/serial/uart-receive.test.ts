import { describe, expect, test } from 'vitest';
import { set } from '../support/source';
import { expectBetween, gaps, levels, log, pause, received, repeat, rig, run, sent, until } from './rig';

/** 8N1 at 1024 states, or 51.2 us, a bit. */
const UART = set('BR0CR=00 SC0MOD0=29');
const BIT = 51.2;
const BAUD = 1e6 / BIT;

const onRxd = (source: object) => ({ inputs: { PF1: source } });
const sending = (uart: string | number[], more = {}) => onRxd({ uart, baud: BAUD, ...more });

describe('frames', () => {
  const ODD_PARITY = set('SC0MOD0=29 SC0CR=20 BR0CR=18');
  const board = (format: string) => ({ oscillator: '39.3216MHz', ...onRxd({ uart: 'U', baud: 9600, format }) });

  test('8 bits with odd parity: 0x55 arrives', () => {
    const result = run([ODD_PARITY, received(), log('SC0BUF', 'SC0CR')], board('8O1'));
    expect(result.logged()).toEqual([0x55, 0xa0]);
    expectBetween(result.requests('INTRX0')[0] - result.edges('PF1', 0)[0], 19456, 19456 + 128);
  });

  test('wrong parity reads 0x28, and then 0x20', () => {
    expect(run([ODD_PARITY, received(), log('SC0CR', 'SC0CR', 'SC0BUF')], board('8E1')).logged()).toEqual([
      0x28, 0x20, 0x55,
    ]);
  });

  test.each([
    ['7N1', 'SC0MOD0=25', 0x51, 0x00, 8.5],
    ['7E1', 'SC0MOD0=25 SC0CR=60', 0xd1, 0x60, 9.5],
    ['8N1', 'SC0MOD0=29', 0xd1, 0x00, 9.5],
    ['8O1', 'SC0MOD0=29 SC0CR=20', 0xd1, 0xa0, 9.5],
    ['9N1', 'SC0MOD0=2D', 0xd1, 0x80, 9.5],
  ])('%s is delivered in the middle of the bit that ends it', (format, setUp, buffer, control, bits) => {
    const result = run([set(setUp), received(), log('SC0BUF', 'SC0CR')], sending([0x1d1], { format }));
    expect(result.logged()).toEqual([buffer, control]);
    expectBetween(result.requests('INTRX0')[0] - result.edges('PF1', 0)[0], bits * 1024, bits * 1024 + 64);
  });

  test('SIO1 receives on PF4', () => {
    const result = run([set('SC1MOD0=29'), repeat(2, received(1), log('SC1BUF'))], {
      inputs: { PF4: { uart: 'hi', baud: BAUD } },
    });
    expect(result.logged()).toEqual([0x68, 0x69]);
  });

  test.each([
    ['TA0TRG', 'TA01MOD=01 TA0REG=08 TA01RUN=05 SC0MOD0=28', BAUD],
    ['fIO', 'SC0MOD0=2A', 625000],
    ['the SCLK pin', 'SC0MOD0=2B', 62500],
    ['the fractional divider', 'BR0ADD=05 BR0CR=42 SC0MOD0=29', 115200],
  ])('it can be clocked by %s', (_, setUp, baud) => {
    const result = run([set(setUp), repeat(3, received(), log('SC0BUF'))], {
      inputs: { PF1: { uart: [0x00, 0xa5, 0xff], baud }, PF2: { clock: '1MHz' } },
    });
    expect(result.logged()).toEqual([0x00, 0xa5, 0xff]);
  });
});

describe('sampling', () => {
  test.each([0.97, 1.03])('a sender at %s times the rate is understood', (factor) => {
    const steps = [UART, repeat(3, received(), log('SC0BUF')), log('SC0CR')];
    expect(run(steps, sending([0x55, 0, 0xaa], { baud: BAUD * factor })).logged()).toEqual([0x55, 0, 0xaa, 0]);
  });

  test('a sender at half the rate gives garbage and a framing error', () => {
    // Each bit of 0x01 is seen twice: 0 | 0 1 1 0 0 0 0 0 | 0.
    const result = run([UART, received(), log('SC0BUF', 'SC0CR')], sending([0x01], { baud: BAUD / 2 }));
    expect(result.logged()).toEqual([0x06, 0x04]);
  });

  test('a start bit that is over before its samples is ignored', () => {
    const pattern = `0 111 1111 0000 ${'1111'.repeat(9)}`;
    const result = run([UART, received(), log('SC0BUF', 'SC0CR')], onRxd(levels(pattern, BIT / 4)));
    expect(result.logged()).toEqual([0xff, 0]);
    expectBetween(result.requests('INTRX0')[0] - result.edges('PF1', 0)[1], 9728, 9792);
  });

  test.each([
    ['one sample is outvoted', '0000000100000000', 0x00],
    ['two samples win', '0000000110000000', 0x01],
    ['pulses outside 7 to 9 do not count', '1111110001111111', 0x00],
  ])('%s', (_, firstBit, value) => {
    const pattern = `${'0'.repeat(16)}${firstBit}${'0'.repeat(16 * 7)}1`;
    expect(run([UART, received(), log('SC0BUF')], onRxd(levels(pattern, BIT / 16))).logged()).toEqual([value]);
  });
});

describe('errors', () => {
  test('an overrun keeps the old character', () => {
    const result = run([UART, pause(45000), log('SC0BUF', 'SC0CR', 'SC0CR', 'INTES0')], sending([0x11, 0x22]));
    expect(result.logged()).toEqual([0x11, 0x10, 0x00, 0x00]);
  });

  test('an overrun keeps the old RB8', () => {
    const result = run([set('SC0MOD0=2D'), pause(45000), log('SC0CR')], sending([0x111, 0x22], { format: '9N1' }));
    expect(result.logged()).toEqual([0x90]);
  });

  test('with nine bits, FERR comes a bit time after INTRX', () => {
    const steps = [set('SC0MOD0=2D'), received(), log('SC0CR'), pause(1024), log('SC0CR')];
    expect(run(steps, onRxd(levels('0 111111110 0 1', BIT))).logged()).toEqual([0x00, 0x04]);
  });

  test('a line held low gives one character with a framing error', () => {
    const result = run([UART, received(), log('SC0BUF', 'SC0CR')], onRxd(levels('0', BIT)), 50000);
    expect(result.logged()).toEqual([0x00, 0x04]);
    expect(result.requests('INTRX0')).toHaveLength(1);
  });

  test('writing SC0CR and peeking leave the flags, and any read clears them', () => {
    const result = rig([UART, received(), set('SC0CR=00'), 'flagged: bit 0,(SC0CR)'], onRxd(levels('0', BIT)));
    result.runTo('flagged');
    expect([result.peek('SC0CR'), result.peek('SC0BUF'), result.peek('SC0CR')]).toEqual([0x04, 0, 0x04]);
    expect(result.peek('INTES0')).toBe(0x08);
    result.runTo();
    expect(result.peek('SC0CR')).toBe(0);
  });
});

describe('RXE and INTRX', () => {
  test('nothing is received while RXE is 0', () => {
    expect(run([set('SC0MOD0=09')], sending('a'), 40000).requests('INTRX0')).toEqual([]);
  });

  test('clearing RXE in mid-frame lets that frame finish, and no other', () => {
    const result = run([UART, until('PF', 1, 0), pause(2000), set('SC0MOD0=09')], sending('ab'), 30000);
    expect([result.peek('SC0BUF'), result.peek('SC0CR')]).toEqual([0x61, 0]);
  });

  test('in level mode only reading SC0BUF clears the request', () => {
    const steps = [UART, received(), ' ld (INTCLR),INTRX0_CODE', log('INTES0', 'SC0BUF', 'INTES0')];
    expect(run(steps, sending('a')).logged()).toEqual([0x08, 0x61, 0x00]);
  });

  test('in edge mode INTCLR clears it, and an overrun makes no new edge', () => {
    const steps = [UART, set('SIMC=00'), received(), ' ld (INTCLR),INTRX0_CODE', pause(20000), log('INTES0', 'SC0CR')];
    expect(run(steps, sending('ab')).logged()).toEqual([0x00, 0x10]);
  });

  test('micro DMA stores a message in edge mode', () => {
    const dma = ' ld xwa,SC0BUF\n ldc dmas0,xwa\n ld xwa,4000h\n ldc dmad0,xwa\n ld wa,3\n ldc dmac0,wa';
    const start = ' ld a,0\n ldc dmam0,a\n ld (DMA0V),INTRX0_CODE\n ei 0';
    const result = run([set('SIMC=00'), dma, start, UART, until('INTETC01', 3, 1)], sending('abc'));
    expect([...result.machine.bus.peekBytes(0x4000, 3)]).toEqual([0x61, 0x62, 0x63]);
  });
});

describe('wake-up', () => {
  const link = { wires: [['PF0', 'PF4']] };
  const address = [
    set('PFCR=01 PFFC=01 INTES0=CD SC1MOD0=3E SC0MOD0=AE SC0BUF=01'),
    received(1),
    log('SC1CR', 'SC1BUF'),
  ];
  const data = () => [sent(), set('SC0MOD0=2E SC0BUF=FF'), sent()];

  test('the slave that clears WU gets the data, 352 states after its address', () => {
    const sendData = [set('SC0MOD0=2E'), until('INTES0', 7, 1), set('SC0BUF=FF')];
    const steps = [address[0], ...sendData, log('SC1CR', 'SC1BUF'), set('SC1MOD0=2E')];
    const result = run([...steps, received(1), log('SC1CR', 'SC1BUF')], link);
    expect(result.logged()).toEqual([0x80, 0x01, 0x00, 0xff]);
    expect(gaps(result.requests('INTRX1'))).toEqual([352]);
  });

  test('a slave that keeps WU sees the address alone', () => {
    const result = run([...address, ...data()], link, 1000);
    expect(result.logged()).toEqual([0x80, 0x01]);
    expect(result.requests('INTRX1')).toHaveLength(1);
    expect([result.peek('SC1BUF'), result.peek('SC1MOD0')]).toEqual([0x01, 0x3e]);
  });

  test('filtered frames do not overrun an unread address', () => {
    expect(run([address[0], ...data()], link, 1000).peek('SC1CR')).toBe(0x80);
  });

  test('WU does nothing in 8-bit mode', () => {
    expect(run([set('SC0MOD0=39'), received(), log('SC0BUF')], sending('a')).logged()).toEqual([0x61]);
  });
});
