// These check the timing model against the estimates that it follows. They are not measurements of a chip.
import { describe, expect, test } from 'vitest';
import { boot } from '../support/firmware';

const MEMORIES = [
  { name: 'internal RAM', origin: '3000h', bootBus: 16, B2CSL: '11h' },
  { name: '16 bits, no wait', origin: '0FE0000h', bootBus: 16, B2CSL: '11h' },
  { name: '16 bits, 1 wait', origin: '0FE0000h', bootBus: 16, B2CSL: '22h' },
  { name: '8 bits, no wait', origin: '0FE0000h', bootBus: 8, B2CSL: '11h' },
  { name: '8 bits, 1 wait', origin: '0FE0000h', bootBus: 8, B2CSL: '22h' },
];
const REPEATS = 40;

const RUNS = [
  ['nop', [1, 1, 1.5, 2, 3]],
  ['add wa,bc', [1, 2, 3, 4, 6]],
  ['ld xwa,12345678h', [1.25, 5, 7.5, 10, 15]],
  ['ld a,(xhl)', [2, 3, 4, 5, 7]],
  ['mul xwa,bc', [9, 9, 9, 9, 9]],
];
const LOOPS = [
  ['jr code', 1, [2, 3, 4, 5, 7]],
  ['djnz bc,code', 1, [3, 6, 8, 8, 11]],
  ['dec 1,a\n jr nz,code', 2, [3, 5, 7, 9, 13]],
];

describe.each(MEMORIES.map((memory, column) => ({ ...memory, column })))('code in $name', (memory) => {
  function statesPerRepeat(code: string, instructions: number) {
    const { machine, runTo } = boot(
      ` ld (B2CSL),${memory.B2CSL}\n ld xhl,2000h\n ld a,0\n ld bc,0\n jp code\n org ${memory.origin}\ncode: ${code}`,
      { bootBus: memory.bootBus },
    );
    runTo('code');
    const before = machine.states;
    for (let count = 0; count < REPEATS * instructions; count++) machine.step();
    return (machine.states - before) / REPEATS;
  }

  test.each(RUNS)('a run of %s takes its estimated states', (line, states) => {
    expect(statesPerRepeat(`${line}\n `.repeat(REPEATS), 1)).toBe(states[memory.column]);
  });

  test.each(LOOPS)('the loop %j takes its estimated states', (lines, instructions, states) => {
    expect(statesPerRepeat(lines, instructions)).toBe(states[memory.column]);
  });
});
