import { expect, test } from 'vitest';
import { looksLikeScenario, looksLikeTlcs900 } from '../../src/extension/common/recognise';

test.each(['\tCPU 96C141\r\n', '$MAXIMUM', '\tinclude "tmp92cm22.inc"', 'start:\tld XSP,4000h', '\tld a,(xhl+)'])(
  '%j is recognised as TLCS-900 source',
  (text) => expect(looksLikeTlcs900(text)).toBe(true),
);

test.each(['\tld a,(hl)\n\tld ix,0', '\tmov eax,1\n\tpush rbx', '\tcpu 68000', '\tnop ; was: ld xwa,1'])(
  '%j is left to its own extension',
  (text) => expect(looksLikeTlcs900(text)).toBe(false),
);

test('a scenario is told from another tool’s by its program', () => {
  expect(['name: x\nprogram: main.asm', '{ "program" : "a.hex" }'].map(looksLikeScenario)).toEqual([true, true]);
  expect(looksLikeScenario('steps:\n  - run the program\n')).toBe(false);
});
