import { describe, expect, it } from 'vitest';
import type { Machine } from '../../src/emulator/machine';
import { boot } from '../support/firmware';
import { delay } from '../support/source';
import { bootWith, flips, level, recordInterrupts, recordWrites, stackPointer } from './support';

/** Runs `source` from reset, with a handler for INTWD that returns. */
function watched(source: string, board: object = {}) {
  const booted = bootWith(`${source}\n jr finished\nbark: reti`, { INTWD: 'bark' }, board, true);
  return { ...booted, expiries: recordExpiries(booted.machine) };
}

function recordExpiries(machine: Machine) {
  const states: number[] = [];
  machine.system.watchdog.expired.listen(() => states.push(machine.states));
  return states;
}

describe('the watchdog', () => {
  it('raises INTWD 65,536 states, or 52.43 ms, after reset, whatever IFF is', () => {
    const { machine, runTo, expiries } = watched(' di');
    runTo('bark');
    expect(expiries).toEqual([65_536]);
    expect(machine.seconds).toBeCloseTo(52.43e-3, 4);
  });

  it('fires again each period', () => {
    const { machine, runStates, expiries } = watched('');
    const taken = recordInterrupts(machine);
    runStates(200_000);
    expect(expiries).toEqual([65_536, 131_072, 196_608]);
    expect(taken).toEqual(['INTWD', 'INTWD', 'INTWD']);
  });

  it('never fires once WDTE is 0 and B1H has been written', () => {
    const { runStates, expiries } = watched(' ld (WDCR),4Eh\n ld (WDMOD),0\n ld (WDCR),0B1h');
    runStates(5_000_000);
    expect(expiries).toEqual([]);
  });

  it.each([
    ['WDTE = 0 alone', ' ld (WDMOD),0'],
    ['B1H while WDTE is 1', ' ld (WDCR),0B1h\n ld (WDMOD),0'],
    ['another code', ' ld (WDMOD),0\n ld (WDCR),0B0h'],
  ])('fires 65,536 states after the last clear despite %s', (_what, source) => {
    const { machine, runTo, expiries } = watched(` ld (WDCR),4Eh\n${source}`);
    const writes = recordWrites(machine, 'WDCR');
    runTo('bark');
    expect(expiries).toEqual([writes[0] + 65_536]);
  });

  it.each([
    [0xa0, 262_144],
    [0xc0, 1_048_576],
    [0xe0, 4_194_304],
  ])('keeps its count when WDMOD = %i sets a period of %i states', (mode, states) => {
    const { runStates, expiries } = watched(` ld (WDMOD),${mode}`);
    runStates(states + 100);
    expect(expiries).toEqual([states]);
  });

  it('counts from 0 when it is enabled again', () => {
    const { machine, runTo, expiries } = watched(` ld (WDMOD),0\n ld (WDCR),0B1h\n${delay(1000)} ld (WDMOD),80h`);
    const writes = recordWrites(machine, 'WDMOD');
    runTo('bark');
    expect(expiries).toEqual([writes[1] + 65_536]);
  });

  it('stays quiet while it is cleared in time', () => {
    const { runStates, expiries } = watched(`again: ld (WDCR),4Eh\n${delay(1000)} jr again`);
    runStates(300_000);
    expect(expiries).toEqual([]);
  });

  it('runs in IDLE2 only if I2WDT is 1, and never in IDLE1', () => {
    const expiriesOf = (source: string) => {
      const { runStates, expiries } = watched(`${source}\n halt`);
      runStates(70_000);
      return expiries;
    };
    expect(expiriesOf('')).toEqual([]);
    expect(expiriesOf(' ld (WDMOD),84h')).toEqual([65_536]);
    expect(expiriesOf(' ld (WDMOD),84h\n ld (SYSCR2),28h')).toEqual([]);
  });

  it('resets the chip 209.7 ms after the last clear when WDMOD is E2', () => {
    const { machine, runTo, peek } = watched(' ld (SYSCR1),0\n ld (WDMOD),0E2h\n ld (WDCR),4Eh\ncleared:');
    const resets: [string, number][] = [];
    machine.system.reset.occurred.listen((cause) => resets.push([cause, machine.seconds]));
    const taken = recordInterrupts(machine);
    runTo('cleared');
    const cleared = machine.seconds;
    runTo('startup');
    const [[cause, resetAt]] = resets;
    expect(cause).toBe('watchdog');
    expect(resetAt - cleared).toBeCloseTo(209.7e-3, 4);
    expect((machine.seconds - resetAt) * 1e6).toBeCloseTo(35.2, 6);
    expect([peek('WDMOD'), peek('SYSCR1'), peek('INTWDT'), level(machine, 'RESET')]).toEqual([0x80, 0x04, 0, 1]);
    expect(taken).toEqual([]);
  });
});

describe('the RESET pin', () => {
  const PULSE = { inputs: { RESET: flips(1, '1ms', '2ms') } };

  it('holds the chip with its registers and pins reset, and keeps RAM', () => {
    const { machine, runFor, runTo, peek } = boot(' ld (3000h),55h\n ld (PFCR),80h\n ld (INTE0AD),33h\n ei 2', PULSE);
    runFor('0.9ms');
    expect(level(machine, 'PF7')).toBe(1);
    runFor('0.2ms');
    const instructions = machine.cpu.instructions;
    expect([level(machine, 'PF7'), peek('INTE0AD'), peek('SYSCR1'), peek(0x3000)]).toEqual([0, 0, 0x04, 0x55]);
    runTo('startup');
    expect(machine.cpu.instructions).toBe(instructions);
    expect(machine.seconds).toBeCloseTo(2e-3, 5);
    expect([machine.cpu.interruptMask, machine.cpu.bank, stackPointer(machine)]).toEqual([7, 0, 0]);
  });

  it('starts the watchdog when it rises', () => {
    const { machine, runTo } = watched('', { inputs: { RESET: flips(0, '100ms') } });
    runTo('bark');
    expect(machine.seconds).toBeCloseTo(100e-3 + 52.43e-3, 4);
  });

  it.each([0x2c, 0x28, 0x24])('ends a HALT with SYSCR2 = %i', (mode) => {
    const { machine, runTo, runFor } = boot(` ld (SYSCR2),${mode}\n halt`, PULSE);
    runFor('0.9ms');
    runTo('main');
    expect(machine.seconds).toBeGreaterThan(2e-3);
    expect(machine.system.standby.mode).toBeUndefined();
  });

  it('forgets an NMI edge that comes during the reset', () => {
    const { machine, runFor } = boot('', { inputs: { ...PULSE.inputs, NMI: flips(1, '1.5ms') } });
    const taken = recordInterrupts(machine);
    runFor('3ms');
    expect(taken).toEqual([]);
  });
});
