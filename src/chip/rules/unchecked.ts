export interface UncheckedRule {
  readonly block: string;
  readonly rule: string;
  readonly reason: string;
}

const NO_DATA_FLOW = 'The read itself is allowed, and single bits of a value are not followed.';
const TOO_FINE = 'It turns on single states, and instruction times are estimates.';
const HARMLESS = 'Correct firmware often does otherwise, to no harm.';

const ROWS: readonly (readonly [block: string, rule: string, reason: string])[] = [
  ['Registers', 'Do not rely on write-only or unassigned bits of a register that is read whole.', NO_DATA_FLOW],
  ['Clock', 'Do not set EXTIN when a crystal is fitted.', 'The board file does not say what makes the clock.'],
  [
    'Clock',
    'Put a dummy write after a gear change if the next instruction is time-critical.',
    'Only its author knows that.',
  ],
  ['Clock', 'AM1:AM0 are 01 or 10, and constant.', 'A board file can give no other value.'],
  [
    'Memory',
    'Avoid 0xF00000-0xF0FFFF if the in-circuit emulator is to be used.',
    'A production chip has no such limit.',
  ],
  ['Watchdog', 'Write 4Eh before disabling it.', HARMLESS],
  ['Watchdog', 'Set I2WDT before entering IDLE2.', 'Both values are valid.'],
  [
    'Interrupts',
    'Give NMI and the default vector a handler.',
    'Nearly every small program would draw it. `no-handler` reports NMI when it is taken; the emulator never takes the default vector.',
  ],
  [
    'Micro DMA',
    'Do not soft-start a channel that is busy with a triggered transfer.',
    'No instruction runs during a transfer, and a soft start of an armed channel is the usual way to send a first byte.',
  ],
  [
    'Micro DMA',
    'Write DMAnV again after INTTCn.',
    'One block may be all that is wanted. `dma-count` checks the order.',
  ],
  [
    'Memory controller',
    "Match a block's width and waits to its device, and use page mode only with a page ROM.",
    "The board file does not give a device's width or speed.",
  ],
  [
    'Memory controller',
    'Keep the code and the vectors selected, and enable the write strobes.',
    'Seen only through `unmapped-access` and `runaway-execution`, on a board whose memory has a `chipSelect`.',
  ],
  ['Ports', 'Keep the address lines in use as such.', 'The board file does not say which lines a device needs.'],
  ['Ports', 'Load the latch before making a pin an output.', 'The reset level may be the one wanted.'],
  [
    'Ports',
    'Set the FC bit of TA0IN or TB1IN0 before counting it.',
    'Whether these inputs need it is unconfirmed. `input-pin` checks the direction.',
  ],
  [
    'Timers',
    'Finish a buffered write six cycles before the copy, and do not write TAnFFCR just as a match inverts.',
    TOO_FINE,
  ],
  [
    'Timers',
    'Set TBnPRUN for a software capture.',
    'It is unconfirmed. `timer-no-clock` reports any running counter without it.',
  ],
  [
    'Timers',
    'Disable interrupts around a two-byte update of RG0 that a handler also makes.',
    'It takes a race that a run seldom shows.',
  ],
  ['ADC', 'Read the low byte first to test ADRxRF.', NO_DATA_FLOW],
  ['Serial', 'Read RB8 before SCnBUF, and wait one bit after INTRX before trusting FERR.', NO_DATA_FLOW],
  ['Serial', 'Write K before setting ADDE.', 'The order is unconfirmed. `baud-divisor` checks the result.'],
  [
    'Serial',
    'In full-duplex mode 0, give INTTX a level.',
    'Polling its flag works too. `serial-mode` checks the level of INTRX.',
  ],
  [
    'SBI',
    'At set-up, SBI0CR1 bits 7:5 and 3 are 0; and set up afresh after a software reset.',
    'A START clears BC, and `sbi-clock-off` and `i2c-start` report a missing set-up.',
  ],
  [
    'SBI',
    "With an outside SIO clock, write each byte before that byte's first edge.",
    'The partner may be clocking only to send, and then wants nothing back.',
  ],
];

/** The rules that a run cannot be seen to break, or not without false alarms. */
export const UNCHECKED_RULES: readonly UncheckedRule[] = ROWS.map(([block, rule, reason]) => ({ block, rule, reason }));
