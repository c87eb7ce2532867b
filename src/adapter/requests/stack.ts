import type { DebugProtocol } from '@vscode/debugprotocol';
import * as z from 'zod';
import { formatAddress } from '../../common/numbers';
import { EXCEPTION_FILTERS } from '../../debugger/breakpoints/exception-filters';
import { callStack } from '../../debugger/inspection/call-stack';
import { RequestError } from '../../debugger/request-error';
import { NO_ARGUMENTS } from '../connection';
import { sourceSchema } from '../locations';
import { THREAD_ID, type Feature } from '../session';

const traceSchema = z.object({ startFrame: z.int().min(0).default(0), levels: z.int().min(0).default(0) });

/** Where the program stands, and why. A frame's id is its place in the stack, from 1. */
export const stackRequests: Feature = (session) => {
  const { locations } = session;

  session.handle('threads', NO_ARGUMENTS, () => ({ threads: [{ id: THREAD_ID, name: 'TLCS-900/H1' }] }));

  session.handle('stackTrace', traceSchema, ({ startFrame, levels }) => {
    const frames = callStack(session.debuggee);
    const wanted = frames.slice(startFrame, levels === 0 ? undefined : startFrame + levels);
    const stackFrames = wanted.map(({ name, address, line }, index): DebugProtocol.StackFrame => ({
      id: startFrame + index + 1,
      name,
      instructionPointerReference: formatAddress(address),
      ...(line ? { ...locations.ofProgram(line), column: locations.firstColumn } : { line: 0, column: 0 }),
    }));
    return { stackFrames, totalFrames: frames.length };
  });

  session.handle('exceptionInfo', NO_ARGUMENTS, () => {
    const { reason, filter, explanation } = session.debuggee.navigator.lastStop ?? {};
    if (reason !== 'exception') throw new RequestError('The program has not stopped on an exception.');
    const label = EXCEPTION_FILTERS.find(({ id }) => id === filter)?.label;
    return { exceptionId: label ?? 'Stopped', description: explanation, breakMode: 'always' };
  });

  // A client asks only for a file that it cannot open itself.
  session.handle('source', z.object({ source: sourceSchema }), ({ source }) => {
    throw new RequestError(`${locations.fileOf(source.path)} was not found. The Disassembly view shows its code.`);
  });
};
