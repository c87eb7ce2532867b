import { expect, test } from 'vitest';
import { build, bytesOf, lines, MAIN, onlyError } from './support';

test.each([
  ['arguments are put in as text', 'm macro x /  db x*2 /  endm /  m 1+2', '05'],
  ['a missing or empty argument gets its default', 'm macro x=7,y=8 /  db x,y /  endm /  m /  m ,1', '07 08 07 01'],
  ['arguments can be given by name', 'm macro x,y /  db x,y /  endm /  m y=1,x=2', '02 01'],
  ['_ joins a parameter into a name', 'tab_a equ 4 / m macro p1 /  db tab_p1 /  endm /  m a', '04'],
  ['backslashes join parameters without a gap', 'ab equ 4 / m macro x,y /  db \\x\\\\y\\+0 /  endm /  m a,b', '04'],
  ['in a string, an argument is in upper case', 'm macro x /  db "<x>" /  endm /  m ab', '3C 41 42 3E'],
  ['a quoted argument keeps its case and its commas', 'm macro x /  db x /  endm /  m "a,b"', '61 2C 62'],
  ['ARGCOUNT and ALLARGS give the arguments', 'm macro /  db ARGCOUNT,ALLARGS /  endm /  m 5,6', '02 05 06'],
  [
    'labels are private to a call',
    'here: db 9 / m macro /  db here / here: /  endm /  m /  m /  db here',
    '09 02 03 00',
  ],
  ['{GLOBALSYMBOLS} makes labels global', 'm macro {GLOBALSYMBOLS} / here: db 9 /  endm /  m /  db here', '09 00'],
  [
    'equ in a macro is global',
    'at eval 20h / var macro n,s / n equ at / at eval at+s /  endm /  var p,2 /  var q,1 /  db p,q',
    '20 22',
  ],
  [
    "an inner macro sees the outer one's labels",
    'i macro x /  db x /  endm / o macro /  i own / own: /  endm /  o',
    '01',
  ],
  ['a macro hides an instruction, which ! reaches', 'nop macro /  db 1 /  !nop /  endm /  nop', '01 00'],
  ['a macro can define a macro', 'o macro n,v / n macro /  db v /  endm /  endm /  o i,3 /  i', '03'],
  ['a macro can call itself', 'm macro n /  if n>0 /  db n /  m n-1 /  endif /  endm /  m 3', '03 02 01'],
  ['exitm leaves from inside an if', 'm macro /  db 1 /  if 1 /  exitm /  endif /  db 2 /  endm /  m /  db 3', '01 03'],
  [
    'shift drops the first argument',
    'm macro x /  ifnb x /  db x /  shift /  m ALLARGS /  endif /  endm /  m 1,2,3',
    '01 02 03',
  ],
  ['{INTLABEL} passes the label in', 'm macro {INTLABEL} /  db 9 / __LABEL__ label $ /  endm / at m /  db at', '09 01'],
  ['a register argument may be of the previous bank', "m macro r,v /  ld r,v /  endm /  m c',-128", 'C7 D4 03 80'],
  [
    "a section's macro hides an instruction, or an outer macro, only there",
    'm macro /  db 1 /  endm /  section s / m macro /  db 2 /  endm / nop macro /  db 3 /  endm /  m /  nop /  endsection /  m /  nop',
    '02 03 01 00',
  ],
  [
    '{PUBLIC} moves a macro out of its section',
    ' section s / m macro {PUBLIC} /  db 1 /  endm /  endsection /  m',
    '01',
  ],
  [
    '{GLOBAL} adds a name with those of the sections',
    ' section o /  section i / m macro {GLOBAL} /  db 1 /  endm / n macro {GLOBAL:o} /  db 2 /  endm /  m /  endsection /  i_n /  endsection /  o_i_m',
    '01 02 01',
  ],
  ['rept repeats, with private labels', ' rept 2 / x: db x /  endm /  rept 0 /  db 9 /  endm', '00 01'],
  ['repeats nest', ' rept 2 /  irp v,1,2 /  db v /  endm /  endm', '01 02 01 02'],
  ['irpc goes through characters', ` irpc ch,"a'B" /  db 'ch' /  endm`, '61 27 42'],
  ['irpn takes several arguments a round', ' irpn 2,x,y,1,2,3,4 /  db y,x /  endm', '02 01 04 03'],
  ['while repeats while its condition holds', 'n set 1 /  while n<5 /  db n / n set n*2 /  endm', '01 02 04'],
])('%s', (_, source, bytes) => {
  expect(bytesOf(source)).toBe(bytes);
});

test('the line table gives the line in the body and the chain of calls', () => {
  const others = { 'm.inc': lines('inner macro /  nop /  endm / outer macro /  inner /  db 1 /  endm') };
  const { program } = build(lines(' include m /  outer /  ds 2'), { others });
  const outer = { file: MAIN, line: 2, macro: 'outer' };
  expect(program.lines).toEqual([
    {
      file: '/project/m.inc',
      line: 2,
      address: 0,
      length: 1,
      kind: 'code',
      expansion: { file: '/project/m.inc', line: 5, macro: 'inner', outer },
    },
    { file: '/project/m.inc', line: 6, address: 1, length: 1, kind: 'data', expansion: outer },
    { file: MAIN, line: 3, address: 2, length: 2, kind: 'reserved' },
  ]);
  expect(program.lines[0].expansion!.outer).toBe(program.lines[1].expansion);
});

test('a fault in an argument is placed at the call, and names the line of the macro', () => {
  const error = onlyError('m macro x /  ld a,x /  endm / size equ 1 /  m 1+sise');
  expect(error).toMatchObject({ line: 5, column: 6, endColumn: 10, replacement: 'size' });
  expect(error.message).toContain('in macro "m" at main.asm:2');
});

test('a fault in the body is placed there, and names the call', () => {
  const error = onlyError('m macro x /  db x,nothing /  endm /  m 1+2+3');
  expect(error).toMatchObject({ line: 2, column: 7, endColumn: 14, related: [{ file: MAIN, line: 4 }] });
  expect(error.message).toContain('called from main.asm:4');
});

test('a fault in a repeat is reported once', () => {
  expect(onlyError(' rept 50 /  db 300 /  endm').line).toBe(2);
});

test.each([
  ['m macro /  nop', /never closed. Add endm/],
  ['m macro /  nop / endm /  m', /column 1/],
  [' endm', /no macro or repeat/],
  ['m macro a_b /  endm', /only letters and digits/],
  [' m / m macro /  endm', /defined further down, in line 2/],
  [' section s / m macro /  endm /  endsection /  m', /only in the section "s"/],
  ['m macro / inside: /  endm /  m /  jp inside', /GLOBALSYMBOLS/],
  ['m macro /  endm / m macro /  endm', /already defined at main.asm:1/],
])('%j names its mistake', (source, message) => {
  expect(onlyError(source).message).toMatch(message);
});
