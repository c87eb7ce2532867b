import { describe, expect, it } from 'vitest';
import { boot } from '../support/firmware';
import { delay } from '../support/source';
import { bootWith, flips, recordInterrupts, runThrough, stackPointer } from './support';

const TB0_MATCHING = ' ld (TB0MOD),25h\n ldw (TB0RG0L),0FFFFh\n ldw (TB0RG1L),50\n ld (TB0RUN),05h\n';
const CONVERT = ' ld (ADMOD1),80h\n ld (ADMOD0),01h\n';
const ALL_INT_PINS = ' ld (PCFC),6Ah\n';
const INTNEST = 0x7c;

/** Every named source gets a handler that only returns. Gives the names of those taken within 2 ms. */
function takenBy(source: string, names: string[], board: object = {}) {
  const handlers = Object.fromEntries(names.map((name) => [name, 'handler']));
  const { machine, runFor } = bootWith(`${source}\n jr finished\nhandler: reti`, handlers, board);
  const taken = recordInterrupts(machine);
  runFor('2ms');
  return taken;
}

describe('taking an interrupt', () => {
  it('raises IFF to 5, pushes 6 bytes and clears the flag for INTTB01 at level 4', () => {
    const { machine, runTo, peek, symbol } = bootWith(
      ` ld (INTETB0),40h\n${TB0_MATCHING}w: bit 7,(INTETB0)\n jr z,w\nmatched: ei 4\nback: jr back\nhandler: reti`,
      { INTTB01: 'handler' },
    );
    runTo('matched');
    expect(peek('INTETB0')).toBe(0xc0);
    runTo('handler');
    const { cpu } = machine;
    expect([cpu.interruptMask, stackPointer(machine), peek('INTETB0')]).toEqual([5, 0xa000 - 6, 0x40]);
    expect([(peek(0x9ffa, 2) >> 12) & 7, peek(0x9ffc, 4), cpu.control.read(INTNEST, 2)]).toEqual([
      4,
      symbol('back'),
      1,
    ]);
    runTo('back');
    expect([cpu.interruptMask, stackPointer(machine), cpu.control.read(INTNEST, 2)]).toEqual([4, 0xa000, 0]);
  });

  it.each([
    [4, 1],
    [5, 2],
    [6, 2],
  ])('enters a level %i handler at depth %i when its request comes within a level 4 handler', (level, depth) => {
    const { machine, runTo } = bootWith(
      `${ALL_INT_PINS} ld (INTE0AD),4\n ld (INTE12),${level}\n ei 0\n jr $\nslow: nop\n${delay(2000)} reti`,
      { INT0: 'slow', INT1: 'finished' },
      { inputs: { PC3: flips(0, '100us'), PC1: flips(0, '120us') } },
    );
    runTo();
    expect(machine.cpu.control.read(INTNEST, 2)).toBe(depth);
  });

  it("runs a handler's first instruction before another request, so that DI there prevents nesting", () => {
    // NMI comes while the CPU is entering the INT0 handler.
    const { machine, runTo, peek, symbol } = bootWith(
      `${ALL_INT_PINS} ld (INTE0AD),1\n ei 0\n halt\nhandler: di\nsecond: jr second`,
      { INT0: 'handler', NMI: 'finished' },
      { inputs: { PC3: flips(0, '100us'), NMI: flips(1, '100.2us') } },
    );
    runTo();
    expect(peek(stackPointer(machine) + 2, 4)).toBe(symbol('second'));
  });

  it('jumps through FFFFCC with IFF = 5 at the end of a conversion', () => {
    const { machine, runTo } = boot(` ld (INTE0AD),40h\n ei 0\n${CONVERT} jr $`, {}, { vectors: { 0xcc: 'finished' } });
    runTo();
    expect(machine.cpu.interruptMask).toBe(5);
  });

  it.each([
    [0x33, 0xbb, ['INT0', 'INTAD']],
    [0x43, 0xcb, ['INTAD', 'INT0']],
  ])('with INTE0AD = %i orders by level and then by vector', (levels, pending, order) => {
    const source = `${ALL_INT_PINS} ld (INTE0AD),${levels}\n${CONVERT}w: cp (INTE0AD),${pending}\n jr nz,w\n ei 0`;
    expect(takenBy(source, order, { inputs: { PC3: flips(0, '100us') } })).toEqual(order);
  });

  it('takes a level equal to IFF, and not a lower one', () => {
    const at = (mask: number) => takenBy(` ld (INTE0AD),30h\n ei ${mask}\n${CONVERT}`, ['INTAD']);
    expect([at(3), at(4)]).toEqual([['INTAD'], []]);
  });

  it('uses a vector and a code that the board file corrects', () => {
    const board = { vectors: { INT4: '0x90' }, inputs: { PD0: flips(0, '100us', '110us', '200us') } };
    const source = 'w: bit 3,(INTE45)\n jr z,w\n ld (INTCLR),24h\ncleared: ld (INTE45),1\n ei 0\n jr $';
    const { machine, runTo, peek } = boot(source, board, { vectors: { 0x90: 'finished' } });
    const taken = recordInterrupts(machine);
    runTo('cleared');
    expect(peek('INTE45')).toBe(0);
    runTo();
    expect(taken).toEqual(['INT4']);
  });
});

describe('request flags', () => {
  const RISE_ON_INT0 = { inputs: { PC3: flips(0, '100us') } };

  it('ignore writes: INTES0 = CD reads 45', () => {
    expect(runThrough(' ld (INTES0),0CDh').peek('INTES0')).toBe(0x45);
  });

  it.each([
    [0, 0x08],
    [7, 0x0f],
  ])('latch at level %i with no interrupt, until INTCLR', (level, reading) => {
    const source = `${ALL_INT_PINS} ld (INTE0AD),${level}\n ei 0\n${delay(3000)}seen: ld (INTCLR),0Ah`;
    const { machine, runTo, peek } = boot(source, RISE_ON_INT0);
    const taken = recordInterrupts(machine);
    runTo('seen');
    expect(peek('INTE0AD')).toBe(reading);
    runTo();
    expect([peek('INTE0AD'), taken]).toEqual([level, []]);
  });

  it('deliver an old request, once, when the level is raised', () => {
    const board = { inputs: { PC3: flips(0, '100us', '110us', '120us') } };
    expect(takenBy(`${ALL_INT_PINS} ei 0\n${delay(3000)} ld (INTE0AD),2`, ['INT0'], board)).toEqual(['INT0']);
  });
});

describe('the interrupt pins', () => {
  const INPUTS = [
    ['INT0', 'PC3', 'INTE0AD', 0x08, 0x04, ' ld (IIMC),02h', 0x02],
    ['INT1', 'PC1', 'INTE12', 0x08, 0x08, ' ld (IIMC2),08h', 0],
    ['INT2', 'PC5', 'INTE12', 0x80, 0x10, ' ld (IIMC2),10h', 0],
    ['INT3', 'PC6', 'INTE3', 0x08, 0x20, ' ld (IIMC2),20h', 0],
  ] as const;

  /** The register before, during and after a high pulse on the pin. */
  function aroundPulse(source: string, pin: string, register: string) {
    const { runFor, peek } = boot(source, { inputs: { [pin]: flips(0, '150us', '250us') } });
    return [1, 2, 3].map(() => {
      runFor('100us');
      return peek(register);
    });
  }

  it.each(INPUTS)(
    'give %s on %s both edges and both levels',
    (_name, pin, register, flag, falling, levelMode, iimc) => {
      const flags = (setUp: string) => aroundPulse(ALL_INT_PINS + setUp, pin, register);
      expect(flags('')).toEqual([0, flag, flag]);
      expect(flags(` ld (IIMC),${falling}`)).toEqual([0, 0, flag]);
      expect(flags(levelMode)).toEqual([0, flag, 0]);
      expect(flags(`${levelMode}\n ld (IIMC),${falling | iimc}`)).toEqual([flag, 0, flag]);
    },
  );

  it('do not reach INT0-3 unless FC is 1 and CR is 0', () => {
    expect(aroundPulse('', 'PC3', 'INTE0AD')).toEqual([0, 0, 0]);
    expect(runThrough(' ld (PCCR),08h\n ld (PCFC),08h\n ld (PC),0\n ld (PC),08h').peek('INTE0AD')).toBe(0);
  });

  it('give INT4 the falling edge only in pulse-width capture, and INT5 the rising edge', () => {
    expect(aroundPulse('', 'PD0', 'INTE45')).toEqual([0, 0x08, 0x08]);
    expect(aroundPulse(' ld (TB1MOD),31h', 'PD0', 'INTE45')).toEqual([0, 0, 0x08]);
    expect(aroundPulse(' ld (TB1MOD),31h', 'PD1', 'INTE45')).toEqual([0, 0x80, 0x80]);
  });

  it('take NMI under DI on the falling edge, or on both with NMIREE', () => {
    const board = { inputs: { NMI: flips(1, '100us', '200us') } };
    expect(takenBy(' di', ['NMI'], board)).toEqual(['NMI']);
    expect(takenBy(' ld (IIMC),01h', ['NMI'], board)).toEqual(['NMI', 'NMI']);
  });

  it('enter the handler again and again while a level is held', () => {
    const taken = takenBy(`${ALL_INT_PINS} ld (IIMC),02h\n ld (INTE0AD),1\n ei 0`, ['INT0'], {
      inputs: { PC3: flips(0, '100us', '120us') },
    });
    expect(taken.length).toBeGreaterThan(5);
    expect(taken.length).toBeLessThan(40);
  });

  it('keep the flag through INTCLR in level mode and through the change to edge mode, and then let it clear', () => {
    const { machine, runTo, peek } = boot(
      `${ALL_INT_PINS} ld (IIMC),02h\n ld (INTE0AD),1\n ld (INTCLR),0Ah\n di\n ld (IIMC),0
edge: ld (INTCLR),0Ah\n nop\n nop\n nop\n ei 0\n nop`,
      { inputs: { PC3: 1 } },
    );
    const taken = recordInterrupts(machine);
    runTo('edge');
    expect(peek('INTE0AD')).toBe(0x09);
    runTo();
    expect([peek('INTE0AD'), taken]).toEqual([0x01, []]);
  });

  it('drop a latched request on the change to level mode', () => {
    const source = `${ALL_INT_PINS}w: bit 3,(INTE0AD)\n jr z,w\n${delay(500)} ld (IIMC),02h`;
    expect(runThrough(source, { inputs: { PC3: flips(0, '100us', '101us') } }).peek('INTE0AD')).toBe(0);
  });
});
