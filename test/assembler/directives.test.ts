import { describe, expect, test } from 'vitest';
import { build, bytesOf, lines, onlyError, valueOf } from './support';

const segmentsOf = (source: string) =>
  build(lines(source)).program.segments.map(({ address, bytes }) => [address, ...bytes]);

describe('data', () => {
  test.each([
    [' db -128,255,"ab"', '80 FF 61 62'],
    [' dw "AB"', '41 00 42 00'],
    [" dw 'AB'", '42 41'],
    [" db 'AB'", '41 42'],
    [' dd 12345678h,-1', '78 56 34 12 FF FF FF FF'],
    [' db 3 dup (1,2)', '01 02 01 02 01 02'],
    [' db 2 dup (0,2 DUP(7)),9', '00 07 07 00 07 07 09'],
    [' db 0 dup (1),"a dup b"', '61 20 64 75 70 20 62'],
    [' db 1,2, ; a trailing comma', '01 02'],
    [' db 1,\\\n 2', '01 02'],
    [' db 1 /  align 4,0eeh /  db 2', '01 EE EE EE 02'],
  ])('%j is %s', (source, bytes) => {
    expect(bytesOf(source)).toBe(bytes);
  });

  test('?, ds and align leave holes', () => {
    expect(segmentsOf(' db 1 /  dw ? /  db 2 /  ds 3 /  db 2 dup (?) /  db 3 /  align 4 /  db 4')).toEqual([
      [0, 1],
      [3, 2],
      [9, 3],
      [12, 4],
    ]);
  });

  test('binclude takes a file, or part of one', () => {
    const others = { 'font.bin': Uint8Array.of(1, 2, 3, 4) };
    expect(bytesOf(' binclude "font.bin" /  binclude "font.bin",3 /  binclude "font.bin",1,2', { others })).toBe(
      '01 02 03 04 04 02 03',
    );
    expect(onlyError(' binclude "font.bin",1,4', { others }).message).toMatch(/0 to 3/);
  });

  test('charset translates strings and characters, until it is reset', () => {
    expect(
      bytesOf(` charset 'a','z','A' /  charset '0',"xy" /  charset '!',1 /  db "ab01!",'c'+1 /  charset /  db "a"`),
    ).toBe('41 42 78 79 01 44 61');
  });

  test('each code page keeps its own table, and a new one starts as a copy', () => {
    const pages = ` charset 'a',1 /  codepage lcd /  charset 'b',2 /  db "ab" /  codepage standard /  db "ab"`;
    expect(bytesOf(`${pages} /  codepage copy,LCD /  db "ab"`)).toBe('01 02 01 62 01 02');
    expect(onlyError(' codepage lcd,missing').message).toMatch(/no code page "MISSING"/);
  });

  test('restore selects the code page of its save again', () => {
    expect(bytesOf(` save /  codepage lcd /  charset 'a',1 /  db "a" /  restore /  db "a"`)).toBe('01 61');
  });

  test('a directive of AS that is missing here is not taken for a slip', () => {
    const error = onlyError(' dt 1.5');
    expect(error.message).toMatch(/AS's directives/);
    expect(error.replacement).toBeUndefined();
  });
});

describe('addresses', () => {
  test('bytes placed twice draw a warning, and the later ones win', () => {
    const source = ' org 10h /  db 1,2,3 /  org 11h /  db 9';
    expect(bytesOf(source)).toBe('01 09 03');
    expect(build(lines(source)).diagnostics).toMatchObject([
      { severity: 'warning', code: 'overlap', line: 4, message: expect.stringContaining('main.asm:2') },
    ]);
  });

  test('phase gives labels the address at which they run, and stores the bytes in place', () => {
    const { program } = build(lines(' org 0ff0000h /  phase 2000h / ram: jp ram /  dephase / rom: nop'));
    expect(program.segments).toEqual([{ address: 0xff0000, bytes: Uint8Array.of(0x1a, 0x00, 0x20, 0x00) }]);
    expect(program.symbols.map(({ value }) => value)).toEqual([0x2000, 0xff0003]);
    expect(program.lines[0]).toMatchObject({ address: 0x2000, storedAt: 0xff0000 });
  });

  test('end names the entry point, and later text is ignored', () => {
    expect(build(lines(' org 100h / go: nop /  end go / not source'))).toMatchObject({
      program: { entry: 0x100 },
      diagnostics: [],
    });
  });

  test('only the line that crosses the end of memory is blamed', () => {
    expect(onlyError(' org 0fffffeh /  db 1 /  dw 2 /  db 3')).toMatchObject({ line: 3, code: 'past-end-of-memory' });
  });
});

describe('symbols', () => {
  test('every spelling of equ and set works, in any letter case', () => {
    expect(
      bytesOf(
        'a1 equ 1 / a2: EQU 2 / a3 = 3 / a4=4 /  equ a5,5 / v set 6 /  db A1,a2,a3,a4,a5,v / v eval 7 / v := v+1 /  db V',
      ),
    ).toBe('01 02 03 04 05 06 08');
  });

  test('.equ and .set are the directives', () => {
    expect(bytesOf('k .equ 1 /  .set v,2 / v .set v+k /  db v')).toBe('03');
  });

  test("two names that differ only in case are one, and the error mentions AS's -U", () => {
    expect(onlyError('size equ 1 / SIZE equ 2').message).toMatch(/letter case.*-U/);
  });

  test('.name is local to the symbol before it, and can be reached in full', () => {
    expect(bytesOf('one: db .x / .x: db two.x / two: db .x / .x db one.x')).toBe('01 03 03 01');
  });

  test('an equ ends the scope of .name, and the error says so', () => {
    const error = onlyError('one: / .loop: nop / size equ 1 /  jr .loop');
    expect(error).toMatchObject({ replacement: 'one.loop', message: expect.stringContaining('"size"') });
  });

  test('the full name of a local label is explained when an equ has taken it over', () => {
    expect(onlyError('start: / BUFFER_SIZE equ 1 / .loop: nop / next: jr start.loop').replacement).toBe(
      'BUFFER_SIZE.loop',
    );
  });

  test('$$name lasts until the next ordinary symbol', () => {
    expect(bytesOf('$$a: db $$a,$$b / $$b: / next: / $$a: db $$a')).toBe('00 02 02');
  });

  test('nameless labels count backwards and forwards', () => {
    expect(bytesOf('- db 9 / - db -,--,+,++ / + db 9\n/ db + / + db -')).toBe('09 01 00 05 06 09 07 06');
  });

  test('an indented label needs its colon', () => {
    expect(bytesOf(' nop /   here: db here')).toBe('00 01');
  });

  test('a name can be built from a string symbol', () => {
    expect(bytesOf('n equ 2 / suffix equ "\\{n}" /  db item{suffix} / item{"\\{n}"}: db item2')).toBe('01 01');
  });

  test('enum counts, and nextenum goes on', () => {
    expect(bytesOf(' enum p,q,r=8,s /  nextenum u /  enum v /  db p,q,r,s,u,v')).toBe('00 01 08 09 0A 00');
  });

  test('a function takes its arguments as values', () => {
    expect(valueOf('twice(1+2)+hi(1234h)', 'twice function x,x*2 / hi function x,(x>>8)&0ffh')).toBe(6 + 0x12);
  });

  test('popv brings back what pushv saved', () => {
    expect(bytesOf('v set 1 /  pushv ,v / v set 2 /  popv ,v /  db v')).toBe('01');
  });

  test('defines are visible from the first line', () => {
    const defines = { A1: '0x10', A2: '0FFh', A3: 3, A4: '', A5: '1+1', NAME: '"x"' };
    expect(bytesOf(' ifdef a1 /  db a1,a2,a3,a4,a5,name /  endif', { defines })).toBe('10 FF 03 01 02 78');
    expect(onlyError(' nop', { defines: { BAD: '1+' } }).message).toMatch(/BAD=1\+/);
  });

  test("AS's predefined symbols have their values, and give way to the source's own", () => {
    expect(valueOf('MOMCPU', ' cpu 93c141')).toBe(0x93c141);
    expect(valueOf('MOMCPUNAME=="96C141"', ' cpu 96c141')).toBe(1);
    expect(valueOf('MOMLINE+TRUE+INMAXMODE', ' maxmode on')).toBe(4);
    expect(valueOf('VERSION', 'VERSION equ 3')).toBe(3);
  });
});

describe('sections', () => {
  test("a section's symbol hides an outer one, even before its definition", () => {
    expect(bytesOf('v equ 1 /  section inner /  db v,v[] / v equ 2 /  endsection inner /  db v')).toBe('02 01 01');
  });

  test('public and global make a symbol visible outside', () => {
    expect(bytesOf(' db p,s_g /  section s /  public p /  global g / p equ 1 / g equ 2 /  endsection')).toBe('01 02');
  });

  test('a private symbol used from outside is explained', () => {
    expect(onlyError(' section s / p equ 1 /  endsection /  db p').message).toMatch(/private to the section "s"/);
  });
});

describe('structures', () => {
  const record = 'Rec struct / Ident db ? / Pad db ? / Pointer dd ? / Rec endstruct';

  test('fields are offsets, and len is the size', () => {
    expect(bytesOf(`${record} /  db Rec_Ident,Rec_Pointer,Rec_len,$`)).toBe('00 02 06 00');
  });

  test('an instance reserves space and names its fields', () => {
    expect(bytesOf(`${record} /  org 10h / one Rec / many Rec [2] /  db one_Pointer,many_1_Pad,$`)).toBe('12 1D 22');
  });

  test("a section's structure hides an outer one only there", () => {
    const inner = ' section s / Rec struct / only db ? /  endstruct / one Rec /  db $ /  endsection';
    expect(bytesOf(`${record} / ${inner} / two Rec /  db $`)).toBe('01 08');
  });

  test('structures nest, and the fields of a union overlap', () => {
    const source = `${record} / T struct dots / tag db ? /  union / w1 dw ? / r Rec /  endunion / last db ? /  endstruct`;
    expect(bytesOf(`${source} /  db T.w1,T.r_Pad,T.last,T.len`)).toBe('01 02 07 08');
  });
});

describe('conditionals', () => {
  test.each([
    [' if 0 /  db 1 /  elseif 1 /  db 2 /  elseif 1 /  db 3 /  else /  db 4 /  endif', '02'],
    [' if 0 /  if 1 /  db 1 /  else /  db 2 /  endif /  nonsense ( /  elseif /  db 3 /  endif', '03'],
    [' ifndef g / g equ 1 /  db 1 /  endif /  ifndef g /  db 2 /  endif', '01'],
    [' ifdef later /  db 1 /  endif / later: db 2', '02'],
    [' switch 3 /  case 1 /  db 1 /  case 2,3 /  db 2 /  case 3 /  db 3 /  elsecase /  db 4 /  endcase', '02'],
    [' switch "b" /  case "a" /  db 1 /  elsecase /  db 4 /  endcase', '04'],
    [' db used /  ifused used / used: db 7 /  endif /  ifused spare / spare: db 8 /  endif', '01 07'],
    [' ifexist "main.asm" /  db 1 /  endif /  ifnexist "none" /  db 2 /  endif', '01 02'],
  ])('%j is %s', (source, bytes) => {
    expect(bytesOf(source)).toBe(bytes);
  });

  test('symbols under a test of MOMPASS keep, or get, their right values', () => {
    expect(bytesOf(' if MOMPASS=1 / once equ 7 /  endif /  db once,later / later:')).toBe('07 02');
    expect(bytesOf(' org 1000h /  if MOMPASS>0 /  dw later /  ld a,(port) / later: /  endif / port equ 10h')).toBe(
      '05 10 C0 10 21',
    );
  });

  test('if cannot use a forward reference', () => {
    expect(onlyError(' if later /  nop /  endif / later equ 1')).toMatchObject({ code: 'forward-reference', line: 1 });
  });

  test('an if that is never closed is reported at its start', () => {
    expect(onlyError(' nop /  if 1 /  nop')).toMatchObject({ code: 'unclosed-block', line: 2 });
  });
});

describe('messages', () => {
  test('message, warning and error carry their text, and fatal stops', () => {
    const { diagnostics } = build(
      lines(' message "m" /  warning "w\\{10}" /  error "e" /  fatal "f" /  error "unreached"'),
    );
    expect(diagnostics.map(({ severity, message }) => `${severity} ${message}`)).toEqual([
      'hint m',
      'warning wA',
      'error e',
      'error f',
    ]);
  });

  test("an include file in the manner of AS's own assembles, and gives its message once", () => {
    const header = lines(
      ' save /  listing off /  ifndef regs / regs equ 1 /  if (MOMCPU<>9879873)&&(MOMCPU<>9683265) /  fatal "wrong cpu" /  endif' +
        ' /  if MOMPASS=1 /  message "registers" /  endif / P0 equ 0 /  endif /  restore',
    );
    const { diagnostics } = build(' include regs\n jp later\nlater: ld a,(P0)', { others: { 'regs.inc': header } });
    expect(diagnostics).toMatchObject([{ severity: 'hint', message: 'registers' }]);
  });
});
