import { Basis, type RuleTable } from './rule-types';

export const CLOCK_RULES = {
  'pll-sequence': {
    severity: 'warning',
    title: 'Starting or stopping the PLL out of order',
    effect: 'The CPU then runs on a clock that is unstable or stopped.',
    fix: 'To start: set PLLON, wait for LWUPFG, then set FCSEL. To stop: clear FCSEL, then PLLON.',
    basis: 'datasheet p.17, 18',
    onlyHints: "Setting FCSEL after a delay that is shorter than the emulator's lock time, since that time is a guess.",
  },
  'clock-range': {
    severity: 'warning',
    title: 'An oscillator outside the range of the PLL or of the chip',
    effect: 'The chip is specified for an fc of 4-40 MHz and a PLL input of 4-10 MHz, and may not run outside them.',
    fix: 'Set "oscillator" in the board file to the real crystal, and leave the PLL off above 10 MHz.',
    basis: 'datasheet p.17, 216',
  },
  'watchdog-expired': {
    severity: 'warning',
    title: 'A watchdog that is left running until it runs out',
    effect: 'The chip takes INTWD, which cannot be masked, or resets if WDMOD.RESCR is 1.',
    fix: 'Write 4Eh to WDCR in time, or turn it off: clear WDMOD.WDTE, then write 0B1h to WDCR.',
    basis: 'datasheet p.212, 213',
    onlyHints:
      'An expiry that looks deliberate: a wake-up from IDLE2, or a reset that the program waits for, just after ' +
      'writing WDMOD or after DI.',
  },
  'watchdog-disable': {
    severity: 'warning',
    title: 'Clearing WDTE without the disable code',
    effect: 'The watchdog goes on running.',
    fix: 'Write 0B1h to WDCR after clearing WDMOD.WDTE.',
    basis: Basis.sibling,
  },
  'watchdog-code': {
    severity: 'warning',
    title: 'An unknown code in WDCR',
    effect: 'It neither clears nor disables the watchdog.',
    fix: 'Write 4Eh to clear it, or 0B1h to disable it.',
    basis: 'datasheet p.250',
    inText: true,
  },
  'watchdog-changed-running': {
    severity: 'hint',
    title: "Changing the watchdog's period while it counts",
    effect: 'It may run out at once.',
    fix: 'Disable it first.',
    basis: Basis.advice,
    spares: 'The first write of WDMOD after a reset.',
  },
  'endless-halt': {
    severity: 'warning',
    title: 'A HALT that nothing can end',
    effect: 'The CPU sleeps until the chip is reset.',
    fix: 'Enable a source that works in this HALT mode, set its IDLE2 bit, and lower the mask with EI.',
    basis: Basis.follows,
    spares:
      "A HALT that a port pin could end, or NMI if it has its own handler. A program's last HALT, with interrupts " +
      'disabled.',
    onlyHints: "A program's last HALT, with interrupts enabled.",
    note: 'A HALT counts as the last unless code with no label follows it, or an enabled handler has never run.',
  },
  'stop-with-pll': {
    severity: 'hint',
    title: 'Entering STOP with the PLL on',
    effect: 'The CPU may wake on a PLL that has not locked again.',
    fix: 'Clear FCSEL and then PLLON before the HALT.',
    basis: Basis.unconfirmed,
  },
  'stop-weak-oscillator': {
    severity: 'hint',
    title: 'Entering STOP with the weak oscillator drive',
    effect: 'A crystal may not start again. A board with an external clock is safe.',
    fix: 'Set EMCCR0.DRVOSCH before the HALT.',
    basis: Basis.sibling,
  },
  'halt-while-busy': {
    severity: 'hint',
    title: 'A HALT that stops the ADC, a serial channel or the SBI at work, or STOP with the reference on',
    effect: 'The work is cut short, or the circuit goes on drawing current.',
    fix: 'Let it finish or turn it off before the HALT, or set its IDLE2 bit.',
    basis: Basis.advice,
  },
} satisfies RuleTable;

export const BUS_RULES = {
  'block-range': {
    severity: 'hint',
    title: 'A block whose start is no multiple of its size, or whose mask has gaps',
    effect: 'The block answers at other addresses than those written.',
    fix: 'Choose a size that is a power of two, and a start that is a multiple of it.',
    basis: Basis.sibling,
  },
  'block-order': {
    severity: 'hint',
    title: "Changing a block's range while it is enabled",
    effect: 'Until both registers are written the block answers at other addresses, and may hide the running code.',
    fix: 'Write MSARn and MAMRn before BnCSH.',
    basis: Basis.advice,
  },
  'block-hidden': {
    severity: 'hint',
    title: 'Setting up block 3 or EX while block 2 covers everything',
    effect: 'Block 2 comes first, so these settings never apply.',
    fix: 'Give block 2 a range with MSAR2 and MAMR2, and set B2CSH.B2M.',
    basis: Basis.advice,
  },
  'bus-pin': {
    severity: 'hint',
    title: 'A block whose pins are not set up',
    effect: "A real device does not answer as it should, though the emulator's memory may.",
    fix: "Set the pin's bit in its port's FC register.",
    basis: Basis.advice,
  },
  'input-pin': {
    severity: 'warning',
    title: 'An interrupt, timer or serial input whose pin is not set up',
    effect: 'The signal from outside never arrives.',
    fix: "Clear the pin's bit in its port's CR register. INT0-INT3 also need the FC bit set.",
    basis: 'datasheet p.66, 137, 168',
    spares: 'A pin that is set up later.',
    onlyHints:
      'Any input but INT0-INT3 and a receiver that interrupts, since it also sees what the chip drives on its pin.',
  },
  'pin-function-lost': {
    severity: 'hint',
    title: "Setting up one pin with a write that undoes another pin's function",
    effect: 'Each write of a CR or FC register sets all the pins of its port.',
    fix: 'Write the bits of all its pins together, or keep a copy of the register in RAM.',
    basis: Basis.advice,
    spares: 'A write that only clears bits.',
  },
  'pin-conflict': {
    severity: 'hint',
    title: 'Driving a pin that the board drives too',
    effect: 'The chip wins in the emulator. On a board the two outputs fight, unless a resistor lies between them.',
    fix: 'Make the pin an input, or take it out of "inputs" in the board file.',
    basis: Basis.advice,
  },
} satisfies RuleTable;
