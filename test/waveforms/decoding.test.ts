// The expected bytes are those that the firmware writes or the terminal types.
import { describe, expect, test } from 'vitest';
import { latestDecoder, sliceFrames } from '../../src/emulator/trace/decoders/frames';
import { SignalTrace } from '../../src/emulator/trace/signal-trace';
import { log, pause, received, repeat, rig, sbiRequest, sent, until } from '../serial/rig';
import { set } from '../support/source';

function decoded(steps: string[], board: object = {}, typed = '') {
  const { machine, runTo, runStates, type } = rig(steps, board);
  const trace = new SignalTrace(machine);
  if (typed) type(typed);
  runTo();
  runStates(2000);
  return (pin: string) => {
    const decoder = latestDecoder(trace.find(pin).decoders);
    const frames =
      decoder && sliceFrames(decoder.reader(machine.tick), { from: 0, ticksPerColumn: 1, count: machine.tick });
    return decoder && [decoder.protocol, ...frames.map(({ value, note }) => note ?? value)];
  };
}

describe('the synchronous mode', () => {
  const PINS = set('PFCR=05 PFFC=05');

  test.each(['00', '02'])('bytes are read both ways with SC0CR = %s, which picks the sampling edge', (control) => {
    const bytes = ['A3', '00', '7F'].flatMap((byte) => [set(`SC0BUF=${byte}`), sent(), log('SC0BUF')]);
    const setUp = set(`SC0MOD1=C0 SC0CR=${control} BR0CR=04 SC0MOD0=20`);
    const on = decoded([PINS, setUp, ...bytes], { wires: [['PF0', 'PF1']] });
    expect([on('PF0'), on('PF1')]).toEqual(Array(2).fill(['Clocked', 0xa3, 0x00, 0x7f]));
  });

  test("with a partner's free-running clock, only the byte that is sent is shown", () => {
    const steps = [set('PFCR=01 PFFC=01 SC0CR=01'), pause(1100), set('SC0BUF=35'), sent(), pause(4000)];
    const on = decoded(steps, { inputs: { PF2: { clock: '100kHz' } } });
    expect([on('PF0'), on('PF1')]).toEqual([['Clocked', 0x35], undefined]);
  });

  test('a byte that a change of mode cuts short is left out, and the next is in step', () => {
    const cut = [set('BR0CR=18 SC0BUF=FF'), pause(3 * 256), set('SC0MOD0=09 SC0MOD0=00')];
    expect(decoded([PINS, ...cut, set('SC0BUF=35'), sent()])('PF0')).toEqual(['Clocked', 0x35]);
  });
});

describe("the SBI's clocked mode", () => {
  const SIO = set('P9FC=03 P9CR=03 SBI0BR1=80 SBI0CR1=00 SBI0CR2=04');

  test('bytes that follow with no gap are told apart, and SI is not read while only sending', () => {
    const steps = [
      SIO,
      set('SBI0DBR=35 SBI0CR1=81'),
      sbiRequest(),
      set('SBI0DBR=0F SBI0CR1=01'),
      until('SBI0SR', 3, 0),
    ];
    const on = decoded(steps);
    expect([on('P91'), on('P92')]).toEqual([['Clocked', 0x35, 0x0f], undefined]);
  });

  test('a received byte is read from SI', () => {
    const on = decoded([SIO, set('SBI0CR1=61 SBI0DBR=C1 SBI0CR1=A1'), sbiRequest()], { wires: [['P91', 'P92']] });
    expect(on('P92')).toEqual(['Clocked', 0xc1]);
  });
});

test.each(['37', '77', 'B7'])('IrDA pulses are read both ways with SIRCR = %s', (control) => {
  const echo = [received(), log('SC0BUF'), ' ld (SC0BUF),a', sent()];
  const setUp = set(`SC0MOD0=29 BR0CR=02 SIRCR=07 SIRCR=${control} PFFC=01 PFCR=01`);
  const on = decoded([setUp, repeat(3, ...echo)], { oscillator: '29.4912MHz' }, 'a\0\xff');
  expect([on('PF0'), on('PF1')]).toEqual(Array(2).fill(['IrDA', 0x61, 0x00, 0xff]));
});
