// Firmware for the trace's tests. The timer set-ups are the datasheet's examples; a state is 50 ns, or 8 ticks.

/** Datasheet p.116: PC1 is high for 4 µs and low for 12 µs, from 10 and 40 counts of 0.4 µs. */
export const PPG = `
 ld (TA01MOD),81h
 ld (TA0REG),0Ah
 ld (TA1REG),28h
 ld (TA1FFCR),06h
 ld (PCFC),02h
 ld (PCCR),02h
 ld (TA01RUN),87h
started:`;

/** Datasheet p.111: INTTA1 every 40 µs. The CPU halts between them, and the handler flips PF7 and converts AN0. */
export const TICKING = `
 ld (PFCR),80h
 ld (ADMOD1),0C0h
 ld (TA01MOD),04h
 ld (TA1REG),64h
 ld (INTETA01),50h
 ld (TA01RUN),0Eh
 ei 0
idle: halt
 jr idle
on_tick:
flip: chg 7,(PF)
 ld (ADMOD0),01h
 ld b,10
spin: djnz b,spin
leave: reti`;
export const TICKING_VECTORS = { vectors: { INTTA1_VECTOR: 'on_tick' } };

/** Sends "Hi" on TXD0 from φT2 / 2: fSYS / 16 / 2 / 16 is 39,062.5 baud. `control` is SC0CR, for parity. */
export function sendHi(control = 0) {
  return `
 ld (PF),01h
 ld (PFFC),01h
 ld (PFCR),01h
 ld (SC0CR),${control}
 ld (BR0CR),12h
 ld (SC0MOD0),29h
 ld (SC0BUF),'H'
sending: bit 7,(INTES0)
 jr z,sending
 ld (SC0BUF),'i'`;
}
