import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../support/command-line';
import { withStartUp } from '../support/firmware';
import { lineOf } from '../support/line-of';

const MACROS = `clamp macro register
 cp register,10
 jr c,small ; in the macro
 ld register,10
small:
 endm
`;

const SOURCE = withStartUp(` include "macros.inc"
 ld b,3
loop: djnz b,loop
 clamp a
 clamp c
 ld xhl,3000h
 ld xde,3100h
 ld bc,50
 ldir (xde+),(xhl+)
 jr t,done ; always
unused: ret z
table: db 1,2,3
done:`);

async function lcovOf(files: Record<string, string>) {
  const folder = scratchFolder(files);
  const { status, stdout } = await runCli(folder, 'test --coverage lcov.info');
  expect(status).toBe(0);
  const records = readFileSync(path.join(folder, 'lcov.info'), 'utf8').split('end_of_record\n').slice(0, -1);
  const byFile = Object.fromEntries(records.map((record) => [/^SF:(.*)$/m.exec(record)?.[1], record.split('\n')]));
  return { byFile, stdout };
}

test('lines and branches are counted through macros, and added up over scenarios', async () => {
  const scenario = (a: number) => `program: main.asm\nsteps: [set: { A: ${a}, C: 1 }, runTo: done]`;
  const { byFile, stdout } = await lcovOf({
    ...{ 'main.asm': SOURCE, 'macros.inc': MACROS },
    ...{ 'small.scenario.yaml': scenario(1), 'large.scenario.yaml': scenario(99) },
  });
  const at = (piece: string) => lineOf(SOURCE, piece);
  const starting = (file: string, start: string) => byFile[file].filter((line) => line.startsWith(start));
  expect(Object.keys(byFile)).toEqual(['macros.inc', 'main.asm']);
  expect(byFile['main.asm']).toEqual(
    expect.arrayContaining([
      `DA:${at('djnz')},6`,
      `DA:${at('clamp a')},2`,
      `DA:${at('ldir')},2`,
      `DA:${at('ret z')},0`,
    ]),
  );
  expect(starting('main.asm', `DA:${at('table')},`)).toEqual([]);
  expect(starting('main.asm', 'BR')).toEqual([
    ...[`BRDA:${at('djnz')},0,0,4`, `BRDA:${at('djnz')},0,1,2`],
    ...[`BRDA:${at('ret z')},0,0,-`, `BRDA:${at('ret z')},0,1,-`, 'BRF:4', 'BRH:2'],
  ]);
  expect(starting('macros.inc', 'DA')).toEqual(['DA:2,4', 'DA:3,4', 'DA:4,1']);
  expect(starting('macros.inc', 'BRDA')).toEqual(['BRDA:3,0,0,1', 'BRDA:3,0,1,1', 'BRDA:3,1,0,2', 'BRDA:3,1,1,0']);
  expect(stdout).toMatch(/macros\.inc +3\/3 +100\.0% +3\/4 +75\.0%/);
});

test('builds with different defines add up by line, though their addresses differ', async () => {
  const source = withStartUp(' if LONG\n ld xwa,12345678h\n endif\n cp b,LONG\n jr z,done\n nop\ndone:');
  const test = (long: number) => `{ name: n${long}, defines: { LONG: ${long} }, steps: [set: { B: 0 }, runTo: done] }`;
  const { byFile } = await lcovOf({
    'main.asm': source,
    'scenario.yaml': `program: main.asm\ntests: [${test(0)}, ${test(1)}]`,
  });
  const [load, jump] = ['ld xwa', 'jr z'].map((piece) => lineOf(source, piece));
  expect(byFile['main.asm']).toEqual(
    expect.arrayContaining([`DA:${load},1`, `DA:${jump},2`, `BRDA:${jump},0,0,1`, `BRDA:${jump},0,1,1`, 'BRF:2']),
  );
});
