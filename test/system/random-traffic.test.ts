import { describe, expect, it } from 'vitest';
import { REGISTERS } from '../../src/chip/registers';
import type { Machine } from '../../src/emulator/machine';
import { wakeOutlook } from '../../src/emulator/peripherals/system/wake-outlook';
import { boot } from '../support/firmware';
import { stateOf } from '../support/machine-state';
import { seededRandom, type Random } from '../support/random';
import { delay, dmaSetUp } from '../support/source';
import { flips } from './support';

const SEEDS = Array.from({ length: 8 }, (_, index) => index + 1);
const SYSTEM_BLOCKS = ['Ports', 'Interrupts', 'Micro DMA', 'Clock', 'Watchdog'];
const SYSTEM_REGISTERS = REGISTERS.filter(({ block }) => SYSTEM_BLOCKS.includes(block));
const EVERY_VECTOR = Object.fromEntries(Array.from({ length: 63 }, (_, index) => [4 * index + 4, 'handler']));

const BOARD = {
  inputs: {
    NMI: { clock: '3kHz' },
    RESET: flips(1, '2.01ms', '2.05ms'),
    PC0: { clock: '170kHz' },
    PC3: { clock: '11kHz', duty: 0.1 },
    PD0: { clock: '23kHz' },
    PF1: { uart: 'random traffic', baud: 115200, at: '0.1ms' },
    AN0: { sine: '1kHz', min: 0, max: 3.3 },
  },
  wires: [
    ['PF0', 'PF4'],
    ['PC1', 'PD1'],
  ],
};

/** Waits for a bit to be 1, but not for long. */
function poll(register: string, bit: number, label: string) {
  return ` ld b,30\n${label}: bit ${bit},(${register})\n jr nz,${label}_done\n djnz b,${label}\n${label}_done:`;
}

function randomStep({ below, pick }: Random, index: number) {
  const kind = below(20);
  if (kind < 6) return ` ld (${pick(SYSTEM_REGISTERS).name}),${below(256)}`;
  if (kind < 13) return ` ld (${pick(REGISTERS).name}),${below(256)}`;
  if (kind < 15) return ` ld a,(${pick(REGISTERS).name})\n add (2000h),a`;
  if (kind < 16 && below(2) === 0) return poll(pick(REGISTERS).name, below(8), `poll_${index}`);
  if (kind < 16) return ` ei ${below(8)}`;
  if (kind < 17) return dmaSetUp(below(8), pick(REGISTERS).address, 0x4000 + below(256), 1 + below(9), below(32));
  if (kind < 18) return `${delay(1 + below(20))} ld (SYSCR1),0`;
  // Only a short warm-up leaves time for the rest of the program.
  return below(4) === 0 ? ` ld (SYSCR2),${0x10 + below(16)}\n halt` : ' ld (SYSCR1),0';
}

function randomMachine(seed: number) {
  const random = seededRandom(seed);
  const counts = [0, 1, 2, 3, 4, 5, 6, 7].map((channel) => dmaSetUp(channel, 0x2000, 0x5000, 3, 0)).join('');
  const steps = Array.from({ length: 400 }, (_, index) => randomStep(random, index)).join('\n');
  const source = `${counts}again:\n${steps}\n jp again\nhandler: incw 1,(2002h)\n reti`;
  return boot(source, BOARD, { vectors: EVERY_VECTOR }).machine;
}

function lookAtEverything(machine: Machine) {
  machine.bus.peekBytes(0, 0x2000);
  wakeOutlook(machine);
}

describe('under random traffic to every block', () => {
  it.each(SEEDS)('slicing, looking and restoring change nothing (seed %i)', (seed) => {
    const machine = randomMachine(seed);
    const end = machine.clock.ticksOf(4e-3);
    const start = machine.save();
    machine.run(end);
    const expected = stateOf(machine);
    expect(machine.system.interrupts.named('NMI').count).toBeGreaterThan(0);

    const { below } = seededRandom(seed);
    machine.restore(start);
    // Translating early brings polling loops into the comparison.
    machine.executor.arrivalsBeforeRegion = 1;
    while (machine.tick < end) {
      const choice = below(40);
      if (choice < 20) machine.step(end);
      else if (choice < 38) machine.run(Math.min(machine.tick + 1 + below(5000), end));
      else if (choice < 39) lookAtEverything(machine);
      else {
        const snapshot = machine.save();
        machine.run(machine.tick + below(50_000));
        machine.restore(snapshot);
      }
    }
    expect(stateOf(machine)).toEqual(expected);
  });
});
