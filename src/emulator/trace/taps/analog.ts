import { pinOf } from '../../../chip/pins';
import { ANALOG_NAMES } from '../../board/sources';
import type { Machine } from '../../machine';
import { AnalogTrack } from '../analog-track';
import type { LogBudget } from '../log-budget';
import type { TracedSignal } from '../signals';

export function tapAnalog({ adc, board, scheduler }: Machine, budget: LogBudget): TracedSignal[] {
  const tracks = ANALOG_NAMES.map(() => new AnalogTrack(budget));
  const connect = (channel: number): void => tracks[channel].connect(scheduler.now, board.analog.course(channel));
  for (const channel of tracks.keys()) connect(channel);
  board.analog.changed.listen(connect);
  adc.sampled.listen((channel, code) => tracks[channel].sampled(scheduler.now, code));
  return tracks.map((track, channel) => {
    const name = ANALOG_NAMES[channel];
    return { name, group: 'analog', description: `on ${pinOf(name)}`, track };
  });
}
