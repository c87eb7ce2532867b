// Statements, handlers and waits far too long to be stepped through. A breakpoint gives the expected moment.
import { describe, expect, test } from 'vitest';
import { debug, timerInterrupt } from '../support/debug-session';

const ROUNDS = 300_000;
const TICKING = { vectors: { INTTA0_VECTOR: 'tick' } };
const ROUTINES = 'jr finished\ntick: reti\nwork: nop\n ret';

const BODIES = {
  'a loop that ends the macro': 'again: sub xwa,1\n jr nz,again',
  'a loop that calls': 'again: call work\n sub xwa,1\n jr nz,again\n nop',
  'a loop that is left by a jump': 'again: sub xwa,1\n jp z,after\n jr again',
  'a loop that is left by an indirect jump': ' ld xix,after\nagain: sub xwa,1\n jp z,(xix)\n jr again',
  'a loop round data': 'again: jr past\n db 0Eh,1Bh\npast: sub xwa,1\n jr nz,again',
};

describe.each(Object.entries(BODIES))('%s', (name, body) => {
  const rounds = name.includes('indirect') ? 20_000 : ROUNDS;
  // The macro runs three times, so that a step which overshoots finds itself in it again.
  const source = `delay macro\n${body}\n endm\n${timerInterrupt(200)} ld c,3
outer: ld xwa,${rounds}\n delay ; call\n nop ; passed\nafter: djnz c,outer\n ${ROUTINES}`;
  const following = name.includes('jump') ? 'after:' : '; passed';

  test('step over ends where it is first left', async () => {
    const client = await debug(source, TICKING);
    await client.runTo('; call');
    await client.move('next');
    const landing = [await client.here(), await client.value('$ticks')];
    await client.move('stepBack');
    await client.runTo(following);
    expect(landing).toEqual([await client.here(), await client.value('$ticks')]);
    expect([await client.value('XWA'), await client.value('C')]).toEqual([0, 3]);
  });

  test('step back ends where it last began', async () => {
    const client = await debug(source, TICKING);
    await client.runTo('djnz');
    await client.runTo('outer:');
    await client.move('next');
    const began = await client.value('$ticks');
    await client.runTo(following);
    await client.move('stepBack');
    expect([await client.here(), await client.value('$ticks')]).toEqual(['delay ; call', began]);
  });
});

test('a step over a long macro stops at a breakpoint in a handler', async () => {
  const source = `delay macro\nagain: nop\n jr again\n endm\n${timerInterrupt(200)} delay ; call\n ${ROUTINES}`;
  const client = await debug(source, TICKING);
  await client.runTo('; call');
  await client.breakAt({ at: 'tick: reti', hitCondition: '50' });
  expect((await client.move('next')).reason).toBe('breakpoint');
});

test('a step over a long macro ends at a return from within it', async () => {
  const client = await debug(`delay macro\nagain: sub xwa,1\n ret z\n jr again\n endm
 ld xwa,5000\n call wait\nback: jr finished\nwait: delay ; call`);
  await client.runTo('; call');
  await client.move('next');
  expect(await client.here()).toBe('back: jr finished');
});

test('a step over an endless macro ends at a reset, and step back does not pass it', async () => {
  const board = {
    inputs: {
      RESET: {
        steps: [
          ['0ms', 1],
          ['100ms', 0],
          ['101ms', 1],
        ],
      },
    },
  };
  const client = await debug('spin macro\nagain: nop\n jr again\n endm\n spin ; call', { launch: { board } });
  await client.runTo('; call');
  expect((await client.move('next')).description).toMatch(/reset/);
  await client.runTo('; call');
  const began = await client.value('$ticks');
  await Promise.all([client.nextEvent('tlcs900/status', ({ seconds }) => seconds > 1), client.request('continue')]);
  await client.move('pause');
  // From inside the macro, Step Back would go to a line of its body.
  await client.request('setExpression', { expression: 'PC', value: 'finished' });
  await client.move('stepBack');
  expect(await client.value('$ticks')).toBe(began);
});

test('step back passes over a long handler', async () => {
  const handler = `tick: ld (TA01RUN),0\n ld xwa,${ROUNDS}\nagain: sub xwa,1\n jr nz,again\n reti`;
  const client = await debug(`${timerInterrupt(200)} halt\nwoken: jr finished\n${handler}`, TICKING);
  await client.runTo(' halt');
  const halted = await client.value('$ticks');
  await client.runTo('woken:');
  await client.move('stepBack');
  expect([await client.here(), await client.value('$ticks')]).toEqual(['halt', halted]);
});

test('step back passes over a long burst of DMA', async () => {
  const client = await debug(` ld wa,0\n ldc dmac0,wa\n ld a,1Ch\n ldc dmam0,a
 ld (DMAB),1\n ei 0\n ld (DMAR),1\nlater: nop`);
  await client.runTo('(DMAR)');
  const started = await client.value('$ticks');
  await client.runTo('later:');
  expect(await client.value('DMAS0')).toBe(0x10000);
  await client.move('stepBack');
  expect([await client.here(), await client.value('$ticks')]).toEqual(['ld (DMAR),1', started]);
});

test('a step over a long macro passes a long handler that comes right after its last instruction', async () => {
  const wait = 'again: bit 3,(INTETA01)\n jr z,again\n ei 0';
  const client = await debug(
    `delay macro\n${wait}\n endm\n${timerInterrupt(0)} di\n delay ; call\n jr finished ; passed
tick: ld (TA01RUN),0\n ld bc,0\n djnz bc,$\n reti`,
    TICKING,
  );
  await client.runTo('; call');
  await client.move('next');
  expect(await client.here()).toBe('jr finished ; passed');
});
