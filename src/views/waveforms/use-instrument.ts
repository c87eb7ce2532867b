import { useLayoutEffect, useRef } from 'preact/hooks';
import { MOST_PIXELS, waveformsReply, type WaveformsArguments } from '../../adapter/views/waveforms-protocol';
import { clamp } from '../../common/numbers';
import { request } from '../common/host';
import { useLive } from '../common/live';
import { changed, useSavedState, type Update } from '../common/saved-state';
import { useSession } from '../common/session';
import { Instrument } from './instrument';
import { between, forSession, remembering, savedSchema, withActiveRows, withinHistory, type State } from './state';

function argumentsOf(state: State, width: number): WaveformsArguments {
  return {
    signals: state.rows,
    pixels: clamp(width, 1, MOST_PIXELS),
    from: state.from ?? undefined,
    span: state.span ?? undefined,
    trigger: state.selected ?? undefined,
    measure: between(state.cursors),
    valuesAt: state.cursors[state.activeCursor] ?? undefined,
  };
}

/** Each program has its own, so that turning to another session or program loses nothing. */
function useProgramState(): [State, Update<State>] {
  const session = useSession();
  const [saved, save] = useSavedState(savedSchema, { programs: [] });
  const update: Update<State> = (change) =>
    save(({ programs }) => ({ programs: remembering(programs, changed(forSession(programs, session), change)) }));
  return [forSession(saved.programs, session), update];
}

/** Joins the view's state to the adapter's answers, and keeps it in step with the debugger. */
export function useInstrument(width: number): Instrument | undefined {
  const session = useSession();
  const [state, update] = useProgramState();

  const asked = argumentsOf(state, width);
  const data = useLive(() => request('tlcs900/waveforms', asked, waveformsReply), [JSON.stringify(asked)]);
  const instrument = data && width > 0 ? new Instrument(state, update, data, width, session.running) : undefined;

  useLayoutEffect(() => {
    const change = data && withActiveRows(state, data.active);
    if (change) update(change);
  }, [data]);

  useLayoutEffect(() => {
    if (session.running && state.followsOnResume) update({ from: null, followsOnResume: false });
  }, [session.running]);

  // A restart, or an edit in the past, can leave the window or a cursor beyond the end of time.
  useLayoutEffect(() => {
    const change = data && withinHistory(state, data.history.end);
    if (change) update(change);
  }, [data?.history.end]);

  // A step, either way, that takes the debugger out of the window takes the window along.
  const lastPresent = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    if (data?.reversing) return;
    const last = lastPresent.current;
    lastPresent.current = data?.present;
    if (!instrument || instrument.following || session.running || last === undefined) return;
    if (instrument.scale.shows(last)) instrument.reveal(instrument.data.present);
  }, [data?.present, data?.reversing]);

  return instrument;
}
