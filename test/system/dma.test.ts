import { describe, expect, it } from 'vitest';
import { boot } from '../support/firmware';
import { delay, dmaSetUp } from '../support/source';
import { bootWith, dmaRegisters, flips, recordInterrupts, runThrough, stackPointer, type Booted } from './support';

const COUNTER_MODE = 0x1c;
const INT0_EDGES = ' ld (PCFC),08h\n';

/** Rising edges on INT0, every 100 us from 200 us. */
function edges(count: number) {
  const times = Array.from({ length: 2 * count }, (_, index) => `${200 + 50 * index}us`);
  return { inputs: { PC3: flips(0, ...times) } };
}

function recordTransfers({ machine }: Booted) {
  const channels: number[] = [];
  machine.system.dma.transferred.listen((channel) => channels.push(channel));
  return channels;
}

describe('micro DMA', () => {
  it('moves four conversions to RAM, then runs the INTTC0 handler; a fifth only sets its flag', () => {
    const convert = ` ld (ADMOD0),01h\n${delay(200)}`;
    const { machine, runTo, peek } = boot(
      `${dmaSetUp(0, 0x12a0, 0x3000, 4, 0x01)} ld (DMA0V),33h
 ld (INTE0AD),0\n ld (INTETC01),03h\n ld (ADMOD1),80h\n ei 0\n${convert.repeat(4)} jr $\nended:\n${convert}`,
      { inputs: { AN0: 1.65 } },
      { vectors: { 0xd0: 'ended' } },
    );
    runTo('ended');
    expect([0, 2, 4, 6].map((offset) => peek(0x3000 + offset, 2) >> 6)).toEqual([512, 512, 512, 512]);
    expect(dmaRegisters(machine, 0)).toEqual({ source: 0x12a0, destination: 0x3008, count: 0 });
    expect([peek('DMA0V'), peek('INTE0AD'), machine.cpu.interruptMask]).toEqual([0, 0, 4]);
    runTo();
    expect([peek('INTE0AD'), dmaRegisters(machine, 0).destination]).toEqual([0x80, 0x3008]);
  });

  it('copies 64 bytes in a burst of 96 states, with no instruction between', () => {
    const booted = boot(`${dmaSetUp(1, 0x2000, 0x4000, 0x10, 0x12)} ld (DMAB),02h\n ld (DMAR),02h\n ei 6`);
    const { machine, runTo, peek } = booted;
    const bytes = Uint8Array.from({ length: 64 }, (_, index) => 3 * index + 1);
    machine.bus.poke(0x2000, bytes);
    const moments = new Set<number>();
    machine.system.dma.transferred.listen(() => moments.add(machine.cpu.instructions));
    while (machine.cpu.interruptMask === 7) machine.step();
    const start = machine.states;
    runTo();
    expect(machine.states - start).toBe(96);
    expect(moments.size).toBe(1);
    expect(machine.bus.peekBytes(0x4000, 64)).toEqual(bytes);
    expect(dmaRegisters(machine, 1)).toEqual({ source: 0x2040, destination: 0x4040, count: 0 });
    expect([peek('DMAR'), peek('INTETC01'), stackPointer(machine)]).toEqual([0x00, 0x80, 0xa000]);
  });

  const MODES = [
    [0x00, 0, 1],
    [0x04, 0, -1],
    [0x08, 1, 0],
    [0x0c, -1, 0],
    [0x10, 1, 1],
    [0x14, -1, -1],
    [0x18, 0, 0],
  ].flatMap(([mode, source, destination]) =>
    [1, 2, 4].map((size, code) => ({ mode: mode + code, size, source, destination })),
  );

  it.each(MODES)('in mode $mode moves $size bytes and then steps', ({ mode, size, source, destination }) => {
    const channel = mode % 8;
    const { machine, peek } = runThrough(
      ` ld xwa,44332211h\n ld (2100h),xwa\n ld xwa,0\n ld (3100h),xwa
${dmaSetUp(channel, 0x2100, 0x3100, 2, mode)} ei 0\n ld (DMAR),${1 << channel}\n nop`,
    );
    expect(peek(0x3100, 4)).toBe({ 1: 0x11, 2: 0x2211, 4: 0x44332211 }[size]);
    expect(dmaRegisters(machine, channel)).toEqual({
      source: 0x2100 + source * size,
      destination: 0x3100 + destination * size,
      count: 1,
    });
  });

  it('in counter mode counts events and moves nothing', () => {
    const source = `${INT0_EDGES} ld (2000h),1\n ld (3000h),9\n${dmaSetUp(7, 0x2000, 0x3000, 10, COUNTER_MODE)}`;
    const { machine, runFor, peek } = boot(`${source} ld (DMA7V),0Ah\n ei 0`, edges(3));
    runFor('1ms');
    expect([dmaRegisters(machine, 7), peek(0x3000)]).toEqual([{ source: 0x2003, destination: 0x3000, count: 7 }, 9]);
  });

  it('takes a count of 0 for 65,536', () => {
    const { machine } = runThrough(`${dmaSetUp(0, 0, 0, 0, COUNTER_MODE)} ld (DMAB),1\n ld (DMAR),1\n ei 0\n nop`);
    expect(dmaRegisters(machine, 0).source).toBe(65_536);
  });

  it('puts only 24 address bits on the bus', () => {
    const source = ` ld (2000h),77h\n${dmaSetUp(0, 0x55002000, 0x66003000, 1, 0)} ld (DMAR),1\n ei 0\n nop`;
    const { machine, peek } = runThrough(source);
    expect([peek(0x3000), dmaRegisters(machine, 0).destination]).toEqual([0x77, 0x66003001]);
  });

  it('waits under DI with its DMAR bit set, which a write of 0 does not clear; the lowest channel goes first', () => {
    const booted = boot(
      `${dmaSetUp(2, 0, 0, 5, COUNTER_MODE)}${dmaSetUp(5, 0, 0, 5, COUNTER_MODE)}
 ld (DMAR),20h\n ld (DMAR),04h\n ld (DMAR),0\nwaiting: ei 6\n nop`,
    );
    const channels = recordTransfers(booted);
    booted.runTo('waiting');
    expect([booted.peek('DMAR'), channels]).toEqual([0x24, []]);
    booted.runTo();
    expect([booted.peek('DMAR'), channels]).toEqual([0, [2, 5]]);
  });

  it('chains two channels on one source, which then interrupts at its own level', () => {
    const booted = bootWith(
      `${INT0_EDGES}${dmaSetUp(1, 0, 0, 2, COUNTER_MODE)}${dmaSetUp(3, 0, 0, 1, COUNTER_MODE)}
 ld (DMA3V),0Ah\n ld (DMA1V),0Ah\n ld (INTE0AD),1\n ei 0\n jr $\nhandler: reti`,
      { INT0: 'handler' },
      edges(4),
    );
    const channels = recordTransfers(booted);
    const taken = recordInterrupts(booted.machine);
    booted.runFor('1ms');
    expect([channels, taken]).toEqual([[1, 1, 3], ['INT0']]);
  });

  it("lets one channel's end start another", () => {
    const booted = boot(
      `${dmaSetUp(4, 0, 0, 1, COUNTER_MODE)}${dmaSetUp(0, 0, 0, 2, COUNTER_MODE)}
 ld (DMA0V),38h\n ld (DMAB),01h\n ld (DMAR),10h\n ei 0\n nop`,
    );
    const channels = recordTransfers(booted);
    booted.runTo();
    expect([channels, booted.peek('INTETC45'), booted.peek('INTETC01')]).toEqual([[4, 0, 0], 0x00, 0x08]);
  });

  it('ranks above a level 6 interrupt', () => {
    const source = `${INT0_EDGES}${dmaSetUp(0, 0, 0, 9, COUNTER_MODE)} ld (INTE0AD),6\n ld (DMAR),1
w: bit 3,(INTE0AD)\n jr z,w\n ei 0\n jr $`;
    const { machine, runTo } = bootWith(source, { INT0: 'finished' }, edges(1));
    runTo();
    expect(dmaRegisters(machine, 0).count).toBe(8);
  });

  it('clears at the end of a burst a request that came during it', () => {
    const source = `${INT0_EDGES}${dmaSetUp(0, 0, 0, 600, COUNTER_MODE)} ld (DMAB),1\n ld (DMA0V),0Ah\n ei 0`;
    const { machine, runFor, peek } = boot(source, edges(2));
    runFor('1ms');
    expect([dmaRegisters(machine, 0).source, peek('INTE0AD')]).toEqual([600, 0]);
  });

  it('adds the bus time of slower memory', () => {
    const statesFrom = (address: number) => {
      const { machine } = boot(`${dmaSetUp(0, address, 0x3000, 1, 0)} ld (DMAR),1\n ei 0`);
      while (machine.cpu.interruptMask === 7) machine.step();
      const start = machine.states;
      machine.step();
      return machine.states - start;
    };
    // An external cycle takes 3 states after reset, against 1 in internal RAM.
    expect([statesFrom(0x2000), statesFrom(0xff0000)]).toEqual([5, 7]);
  });
});
