import { didYouMean } from '../../common/nearest';
import { clamp } from '../../common/numbers';
import { RequestError } from '../../debugger/request-error';
import { SignalTrace } from '../../emulator/trace/signal-trace';
import type { TracedSignal } from '../../emulator/trace/signals';
import { NO_ARGUMENTS } from '../connection';
import type { Feature, Session } from '../session';
import { isActive } from './waveforms-activity';
import { writeVcdFile } from './waveforms-export';
import {
  exportVcdArguments,
  findEdgeArguments,
  waveformsArguments,
  type Signals,
  type Waveforms,
} from './waveforms-protocol';
import { queryWaveforms } from './waveforms-rows';

const traces = new WeakMap<object, SignalTrace>();

/** The trace of the session's present launch. */
export function traceOf(session: Session): SignalTrace {
  return traces.get(session.debuggee)!;
}

/** Records the signal trace, and answers the Waveforms view from it. */
export const waveforms: Feature = (session) => {
  const trace = (): SignalTrace => traceOf(session);
  let paused = false;

  session.launched.listen((debuggee) => {
    const launched = new SignalTrace(debuggee.machine);
    traces.set(debuggee, launched);
    debuggee.timeline.futureDiscarded.listen(() => launched.discardFuture());
    debuggee.runner.stopped.listen(({ reason }) => (paused = reason === 'pause'));
  });

  session.handle('tlcs900/waveforms', waveformsArguments, (asked): Waveforms => {
    const { state, timeline } = session.debuggee;
    const history = { start: timeline.startTick, end: timeline.endTick };
    const answer = queryWaveforms(trace(), asked, { running: state === 'running', paused, history });
    return { ...answer, reversing: state === 'reversing' };
  });

  session.handle('tlcs900/signals', NO_ARGUMENTS, (): Signals => {
    const signals = trace().signals.map((signal) => {
      const { name, group, description } = signal;
      return { name, group, description, active: isActive(signal) };
    });
    return { signals };
  });

  session.handle('tlcs900/findEdge', findEdgeArguments, ({ signal, tick, direction }) => {
    const { track } = signalNamed(trace(), signal);
    const records = (track.kind === 'analog' ? track.samples : track.log).held();
    return { tick: records.neighbour(tick, direction) };
  });

  session.handle('tlcs900/exportVcd', exportVcdArguments, ({ path, signals, between }) => {
    const { machine, timeline } = session.debuggee;
    const chosen = [...new Set(signals)].map((name) => signalNamed(trace(), name));
    const oldest = Math.min(...chosen.map(({ track }) => track.log.held().knownFrom));
    const [from, to] = (between ?? [oldest, timeline.endTick])
      .map((tick) => clamp(Math.round(tick), 0, timeline.endTick))
      .sort((left, right) => left - right);
    writeVcdFile(path, chosen, { from, to, ticksPerSecond: machine.clock.ticksPerSecond });
    return {};
  });
};

function signalNamed(trace: SignalTrace, name: string): TracedSignal {
  const signal = trace.find(name);
  if (signal) return signal;
  const names = trace.signals.map((each) => each.name);
  throw new RequestError(`There is no signal "${name}".${didYouMean(name, names)}`);
}
