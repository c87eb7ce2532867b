import { expect, test } from 'vitest';
import { connect, debug, inRam, MAIN, timerInterrupt } from '../support/debug-session';
import { withStartUp } from '../support/firmware';
import { memoryFiles } from '../support/memory-files';

const COUNTING = `${inRam('count: dw ?\nother: db ?')}
 ld wa,0
; the loop
loop: inc 1,wa
 ld (count),wa
 ld c,(count+1)
 cp wa,10
 jr nz,loop`;

/** WA at each stop on the way to `finished`. */
async function stopsOf(client) {
  await client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'finished' }] });
  const values = [];
  while ((await client.move('continue')).reason !== 'function breakpoint') values.push(await client.value('WA'));
  return values;
}

test.each([
  [{}, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]],
  [{ condition: 'wa == 4 || count == 7' }, [4, 8]],
  [{ hitCondition: '3' }, [3]],
  [{ hitCondition: '>= 9' }, [9, 10]],
  [{ hitCondition: '%4' }, [4, 8]],
  [{ condition: 'WA & 1', hitCondition: '3' }, [5]],
])('a breakpoint with %j stops at %j', async (settings, expected) => {
  const client = await debug(COUNTING);
  await client.breakAt({ at: 'ld (count),wa', ...settings });
  expect(await stopsOf(client)).toEqual(expected);
});

test('a logpoint logs when its condition and hit count pass, and never stops', async () => {
  const client = await debug(COUNTING);
  await client.breakAt({ at: 'cp wa', condition: 'WA > 5', hitCondition: '%2', logMessage: 'n={count,d} {A} {1/0}' });
  expect(await stopsOf(client)).toEqual([]);
  expect(client.output()).toBe('n=7 0x07 (7) <Division by zero.>\nn=9 0x09 (9) <Division by zero.>\n');
});

test('a busy logpoint loses no line, and sends far fewer events than lines', async () => {
  const client = await debug(COUNTING.replace('wa,10', 'wa,20000'));
  await client.breakAt({ at: 'cp wa', logMessage: '{WA,u}' });
  await stopsOf(client);
  expect(client.output()).toBe(Array.from({ length: 20000 }, (_, index) => `${index + 1}\n`).join(''));
  expect(client.events('output').length).toBeLessThan(5000);
});

test('a breakpoint that has not changed keeps its id and its hits when the set is sent again', async () => {
  const client = await debug(COUNTING);
  const counted = { at: 'ld (count),wa', hitCondition: '5' };
  const [first] = await client.breakAt(counted, { at: 'cp wa', condition: 'WA == 2' });
  await client.move('continue');
  const [again] = await client.breakAt(counted);
  expect(again.id).toBe(first.id);
  expect(await stopsOf(client)).toEqual([5]);
});

test('a breakpoint set while running takes effect with no stop of its own', async () => {
  const client = await debug('');
  await Promise.all([client.nextEvent('tlcs900/status'), client.request('continue')]);
  const stopped = client.nextEvent('stopped');
  const [{ id }] = await client.breakAt('finished:');
  expect((await stopped).hitBreakpointIds).toEqual([id]);
  expect(client.events('stopped')).toHaveLength(2);
});

test('a condition that cannot be worked out stops and says why', async () => {
  const client = await debug(COUNTING);
  await client.breakAt({ at: 'loop:', condition: '1/WA' });
  expect((await client.move('continue')).text).toMatch(/Division by zero/);
});

test('a breakpoint slides over comments and labels, and otherwise says why it cannot bind', async () => {
  const extra = '\n jr finished\nTEN equ 10\nunused macro\n ld b,1\n endm\n if 0\n ld b,2\n endif\n nop\n db 1,2';
  const client = await debug(COUNTING + extra);
  const faulty = [
    { at: 'cp wa', condition: 'cuont == 1' },
    { at: 'cp wa', hitCondition: 'often' },
  ];
  const [moved, ...refused] = await client.breakAt('; the loop', 'TEN', 'ld b,1', 'ld b,2', 'db 1,2', ...faulty);
  expect(moved).toMatchObject({ verified: true, line: client.lineOf('loop:') });
  const causes = [/defines a symbol/, /macro/, /conditional/, /data/, /"count"/, /hit count/];
  expect(refused).toMatchObject(
    causes.map((cause) => ({ verified: false, reason: 'failed', message: expect.stringMatching(cause) })),
  );
  const other = await client.request('setBreakpoints', { source: { path: '/other.asm' }, breakpoints: [{ line: 1 }] });
  expect(other.breakpoints[0].message).toMatch(/other\.asm/);
});

test('lines in a macro, a repeat and a twice-included file bind at every expansion', async () => {
  const source =
    'bump macro\n inc 1,wa\n endm\n bump\n bump\n rept 2\n add wa,10\n endm\n include "a.inc"\n include "a.inc"';
  const client = await debug(source, { files: { 'a.inc': ' add wa,100\n' } });
  await client.breakAt('inc 1,wa', 'add wa,10');
  await client.request('setBreakpoints', { source: { path: '/firmware/a.inc' }, breakpoints: [{ line: 1 }] });
  await client.move('continue');
  expect(await client.here()).toBe('inc 1,wa');
  expect(await stopsOf(client)).toEqual([1, 2, 12, 22, 122]);
});

test('after a file is edited, breakpoints follow their lines and new lines ask for a restart', async () => {
  const built = withStartUp(' ld a,1\n ld a,2\n ld a,3');
  let files = memoryFiles({ [MAIN]: built });
  const client = connect({ ...files, read: (path) => files.read(path) });
  await client.initialize();
  await client.launch({ program: MAIN, stopOnEntry: true });
  const edited = built.replace(' ld a,1', ' ld b,7\n ld a,1');
  files = memoryFiles({ [MAIN]: edited });
  const breakpoints = [' ld b,7', ' ld a,2'].map((text) => ({ line: edited.split('\n').indexOf(text) + 1 }));
  const reply = await client.request('setBreakpoints', { source: { path: MAIN }, breakpoints, sourceModified: true });
  expect(reply.breakpoints).toMatchObject([{ message: expect.stringMatching(/Restart/) }, breakpoints[1]]);
  await client.move('continue');
  expect(await client.value('A')).toBe(1);
  expect((await client.move('restart')).reason).toBe('entry');
  await client.move('continue');
  expect(await client.frames()).toMatchObject([breakpoints[0]]);
});

test('after a file is edited, the call stack shows lines where they are now, a changed one too', async () => {
  const built = withStartUp(' call work\n jr finished\nwork: ld a,1\n ld a,2\n ret\n ld a,2');
  let files = memoryFiles({ [MAIN]: built });
  const client = connect({ ...files, read: (path) => files.read(path) });
  await client.initialize();
  await client.launch({ program: MAIN, stopOnEntry: true });
  const edited = `; new\n${built.replace('work:', '; newer\nwork:').replace(' ld a,2', ' ld a,9')}`;
  files = memoryFiles({ [MAIN]: edited });
  const lines = edited.split('\n');
  const shown = async () => (await client.frames()).map(({ line }) => lines[line - 1]);
  const breakpoints = [{ line: lines.indexOf('work: ld a,1') + 1 }];
  await client.request('setBreakpoints', { source: { path: MAIN }, breakpoints, sourceModified: true });
  await client.move('continue');
  expect(await shown()).toEqual(['work: ld a,1', ' call work']);
  await client.move('next');
  expect(await shown()).toEqual([' ld a,9', ' call work']);
});

test('function breakpoints take a label in any case, and name the nearest to a misspelt one', async () => {
  const client = await debug(COUNTING);
  const breakpoints = [
    { name: 'LOOP', condition: 'WA == 3' },
    { name: 'lopp' },
    { name: 'finished-2', hitCondition: '99' },
  ];
  const reply = await client.request('setFunctionBreakpoints', { breakpoints });
  expect(reply.breakpoints).toMatchObject([
    { line: client.lineOf('loop:') },
    { message: expect.stringMatching(/"loop"/), verified: false },
    { line: client.lineOf('jr nz') },
  ]);
  await client.move('continue');
  expect(await client.value('WA')).toBe(3);
});

test('an instruction breakpoint lies at its reference plus its offset', async () => {
  const client = await debug(' nop\n nop\n nop');
  const finished = await client.value('finished');
  const breakpoints = [{ instructionReference: `0x${finished.toString(16)}`, offset: -2 }];
  await client.request('setInstructionBreakpoints', { breakpoints });
  expect((await client.move('continue')).reason).toBe('instruction breakpoint');
  expect(await client.value('PC')).toBe(finished - 2);
});

test.each([
  ['count', { accessType: 'write', condition: 'count > 8' }, [9, 10]],
  ['count', { accessType: 'read', hitCondition: '2' }, [2]],
  ['count', { accessType: 'readWrite', hitCondition: '<=3' }, [1, 1, 2]],
  ['byte[count+1]', { accessType: 'write', hitCondition: '1' }, [1]],
  ['other', { accessType: 'readWrite' }, []],
])('a data breakpoint on %s with %j stops at %j', async (name, settings, expected) => {
  const client = await debug(COUNTING);
  await client.watch(name, settings);
  await client.readMemory(0x2000, 4);
  expect(await stopsOf(client)).toEqual(expected);
});

test('data breakpoints are offered for variables, SFRs and ranges, but not for CPU registers', async () => {
  const client = await debug(COUNTING);
  const info = async (path: string[], name: string) =>
    client.request('dataBreakpointInfo', { variablesReference: (await client.variables(...path)).reference, name });
  expect(await info(['Variables'], 'count')).toMatchObject({ description: 'count (2 bytes at 0x002000)' });
  expect(await info(['Registers'], 'XWA')).toMatchObject({
    dataId: null,
    description: expect.stringMatching(/register/),
  });
  const range = await client.request('dataBreakpointInfo', { name: '0x1300', asAddress: true, bytes: 1 });
  expect(range).toMatchObject({ canPersist: true, accessTypes: ['read', 'write', 'readWrite'] });
  await client.request('setDataBreakpoints', { breakpoints: [{ dataId: range.dataId }] });
  expect((await client.move('continue')).description).toMatch(/write of WDMOD/);
});

test('a data breakpoint sees micro DMA', async () => {
  const setUp =
    ' ld xwa,0FF0000h\n ldc dmas0,xwa\n ld xwa,buffer\n ldc dmad0,xwa\n ld wa,4\n ldc dmac0,wa\n ld a,0\n ldc dmam0,a';
  const client = await debug(`${inRam('buffer: ds 4')}${setUp}\n ld (DMA0V),INTTA0_CODE\n${timerInterrupt(50)}`);
  await client.watch('buffer[2]');
  expect((await client.move('continue')).text).toMatch(/^Micro DMA channel 0 writes .* to buffer\+0x2/);
  expect(await client.value('DMAC0')).toBe(1);
});

test('the interrupt filter stops in the handler of the chosen interrupt only', async () => {
  const source = ` swi 1\n${timerInterrupt(50)} jr finished\nservice: reti\ntick: reti`;
  const client = await debug(source, { vectors: { 4: 'service', INTTA0_VECTOR: 'tick' } });
  const filterOptions = ['intta0', 'INTTA9'].map((condition) => ({ filterId: 'interrupt', condition }));
  const { breakpoints } = await client.request('setExceptionBreakpoints', { filters: [], filterOptions });
  expect(breakpoints).toMatchObject([{ verified: true }, { verified: false }]);
  expect((await client.move('continue')).reason).toBe('exception');
  expect(await client.here()).toBe('tick: reti');
  expect((await client.request('exceptionInfo', { threadId: 1 })).description).toMatch(/INTTA0/);
});

test('the watchdog and reset filters stop at an expiry and at the reset that it causes', async () => {
  const client = await debug(' ld (WDMOD),82h', { asAfterReset: true, vectors: { INTWD_VECTOR: 'finished' } });
  await client.request('setExceptionBreakpoints', { filters: ['watchdog'] });
  expect((await client.move('continue')).description).toMatch(/watchdog/);
  await client.request('setExceptionBreakpoints', { filters: ['reset'] });
  expect((await client.move('continue')).text).toMatch(/watchdog reset/);
  expect(await client.value('PC')).toBe(0xff0000);
});

test('the undefined-instruction filter stops on the bytes themselves, once', async () => {
  const client = await debug(' db 0C6h\n jr finished\ntrap: reti', { vectors: { 8: 'trap' } });
  await client.request('setExceptionBreakpoints', { filters: ['undefined'] });
  await client.breakAt('trap:');
  expect((await client.move('continue')).text).toMatch(/C6.*no instruction/);
  expect(await client.here()).toBe('db 0C6h');
  expect((await client.move('continue')).reason).toBe('breakpoint');
});

test('the reset filter sees the RESET pin pressed while running, forwards and backwards', async () => {
  const client = await debug('');
  await client.request('setExceptionBreakpoints', { filters: ['reset'] });
  await Promise.all([client.nextEvent('tlcs900/status'), client.request('continue')]);
  const source = {
    steps: [
      ['0ms', 0],
      ['1ms', 1],
    ],
  };
  const stop = await client.move('tlcs900/applyInput', { input: { kind: 'source', name: 'RESET', source } });
  expect(stop.text).toMatch(/RESET pin/);
  const tick = await client.value('$ticks');
  await client.runTo('finished:');
  await client.move('reverseContinue');
  expect(await client.value('$ticks')).toBe(tick);
});

test('a logpoint on the line that a step starts from logs once', async () => {
  const client = await debug('');
  await client.breakAt({ at: 'startup:', logMessage: 'began' });
  for (const command of ['next', 'stepBack', 'next']) await client.move(command);
  expect(client.output()).toBe('began\n');
});

test('a breakpoint on a block instruction is hit once for each block, in both directions, despite interrupts', async () => {
  const copy = 'again: ld xhl,4000h\n ld xde,5000h\n ld bc,1000\n inc 1,iz\n ldir\n jr again';
  const client = await debug(`${timerInterrupt(20)} ld iz,0\n${copy}\ntick: reti`, {
    vectors: { INTTA0_VECTOR: 'tick' },
  });
  await client.breakAt('ldir');
  const seen = [];
  for (const command of ['continue', 'continue', 'continue', 'reverseContinue', 'reverseContinue']) {
    await client.move(command);
    seen.push([await client.value('IZ'), await client.value('BC')]);
  }
  expect(seen).toEqual([1, 2, 3, 2, 1].map((round) => [round, 1000]));
});
