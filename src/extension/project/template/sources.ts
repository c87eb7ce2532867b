// The assembly files of a new project.
import { vectorAt } from '../../../chip/interrupts';
import { VECTOR_TABLE } from '../../../chip/memory-map';

export const MAIN = `; A program for the TMP92CM22. Press F5 to run it: it says hello in the SIO0
; terminal, then sends back whatever you type there.

	include	"tmp92cm22.inc"		; the chip's register names; built in

; ---- Variables: addresses in the on-chip RAM ----
	org	INTERNAL_RAM_START
received:
	dw	?			; characters so far

; ---- Code ----
	org	0FF0000h
	include	"startup.inc"		; from reset to main

main:	ldw	(received),0
	calr	open_serial
	lda	xhl,(greeting)
	calr	put_string
	ei	0			; accept interrupts
idle:	halt				; sleep until one comes
	jr	idle

; SIO0 at 9600 baud, 8N1, given fSYS = 20 MHz.
open_serial:
	ld	(PFCR),01h		; PF0 is an output...
	ld	(PFFC),01h		; ...and is TXD0
	ld	(BR0ADD),0Eh
	ld	(BR0CR),58h		; 2080 states a bit: 9615 baud
	ld	(SC0MOD1),80h		; keep running during HALT
	ld	(SC0MOD0),29h		; 8-bit UART, receiver on
	ld	(INTES0),01h		; INTRX0 at level 1
	ret

; Sends the string at XHL, up to its zero. Changes A and XHL.
put_string:
	ld	a,(xhl+)
	cp	a,0
	ret	z
	calr	put_char
	jr	put_string

; Sends A, and waits until it has gone. Call it with interrupts off.
put_char:
	ld	(SC0BUF),a
.wait:	bit	INTES0_ITX0C,(INTES0)
	jr	z,.wait
	ld	(INTCLR),INTTX0_CODE
	ret

; The handler of INTRX0. vectors.inc names it.
on_receive:
	di
	push	wa
	ld	a,(SC0BUF)
	incw	1,(received)
	calr	put_char
	pop	wa
	reti

greeting:
	db	"Hello from the TMP92CM22",13,10,0

	include	"vectors.inc"
`;

export const STARTUP = `; Start-up code: what the chip needs between reset and main.

reset:	ld	xsp,INTERNAL_RAM_LIMIT	; the stack grows down from the top of RAM
	ld	(WDMOD),00h		; the watchdog runs from reset, and
	ld	(WDCR),0B1h		; both writes are needed to stop it
	ld	(SYSCR1),00h		; clock gear 1/1: fSYS = 20 MHz from 40 MHz
	jp	main

; Every interrupt without a handler of its own comes here.
; The Call Stack view shows which one it was.
unexpected:
	jr	unexpected
`;

const HANDLERS: Readonly<Record<string, string>> = { RESET: 'reset', INTRX0: 'on_receive' };
const SLOT_BYTES = 4;

function slot(offset: number): string {
  const vector = vectorAt(offset);
  const handler = HANDLERS[vector?.name ?? ''] ?? 'unexpected';
  const meaning = vector ? `${vector.name}${vector.unconfirmed ? '*' : ''}: ${vector.description}` : 'reserved';
  return `\tdd\t${handler.padEnd(15)}\t; ${meaning}\n`;
}

export function vectorTable(): string {
  const count = (VECTOR_TABLE.end + 1 - VECTOR_TABLE.start) / SLOT_BYTES;
  return `; The vector table. To handle an interrupt, put your handler's label in its row.
; * No Toshiba page that we have confirms this row's place. Check it on a real chip.

	org	INTERRUPT_VECTOR_BASE
${Array.from({ length: count }, (_, index) => slot(index * SLOT_BYTES)).join('')}`;
}
