// Chooses the window of time for a view that follows the present, as a scope's autoset and trigger do.
import { latestDecoder } from '../../emulator/trace/decoders/frames';
import { measureLatest } from '../../emulator/trace/measure';
import type { TracedSignal } from '../../emulator/trace/signals';
import type { Waveforms, WaveformsArguments } from './waveforms-protocol';

export interface Moment {
  readonly present: number;
  readonly running: boolean;
  /** Stopped by Pause, and so at no place that the user chose. */
  readonly paused: boolean;
  readonly ticksPerSecond: number;
}

/** The latest stretch of a signal that is worth filling the window with. */
interface Activity {
  readonly length: number;
  readonly end: number;
  readonly periodic: boolean;
}

const PERIODS_SHOWN = 4;
const FRAMES_SHOWN = 8;
const EDGES_SHOWN = 8;
/** Frames further apart than this many of their own lengths belong to different messages. */
const GAP_IN_FRAMES = 4;
/** The part of the window that lies to the right of the present, or of the trigger. */
const LEAD = 0.04;
/** A window this long scrolls slowly enough to read, so it rolls instead of being triggered. */
const ROLLING_SECONDS = 0.5;
const SHORTEST_SECONDS = 1e-6;

export function chooseWindow(
  signals: readonly TracedSignal[],
  asked: WaveformsArguments,
  { present, running, paused, ticksPerSecond }: Moment,
): Waveforms['window'] {
  if (asked.from !== undefined && asked.span !== undefined) return { from: asked.from, span: asked.span };
  const activity = triggerActivity(signals, asked.trigger, present);
  // A stopped program is looked at where it stands, so the window must reach from the activity to there. But like a
  // scope's stop button, Pause keeps a burst that is long over as it was shown.
  const isHeld = running || (paused && activity !== undefined && present - activity.end > activity.length);
  const length = activity ? activity.length + (isHeld ? 0 : present - activity.end) : present;
  const span = asked.span ?? roundUp(Math.max(SHORTEST_SECONDS, length / ticksPerSecond / (1 - LEAD))) * ticksPerSecond;
  if (asked.from !== undefined) return { from: asked.from, span };

  const endingAt = (end: number): number => Math.max(0, end - (1 - LEAD) * span);
  if (isHeld && activity && span < ROLLING_SECONDS * ticksPerSecond) {
    if (activity.periodic && present - activity.end <= activity.length) {
      // An earlier edge, if what follows the last has not happened yet: the right end would flicker.
      const period = activity.length / PERIODS_SHOWN;
      const trigger = activity.end - period * Math.max(0, Math.ceil((activity.end + LEAD * span - present) / period));
      return { from: endingAt(trigger), span, trigger };
    }
    // On a scale that the user chose, a signal that has fallen silent scrolls away; otherwise its last burst stays.
    if (asked.span === undefined) return { from: endingAt(activity.end), span };
  }
  return { from: endingAt(present), span };
}

function triggerActivity(
  signals: readonly TracedSignal[],
  trigger: string | undefined,
  present: number,
): Activity | undefined {
  for (const signal of [...signals.filter(({ name }) => name === trigger), ...signals]) {
    const activity = lastMessage(signal, present) ?? lastEdges(signal, present);
    if (activity) return activity;
  }
  return undefined;
}

function lastMessage({ decoders }: TracedSignal, present: number): Activity | undefined {
  const decoder = latestDecoder(decoders);
  if (!decoder) return undefined;
  const reader = decoder.reader(present);
  const { records } = reader;
  const last = decoder.log.count - 1;
  const earliest = Math.max(records.first, last - FRAMES_SHOWN + 1);
  let frameLength = 0;
  for (let index = earliest; index <= last; index++) {
    frameLength = Math.max(frameLength, reader.endOf(index) - records.tick(index));
  }
  let first = last;
  while (first > earliest && records.tick(first) - reader.endOf(first - 1) <= GAP_IN_FRAMES * frameLength) first--;
  const length = Math.max(reader.endOf(last) - records.tick(first), PERIODS_SHOWN * frameLength);
  return length > 0 ? { length, end: Math.min(present, reader.endOf(last)), periodic: false } : undefined;
}

function lastEdges({ track }: TracedSignal, present: number): Activity | undefined {
  if (track.kind !== 'logic' || track.log.count <= 2) return undefined;
  const edges = track.edges();
  const measured = measureLatest(edges, 0, present);
  if (measured?.regular) return { length: PERIODS_SHOWN * measured.period, end: measured.end, periodic: true };
  const end = track.log.latest(0);
  const start = edges.records.tick(Math.max(edges.records.first, track.log.count - EDGES_SHOWN));
  return { length: end - start, end, periodic: false };
}

/** Up to a round number, so that the scale does not tremble with the signal. */
function roundUp(seconds: number): number {
  const decade = 10 ** Math.floor(Math.log10(seconds));
  return decade * ([1, 1.5, 2, 2.5, 3, 4, 5, 7.5].find((step) => step * decade >= seconds) ?? 10);
}
