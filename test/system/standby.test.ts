import { describe, expect, it } from 'vitest';
import { isWaiting, wakeOutlook } from '../../src/emulator/peripherals/system/wake-outlook';
import { boot } from '../support/firmware';
import { dmaSetUp } from '../support/source';
import { bootWith, flips, level, recordInterrupts, timerA0 } from './support';

const IDLE2 = ' ld (SYSCR2),2Ch\n';
const IDLE1 = ' ld (SYSCR2),28h\n';
const STOP = ' ld (SYSCR2),24h\n';
const INT0_AT_LEVEL_6 = ' ld (PCFC),08h\n ld (IIMC),0\n ld (INTE0AD),06h\n';
const RISE_ON_INT0 = { inputs: { PC3: flips(0, '1ms') } };
const HANDLERS = Object.fromEntries(['NMI', 'INT0', 'INT1', 'INT4', 'INTTA0'].map((name) => [name, 'handler']));

function sleeper(source: string, board: object = {}) {
  const booted = bootWith(`${source}\n halt\nawake: jr finished\nhandler: reti`, HANDLERS, board);
  return { ...booted, taken: recordInterrupts(booted.machine) };
}

/** Whether the CPU got past its HALT within 5 ms, and the handlers that it ran first. */
function outcome(source: string, board: object = {}) {
  const { machine, symbol, runFor, taken } = sleeper(source, board);
  let result = 'asleep';
  machine.addTrap(symbol('awake'), () => (result = taken.length > 0 ? `served ${taken.join()}` : 'resumed'));
  runFor('5ms');
  return result;
}

describe('the end of a HALT', () => {
  it('runs the INT0 handler from IDLE1 with IFF = 7, and returns after the HALT', () => {
    const { machine, runTo } = sleeper(`${INT0_AT_LEVEL_6} ei 5\n${IDLE1}`, RISE_ON_INT0);
    runTo('handler');
    expect(machine.cpu.interruptMask).toBe(7);
    expect(machine.seconds).toBeCloseTo(1e-3, 5);
    runTo('awake');
    expect(machine.cpu.interruptMask).toBe(5);
  });

  it('resumes under DI without the handler, and INTE0AD reads 0E', () => {
    const { runTo, peek, taken } = sleeper(`${INT0_AT_LEVEL_6} di\n${IDLE1}`, RISE_ON_INT0);
    runTo('awake');
    expect([peek('INTE0AD'), taken]).toEqual([0x0e, []]);
  });

  it.each([
    [0x24, 1.638e-3],
    [0x14, 25.6e-6],
    [0x34, 6.554e-3],
  ])('with SYSCR2 = %i starts the NMI handler %d s after the edge, at 10 MHz', (syscr2, warmUp) => {
    const board = { oscillator: '10MHz', inputs: { NMI: flips(1, '1ms') } };
    const { machine, runTo, runFor } = sleeper(` ld (SYSCR2),${syscr2}`, board);
    runFor('0.5ms');
    const states = machine.states;
    runTo('handler');
    expect(machine.seconds - 1e-3).toBeGreaterThan(warmUp);
    expect(machine.seconds - 1e-3).toBeLessThan(warmUp + 5e-6);
    expect(machine.states - states).toBeLessThan(25);
  });

  it('comes from timer A0 in IDLE2 only if I2TA01 is 1', () => {
    expect(outcome(`${timerA0(false)} ei 0`)).toBe('asleep');
    expect(outcome(`${timerA0(true)} ei 0`)).toBe('served INTTA0');
  });

  it('does not come from a timer below IFF, or in IDLE1 or STOP', () => {
    expect(outcome(`${timerA0(true)} ei 5`)).toBe('asleep');
    expect(outcome(`${timerA0(true)} ei 0\n${IDLE1}`)).toBe('asleep');
    expect(outcome(`${timerA0(true)} ei 0\n${STOP}`)).toBe('asleep');
  });

  it.each(Object.entries({ IDLE2, IDLE1, STOP }))('follows the release table for the pins in %s', (_name, mode) => {
    expect(outcome(`${mode}${INT0_AT_LEVEL_6} ei 6`, RISE_ON_INT0)).toBe('served INT0');
    expect(outcome(`${mode}${INT0_AT_LEVEL_6} di`, RISE_ON_INT0)).toBe('resumed');
    expect(outcome(`${mode} ld (PCFC),08h\n ei 0`, RISE_ON_INT0)).toBe('asleep');
    expect(outcome(`${mode} ld (PCFC),08h\n ld (INTE0AD),7\n ei 0`, RISE_ON_INT0)).toBe('asleep');
    expect(outcome(`${mode} di`, { inputs: { NMI: flips(1, '1ms') } })).toBe('served NMI');
  });

  it('comes from INT4 only in IDLE2, with I2TB1 = 1 and a level that IFF admits', () => {
    const board = { inputs: { PD0: flips(0, '1ms') } };
    const setUp = ' ld (INTE45),3\n ld (TB1RUN),08h\n';
    expect(outcome(`${setUp} ei 3`, board)).toBe('served INT4');
    expect(outcome(`${setUp} ei 4`, board)).toBe('asleep');
    expect(outcome(`${setUp} ei 0\n${IDLE1}`, board)).toBe('asleep');
    expect(outcome(' ld (INTE45),3\n ei 0', board)).toBe('asleep');
  });

  it('is at once when a request is already waiting', () => {
    const { machine, runTo } = sleeper(`${INT0_AT_LEVEL_6}${STOP}w: bit 3,(INTE0AD)\n jr z,w`, RISE_ON_INT0);
    runTo('awake');
    expect(machine.seconds).toBeCloseTo(1e-3, 5);
  });

  it('lets a stopped timer go on from where it was', () => {
    const source = `${INT0_AT_LEVEL_6}${timerA0(false)}started: halt\nw: bit 3,(INTETA01)\n jr z,w`;
    const { machine, runTo } = boot(source, RISE_ON_INT0);
    runTo();
    // 800 states are 40 us, of which the few before the HALT had passed.
    expect((machine.seconds - 1e-3) * 1e6).toBeGreaterThan(38);
    expect((machine.seconds - 1e-3) * 1e6).toBeLessThan(42);
  });

  it('keeps a DMA request waiting until something else wakes the CPU', () => {
    const dma = `${dmaSetUp(0, 0, 0, 100, 0x1c)} ld (DMA0V),INTTA0_CODE\n`;
    const source = `${dma}${timerA0(true)} ld (INTETA01),0\n${INT0_AT_LEVEL_6} ei 0`;
    const { machine, runFor, runTo } = sleeper(source, RISE_ON_INT0);
    runFor('0.9ms');
    expect(machine.cpu.control.read(0, 4)).toBe(0);
    runTo('handler');
    expect(machine.cpu.control.read(0, 4)).toBe(1);
  });
});

describe('pins during a HALT', () => {
  it.each([
    ['STOP with DRVE = 0', 0x24, 0],
    ['STOP with DRVE = 1', 0x25, 1],
    ['IDLE1', 0x28, 1],
    ['IDLE1 with SELDRV = 1 and DRVE = 0', 0x2a, 0],
    ['IDLE1 with SELDRV = 1 and DRVE = 1', 0x2b, 1],
    ['IDLE2', 0x2e, 1],
  ])('in %s are driven or let go, and driven again afterwards', (_mode, syscr2, expected) => {
    const board = { inputs: { PF7: 0, NMI: flips(1, '1ms') } };
    const { machine, runFor, runTo } = sleeper(` ld (PFCR),80h\n ld (SYSCR2),${syscr2}`, board);
    runFor('0.5ms');
    expect(level(machine, 'PF7')).toBe(expected);
    runTo('awake');
    expect(level(machine, 'PF7')).toBe(1);
  });
});

describe('the outlook for a HALT', () => {
  const UNRELATED_CLOCK = { inputs: { PA0: { clock: '1kHz' } } };
  const TA1OUT_RUNNING = ' ld (TA01MOD),0Ch\n ld (TA1REG),0\n ld (TA1FFCR),0Bh\n ld (TA01RUN),0Eh\n';
  const UART_RECEIVING = ' ld (BR0CR),18h\n ld (SC0MOD0),29h\n ld (SC0MOD1),80h\n ld (INTES0),4\n ei 0\n';
  const COUNTING_TA0IN = ' ld (TA01MOD),0Ch\n ld (TA0REG),9\n ld (TA1REG),0\n ld (TA01RUN),0Fh\n ei 0\n';

  function outlook(source: string, board: object = {}, openPins: string[] = []) {
    const { machine, runFor } = sleeper(source, board);
    runFor('100us');
    expect(machine.cpu.halted || machine.system.reset.held).toBe(true);
    return wakeOutlook(machine, openPins);
  }

  it.each<[string, string, object, RegExp]>([
    ['nothing is enabled', '', UNRELATED_CLOCK, /IDLE2: no interrupt source has a level/],
    ['the timer is frozen', `${timerA0(false)} ei 0`, UNRELATED_CLOCK, /INTTA0 needs TMRA01.*TA01RUN\.I2TA01 is 0/],
    ['the timer is masked', `${timerA0(true)} di`, {}, /INTTA0 has level 4, below the interrupt mask of 7/],
    ['the mode stops the timer', `${timerA0(true)} ei 0\n${IDLE1}`, {}, /INTTA0 cannot end IDLE1/],
    ['only another timer runs', `${TA1OUT_RUNNING} ld (INTETA23),4\n ld (TA23RUN),8\n ei 0`, {}, /INTTA2 is enabled/],
    ['the pin is not set up', ' ld (INTE0AD),6', RISE_ON_INT0, /INT0 needs PC3 as its input/],
    ['the pin stays still', INT0_AT_LEVEL_6, UNRELATED_CLOCK, /INT0 waits for PC3/],
    ['no byte will come', UART_RECEIVING, UNRELATED_CLOCK, /INTRX0 is enabled/],
    ['the counted pin stays still', `${COUNTING_TA0IN} ld (INTETA01),04h`, {}, /INTTA0 is enabled/],
    [
      'the counted pin is an output',
      `${COUNTING_TA0IN} ld (INTETA01),04h\n ld (PCCR),01h`,
      { inputs: { PC0: { clock: '1kHz' } } },
      /INTTA0 is enabled/,
    ],
    [
      'the timer wired to INT0 does not invert its output',
      `${TA1OUT_RUNNING} ld (TA1FFCR),0Ch\n ld (PCCR),02h\n ld (PCFC),0Ah\n ld (INTE0AD),6`,
      { wires: [['PC1', 'PC3']] },
      /INT0 waits for PC3/,
    ],
    ['RESET stays low', '', { inputs: { RESET: 0 } }, /RESET pin is low/],
  ])('is hopeless, and says why, when %s', (_case, source, board, explanation) => {
    expect(outlook(source, board)).toEqual({ possible: false, explanation: expect.stringMatching(explanation) });
  });

  it.each<[string, string, object]>([
    ['a timer runs in IDLE2', `${TA1OUT_RUNNING} ld (INTETA01),40h\n ei 0`, {}],
    ['a timer runs beside one that counts a still pin', `${COUNTING_TA0IN} ld (INTETA01),40h`, {}],
    ['a counted pin has a clock', `${COUNTING_TA0IN} ld (INTETA01),04h`, { inputs: { PC0: { clock: '1kHz' } } }],
    [
      'a PPG will take a value from its buffer',
      ' ld (TA23RUN),80h\n ld (TA23MOD),83h\n ld (TA2REG),6Ah\n ld (TA3REG),0BFh\n ld (TA23RUN),8Fh\n ld (INTETA23),4\n ei 0',
      {},
    ],
    ['the board will move INT0', `${STOP}${INT0_AT_LEVEL_6}`, RISE_ON_INT0],
    ['the board will move NMI', STOP, { inputs: { NMI: flips(1, '1s') } }],
    ['the board will reset the chip', STOP, { inputs: { RESET: flips(1, '1s', '2s') } }],
    ['the watchdog runs in IDLE2', ' ld (WDMOD),84h', {}],
    ['text will arrive', UART_RECEIVING, { inputs: { PF1: { uart: 'a', baud: 9600, at: '1s' } } }],
    [
      'the ADC waits for its trigger',
      ' ld (ADMOD1),0C0h\n ld (ADMOD2),1\n ld (INTE0AD),40h\n ei 0',
      {
        inputs: { PG3: flips(1, '1s') },
      },
    ],
    [
      'a timer output is wired to INT0',
      `${TA1OUT_RUNNING} ld (PCCR),02h\n ld (PCFC),0Ah\n ld (INTE0AD),6`,
      { wires: [['PC1', 'PC3']] },
    ],
  ])('is hopeful when %s, and rightly so', (_case, source, board) => {
    const { machine, runFor } = sleeper(source, board);
    runFor('100us');
    expect(machine.cpu.halted).toBe(true);
    expect(wakeOutlook(machine).possible).toBe(true);
    machine.system.standby.changed.listen(() => machine.requestStop());
    expect(machine.run(machine.clock.ticksOf(3))).toBe('stopped');
  });

  it('counts pins that the outside may still change', () => {
    expect(outlook(UART_RECEIVING, {}, ['PF1']).possible).toBe(true);
    expect(outlook(UART_RECEIVING, {}, ['PF4']).possible).toBe(false);
  });
});

describe('the outlook for a CPU that the WAIT pin holds', () => {
  const HELD_READ = ' ld (P7FC),41h\n ld (MSAR0),40h\n ld (B0CSL),33h\n ld (B0CSH),80h\n ld a,(400000h)\n';
  const HELD_FETCH = ' ld (P7FC),41h\n ld (B2CSL),33h\n';
  const STAYS_LOW = { P76: 0, PA0: { clock: '1kHz' } };

  it.each<[string, string, object, boolean]>([
    ['a read, with the pin low for good', HELD_READ, STAYS_LOW, false],
    ['a fetch, with the pin low for good', HELD_FETCH, STAYS_LOW, false],
    ['a read, with a timer that cannot break in', `${timerA0(true)} ei 0\n${HELD_READ}`, STAYS_LOW, false],
    ['a read, with a pin that will rise', HELD_READ, { P76: flips(0, '1ms') }, true],
    ['a read, with a reset to come', HELD_READ, { P76: 0, RESET: flips(1, '1ms', '2ms') }, true],
    ['a read, with a watchdog that resets', ` ld (WDMOD),82h\n${HELD_READ}`, STAYS_LOW, true],
  ])('is right for %s', (_case, source, inputs, possible) => {
    const { machine, runFor } = boot(source, { inputs });
    runFor('100us');
    const { instructions } = machine.cpu;
    expect(isWaiting(machine)).toBe(true);
    expect(wakeOutlook(machine)).toEqual({ possible, explanation: possible ? '' : expect.stringContaining('WAIT') });
    runFor('10ms');
    expect(machine.cpu.instructions > instructions).toBe(possible);
  });
});
