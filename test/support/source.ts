// Pieces of assembly source that tests put together. Each ends with a line end.

/**
 * Writes registers, in order. Text such as `SC0MOD0=29 TB0RG1L=09C4` is in hexadecimal, as the datasheet has it, and a
 * value of more than two digits is written as a word.
 */
export function set(values: string | Record<string, number>): string {
  if (typeof values !== 'string') {
    return Object.entries(values)
      .map(([name, value]) => ` ld (${name}),${value}\n`)
      .join('');
  }
  return values
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split('='))
    .map(([name, digits]) => ` ${digits.length > 2 ? 'ldw' : 'ld'} (${name}),0${digits}h\n`)
    .join('');
}

/** Spends a few states for each round. It uses BC. */
export function delay(rounds: number | string): string {
  return ` ld bc,${rounds}\n djnz bc,$\n`;
}

type Operand = number | string;

/** Loads a micro DMA channel's four control registers. */
export function dmaSetUp(channel: number, from: Operand, to: Operand, count: number, mode: Operand = 0): string {
  return ` ld xwa,${from}
 ldc dmas${channel},xwa
 ld xwa,${to}
 ldc dmad${channel},xwa
 ld wa,${count}
 ldc dmac${channel},wa
 ld a,${mode}
 ldc dmam${channel},a
`;
}

/** SIO0 at 9615 baud, which keeps running in a HALT. */
export const OPEN_SERIAL = set('PFCR=01 PFFC=01 BR0ADD=0E BR0CR=58 SC0MOD1=80 SC0MOD0=29');

/** The routine `put`, which sends A and waits until it has gone. */
export const PUT = `put: ld (SC0BUF),a
.wait: bit INTES0_ITX0C,(INTES0)
 jr z,.wait
 ld (INTCLR),INTTX0_CODE
 ret
`;
