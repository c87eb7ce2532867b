import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../support/command-line';
import { withStartUp } from '../support/firmware';
import { eventsOf } from './support';

const SOURCE = withStartUp(' ld a,VALUE\ndone:');
const GOOD = 'program: main.asm\ndefines: { VALUE: 5 }\nsteps:\n  - runTo: done\n  - expect: A == 5\n';
const withSteps = (steps: string) => `program: main.asm\ndefines: { VALUE: 5 }\nsteps:\n${steps}\n`;

/** The result of each file, by its name. */
async function resultsOf(contents: Record<string, string | Uint8Array>, others = {}) {
  const files = Object.entries(contents).map(([name, text]) => [`${name}.scenario.yaml`, text]);
  const folder = scratchFolder({ 'main.asm': SOURCE, ...Object.fromEntries(files), ...others });
  const finished = eventsOf((await runCli(folder, 'test --json')).stdout).filter(({ event }) => event === 'finished');
  expect(finished).toHaveLength(files.length);
  return Object.fromEntries(finished.map((result) => [result.name.split('.')[0], result]));
}

test('a fault is reported at its line and column, with what was probably meant', async () => {
  const cases: Record<string, [yaml: string, line: number, column: number, message: string]> = {
    topKey: [GOOD.replace('program', 'firmware'), 1, 1, 'Did you mean "program"?'],
    spelling: [withSteps('  - run_to: done'), 4, 5, 'Did you mean "runTo"?'],
    synonym: [withSteps('  - sleep: 1ms'), 4, 5, 'Did you mean "wait"?'],
    option: [withSteps('  - call: done\n    registers: { A: 1 }'), 5, 5, 'Did you mean "with"?'],
    unit: [withSteps('  - wait: 10'), 4, 11, 'needs a unit'],
    noColon: [withSteps('  - wait 1ms'), 4, 5, '"wait: 1ms"'],
    noDash: [withSteps('  - wait: 1ms\n    send: a'), 5, 5, 'two steps'],
    extraDash: [withSteps('  - runTo: done\n  - within: 1ms'), 5, 5, 'remove its dash'],
    tab: [withSteps('\t- wait: 1ms'), 4, 1, 'tab'],
    tag: [withSteps('  - expect: !ZF'), 4, 16, 'quotes'],
    anchor: [withSteps('  - expect: &done == 5'), 4, 19, 'quotes'],
    escape: [withSteps('  - send: a\\r'), 4, 11, 'double quotes'],
    curly: [withSteps('  - send: “a”'), 4, 11, 'straight quotes'],
    twice: [`${GOOD}program: other.asm`, 6, 1, 'already given on line 1'],
    noSteps: ['program: main.asm\nsteps: []', 2, 1, 'list of steps'],
    noProgram: [GOOD.replace('main.asm', 'mian.asm'), 1, 10, 'cannot find "mian.asm"'],
    board: [`${GOOD}board:\n  oscillator: 1Hz`, 7, 15, 'cannot be emulated'],
    documents: [`${GOOD}---\n${GOOD}`, 6, 1, '"tests"'],
  };
  const results = await resultsOf(Object.fromEntries(Object.entries(cases).map(([name, [yaml]]) => [name, yaml])));
  for (const [name, [, line, column, message]] of Object.entries(cases)) {
    expect(results[name].diagnostics, name).toMatchObject([
      { line, column, message: expect.stringContaining(message) },
    ]);
  }
});

test('a file reads the same however it was saved', async () => {
  const results = await resultsOf({
    bom: `\ufeff${GOOD}`,
    crlf: `${GOOD.replaceAll('\n', '\r\n')}\x1a`,
    utf16: Buffer.from(`\ufeff${GOOD}`, 'utf16le'),
    noBreakSpaces: GOOD.replaceAll(' ', '\u00a0'),
    latin1: Buffer.from(`# 25 °C\n${GOOD}`, 'latin1'),
    windowsPath: GOOD.replace('main.asm', '.\\MAIN.ASM'),
    oldYaml: `%YAML 1.1\n---\n${GOOD.replace('VALUE: 5', 'VALUE: 010').replace('== 5', '== 10')}`,
    json: JSON.stringify({ program: 'main.asm', defines: { VALUE: 5 }, steps: [{ runTo: 'done', expect: { A: 5 } }] }),
  });
  for (const [name, result] of Object.entries(results)) expect(result.outcome, name).toBe('passed');
});

test('aliases work, but cannot blow up', async () => {
  const levels = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);
  const results = await resultsOf({
    used: withSteps('  - &go { runTo: done }\n  - { <<: *go, runTo: finished }\n  - *go'),
    bomb: `a0: &a0 lol\n${levels.join('\n')}`,
    loop: 'steps: &self [*self]',
    deep: `steps: ${'['.repeat(20_000)}`,
    binary: Uint8Array.from({ length: 512 }, (_, index) => (index * 37) & 0xff),
    empty: '# nothing yet',
  });
  expect(results.used.outcome).toBe('passed');
  expect(results.bomb.diagnostics[0].message).toContain('expand to too much');
  expect(results.loop.diagnostics[0].message).toContain('inside its own anchor');
  expect(results.deep.outcome).toBe('error');
  expect(results.binary.diagnostics[0].message).toContain('not a text file');
  expect(results.empty.diagnostics[0].message).toContain('empty');
});

test("an inline board's CSV file is found from the scenario's folder", async () => {
  const yaml = `program: ../main.asm\ndefines: { VALUE: 5 }\nboard: { inputs: { AN0: { file: volts.csv } } }
steps: [expect: { PG0: 0 }, wait: 3ms, expect: { PG0: 1 }]`;
  const folder = scratchFolder({
    'main.asm': SOURCE,
    'tests/scenario.yml': yaml,
    'tests/volts.csv': '0,0\n0.002,3.3\n',
  });
  expect(await runCli(folder, 'test')).toMatchObject({ status: 0, stderr: '' });
});

test('a name in an encoding that had to be guessed draws a warning, and a comment draws none', async () => {
  // 测试 in GBK, from iconv.
  const gbk = (yaml: string) => Buffer.from(yaml.replace('?', '\xb2\xe2\xca\xd4'), 'latin1');
  const files = { 'a.scenario.yaml': gbk(`# ?\n${GOOD}`), 'b.scenario.yaml': gbk(`${GOOD}name: ?\n`) };
  const { status, stderr } = await runCli(scratchFolder({ 'main.asm': SOURCE, ...files }), 'test');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^b\.scenario\.yaml:6:7: warning: the file is not UTF-8.*\n$/);
});

test('a value is read by the key that it stands under', async () => {
  const yaml = (steps: string) => `program: data.asm\nsteps:\n${steps}\n`;
  const results = await resultsOf(
    {
      frame: yaml('  - set: { PF1: { uart: [0x55, 1], format: 7E2 } }'),
      binary: yaml('  - send: [10000b]'),
      rawByte: yaml('  - set: { name: "a\\xFF" }\n  - expect: { name: [0x61, 0xFF, 0] }'),
      variable: yaml('  - set: { send: 7 }\n  - expect: { send: 7 }'),
    },
    { 'data.asm': `${withStartUp(' nop')}\n org 2000h\nname: ds 4\nsend: db ?\n` },
  );
  for (const [name, result] of Object.entries(results)) expect(result, name).toMatchObject({ outcome: 'passed' });
});
