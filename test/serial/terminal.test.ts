import { describe, expect, test } from 'vitest';
import { boot } from '../support/firmware';
import { set } from '../support/source';
import { gaps, levels, log, pause, received, repeat, rig, run, sent } from './rig';

const UART = set('PFCR=01 PFFC=01 SC0MOD0=29 BR0CR=04');
const echo = (count: number) => repeat(count, received(), log('SC0BUF'), ' ld (SC0BUF),a', sent());
const textOf = (bytes: number[]) => String.fromCharCode(...bytes);

describe('the terminal', () => {
  test.each([
    ['8N1', 'SC0CR=00'],
    ['8E1', 'SC0CR=60'],
    ['7O1', 'SC0MOD0=25 SC0CR=20'],
    ['9 bits', 'SC0MOD0=2D'],
    ['TA0TRG', 'SC0MOD0=28 TA01MOD=01 TA0REG=02 TA01RUN=05'],
    ['the SCLK pin', 'SC0MOD0=2B'],
    ['a slower gear', 'SYSCR1=02'],
  ])('follows %s in both directions', (_, setUp) => {
    const result = rig([UART, set(setUp), echo(5), log('SC0CR')], { inputs: { PF2: { clock: '1MHz' } } });
    result.type('Hello');
    result.runTo();
    expect(result.output[0]).toBe('Hello');
    expect(result.logged()[5] & 0x1c).toBe(0);
  });

  test('SIO1 has its own', () => {
    const steps = [set('PFCR=08 PFFC=08 SC1MOD0=29'), received(1), log('SC1BUF'), set('SC1BUF=21'), sent(1)];
    const result = rig(steps);
    result.type('?', 1);
    result.runTo();
    expect([result.logged(), result.output]).toEqual([[0x3f], ['', '!']]);
  });

  test('bytes wait for the receiver, and for slow firmware', () => {
    const result = rig([pause(30000), UART, repeat(4, pause(20000), log('SC0BUF')), log('SC0CR')]);
    result.type('ab');
    result.type('cd');
    result.runFor('1ms');
    expect([result.machine.board.terminals[0].pending, result.edges('PF1')]).toEqual([4, []]);
    result.runTo();
    expect(textOf(result.logged())).toBe('abcd\0');
    expect(result.machine.board.terminals[0].pending).toBe(0);
  });

  test('bytes go back to back when firmware keeps up, and the end is announced once', () => {
    const result = rig([UART, repeat(3, received(), log('SC0BUF')), pause(500)]);
    let drained = 0;
    result.machine.board.terminals[0].drained.listen(() => drained++);
    result.type('\xff\xff\xff');
    result.runTo();
    expect(gaps(result.edges('PF1', 0))).toEqual([2560, 2560]);
    expect(drained).toBe(1);
  });

  test('bytes wait while HALT stops the channel', () => {
    const result = rig([UART, set('PCFC=08 INTE0AD=01'), ' halt', echo(2)], {
      inputs: { PC3: levels('1', 1, 2000, 0) },
    });
    result.runFor('1ms');
    result.type('ok');
    result.runTo();
    expect(result.output[0]).toBe('ok');
  });

  test('it yields to a board input, and sends once that is gone', () => {
    const result = rig([UART, received(), log('SC0BUF')], { inputs: { PF1: levels('0', 1, 9000) } });
    result.type('t');
    result.runFor('5ms');
    expect(result.edges('PF1')).toEqual([]);
    result.machine.board.apply({ kind: 'source', name: 'PF1', source: null });
    result.runTo();
    expect(textOf(result.logged())).toBe('t');
  });

  test.each(['ab', 'a\xff', '\0'])("its bytes follow the board's text %j, stop bit and all", (uart) => {
    const steps = [UART, repeat(uart.length + 2, received(), log('SC0BUF')), log('SC0CR')];
    const result = rig(steps, { inputs: { PF1: { uart, baud: 78125 } } });
    result.type('ty');
    result.runTo();
    expect(textOf(result.logged())).toBe(`${uart}ty\0`);
  });

  test.each([
    [1, 't'],
    [0, ''],
  ])('with RXD fixed at %i it delivers %j', (level, text) => {
    const result = rig([UART, received(), log('SC0BUF')], { inputs: { PF1: level } });
    result.type('t');
    result.runFor('5ms');
    expect(textOf(result.logged())).toBe(text);
  });

  test('it yields to a wire', () => {
    const result = rig([UART, pause(9000), set('SC0BUF=77'), received(), log('SC0BUF')], { wires: [['PF0', 'PF1']] });
    result.type('t');
    result.runTo();
    expect([textOf(result.logged()), result.output[0]]).toEqual(['w', 'w']);
  });

  test('the last byte is shown though STOP follows its INTTX', () => {
    const result = rig([UART, set('SYSCR2=24 SC0BUF=41'), sent(), ' halt']);
    expect(result.machine.run(result.machine.clock.ticksOf(1))).toBe('asleep');
    expect(result.output[0]).toBe('A');
  });

  test('it is clear to send when firmware turns the handshake on', () => {
    expect(run([UART, set('SC0MOD0=49 SC0BUF=41'), sent()]).output[0]).toBe('A');
  });

  test('a glitch on TXD is not a character', () => {
    const result = run([set('SC0MOD0=09 PF=FE PFCR=01 PFFC=01')], {}, 20000);
    expect([result.edges('PF0').length, result.output[0]]).toEqual([2, '']);
  });
});

describe('the uart input of a board', () => {
  function framesOf(source: object, bits: number) {
    const result = rig([], { inputs: { PA0: { baud: 10000, ...source } } });
    result.runFor('10ms');
    return result.frame('PA0', 2000, bits);
  }

  test.each([
    [{ uart: 'Ca' }, '0 11000010 1 0 10000110 1'],
    [{ uart: 'CC', format: '7e2' }, '0 1100001 1 11 0 1100001 1 11'],
    [{ uart: 'C', format: '8O1' }, '0 11000010 0 1'],
    [{ uart: [0x101, 2], format: '9N1' }, '0 100000001 1 0 010000000 1'],
    [{ uart: [0, 0], format: '5N1', gap: '200us' }, '0 00000 1 11 0 00000 1'],
    [{ uart: '\xe9' }, '0 10010111 1 1'],
    [{ uart: '€' }, '0 01000111 1 0 01000001 1 0 00110101 1'],
  ])('%j is %s', (source, bits) => {
    const expected = bits.replaceAll(' ', '');
    expect(framesOf(source, expected.length)).toBe(expected);
  });

  test('the first start bit begins at `at`', () => {
    const { machine, runFor } = boot('', { inputs: { PA0: { uart: '\xff', baud: 9600, at: '2ms' } } });
    const changes = [];
    machine.pins.named('PA0').changed.listen(() => changes.push(machine.seconds));
    runFor('5ms');
    expect(changes).toEqual([0.002, expect.closeTo(0.002 + 1 / 9600, 7)]);
  });

  test.each([
    [{ uart: 'a', format: '8X1' }, /8N1/],
    [{ uart: 'a', baud: 0 }, /9600/],
    [{ uart: [512] }, /not 512/],
    [{ uart: 'a', buad: 9600 }, /baud/],
  ])('%j is refused', (source, message) => {
    expect(() => boot('', { inputs: { PF1: source } })).toThrow(message);
  });
});
