import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { projectFiles } from '../../src/extension/project/template/files';
import { runCli, scratchFolder, startCli } from '../support/command-line';
import { withStartUp } from '../support/firmware';
import { lineOf } from '../support/line-of';
import { isMissing } from '../support/outside-tools';
import { OPEN_SERIAL, PUT } from '../support/source';

const SOURCE = withStartUp(' ld a,5\ndone:');
const expecting = (value: number) => `program: main.asm\nsteps:\n  - runTo: done\n  - expect: { A: ${value} }\n`;

test('every example has a scenario, and all of them pass', async () => {
  const examples = fileURLToPath(new URL('../../examples', import.meta.url));
  const { status, stdout, stderr } = await runCli(examples, 'test');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const folders = readdirSync(examples, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  for (const { name } of folders) expect(stdout).toContain(`PASS  ${name}${path.sep}`);
});

test("a new project's scenario passes", async () => {
  expect(await runCli(scratchFolder(projectFiles()), 'test')).toMatchObject({ status: 0, stderr: '' });
});

test('a failure shows expected against actual at the line of its step, and the others still run', async () => {
  const folder = scratchFolder({ 'main.asm': SOURCE, 'a.scenario.yaml': expecting(6), 'b.scenario.yml': expecting(5) });
  const { status, stdout, stderr } = await runCli(folder, 'test');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^FAIL {2}a\.scenario\.yaml.*\nPASS {2}b\.scenario\.yml.*\n\n1 passed, 1 failed\n$/);
  expect(stderr).toMatch(/^a\.scenario\.yaml:4:15: error: A .*\n {2}expected: 0x06 \(6\)\n {2}actual: {3}0x05 \(5\)\n/);
  expect(stderr).toContain(`main.asm:${lineOf(SOURCE, 'jr finished')}: note: `);
});

test.each([
  ['a named file of any name', 'test other.yaml', 0, ''],
  ['a folder with no scenario', 'test', 2, 'rename it or give its path'],
  ['a missing file', 'test none.yaml', 2, 'no such file'],
  ['a source', 'test main.asm', 2, 'a scenario is a .yaml'],
  ['firmware that does not assemble', 'test broken.yaml', 1, 'broken.asm:1:'],
  ['a scenario that cannot be read', 'test other.yaml empty.yml', 2, 'empty.yml: error:'],
  ['an unknown test', 'test other.yaml --only other.yml', 2, 'Did you mean "other.yaml"?'],
  ['a report that would replace the source', 'test other.yaml --junit main.asm', 2, 'is an input'],
  ['a report that would replace a scenario', 'test --junit other.yaml', 2, 'name of a scenario'],
])('the exit status for %s', async (_, words, status, message) => {
  const broken = { 'broken.asm': ' frob\n', 'broken.yaml': expecting(5).replace('main', 'broken') };
  const folder = scratchFolder({ 'main.asm': SOURCE, 'other.yaml': expecting(5), 'empty.yml': '', ...broken });
  expect(await runCli(folder, words)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(readFileSync(path.join(folder, 'main.asm'), 'utf8')).toBe(SOURCE);
});

test.skipIf(isMissing('xmllint'))("users' text stays text in JUnit XML and on the terminal", async () => {
  const source = withStartUp(`${OPEN_SERIAL} irp c,27,'<',0,9Bh,'&'\n ld a,c\n call put\n endm\n halt\n${PUT}`);
  const yaml = `program: main.asm
tests:
  - { name: "]]></testcase><x y=\\"&amp; \\e[2J\\uFFFF", steps: [expectSerial: "</failure>"] }
  - { name: fine, steps: [wait: 1us] }`;
  const folder = scratchFolder({ 'main.asm': source, 'a.scenario.yaml': yaml, 'b.scenario.yaml': '"<\\e>": 1' });
  const { status, stdout, stderr } = await runCli(folder, 'test --junit out/results.xml');
  expect(status).toBe(2);
  expect(stdout + stderr).not.toContain('\x1b');
  const query = (xpath: string) =>
    execFileSync('xmllint', ['--xpath', xpath, path.join(folder, 'out/results.xml')], { encoding: 'utf8' }).trim();
  expect(query('concat(count(//testcase), /testsuites/@tests, /*/@failures, /*/@errors)')).toBe('3311');
  expect(query('string(//testcase[failure]/@name)')).toBe(']]></testcase><x y="&amp; \\x1B[2J\\uFFFF');
  expect(query('string(//failure)')).toContain('expected: "</failure>"\n  actual:   "\\x1B<\\x00\\x9B&"');
});

test.skipIf(process.platform === 'win32')('an interrupted run leaves the old report whole', async () => {
  const folder = scratchFolder({
    'main.asm': SOURCE,
    'a.scenario.yaml': expecting(5),
    'b.scenario.yaml': 'program: main.asm\nsteps: [wait: 1000000s]',
    'results.xml': 'old',
  });
  const { child, finished, printed } = startCli(folder, 'test --junit results.xml');
  await printed('PASS');
  child.kill('SIGINT');
  expect(await finished).toMatchObject({ status: 130, stderr: expect.stringContaining('after 1 of 2 tests') });
  expect(readFileSync(path.join(folder, 'results.xml'), 'utf8')).toBe('old');
});

test('a link back to a folder does not run its scenarios twice', async () => {
  const folder = scratchFolder({ 'main.asm': SOURCE, 'a.scenario.yaml': expecting(5) });
  symlinkSync(folder, path.join(folder, 'again'), 'junction');
  expect((await runCli(folder, 'test')).stdout.match(/^PASS/gm)).toHaveLength(1);
});
