/** Bounds on a source, far above real use, that keep any input within a few seconds and a 512 MB heap. */
export const LIMITS = {
  /** Of all source files together. */
  sourceBytes: 32 * 1024 * 1024,
  sourceLines: 500_000,
  /** Of all files read by `binclude` together. */
  binaryBytes: 64 * 1024 * 1024,
  lineCharacters: 100_000,
  /** In one pass, after macros and repeats are expanded. */
  expandedLines: 2_000_000,
  repeatCount: 1_000_000,
  includeDepth: 64,
  /** Of macros, repeats, sections, structures and the stacks of `save` and `phase`. */
  nestingDepth: 256,
  /** Of parentheses and calls. */
  expressionDepth: 200,
  dupDepth: 16,
  expressionOperators: 1000,
  stringBytes: 65_536,
  symbols: 200_000,
  macros: 50_000,
  codePages: 1000,
  /** Of a macro or a function. */
  parameters: 256,
  nameCharacters: 1000,
  passes: 100,
  /** A large source gets only the passes that read this much, but never fewer than `passesOfLargest`. */
  charactersInPasses: 20_000_000,
  passesOfLargest: 5,
  /** Counting bytes that are placed twice. */
  outputBytes: 32 * 1024 * 1024,
  /** Runs of bytes with a gap or a jump between them. */
  outputBlocks: 100_000,
  listingRows: 1_000_000,
  /** A step is an expanded line, eight characters of one, or about as much other work. */
  stepsInPass: 8_000_000,
  steps: 20_000_000,
  diagnostics: 1000,
  /** Lines that cannot be assembled at all, after which there is no use in going on. */
  faultyLines: 20_000,
  /** Likewise for errors of any kind, of which one line can have thousands. */
  errors: 200_000,
} as const;
