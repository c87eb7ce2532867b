import { delay } from '../../support/source';
import { type Pair } from '../support';

const PWM = 'ld (TA01MOD),0D1h';
const PPG = 'ld (TA01MOD),81h';

export const TIMER_PAIRS: Pair[] = [
  {
    rule: 'timer-pin',
    source: `${PWM} / ld (TA0REG),9 / ld (TA1FFCR),6 / ld (PCCR),2 / «|ld (PCFC),2» / ld (TA01RUN),5 ;!`,
  },
  {
    rule: 'timer-pin',
    source: 'ld (TA23MOD),1 / ld (TA2REG),9 / ld (TA3FFCR),6 / «|ldw (PCCR),2020h» / ld (TA23RUN),5 ;!',
  },
  { rule: 'timer-pin', source: 'ld (TB1MOD),65h / ldw (TB1RG1L),99 / ldw (PDCR),«404h|808h» / ld (TB1RUN),5 ;!' },
  { rule: 'timer-no-clock', source: 'ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),«1|5» ;!' },
  { rule: 'timer-no-clock', source: 'ld (TB0MOD),21h / ld (TB0RUN),«1|5» ;!' },
  { rule: 'timer-no-clock', severity: 'hint', source: 'ld (TB1MOD),20h / ld (TB1RUN),«1|5» ;!' },
  { rule: 'timer-compare-unset', source: 'ld (TA01MOD),1 / «|ld (TA0REG),9» / ld (INTETA01),1 / ld (TA01RUN),5 ;!' },
  { rule: 'timer-compare-unset', source: 'ld (TB0MOD),«25h|21h» / ld (TB0RUN),5 ;!' },
  { rule: 'timer-compare-unset', source: 'ld (SC0MOD0),8 / ld (TA01MOD),1 / «|ld (TA0REG),9» / ld (TA01RUN),5 ;!' },
  {
    rule: 'timer-compare-unset',
    severity: 'hint',
    source: `${PWM} / «|ld (TA0REG),9» / ld (INTETA01),1 / ld (TA01RUN),5 ;!`,
  },
  { rule: 'timer-no-capture', source: 'ld (TB0MOD),21h / ld (TB0RUN),5 / «|ld (TB0MOD),1» / ld wa,(TB0CP0L) ;!' },
  { rule: 'timer-no-capture', source: 'ld (TB1MOD),1 / ld (TB1RUN),5 / ld «wa,(TB1CP1L)|xwa,(TB1CP0L)» ;!' },
  {
    rule: 'timer-flip-flop-unset',
    source: `ldw (TB0RG0L),750 / ldw (TB0RG1L),1000 / ld (TB0FFCR),«0CFh|0CEh» ;! / ld (TB0MOD),25h
      ldw (PCCR),4040h / ld (TB0RUN),5`,
  },
  { rule: 'pwm-value', source: `${PWM} / ld (TA0REG),0 ;! / ld (PCCR),2 / ld (TA01RUN),5 / «ld (PCFC),2|»` },
  { rule: 'pwm-value', source: `${PWM} / ld (TA0REG),«64|63» ;! / ld (TA01RUN),5` },
  {
    rule: 'pwm-value',
    source: `${PWM} / ld (TA0REG),9 / ld (TA01RUN),85h / ld (TA0REG),«0|1» ;! / ${delay(200)} / ld (TA0REG),9`,
  },
  { rule: 'ppg-value', source: `${PPG} / ld (TA0REG),«40|39» ;! / ld (TA1REG),40 / ld (TA01RUN),7` },
  {
    rule: 'ppg-value',
    severity: 'hint',
    source:
      'ldw (TB0RG0L),«1001|750» ;! / ldw (TB0RG1L),1000 / ld (TB0FFCR),0CEh / ld (TB0MOD),25h / ldw (PCCR),4040h / ld (TB0RUN),5',
  },
  { rule: 'timer-run-bits', source: `${PPG} / ldw (TA0REG),280Ah / ld (TA01RUN),«5|7» ;!` },
  { rule: 'timer-run-bits', severity: 'hint', source: 'ld (TA01MOD),41h / ldw (TA0REG),280Ah / ld (TA01RUN),«5|7» ;!' },
  {
    rule: 'timer-double-buffer',
    source: 'ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),«85h|05h» / ld (TA0REG),200 ;!',
  },
  {
    rule: 'timer-double-buffer',
    severity: 'hint',
    source: `${PWM} / «ld (TA01RUN),80h|» / ld (TA0REG),9 ;! / ld (TA01RUN),85h`,
  },
  { rule: 'timer-byte-order', source: '«ld (TB0RG1H),1|» / ld (TB0RG1L),2 ;! / «|ld (TB0RG1H),1»' },
  { rule: 'timer-byte-order', source: 'ld (TB0MOD),0 / ld w,(TB0CP0«H|L») ;! / ld a,(TB0CP0«L|H»)' },
  { rule: 'timer-byte-order', source: 'ld (TB0MOD),0 / ld xhl,TB0CP0L / ld w,(xhl«+1|») ;! / ld a,(xhl«|+1»)' },
  {
    rule: 'timer-byte-order',
    source: 'ld (TA01MOD),41h / ldw (TA0REG),280Ah / ld (TA01RUN),7 / «ld|ldw» (TA0REG),99 ;!',
  },
  {
    rule: 'timer-changed-running',
    source: 'ld (TA01MOD),1 / ld (TA0REG),9 / ld (TA01RUN),5 / «|ld (TA01RUN),0» / ld (TA01MOD),2 ;!',
  },
  {
    rule: 'timer-changed-running',
    source: `ld (TA01MOD),1 / ld (TA0REG),200 / ld (TA01RUN),5 / ${delay(100)} / ld (TA0REG),«5|250» ;!`,
  },
  { rule: 'timer-changed-running', source: 'ld (TB0MOD),21h / ld (TB0RUN),5 / ld (TB0MOD),«22h|01h» ;!' },
];

const REFERENCE = `ld (ADMOD1),80h / ${delay(30)}`;
const CONVERT = 'ld (ADMOD0),1 / poll: bit 7,(ADMOD0) / jr z,poll';

export const ADC_PAIRS: Pair[] = [
  { rule: 'adc-reference-off', source: `${REFERENCE} / ld (ADMOD1),«01h|81h» / ld (ADMOD0),1 ;!` },
  { rule: 'adc-reference-settling', source: `ld (ADMOD1),80h / «|${delay(30)}» / ld (ADMOD0),1 ;!` },
  { rule: 'adc-trigger-channel', source: `${REFERENCE} / ld (ADMOD1),«83h|82h» / ld (ADMOD2),1 / ld (ADMOD0),3 ;!` },
  { rule: 'adc-no-result', source: `${REFERENCE} / ld (ADMOD1),82h / ${CONVERT} / ld wa,(«ADREG0L|ADREG2L») ;!` },
  { rule: 'adc-no-result', source: `${REFERENCE} / «ld (ADMOD0),1|${CONVERT}» / ld a,(ADREG0H) ;! ` },
  { rule: 'adc-changed-busy', source: `${REFERENCE} / «ld (ADMOD0),1|${CONVERT}» / ld (ADMOD1),81h ;!` },
  {
    rule: 'adc-input-range',
    board: { inputs: { AN0: 3.3 }, vref: 2.5 },
    rightBoard: { inputs: { AN0: 3.3 } },
    source: `${REFERENCE} / ld (ADMOD0),1 ;!`,
  },
];

const TXD = 'ldw (PFCR),101h';
const TXD_AND_SCLK = 'ldw (PFCR),505h';
/** 104,167 bps. */
const UART = 'ld (BR0CR),3 / ld (SC0MOD0),29h';
const SENT = 'sending: bit 7,(INTES0) / jr z,sending';
const TWO_CHARACTERS = { inputs: { PF1: { uart: 'ab', baud: 104167, at: '100us' } } };

export const SERIAL_PAIRS: Pair[] = [
  { rule: 'serial-pin', source: `${UART} / ld (PFCR),1 / «|ld (PFFC),1» / ld (SC0BUF),1 ;!` },
  { rule: 'serial-pin', source: `${UART} / ${TXD} / «ld (PFFC),0|» / ld (SC0BUF),1 ;!` },
  { rule: 'serial-pin', severity: 'hint', source: 'ldw (PFCR),«101h|505h» / ld (BR0CR),4 / ld (SC0BUF),1 ;!' },
  { rule: 'serial-no-clock', source: 'ld (TA01MOD),1 / ld (TA0REG),3 / ld (SC0MOD0),8 ;! / «|ld (TA01RUN),5»' },
  { rule: 'baud-divisor', source: 'ld (BR0ADD),4 / ld (BR0CR),«41h|42h» ;! / ld (SC0MOD0),9' },
  { rule: 'baud-divisor', source: 'ld (BR1CR),48h ;! / «|ld (BR1ADD),4» / ld (SC1MOD0),9' },
  { rule: 'baud-divisor', source: `${TXD_AND_SCLK} / ld (BR0ADD),4 / ld (BR0CR),«48h|08h» ;! / ld (SC0BUF),1` },
  { rule: 'serial-mode', source: 'ld (SC0CR),20h ;! / ld (SC0MOD0),«0Dh|09h»' },
  { rule: 'serial-mode', source: 'ld (SC0MOD0),«4Bh|49h» ;!' },
  { rule: 'serial-mode', source: `${TXD_AND_SCLK} / ld (SC0MOD1),40h ;! / ld (INTES0),«11h|10h» / ld (SC0MOD0),20h` },
  { rule: 'transmit-overwrite', source: `${TXD} / ${UART} / ld (SC0BUF),1 / «|${SENT}» / ld (SC0BUF),2 ;!` },
  {
    rule: 'receive-overrun',
    board: TWO_CHARACTERS,
    source: `${UART} / «${delay(3000)}|empty: bit 3,(INTES0) / jr z,empty» / ld a,(SC0BUF) ;!`,
  },
  {
    rule: 'serial-flags-lost',
    board: TWO_CHARACTERS,
    source: `${UART} / ${delay(3000)} / «bit 2,(SC0CR)|ld a,(SC0CR)» ;!`,
  },
  {
    rule: 'serial-changed-running',
    source: `${TXD} / ${UART} / ld (SC0BUF),1 / ${SENT} / «|${delay(99)}» / ld (SYSCR1),1 ;!`,
  },
  {
    rule: 'serial-changed-running',
    board: { oscillator: '10MHz' },
    source: `ld (PLLCR),80h / lock: bit 5,(PLLCR) / jr z,lock / ${TXD} / ${UART} / «ld (SC0BUF),1|» / ld (PLLCR),0C0h ;!`,
  },
  { rule: 'serial-changed-running', source: 'ld (SC0MOD0),«20h|00h» / ld (SC0MOD0),29h ;!' },
  {
    rule: 'serial-clock-fast',
    time: '200us',
    board: { inputs: { PF2: { clock: '2MHz' } } },
    rightBoard: { inputs: { PF2: { clock: '1MHz' } } },
    source: 'ld (SC0CR),1 ;! / ld (SC0MOD0),20h',
  },
  { rule: 'irda-settings', source: 'ld (BR0CR),8 / ld (SC0MOD0),«05h|09h» / ld (SIRCR),20h ;!' },
  { rule: 'irda-settings', source: 'ld (BR0ADD),5 / ld (BR0CR),«42h|45h» ;! / ld (SC0MOD0),9 / ld (SIRCR),20h' },
  { rule: 'irda-settings', severity: 'hint', source: 'ld (SC0MOD0),9 / ld (SIRCR),«12h|02h» / ld (SIRCR),13h ;!' },
];

const EEPROM = { board: { i2c: [{ device: '24c02', address: '0x50' }] } };
const PINS = 'ld (P9ODE),6 / ld (P9FC),6 / ld (P9CR),6';
const MODE = 'ld (SBI0CR1),13h / ld (SBI0CR2),18h';
const I2C = `${PINS} / ld (SBI0BR1),80h / ${MODE}`;
const START = 'ld (SBI0DBR),0A0h / ld (SBI0CR2),0F8h';
const word = (label: string): string => `${label}: bit 4,(SBI0SR) / jr nz,${label}`;
const STOP = 'ld (SBI0CR2),0D8h';
const FREE = 'busy: bit 5,(SBI0SR) / jr nz,busy';
const SIO = 'ld (P9FC),3 / ld (P9CR),3 / ld (SBI0BR1),80h / ld (SBI0CR2),4';
const SIO_SLAVE = 'ld (SBI0BR1),80h / ld (SBI0CR2),4 / ld (SBI0CR1),0B7h';

export const SBI_PAIRS: Pair[] = [
  { rule: 'sbi-clock-off', ...EEPROM, source: `${PINS} / «|ld (SBI0BR1),80h» / ${MODE} / ${START} ;!` },
  { rule: 'serial-pin', ...EEPROM, source: `${I2C} / ld (P9FC),«2|6» / ${START} ;!` },
  { rule: 'sbi-mode-change', ...EEPROM, source: `${I2C} / ${START} / ${word('sent')} / ld (SBI0CR2),«0D0h|0D8h» ;!` },
  { rule: 'sbi-mode-change', ...EEPROM, source: `ld (P9),«5|7» / ld (P9CR),6 / ${MODE} ;!` },
  { rule: 'halt-while-busy', ...EEPROM, source: `${I2C} / ld (SBI0BR0),«0|40h» / ${START} / halt ;!` },
  { rule: 'sbi-reset', source: 'ld (SBI0CR2),0Ah ;! / «|ld (SBI0CR2),9»' },
  { rule: 'i2c-start', ...EEPROM, source: `${I2C} / ld (SBI0CR1),«03h|13h» / ${START} ;!` },
  { rule: 'i2c-start', ...EEPROM, source: `${I2C} / «|ld (SBI0DBR),0A0h» / ld (SBI0CR2),0F8h ;!` },
  { rule: 'i2c-start', ...EEPROM, source: `${I2C} / ${START} / ${word('sent')} / «|${STOP} / ${FREE}» / ${START} ;!` },
  { rule: 'i2c-stop', ...EEPROM, source: `${I2C} / «|${START} / ${word('sent')}» / ${STOP} ;!` },
  { rule: 'i2c-stop', ...EEPROM, source: `${I2C} / ${START} / ${word('sent')} / ${STOP} / «|${FREE}» / ${START} ;!` },
  {
    rule: 'i2c-read-end',
    ...EEPROM,
    source: `${I2C} / ld (SBI0DBR),0A1h / ld (SBI0CR2),0F8h / ${word('sent')} / «|ld (SBI0CR1),3» / ld a,(SBI0DBR)
      ${word('fetched')} / «|ld (SBI0CR1),23h / ld a,(SBI0DBR) / ${word('refused')}» / ${STOP} ;!`,
  },
  {
    rule: 'i2c-first-read',
    ...EEPROM,
    source: `${I2C} / ld (SBI0DBR),0A1h / ld (SBI0CR2),0F8h / ${word('sent')} / ld xix,3000h
      «|ld a,(SBI0DBR) / ${word('fetched')}» / ld a,(SBI0DBR) ;! / ld (xix+),a`,
  },
  {
    rule: 'i2c-first-read',
    ...EEPROM,
    source: `${I2C} / ld (SBI0DBR),0A1h / ld (SBI0CR2),0F8h / ${word('sent')} / ld xix,3000h / ld b,0
      ld a,(SBI0DBR) ;! / «|cp b,0 / jr z,finished» / ld (xix+),a`,
  },
  { rule: 'i2c-timing', ...EEPROM, source: `${I2C} / ld (SBI0CR1),«12h|13h» / ${START} ;!` },
  {
    rule: 'i2c-timing',
    ...EEPROM,
    source: `${I2C} / ${START} / ${word('sent')} / ld (SBI0CR2),18h / ${FREE} / «|${delay(40)}» / ${START} ;!`,
  },
  { rule: 'i2c-open-drain', ...EEPROM, source: `${I2C} / ld (P9ODE),«0|6» / ${START} ;!` },
  {
    rule: 'sbi-changed-running',
    ...EEPROM,
    source: `${I2C} / ${START} / «${delay(300)}|${word('sent')}» / ld (SBI0DBR),0 ;!`,
  },
  {
    rule: 'sbi-changed-running',
    source: `${SIO} / ld (SBI0DBR),1 / ld (SBI0CR1),80h / «|ld (SBI0CR1),40h» / ld (SBI0CR1),1 ;!`,
  },
  { rule: 'sio-order', source: `${SIO} / «|ld (SBI0DBR),1» / ld (SBI0CR1),80h ;!` },
  {
    rule: 'sio-order',
    source: `${SIO} / ld (SBI0CR1),20h / ld (SBI0DBR),1 / ld (SBI0CR1),0A0h / ${delay(99)} / «|ld a,(SBI0DBR)» / ld (SBI0DBR),2 ;!`,
  },
  {
    rule: 'sio-order',
    severity: 'hint',
    source: `${SIO} / ld (SBI0DBR),1 / ld (SBI0CR1),83h / ld (SBI0DBR),2 / «|${delay(400)}» / ld (SBI0DBR),3 ;!`,
  },
  {
    rule: 'sio-order',
    severity: 'hint',
    source: `${SIO} / ld (SBI0CR1),0B0h / ${delay(99)} / ld (SBI0CR1),30h / «ld (SBI0CR1),0|» / ld a,(SBI0DBR) ;!`,
  },
  {
    rule: 'sio-order',
    severity: 'hint',
    board: { inputs: { P90: { clock: '100kHz' } } },
    source: `${SIO_SLAVE} ;! / poll: «nop|ld a,(SBI0DBR)» / jr poll`,
  },
  {
    rule: 'serial-clock-fast',
    severity: 'hint',
    time: '300us',
    board: { inputs: { P90: { clock: '500kHz', duty: 0.15 } } },
    rightBoard: { inputs: { P90: { clock: '500kHz' } } },
    source: `${SIO_SLAVE} ;! / poll: ld a,(SBI0DBR) / jr poll`,
  },
];
