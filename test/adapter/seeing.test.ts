import { expect, test } from 'vitest';
import { debug, inRam } from '../support/debug-session';

const DATA = `${inRam('count: dw ?\ntable: dw 300 dup (?)')}
 ldw (count),0FFFEh
 ld xwa,12345678h
 scf
 jr finished
greeting: db "Hi",13,10,0`;

const byName = ({ rows }) => Object.fromEntries(rows.map(({ name, value }) => [name, value]));

async function finished(source = DATA) {
  const client = await debug(source);
  await client.runTo('finished:');
  return client;
}

test('registers show hex with decimal beside it, and open to their parts, banks, flags and DMA registers', async () => {
  const client = await finished();
  expect(byName(await client.variables('Registers'))).toMatchObject({ XWA: '0x12345678 (305419896)', Flags: '-----C' });
  expect(byName(await client.variables('Registers', 'XWA'))).toMatchObject({ QWA: '0x1234 (4660)', W: '0x56 (86)' });
  expect(byName(await client.variables('Registers', 'Banks', 'Bank 0')).XWA0).toMatch(/^0x12345678/);
  expect(byName(await client.variables('Registers', 'Flags'))).toMatchObject({ C: '0x1 (1)', Z: '0x0 (0)' });
  expect(Object.keys(byName(await client.variables('Registers', 'Control')))).toContain('DMAC7');
});

test('variables are typed by their directive, and arrays come in pages', async () => {
  const client = await finished();
  const { rows } = await client.variables('Variables');
  expect(rows).toMatchObject([
    { name: 'count', type: 'word', value: '0xFFFE (65534, -2)', memoryReference: '0x002000' },
    { name: 'table', type: 'word[300]', indexedVariables: 300 },
    { name: 'greeting', value: expect.stringContaining('"Hi\\r\\n"') },
  ]);
  const page = { variablesReference: rows[1].variablesReference, filter: 'indexed', start: 298, count: 100 };
  expect((await client.request('variables', page)).variables).toMatchObject([
    { name: '[298]', evaluateName: 'table[298]', memoryReference: '0x002256' },
    { name: '[299]' },
  ]);
});

test('peripherals open to fields with their meaning, and write-only registers show what was written', async () => {
  const client = await finished(' ld (TA01MOD),0C0h\n ld (TA0REG),42');
  expect(byName(await client.variables('Peripherals', 'TMRA01')).TA0REG).toBe('0x2A (42) last written');
  expect(byName(await client.variables('Peripherals', 'TMRA01', 'TA01MOD')).TA01M).toMatch(/^0x3 \(3\) .*PWM/);
});

test.each([
  [['Registers'], 'XHL', '-1', 'XHL0', 0xffffffff],
  [['Registers', 'XWA'], 'W', "'A'", 'XWA', 0x12344178],
  [['Registers', 'Flags'], 'Z', '1', 'F', 0x41],
  [['Registers', 'SR'], 'RFP', '2', 'XWA', 0],
  [['Registers', 'Control'], 'DMAC3', '10h', 'DMAC3', 16],
  [['Variables'], 'count', '0x0007 (65534, -2)', 'word[2000h]', 7],
  [['Variables'], 'count', '0xFFFE (300, -2)', 'word[2000h]', 300],
  [['Variables', 'table'], '[200]', 'count - 1', 'table[200]', 0xfffd],
  [['Variables'], 'greeting', '"Yo\\n"', 'long[greeting]', 0x000a6f59],
  [['Peripherals', 'TMRA01', 'TA01MOD'], 'TA01M', '2', 'TA01MOD', 0x80],
])('setting %j %s to %s makes %s %i', async (path, name, value, expression, expected) => {
  const client = await finished();
  const { reference } = await client.variables(...path);
  await client.request('setVariable', { variablesReference: reference, name, value });
  expect(await client.value(expression)).toBe(expected);
});

test('an edit invalidates the variables, and the stack too when PC moves', async () => {
  const client = await finished();
  expect(await client.evaluate('XIX = count + 2', 'repl')).toBe('0x00010000 (65536)');
  await client.request('setExpression', { expression: 'PC', value: 'main' });
  expect(await client.here()).toBe('ldw (count),0FFFEh');
  expect(client.events('invalidated').map(({ areas }) => areas)).toEqual([['variables'], ['variables', 'stacks']]);
  await expect(client.request('setExpression', { expression: 'A', value: '256' })).rejects.toThrow(/8 bits/);
  await expect(client.request('setExpression', { expression: '$states', value: '0' })).rejects.toThrow(/cannot be/);
});

test('the Time scope gives the states since the last stop', async () => {
  const client = await finished();
  const before = await client.value('$states');
  await client.move('next');
  const states = (await client.value('$states')) - before;
  // fSYS is 20 MHz.
  expect(byName(await client.variables('Time'))).toMatchObject({
    'States since last stop': String(states),
    'Time since last stop': `${states * 50} ns`,
  });
});

test('a variable reference dies when the program moves', async () => {
  const client = await finished();
  const { reference } = await client.variables('Registers');
  await client.move('next');
  await expect(client.request('variables', { variablesReference: reference })).rejects.toThrow(/last moved/);
});

test('the console evaluates and completes while firmware runs', async () => {
  const client = await finished();
  await client.request('continue');
  expect(await client.evaluate('count,d', 'repl')).toBe('-2');
  const complete = async (text: string) =>
    (await client.request('completions', { text, column: text.length + 1 })).targets;
  expect(await complete('1 + gre')).toMatchObject([{ label: 'greeting', length: 3 }]);
  expect(await complete('ta01run.ta0ru')).toMatchObject([{ label: 'TA0RUN', length: 5 }]);
});

test('the call stack survives a routine that drops its frame', async () => {
  const client = await debug(' call one\none: call two\ntwo: inc 4,xsp\n call three\nthree: nop');
  await client.runTo('three:');
  expect((await client.frames()).map(({ name, line }) => [name, line])).toEqual([
    ['three', client.lineOf('three:')],
    ['one', client.lineOf('call three')],
    ['main', client.lineOf('call one')],
  ]);
  const page = await client.request('stackTrace', { threadId: 1, startFrame: 1, levels: 1 });
  expect(page).toMatchObject({ totalFrames: 3, stackFrames: [{ name: 'one' }] });
});

test('memory is read at an offset, and says how much lies outside the address space', async () => {
  const client = await finished();
  const read = (memoryReference, offset, count) => client.request('readMemory', { memoryReference, offset, count });
  expect(await read('0x2002', -2, 2)).toEqual({ address: '0x002000', data: btoa('\xfe\xff') });
  expect(await read('0xFFFFFE', 0, 10)).toMatchObject({ data: btoa('\xff\xff'), unreadableBytes: 8 });
  expect(await read('0x0', -4, 10)).toMatchObject({ unreadableBytes: 4 });
});

test('a write to ROM changes the code that runs, and a partial write needs permission', async () => {
  const client = await debug('loop: ld a,1\n jr loop');
  await client.runTo('jr loop');
  const memoryReference = (await client.request('evaluate', { expression: 'loop' })).memoryReference;
  // 21 nn is LD A,nn.
  await client.request('writeMemory', { memoryReference, data: btoa('\x21\x55') });
  await client.runTo('jr loop');
  expect(await client.value('A')).toBe(0x55);
  const overhang = { memoryReference: '0xFFFFFF', data: btoa('ab') };
  await expect(client.request('writeMemory', overhang)).rejects.toThrow(/no memory/);
  expect(await client.request('writeMemory', { ...overhang, allowPartial: true })).toEqual({ bytesWritten: 1 });
});

test('each reference that was read is refreshed, as it was spelt, after stops and edits', async () => {
  const client = await finished();
  await client.request('readMemory', { memoryReference: '0x2000', offset: 16, count: 32 });
  await client.move('next');
  await client.evaluate('count = 1', 'repl');
  await client.request('threads');
  expect(client.events('memory')).toEqual(Array(2).fill({ memoryReference: '0x2000', offset: 16, count: 32 }));
});

test('assigning to a register in parentheses, as if it were memory, is refused and changes nothing', async () => {
  const client = await debug(' ld xhl,3000h');
  await client.runTo('finished:');
  await expect(client.evaluate('(xhl) = 5', 'repl')).rejects.toThrow('byte[xhl]');
  await expect(client.request('setExpression', { expression: '(xhl)', value: '5' })).rejects.toThrow('byte[xhl]');
  expect(await client.value('XHL')).toBe(0x3000);
});
