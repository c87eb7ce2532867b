import type { Diagnostic, Place } from '../common/diagnostics';
import type { FileCoverage } from './coverage/coverage';
import type { Failure } from './run/failure';

export type Outcome =
  | { readonly outcome: 'passed' }
  | { readonly outcome: 'failed'; readonly failure: Failure }
  /** It could not be run: the firmware does not assemble (`build`), or the scenario cannot be used (`input`). */
  | { readonly outcome: 'error'; readonly cause: 'build' | 'input'; readonly diagnostics: readonly Diagnostic[] };

/** How one scenario went. A file that cannot be read has one result, under the file's name. */
export type TestResult = Outcome & {
  readonly name: string;
  readonly place: Place;
  /** Simulated time. */
  readonly seconds: number;
  readonly hostMilliseconds: number;
  /** The end of what each channel sent, with one character for each byte. */
  readonly serial: { readonly sio0: string; readonly sio1: string };
};

/** A line of `tlcs900 test --json`. */
export type TestEvent =
  | { readonly event: 'started'; readonly name: string; readonly place: Place }
  | ({ readonly event: 'finished' } & TestResult)
  | { readonly event: 'coverage'; readonly files: readonly FileCoverage[] };
