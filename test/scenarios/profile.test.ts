import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { Profile } from '../../src/scenarios/profile/profile';
import { runCli, scratchFolder } from '../support/command-line';
import { timerInterrupt } from '../support/debug-session';
import { withStartUp } from '../support/firmware';
import { lineOf } from '../support/line-of';

const ROUTINES = withStartUp(` call outer
 call outer
 ld a,3
 call again
done: halt
outer: push xwa
 call leaf
 pop xwa
 jp leaf
leaf: ld b,100
spin: djnz b,spin
 ret
again: dec 1,a
 ret z
 call again ; itself
 ret ; from again`);

async function profileOf(source: string, words: string, others = {}) {
  const folder = scratchFolder({ 'main.asm': source, ...others });
  const { stdout, stderr } = await runCli(folder, `profile ${words} --json`);
  if (stdout === '') throw new Error(stderr);
  const profile: Profile = JSON.parse(stdout);
  const routine = (name: string) => profile.routines.find((each) => each.name === name)!;
  const line = (piece: string) => profile.lines.find((each) => each.line === lineOf(source, piece))!;
  return { ...profile, routine, line, folder };
}

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

test('states are shared out by routine and by line, and add up to those of a plain run', async () => {
  const { routines, lines, routine, line, stack, folder } = await profileOf(ROUTINES, 'main.asm --until done');
  const plain = JSON.parse((await runCli(folder, 'run main.asm --until done --json')).stdout);
  expect(sum(routines.map(({ selfStates }) => selfStates))).toBe(plain.states);
  expect(sum(lines.map(({ states }) => states))).toBe(plain.states);
  expect(line('djnz').count).toBe(400);

  expect(['outer', 'leaf', 'again'].map((name) => routine(name).calls)).toEqual([2, 4, 3]);
  const own = ['push xwa', 'call leaf', 'pop xwa', 'jp leaf'].map((piece) => line(piece).states);
  expect(routine('outer').selfStates).toBe(sum(own));
  // Half of the runs of `leaf` are called by `outer`; the others take its place.
  expect(routine('outer').totalStates).toBe(sum(own) + routine('leaf').selfStates / 2);
  expect(routine('again').totalStates).toBe(routine('again').selfStates);
  expect(routine('main').totalStates).toBe(plain.states - routine('startup').selfStates);
  // Two return addresses and XWA.
  expect(stack).toMatchObject({ bytes: 12, top: 0xa000, lowest: 0x9ff4, routines: ['main', 'outer', 'leaf'] });
});

test("an interrupt's count, latency and time in its handler are measured, and so is the time halted", async () => {
  // TMRA0 requests every 100 us, and the first request waits for EI until PA0 rises at 1 ms. INT0's handler lasts
  // from the rise of PC3 at 2.02 ms to its fall at 2.07 ms.
  const source = withStartUp(
    `${timerInterrupt(250).replace(' ei 0\n', '')} ld (PCFC),8\n ld (INTE0AD),4
blocked: bit 0,(PA)\n jr z,blocked\n ei 0\nidle: halt\n jr idle
tick: swi 3\n reti\nservice: reti\nbutton: bit 3,(PC)\n jr nz,button\n reti`,
    { vectors: { 0x58: 'tick', 0x0c: 'service', 0x28: 'button' } },
  );
  const inputs = {
    PA0: { steps: [['0ms', 0], ['1ms', 1]] },
    PC3: { steps: [['0ms', 0], ['2.02ms', 1], ['2.07ms', 0]] },
  }; // prettier-ignore
  const profile = await profileOf(source, 'main.asm --for 10ms', { 'board.json': JSON.stringify({ inputs }) });
  const [timer, swi, button] = ['INTTA0', 'SWI3', 'INT0'].map((name) =>
    profile.interrupts.find((each) => each.name === name)!,
  );
  // The start-up code takes between 0 and 100 us: one late entry for the requests before 1 ms, and 90 after it.
  expect(timer).toMatchObject({ handler: 'tick', count: 91 });
  expect(timer.latency?.longest).toBeGreaterThan(800e-6);
  expect(timer.latency?.longest).toBeLessThan(900e-6);
  expect(timer.latency?.shortest).toBeLessThan(2e-6);
  expect(swi.count).toBe(91);
  expect(swi.latency).toBeUndefined();
  expect(button.count).toBe(1);
  expect(Math.abs(button.latency!.longest + button.inHandler!.longest - 50e-6)).toBeLessThan(2e-6);
  expect(profile.haltedSeconds).toBeGreaterThan(8.5e-3);
  expect(profile.haltedSeconds + profile.busySeconds).toBeCloseTo(profile.seconds, 9);
  expect(profile.routine('main').totalStates).toBe(profile.routine('main').selfStates);
});

test('runaway recursion keeps the profile small', async () => {
  const source = withStartUp(' ld xsp,800000h\nping: call pong\npong: call ping');
  const { routines, states, stack, totalsIncomplete, folder } = await profileOf(
    source,
    'main.asm --for 50ms -o p.cpuprofile',
  );
  expect(totalsIncomplete).toBe(true);
  expect(sum(routines.map(({ selfStates }) => selfStates))).toBe(states);
  expect(stack.bytes).toBe(
    4 * (sum(routines.filter(({ name }) => /p[io]ng/.test(name)).map(({ calls }) => calls)) - 1),
  );
  expect(readFileSync(path.join(folder, 'p.cpuprofile')).length).toBeLessThan(200_000);
});

test('the report says that times are estimates, and the .cpuprofile covers the whole run', async () => {
  const scenario = 'program: main.asm\nsteps: [runTo: main, call: leaf, wait: 1ms]';
  const folder = scratchFolder({ 'main.asm': ROUTINES, 'scenario.yaml': scenario });
  const { status, stdout } = await runCli(folder, 'profile scenario.yaml --cpuprofile main.cpuprofile');
  expect(status).toBe(0);
  expect(stdout).toMatch(/\nTimes and states are estimates.*\n$/);
  expect(stdout).toMatch(/\nleaf +5 /);
  expect(stdout).toMatch(/ 500 .* spin: djnz b,spin\n/);

  const { nodes, samples, timeDeltas, endTime } = JSON.parse(
    readFileSync(path.join(folder, 'main.cpuprofile'), 'utf8'),
  );
  const named = (name: string) => nodes.find((node: (typeof nodes)[0]) => node.callFrame.functionName === name);
  expect(timeDeltas).toHaveLength(samples.length);
  expect(endTime).toBeCloseTo(1000 * Number(/Simulated +([\d.]+) ms/.exec(stdout)?.[1]), -0.5);
  expect(named('main').children).toContain(named('outer').id);
  expect(named('outer').callFrame).toMatchObject({
    url: expect.stringMatching(/^file:.*main\.asm$/),
    lineNumber: lineOf(ROUTINES, 'outer: push') - 1,
  });
  expect(samples).toContain(named('(halted)').id);
});

test('not reaching --until is a failure, and what ran is still reported', async () => {
  const result = await runCli(scratchFolder({ 'main.asm': ROUTINES }), 'profile main.asm --until finished');
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('finished was not reached') });
  expect(result.stdout).toContain('Deepest stack: 12 bytes');
});
