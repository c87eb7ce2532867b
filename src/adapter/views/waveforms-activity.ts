import type { Machine } from '../../emulator/machine';
import { latestDecoder } from '../../emulator/trace/decoders/frames';
import type { SignalTrace } from '../../emulator/trace/signal-trace';
import { SIGNAL_GROUPS, type TracedSignal } from '../../emulator/trace/signals';
import { followedInput } from './pin-function';
import type { Waveforms } from './waveforms-protocol';

export function isActive({ track }: TracedSignal): boolean {
  if (track.kind === 'counter') return track.counting;
  if (track.kind === 'analog') return track.samples.count > 0 || track.log.count > 1;
  return track.log.count > 0;
}

/**
 * A pin that start-up code sets once is no waveform. Flip-flops and requests mostly repeat pins and handlers, and a pin
 * with a voltage on it repeats its analog input.
 */
function isProminent({ name, group, track, decoders }: TracedSignal, { board }: Machine): boolean {
  if (group !== 'pin') return group !== 'flip-flop' && group !== 'request';
  return latestDecoder(decoders) !== undefined || (track.log.count > 2 && followedInput(board, name) === undefined);
}

export function activeSignals({ signals, machine }: SignalTrace): Waveforms['active'] {
  return signals
    .filter(isActive)
    .sort((left, right) => SIGNAL_GROUPS.indexOf(left.group) - SIGNAL_GROUPS.indexOf(right.group))
    .map((signal) => ({ name: signal.name, prominent: isProminent(signal, machine) }));
}
