import { expect, test } from 'vitest';
import { debug, inRam, MAIN, timerInterrupt } from '../support/debug-session';

const INSTRUCTION = { granularity: 'instruction' };

async function linesVisited(client, commands: string[], args = {}) {
  const lines = [];
  for (const command of commands) {
    await client.move(command, args);
    lines.push(await client.here());
  }
  return lines;
}

const CALLS = `
 call outer
 ld a,9
 jr finished
outer: ld a,1
 call inner
 ret ; outer
inner: ld a,2
 ret ; inner`;

test('step in enters calls, step over does not, and step out returns', async () => {
  const client = await debug(CALLS);
  await client.runTo('call outer');
  expect(await linesVisited(client, ['stepIn', 'next', 'next', 'stepBack', 'stepIn', 'stepOut', 'stepOut'])).toEqual([
    'outer: ld a,1',
    'call inner',
    'ret ; outer',
    'call inner',
    'inner: ld a,2',
    'ret ; outer',
    'ld a,9',
  ]);
});

test('step over a recursive call ends in the same activation', async () => {
  const client = await debug(' ld b,5\n call down\n jr finished\ndown: dec 1,b\n ret z\n calr down\n inc 1,c\n ret');
  await client.runTo('calr down');
  const stackPointer = await client.value('XSP');
  await client.move('next');
  expect([await client.here(), await client.value('XSP'), await client.value('C')]).toEqual([
    'inc 1,c',
    stackPointer,
    3,
  ]);
});

test.each([
  ['edits its return address', ' ld xhl,(xsp)\n inc 3,xhl\n ld (xsp),xhl\n ret'],
  ['pops its return address and jumps', ' pop xhl\n inc 3,xhl\n jp (xhl)'],
])('step over a routine that %s ends after its inline data', async (_, body) => {
  const client = await debug(` call skip\n db "abc"\n ld a,1\n jr finished\nskip:${body}`);
  await client.runTo('call skip');
  expect(await linesVisited(client, ['next'])).toEqual(['ld a,1']);
});

test('step out follows a routine that returns straight to an outer caller', async () => {
  const client = await debug(CALLS.replace('ld a,2', 'inc 4,xsp'));
  await client.runTo('inner:');
  expect(await linesVisited(client, ['stepOut'])).toEqual(['ld a,9']);
});

test('a step ends after one round of a one-line loop, and after all passes of a block copy', async () => {
  const client = await debug(' ld b,3\n djnz b,$\n ld xde,3000h\n ld xhl,0FF0000h\n ld bc,500\n ldir\n nop');
  await client.runTo('djnz');
  await client.move('next');
  expect([await client.here(), await client.value('B')]).toEqual(['djnz b,$', 2]);
  await client.runTo('ldir');
  await client.move('stepIn');
  expect([await client.here(), await client.value('BC')]).toEqual(['nop', 0]);
});

const MACROS = `
bump macro
 inc 1,a
 inc 1,w
 endm
twice macro
 ld b,2
 bump ; nested
 ld b,3
 endm
 twice ; first
 twice ; second
 nop`;

test('step over takes a macro call as one line, and an instruction step takes one instruction of it', async () => {
  const client = await debug(MACROS);
  await client.runTo('twice ; first');
  expect(await linesVisited(client, ['next'])).toEqual(['twice ; second']);
  const before = await client.value('$instructions');
  await client.move('next', INSTRUCTION);
  expect(await client.value('$instructions')).toBe(before + 1);
});

test('step in goes through the bodies of nested macros, which show as frames', async () => {
  const client = await debug(MACROS);
  await client.runTo('twice ; first');
  expect(await linesVisited(client, ['stepIn', 'next', 'stepIn', 'next'])).toEqual([
    'ld b,2',
    'bump ; nested',
    'inc 1,a',
    'inc 1,w',
  ]);
  expect((await client.frames()).map(({ name, line }) => [name, line])).toEqual([
    ['bump [macro]', client.lineOf('inc 1,w')],
    ['twice [macro]', client.lineOf('bump ; nested')],
    ['main', client.lineOf('twice ; first')],
  ]);
  expect(await linesVisited(client, ['stepOut', 'stepOut'])).toEqual(['ld b,3', 'twice ; second']);
});

test('step back takes a macro call as one line too', async () => {
  const client = await debug(MACROS);
  await client.runTo('nop');
  expect(await linesVisited(client, ['stepBack', 'stepBack'])).toEqual(['twice ; second', 'twice ; first']);
});

const INTERRUPTED = `${inRam('ticks: dw ?')} ldw (ticks),0\n${timerInterrupt(12)}
loop: inc 1,de
 inc 1,hl
 jr loop
tick: incw 1,(ticks)
 reti`;
const VECTORS = { vectors: { INTTA0_VECTOR: 'tick' } };

test('steps in either direction let interrupts run without wandering into the handler', async () => {
  const client = await debug(INTERRUPTED, VECTORS);
  await client.runTo('loop:');
  const round = ['inc 1,hl', 'jr loop', 'loop: inc 1,de'];
  expect(await linesVisited(client, Array(60).fill('stepIn'))).toEqual(Array(20).fill(round).flat());
  expect(await client.value('ticks')).toBeGreaterThan(2);
  await client.runTo('loop:');
  const backwards = ['jr loop', 'inc 1,hl', 'loop: inc 1,de'];
  expect(await linesVisited(client, Array(63).fill('stepBack'))).toEqual(Array(21).fill(backwards).flat());
  expect(await client.value('ticks')).toBe(0);
});

test('a breakpoint in a handler ends a step, and the stack shows what was interrupted', async () => {
  const client = await debug(INTERRUPTED, VECTORS);
  await client.runTo('loop:');
  await client.breakAt('reti');
  while ((await client.move('next')).reason === 'step');
  expect((await client.frames()).map(({ name }) => name)).toEqual(['tick [interrupt INTTA0]', 'loop']);
  const interrupted = (await client.frames())[1].instructionPointerReference;
  await client.move('stepOut');
  expect(await client.frames()).toMatchObject([{ instructionPointerReference: interrupted }]);
});

test('a step passes over a handler that runs on a stack of its own', async () => {
  const handler = 'tick: ld xiz,xsp\n ld xsp,0A000h\n call work\n ld xsp,xiz\n reti\nwork: inc 1,iy\n ret';
  const client = await debug(` ld xsp,3000h\n${timerInterrupt(30)}loop: nop\n jr loop\n${handler}`, VECTORS);
  await client.runTo('loop:');
  const lines = await linesVisited(client, Array(120).fill('next'));
  expect(new Set(lines)).toEqual(new Set(['loop: nop', 'jr loop']));
  expect(await client.value('IY')).toBeGreaterThan(0);
});

test('step in enters the handler of an SWI, and step over does not', async () => {
  const client = await debug(' swi 1\n jr finished\nservice: reti', { vectors: { 4: 'service' } });
  await client.runTo('swi 1');
  expect(await linesVisited(client, ['stepIn', 'stepBack', 'next'])).toEqual(['service: reti', 'swi 1', 'jr finished']);
});

test('a step over HALT waits for the interrupt', async () => {
  const client = await debug(`${timerInterrupt(200)} halt\n jr finished\ntick: inc 1,c\n reti`, VECTORS);
  await client.runTo('halt');
  expect([...(await linesVisited(client, ['next'])), await client.value('C')]).toEqual(['jr finished', 1]);
  expect(await linesVisited(client, ['stepBack'], INSTRUCTION)).toEqual(['halt']);
});

test('a step over a HALT that nothing can end stops and says so', async () => {
  const client = await debug(' halt');
  await client.runTo('halt');
  expect((await client.move('next')).text).toMatch(/Nothing can end this HALT/);
  expect(client.output().match(/Nothing can end this HALT/g)).toHaveLength(1);
});

test('a step that never ends can be paused, and leaves nothing behind', async () => {
  const client = await debug(' call spin\n nop\n jr finished\nspin: cp a,0\n jr z,spin\n ret');
  await client.runTo('call spin');
  await Promise.all([client.nextEvent('tlcs900/status'), client.request('next')]);
  expect((await client.move('pause')).reason).toBe('pause');
  await client.request('setExpression', { expression: 'A', value: '1' });
  await client.breakAt('finished:');
  expect((await client.move('continue')).reason).toBe('breakpoint');
});

test('jump to cursor moves PC and executes nothing, even out of a HALT', async () => {
  const client = await debug(' halt\n ld a,1\n ld b,2');
  await client.runTo('halt');
  await client.move('next');
  const { targets } = await client.request('gotoTargets', { source: { path: MAIN }, line: client.lineOf('ld b,2') });
  expect((await client.move('goto', { targetId: targets[0].id })).reason).toBe('goto');
  await client.move('next');
  expect([await client.value('A'), await client.value('B')]).toEqual([0, 2]);
});

test('a logpoint on the line that was jumped to logs', async () => {
  const client = await debug(' ld a,1\n ld b,2');
  await client.runTo('ld a,1');
  await client.breakAt({ at: 'ld b,2', logMessage: 'there' });
  await client.evaluate('PC = main + 2', 'repl');
  await client.move('next');
  expect(client.output()).toBe('there\n');
});

test.each([
  ['inline data', ' call callee\n db 1,0', 'pop xix\n ld a,(xix+) ; inside\n inc 1,xix\n jp (xix)'],
  ['pushed arguments', ' pushw 5\n call callee', 'pop xix\n pop wa\n push xix\n nop ; inside\n ret'],
])('a routine that pops its return address to reach %s keeps its frame, and can be left', async (_, call, body) => {
  const client = await debug(` call outer\n jr finished\nouter:\n${call}\n nop ; back\n ret\ncallee: ${body}`);
  const names = async () => (await client.frames()).map(({ name }) => name);
  await client.runTo('; inside');
  expect(await names()).toEqual(['callee', 'outer', 'main']);
  await client.move('stepOut');
  expect([await client.here(), await names()]).toEqual(['nop ; back', ['outer', 'main']]);
});
