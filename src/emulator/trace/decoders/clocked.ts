import type { Level } from '../../pins';
import type { LogBudget } from '../log-budget';
import { RecordLog } from '../record-log';
import type { Decoder, FrameReader } from './frames';

const [END, VALUE] = [1, 2];
const BITS_IN_BYTE = 8;

/** The bytes on a data line that has a clock beside it, lowest bit first. */
export class ClockedDecoder implements Decoder {
  readonly protocol = 'Clocked';
  readonly log: RecordLog;
  state = { following: false, bits: 0, bitCount: 0, byteStart: 0 };

  constructor(budget: LogBudget) {
    this.log = new RecordLog(3, budget);
  }

  /**
   * Nothing on the lines marks where a byte starts, so `position` is the shifter's own count of the bits that it has
   * moved. It is undefined while the shifter moves none on this line.
   */
  clockLeftRest(tick: number, position: number | undefined): void {
    const { state } = this;
    if (position === 0) Object.assign(state, { following: true, bits: 0, bitCount: 0, byteStart: tick });
    else if (position !== state.bitCount) state.following = false;
  }

  clockCameToRest(tick: number, data: Level): void {
    const { state, log } = this;
    if (!state.following) return;
    state.bits |= data << state.bitCount;
    if (++state.bitCount < BITS_IN_BYTE) return;
    state.following = false;
    log.append(state.byteStart);
    log.setLatest(END, tick);
    log.setLatest(VALUE, state.bits);
  }

  reader(): FrameReader {
    const records = this.log.held();
    const endOf = (index: number): number => records.field(index, END);
    return {
      records,
      endOf,
      decode: (index) => ({
        from: records.tick(index),
        to: endOf(index),
        type: 'data',
        value: records.field(index, VALUE),
      }),
    };
  }
}
