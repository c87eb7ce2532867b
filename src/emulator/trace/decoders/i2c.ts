import type { Level } from '../../pins';
import type { Decoder, Frame, FrameReader } from './frames';
import type { LogBudget } from '../log-budget';
import { RecordLog } from '../record-log';

const [END, TYPE, BITS] = [1, 2, 3];
const TYPES: readonly Frame['type'][] = ['start', 'restart', 'stop', 'address', 'data'];
/** Eight of data and the acknowledge. */
const BITS_IN_BYTE = 9;

/** The conditions and bytes on an I2C bus, decoded from its two lines as they change. */
export class I2cDecoder implements Decoder {
  readonly protocol = 'I2C';
  readonly log: RecordLog;
  state = { busy: false, addressed: false, bits: 0, bitCount: 0, byteStart: 0 };

  constructor(budget: LogBudget) {
    this.log = new RecordLog(4, budget);
  }

  /** SDA changed while SCL was high. */
  condition(tick: number, data: Level): void {
    const { state } = this;
    if (data === 0) this.add(state.busy ? 'restart' : 'start', tick, tick, 0);
    else if (state.busy) this.add('stop', tick, tick, 0);
    Object.assign(state, { busy: data === 0, addressed: false, bits: 0, bitCount: 0 });
  }

  clockRose(tick: number, data: Level): void {
    const { state } = this;
    if (!state.busy) return;
    if (state.bitCount === 0) state.byteStart = tick;
    state.bits = (state.bits << 1) | data;
    if (++state.bitCount < BITS_IN_BYTE) return;
    this.add(state.addressed ? 'data' : 'address', state.byteStart, tick, state.bits);
    Object.assign(state, { addressed: true, bits: 0, bitCount: 0 });
  }

  reader(): FrameReader {
    const records = this.log.held();
    const endOf = (index: number): number => records.field(index, END);
    const decode = (index: number): Frame => {
      const [type, bits] = [TYPES[records.field(index, TYPE)], records.field(index, BITS)];
      const frame: Frame = { from: records.tick(index), to: endOf(index), type, value: bits >> 1 };
      return type === 'address' || type === 'data' ? { ...frame, note: bits & 1 ? 'NACK' : 'ACK' } : frame;
    };
    return { records, endOf, decode };
  }

  private add(type: Frame['type'], from: number, to: number, bits: number): void {
    this.log.append(from);
    this.log.setLatest(END, to);
    this.log.setLatest(TYPE, TYPES.indexOf(type));
    this.log.setLatest(BITS, bits);
  }
}
