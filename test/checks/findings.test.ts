import { expect, test } from 'vitest';
import { assemble } from '../../src/assembler/assemble';
import { checkText } from '../../src/checks/check-text';
import { Checker } from '../../src/checks/checker';
import { DEFAULT_BOARD } from '../../src/emulator/board/config';
import { Machine } from '../../src/emulator/machine';
import { boot } from '../support/firmware';
import { memoryFiles } from '../support/memory-files';
import { delay, dmaSetUp } from '../support/source';
import { aside, bootChecked, runChecked } from './support';

const THREE_TIMES = 'ld b,3 / again: set 1,(PCCR) ;! / djnz b,again';

test('a finding names its statement, what the chip would do and the fix, and counts its repeats', () => {
  const { findings, markedLine, symbol } = runChecked({ source: THREE_TIMES });
  expect(findings).toEqual([
    {
      ...{ rule: 'read-modify-write', severity: 'warning', address: symbol('again'), count: 3 },
      ...{ file: '/firmware/main.asm', line: markedLine, column: 8, endColumn: 20 },
      message: expect.stringMatching(/^SET reads PCCR .* The chip does not read back .* Keep a copy in RAM/),
    },
  ]);
});

test('repeats are counted in a loop that is hot enough to be translated, and a word or a block counts once', () => {
  const loop = 'ld ix,1000 / again: orw (PCCR),0 / ld (0FF8000h),a / ld (INTCLR),0Ah / ei 0 / di / djnz ix,again';
  const { findings } = runChecked({ source: `${loop} / ld xhl,main / ld xde,0FF9000h / ld bc,9 / ldir` });
  expect(findings.map(({ rule, count }) => `${rule} ${count}`)).toEqual([
    'read-modify-write 1000',
    'rom-write 1000',
    'ei-after-clear 1000',
    'rom-write 1',
  ]);
});

test('a rule is reported at fifty places at most', () => {
  expect(runChecked({ source: 'set 1,(PCCR)\n'.repeat(80) }).findings).toHaveLength(50);
});

test('the rounds of a repeat are one finding', () => {
  expect(runChecked({ source: 'rept 80 / set 1,(PCCR) / endm' }).findings).toMatchObject([{ count: 80 }]);
});

test('what a runaway goes on to break is not reported', () => {
  const { findings, machine } = runChecked({ source: 'jp 0FE0000h' });
  expect(findings.map(({ rule }) => rule)).toEqual(['runaway-execution']);
  expect(machine.cpu.instructions).toBeGreaterThan(1000);
});

test('a finding in copied code names the line that it was copied from', () => {
  const copy = 'ld xhl,work / ld xde,3000h / ld bc,6 / ldir / call 3000h';
  const { findings, markedLine } = runChecked({ source: `${copy} / ${aside('work: nop / set 1,(PCCR) ;! / ret')}` });
  expect(findings).toMatchObject([{ address: 0x3001, line: markedLine }]);
});

test('a finding in a DMA transfer names the channel', () => {
  const { findings } = runChecked({ source: `${dmaSetUp(5, 'main', '0FF8000h', 1)} / ei 0 / ld (DMAR),20h` });
  expect(findings).toMatchObject([{ message: expect.stringMatching(/^in a transfer of DMA channel 5, 0xFF8000 is/) }]);
});

test.each([
  ['ld (B0CSH),0', 'its memory is on CS0, and the address falls in block 2'],
  ['ld (P8FC),4', 'P80 is not set up as CS0'],
  ['ld (P7FC),3', 'P72 is not set up as WRLU'],
])('after %s, a write to memory on a chip select is lost as %s', (mistake, reason) => {
  const memory = [
    { type: 'ram', start: '0x10000', end: '0x1FFFF', chipSelect: 0 },
    { type: 'rom', start: '0xFF0000', end: '0xFFFFFF' },
  ];
  const setUp = 'ld (MSAR0),1 / ld (MAMR0),7 / ld (B0CSH),81h / ld (P7FC),7 / ld (P8FC),5';
  const { findings } = runChecked({ board: { memory }, source: `${setUp} / ${mistake} / ldw (10000h),1` });
  expect(findings[0].message).toContain(`0x010000 is written, but nothing answers, as ${reason}.`);
});

test('an image with no lines gets findings with addresses', () => {
  const { checkOptions, symbol } = bootChecked({ source: `${THREE_TIMES} / ld (3000h),0 / last: jp 3001h` });
  const program = { ...checkOptions.program, lines: [], symbols: [] };
  const machine = new Machine(program, DEFAULT_BOARD);
  const checker = new Checker(machine, { ...checkOptions, program });
  machine.run(100_000);
  expect(checker.conclude().map(({ rule, address, line }) => [rule, address, line])).toEqual([
    ['read-modify-write', symbol('again'), undefined],
    ['runaway-execution', symbol('last'), undefined],
  ]);
});

test('a wrong set-up is found while the firmware spins, and withdrawn when it is completed', () => {
  const source = `ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),1 / ${delay(25000)} / set 2,(TA01RUN)`;
  const { checker, runFor } = bootChecked({ source });
  runFor('1ms');
  expect(checker.findings()).toEqual([]);
  runFor('3ms');
  expect(checker.findings()).toMatchObject([{ rule: 'timer-no-clock' }]);
  runFor('10ms');
  expect(checker.findings()).toEqual([]);
});

test('comments switch rules off on their line, on the next, and for a macro call', () => {
  const { findings, checkOptions, text } = runChecked({
    source: `output macro / set 1,(PCCR) ; in the macro / endm
      set 1,(PCCR) ; tlcs900-ignore
      set 1,(PCCR) ; Tried on the board. tlcs900-ignore rom-write, read-modify-write: all bits are outputs
      set 1,(PCCR) ; other rule: tlcs900-ignore rom-write
      ; tlcs900-ignore read-modify-write
      set 1,(PCCR)
      set 1,(PCCR) ; too far below
      output ; tlcs900-ignore
      ld a,';' / output ; plain call`,
  });
  const comment = (line = 0) => text.split('\n')[line - 1].split('; ')[1];
  const expected = ['other rule: tlcs900-ignore rom-write', 'too far below', 'in the macro'];
  expect(findings.map(({ line }) => comment(line))).toEqual(expected);
  expect(comment(findings[2].related?.[0].line)).toBe('plain call');
  expect(checkText(checkOptions).map(({ line }) => comment(line))).toEqual(expected);
});

test('a misspelt rule in a comment is marked, with the rule that was meant', () => {
  const { checkOptions, checker } = bootChecked({ source: 'nop ; tlcs900-ignore rom-write, rom-wirte' });
  const fault = {
    column: 34,
    endColumn: 43,
    replacement: 'rom-write',
    message: expect.stringContaining('Did you mean'),
  };
  expect(checkText(checkOptions)).toMatchObject([fault]);
  expect(checker.diagnostics).toMatchObject([fault]);
});

test("the board's checks switch rules off or change their severity, in the text too", () => {
  const source = 'set 1,(PCCR) / ld (INTETA01),7';
  const some = runChecked({ source, board: { checks: { 'read-modify-write': 'off', 'level-seven': 'error' } } });
  expect(some.findings).toMatchObject([{ rule: 'level-seven', severity: 'error' }]);
  expect(checkText(some.checkOptions)).toMatchObject([{ code: 'level-seven', severity: 'error' }]);
  const none = runChecked({ source, board: { checks: false } });
  expect([...none.findings, ...checkText(none.checkOptions)]).toEqual([]);
});

test('the text of a source with errors is checked as far as it assembles', () => {
  const files = memoryFiles({ '/a.asm': ' org 0FF0000h\n frob a\n ld a,(nowhere)\n ld (nowhere),1\n set 1,(32h)\n' });
  const { program } = assemble('/a.asm', { files });
  expect(checkText({ files, program })).toMatchObject([{ code: 'read-modify-write', line: 5 }]);
});

test('checks change nothing that the machine does, not even when it falls asleep', () => {
  const source = `ld (TA01MOD),1 / ld (TA0REG),20 / ld (TA1FFCR),6 / ld (INTETA01),3 / ld (TA01RUN),5 / ld ix,900
    again: ld (INTCLR),0Ah / ei 0 / push sr / pop sr / set 1,(PDCR) / add iy,(3000h) / djnz ix,again / ld (TA01RUN),1 / halt
    tick: inc 1,iz / add iz,ix / reti`;
  const checked = bootChecked({ source, vectors: { INTTA0_VECTOR: 'tick' } });
  const ends = [checked, boot(checked.text, {}, { whole: true })].map(({ machine }) => {
    const end = machine.run(machine.clock.ticksOf(1));
    return [end, machine.tick, machine.cpu.instructions, ...machine.cpu.registers];
  });
  expect(ends[0]).toEqual(ends[1]);
  expect(ends[0][0]).toBe('asleep');
  expect(checked.checker.findings().length).toBeGreaterThan(4);
});

test('restoring a snapshot takes findings back, and running on finds the same again', () => {
  const source = `ld xsp,2010h / ld (2000h),0 / inc 1,(2000h) / ${THREE_TIMES} / rept 4 / push xwa / endm / ld (INTCLR),0Ah / ei 0 / jp 0FE0000h`;
  const { machine, checker, runFor } = bootChecked({ source });
  const start = machine.save();
  runFor('200us');
  const first = checker.findings();
  expect(first.map(({ rule }) => rule)).toEqual([
    'read-modify-write',
    'stack-overrun',
    'ei-after-clear',
    'runaway-execution',
  ]);
  machine.restore(start);
  expect(checker.findings()).toEqual([]);
  runFor('200us');
  expect(checker.findings()).toEqual(first);
});

test('a set-up that is rewritten all the time is judged by what lasts, and the write that spoilt it is named', () => {
  const ppg = 'ld (TA01MOD),81h / ld (TA0REG),10 / ld (TA1REG),50 / ld (TA01RUN),7';
  const passing = 'ld bc,3000 / again: ld (TA0REG),60 / ld (TA0REG),10 / djnz bc,again';
  const ppgFindings = (last: string) => {
    const { findings, markedLine } = runChecked({ source: `${ppg} / ${passing} / ${last} ;!`, time: '10ms' });
    return findings.filter(({ rule }) => rule === 'ppg-value').map(({ line }) => line === markedLine);
  };
  expect(ppgFindings('ld (TA0REG),20')).toEqual([]);
  expect(ppgFindings('ld (TA0REG),70')).toEqual([true]);
});
