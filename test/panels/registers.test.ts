// Rates follow from the datasheet's formulas, with fSYS at 20 MHz.
import { expect, test } from 'vitest';
import { registersReply } from '../../src/adapter/views/registers-protocol';
import { BLOCKS, REGISTERS } from '../../src/chip/registers';
import { debug, MAIN, timerInterrupt, type DebugOptions } from '../support/debug-session';
import { set } from '../support/source';

/** Runs the source to its end. */
async function after(source: string, options: DebugOptions = {}) {
  const client = await debug(source, options);
  await client.runTo('jr finished');
  const look = async () => registersReply.parse(await client.request('tlcs900/registers'));
  return Object.assign(client, {
    look,
    register: async (name: string) => (await look()).registers[name],
    write: (register: string, value: number, mask?: number) =>
      client.request('tlcs900/writeSfr', { register, value, mask }),
  });
}

test('after reset every register has a value and every block a summary', async () => {
  const { registers, summaries } = await (await after(' nop', { asAfterReset: true })).look();
  expect(Object.keys(registers)).toEqual(REGISTERS.map(({ name }) => name));
  expect(Object.keys(summaries).sort()).toEqual([...BLOCKS].sort());
  expect(summaries).toMatchObject({
    Clock: 'fSYS 1.25 MHz, gear 1/16',
    SIO0: 'Not in use',
    Ports: 'No pin is set up',
    Interrupts: 'None enabled',
    // 2^15 periods of 625 kHz.
    Watchdog: 'INTWD unless cleared every 52.43 ms',
  });
});

test.for<[string, string, Record<string, number>]>([
  ['Clock', 'fSYS 20 MHz', {}],
  // 20 MHz / 16 / (8 + 2/16) / 16.
  ['SIO0', '9,615 baud, 8N1', { BR0CR: 0x58, BR0ADD: 14, SC0MOD0: 0x29 }],
  // 10 MHz / 16.
  ['SIO1', '625,000 baud, 7E1, CTS, receiver off', { SC1CR: 0x60, SC1MOD0: 0x46 }],
  // 128 counts of 2.5 MHz, 38 of them high.
  ['TMRA01', 'PWM 19.53 kHz, 29.7% high', { TA01MOD: 0xe1, TA0REG: 38, TA1FFCR: 6, TA01RUN: 5 }],
  // 20 MHz / 264.
  ['SBI', 'I2C, 75.76 kHz', { SBI0BR1: 0x80, SBI0CR1: 0x13, SBI0CR2: 0x18 }],
  ['Ports', 'PC1 TA1OUT, PC3 INT0; PF7 out', { PCFC: 0x0a, PCCR: 2, PFCR: 0x80 }],
  ['Interrupts', 'INT0, INTAD enabled; IFF 7', { INTE0AD: 0x32 }],
  ['Micro DMA', 'Channel 2 on INTAD, burst, 65536 left', { DMA2V: 0xcc / 4, DMAB: 4 }],
  [
    'Memory controller',
    'CS0 from 0x200000, 8-bit, read 0 waits, write 2 waits; CS2 everywhere, 16-bit, 1 wait; elsewhere 8-bit, 1 wait',
    { MSAR0: 0x20, MAMR0: 0x0f, B0CSL: 0x51, B0CSH: 0x80 },
  ],
  // 2^17 periods of 10 MHz.
  ['Watchdog', 'Reset unless cleared every 13.11 ms', { WDMOD: 0xa2 }],
])('%s is summed up as "%s"', async ([block, summary, values]) => {
  expect((await (await after(set(values))).look()).summaries[block]).toBe(summary);
});

test('a write-only register gives what was written, and the line that wrote it', async () => {
  const client = await after(' nop\nsetup: ld (TA0REG),77');
  const { read, written, writer } = await client.register('TA0REG');
  const line = client.lineOf('ld (TA0REG)');
  expect({ read, written, name: writer.name }).toEqual({ read: 0, written: 77, name: `setup (main.asm:${line})` });
  expect(await client.request('tlcs900/locate', writer)).toMatchObject({ source: { path: MAIN }, line });
  await expect(client.request('tlcs900/locate', { address: 0x2000 })).rejects.toThrow('0x002000 has no source line');
});

test('each stop gives the values of the stop before, forwards and back', async () => {
  const client = await after(set({ TA01MOD: 1 }) + ' nop\n' + set({ TA01MOD: 3 }));
  const change = async () => {
    const { before, read } = await client.register('TA01MOD');
    return [before.read, read];
  };
  expect(await change()).toEqual([0, 3]);
  await client.move('stepBack');
  expect(await change()).toEqual([3, 1]);
  await client.move('stepBack');
  expect(await change()).toEqual([1, 1]);
});

test('looking does not clear what a read would', async () => {
  const client = await after(`${set({ ADMOD1: 0x80, ADMOD0: 1 })}busy: bit 7,(ADMOD0)\n jr z,busy`);
  await client.look();
  expect((await client.register('ADMOD0')).read).toBe(0x80);
  expect((await client.register('ADREG0L')).read & 1).toBe(1);
});

test('the interrupt table gives level, pending, count and handler', async () => {
  const source = `${timerInterrupt(50)} halt\n halt\n di\nlate: bit 3,(INTETA01)\n jr z,late\n jr over\ntick: reti\nover: nop`;
  const { interrupts } = await (await after(source, { vectors: { INTTA0_VECTOR: 'tick' } })).look();
  const [timer, unused] = ['INTTA0', 'INT1'].map((name) => interrupts.find((each) => each.name === name));
  expect(timer).toMatchObject({ level: 3, pending: true, count: 2, handler: { name: 'tick' }, unconfirmed: 'vector' });
  expect(unused).toMatchObject({ enabled: false, pending: false, count: 0 });
  expect(unused.handler).toBeUndefined();
});

test("writing one bit keeps a write-only register's others, and the latch of a port's inputs", async () => {
  const client = await after(set({ PFCR: 0x81, PF: 0x7e }));
  await client.write('PFCR', 0x40, 0x40);
  await client.write('PF', 0x80, 0x80);
  expect([(await client.register('PFCR')).written, (await client.register('PF')).written]).toEqual([0xc1, 0xfe]);
});

test.for<[string, string, Record<string, number>]>([
  ['TA1FFCR', 'PC1', { PCFC: 0x02, PCCR: 0x02, TA1FFCR: 0x00 }],
  ['TB0FFCR', 'PC6', { PCFC: 0x40, PCCR: 0x40, TB0FFCR: 0xc0 }],
])('writing one bit of %s does not invert the flip-flop again', async ([register, pin, values]) => {
  const client = await after(set(values));
  const mask = register === 'TA1FFCR' ? 0x02 : 0x04;
  await client.write(register, mask, mask);
  expect(await client.value(`pin.${pin}`)).toBe(1);
});

test('writing one bit of TB0MOD does not capture again', async () => {
  const client = await after(`${set({ TB0MOD: 0x01, TB0RUN: 5 })} ld b,100\nspin: djnz b,spin`);
  await client.write('TB0MOD', 4, 4);
  expect((await client.register('TB0CP0L')).read).toBe(0);
  await client.write('TB0MOD', 0, 0x20);
  expect((await client.register('TB0CP0L')).read).toBeGreaterThan(0);
});

test('writing one bit of SBI0CR2 orders no second START', async () => {
  const setUp = { P9ODE: 6, P9CR: 6, P9FC: 6, SBI0BR1: 0x80, SBI0CR1: 0x10, SBI0DBR: 0x90 };
  const client = await after(
    `${set({ ...setUp, SBI0CR2: 0x18 })} ld (SBI0CR2),0F8h\nsent: bit 4,(SBI0SR)\n jr nz,sent`,
  );
  await client.write('SBI0CR2', 0x08, 0x0c);
  // Still master and transmitter on a busy bus, with the request standing and arbitration not lost.
  expect((await client.register('SBI0CR2')).read & 0xf8).toBe(0xe0);
});

test('a new low byte of a 16-bit compare value takes effect without its high byte being written', async () => {
  const client = await after(set({ TB0MOD: 0x25, TB0RG1L: 0, TB0RG1H: 1, TB0RUN: 5 }));
  await client.write('TB0RG1L', 0xf4);
  // 500 counts of 2.5 MHz.
  expect((await client.look()).summaries.TMRB0).toBe('Match every 200 µs');
});

test('a protected register refuses a write, and raises no INTP0', async () => {
  const client = await after(set({ EMCCR1: 0x5a, EMCCR2: 0xa5 }) + set({ EMCCR1: 0xa5, EMCCR2: 0x5a }));
  await expect(client.write('SYSCR1', 1)).rejects.toThrow('SYSCR1 cannot be written while SFR protection is on');
  expect((await client.look()).interrupts.filter(({ pending }) => pending)).toEqual([]);
});

test.for([
  ['access TA01MOD', 'second'],
  ['write TA01MOD', 'third'],
  ['access sfr.PC', 'fourth'],
])('a function breakpoint named "%s" stops on that access', async ([name, next]) => {
  const client = await debug(' ld a,(TA01MOD)\nsecond: ld (TA01MOD),a\nthird: ld a,(30h)\nfourth: nop');
  await client.request('setFunctionBreakpoints', { breakpoints: [{ name }] });
  expect((await client.move('continue')).reason).toBe('data breakpoint');
  expect(await client.here()).toContain(next);
});

test('such a breakpoint on a misspelt register says so', async () => {
  const client = await debug(' nop');
  const { breakpoints } = await client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'access TA01MDO' }] });
  expect(breakpoints[0]).toMatchObject({ verified: false, message: expect.stringContaining('TA01MOD') });
});
