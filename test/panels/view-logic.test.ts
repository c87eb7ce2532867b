import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Draft } from '../../src/views/inputs/draft';
import { parseDuty, parseNumber, spellFrequency, withShape } from '../../src/views/inputs/sources';
import { Changes } from '../../src/views/registers/changes';
import { parseCode } from '../../src/views/registers/codes';
import { FACES, fieldAt, fieldsOf, shownByte, toggle } from '../../src/views/registers/faces';
import { matchOf, wordsOf } from '../../src/views/registers/filter';

const fields = (id: string) =>
  fieldsOf(
    FACES.find((face) => face.id === id),
    'I2C',
  );

test.for([
  ['ta01mod', ['TA01MOD']],
  ['vrefon', ['ADMOD1']],
  ['0x1104', ['TA01MOD']],
  ['3Eh', ['PFCR']],
  ['SBI0SR', ['SBI0SR']],
  ['sio1 rxe', ['SC1MOD0']],
  ['SC0CR<OERR>', ['SC0CR']],
  ['nonesuch', []],
] as const)('the filter "%s" finds %j', ([filter, names]) => {
  expect(FACES.filter((face) => matchOf(face, wordsOf(filter))).map(({ name }) => name)).toEqual(names);
});

test('an address that reads as another register has a row for each', () => {
  const bytes = { read: 0x41, written: 0x5a };
  expect(['SC0BUF read', 'SC0BUF'].map((id) => shownByte(fields(id), bytes))).toEqual([0x41, 0x5a]);
});

test('a click writes one bit of a setting, but the whole of an order', () => {
  const click = (bit: number) => toggle(fieldAt(fields('TB0FFCR'), bit), bit, 0b1100_0001);
  expect(click(2)).toEqual({ value: 0b1100_0101, mask: 0b0100 });
  expect(click(0)).toEqual({ value: 0b1100_0000, mask: 0b0011 });
});

test('while firmware runs, a changed bit stands out for a moment', () => {
  const changes = new Changes();
  const at = (time: number, read: number) =>
    changes.after({ registers: { PF: { read, written: 0 } } }, time).get('PF').read;
  expect([at(0, 1), at(100, 3), at(500, 3), at(900, 3), at(5000, 2)]).toEqual([0, 2, 2, 0, 1]);
});

test("a register's value may be typed as in assembly or C, and must fit", () => {
  expect(['141', '0x8d', '8Dh', '0b10001101', '10001101b'].map((text) => parseCode(text, 8))).toEqual(
    Array(5).fill(141),
  );
  expect(() => parseCode('8', 3)).toThrow('the most is 7');
  expect(() => parseCode('', 8)).toThrow('not a number');
});

test('a quantity may be typed with or without its unit', () => {
  expect(['1.5', '1,5', '1.5 v', '-.5V'].map((text) => parseNumber(text, 'V'))).toEqual([1.5, 1.5, 1.5, -0.5]);
  expect(() => parseNumber('15mV', 'V')).toThrow('not a number of V');
  expect(parseDuty('33.3%')).toBe(0.333);
  expect(['50', '2.5k', '1 MHz'].map(spellFrequency)).toEqual(['50Hz', '2.5kHz', '1MHz']);
  expect(() => spellFrequency('0')).toThrow('not a frequency');
});

test('a new shape keeps the frequency and range, and drops what only the old one had', () => {
  expect(withShape({ square: '5Hz', min: 1, duty: 0.1 }, 'sine', 3.3)).toEqual({ sine: '5Hz', min: 1, max: 3.3 });
});

function slowDraft() {
  const writes: { value: number; resolve(value?: unknown): void; reject(error: Error): void }[] = [];
  const clock = { now: 0 };
  const write = (value: number) => new Promise((resolve, reject) => writes.push({ value, resolve, reject }));
  return {
    writes,
    clock,
    draft: new Draft(
      write,
      () => clock.now,
      () => {},
    ),
  };
}

test('a dragged slider ignores older answers, writes only its latest value, and then follows the debugger', async () => {
  const { writes, clock, draft } = slowDraft();
  void draft.set(1);
  await setImmediate();
  const done = Promise.all([draft.set(2), draft.set(3)]);
  writes[0].resolve();
  await setImmediate();
  expect(draft.shown(1, 5)).toBe(3);
  clock.now = 10;
  writes[1].resolve();
  await done;
  expect(writes.map(({ value }) => value)).toEqual([1, 3]);
  expect([draft.shown(1, 9), draft.shown(0, 11)]).toEqual([3, 0]);
});

test('a value that the board refuses is no longer shown', async () => {
  const { writes, draft } = slowDraft();
  const done = draft.set(99);
  await setImmediate();
  writes[0].reject(new Error('too much'));
  await expect(done).rejects.toThrow('too much');
  expect(draft.shown(1, 0)).toBe(1);
});
