import { describe, expect, test } from 'vitest';
import { bytesOf, onlyError, valueOf } from './support';

describe("AS's operator order", () => {
  test.each([
    ['1+2<<3', 17],
    ['2^3', 8],
    ['1|2*4', 12],
    ['6&3+1', 3],
    ['1==1&&2==2', 0],
    ['(1==1)&&(2==2)', 1],
    ['2^3^2', 64],
    ['10-3-2', 5],
    ['-1&3', -1],
    ['-7/2', -3],
    ['7#4', 3],
    ['5!1', 4],
    ['1!!1', 0],
    ['~0&0fh', 15],
    ['~~5', 0],
    ['0f1h><4', 0xf8],
    ['3<>4', 1],
    ['3!=3', 0],
    ['1=-1', 0],
  ])('%s is %i', (expression, value) => {
    expect(valueOf(expression)).toBe(value);
  });
});

describe('numbers', () => {
  test.each([
    ['0FFh', 255],
    ['1010b', 10],
    ['17o', 15],
    ['17Q', 15],
    ['010', 10],
    ['0bh', 11],
    ['1e1h', 0x1e1],
    ["'A'", 65],
    ["'AB'", 0x4142],
    ["'a'-'A'", 32],
  ])('%s is %i', (expression, value) => {
    expect(valueOf(expression)).toBe(value);
  });

  test.each([
    ['0xFF', 255],
    ['$FF', 255],
    ['%1010', 10],
    ['0b1010', 10],
    ['@17', 15],
    ['010', 8],
    ['09', 9],
    ['0x1b', 27],
    ['0b1h', 0xb1],
    ["h'1F'", 31],
    ['0FFh', 255],
  ])('under relaxed on, %s is %i', (expression, value) => {
    expect(valueOf(expression, ' relaxed on')).toBe(value);
  });

  test('the same line is read anew when the notation changes', () => {
    expect(bytesOf(' db 010 /  relaxed on /  db 010 /  relaxed off /  radix 16 /  db 010')).toBe('0A 08 10');
  });

  test.each([
    [' intsyntax +0xhex,+$hex,+%bin /  db 0x1b,$10,%11,010,10h', '1B 10 03 0A 10'],
    [" intsyntax +x'hex',+0OCT /  db x'1f',010", '1F 08'],
    [' intsyntax -0oct,+0hex /  db 010,0ff,10', '10 FF 0A'],
  ])('intsyntax allows single forms: %j', (source, bytes) => {
    expect(bytesOf(source)).toBe(bytes);
  });

  test.each([
    [' intsyntax -binb /  db 11b', /not a number/],
    [' intsyntax +0xhex /  cpu 96c141 /  db 0x10', /not a number/],
    [' intsyntax +0oct,+0hex', /cannot mean both/],
    [' intsyntax 0xhex', /Write \+ or -/],
  ])('intsyntax refuses: %j', (source, message) => {
    expect(onlyError(source).message).toMatch(message);
  });

  test('0xFF without relaxed on says both ways to mend it', () => {
    expect(onlyError(' db 0xFF')).toMatchObject({
      message: expect.stringContaining('relaxed on'),
      replacement: '0FFh',
    });
  });

  test('integers have 64 bits', () => {
    expect(valueOf('(1<<62)>>60')).toBe(4);
    expect(valueOf('0FFFFFFFFFFFFFFFFh')).toBe(-1);
    expect(valueOf('(0-1)>>60')).toBe(-1);
    expect(valueOf('(123456789ABCDEF1h*16)&0FFFFh')).toBe(0xef10);
    expect(valueOf('0FFFF0000h|0FFFFh')).toBe(0xffffffff);
    expect(bytesOf(' dq 123456789ABCDEF1h')).toBe('F1 DE BC 9A 78 56 34 12');
  });

  test('>> keeps the sign, so the high byte of a negative word fits in a byte', () => {
    expect(bytesOf('step equ -300 /  db step&0ffh,step>>8')).toBe('D4 FE');
  });

  test('floating-point numbers build tables', () => {
    expect(valueOf('int(100*sin(constpi/6)+0.5)')).toBe(50);
    expect(bytesOf(' dd 1.5, 1e-1')).toBe('00 00 C0 3F CD CC CC 3D');
  });
});

describe('strings', () => {
  test('a number added to a short string changes its last character', () => {
    expect(bytesOf(` db "END"+80h,'A'+80h /  dw 'AB'+1`)).toBe('45 4E C4 C1 43 41');
  });

  test('escapes give their bytes', () => {
    expect(bytesOf(String.raw` db "\n\r\t\\\"\x41\65\0101\e\0"`)).toBe('0A 0D 09 5C 22 41 41 41 1B 00');
  });

  test('\\{...} inserts a value in hexadecimal, or in the outradix', () => {
    expect(bytesOf(String.raw` db "\{16+15}" /  outradix 10 /  db "\{16+15}"`)).toBe('31 46 33 31');
  });

  test.each([
    ['strlen("abc"+"de")', 5],
    ['charfromstr("abc",1)', 98],
    ['strstr("abc","c")', 2],
    ['substr("abcd",1,2)=="bc"', 1],
    ['upstring("a")=="A"', 1],
    ['val("2+3")', 5],
    ['bitcnt(0f1h)', 5],
    ['firstbit(12)', 2],
    ['lastbit(12)', 3],
    ['abs(0-4)', 4],
    ['defined(nothing)', 0],
  ])('%s is %i', (expression, value) => {
    expect(valueOf(expression)).toBe(value);
  });
});

describe('faults', () => {
  test.each([
    ['1/0', /division by zero/],
    ['(1+2', /never closed/],
    ['"abc', /never closed/],
    ['1+', /value is missing/],
    ['1 2', /comma, an operator/],
    ['7 % 2', /remainder operator is #/],
    ['lo(1234h)', /x&0FFh/],
    ['1F', /1Fh/],
    ['FFh', /0FFh/],
    ['1.5', /int\(/],
    ['"\\q"', /unknown escape/],
    ['1，2', /ASCII/],
    ['strlen(1)', /needs a string/],
    ['10000000000000000h', /64 bits/],
  ])('%s names its cause', (expression, message) => {
    expect(onlyError(` db ${expression}`).message).toMatch(message);
  });
});
