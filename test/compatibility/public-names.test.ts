import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { publicNames } from './public-names';

test('every name in released-names.txt is still there, and every new one has been added to it', async () => {
  const released = readFileSync(new URL('released-names.txt', import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/);
  const present = await publicNames();
  expect(
    released.filter((name) => !present.includes(name)),
    'Users rely on these: bring them back.',
  ).toEqual([]);
  expect(
    present.filter((name) => !released.includes(name)),
    'Add these to released-names.txt.',
  ).toEqual([]);
});
