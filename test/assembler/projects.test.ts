// Sources in the manner of public AS projects. Bytes are worked out from AS's encodings.
import { expect, test } from 'vitest';
import { bytesOf } from './support';

test('a rebuilt ROM: no cpu line, includes without quotes, and macros that stand in for instructions', () => {
  const helpers = `
POPL MACRO which ; the same name as an instruction
    IF "which" == "XBC"
        DB 59H
    ENDIF
 ENDM
AT MACRO place
    IFDEF CHECKED
        IF $ <> place
            FATAL "moved"
        ENDIF
    ENDIF
    ORG place
 ENDM
FETCH MACRO into,fallback,slot
        LDL into,(INT(SLOTS+slot*4))
DEFAULT_slot EQU fallback
 ENDM
POLL MACRO
$$again:
        JR NC,$$again
 ENDM
`;
  const main = `
    MAXMODE ON
    listing off
    INCLUDE helpers.i
    ORG 0200000H
    POPL xbc
    POLL
    POLL
    FETCH XIX,7,1
    AT 20000AH
SLOTS:
    DB DEFAULT_1
    end`;
  expect(bytesOf(main, { others: { 'HELPERS.I': helpers }, defines: { CHECKED: true } })).toBe(
    '59 6F FE 6F FE E2 0E 00 20 24 07',
  );
});

test('homebrew: RAM laid out with ?, indented labels, and spaces within operands', () => {
  const main = `
\tcpu\t96c141\t; the real chip is another
\tpage\t0
\tmaxmode\ton
\tORG 2000h
POINTS:\tDW 3 DUP (?, ?)
SCREEN: DQ ?
HEIGHT:\tDW ?
\tORG 280000h
\tdb 'TAG1'; a header
\tSKIP:
\tLD WA, (XSP + 2)
\tINCW (HEIGHT)
\tCALL (XHL)
\tJP ULT, SKIP`;
  expect(bytesOf(main)).toBe('54 41 47 31 9F 02 20 D1 14 20 61 B3 E8 F2 04 00 28 D7');
});

test('routines as sections, opened and closed by macros', () => {
  const main = `
routine macro title
        section title
        public title:parent
title   label $
        endm
done    macro title
        endsection title
        endm
        org 1000h
        routine first
again:  call second
        jr again
        done first
        routine second
again:  jr again
        done second`;
  expect(bytesOf(main)).toBe('1C 05 10 68 FB 68 FE');
});
