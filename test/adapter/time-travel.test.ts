import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { connect, debug, inRam, MAIN, timerInterrupt } from '../support/debug-session';
import { withStartUp } from '../support/firmware';
import { memoryFiles } from '../support/memory-files';
import { seededRandom } from '../support/random';

const COUNTING = `${inRam('count: dd ?')}
 ld xwa,0
loop: inc 1,xwa
 ld (count),xwa
 cp xwa,LAST
 jr nz,loop`;

const counting = (last: number, launch = {}) => debug(COUNTING, { launch: { defines: { LAST: last }, ...launch } });

test('step back restores registers, memory and SFRs, line by line', async () => {
  const client = await debug(' ld (2000h),5\n ld (TA01MOD),0C1h\n ld a,7');
  await client.runTo('finished:');
  const seen = [];
  for (let step = 0; step < 3; step++) {
    await client.move('stepBack');
    seen.push([await client.value('A'), await client.value('TA01MOD'), await client.value('[2000h]')]);
  }
  expect(seen).toEqual([
    [0, 0xc1, 5],
    [0, 0, 5],
    [0, 0, 0],
  ]);
});

test('with no step to undo, step back goes into the routine that has just returned', async () => {
  const client = await debug(' call work\nback: jr finished\nwork: ret');
  await client.runTo('back:');
  await client.move('stepBack');
  expect((await client.frames()).map(({ name }) => name)).toEqual(['work', 'main']);
});

test('both ways back end at the start of history, and say so', async () => {
  const client = await counting(100);
  expect((await client.move('stepBack')).description).toMatch(/start of history/);
  await client.runTo('finished:');
  expect((await client.move('reverseContinue')).description).toMatch(/start of history/);
  expect(await client.value('$states')).toBe(0);
});

test('reverse continue finds the latest hit whose condition held, across many checkpoints', async () => {
  const client = await counting(3_000_000);
  await client.runTo('finished:');
  const [{ id }] = await client.breakAt({ at: 'cp xwa', condition: 'XWA % 1400000 == 0' });
  expect((await client.move('reverseContinue')).hitBreakpointIds).toEqual([id]);
  expect(await client.value('count')).toBe(2_800_000);
  await client.move('reverseContinue');
  expect(await client.value('count')).toBe(1_400_000);
});

test('"who wrote this?" is a data breakpoint and one reverse continue', async () => {
  const client = await debug(`${inRam('victim: db ?')} ld (victim),1\n ld xix,2000h\n ld (xix),66h\n nop\n nop`);
  await client.runTo('finished:');
  await client.watch('victim');
  expect((await client.move('reverseContinue')).text).toMatch(/writes 0x66 \(102\) to victim/);
  expect([await client.here(), await client.value('victim')]).toEqual(['ld (xix),66h', 1]);
  await client.move('reverseContinue');
  expect(await client.here()).toBe('ld (victim),1');
});

test('reverse continue stops at function breakpoints and at each interrupt', async () => {
  const source = `${timerInterrupt(50)}wait: cp c,3\n jr nz,wait\n jr finished\ntick: inc 1,c\n reti`;
  const client = await debug(source, { vectors: { INTTA0_VECTOR: 'tick' } });
  await client.runTo('finished:');
  await client.request('setExceptionBreakpoints', { filters: ['interrupt'] });
  await client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'main' }] });
  const stops = [];
  for (let count = 0; count < 4; count++)
    stops.push([(await client.move('reverseContinue')).reason, await client.value('C')]);
  expect(stops).toEqual([
    ['exception', 2],
    ['exception', 1],
    ['exception', 0],
    ['function breakpoint', 0],
  ]);
});

test('a hit keeps its number, and a logpoint logs it once, however often it is replayed', async () => {
  const client = await counting(6);
  await client.breakAt({ at: 'cp xwa', hitCondition: '4' }, { at: 'jr nz', logMessage: '{XWA,d}' }, 'finished:');
  const seen = [];
  for (const command of ['continue', 'reverseContinue', 'continue', 'continue', 'reverseContinue', 'continue']) {
    await client.move(command);
    seen.push(await client.value('XWA'));
  }
  expect(seen).toEqual([4, 0, 4, 6, 4, 6]);
  expect(client.output().match(/^\d+$/gm)).toEqual(['1', '2', '3', '4', '5', '6']);
});

test('reverse continue stops at a hit from before a hit count was set, and says that it has no number', async () => {
  const client = await counting(6);
  await client.runTo('finished:');
  await client.breakAt({ at: 'cp xwa', hitCondition: '4', condition: 'XWA < 6' });
  expect(await client.move('reverseContinue')).toMatchObject({
    reason: 'breakpoint',
    text: expect.stringMatching(/^This hit .* no number/),
  });
  expect(await client.value('XWA')).toBe(5);
});

test('running through the recorded future repeats its edits, and a new edit discards it', async () => {
  const client = await debug(' ld a,1\n nop\n ld b,a');
  await client.runTo('ld b,a');
  await client.request('setExpression', { expression: 'A', value: '9' });
  await client.runTo('finished:');
  await client.move('reverseContinue');
  await client.runTo('finished:');
  expect(await client.value('B')).toBe(9);
  await client.move('reverseContinue');
  await client.request('setExpression', { expression: 'C', value: '1' });
  expect((await client.request('tlcs900/status')).history.endTick).toBe(0);
  await client.runTo('finished:');
  expect(await client.value('B')).toBe(1);
});

test('an input that the board refuses keeps the recorded future', async () => {
  const client = await counting(10);
  await client.runTo('finished:');
  const { tick } = await client.request('tlcs900/status');
  await client.move('stepBack');
  const input = { kind: 'temperature', address: 0x48, celsius: 20 };
  await expect(client.request('tlcs900/applyInput', { input })).rejects.toThrow();
  expect((await client.request('tlcs900/status')).history.endTick).toBe(tick);
});

test('a jump to a tick lands after the instruction there, or with `cause` on it, and keeps within history', async () => {
  const client = await debug(' mul xwa,1234\n nop');
  await client.runTo('mul');
  const tick = (await client.value('$ticks')) + 1;
  await client.runTo('finished:');
  await client.move('tlcs900/jumpToTick', { tick });
  expect(await client.here()).toBe('nop');
  await client.move('tlcs900/jumpToTick', { tick, cause: true });
  expect(await client.here()).toBe('mul xwa,1234');
  await client.move('tlcs900/jumpToTick', { tick: 1e15 });
  expect(await client.here()).toBe('finished: jr finished');
});

test('a long reverse continue can be paused, at a moment that really happened', async () => {
  const client = await counting(3_000_000);
  await client.runTo('finished:');
  await client.breakAt({ at: 'cp xwa', condition: 'XWA == 0' });
  await Promise.all([client.nextEvent('tlcs900/status'), client.request('reverseContinue')]);
  await expect(client.request('setExpression', { expression: 'A', value: '1' })).rejects.toThrow(/going back/);
  expect((await client.move('pause')).reason).toBe('pause');
  await client.runTo('finished:');
  expect(await client.value('count')).toBe(3_000_000);
});

test('history keeps within its budget by giving up its oldest part', async () => {
  const fill = 'loop: inc 1,iz\n ld xde,10000h\n ld bc,0\nfill: ld (xde+),iz\n djnz bc,fill\n jr loop';
  const client = await debug(fill, { launch: { historyMegabytes: 1 } });
  await Promise.all([
    client.nextEvent('tlcs900/status', ({ history }) => history.startTick > 0),
    client.request('continue'),
  ]);
  await client.move('pause');
  const { history } = await client.request('tlcs900/status');
  expect(history.bytes).toBeLessThanOrEqual(2 ** 20);
  expect((await client.move('reverseContinue')).text).toMatch(/historyMegabytes/);
  expect(await client.value('$ticks')).toBeGreaterThanOrEqual(history.startTick);
});

const LIVELY = `${inRam('ticks: dw ?\nedges: dw ?\nsum: dw ?\nlog: ds 64')}
mix macro
 add wa,(ticks)
 xor a,(PA)
 endm
 ld xwa,ticks
 ldc dmas0,xwa
 ld xwa,log
 ldc dmad0,xwa
 ld wa,60
 ldc dmac0,wa
 ld a,0
 ldc dmam0,a
 ld (DMA0V),INTTA1_CODE
 ld (TA1REG),17
 ld (PCFC),8
 ld (INTE0AD),2
 ld (TA01MOD),5
 ld (TA0REG),29
 ld (INTETA01),3
 ld (TA01RUN),0Fh
 ei 0
loop: mix
 call work
 ld xde,3000h
 ld xhl,log
 ld bc,9
 ldir
 bit 2,a
 jr z,loop
 halt
 jr loop
work: add (sum),wa
 mix
 ret
tick: incw 1,(ticks)
 reti
edge: incw 1,(edges)
 reti`;

test.each([1, 2, 3])('any walk forwards and backwards meets identical states (seed %i)', async (seed) => {
  const { below, pick } = seededRandom(seed);
  const client = await debug(LIVELY, { vectors: { INTTA0_VECTOR: 'tick', INT0_VECTOR: 'edge' } });
  const registers = 'XWA XBC XDE XHL XSP PC SR DMAC0 DMAD0 INTNEST $states $instructions'.split(' ');
  const states = new Map<number, string>();
  let [revisits, lively] = [0, 0];

  async function look() {
    const [tick, ...values] = await Promise.all(['$ticks', ...registers].map((name) => client.value(name)));
    const memory = createHash('md5').update(await client.readMemory(0, 0xa000));
    return { tick, state: `${values} ${memory.digest('hex')}` };
  }

  async function check() {
    const { tick, state } = await look();
    if (states.has(tick)) revisits++;
    lively += await client.value('ticks > 0 && edges > 0 && DMAC0 < 60');
    expect(state, `tick ${tick}`).toBe(states.get(tick) ?? state);
    states.set(tick, state);
  }

  async function changeInput() {
    const input = { kind: 'source', name: pick(['PC3', 'PC3', 'PA0', 'PA2']), source: below(2) };
    await client.request('tlcs900/applyInput', { input });
    const { tick, state } = await look();
    for (const later of states.keys()) if (later > tick) states.delete(later);
    states.set(tick, state);
  }

  const steps = ['stepIn', 'next', 'stepBack'];
  await client.runTo('loop:');
  await client.breakAt({ at: 'work:', condition: 'WA % 3 == 0' }, 'edge:');
  await client.watch('log');
  for (let move = 0; move < 220; move++) {
    const choice = below(20);
    // A long first stretch forwards gives the rest a history, with inputs in it, to wander over.
    const building = move < 70;
    if (choice < (building ? 8 : move % 50 === 0 ? 20 : 0)) await changeInput();
    else if (building || choice < 3) await client.move(building ? pick(['continue', 'next']) : 'continue');
    else if (choice < 6) await client.move('reverseContinue');
    else if (choice < 10) await client.move('tlcs900/jumpToTick', { tick: pick([...states.keys()]) });
    else await client.move(pick(steps), { granularity: pick(['line', 'instruction']) });
    await check();
  }
  expect(revisits).toBeGreaterThan(40);
  expect(lively).toBeGreaterThan(40);
});

test.each(['line', 'instruction'])(
  'stepping back by %s retraces steps in, with no trail to follow',
  async (granularity) => {
    // Without macros, which a step in enters and a step back does not.
    const source = LIVELY.replace(/^(loop:)? mix$/gm, '$1 add wa,(ticks)');
    const client = await debug(source, { vectors: { INTTA0_VECTOR: 'tick', INT0_VECTOR: 'edge' } });
    await client.runTo('loop:');
    const ticks = [];
    while (ticks.length < 150) {
      ticks.push(await client.value('$ticks'));
      await client.move('stepIn', { granularity });
    }
    expect(await client.value('ticks > 8 && DMAC0 < 60')).toBe(1);
    await client.move('tlcs900/jumpToTick', { tick: await client.value('$ticks') });
    for (const tick of ticks.reverse()) {
      await client.move('stepBack', { granularity });
      expect(await client.value('$ticks')).toBe(tick);
    }
  },
);

test('an edit made at the very tick of a reset is replayed after that reset', async () => {
  const client = await debug(' ld (WDMOD),82h', { asAfterReset: true, vectors: { INTWD_VECTOR: 'finished' } });
  await client.request('setExceptionBreakpoints', { filters: ['reset'] });
  await client.move('continue');
  await client.request('setExceptionBreakpoints', { filters: [] });
  await client.request('setExpression', { expression: 'SR.RFP', value: '2' });
  await client.move('reverseContinue');
  await client.breakAt({ at: 'startup:', condition: '$ticks > 0' });
  await client.move('continue');
  expect(await client.value('SR.RFP')).toBe(2);
});

test("a scenario's call pushes its return address, and is made again in a replay", async () => {
  const source = withStartUp(' ld a,21\nidle: jr idle\ndouble: add a,a\n ret');
  const scenario = 'program: main.asm\nsteps: [runTo: idle, call: double, wait: 1ms]';
  const client = connect(memoryFiles({ [MAIN]: source, '/firmware/call.yaml': scenario }));
  await client.initialize();
  await client.launch({ scenario: '/firmware/call.yaml', stopOnEntry: true, speed: 'max' });
  await client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'idle', condition: 'A == 42' }] });
  await client.move('continue');
  const [top, states] = [await client.value('XSP'), await client.value('$states')];
  await client.move('reverseContinue');
  await client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'double' }] });
  await client.move('continue');
  expect([await client.value('XSP'), await client.value('long[xsp] - idle')]).toEqual([top - 4, 0]);
  expect((await client.frames()).map(({ name }) => name)).toEqual(['double', 'idle']);
  await client.move('stepOut');
  expect([await client.value('A'), await client.value('$states')]).toEqual([42, states]);
});

test('step back out of a routine that a macro called ends on the call in its body', async () => {
  const client = await debug('twice macro\n nop\n call leaf\n endm\n twice\n jr finished\nleaf: ret');
  await client.runTo('leaf: ret');
  await client.move('stepBack');
  expect(await client.here()).toBe('call leaf');
});
