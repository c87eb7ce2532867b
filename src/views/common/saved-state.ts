import { useCallback, useState } from 'preact/hooks';
import type * as z from 'zod';
import { webview } from './host';

type Change<State> = Partial<State> | ((state: State) => Partial<State>);
export type Update<State> = (change: Change<State>) => void;

export function changed<State extends object>(state: State, change: Change<State>): State {
  return { ...state, ...(typeof change === 'function' ? change(state) : change) };
}

const STORE_MILLISECONDS = 200;
let unstored: object | undefined;
let resting = false;

/** At once, but then not again for a while: a drag changes the state at every frame, and each store crosses to VS Code. */
function store(state: object | undefined): void {
  unstored = state;
  if (resting || !unstored) return;
  webview.setState(unstored);
  [unstored, resting] = [undefined, true];
  setTimeout(() => {
    resting = false;
    store(unstored);
  }, STORE_MILLISECONDS);
}

/**
 * The view's own state (zoom, filter, what is open), which outlives hiding the view and reloading the window. Use it
 * once in a view. State that does not fit the schema, as that of another version may not, gives way to `initial`.
 */
export function useSavedState<State extends object>(schema: z.ZodType<State>, initial: State): [State, Update<State>] {
  const [state, setState] = useState(() => schema.safeParse(webview.getState()).data ?? initial);
  const update = useCallback<Update<State>>((change) => {
    setState((current) => {
      const next = changed(current, change);
      store(next);
      return next;
    });
  }, []);
  return [state, update];
}
