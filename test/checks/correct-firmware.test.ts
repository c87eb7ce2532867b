// Firmware that is right, though it comes close to a rule.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkText } from '../../src/checks/check-text';
import { Checker } from '../../src/checks/checker';
import { Machine } from '../../src/emulator/machine';
import { MAIN, STARTUP, vectorTable } from '../../src/extension/project/template/sources';
import { loadTarget } from '../../src/loader/load-target';
import { hostFiles } from '../../src/node/files';
import { inRam } from '../support/debug-session';
import { memoryFiles } from '../support/memory-files';
import { delay, dmaSetUp } from '../support/source';
import { aside, runChecked, type Firmware } from './support';

const PWM = 'ld (TA01MOD),0D1h / ld (TA0REG),9 / ld (TA1FFCR),6';
const PIN = 'ld (PCFC),2 / ld (PCCR),2';
const TICKING = { vectors: { INTTA0_VECTOR: 'tick' } };
const TICK = 'ld (TA01MOD),1 / ld (TA0REG),100 / ld (INTETA01),3 / ld (TA01RUN),0Dh / ei 0';

/** Three tasks take turns. Each begins with a frame of which only the return address is written. */
const tasks = (names: string[]): string => `
  ${inRam(`saved: dd ?,?,? / turn: dd ? / ${names.map((name) => `${name}: ds 48`).join(' / ')} / limit:`)}
  ld xhl,saved / ld xix,limit-8 / ld xwa,task / ld b,3
  prepare: ld (xix+4),xwa / ld (xhl+),xix / sub xix,48 / djnz b,prepare
  ld xhl,saved / jr resume
  yield: push xde / ld xhl,(turn) / ld (xhl+),xsp / cp xhl,saved+12 / jr nz,resume / ld xhl,saved
  resume: ld (turn),xhl / ld xsp,(xhl) / pop xde / ret
  task: call work / jr task
  work: push xwa / call yield / pop xwa / ret`;

const CORRECT: Record<string, Firmware | string> = {
  'a timer that is started just before its pin is set up': `${PWM} / ld (TA01RUN),5 / ${PIN}`,
  'a timer whose pin is set up long after': {
    time: '12ms',
    source: `${PWM} / ld (TA01RUN),5 / ${delay(20000)} / ${PIN}`,
  },
  'a tone that is gated with the pin': `${PWM} / ${PIN} / ld (TA01RUN),5 / ld (PCFC),0`,
  'a timer that is started before its mode and value are written': `ld (TA23RUN),3 / ld (TA2REG),9 / ld (TA3REG),9 / ld (TA23MOD),5 / set 2,(TA23RUN)`,
  'a timer that is paused with its prescaler': `ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),5 / res 2,(TA01RUN)`,
  'a timer that only interrupts': { ...TICKING, source: `${TICK} / idle: halt / jr idle / tick: reti` },
  'a flip-flop that only triggers a capture': `ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA1FFCR),6 / ld (TA01RUN),5 / ld (TB0MOD),39h / ld (TB0RUN),5`,
  'a PPG whose duty and period grow together': `ld (TA01MOD),81h / ldw (TA0REG),1405h / ld (TA01RUN),7
    again: ld (TA0REG),50 / ld (TA1REG),100 / ${delay(20)} / ld (TA1REG),20 / ld (TA0REG),5 / ${delay(20)} / jr again`,
  'a PWM whose values DMA fetches from a table': `${PWM} / ${PIN} / ${dmaSetUp(0, 'duties', 'TA0REG', 3, 8)}
    ld (DMA0V),INTTA0_CODE / ei 0 / ld (TA01RUN),85h / ${aside('duties: db 16,24,32')}`,
  'a 16-bit PPG whose values DMA fetches from a table': `ldw (TB0RG0L),100 / ldw (TB0RG1L),1000 / ldw (TB0MOD),0CD25h
    ldw (PCCR),4040h / ${dmaSetUp(3, 'duties', 'TB0RG0L', 2, 9)} / ld (DMA3V),INTTB01_CODE / ei 0 / ld (TB0RUN),85h
    ${aside('duties: dw 200,300')}`,
  'a PWM of 0% that is made with the port': `${PWM} / ${PIN} / ld (TA01RUN),85h / res 1,(PC) / ld (PCFC),0 / ld (TA0REG),0`,
  'DMA that counts events': `${dmaSetUp(7, '0', '0', 0, '1Ch')} / ld (DMA7V),INTTA0_CODE / ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),5 / ei 0`,
  'DMA that is armed long before interrupts are enabled': {
    time: '8ms',
    source: `${dmaSetUp(0, 'main', '3000h', 4)} / ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),5 / ld (DMA0V),INTTA0_CODE / ${delay(15000)} / ei 0`,
  },
  'a dummy read of an ADC result, and a copy of them all after a short scan': `ld (ADMOD1),82h / ${delay(30)} / ld a,(ADREG0H)
    ld (ADMOD0),3 / poll: bit 7,(ADMOD0) / jr z,poll / ld a,(ADREG0H) / ld xwa,(ADREG2L) / ld (3000h),xwa
    ld xhl,ADREG0L / ld xde,3000h / ld bc,8 / ldirw`,
  'a channel that is used in mode 0, then as a UART, and then turned off': `ldw (PFCR),505h / ld (BR0CR),4 / ld (SC0BUF),1
    ${delay(200)} / ld (BR0ADD),5 / ld (BR0CR),42h / ld (SC0CR),60h / ld (SC0MOD0),9 / ld (SC0MOD0),0`,
  'a receiver that is emptied before use, after it has overrun': {
    board: { inputs: { PF1: { uart: 'noise', baud: 104167, at: '100us' } } },
    source: `ld (BR0CR),3 / ld (SC0MOD0),29h / ${delay(3000)} / ld a,(SC0BUF) / ld a,(SC0CR)`,
  },
  'a break that is timed with a character':
    'ldw (PFCR),101h / ld (SC0MOD0),9 / res 0,(PF) / ld (PFFC),0 / ld (SC0BUF),0',
  'a block that is set up with one long write': 'ld (P8FC),5 / ld xwa,01078111h / ld (B0CSL),xwa',
  'a RAM test that puts each byte back': `ld xhl,2000h / ld b,9 / next: ld a,(xhl) / ld (xhl),55h / cp (xhl),55h / jr nz,finished
    ld (xhl),0AAh / cp (xhl),0AAh / jr nz,finished / ld (xhl+),a / djnz b,next`,
  'a RAM test by complement': `ld xhl,2000h / ld b,9 / next: ld a,(xhl) / cpl a / ld (xhl),a / cp a,(xhl) / jr nz,finished
    cpl a / ld (xhl+),a / djnz b,next`,
  'a UART that only receives': 'ld (BR0CR),3 / ld (SC0MOD0),29h / poll: bit 3,(INTES0) / jr z,poll',
  'a UART that only sends, set up backwards':
    'ld (SC0MOD0),9 / ld (BR0CR),58h / ld (BR0ADD),14 / ld (PFFC),1 / ld (PFCR),0FFh / ld (SC0BUF),1',
  'a byte that is sent before the pin is set up, to set the flag': 'ld (SC0MOD0),9 / ld (SC0BUF),0 / ldw (PFCR),101h',
  'word and long accesses that span gaps and write-only registers':
    'ld wa,(PC) / ld xwa,(PC) / ld xwa,(TA01RUN) / ldw (PC),0 / ldw (PFFC),0 / ldw (TA0REG),0',
  'a block copy of the registers, for a dump': 'ld xhl,0 / ld xde,3000h / ld bc,100h / ldir',
  'a watchdog that is disabled with RES': {
    asAfterReset: true,
    time: '60ms',
    source: 'res 7,(WDMOD) / ld (WDCR),0B1h',
  },
  'a watchdog that is disabled with one word': { asAfterReset: true, time: '60ms', source: 'ldw (WDMOD),0B100h' },
  'a watchdog that is given a longer period, and served': {
    asAfterReset: true,
    time: '60ms',
    source: 'ld (WDMOD),0A2h / serve: ld (WDCR),4Eh / jr serve',
  },
  'a final HALT': 'halt',
  'a final DI and HALT in a loop, with a source still enabled': {
    ...TICKING,
    source: `${TICK} / end: di / halt / jr end / tick: reti`,
  },
  'a HALT that waits for a button which the board file does not press': {
    vectors: { INT0_VECTOR: 'pressed' },
    source: `ld (PCFC),8 / ld (INTE0AD),1 / ei 0 / halt / ld a,1 / ${aside('pressed: reti')}`,
  },
  'a HALT that waits for NMI': { vectors: { NMI_VECTOR: 'woken' }, source: `halt / ld a,1 / ${aside('woken: reti')}` },
  'nested critical sections': 'ei 0 / push sr / di / push sr / di / pop sr / pop sr',
  'copying and pushing a structure with padding': `ld (3000h),1 / ldw (3002h),2 / ld xhl,3000h / ld xde,3100h / ld bc,8 / ldir
    pushw (3000h) / pushw (3004h) / ld xwa,(3000h) / push xwa / ld xhl,3000h / ld b,8 / copy: ld a,(xhl+) / ld (xde+),a / djnz b,copy`,
  'setting and clearing bits of fresh bytes':
    'set 0,(3000h) / res 1,(3001h) / or (3002h),4 / and (3003h),0 / ld a,(3004h) / or a,1 / ld (3004h),a',
  'a stack in external RAM': `ld xsp,200000h / call work / ${aside('work: push xwa / pop xwa / ret')}`,
  'a stack that fills its DS area, between variables': `${inRam('low: db ? / ds 16 / top: / high: db ?')} / ld (low),0 / inc 1,(low) / ld xsp,top
    push xwa / push xwa / push xwa / push xwa`,
  'tasks whose stacks adjoin': tasks(['first', 'second', 'third']),
  'tasks whose stacks adjoin and are named so': tasks(['stack1', 'stack2', 'stack3']),
  'a task whose first frame is written by address': `ld xwa,task / ld (30FCh),xwa / ld (30F8h),xwa / ld xsp,30F8h / pop xde / ret
    task: push xwa / push xwa / push xwa`,
  'code that is copied to RAM': `${inRam('room: ds 16')} / ld xhl,work / ld xde,room / ld bc,3 / ldir / call room / ${aside('work: ld a,1 / ret')}`,
  'code that is copied to RAM from a table of bytes': `ld xhl,bytes / ld xde,3000h / ld bc,2 / ldir / call 3000h / ${aside('bytes: db 0,0Eh')}`,
  'instructions that are entered with DB': `nop / db 21h,5 / db 0,0 / call typed / ${aside('typed: db 20h,7,0Eh')}`,
  'data after a call, which the routine returns past': `call print / db "Hello",0 / ${aside('print: pop xhl / add xhl,6 / jp (xhl)')}`,
};

test.each(Object.entries(CORRECT))('nothing is found in %s', (_, firmware) => {
  const { findings, checkOptions } = runChecked(typeof firmware === 'string' ? { source: firmware } : firmware);
  expect([...findings, ...checkText(checkOptions)]).toEqual([]);
});

function findingsOf(program: string, seconds: number, files = hostFiles) {
  const target = { files, ...loadTarget(files, { program }) };
  const machine = new Machine(target.program, target.board);
  const checker = new Checker(machine, target);
  machine.run(machine.clock.ticksOf(seconds));
  expect(machine.cpu.instructions).toBeGreaterThan(20);
  return [...checker.conclude(), ...checkText(target)];
}

const inRepository = (...names: string[]): string => path.join(__dirname, '../..', ...names);
const EXAMPLES = readdirSync(inRepository('examples')).filter((name) => !name.includes('.'));

test.each(EXAMPLES)('the example %s draws nothing', (name) => {
  expect(findingsOf(inRepository('examples', name, 'main.asm'), name === 'adc-dma' ? 0.02 : 0.3)).toEqual([]);
});

test.each(['main.asm', 'main.hex'])("AS's sample draws nothing as %s", (name) => {
  expect(findingsOf(inRepository('test/fixtures/as-sample', name), 0.1)).toEqual([]);
});

test('a new project draws nothing', () => {
  const files = memoryFiles({ '/new/main.asm': MAIN, '/new/startup.inc': STARTUP, '/new/vectors.inc': vectorTable() });
  expect(findingsOf('/new/main.asm', 0.05, files)).toEqual([]);
});
