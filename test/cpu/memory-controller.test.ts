import { expect, test } from 'vitest';
import { boot } from '../support/firmware';
import { set } from '../support/source';

/** The bus states of the data accesses in `code`, run from internal RAM after `setUp`. Each takes 1 of an LD's 2. */
function busStates(setUp: string, address: number, code = ' ld a,(xhl)', board = {}) {
  const { machine, runTo } = boot(`${setUp}\n ld xhl,${address}\n jp code\n org 3000h\ncode:${code}`, board);
  runTo('code');
  const [states, instructions] = [machine.states, machine.cpu.instructions];
  runTo();
  return machine.states - states - (machine.cpu.instructions - instructions);
}

/** Each block reads in a time of its own, so a byte's time tells which one an address is in. */
const TELLING_TIMES = set({ B0CSL: 0x11, B1CSL: 0x55, B2CSL: 0x22, B3CSL: 0x66, BEXCSL: 0x77 });
const BLOCK_BY_STATES = { 1: 'internal', 2: 0, 4: 1, 3: 2, 5: 3, 6: 'EX' };
const blocksOf = (values: object, ...addresses: number[]) =>
  addresses.map((address) => BLOCK_BY_STATES[busStates(`${TELLING_TIMES}\n${set(values)}`, address)]);

const ROM_AT_TOP = { MSAR2: 0xf8, MAMR2: 0x0f, B2CSH: 0xc1 };
const RAM_ON_CS0 = { MSAR0: 0x01, MAMR0: 0x07, B0CSL: 0x11, B0CSH: 0x81 };

test('a block of 512 bytes at 0x110000 holds just those', () => {
  expect(blocksOf({ MSAR1: 0x11, MAMR1: 0x01, B1CSH: 0x80 }, 0x10ffff, 0x110000, 0x1101ff, 0x110200)).toEqual([
    2, 1, 1, 2,
  ]);
});

test('a long from 16-bit memory without waits takes 4 states, or 6 at an odd address', () => {
  expect([0x10000, 0x10001].map((at) => busStates(set(RAM_ON_CS0), at, ' ld xwa,(xhl)'))).toEqual([4, 6]);
});

test('after reset a long from ROM takes 6 states with a 16-bit boot and 12 with an 8-bit one', () => {
  expect([16, 8].map((bootBus) => busStates('', 0xff0000, ' ld xwa,(xhl)', { bootBus }))).toEqual([6, 12]);
});

test('below a 512 KB ROM at the top lies EX, of 8 bits with 1 wait', () => {
  expect(blocksOf(ROM_AT_TOP, 0xf7ffff, 0xf80000, 0x800000)).toEqual(['EX', 2, 'EX']);
  expect(busStates(set(ROM_AT_TOP), 0x800000, ' ld wa,(xhl)')).toBe(6);
});

test('B2M alone makes block 2 the upper half', () => {
  expect(blocksOf({ B2CSH: 0xc1 }, 0x7fffff, 0x800000)).toEqual(['EX', 2]);
});

test('internal addresses win over a block', () => {
  expect(blocksOf({ MSAR0: 0, MAMR0: 0x0f, B0CSH: 0x81 }, 0x9fff, 0xa000, 0x1ffff, 0x20000)).toEqual([
    'internal',
    0,
    0,
    2,
  ]);
});

test('a misaligned start aligns down to the size', () => {
  expect(blocksOf({ MSAR0: 1, MAMR0: 0x0f, B0CSH: 0x81 }, 0xa000, 0x1ffff, 0x20000)).toEqual([0, 0, 2]);
});

test('block 3 is hidden until block 2 is given a range', () => {
  const block3 = { MSAR3: 0x40, MAMR3: 0x01, B3CSH: 0x80 };
  expect([...blocksOf(block3, 0x400000), ...blocksOf({ ...block3, ...ROM_AT_TOP }, 0x400000)]).toEqual([2, 3]);
});

test('writes and reads have their own waits', () => {
  const setUp = set({ MSAR1: 0x11, MAMR1: 0x01, B1CSL: 0x75, B1CSH: 0x80 });
  expect([' ld (xhl),a', ' ld a,(xhl)'].map((code) => busStates(setUp, 0x110000, code))).toEqual([6, 4]);
});

test('a device that asks for 5 waits on the WAIT pin makes a cycle 7 states', () => {
  const setUp = set({ ...RAM_ON_CS0, B0CSL: 0x33, P7FC: 0x41 });
  const { machine, runTo } = boot(`${setUp}\n ld xhl,10000h\n jp code\n org 3000h\ncode: ld a,(xhl)`, {
    inputs: { P76: 0 },
  });
  runTo('code');
  const before = machine.states;
  // The instruction's own state and the two of the basic cycle pass first.
  const release = machine.clock.tickOfState(before + 1 + 2 + 5);
  expect(machine.run(release)).toBe('asleep');
  machine.idle(release);
  machine.board.apply({ kind: 'source', name: 'P76', source: 1 });
  runTo();
  expect(machine.states - before - 1).toBe(7);
  expect(busStates(setUp, 0x10000)).toBe(2);
});

test('code in a block that waits on the pin stops while the pin is low', () => {
  const steps = [
    ['0ms', 1],
    ['1ms', 0],
    ['3ms', 1],
  ];
  const { machine, runFor } = boot(set({ P7FC: 0x41, B2CSL: 0x33 }), { inputs: { P76: { steps } } });
  const counts = ['1.1ms', '1.8ms', '0.2ms'].map((time) => (runFor(time), machine.cpu.instructions));
  expect(counts[1]).toBe(counts[0]);
  expect(counts[2]).toBeGreaterThan(counts[1]);
});

test('four words in one ROM page take 3 + 2 + 2 + 2 states, against 12', () => {
  const code = ' ld wa,(xhl)\n ld wa,(xhl+2)\n ld wa,(xhl+4)\n ld wa,(xhl+6)';
  expect([0x16, 0x06].map((PMEMCR) => busStates(set({ PMEMCR }), 0xff8000, code))).toEqual([9, 12]);
});

test('a recovery state comes between a read and a cycle in another block', () => {
  const code = ' ld a,(xhl)\n ld a,(xhl)\n ld a,(xhl-1)';
  expect([0x91, 0x81].map((B0CSH) => busStates(set({ ...RAM_ON_CS0, B0CSH }), 0x10000, code))).toEqual([8, 7]);
});

const WIRED = {
  memory: [
    { type: 'rom', start: '0xFF0000', end: '0xFFFFFF', chipSelect: 2 },
    { type: 'ram', start: '0x010000', end: '0x017FFF', chipSelect: 0 },
  ],
};
const STORE_AND_LOAD = ' ldw (10000h),1234h\n ld wa,(10000h)\n ld bc,(18000h)';

test('wired RAM answers through its chip select and strobes, and repeats through its block', () => {
  const { machine, runTo } = boot(`${set({ ...RAM_ON_CS0, P7FC: 7, P8FC: 5 })}\n${STORE_AND_LOAD}`, WIRED);
  runTo();
  expect([machine.cpu.readRegister(0xe0, 2), machine.cpu.readRegister(0xe4, 2)]).toEqual([0x1234, 0x1234]);
});

test('wired RAM takes no write without the write strobes', () => {
  const { machine, runTo } = boot(`${set({ ...RAM_ON_CS0, P8FC: 5 })}\n${STORE_AND_LOAD}`, WIRED);
  runTo();
  expect(machine.cpu.readRegister(0xe0, 2)).toBe(0);
});

test('while CS2 is a low port output, the boot ROM answers everywhere', () => {
  const { machine, runTo } = boot(STORE_AND_LOAD, WIRED);
  runTo();
  // The first bytes of LD XSP,0A000h.
  expect(machine.cpu.readRegister(0xe0, 2)).toBe(0x0047);
});
