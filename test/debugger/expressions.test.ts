import { expect, test } from 'vitest';
import { Expressions } from '../../src/debugger/expressions/expressions';
import { RequestError } from '../../src/debugger/request-error';
import { SymbolTable } from '../../src/program/symbol-table';
import { inRam } from '../support/debug-session';
import { boot } from '../support/firmware';
import { seededRandom } from '../support/random';

const firmware = boot(
  `${inRam('count: dw ?\nindex: db ?')}
LIMIT equ 100
 ldw (count),1234h
 ld (index),1
 ld xhl,table
 ld xwa,0FFh
 ld xde3,7
 ld (TA01RUN),1
 scf
.local: jr finished
table: dw 10,20,30
text: db "ok",0`,
  { inputs: { PA0: 1 } },
);
firmware.runTo();
const expressions = new Expressions(firmware.machine, new SymbolTable(firmware.program.symbols));

test.each([
  ['0x10 + 10h + 0b11 + 11b + 10', 48],
  ["'A' + '\\n'", 75],
  ['2 + 3 * 4 - 7 / 2', 11],
  ['1 << 31', 0x80000000],
  ['0x100000000 + 1', 4294967297],
  ['6 & 3 == 2', 1],
  ['!0 && (1 <> 2 || 1 / 0)', 1],
  ['xwa + XDE3', 262],
  ["XDE'", 7],
  ['A == -1 && signed(A) < 0 && ~A == 0', 1],
  ['CF + F.C + SR.IFF', 9],
  ['limit', 100],
  ['Count', 0x1234],
  ['&count', 0x2000],
  ['byte[count+1]', 0x12],
  ['table[index]', 20],
  ['word[xhl+4]', 30],
  ['byte[text+index]', 107],
  ['PC == finished && sfr.PC != PC', 1],
  ['TA01RUN + TA01RUN.TA0RUN', 2],
  ['&WDMOD', 0x1300],
  ['pin.PA0', 1],
  ['sym.WDMOD', 0x1300],
])('%s is %i', (text, expected) => {
  expect(expressions.evaluate(text)).toBe(expected);
});

test.each([
  ['A', '0xFF (255, -1)'],
  ['0 - 2', '0xFFFFFFFE (-2)'],
  ['(1FFFh+2)', '0x2001 (8193) where byte[1FFFh+2] is 0x12 (18)'],
  ['(count)', '0x1234 (4660)'],
  ['count,x', '0x1234'],
  ['A,d', '-1'],
  ['A,u', '255'],
  ['index,b', '0b00000001'],
  ['65,c', "'A'"],
  ['xhl,3,d', '[10, 0, 20]'],
  ['text,s', '"ok"'],
  ['word[xhl],3,d', '[10, 20, 30]'],
])('%s shows as %s', (text, expected) => {
  expect(expressions.compile(text).display()).toBe(expected);
});

test('a local label is found from the routine that an address lies in', () => {
  expect(expressions.evaluate('.local', firmware.symbol('main') + 1)).toBe(firmware.symbol('finished') - 11);
});

test.each([
  ['cuont', /Did you mean "count"/],
  ['TA01RUN.TA0RUM', /TA01RUN\.TA0RUN/],
  ['FFh', /0FFh/],
  ['(1 + 2', /Expected "\)" at column 7/],
  ['1 2', /Expected an operator at column 3/],
  ['count[1]', /not an array/],
  ['&XWA', /address/],
  ['A,q', /format/],
  ['('.repeat(500), /nest/],
])('%s is refused with the cause', (text, cause) => {
  expect(() => expressions.evaluate(text)).toThrow(cause);
});

test('random text gives a value or a clear refusal', () => {
  const { below, pick } = seededRandom(1);
  const pieces =
    "1 0 0.5 xwa count table text word signed ( ) [ ] + - * / % << >> & ~ ! == , s 9 ' . $ sfr. __proto__".split(' ');
  let values = 0;
  for (let round = 0; round < 2000; round++) {
    const text = Array.from({ length: 1 + below(6) }, () => pick(pieces)).join(pick(['', ' ']));
    try {
      expressions.compile(text).display();
      values++;
    } catch (error) {
      expect(error, text).toBeInstanceOf(RequestError);
    }
  }
  expect(values).toBeGreaterThan(50);
});
