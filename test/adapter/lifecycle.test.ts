import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { DebugClient } from '../support/debug-client';
import { connect, debug, MAIN } from '../support/debug-session';
import { withStartUp } from '../support/firmware';
import { memoryFiles } from '../support/memory-files';

const SAMPLE = fileURLToPath(new URL('../fixtures/as-sample/main.asm', import.meta.url));

async function initialized(files: Record<string, string>, extras = {}) {
  const client = connect(memoryFiles(files));
  await client.initialize(extras);
  return client;
}

test('`tlcs900 dap` stops at a breakpoint after answering in the order that the protocol asks for', async () => {
  const client = DebugClient.spawn();
  await client.initialize();
  const stopped = client.nextEvent('stopped');
  await client.launch({ program: SAMPLE }, () =>
    client.request('setBreakpoints', { source: { path: SAMPLE }, breakpoints: [{ line: 34 }] }),
  );
  expect(await stopped).toMatchObject({ reason: 'breakpoint', threadId: 1, hitBreakpointIds: [1] });
  // 1 + 4 + 9 + ... + 64
  expect(await client.evaluate('WA')).toBe('0x00CC (204)');
  const order = client.messages.map((each) => each.command ?? each.event).filter((name) => !name.includes('/'));
  expect(order.filter((name) => name !== 'output').join(' ')).toBe(
    'initialize initialized setBreakpoints configurationDone launch stopped evaluate',
  );
  await client.request('disconnect');
  expect(await client.finished).toBe(0);
});

test('the adapter exits when its client goes while firmware runs', async () => {
  const client = DebugClient.spawn();
  await client.initialize();
  await client.launch({ program: SAMPLE, speed: 'max' });
  expect(await client.close()).toBe(0);
});

test('stopOnEntry stops before the first instruction', async () => {
  const client = await debug(' nop');
  expect(client.events('stopped')).toMatchObject([{ reason: 'entry' }]);
  expect([await client.value('PC'), await client.value('$states')]).toEqual([0xff0000, 0]);
});

test('a breakpoint on the very first instruction is hit', async () => {
  const client = await initialized({ [MAIN]: withStartUp('') });
  const stopped = client.nextEvent('stopped');
  await client.launch({ program: MAIN }, () =>
    client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'startup' }] }),
  );
  expect((await stopped).reason).toBe('function breakpoint');
  expect(await client.value('$states')).toBe(0);
});

test('running without debugging ignores stopOnEntry and breakpoints', async () => {
  const client = await initialized({ [MAIN]: withStartUp('') });
  const later = client.nextEvent('tlcs900/status', ({ states }) => states > 1000);
  await client.launch({ program: MAIN, noDebug: true, stopOnEntry: true }, () =>
    client.request('setFunctionBreakpoints', { breakpoints: [{ name: 'main' }] }),
  );
  expect((await later).state).toBe('running');
  expect(client.events('stopped')).toEqual([]);
});

test('a failed build is refused without a dialog, and its faults are sent with their lines', async () => {
  const client = await initialized({ [MAIN]: ' org 0FF0000h\n lx a,1\n jp nowhere\n' });
  const reply = await client.send('launch', { program: MAIN });
  expect(reply).toMatchObject({ success: false, body: { error: { showUser: false } } });
  expect(reply.message).toMatch(/main\.asm:2:/);
  expect(client.events('tlcs900/diagnostics')[0].diagnostics).toMatchObject([{ line: 2 }, { line: 3 }]);
  expect(client.output('stderr')).toMatch(/nowhere/);
});

test.each([
  [{}, /"program"/],
  [{ program: '/missing.asm' }, /missing\.asm.*no such file/],
  [{ program: MAIN, speed: 0 }, /"speed"/],
  [{ program: MAIN, base: 'FF00' }, /"base".*0xFF0000/],
  [{ program: MAIN, board: { oscilator: '8MHz' } }, /oscillator/],
])('the launch configuration %j is refused with the cause', async (configuration, cause) => {
  const client = await initialized({ [MAIN]: withStartUp('') });
  await expect(client.request('launch', configuration)).rejects.toThrow(cause);
});

test('defines, include paths and the board reach the build, from the given folder', async () => {
  const client = await debug(' include "extra.inc"\n ld a,LEVEL+EXTRA', {
    files: { 'lib/extra.inc': 'EXTRA equ 2\n', 'slow.json': '{ "oscillator": "8MHz" }' },
    launch: { cwd: '/firmware', program: 'main.asm', includePaths: ['lib'], defines: { LEVEL: 5 }, board: 'slow.json' },
  });
  await client.runTo('finished:');
  expect(await client.value('A')).toBe(7);
  expect((await client.request('tlcs900/status')).ticksPerSecond).toBe(32e6);
});

test('restart builds again with the nested configuration, and rebinds breakpoints under their ids', async () => {
  const source = ' if LONG\n nop\n endif\n ld a,LONG\n ld b,1';
  const client = await debug(source, { launch: { defines: { LONG: 0 } } });
  const [before] = await client.breakAt('ld b,1');
  const stop = await client.move('restart', { arguments: { program: MAIN, defines: { LONG: 1 } } });
  const [{ breakpoint }] = client.events('breakpoint');
  expect(stop.hitBreakpointIds).toEqual([before.id]);
  expect(Number(breakpoint.instructionReference)).toBe(Number(before.instructionReference) + 1);
  expect(await client.value('A')).toBe(1);
});

test('a restart that fails leaves the old program to debug', async () => {
  const client = await debug(' ld a,3');
  await client.runTo('finished:');
  await expect(client.request('restart', { arguments: { program: '/gone.asm' } })).rejects.toThrow(/gone/);
  expect(await client.value('A')).toBe(3);
});

test('terminate is followed by `terminated`', async () => {
  const client = await debug('');
  await client.request('continue');
  await Promise.all([client.nextEvent('terminated'), client.request('terminate')]);
  await expect(client.evaluate('A')).rejects.toThrow(/No program/);
});

test('a client whose lines start at 0 is answered in its own terms', async () => {
  const source = ' org 0FF0000h\nreset: nop\n jr reset\n org 0FFFF00h\n dd reset\n';
  const client = await initialized({ [MAIN]: source }, { linesStartAt1: false });
  await client.launch({ program: MAIN, stopOnEntry: true });
  await client.request('setBreakpoints', { source: { path: MAIN }, breakpoints: [{ line: 2 }] });
  await client.move('continue');
  expect(await client.frames()).toMatchObject([{ line: 2, instructionPointerReference: '0xFF0001' }]);
});

test('requests out of order are refused, and the session still works', async () => {
  const client = connect(memoryFiles({ [MAIN]: withStartUp('') }));
  for (const command of ['launch', 'configurationDone', 'setExceptionBreakpoints']) {
    await expect(client.request(command), command).rejects.toThrow(/initialize/);
  }
  await client.initialize();
  for (const command of ['initialize', 'next', 'continue', 'stackTrace', 'restart', 'nonsense']) {
    expect(await client.send(command, { threadId: 1 }), command).toMatchObject({ success: false, command });
  }
  expect((await client.request('threads')).threads).toHaveLength(1);
  await client.launch({ program: MAIN }, () => expect(client.request('next')).rejects.toThrow(/configurationDone/));
  await expect(client.request('launch', { program: MAIN })).rejects.toThrow(/already/);
  await expect(client.request('stepBack')).rejects.toThrow(/running/);
  expect((await client.move('pause')).reason).toBe('pause');
});

test('messages that are no requests get an error reply', async () => {
  const client = await debug('');
  for (const text of ['{"seq":', 'null', '7', '[]', '{"seq":900,"type":"request"}']) {
    const reply = client.next((message) => message.type === 'response');
    client.writeRaw(text);
    expect(await reply, text).toMatchObject({ success: false });
  }
  expect(await client.value('PC')).toBe(0xff0000);
});

test.each([
  ['no length', 'Hello: 1\r\n\r\n{"seq":1}', /Content-Length/],
  ['a length that is no number', 'Content-Length: abc\r\n\r\n{"seq":1}', /Content-Length/],
  ['a negative length', 'Content-Length: -9\r\n\r\n{"seq":1}', /Content-Length/],
  ['a vast length', 'Content-Length: 99999999999\r\n\r\n{"seq":1}', /at most/],
  ['too short a length', 'Content-Length: 4\r\n\r\n{"seq":1}', /JSON/],
  ['no body', 'Content-Length: 0\r\n\r\n', /empty/],
])('a message with %s is refused, and the next is understood', async (_, text, reason) => {
  const client = await debug('');
  const reply = client.next((message) => message.type === 'response');
  client.toAdapter.write(text);
  expect(await reply).toMatchObject({ success: false, message: expect.stringMatching(reason) });
  expect(await client.value('PC')).toBe(0xff0000);
});

test('a message is understood after stray text, with other headers, and a byte at a time', async () => {
  const client = await debug('');
  const body = JSON.stringify({ seq: 900, type: 'request', command: 'evaluate', arguments: { expression: "'é'" } });
  const header = `\n${'x'.repeat(5000)}content-length:${Buffer.byteLength(body)}\r\nContent-Type: text/json\r\n\r\n`;
  const reply = client.next((message) => message.request_seq === 900);
  for (const byte of Buffer.from(header + body)) client.toAdapter.write(Buffer.of(byte));
  expect((await reply).body.result).toBe('0xE9 (233)');
});

test('no request fails inside the debugger, whatever its arguments hold', async () => {
  const client = await debug('');
  const valid = {
    evaluate: { expression: 'A', frameId: 1 },
    setExpression: { expression: 'A', value: '1' },
    completions: { text: 'X', column: 2, line: 1 },
    scopes: { frameId: 1 },
    variables: { variablesReference: 1, start: 0, count: 1 },
    setVariable: { variablesReference: 1, name: 'XWA', value: '1' },
    stackTrace: { startFrame: 0, levels: 1 },
    source: { source: { path: MAIN }, sourceReference: 0 },
    readMemory: { memoryReference: '0x2000', offset: 0, count: 1 },
    writeMemory: { memoryReference: '0x2000', offset: 0, data: 'AA==' },
    disassemble: { memoryReference: '0xFF0000', offset: 0, instructionOffset: 0, instructionCount: 1 },
    dataBreakpointInfo: { name: '0x2000', bytes: 1, variablesReference: 0 },
    gotoTargets: { source: { path: MAIN }, line: 3 },
    setBreakpoints: { source: { path: MAIN }, lines: [3] },
    setDataBreakpoints: { breakpoints: [{ dataId: '0x2000/1' }] },
    setExceptionBreakpoints: { filters: ['reset'] },
    'tlcs900/applyInput': { input: { kind: 'source', name: 'PA0', source: 1 } },
    'tlcs900/writeSfr': { register: 'P1', value: 1 },
  };
  const odd = [undefined, null, -1, 0.5, 2 ** 40, '', 'constructor', '0x99999999999', [], [-1], [{}], {}, true];
  let refused = 0;
  for (const [command, args] of Object.entries(valid)) {
    for (const key of Object.keys(args)) {
      for (const value of odd) {
        const reply = await client.send(command, { ...args, [key]: value });
        expect(reply.message ?? '', `${command} ${key} ${value}`).not.toMatch(/fault of its own/);
        if (!reply.success) refused++;
      }
    }
  }
  expect(refused).toBeGreaterThan(300);
});
