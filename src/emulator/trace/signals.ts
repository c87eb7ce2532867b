import type { AnalogTrack } from './analog-track';
import type { CounterTrack } from './counter-track';
import type { Decoder } from './decoders/frames';
import type { LogicTrack } from './logic-track';

export const SIGNAL_GROUPS = ['pin', 'counter', 'analog', 'handler', 'cpu', 'flip-flop', 'request'] as const;
export type SignalGroup = (typeof SIGNAL_GROUPS)[number];

/** One thing that the trace records. */
export interface TracedSignal {
  /** Such as `PC1`, `UC0`, `AN3`, `INTTA0 request` or `INTTA0 handler`. */
  readonly name: string;
  readonly group: SignalGroup;
  readonly description: string;
  readonly track: LogicTrack | CounterTrack | AnalogTrack;
  /** For the bytes that can travel on this pin. */
  readonly decoders?: readonly Decoder[];
}
