import { expect, test } from 'vitest';
import { lineAfter } from '../../src/extension/findings/line-tracking';

/** Replaces from one line and column to another, all counted from 0. */
function change(from: [number, number], to: [number, number], text: string) {
  return { range: { start: { line: from[0], character: from[1] }, end: { line: to[0], character: to[1] } }, text };
}

test.each([
  ['two lines are added above', [change([0, 0], [0, 0], 'a\r\nb\r\n')], 7],
  ['a line is opened just before it', [change([4, 0], [4, 0], '\n')], 6],
  ['the two lines before it are deleted', [change([2, 0], [4, 0], '')], 3],
  ['a line is added below', [change([5, 0], [5, 0], '\n')], 5],
  ['it is typed in', [change([4, 3], [4, 3], 'x')], undefined],
  ['it is deleted with its neighbours', [change([3, 0], [6, 0], '')], undefined],
  ['it is moved, and then typed in', [change([0, 0], [0, 0], '\n'), change([5, 1], [5, 1], 'x')], undefined],
])('line 5 is followed when %s', (_, changes, expected) => {
  expect(lineAfter(5, changes)).toBe(expected);
});
