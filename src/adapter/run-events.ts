import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Debuggee } from '../debugger/debuggee';
import type { Stop } from '../debugger/stop';
import { Code } from '../isa/instruction';
import { NO_ARGUMENTS } from './connection';
import type { Status } from './custom-protocol';
import { THREAD_ID, type Feature, type Session } from './session';

const FLUSH_MILLISECONDS = 25;
const STATUS_MILLISECONDS = 200;

export function statusOf(debuggee: Debuggee): Status {
  const { machine, timeline, runner, state } = debuggee;
  const { startTick, endTick, bytes } = timeline;
  return {
    state,
    cpu: debuggee.whyAsleep() ? 'asleep' : machine.cpu.halted ? 'halted' : 'executing',
    tick: machine.tick,
    ticksPerSecond: machine.clock.ticksPerSecond,
    seconds: machine.seconds,
    states: machine.states,
    speed: runner.pacer.speed,
    speedReached: state === 'running' ? runner.pacer.reached : undefined,
    history: { startTick, endTick, bytes },
  };
}

/** Tells the client what a run does: its output, its status, its stops, and a HALT that will not end. */
export const runEvents: Feature = (session) => {
  session.handle('tlcs900/status', NO_ARGUMENTS, () => statusOf(session.debuggee));
  session.launched.listen((debuggee) => follow(session, debuggee));
};

function follow(session: Session, debuggee: Debuggee): void {
  const { runner, breakpoints, machine, source } = debuggee;
  const explainedHalts = new Set<string>();
  /** What this motion has said of a HALT, which the stop of a step need not say again. */
  let told: string | undefined;
  let [flushedAt, reportedAt] = [-Infinity, -Infinity];

  function sendStatus(): void {
    session.send('tlcs900/status', statusOf(debuggee));
  }

  /** Once for each place and reason: firmware that waits for the user's input halts there again and again. */
  function explainHalt(): void {
    const explanation = debuggee.state === 'running' && debuggee.whyAsleep();
    if (!explanation) return;
    const site = machine.cpu.shownAddress;
    const text = `The CPU waits at ${source.describe(site)}. ${explanation}`;
    if (explainedHalts.has(text)) return;
    session.console.line(text, 'console', source.entryAt(site));
    explainedHalts.add(text);
    told = explanation;
  }

  breakpoints.logged.listen((text, line) => session.console.line(text, 'console', line));
  debuggee.noted.listen((text) => session.console.line(text));

  runner.sliced.listen(() => {
    const now = session.host.now();
    if (now - flushedAt < FLUSH_MILLISECONDS) return;
    flushedAt = now;
    session.flushing.emit();
    explainHalt();
    session.console.flush();
    if (now - reportedAt < STATUS_MILLISECONDS) return;
    reportedAt = now;
    sendStatus();
  });

  runner.stopped.listen((stop) => {
    session.flushing.emit();
    if (stop.explanation && stop.explanation !== told) session.console.line(stop.explanation);
    told = undefined;
    session.console.flush();
    sendStatus();
    reportedAt = -Infinity;
    if (stop.exitCode === undefined) return session.send('stopped', stoppedBody(stop));
    session.send('exited', { exitCode: stop.exitCode });
    session.send('terminated');
  });

  debuggee.edited.listen((edit) => {
    if (debuggee.state !== 'stopped') return;
    sendStatus();
    const movesPc = edit.kind === 'status' && edit.name === 'pc';
    const movesStack = edit.kind === 'register' && edit.code >= Code.XSP;
    const areas = movesPc || movesStack ? ['variables', 'stacks'] : ['variables'];
    // After the reply to the request that made the edit.
    if (session.client?.supportsInvalidatedEvent) queueMicrotask(() => session.send('invalidated', { areas }));
  });
}

function stoppedBody({ reason, description, explanation, breakpointIds }: Stop): DebugProtocol.StoppedEvent['body'] {
  return {
    reason,
    description,
    text: explanation,
    threadId: THREAD_ID,
    allThreadsStopped: true,
    hitBreakpointIds: breakpointIds?.length ? [...breakpointIds] : undefined,
  };
}
