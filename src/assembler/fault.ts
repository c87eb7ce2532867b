import type { Site } from './source/lines';

/** A run of one line's text, by offsets from 0. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/**
 * A mistake in the line being assembled. Thrown, it ends that line, and assembly goes on with the next.
 * It is no Error, because a source can have a million of them and nobody reads their stacks.
 */
export class Fault {
  /** An earlier place that the mistake concerns. The message goes on with "at" that place, and then the advice. */
  earlier: { readonly site: Site; readonly advice: string } | undefined;

  constructor(
    readonly code: string,
    readonly message: string,
    /** The whole statement, if absent. */
    readonly at?: Extent,
    readonly replacement?: string,
  ) {}

  seeAlso(site: Site, advice: string): this {
    this.earlier = { site, advice };
    return this;
  }
}

/** Worded only after the last pass, when every name that might have been meant is known. */
export class UnknownName extends Fault {
  constructor(
    readonly role: 'symbol' | 'instruction',
    readonly name: string,
    at: Extent,
    /** The symbol that `.name` was local to there. */
    readonly parent = '',
  ) {
    super(role === 'symbol' ? 'undefined-symbol' : 'unknown-instruction', '', at);
  }
}

/** A mistake after which assembly cannot go on. */
export class FatalFault extends Fault {}

export function pastLimit(message: string, at?: Extent): FatalFault {
  return new FatalFault('limit', message, at);
}

/** Whether what was thrown ends only its line. Anything else must be thrown on. */
export function isRecoverable(thrown: unknown): thrown is Fault {
  return thrown instanceof Fault && !(thrown instanceof FatalFault);
}
