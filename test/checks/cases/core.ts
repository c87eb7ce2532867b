import { inRam } from '../../support/debug-session';
import { delay, dmaSetUp } from '../../support/source';
import { aside, type Pair } from '../support';

const VECTOR = 'org 0FFFF00h / dd start';

export const REGISTER_PAIRS: Pair[] = [
  { rule: 'read-modify-write', source: 'set 1,(«PCCR|PC») ;!' },
  { rule: 'read-modify-write', source: 'ld xhl,«TA0REG|TA01MOD» / inc 1,(xhl) ;!' },
  { rule: 'read-modify-write', source: 'orw («PCCR|PC»),2 ;!' },
  { rule: 'read-modify-write', severity: 'hint', source: '«incw 1,(TB0RG0L)|ldw (TB0RG0L),1» ;!' },
  { rule: 'fixed-bits', source: 'ld (TB0FFCR),«03h|0C3h» ;!' },
  { rule: 'fixed-bits', source: 'ld (SYSCR0),«0|80h» ;!' },
  { rule: 'fixed-bits', severity: 'hint', source: 'ld (EMCCR0),«2|3» ;!' },
  { rule: 'fixed-bits', source: 'ld (SBI0BR0),«40h|0» ;! / ld (SBI0CR2),04h' },
  { rule: 'reserved-code', source: 'ld (SYSCR1),«5|1» ;!' },
  { rule: 'reserved-code', source: 'ldw (B2CSL),«8100h|8111h» ;!' },
  { rule: 'reserved-code', source: 'ld (TA01MOD),«0C1h|0D1h» ;! / ld (TA0REG),10 / ld (TA01RUN),5' },
  { rule: 'reserved-code', source: 'ld (TA23MOD),«0|1» ;! / ld (TA2REG),10 / ld (TA23RUN),5' },
  { rule: 'reserved-code', severity: 'hint', source: 'ld (TB0MOD),«20h|21h» ;! / ld (TB0RUN),5' },
  { rule: 'read-only-write', source: 'ld («PA|PC»),1 ;!' },
  { rule: 'read-only-write', source: 'ldw («TB0CP0L|TB0RG1L»),1 ;!' },
  { rule: 'undefined-read', source: 'ld a,(«PCCR|PC») ;!' },
  { rule: 'undefined-read', source: 'bit «5|0»,(TA01RUN) ;!' },
  { rule: 'undefined-read', source: 'ld xwa,(«P1CR|P1») ;!' },
  { rule: 'undefined-read', source: `${dmaSetUp(0, '«PCCR|PC»', '3000h', 1)} / ei 0 / ld (DMAR),1 ;!` },
  { rule: 'read-only-write', source: `ld (DMA2V),0 / ${dmaSetUp(2, 'main', '«PG|PF»', 1)} / ei 0 / ld (DMAR),4 ;!` },
  { rule: 'unassigned-sfr', source: 'ld («1FFFh|2000h»),1 ;!' },
  { rule: 'unassigned-sfr', source: 'ldw («PA+1|PC»),1 ;!' },
  {
    rule: 'protected-write',
    source: `«ld (EMCCR1),5Ah|» / ld (EMCCR2),0A5h / ld (EMCCR1),0A5h / ld (EMCCR2),5Ah / ld (SYSCR1),1 ;!`,
  },
];

export const INSTRUCTION_PAIRS: Pair[] = [
  { rule: 'undefined-instruction', vectors: { 8: 'trap' }, source: `db «1Fh|0» ;! / ${aside('trap: reti')}` },
  { rule: 'reserved-opcode', vectors: { 8: 'trap' }, source: `db «04h|0» ;! / ${aside('trap: reti')}` },
  // INC 1 on a register with a full code.
  { rule: 'unassigned-register', source: 'db 0C7h,«40h|30h»,61h ;!' },
  // LDC to a control register by number, from WA.
  { rule: 'unassigned-register', severity: 'hint', source: 'db 0D8h,2Eh,«60h|40h» ;!' },
];

export const MEMORY_PAIRS: Pair[] = [
  { rule: 'rom-write', source: 'ld («0FF8000h|8000h»),1 ;!' },
  {
    rule: 'unmapped-access',
    board: { memory: [{ type: 'rom', start: '0xFF0000', end: '0xFFFFFF' }] },
    source: 'ld («0A000h|9000h»),1 ;!',
  },
  {
    rule: 'unmapped-access',
    board: { memory: [{ type: 'rom', start: '0xFF0000', end: '0xFFFFFF' }] },
    source: 'ld a,(«0FE0000h|0FF0000h») ;!',
  },
  { rule: 'uninitialised-read', source: `${inRam('total: db ?')} / «|ld (total),0» / inc 1,(total) ;!` },
  { rule: 'uninitialised-read', source: '«|ld (3000h),0» / ld a,(3000h) ;! / ld (3001h),a' },
  { rule: 'uninitialised-read', source: 'ld xhl,3000h / «|ld (xhl),0» / ld a,(xhl) ;! / cp a,1' },
  { rule: 'uninitialised-read', source: '«|ld (3000h),0» / ld a,(3000h) ;! / and a,1 / jr z,finished / ld a,5' },
  { rule: 'uninitialised-read', source: '«|ld (3000h),0» / ld a,(3000h) ;! / ld xhl,main / ld b,(xhl+a) / push wa' },
  { rule: 'uninitialised-read', source: '«|ld (3000h),0» / ld a,(3000h) ;! / cpl a / ld (3000h),a' },
  { rule: 'uninitialised-read', source: '«|ldw (3000h),0» / cpw (3000h),10000 ;! / jr c,finished' },
  { rule: 'uninitialised-read', severity: 'hint', source: '«|ldw (3000h),0» / cpw (3000h),0A55Ah ;! / jr z,finished' },
  { rule: 'uninitialised-read', severity: 'hint', source: '«ld|ldw» (3000h),0 / cpw (3000h),1 ;!' },
  { rule: 'uninitialised-read', source: '«|push wa» / pop wa ;!' },
  { rule: 'stack-overrun', source: 'ld (9FBFh),1 / ld b,«17|16» / more: push xwa ;! / djnz b,more' },
  { rule: 'runaway-execution', source: 'ld a,1 ;! / «|jr finished» / text: db "Hello",0' },
  { rule: 'runaway-execution', source: 'ld a,1 ;! / «|jr finished» / table: dw 0,0,0,0,0' },
  { rule: 'runaway-execution', source: 'jp «0FE0000h|finished» ;!' },
  { rule: 'runaway-execution', source: 'ld xhl,«3000h|finished» / jp (xhl) ;!' },
  { rule: 'runaway-execution', source: `call work / ${aside('work: ld xwa,5000h / push xwa / «|pop xwa» / ret ;!')}` },
  {
    rule: 'runaway-execution',
    whole: true,
    source: `org 0FF0000h / start: ld xsp,0A000h / nop ;! / «|halt» / ${VECTOR}`,
  },
  {
    rule: 'stack-unset',
    whole: true,
    source: `org 0FF0000h / start: «nop|ld xsp,0A000h» / call work ;! / halt / work: ret / ${VECTOR}`,
  },
  { rule: 'stack-outside-ram', source: 'ld xsp,«0FF9000h|9000h» / push wa ;!' },
  { rule: 'stack-outside-ram', source: 'ld xsp,2100h / ld b,«65|64» / more: push xwa ;! / djnz b,more' },
  {
    rule: 'stack-overrun',
    source: `${inRam('buffer: ds 64 / ds 32 / top:')} / ld xsp,top / ld b,«9|8» / more: push xwa ;! / djnz b,more`,
  },
  {
    rule: 'stack-overrun',
    source: `${inRam('buffer: ds 64')} / ld xsp,2080h / ld b,«20|16» / call deep / ${aside('deep: dec 1,b / ret z / call deep ;! / ret')}`,
  },
  {
    rule: 'stack-overrun',
    source: 'count equ 9FF0h / ld (count),0 / inc 1,(count) / ld b,«4|3» / more: push xwa ;! / djnz b,more',
  },
  {
    rule: 'stack-overrun',
    source: `${inRam('buffer: ds 256')} / ld xsp,2140h / call work / ${aside('work: link xiz,«-80|-40» / push wa ;! / unlk xiz / ret')}`,
  },
];

const PLL = { oscillator: '10MHz' };
const LOCK = 'ld (PLLCR),80h / lock: bit 5,(PLLCR) / jr z,lock';
const BUTTON = 'ld (PCFC),8 / ld (INTE0AD),1';
const TIMER = 'ld (TA01MOD),1 / ld (TA0REG),100 / ld (INTETA01),3';

export const CLOCK_PAIRS: Pair[] = [
  { rule: 'pll-sequence', board: PLL, source: `«|${LOCK}» / ld (PLLCR),0C0h ;!` },
  { rule: 'pll-sequence', board: PLL, source: `«ld (PLLCR),80h|${LOCK}» / ld (PLLCR),0C0h ;!` },
  { rule: 'pll-sequence', board: PLL, source: `${LOCK} / ld (PLLCR),0C0h / «|ld (PLLCR),80h» / ld (PLLCR),0 ;!` },
  {
    rule: 'pll-sequence',
    severity: 'hint',
    board: PLL,
    source: `ld (PLLCR),80h / ${delay('«500|4000»')} / ld (PLLCR),0C0h ;!`,
  },
  { rule: 'clock-range', rightBoard: PLL, source: 'ld (PLLCR),80h ;!' },
  {
    rule: 'clock-range',
    whole: true,
    board: { oscillator: '48MHz' },
    rightBoard: {},
    source: `org 0FF0000h / start: halt ;! / ${VECTOR}`,
  },
  {
    rule: 'watchdog-expired',
    whole: true,
    time: '60ms',
    source: `org 0FF0000h / start: ld xsp,0A000h ;! / idle: «nop|ld (1301h),4Eh» / jr idle / bark: reti / ${VECTOR} / org 0FFFF24h / dd bark`,
  },
  {
    rule: 'watchdog-expired',
    severity: 'hint',
    time: '4ms',
    source: 'ld (WDMOD),«82h|02h» / ld (WDCR),4Eh ;!',
  },
  {
    rule: 'watchdog-expired',
    severity: 'hint',
    time: '4ms',
    source: `ld (WDMOD),82h / ${'nop / '.repeat(20)}again: ld (WDCR),4Eh ;! / «di|jr again»`,
  },
  { rule: 'watchdog-disable', asAfterReset: true, source: 'ld (WDMOD),0 ;! / «|ld (WDCR),0B1h»' },
  { rule: 'watchdog-code', source: 'ld (WDCR),«4Fh|4Eh» ;!' },
  {
    rule: 'watchdog-changed-running',
    source: 'ld (WDMOD),0A0h / «|ld (WDMOD),20h / ld (WDCR),0B1h» / ld (WDMOD),0C0h ;!',
  },
  {
    rule: 'endless-halt',
    vectors: { INTTA0_VECTOR: 'tick' },
    source: `${TIMER} / ld (TA01RUN),«05h|0Dh» / ei 0 / idle: halt ;! / jr idle / tick: reti`,
  },
  {
    rule: 'endless-halt',
    vectors: { INTTA0_VECTOR: 'tick' },
    source: `${TIMER} / ld (TA01RUN),0Dh / «|ei 0» / idle: halt ;! / jr idle / tick: reti`,
  },
  { rule: 'endless-halt', source: `«|${BUTTON}» / halt ;! / ld a,1` },
  { rule: 'endless-halt', severity: 'hint', source: '«ei 0|di» / halt ;!' },
  { rule: 'stop-with-pll', board: PLL, source: `${LOCK} / «|ld (PLLCR),0» / ld (SYSCR2),24h / halt ;!` },
  { rule: 'stop-weak-oscillator', source: 'ld (EMCCR0),«1|3» / ld (SYSCR2),24h / halt ;!' },
  { rule: 'halt-while-busy', source: 'ld (ADMOD1),«80h|0» / ld (SYSCR2),24h / halt ;!' },
  { rule: 'halt-while-busy', source: `ld (ADMOD1),«80h|0C0h» / ${delay(30)} / ld (ADMOD0),1 / halt ;!` },
  {
    rule: 'halt-while-busy',
    source: 'ldw (PFCR),101h / ld (BR0CR),3 / ld (SC0MOD0),9 / ld (SC0MOD1),«0|80h» / ld (SC0BUF),1 / halt ;!',
  },
];

const CS0 = 'ld (P8FC),1';

export const BUS_PAIRS: Pair[] = [
  { rule: 'block-range', source: `${CS0} / ld (MAMR0),0Fh / ld (MSAR0),«11h|10h» ;! / ld (B0CSH),80h` },
  { rule: 'block-range', source: `${CS0} / ld (MAMR0),«0Bh|0Fh» ;! / ld (MSAR0),10h / ld (B0CSH),80h` },
  { rule: 'block-order', source: `${CS0} / ld (MAMR0),7 / «ld (B0CSH),80h|» / ld (MSAR0),10h ;! / ld (B0CSH),80h` },
  { rule: 'block-hidden', source: 'ld (BEXCSL),11h ;! / «|ld (MSAR2),80h / ld (B2CSH),0C1h»' },
  { rule: 'bus-pin', source: `«|${CS0}» / ld (MAMR0),7 / ld (MSAR0),10h / ld (B0CSH),80h ;!` },
  { rule: 'bus-pin', source: 'ld (P1FC),«0|1» ;!' },
  {
    rule: 'bus-pin',
    board: { memory: [{ type: 'rom', start: '0xFF0000', end: '0xFFFFFF', chipSelect: 2 }] },
    source: 'ld (P8FC),«1|5» / ld (MAMR0),7 / ld (MSAR0),10h / ld (B0CSH),80h ;!',
  },
  { rule: 'pin-function-lost', source: 'ld (PCFC),8 / ld (PCCR),2 / ld (PCFC),«2|0Ah» ;!' },
  { rule: 'pin-function-lost', source: 'ld (PDFC),4 / ld (PDCR),4 / ld (PDCR),«8|0Ch» ;!' },
  { rule: 'input-pin', severity: 'hint', source: 'ld (PFCR),«4|0» ;! / ld (SC0MOD0),49h' },
  { rule: 'input-pin', severity: 'hint', source: 'ld (PFCR),«20h|0» ;! / ld (SC1CR),1' },
  { rule: 'input-pin', severity: 'hint', source: 'ld (PDCR),«1|0» ;! / ld (TB1MOD),31h' },
  { rule: 'input-pin', severity: 'hint', source: 'ld (P9CR),«1|0» ;! / ld (SBI0CR2),4 / ld (SBI0CR1),7' },
  { rule: 'input-pin', severity: 'hint', source: 'ld (P9CR),«5|1» ;! / ld (SBI0CR2),4 / ld (SBI0CR1),30h' },
  { rule: 'input-pin', source: 'ld (INTE0AD),1 ;! / «|ld (PCFC),8»' },
  { rule: 'input-pin', source: 'ld (PFCR),«3|1» ;! / ld (SC0MOD0),29h / ld (INTES0),1' },
  { rule: 'pin-conflict', board: { inputs: { PC0: 1 } }, source: 'ld (PCCR),«1|2» ;!' },
];

const HANDLED = { vectors: { INTTA0_VECTOR: 'tick', INT0_VECTOR: 'tick' } };
const TICK = aside('tick: reti');
const CLEAR = 'ld (INTCLR),INTTA0_CODE';

export const INTERRUPT_PAIRS: Pair[] = [
  {
    rule: 'no-handler',
    source: `${TIMER} ;! / ld (TA01RUN),5 / ei 0 / ${TICK} / «|here equ $ / org INTTA0_VECTOR / dd tick / org here»`,
  },
  { rule: 'no-handler', vectors: { 12: 'tick' }, source: `swi «4|3» ;! / ${TICK}` },
  { rule: 'missing-vector', ...HANDLED, source: `ld (INTETA01),«30h|03h» ;! / ei 0 / ${TICK}` },
  { rule: 'clear-while-enabled', ...HANDLED, source: `${TIMER} / «ei 0|di» / ${CLEAR} ;! / ${TICK}` },
  { rule: 'clear-while-enabled', severity: 'hint', source: `«ei 0|di» / ${CLEAR} ;!` },
  { rule: 'ei-after-clear', source: `${CLEAR} ;! / nop / nop / «|nop» / ei 0` },
  { rule: 'ei-after-clear', source: 'ld xhl,INTCLR / ld (xhl),INT0_CODE ;! / «|nop / nop / nop» / ei 0' },
  { rule: 'pop-sr-while-enabled', source: 'ei 0 / push sr / «|di» / pop sr ;!' },
  {
    rule: 'disable-with-request',
    source: `${TIMER} / ld (TA01RUN),5 / ${delay(400)} / ld (TA01RUN),0 / «|${CLEAR}» / ld (INTETA01),0 ;!`,
  },
  { rule: 'level-seven', source: 'ld (INTETA01),«70h|60h» ;!' },
  { rule: 'level-to-edge', ...HANDLED, source: `ld (IIMC),2 / ${BUTTON} / «ei 0|di» / ld (IIMC),0 ;! / ${TICK}` },
  {
    rule: 'level-to-edge',
    severity: 'hint',
    ...HANDLED,
    board: { inputs: { PC3: 1 } },
    source: `ld (IIMC),2 / ${BUTTON} / ld (IIMC),0 ;! / «|ld (INTCLR),INT0_CODE» / nop / nop / nop / ei 0 / ${TICK}`,
  },
  {
    rule: 'level-too-short',
    ...HANDLED,
    board: { inputs: { PC3: { clock: '1kHz', duty: 0.01 } } },
    source: `ld (IIMC),2 ;! / ${BUTTON} / «|ei 0» / ${TICK}`,
  },
  {
    rule: 'level-too-short',
    board: { inputs: { PC3: { clock: '1kHz', duty: 0.1 } } },
    source: `ld (IIMC),2 ;! / ${BUTTON} / ${delay(1000)} / ld (SYSCR2),«24h|14h» / again: halt / jr again`,
  },
  {
    rule: 'receive-not-read',
    vectors: { INTRX0_VECTOR: 'received' },
    board: { inputs: { PF1: { uart: 'abcd', baud: 104167, at: '1ms' } } },
    source: `ld (BR0CR),3 / ld (SC0MOD0),29h / ld (INTES0),1 / ei 0 / ${aside('received: «nop|ld a,(SC0BUF)» ;! / reti')}`,
  },
  { rule: 'request-code', source: 'ld (INTCLR),«28h+1|0Ah» ;!' },
];

const LOAD = 'ld xwa,main / ldc dmas0,xwa / ld xwa,3000h / ldc dmad0,xwa';
const COUNT = 'ld wa,4 / ldc dmac0,wa';

export const DMA_PAIRS: Pair[] = [
  { rule: 'dma-soft-start', also: ['dma-blocked'], source: `${LOAD} / ${COUNT} / ld (DMAR),«3|1» ;! / «|ei 0»` },
  { rule: 'dma-soft-start', source: `${LOAD} / ${COUNT} / ld (DMAR),1 / «|ei 0» / ld (DMAR),1 ;! / ei 0` },
  { rule: 'dma-mode', source: 'ld a,«03h|02h» / ldc dmam0,a ;!' },
  { rule: 'dma-mode', source: 'ld a,«20h|1Ch» / ldc dmam7,a ;!' },
  { rule: 'dma-trigger', source: '«|ld (SIMC),2» / ld (DMA0V),INTRX0_CODE ;!' },
  { rule: 'dma-trigger', source: 'ld (INTETA01),«23h|21h» / ld (DMA0V),INTTA0_CODE ;!' },
  { rule: 'dma-count', source: `${LOAD} / «|${COUNT}» / ei 0 / ld (DMAR),1 ;!` },
  { rule: 'dma-blocked', source: `${LOAD} / ${COUNT} / «|ei 0» / ld (DMAR),1 ;!` },
  {
    rule: 'dma-blocked',
    source: `${LOAD} / ${COUNT} / ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),5 / ld (DMA0V),INTTA0_CODE ;! / «|ei 0»`,
  },
  { rule: 'dma-blocked', source: 'ld (DMA0V),«INTAD_CODE|0» / halt ;!' },
];
