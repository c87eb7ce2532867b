import * as z from 'zod';
import { MOST_ROWS, type Waveforms } from '../../adapter/views/waveforms-protocol';

/** What the view remembers of one program. Times are ticks. */
const stateSchema = z.object({
  /** The debug session that the window, the cursors and the automatic rows belong to. */
  session: z.string(),
  program: z.string(),
  rows: z.array(z.string()).max(MOST_ROWS),
  /** The rows that came by themselves. */
  automatic: z.array(z.string()),
  /** The rows that the user removed, which do not come back by themselves. */
  dismissed: z.array(z.string()),
  selected: z.string().nullable(),
  /** The window's left edge, or null to follow the present. */
  from: z.number().nullable(),
  /** The window's length, or null to suit the signals. */
  span: z.number().min(1).nullable(),
  /** The window was moved only to look around at a stop, so it follows again when firmware resumes. */
  followsOnResume: z.boolean(),
  cursors: z.tuple([z.number().nullable(), z.number().nullable()]),
  activeCursor: z.literal([0, 1]),
});
export type State = z.infer<typeof stateSchema>;
export type Cursors = State['cursors'];

/** The latest first. */
export const savedSchema = z.object({ programs: z.array(stateSchema) });
const MOST_PROGRAMS = 12;

export const CURSOR_NAMES = ['A', 'B'] as const;

const INITIAL_STATE: State = {
  session: '',
  program: '',
  rows: [],
  automatic: [],
  dismissed: [],
  selected: null,
  from: null,
  span: null,
  followsOnResume: false,
  cursors: [null, null],
  activeCursor: 0,
};

/** Beyond this many rows, signals that become active are only offered. */
const MOST_AUTOMATIC_ROWS = 8;

/** A new run of the same program keeps what the user chose: their rows and their scale. */
export function forSession(programs: readonly State[], { id, program }: { id: string; program: string }): State {
  const last = programs.find((state) => state.program === program) ?? INITIAL_STATE;
  if (last.session === id) return last;
  const rows = last.rows.filter((name) => !last.automatic.includes(name));
  return { ...INITIAL_STATE, session: id, program, rows, dismissed: last.dismissed, span: last.span };
}

export function remembering(programs: readonly State[], state: State): State[] {
  return [state, ...programs.filter(({ program }) => program !== state.program)].slice(0, MOST_PROGRAMS);
}

/** The active signals that have no row and that the user has not turned down. */
export function offered(state: State, active: Waveforms['active']): Waveforms['active'] {
  return active.filter(({ name }) => !state.rows.includes(name) && !state.dismissed.includes(name));
}

/** Gives rows to the prominent signals, each above the automatic rows that say less. Undefined if there are none. */
export function withActiveRows(state: State, active: Waveforms['active']): Partial<State> | undefined {
  const added = offered(state, active)
    .filter(({ prominent }) => prominent)
    .slice(0, Math.max(0, Math.min(MOST_AUTOMATIC_ROWS - state.automatic.length, MOST_ROWS - state.rows.length)))
    .map(({ name }) => name);
  if (added.length === 0) return undefined;
  const rank = (name: string): number => active.findIndex((signal) => signal.name === name);
  const rows = [...state.rows];
  for (const name of added) {
    const below = rows.findIndex((row) => state.automatic.includes(row) && rank(row) > rank(name));
    rows.splice(below < 0 ? rows.length : below, 0, name);
  }
  return { rows, automatic: [...state.automatic, ...added] };
}

/** Shows just these signals. Those that already have rows keep their order. */
export function withRows(state: State, names: readonly string[]): Partial<State> {
  const removed = state.rows.filter((name) => !names.includes(name));
  const rows = [...new Set([...state.rows.filter((name) => names.includes(name)), ...names])].slice(0, MOST_ROWS);
  const position = state.rows.indexOf(state.selected ?? '');
  return {
    rows,
    automatic: state.automatic.filter((name) => rows.includes(name)),
    dismissed: [...state.dismissed, ...removed].filter((name) => !rows.includes(name)),
    selected: removed.includes(state.selected ?? '') ? (rows[position] ?? rows.at(-1) ?? null) : state.selected,
  };
}

export function withRowMoved(state: State, name: string, position: number): Partial<State> {
  const rows = state.rows.filter((row) => row !== name);
  rows.splice(Math.max(0, position), 0, name);
  return { rows, automatic: state.automatic.filter((row) => row !== name) };
}

export function withCursor(state: State, cursor: 0 | 1, tick: number): Partial<State> {
  return { cursors: cursor === 0 ? [tick, state.cursors[1]] : [state.cursors[0], tick], activeCursor: cursor };
}

/** Lets go of the places that lie after `end`. Undefined if there are none. */
export function withinHistory({ from, cursors: [first, second] }: State, end: number): Partial<State> | undefined {
  const kept = (tick: number | null): number | null => (tick !== null && tick > end ? null : tick);
  if ([from, first, second].every((tick) => kept(tick) === tick)) return undefined;
  return { from: kept(from), cursors: [kept(first), kept(second)] };
}

/** The span between the cursors, when both are placed. */
export function between([first, second]: Cursors): [number, number] | undefined {
  return first === null || second === null || first === second ? undefined : [first, second];
}
