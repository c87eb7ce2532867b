import { InputError, type Diagnostic } from '../common/diagnostics';

export type JsonPath = readonly (string | number)[];

/** Something wrong at a place in a JSON value. */
export interface Fault {
  readonly path: JsonPath;
  readonly message: string;
  /** The fault is in the path's last key, not in its value. */
  readonly inKey?: boolean;
  /** The key or string that was probably meant. */
  readonly suggestion?: string;
}

export const MOST_FAULTS_SHOWN = 20;

/** The error that shows the first faults, in the order of their places. */
export function rejection(faults: readonly Fault[], diagnose: (fault: Fault) => Diagnostic): InputError {
  const diagnostics = faults.slice(0, MOST_FAULTS_SHOWN).map(diagnose);
  return new InputError(
    diagnostics.sort(
      (first, second) => (first.line ?? 0) - (second.line ?? 0) || (first.column ?? 0) - (second.column ?? 0),
    ),
  );
}

/** `inputs.PA0.steps[1]`. */
export function formatPath(path: JsonPath): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index > 0 ? `.${key}` : key)).join('');
}

/**
 * Faults in a value that has no file. Its diagnostics give their paths from `subject`, in place of lines and columns.
 * A caller that knows where the value is written can place the `faults` itself.
 */
export class ValueError extends InputError {
  constructor(
    subject: string,
    readonly faults: readonly Fault[],
  ) {
    const diagnose = ({ path, message }: Fault): Diagnostic => ({
      severity: 'error',
      message: `${formatPath([subject, ...path])}: ${message}`,
    });
    super(rejection(faults, diagnose).diagnostics);
  }
}
