import type * as vscode from 'vscode';
import type * as z from 'zod';
import { summarise, validate } from '../../documents/validate';

/** Something that a page needs the editor for, such as a dialog. What it returns is the reply. */
export type Action = (args: unknown, session: vscode.DebugSession | undefined) => Promise<unknown>;

export const NOTHING_RUNNING = 'No firmware is running.';

/** An action that checks its arguments, and needs a debug session. */
export function sessionAction<Arguments>(
  schema: z.ZodType<Arguments>,
  run: (args: Arguments, session: vscode.DebugSession) => Promise<unknown>,
): Action {
  return async (args, session) => {
    const parsed = validate(schema, args);
    if (parsed.faults) throw new Error(summarise(parsed.faults));
    if (!session) throw new Error(NOTHING_RUNNING);
    return run(parsed.value, session);
  };
}
