import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatListing } from '../../src/assembler/output/listing';
import { formatMap } from '../../src/assembler/output/map';
import { DIRECTIVE_NAMES, FUNCTION_NAMES, INSTRUCTION_NAMES } from '../../src/assembler/words';
import { FUZZ_RUNS } from '../support/damage';
import { seededRandom } from '../support/random';
import { build, errorsOf, lines, onlyError, valueOf } from './support';

describe('past a limit, the place and the cause are named', () => {
  test.each([
    ['an include of itself', ' include "main.asm"', 1, /includes itself/],
    ['a macro that calls itself', 'm macro /  m /  m /  endm /  m', 2, /nested deeper.*"m"/],
    ['an argument that doubles', 'm macro x /  m x+x /  endm /  m 1', 2, /100,000 characters/],
    ['a huge repeat', ' rept 4000000000 /  nop /  endm', 1, /1,000,000 repeats/],
    ['an endless while', ' while 1 /  endm', 1, /1,000,000 times/],
    ['a huge dup', ' db 100000 dup (100000 dup (0))', 1, /32 MB/],
    ['scattered bytes', ' rept 200000 /  db 1 /  ds 1 /  endm', 2, /100,000 separate blocks/],
    ['deep parentheses', ` db ${'('.repeat(5000)}1${')'.repeat(5000)}`, 1, /200 levels/],
    ['many signs', ` db ${'~'.repeat(5000)}1`, 1, /200 levels/],
    ['a long sum', ` db 0${'+0'.repeat(5000)}`, 1, /1,000 operators/],
    ['a function that calls itself', 'f function x,f(x) /  db f(1)', 2, /call each other/],
    ['a val of itself', 's equ "val(s)" /  db val(s)', 2, /call each other/],
    ['a string that doubles', 's set "x" /  rept 40 / s set s+s /  endm', 3, /65,536 bytes/],
    ['a slow search', 's set "a" /  rept 16 / s set s+s /  endm /  db strstr(s,s)', 5, /steps of work/],
    ['sizes that never settle', 'top: ds 3-(next-top) / next:', 2, /"next" still changes/],
    ['too many lines', '\n'.repeat(500_001), 1, /500,000 lines/],
  ])('%s', (_, source, line, message) => {
    expect(onlyError(source)).toMatchObject({ code: 'limit', line, message: expect.stringMatching(message) });
  });

  test('the number of errors listed is bounded', () => {
    const { diagnostics } = build(` cpu 92cm22\n${' db 300\n'.repeat(1500)}`);
    expect(diagnostics).toHaveLength(1001);
    expect(diagnostics.at(-1)!.message).toMatch(/1,000 of 1,500 errors/);
  });

  test('a flood of errors within lines ends assembly', () => {
    const flood = errorsOf(build(` cpu 92cm22\n rept 1000000\n db ${'300,'.repeat(2000)}\n endm`));
    expect(flood.at(-1)).toMatchObject({ line: 3, message: expect.stringMatching(/200,000 errors/) });
  });

  test('a search for files that lie many folders deep counts as work', () => {
    const source = Array.from({ length: 40 }, (_, n) => ` ifexist "${'x/'.repeat(500)}${n}.inc"\n endif`).join('\n');
    expect(onlyError(source).message).toMatch(/steps of work/);
  });

  test('a listing too long to hold is refused, unless the source turns it off', () => {
    const source = ' db 8000000 dup (1)';
    expect(onlyError(source, { listing: true })).toMatchObject({
      line: 1,
      message: expect.stringMatching(/1,000,000 rows/),
    });
    expect(errorsOf(build(` listing off\n${source}`, { listing: true }))).toEqual([]);
  });

  test('a large source that never settles is given up after a few passes', () => {
    const padding = `;${'-'.repeat(99_000)}\n`.repeat(50);
    expect(onlyError(`top: ds 3-(next-top)\nnext:\n${padding}`).message).toMatch(/"next" still changes after 5 passes/);
  });

  test('the search for names that were meant gives up, and the errors stay', () => {
    const rows = (count: number, row: (n: number) => string) => Array.from({ length: count }, (_, n) => row(n));
    const stem = 'a_name_long_enough_to_be_slow_to_compare_'.repeat(8);
    const source = [...rows(300, (n) => `${stem}${n} equ 1`), ...rows(100, (n) => ` db ${stem}x${n}`)];
    const errors = errorsOf(build(source.join('\n')));
    expect(errors).toHaveLength(100);
    expect(errors[0].replacement).toBe(`${stem}0`);
    expect(errors[99].replacement).toBeUndefined();
  });

  test('a huge power or shift comes to 0', () => {
    expect(valueOf('(2^7FFFFFFFFFFFFFFFh)+(1<<7FFFFFFFFFFFh)')).toBe(0);
  });
});

describe('fuzzing', () => {
  const ROUNDS = 2 * FUZZ_RUNS;
  // prettier-ignore
  const PIECES = [
    'a', 'xhl', 'wa', "c'", 'f', 'sr', 'dmas0', 'nz', 'k', 'm', 's', '.x', '$$y', '$', '-', '+', '?', '0', '1', '7', '300', '0ffffffh',
    '7fffffffffffffffh', '1.5', '1e308', '"ab"', "'c'", '""', '"\\{k}"', '"', "'", '\\', '(', ')', '(', ')', ',', ',', ',', ':', ':16', '[', ']',
    '{', '}', '{s}', '*', '/', '#', '<<', '><', '^', '=', '~', '!', ' dup ', ' ', ';', 'on', 'é', '\u3000', 'MOMPASS', 'constructor',
    '__proto__', '(xix+', ...FUNCTION_NAMES.map((name) => `${name}(`).slice(-20),
  ];
  const LABELS = ['', '', '', 'k', 'm', 's', 'go:', '.x', '$$y', '-', '+', '/'];

  /** Whatever the text, every output can be made, and every diagnostic lies within its line. */
  function survives(source: string | Uint8Array) {
    const assembly = build(source, { listing: true, index: true });
    expect(formatListing(assembly) + formatMap(assembly, (file) => file)).not.toContain('NaN');
    for (const { line, column, endColumn, message, code } of assembly.diagnostics) {
      const placed = line! >= 1 && column! >= 1 && endColumn! >= column!;
      expect(
        placed && code && !/undefined[^ ]|NaN|\[object/.test(message),
        `${String(source)}\n${message}`,
      ).toBeTruthy();
    }
    for (const { address, bytes } of assembly.program.segments)
      expect(address + bytes.length).toBeLessThanOrEqual(0x1000000);
  }

  test('random statements never crash the assembler', () => {
    const { below, pick } = seededRandom(1);
    const keywords = [
      ...DIRECTIVE_NAMES.filter((name) => !/^(end|fatal|cpu|while)$/.test(name)),
      'm',
      's',
      'db',
      'ld',
      'equ',
      'endm',
    ];
    const statement = () => {
      const operands = Array.from({ length: below(6) }, () => pick(PIECES)).join('');
      return `${pick(LABELS)} ${pick(below(4) === 0 ? INSTRUCTION_NAMES : keywords)} ${operands}`;
    };
    for (let round = 0; round < ROUNDS; round++)
      survives([' cpu 92cm22', ...Array.from({ length: 1 + below(12) }, statement)].join('\n'));
  });

  test('a damaged real source never crashes it', () => {
    const { below } = seededRandom(2);
    const read = (name: string) => readFileSync(`test/fixtures/as-sample/${name}`, 'latin1');
    const original = Buffer.from(read('main.asm').replace(/\tinclude\t"(.*)"/g, (_, name) => read(name)));
    expect(errorsOf(build(original))).toEqual([]);
    for (let round = 0; round < ROUNDS / 4; round++) {
      const damaged = Uint8Array.from(original);
      for (let hits = 1 + below(30); hits > 0; hits--)
        damaged[below(damaged.length)] = below(3) ? original[below(original.length)] : below(256);
      survives(damaged);
    }
  });

  test('random integer expressions agree with 64-bit arithmetic', () => {
    const { below, pick } = seededRandom(3);
    const operations: Record<string, (a: bigint, b: bigint) => bigint> = {
      '+': (a, b) => a + b,
      '-': (a, b) => a - b,
      '*': (a, b) => a * b,
      '&': (a, b) => a & b,
      '|': (a, b) => a | b,
      '!': (a, b) => a ^ b,
      '/': (a, b) => a / b,
      '#': (a, b) => a % b,
      '<': (a, b) => BigInt(a < b),
    };
    function expression(depth: number): [text: string, value: bigint] {
      const leaf = (1n << BigInt(pick([0, 3, 31, 32, 52, 53, 62]))) + BigInt(below(5) - 1);
      if (depth === 0) return [String(leaf), leaf];
      const [[left, a], [right, b]] = [expression(depth - 1), expression(below(depth))];
      const operator = pick(Object.keys(operations).filter((each) => b !== 0n || !'/#'.includes(each)));
      return [`(${left}${operator}${right})`, BigInt.asIntN(64, operations[operator](a, b))];
    }
    const cases = Array.from({ length: ROUNDS }, () => expression(4));
    const { bytes } = build(lines(cases.map(([text]) => ` dq ${text}`).join('\n'))).program.segments[0];
    expect([...new BigInt64Array(bytes.buffer)]).toEqual(cases.map(([, value]) => value));
  });
});
