// UTF-8 with a few bytes of another encoding in it, as a paste or an old editor leaves them.

/** A stray byte is read as the private-use character this far above it, so that it can be written back. */
const STAND_IN_OFFSET = 0xe800;
const STAND_IN = /([\ue880-\ue8ff])/;
const MAX_STRAYS = 1000;
/** Text in a code page makes a sound UTF-8 sequence now and then, but seldom this many bytes of them for each stray. */
const SOUND_BYTES_PER_STRAY = 3;

/** Undefined unless the bytes beyond ASCII are mostly sound UTF-8. */
export function decodeWithStrays(bytes: Uint8Array): string | undefined {
  const strays: number[] = [];
  let soundBytes = 0;
  for (let index = 0; index < bytes.length;) {
    const length = sequenceLength(bytes, index);
    if (length === 0 && strays.push(index) > MAX_STRAYS) return undefined;
    if (length > 1) soundBytes += length;
    index += length || 1;
  }
  if (soundBytes < SOUND_BYTES_PER_STRAY * strays.length) return undefined;

  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let text = '';
  let start = 0;
  for (const index of strays) {
    text += decoder.decode(bytes.subarray(start, index)) + String.fromCharCode(STAND_IN_OFFSET + bytes[index]);
    start = index + 1;
  }
  return text + decoder.decode(bytes.subarray(start));
}

export function encodeWithStrays(text: string): Uint8Array {
  const encoder = new TextEncoder();
  const bytesOf = (part: string, index: number): number[] =>
    index % 2 === 1 ? [part.charCodeAt(0) - STAND_IN_OFFSET] : [...encoder.encode(part)];
  return Uint8Array.from(text.split(STAND_IN).flatMap(bytesOf));
}

/** Of the UTF-8 character that starts here; 0 if none does. */
function sequenceLength(bytes: Uint8Array, index: number): number {
  const first = bytes[index];
  if (first < 0x80) return 1;
  if (first < 0xc2 || first > 0xf4) return 0;
  const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  let code = first & (0x7f >> length);
  for (let next = index + 1; next < index + length; next++) {
    if (bytes[next] >> 6 !== 0b10) return 0;
    code = (code << 6) | (bytes[next] & 0x3f);
  }
  const isOverlong = code < (length === 4 ? 0x10000 : length === 3 ? 0x800 : 0x80);
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return isOverlong || isSurrogate || code > 0x10ffff ? 0 : length;
}
