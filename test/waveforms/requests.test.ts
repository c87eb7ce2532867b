import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { signalsReply, waveformsReply } from '../../src/adapter/views/waveforms-protocol';
import { scratchFolder } from '../support/command-line';
import { connect } from '../support/debug-session';
import { TICKS_PER_MICROSECOND as MICROSECOND, withStartUp, type BootOptions } from '../support/firmware';
import { PPG, sendHi, TICKING, TICKING_VECTORS } from './firmware';
import { readVcd } from './read-vcd';

/** Runs the source until `label` has been reached `hits` times. */
async function stopAt(source: string, label: string, hits: number, options: BootOptions = {}, board?: object) {
  const folder = scratchFolder();
  const [program, text] = [path.join(folder, 'main.asm'), withStartUp(source, options)];
  writeFileSync(program, text);
  const client = connect();
  await client.initialize();
  await client.launch({ program, board, stopOnEntry: true, speed: 'max' });
  await client.request('setFunctionBreakpoints', { breakpoints: [{ name: label, hitCondition: String(hits) }] });
  await client.move('continue');
  await client.request('setFunctionBreakpoints', { breakpoints: [] });
  return {
    client,
    folder,
    view: async (signals: string[], more = {}) =>
      waveformsReply.parse(await client.request('tlcs900/waveforms', { signals, pixels: 500, ...more })),
    line: async () => text.split('\n')[(await client.frames())[0].line - 1],
  };
}

const ticking = (hits: number) => stopAt(TICKING, 'leave', hits, TICKING_VECTORS);

test('a PPG is measured at 62.5 kHz and a quarter high, in a window that suits it', async () => {
  const { view } = await stopAt(PPG, 'finished', 5000);
  const { rows, window, present } = await view(['PC1']);
  expect(rows[0]).toMatchObject({
    role: 'TA1OUT',
    measurement: { period: 16 * MICROSECOND, duty: 0.25, regular: true },
  });
  expect(window.span / (16 * MICROSECOND)).toBeGreaterThanOrEqual(4);
  expect(window.span / (16 * MICROSECOND)).toBeLessThan(8);
  expect(present).toBeGreaterThan(window.from);
  expect(present).toBeLessThan(window.from + window.span);
});

test('while firmware runs, a periodic wave has its edges in the same places in every reply', async () => {
  const { client, view } = await stopAt(PPG, 'finished', 5000);
  await client.request('continue', { threadId: 1 });
  const [pictures, presents] = [new Set(), new Set()];
  while (presents.size < 5) {
    // The adapter runs in this process, and needs turns of the event loop.
    await setImmediate();
    const { rows, window, present } = await view(['PC1']);
    expect(rows[0].ticks.length).toBeGreaterThanOrEqual(6);
    presents.add(present);
    pictures.add(
      rows[0].ticks
        .slice(0, 6)
        .map((tick) => Math.round(tick - window.from))
        .join(),
    );
  }
  expect(pictures.size).toBe(1);
});

test('the signals that the firmware uses are offered, the telling ones first', async () => {
  const { client, view } = await ticking(5);
  const { active } = await view([]);
  const names = (prominent: boolean) => active.filter((each) => each.prominent === prominent).map(({ name }) => name);
  expect(names(true)).toEqual(['PF7', 'UC1', 'AN0', 'INTTA1 handler', 'HALT']);
  expect(names(false)).toEqual(['INTTA1 request', 'INTAD request']);
  const { signals } = signalsReply.parse(await client.request('tlcs900/signals', {}));
  expect(new Set(signals.map(({ name }) => name)).size).toBe(signals.length);
  expect(signals.filter(({ name }) => ['NMI', 'NMI request', 'P40', 'TB1FF1', 'UC12'].includes(name))).toHaveLength(5);
});

test('a reply is no longer than its pixels, and still counts every edge', async () => {
  const { view } = await ticking(3000);
  const { present } = await view([]);
  const { rows } = await view(['INTTA1 handler', 'UC1', 'AN0'], { pixels: 50, from: 0, span: present + 1 });
  expect(rows[0].counts.reduce((sum, count) => sum + count)).toBe(2 * 3000 - 1);
  for (const list of [rows[0].ticks, rows[1].lows, rows[2].sampleTicks]) expect(list.length).toBeLessThanOrEqual(51);
});

test('a jump to an edge lands on the line that made it, and the later edges stay in view', async () => {
  const { client, view, line } = await ticking(20);
  const whole = { from: 0, span: 1000 * MICROSECOND };
  const before = await view(['PF7', 'INTTA1 handler'], whole);
  for (const tick of [before.rows[0].ticks[5], before.rows[0].ticks[12]]) {
    await client.move('tlcs900/jumpToTick', { tick, cause: true });
    expect(await line()).toContain('chg 7,(PF)');
    const after = await view(['PF7'], whole);
    expect(after.present).toBeLessThanOrEqual(tick);
    expect(after.present).toBeGreaterThan(tick - MICROSECOND);
    expect(after.rows[0].ticks).toEqual(before.rows[0].ticks);
  }
  await client.move('tlcs900/jumpToTick', { tick: before.rows[1].ticks[5], cause: true });
  expect(await line()).toContain('reti');
  await client.move('tlcs900/jumpToTick', { tick: before.rows[1].ticks[4] });
  expect(await line()).toContain('chg 7,(PF)');
});

test('a reply that is given part-way through a jump says so', async () => {
  const { client, view } = await ticking(20);
  const jump = client.move('tlcs900/jumpToTick', { tick: 100 * MICROSECOND });
  expect((await view([])).reversing).toBe(true);
  await jump;
  expect((await view([])).reversing).toBe(false);
});

test('an edit in the past takes the later edges away', async () => {
  const { client, view } = await ticking(20);
  const whole = { from: 0, span: 1000 * MICROSECOND };
  const { ticks } = (await view(['PF7'], whole)).rows[0];
  await client.move('tlcs900/jumpToTick', { tick: ticks[5] + 5 * MICROSECOND });
  await client.request('tlcs900/writeSfr', { register: 'TA01RUN', value: 0 });
  expect((await view(['PF7'], whole)).rows[0].ticks).toEqual(ticks.slice(0, 6));
});

test('the row of a UART line carries its decoded bytes', async () => {
  const { view } = await stopAt(sendHi(), 'finished', 4000);
  const [{ decoded }] = (await view(['PF0'])).rows;
  expect(decoded.protocol).toBe('UART');
  expect(String.fromCharCode(...decoded.frames.map(({ value }) => value))).toBe('Hi');
});

test('the next and the previous edge are found, however far away', async () => {
  const { client } = await stopAt(PPG, 'finished', 5000);
  const find = async (tick: number, direction: number) =>
    (await client.request('tlcs900/findEdge', { signal: 'PC1', tick, direction })).tick;
  const last = await find(1e12, -1);
  expect(await find(await find(last, -1), -1)).toBe(last - 16 * MICROSECOND);
  expect(await find(last - 1, 1)).toBe(last);
  expect(await find(last, 1)).toBeUndefined();
});

test('the span between two ticks is exported', async () => {
  const { client, folder } = await stopAt(PPG, 'finished', 5000);
  const file = path.join(folder, 'wave.vcd');
  const between = [260 * MICROSECOND, 100 * MICROSECOND];
  await client.request('tlcs900/exportVcd', { path: file, signals: ['PC1', 'INTTA0 request'], between });
  const changes = readVcd(readFileSync(file, 'utf8'));
  expect(Object.keys(changes)).toEqual(['PC1', 'INTTA0_request']);
  expect(changes.PC1[0][0]).toBe(100_000);
  expect(changes.PC1).toHaveLength(1 + 2 * 10);
});

test('a pause long after the last bytes keeps them in view, and a step goes to the present', async () => {
  const { client, view } = await stopAt(sendHi(), 'finished', 100_000);
  const isPresentShown = ({ window, present }) => present <= window.from + window.span;
  await client.request('continue', { threadId: 1 });
  await client.move('pause');
  const paused = await view(['PF0']);
  expect(paused.rows[0].decoded.frames.map(({ value }) => value)).toEqual([0x48, 0x69]);
  expect(isPresentShown(paused)).toBe(false);
  await client.move('stepIn');
  expect(isPresentShown(await view(['PF0']))).toBe(true);
});

test("port G's rows follow their voltages though firmware never reads the port, but do not come unasked", async () => {
  const board = { inputs: { AN2: { square: '10kHz', duty: 0.25 } } };
  const { view } = await stopAt(TICKING, 'leave', 20, TICKING_VECTORS, board);
  const { rows, active } = await view(['PG2']);
  expect(rows[0].measurement).toMatchObject({ period: 100 * MICROSECOND, duty: 0.25 });
  expect(active).toContainEqual({ name: 'PG2', prominent: false });
});

test('bad requests are refused with their cause, and leave no file', async () => {
  const { client, folder, view } = await stopAt(PPG, 'finished', 10);
  const ask = (command: string, args: object) => expect(client.request(`tlcs900/${command}`, args)).rejects;
  await ask('waveforms', { signals: [], pixels: 1e9 }).toThrow('pixels');
  await ask('waveforms', { signals: [], pixels: 9, span: 0 }).toThrow('span');
  await ask('findEdge', { signal: 'TA1F', tick: 0, direction: 1 }).toThrow('Did you mean "TA1FF"?');
  await ask('exportVcd', { path: 'wave.vcd', signals: ['PC1'] }).toThrow('not absolute');
  await ask('exportVcd', { path: folder, signals: ['PC1'] }).toThrow('it is a folder');
  expect(readdirSync(folder)).toEqual(['main.asm']);
  for (const from of [-9e15, 9e15]) {
    const { rows } = await view(['nothing', 'PC1', 'UC0', 'AN0'], { from, span: 1 });
    expect(rows.map(({ name }) => name)).toEqual(['PC1', 'UC0', 'AN0']);
  }
});
