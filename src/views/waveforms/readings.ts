// What the view says in words about rows and frames.
import type { LogicRow, Row } from '../../adapter/views/waveforms-protocol';
import { hex, hexDigits } from '../../common/numbers';
import { formatFrequency } from '../../common/units';
import type { Frame, Protocol } from '../../emulator/trace/decoders/frames';
import { formatDuty } from '../common/duty';

const ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' };
const CONDITIONS = { start: ['S', 'Start'], restart: ['Sr', 'Repeated start'], stop: ['P', 'Stop'] };

/** The second line of a row's label. */
export function reading(row: Row, ticksPerSecond: number): string {
  if (row.kind === 'logic') return measured(row, ticksPerSecond);
  if (row.value === undefined) return '';
  if (row.kind === 'counter') return `count ${row.value}`;
  return `${row.value.toFixed(3)} V${row.code === undefined ? '' : ` · code ${row.code}`}`;
}

function measured({ measurement, decoded, group, value }: LogicRow, ticksPerSecond: number): string {
  const level = value === undefined ? '' : levelName(group, value);
  if (decoded) return `${decoded.protocol} · ${level}`;
  if (!measurement) return level;
  const frequency = formatFrequency(ticksPerSecond / measurement.period);
  return `${measurement.regular ? '' : '≈ '}${frequency} · ${formatDuty(measurement.duty)}`;
}

export function levelName(group: Row['group'], level: number): string {
  if (group === 'handler') return level ? 'in handler' : 'not in handler';
  if (group === 'request') return level ? 'pending' : 'clear';
  if (group === 'cpu') return level ? 'halted' : 'executing';
  return level ? 'high' : 'low';
}

/** Ways to label a frame, longest first. The plot uses the first that fits. */
export function frameLabels({ type, value, note }: Frame, protocol: Protocol): string[] {
  if (type === 'many') return [`${value} frames`];
  if (type !== 'data' && type !== 'address') return [CONDITIONS[type][1], CONDITIONS[type][0]];
  const suffix = note ? ` ${note}` : '';
  if (type === 'address') {
    const [direction, address] = [value & 1 ? 'Read' : 'Write', value >> 1];
    const short = `${direction[0]} ${hexDigits(address, 2)}`;
    return [`${direction} ${hex(address)}${suffix}`, short + suffix, short];
  }
  const printable = value > 32 && value < 127 ? String.fromCharCode(value) : ESCAPES[value];
  const carriesText = protocol === 'UART' || protocol === 'IrDA';
  if (!carriesText || !printable) return [hex(value) + suffix, hexDigits(value, 2) + suffix, hexDigits(value, 2)];
  return [`'${printable}' ${hex(value)}${suffix}`, `'${printable}' ${hexDigits(value, 2)}`, printable];
}
