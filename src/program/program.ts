/** Firmware as the emulator and debugger see it, whichever file it came from. */
export interface Program {
  /** The source or image it was made from. */
  readonly path: string;
  /** In address order, not overlapping. */
  readonly segments: readonly Segment[];
  readonly symbols: readonly ProgramSymbol[];
  /** In no particular order. Empty for an image without line information. */
  readonly lines: readonly LineEntry[];
  /** The operand of a source's `end`, for image files to name. The chip always starts from its reset vector. */
  readonly entry?: number;
}

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface SourceLine {
  /** An absolute path. */
  readonly file: string;
  /** From 1. */
  readonly line: number;
}

export interface ProgramSymbol {
  /** As the source spells it; a local label is `parent.local`. */
  readonly name: string;
  readonly value: number;
  readonly kind: 'label' | 'constant';
  /** For a label on a data directive or a reservation. */
  readonly data?: DataShape;
  /** A name that users did not choose or cannot refer to: nameless, `$$`, or private to a macro expansion. */
  readonly hidden?: boolean;
  /** Defined by the built-in include file. */
  readonly builtIn?: boolean;
}

export interface DataShape {
  readonly elementSize: 1 | 2 | 4;
  readonly count: number;
  /** It was written as a string. */
  readonly text?: boolean;
}

/** The bytes that one source line made, once. A line in a macro or a repeat has an entry for each time. */
export interface LineEntry extends SourceLine {
  /** Where the bytes run. */
  readonly address: number;
  /** Where they lie in the image, if that differs (inside `phase`). */
  readonly storedAt?: number;
  readonly length: number;
  /** `reserved` takes addresses but emits nothing. AS's map file does not tell code from data: `unknown`. */
  readonly kind: 'code' | 'data' | 'reserved' | 'unknown';
  /** Set when `file` and `line` lie in a macro's body. */
  readonly expansion?: Expansion;
}

/** One call of a macro; `file` and `line` are the call's. All entries from that call share this object. */
export interface Expansion extends SourceLine {
  readonly macro: string;
  /** Set when the call itself lies in a macro's body. */
  readonly outer?: Expansion;
}
