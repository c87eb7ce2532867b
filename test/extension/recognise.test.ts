import { expect, test } from 'vitest';
import { looksLikeTlcs900 } from '../../src/extension/common/recognise';

test.each(['\tCPU 96C141\r\n', '$MAXIMUM', '\tinclude "tmp92cm22.inc"', 'start:\tld XSP,4000h', '\tld a,(xhl+)'])(
  '%j is recognised as TLCS-900 source',
  (text) => expect(looksLikeTlcs900(text)).toBe(true),
);

test.each(['\tld a,(hl)\n\tld ix,0', '\tmov eax,1\n\tpush rbx', '\tcpu 68000', '\tnop ; was: ld xwa,1'])(
  '%j is left to its own extension',
  (text) => expect(looksLikeTlcs900(text)).toBe(false),
);
