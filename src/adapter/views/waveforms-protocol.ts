// The Waveforms view's custom requests. Times are ticks. The adapter checks the arguments, and the view the replies.
import * as z from 'zod';
import { PROTOCOLS } from '../../emulator/trace/decoders/frames';
import { SIGNAL_GROUPS } from '../../emulator/trace/signals';

export const MOST_ROWS = 200;
export const MOST_PIXELS = 8192;

const tick = z.number().min(-Number.MAX_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER);
const names = z.array(z.string()).max(MOST_ROWS);
/** Replies hold thousands of numbers many times a second, and this is far quicker than `z.array`. */
const numbers = z.custom<number[]>((value) => Array.isArray(value) && value.every(Number.isFinite));

/** `tlcs900/waveforms`: some signals over a window of time, in no more detail than its pixels can show. */
export const waveformsArguments = z.object({
  signals: names,
  pixels: z.int().min(1).max(MOST_PIXELS),
  /** The window's left edge. Without it the window follows the present. */
  from: tick.optional(),
  /** The window's length. Without it one is chosen to suit the signals. */
  span: tick.min(1).optional(),
  /** The signal that holds a live picture still and decides its scale. The default is the first that can. */
  trigger: z.string().optional(),
  /** Logic signals with a whole period between these ticks are measured there, and the others in the window. */
  measure: z.tuple([tick, tick]).optional(),
  /** Rows give their value at this tick. The default is the present. */
  valuesAt: tick.optional(),
});
export type WaveformsArguments = z.infer<typeof waveformsArguments>;

const frame = z.object({
  from: tick,
  to: tick,
  type: z.enum(['data', 'address', 'start', 'restart', 'stop', 'many']),
  value: z.number(),
  note: z.enum(['ACK', 'NACK', 'framing error', 'parity error']).optional(),
});

const row = {
  name: z.string(),
  group: z.enum(SIGNAL_GROUPS),
  /** Outside these ticks the trace no longer holds the signal. */
  knownFrom: tick,
  knownUntil: tick,
  value: z.number().optional(),
};
const envelope = { first: z.int(), lows: numbers, highs: numbers };

const logicRow = z.object({
  ...row,
  kind: z.literal('logic'),
  /** What a pin serves as now, such as `TA1OUT`. */
  role: z.string().optional(),
  level: z.literal([0, 1]),
  ticks: numbers,
  counts: numbers,
  /** It is `marked` when it is of the span asked for by `measure`. */
  measurement: z
    .object({ period: z.number(), duty: z.number(), periods: z.int(), regular: z.boolean(), marked: z.boolean() })
    .optional(),
  /** Present once the line has carried any frame. The protocol is that of the latest. */
  decoded: z.object({ protocol: z.enum(PROTOCOLS), frames: z.array(frame) }).optional(),
});
const counterRow = z.object({
  ...row,
  ...envelope,
  kind: z.literal('counter'),
  top: z.number(),
  compares: z.array(z.object({ name: z.string(), columns: numbers, values: numbers })),
});
const analogRow = z.object({
  ...row,
  ...envelope,
  kind: z.literal('analog'),
  vref: z.number(),
  code: z.int().optional(),
  sampleTicks: numbers,
  sampleCodes: numbers,
});

export const waveformsReply = z.object({
  ticksPerSecond: z.number().positive(),
  ticksPerState: z.number().positive(),
  present: tick,
  /** The debugger is replaying on its way to another instant, so `present` is no place that it will stop at. */
  reversing: z.boolean(),
  /** The debugger can go to any tick from `start` to `end`. What lies after `present` is the recorded future. */
  history: z.object({ start: tick, end: tick }),
  /** `trigger` is the edge that a live window is held on. */
  window: z.object({ from: tick, span: z.number().positive(), trigger: tick.optional() }),
  /** What the rows cover: the window, with a margin on each side unless it follows the present. */
  columns: z.object({ from: tick, ticksPerColumn: z.number().positive(), count: z.int() }),
  /** Those asked for, less any that the chip does not have. */
  rows: z.array(z.discriminatedUnion('kind', [logicRow, counterRow, analogRow])),
  /** The signals that have done something, most telling first. Those that are `prominent` deserve a row unasked. */
  active: z.array(z.object({ name: z.string(), prominent: z.boolean() })),
});
export type Waveforms = z.infer<typeof waveformsReply>;
export type Row = Waveforms['rows'][number];
export type LogicRow = z.infer<typeof logicRow>;
export type CounterRow = z.infer<typeof counterRow>;
export type AnalogRow = z.infer<typeof analogRow>;

/** `tlcs900/signals`: all that can be shown. */
export const signalsReply = z.object({
  signals: z.array(
    z.object({ name: z.string(), group: z.enum(SIGNAL_GROUPS), description: z.string(), active: z.boolean() }),
  ),
});
export type Signals = z.infer<typeof signalsReply>;

/** `tlcs900/findEdge`: a signal's nearest edge, conversion or change of course, strictly after or before a tick. */
export const findEdgeArguments = z.object({ signal: z.string(), tick, direction: z.literal([1, -1]) });
export const findEdgeReply = z.object({ tick: tick.optional() });

/** `tlcs900/exportVcd`: writes a file, by default from the oldest tick held to the end of history. */
export const exportVcdArguments = z.object({
  path: z.string().min(1),
  signals: names.min(1),
  between: z.tuple([tick, tick]).optional(),
});
