import { linkSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { version } from '../../package.json';
import { AS_SAMPLE, sampleFiles, sampleText } from '../support/as-sample';
import { runCli, scratchFolder, startCli } from '../support/command-line';

const sampleSources = (): string => scratchFolder(sampleFiles('.', /\.(asm|inc)$/));
const bytesOf = (...parts: string[]): string => readFileSync(path.join(...parts)).toString('hex');

describe('tlcs900', () => {
  it('has help with an example for every command that it lists', async () => {
    const { stdout } = await runCli('.', '--help');
    const commands = [...stdout.split('Commands:')[1].matchAll(/^ {2}(?!help|tlcs900)(\w+)/gm)].map(
      (match) => match[1],
    );
    expect(commands).toEqual(['asm', 'disasm', 'run', 'test', 'profile', 'registers', 'dap', 'lsp']);
    for (const name of commands) {
      const help = await runCli('.', `${name} --help`);
      expect(help).toMatchObject({ status: 0, stdout: expect.stringMatching(`Examples?:\n  .*tlcs900 ${name}`) });
    }
  });

  it('prints its version', async () => expect((await runCli('.', '--version')).stdout).toBe(`${version}\n`));

  it.each([
    ['rnu main.asm', 'Did you mean run'],
    ['build main.asm', 'tlcs900 --help'],
    ['asm main.asm', '--output'],
    ['asm main.asm -o main.elf', '.hex, .s24'],
    ['asm main.hex -o other.bin', 'not assembly source'],
    ['run missing.asm', 'missing.asm: error: no such file'],
    ['run main.asm --for 10', 'such as 250us'],
    ['run main.asm --until dnoe', 'Did you mean "done"?'],
    ['run main.asm --dump 0xFFFFFF:2', 'past 0xFFFFFF'],
    ['run main.bin', '--base'],
    ['disasm main.hex --from 0x4000 --to 0x5000', 'no bytes'],
  ])('refuses "%s" with status 2', async (words, message) => {
    const { status, stdout, stderr } = await runCli(AS_SAMPLE, words);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  it('spells out control characters in its messages', async () => {
    const { stderr } = await runCli('.', ['run', 'a\x1b[2J.asm']);
    expect(stderr).toBe('a\\x1B[2J.asm: error: no such file\n');
  });
});

describe('an output that names an input', () => {
  it.each([
    ['run main.hex --for 1ms --vcd', 'main.map'],
    ['run main.asm --for 1ms --vcd', 'inc/board.inc'],
    ['run main.asm --for 1ms --vcd', 'link.vcd'],
    ['profile main.asm --for 1ms --cpuprofile', 'volts.csv'],
  ])('is refused in "%s %s"', async (words, output) => {
    const board = { 'board.json': '{ "inputs": { "AN0": { "file": "volts.csv" } } }', 'volts.csv': '0,1\n' };
    const folder = scratchFolder({ ...sampleFiles('.'), ...board });
    linkSync(path.join(folder, 'main.asm'), path.join(folder, 'link.vcd'));
    const before = bytesOf(folder, output);
    const result = await runCli(folder, `${words} ${output}`);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('is an input') });
    expect(bytesOf(folder, output)).toBe(before);
  });
});

describe('asm', () => {
  it("writes AS's own bytes as a binary", async () => {
    const folder = sampleSources();
    expect(await runCli(folder, 'asm main.asm -o out/main.BIN')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(bytesOf(folder, 'out/main.BIN')).toBe(bytesOf(AS_SAMPLE, 'main.bin'));
  });

  it.each([
    ['main.hex', '--map main.map', 'main.hex', /^:1.{6}00.*/gm],
    ['main.mot', '--listing main.lst', 'main.srec', /^S2.*/gm],
  ])("writes p2hex's records to %s, and %s gives it symbols", async (image, option, reference, records) => {
    const folder = sampleSources();
    await runCli(folder, `asm main.asm -o ${image} ${option}`);
    expect(readFileSync(path.join(folder, image), 'utf8').match(records)).toEqual(sampleText(reference).match(records));
    const { stdout, stderr } = await runCli(folder, `run ${image} --until done --for 1s --dump sum:2 --json`);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout).dumps).toEqual([{ address: 0x2000, hex: 'cc00' }]);
  });

  it('writes a map in another folder from which the sources are found', async () => {
    const folder = scratchFolder({
      'fw/a.asm': ' org 0FF0000h\ngo: halt\n org 0FFFF00h\n dd go\n',
      'out/debug/keep': '',
    });
    await runCli(folder, 'asm fw/a.asm -o out/debug/a.hex --map out/debug/a.map');
    expect(readFileSync(path.join(folder, 'out/debug/a.map'), 'utf8')).toContain(path.join('..', '..', 'fw', 'a.asm'));
    expect(await runCli(folder, 'disasm out/debug/a.hex')).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringContaining('go:'),
    });
  });

  it('takes include folders and definitions', async () => {
    const folder = scratchFolder({ 'a.asm': ' include "b.inc"\n', 'lib/b.inc': ' org 2000h\n db ONE,TWO,THREE\n' });
    await runCli(folder, 'asm a.asm -o a.bin -I none -I lib -D ONE,TWO=0x12 -DTHREE=0FEh');
    expect(bytesOf(folder, 'a.bin')).toBe('0112fe');
  });

  it('reports every error with its place, and leaves the old files as they were', async () => {
    const folder = scratchFolder({ 'a.asm': ' nop\n lx a,1\n ld a,nowhere\n', 'a.hex': 'old', 'a.map': 'old' });
    const { status, stderr } = await runCli(folder, 'asm a.asm -o a.hex --map a.map --listing a.lst');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.asm:2:2: error: .*\na\.asm:3:7: error: .*nowhere/);
    expect(readdirSync(folder).sort()).toEqual(['a.asm', 'a.hex', 'a.map']);
    expect([bytesOf(folder, 'a.hex'), bytesOf(folder, 'a.map')]).toEqual(['6f6c64', '6f6c64']);
  });

  it.each([
    ['--map lib', 'it is a folder'],
    ['--listing a.asm', 'is an input'],
  ])('writes nothing when %s cannot be written', async (option, message) => {
    const folder = scratchFolder({ 'a.asm': ' nop\n', 'a.hex': 'old', 'lib/b': '' });
    const { status, stderr } = await runCli(folder, `asm a.asm -o a.hex ${option}`);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
    expect(readdirSync(folder).sort()).toEqual(['a.asm', 'a.hex', 'lib']);
    expect(bytesOf(folder, 'a.hex')).toBe('6f6c64');
  });
});

describe('disasm', () => {
  it('prints source that assembles to the same image', async () => {
    const folder = scratchFolder({ 'again.asm': (await runCli(AS_SAMPLE, 'disasm main.p')).stdout });
    await runCli(folder, 'asm again.asm -o again.bin');
    expect(bytesOf(folder, 'again.bin')).toBe(bytesOf(AS_SAMPLE, 'main.bin'));
  });

  it('keeps to the range', async () => {
    const { stdout } = await runCli(AS_SAMPLE, 'disasm main.bin --base 0FF0000h --from sum_words --to 0xFF0063');
    expect(stdout).toMatch(/sum_words:[^]*djnz[^]*\bret\b/i);
    expect(stdout).not.toMatch(/\b(calr|reti|cp)\b/i);
  });
});

describe('registers', () => {
  it.each([
    ['inc', /^TA01RUN\s+equ\s+0?1100h/im],
    ['h', /#define\s+TA01RUN_ADDRESS\s+0x1100/],
    ['svd', /<name>TA01RUN<\/name>/],
  ])('prints the %s format', async (format, pattern) => {
    expect(await runCli('.', `registers --format ${format}`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(pattern),
    });
  });
});

describe('dap', () => {
  it('answers a request, and exits when its client goes', async () => {
    const { child, printed, finished } = startCli('.', 'dap');
    const body = JSON.stringify({
      seq: 1,
      type: 'request',
      command: 'initialize',
      arguments: { adapterID: 'tlcs900' },
    });
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    await printed('"supportsConfigurationDoneRequest":true');
    child.stdin.end();
    expect((await finished).status).toBe(0);
  });
});
