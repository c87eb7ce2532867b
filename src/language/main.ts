import type { Readable } from 'node:stream';
import { hostFiles } from '../node/files';
import { serve } from './server';

/** Serves one editor, and ends the process when it leaves. */
export function startLanguageServer(input: Readable, output: NodeJS.WritableStream): void {
  const gate = serve(input, output, hostFiles);
  for (const event of ['end', 'close']) input.once(event, () => process.exit(gate.stage === 'shut down' ? 0 : 1));
}
