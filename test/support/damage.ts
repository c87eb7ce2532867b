import fc from 'fast-check';

/** How many cases a fuzz test tries. Set FUZZ_RUNS for a long run. */
export const FUZZ_RUNS = Number(process.env.FUZZ_RUNS ?? 100);

/** The file with a few stretches replaced by random bytes, or by pieces that mean something in its format. */
export function damaged(original: Uint8Array, pieces: string[]): fc.Arbitrary<Uint8Array> {
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...pieces).map((text) => new TextEncoder().encode(text)),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), insertion), { minLength: 1, maxLength: 6 });
  return edits.map((changes) =>
    changes.reduce((bytes, [place, removed, inserted]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
    }, original),
  );
}
