import { Basis, type RuleTable } from './rule-types';

export const TIMER_RULES = {
  'timer-pin': {
    severity: 'warning',
    title: 'A timer that makes a wave whose pin is not set up',
    effect: 'The wave never leaves the chip.',
    fix: "Set the pin's bit in both the CR and the FC register of its port.",
    basis: 'datasheet p.66, 137',
    spares:
      'A timer that does not invert its flip-flop or feeds a capture with it, and a pin that is set up at any other ' +
      'time. A hint if the timer also interrupts and neither bit of the pin is set.',
  },
  'timer-no-clock': {
    severity: 'warning',
    title: 'A running timer whose prescaler is stopped',
    effect: 'The counter stands still.',
    fix: 'Set the PRUN bit along with the RUN bit.',
    basis: 'datasheet p.102, 123',
    spares: 'A prescaler that runs at any other time. That counting a pin needs it too is unconfirmed: a hint.',
  },
  'timer-compare-unset': {
    severity: 'warning',
    title: 'A timer that runs on a compare register that was never written',
    effect: 'The register holds an arbitrary value after power-on, where the emulator has 0.',
    fix: 'Write it before starting the timer.',
    basis: 'datasheet p.110, 132',
    spares: 'A 16-bit timer that does not use the match. A hint for an 8-bit one whose matches do nothing.',
  },
  'pwm-value': {
    severity: 'warning',
    title: 'A PWM value of 0, or one that is not below the period',
    effect: 'Only the overflow inverts the output, which gives a square wave at half the frequency.',
    fix: 'Keep the value from 1 to the period less 1. For 0% or 100%, drive the pin as a port.',
    basis: 'datasheet p.117',
    spares: 'A time in which the pin is an output port.',
  },
  'ppg-value': {
    severity: 'warning',
    title: 'A PPG duty that is not below the period',
    effect: 'The output is inverted once in a period, not twice, which gives a square wave at half the frequency.',
    fix: 'Make the first compare value smaller than the second.',
    basis: 'datasheet p.115',
    spares: 'A time in which the pin is an output port. For the 16-bit timers the condition is unconfirmed: a hint.',
  },
  'timer-run-bits': {
    severity: 'warning',
    title: 'PPG or 16-bit mode with only one of the pair running',
    effect: 'The chip needs both halves to count in this mode.',
    fix: 'Set both RUN bits.',
    basis: 'datasheet p.115',
    spares: 'For the 16-bit mode it is inferred: a hint.',
  },
  'timer-double-buffer': {
    severity: 'warning',
    title: 'A compare value that stays in the double buffer',
    effect: 'The buffer is copied only at the end of a PWM or PPG period, and until then the old value counts.',
    fix: 'Write the first value with the RDE bit at 0, and set that bit only for PWM and PPG.',
    basis: Basis.sibling,
    spares: 'A hint where only the first period is wrong.',
  },
  'timer-byte-order': {
    severity: 'warning',
    title: 'A 16-bit timer register that is not accessed whole, low byte first',
    effect: 'The timer uses half of one value and half of another, or matches nothing.',
    fix: 'Use one word access, such as LDW.',
    basis: 'datasheet p.124, 125',
    inText: true,
  },
  'timer-no-capture': {
    severity: 'warning',
    title: 'Reading a capture register that has had no capture',
    effect: 'It does not follow the counter, and holds an arbitrary value after power-on, where the emulator has 0.',
    fix: 'To read the counter, first write TBnMOD with bit 5 at 0, which copies it to TBnCP0.',
    basis: 'datasheet p.125, 132',
    spares: 'A timer that is set to capture on a trigger, and a block copy.',
  },
  'timer-flip-flop-unset': {
    severity: 'hint',
    title: 'Pulses from a 16-bit timer whose flip-flop was never set or cleared',
    effect: 'Its level is arbitrary after reset, where the emulator has 0, so the pulses may be upside down.',
    fix: 'Write 01 or 10 to bits 1:0 of TBnFFCR before starting the timer.',
    basis: Basis.unconfirmed,
    spares: 'A square wave, which is the same either way up.',
  },
  'timer-changed-running': {
    severity: 'hint',
    title: "Changing a running timer's mode or clock, or moving its compare value below its count",
    effect: 'The period under way gets a wrong length.',
    fix: 'Stop the timer first.',
    basis: Basis.advice,
  },
} satisfies RuleTable;

export const ADC_RULES = {
  'adc-reference-off': {
    severity: 'warning',
    title: 'A conversion with the reference off',
    effect: 'The result has nothing to do with the input. The emulator gives 0x3FF.',
    fix: 'Set ADMOD1.VREFON first, and keep it set in every write that chooses a channel.',
    basis: 'datasheet p.254',
    spares: 'Turning it off in mid-conversion is a hint, since that result may not be wanted.',
  },
  'adc-reference-settling': {
    severity: 'hint',
    title: 'A conversion less than 3 µs after the reference is turned on',
    effect: 'The reference may not have settled, which makes the result inaccurate.',
    fix: 'Wait 3 µs after setting VREFON.',
    basis: Basis.unconfirmed,
  },
  'adc-trigger-channel': {
    severity: 'hint',
    title: 'Converting AN3 while it is the trigger input',
    effect: 'AN3 and ADTRG share a pin, so the result is that of the trigger signal.',
    fix: 'Use another channel, or clear ADMOD2.ADTRGE.',
    basis: Basis.unconfirmed,
  },
  'adc-no-result': {
    severity: 'warning',
    title: 'Reading a result register that has had no result',
    effect: 'The chip gives an undefined value.',
    fix: "Wait for EOCF or INTAD, and read the channel's register, or ADREG0-3 when ITM0 is 1.",
    basis: 'datasheet p.202, 209',
    spares:
      'Reading the low byte, which has the flag; a dummy read; and a copy of several registers. A word read is a ' +
      'hint, unless only other registers get results.',
  },
  'adc-changed-busy': {
    severity: 'hint',
    title: 'Changing the channel or the mode during a conversion',
    effect: 'It is not known which settings the conversion under way then follows.',
    fix: 'Wait until ADMOD0.ADBF is 0.',
    basis: Basis.advice,
  },
  'adc-input-range': {
    severity: 'hint',
    title: 'Converting a voltage outside the reference range',
    effect: 'The result stops at 0 or 1023, and a voltage beyond the supply can harm the chip.',
    fix: 'Scale the signal, or correct "vref" in the board file.',
    basis: 'datasheet p.223',
  },
} satisfies RuleTable;
