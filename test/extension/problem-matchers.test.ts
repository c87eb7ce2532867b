import { expect, test } from 'vitest';
import { Paths } from '../../src/common/paths';
import { manifest } from '../../src/extension/tasks/manifest';
import { faultsIn } from '../../src/extension/tasks/message-pattern';

function match(name: string, output: string) {
  const { pattern } = manifest.contributes.problemMatchers.find((each) => each.name === name)!;
  const groups = new RegExp(pattern.regexp).exec(output);
  return (
    groups && [pattern.file, pattern.line, pattern.column, pattern.severity, pattern.message].map((n) => groups[n])
  );
}

test.each([
  ['asl', '> > > main.asm(12):7: error: symbol undefined', ['main.asm', '12', '7', 'error', 'symbol undefined']],
  ['asl', '> > > main.asm(30) FILL(2):9: error: unknown', ['main.asm', '30', '9', 'error', 'unknown']],
  ['asl', '> > > a.asm(8) M(3) IRP:2(1):9: error #1200: unknown', ['a.asm', '8', '9', 'error', 'unknown']],
  ['asl', '> > > C:\\fw (old)\\a.inc(6): warning: odd', ['C:\\fw (old)\\a.inc', '6', undefined, 'warning', 'odd']],
  ['asl', '> > >     ~~~~~', null],
  ['asl-gnu', 'main.asm:12:7: symbol undefined', ['main.asm', '12', '7', undefined, 'symbol undefined']],
  ['asl-gnu', 'main.asm:12: warning: odd', ['main.asm', '12', undefined, 'warning', 'odd']],
  ['tlcs900', 'C:\\my fw\\a.asm:3:9: error: no: not so', ['C:\\my fw\\a.asm', '3', '9', 'error', 'no: not so']],
  ['tlcs900', 'a.asm:3: warning: placed twice', ['a.asm', '3', undefined, 'warning', 'placed twice']],
])('$%s reads %j', (name, output, expected) => {
  expect(match(name, output)).toEqual(expected);
});

test('a build task reads its faults from the command line’s messages, with Windows paths too', () => {
  const output = 'lib\\a.inc:3:9: error: no\nlib\\a.inc:1: note: from here\nD:\\b.inc:2: warning: odd\n';
  expect(faultsIn(output, 'c:\\my fw', new Paths('windows'))).toEqual([
    { file: 'c:\\my fw\\lib\\a.inc', line: 3, column: 9, severity: 'error', message: 'no' },
    { file: 'D:\\b.inc', line: 2, column: 1, severity: 'warning', message: 'odd' },
  ]);
});
