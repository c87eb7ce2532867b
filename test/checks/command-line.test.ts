import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../support/command-line';

const MAIN = `        include "tmp92cm22.inc"
        org     0FF0000h
start:  ld      b,3
again:  set     1,(PCCR)
        djnz    b,again
        ld      (INTETA01),7
        halt
        org     RESET_VECTOR
        dd      start
`;

test('run prints each finding once with its place and count, reports it as JSON, and still succeeds', async () => {
  const { status, stdout, stderr } = await runCli(scratchFolder({ 'main.asm': MAIN }), 'run main.asm --json');
  expect(status).toBe(0);
  expect(stderr.split('\n')).toEqual([
    expect.stringMatching(/^main\.asm:4:9: warning: SET reads PCCR .* \(3 times\) \[read-modify-write\]$/),
    expect.stringMatching(/^main\.asm:6:9: hint: INTTA0 is given level 7\. .* \[level-seven\]$/),
    expect.stringMatching(/^See .*checks\.md#read-modify-write$/),
    expect.stringMatching(/^See .*checks\.md#level-seven$/),
    '',
  ]);
  expect(JSON.parse(stdout).findings).toMatchObject([
    { rule: 'read-modify-write', severity: 'warning', address: 0xff0002, file: 'main.asm', line: 4, count: 3 },
    { rule: 'level-seven', severity: 'hint', help: 'docs/checks.md#level-seven' },
  ]);
});

test.each([
  ['its map and source', '--map main.map', true],
  ['only its listing', '--listing main.lst', false],
])('an image with %s is seen to run into data', async (_, option, keepsSource) => {
  const folder = scratchFolder({ 'main.asm': MAIN.replace('halt', 'db      "Hello there",0') });
  await runCli(folder, `asm main.asm -o main.hex ${option}`);
  if (!keepsSource) rmSync(path.join(folder, 'main.asm'));
  const { findings } = JSON.parse((await runCli(folder, 'run main.hex --for 1ms --json')).stdout);
  expect(findings.at(-1)).toMatchObject({ rule: 'runaway-execution', line: 6 });
});

test('flags switch rules off, and win over the board file', async () => {
  const folder = scratchFolder({ 'main.asm': MAIN, 'board.json': '{ "checks": { "level-seven": "error" } }' });
  const one = await runCli(folder, 'run main.asm --json --ignore level-seven');
  expect(JSON.parse(one.stdout).findings).toMatchObject([{ rule: 'read-modify-write' }]);
  expect(await runCli(folder, 'run main.asm --no-checks')).toMatchObject({ status: 0, stderr: '' });
});

test('a misspelt rule in a flag or the board file is refused, with the rule that was meant', async () => {
  const folder = scratchFolder({ 'main.asm': MAIN, 'typo.json': '{\n  "checks": { "rom-wirte": "off" }\n}' });
  const flag = await runCli(folder, 'run main.asm --ignore rom-wirte');
  expect(flag).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean "rom-write"?') });
  const board = await runCli(folder, 'run main.asm --board typo.json');
  expect(board).toMatchObject({ status: 2, stderr: expect.stringMatching(/^typo\.json:2:15: error: .*"rom-write"\?/) });
});
