import { columnsEnd, type Columns } from '../columns';
import type { HeldRecords } from '../held-records';
import type { RecordLog } from '../record-log';

export const PROTOCOLS = ['UART', 'IrDA', 'I2C', 'Clocked'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** Something decoded from a serial line. */
export interface Frame {
  readonly from: number;
  readonly to: number;
  /** `many` stands for frames too small to tell apart. */
  readonly type: 'data' | 'address' | 'start' | 'restart' | 'stop' | 'many';
  /** The byte; for `many`, how many frames there are. */
  readonly value: number;
  readonly note?: 'ACK' | 'NACK' | 'framing error' | 'parity error';
}

/** Reads frames from a log that has a record for each, by the tick at which it starts. */
export interface FrameReader {
  readonly records: HeldRecords;
  endOf(index: number): number;
  /** Undefined while it is still on the line. */
  decode(index: number): Frame | undefined;
}

/** Follows a pin for the frames of one protocol. */
export interface Decoder {
  readonly protocol: Protocol;
  /** A record for each frame. */
  readonly log: RecordLog;
  /** `until` is the last tick that has been recorded. */
  reader(until: number): FrameReader;
}

/** The one that has found a frame most recently, if any has found one. */
export function latestDecoder(decoders: readonly Decoder[] = []): Decoder | undefined {
  const used = decoders.filter(({ log }) => log.count > 0);
  return used.sort((left, right) => right.log.latest(0) - left.log.latest(0))[0];
}

/** Frames are told apart only when no more than a few start within this many columns. */
const CELL_COLUMNS = 6;
const MOST_FRAMES_IN_CELL = 2;

export function sliceFrames(reader: FrameReader, columns: Columns): Frame[] {
  const { records } = reader;
  const end = columnsEnd(columns);
  const cell = Math.max(1, CELL_COLUMNS * columns.ticksPerColumn);
  const frames: Frame[] = [];
  let index = records.search(columns.from);
  if (index > records.first && reader.endOf(index - 1) >= columns.from) index--;
  while (index < records.end && records.tick(index) < end) {
    const from = records.tick(index);
    const next = records.search(from + cell, index);
    if (next - index > MOST_FRAMES_IN_CELL) {
      addMany(frames, { from, to: reader.endOf(next - 1), type: 'many', value: next - index }, columns);
    } else {
      for (; index < next; index++) {
        const frame = reader.decode(index);
        if (frame) frames.push(frame);
      }
    }
    index = next;
  }
  return frames;
}

function addMany(frames: Frame[], many: Frame, columns: Columns): void {
  const previous = frames.at(-1);
  if (previous?.type === 'many' && many.from - previous.to <= 2 * columns.ticksPerColumn) {
    frames[frames.length - 1] = { ...previous, to: many.to, value: previous.value + many.value };
  } else {
    frames.push(many);
  }
}
