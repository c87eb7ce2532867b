import { describe, expect, it } from 'vitest';
import { boot } from '../support/firmware';
import { bootWith, recordInterrupts, runThrough } from './support';

const TEN_MEGAHERTZ = { oscillator: '10MHz' };
const WAIT_FOR_LOCK = 'locking: bit 5,(PLLCR)\n jr z,locking\n';
const KEYS = ' ld (10E4h),5Ah\n ld (10E5h),0A5h\n ld (10E4h),0A5h\n ld (10E5h),5Ah\n';

describe('the clock gear and the PLL', () => {
  it('goes from 312.5 kHz to 20 MHz on a 10 MHz crystal, and back down', () => {
    const { machine, runTo, peek } = boot(
      ` ld (SYSCR1),0
geared: ld (PLLCR),80h
started:
${WAIT_FOR_LOCK}
locked: ld (PLLCR),0C0h
fast: ld (PLLCR),80h
slow: ld (PLLCR),0`,
      TEN_MEGAHERTZ,
      { asAfterReset: true },
    );
    const at = (label: string) => {
      runTo(label);
      return [machine.clock.systemHertz, peek('PLLCR')];
    };
    expect(at('main')).toEqual([312_500, 0x00]);
    expect(at('geared')).toEqual([5e6, 0x00]);
    expect(at('started')).toEqual([5e6, 0x80]);
    expect(at('locked')).toEqual([5e6, 0xa0]);
    expect(at('fast')).toEqual([20e6, 0xe0]);
    expect(at('slow')).toEqual([5e6, 0xa0]);
    expect(at('finished')).toEqual([5e6, 0x00]);
  });

  it('has a state of 8000 ns at 4 MHz and the slowest gear', () => {
    const { machine, runTo } = boot(' nop', { oscillator: '4MHz' }, { asAfterReset: true });
    runTo();
    expect(machine.seconds / machine.states).toBeCloseTo(8000e-9, 12);
  });

  it.each([
    [0, 20e6],
    [1, 10e6],
    [2, 5e6],
    [3, 2.5e6],
    [4, 1.25e6],
  ])('gives gear code %i an fSYS of %d Hz at 40 MHz', (code, hertz) => {
    expect(runThrough(` ld (SYSCR1),${code}`).machine.clock.systemHertz).toBe(hertz);
  });

  it('keeps its gear when a reserved code is written', () => {
    expect(runThrough(' ld (SYSCR1),1\n ld (SYSCR1),7').machine.clock.systemHertz).toBe(10e6);
  });

  it('locks 1.64 ms after the last start of the PLL', () => {
    const { machine, runTo } = boot(
      ` ld (PLLCR),80h\n ld bc,500\n djnz bc,$\n ld (PLLCR),0\n ld (PLLCR),80h\nstarted:\n${WAIT_FOR_LOCK}`,
      TEN_MEGAHERTZ,
    );
    runTo('started');
    const start = machine.seconds;
    runTo();
    expect(machine.seconds - start).toBeCloseTo(1.6384e-3, 4);
  });

  it('stays on the oscillator until a PLL that was selected too early locks', () => {
    const { machine, runFor } = runThrough(' ld (PLLCR),0C0h', TEN_MEGAHERTZ);
    runFor('1.6ms');
    expect(machine.clock.systemHertz).toBe(5e6);
    runFor('0.1ms');
    expect(machine.clock.systemHertz).toBe(20e6);
  });

  it('keeps the watchdog period in states across a change of gear', () => {
    const { machine, runTo } = bootWith(' ld (SYSCR1),2\n ld (SYSCR1),0', { INTWD: 'finished' }, {}, true);
    const expiries: number[] = [];
    machine.system.watchdog.expired.listen(() => expiries.push(machine.states));
    runTo();
    machine.run(machine.clock.tickOfState(70_000));
    expect([machine.clock.systemHertz, expiries]).toEqual([20e6, [65_536]]);
  });
});

describe('SFR protection', () => {
  it('refuses a gear change and requests INTP0, until the keys are written again', () => {
    const { machine, runTo, peek } = boot(`${KEYS}on: ld (SYSCR1),0\nrefused:\n${KEYS}`, {}, { asAfterReset: true });
    runTo('on');
    expect([peek('EMCCR0'), peek('INTEP0')]).toEqual([0x83, 0x00]);
    runTo('refused');
    expect([peek('SYSCR1'), peek('INTEP0'), machine.clock.systemHertz]).toEqual([0x04, 0x08, 1.25e6]);
    runTo();
    expect(peek('EMCCR0')).toBe(0x03);
  });

  it.each(['MSAR0', 'MAMR3', 'PMEMCR', 'SYSCR0', 'SYSCR2', 'EMCCR0', 'PLLCR', 'B0CSL', 'BEXCSH'])(
    'guards %s',
    (name) => {
      const { machine, runTo } = boot(`${KEYS}on: ld (${name}),95h`);
      runTo('on');
      const before = machine.sfr.named(name).value;
      runTo();
      expect(machine.sfr.named(name).value).toBe(before);
      expect(machine.system.interrupts.named('INTP0').pending).toBe(true);
    },
  );

  it('leaves other registers writable', () => {
    const { peek } = runThrough(`${KEYS} ld (WDMOD),60h\n ld (TA01MOD),1`);
    expect([peek('WDMOD'), peek('TA01MOD'), peek('INTEP0')]).toEqual([0x60, 0x01, 0x00]);
  });

  it('starts again after a wrong key', () => {
    const broken = ' ld (EMCCR1),5Ah\n ld (EMCCR2),0A5h\n ld (EMCCR1),0\n ld (EMCCR1),0A5h\n ld (EMCCR2),5Ah\n';
    expect(runThrough(broken).peek('EMCCR0')).toBe(0x03);
    expect(runThrough(` ld (EMCCR1),5Ah\n${KEYS}`).peek('EMCCR0')).toBe(0x83);
  });

  it('runs the INTP0 handler', () => {
    const { machine, runTo } = bootWith(`${KEYS} ld (INTEP0),3\n ei 0\n ld (MSAR1),0\n jr $`, { INTP0: 'finished' });
    const taken = recordInterrupts(machine);
    runTo();
    expect(taken).toEqual(['INTP0']);
  });
});
