import type { LogicRow } from '../../../adapter/views/waveforms-protocol';
import type { Frame, Protocol } from '../../../emulator/trace/decoders/frames';
import { FRAMES_HEIGHT, GROUP_COLOURS, type Lane } from '../lanes';
import { frameLabels } from '../readings';
import { Bars } from './bars';
import type { Painter } from './painter';

const PADDING = 6;
const ROOMY_BYTE_PIXELS = 36;
/** A NACK ends every I2C read, so it is not drawn as an error. */
const NOTE_COLOURS = {
  ACK: '--view-blue',
  NACK: '--view-orange',
  'framing error': '--view-error',
  'parity error': '--view-error',
};

export function paintLogic(painter: Painter, { row, top, height }: Lane<LogicRow>): void {
  const { context, data } = painter;
  const high = top + (row.decoded ? FRAMES_HEIGHT + 3 : PADDING);
  const low = top + height - PADDING - 1;
  const { from, ticksPerColumn, count } = data.columns;
  const end = painter.x(Math.min(row.knownUntil, from + count * ticksPerColumn));
  const [line, tint, dense] = [new Bars(), new Bars(), new Bars()];
  let x = painter.x(Math.max(row.knownFrom, from));
  let level: number = row.level;
  const runTo = (next: number): void => {
    if (next <= x) return;
    line.add(x, level ? high : low, next - x, 1);
    if (level) tint.add(x, high, next - x, low - high + 1);
    x = next;
  };
  row.ticks.forEach((tick, index) => {
    if (tick > row.knownUntil) return;
    runTo(painter.x(tick));
    const unseen = painter.x(tick) < -1 || x > painter.scale.width;
    const inBurst = row.ticks[index + 1] - row.ticks[index - 1] < 3 * ticksPerColumn;
    if (row.counts[index] > 2 && inBurst) {
      // Until the detail for a closer look arrives, one column of the data may be many pixels.
      const next = Math.max(x + 1, painter.x(row.ticks[index + 1]));
      dense.add(x, high, next - x, low - high + 1);
      x = next;
    } else if (!unseen) {
      line.add(painter.x(tick), high, 1, low - high + 1);
    }
    level ^= row.counts[index] % 2;
  });
  runTo(end);

  const colour = GROUP_COLOURS[row.group];
  painter.ink(colour, row.group === 'pin' || row.group === 'flip-flop' ? 0.14 : 0.3);
  tint.fill(context);
  painter.ink(colour, painter.denseOpacity);
  dense.fill(context);
  painter.ink(colour);
  line.fill(context);
  if (row.decoded) paintFrames(painter, row.decoded, top + 2);
}

function paintFrames(painter: Painter, { frames, protocol }: NonNullable<LogicRow['decoded']>, top: number): void {
  const byte = frames.find(({ type }) => type === 'address' || type === 'data');
  const roomy = !byte || byte.to - byte.from >= ROOMY_BYTE_PIXELS * painter.scale.ticksPerPixel;
  // Between narrow bytes, the letters of the I2C conditions would only cover them.
  for (const frame of frames) if (roomy || frame.to > frame.from) paintFrame(painter, frame, protocol, top);
}

function paintFrame(painter: Painter, frame: Frame, protocol: Protocol, top: number): void {
  const { context, theme } = painter;
  const [left, right] = [painter.x(frame.from), painter.x(frame.to)];
  if (right < 0 || left > painter.scale.width) return;
  const height = FRAMES_HEIGHT - 3;
  const labels = frameLabels(frame, protocol);
  context.textAlign = 'center';
  if (frame.type === 'start' || frame.type === 'restart' || frame.type === 'stop') {
    painter.ink('--view-text');
    context.fillText(labels[1], left, top + height / 2 + 0.5);
  } else {
    const colour = NOTE_COLOURS[frame.note ?? 'ACK'];
    const width = Math.max(1, right - left - 2);
    context.beginPath();
    context.roundRect(left + 0.5, top + 0.5, width, height, 3);
    painter.ink(colour, theme.highContrast && frame.type !== 'many' ? 0 : 0.2);
    context.fill();
    painter.ink(colour);
    context.stroke();
    painter.ink('--view-text');
    const label = labels.find((text) => context.measureText(text).width <= width - 2);
    if (label) context.fillText(label, left + 0.5 + width / 2, top + height / 2 + 1);
  }
  context.textAlign = 'left';
}
