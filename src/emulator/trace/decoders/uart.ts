import type { FrameFormat } from '../../peripherals/serial/frame';
import type { Level } from '../../pins';
import type { HeldRecords } from '../held-records';
import type { LogBudget } from '../log-budget';
import type { Edges, LogicTrack } from '../logic-track';
import { RecordLog } from '../record-log';
import type { Decoder, Frame, FrameReader, Protocol } from './frames';

export interface LineFormat extends FrameFormat {
  readonly ticksPerBit: number;
  /** In IrDA a 0 bit is a short pulse to this level, and a 1 bit is none. */
  readonly irdaPulse?: Level;
}

const [START, TICKS_PER_BIT, DATA_BITS, PARITY, IRDA_PULSE] = [0, 1, 2, 3, 4];
const PARITIES: readonly LineFormat['parity'][] = ['none', 'even', 'odd'];
const NOT_IRDA = -1;

/** The position of the stop bit, counting the start bit as 0. */
function stopBit(dataBits: number, parity: number): number {
  return 1 + dataBits + (parity === 0 ? 0 : 1);
}

/**
 * The characters on a UART line. Only a reader that has followed the line from idle knows which edges are start bits,
 * so those are noted as they happen, with the channel's set-up of the moment. The bits are read from the line.
 */
export class UartDecoder implements Decoder {
  readonly log: RecordLog;

  constructor(
    private readonly line: LogicTrack,
    private readonly format: () => LineFormat | undefined,
    budget: LogBudget,
  ) {
    this.log = new RecordLog(5, budget);
  }

  get protocol(): Protocol {
    return this.log.latest(IRDA_PULSE) > NOT_IRDA ? 'IrDA' : 'UART';
  }

  lineChanged(tick: number, level: Level): void {
    const { log } = this;
    const middleOfStop = stopBit(log.latest(DATA_BITS), log.latest(PARITY)) + 0.5;
    if (tick < log.latest(START) + middleOfStop * log.latest(TICKS_PER_BIT)) return;
    const format = this.format();
    if (!format || level !== (format.irdaPulse ?? 0)) return;
    log.append(tick);
    log.setLatest(TICKS_PER_BIT, format.ticksPerBit);
    log.setLatest(DATA_BITS, format.dataBits);
    log.setLatest(PARITY, PARITIES.indexOf(format.parity));
    log.setLatest(IRDA_PULSE, format.irdaPulse ?? NOT_IRDA);
  }

  reader(until: number): FrameReader {
    return new UartReader(this.log.held(), this.line.edges(), until);
  }
}

class UartReader implements FrameReader {
  constructor(
    readonly records: HeldRecords,
    private readonly line: Edges,
    private readonly until: number,
  ) {}

  endOf(index: number): number {
    const { records } = this;
    return this.tickOfBit(index, stopBit(records.field(index, DATA_BITS), records.field(index, PARITY)) + 1);
  }

  decode(index: number): Frame | undefined {
    const { records, line } = this;
    const [from, dataBits, parity] = [START, DATA_BITS, PARITY].map((field) => records.field(index, field));
    const stop = stopBit(dataBits, parity);
    const known = Math.min(this.until, line.records.knownUntil);
    if (from < line.records.knownFrom || this.tickOfBit(index, stop + 0.5) > known) return undefined;
    const bit = (position: number): number => this.bitAt(index, position);
    if (bit(0) === 1) return undefined; // a glitch, not a start bit

    let [value, ones] = [0, 0];
    for (let position = 1; position < stop; position++) {
      const level = bit(position);
      ones += level;
      if (position <= dataBits) value |= level << (position - 1);
    }
    const frame: Frame = { from, to: this.endOf(index), type: 'data', value };
    if (bit(stop) === 0) return { ...frame, note: 'framing error' };
    if (parity !== 0 && PARITIES[parity] !== (ones % 2 === 0 ? 'even' : 'odd'))
      return { ...frame, note: 'parity error' };
    return frame;
  }

  private bitAt(index: number, position: number): number {
    const { line } = this;
    const pulse = this.records.field(index, IRDA_PULSE);
    if (pulse === NOT_IRDA) return line.levelAt(this.tickOfBit(index, position + 0.5));
    // The frame is timed from its first pulse, so each other one is due a whole number of bits later.
    const [first, end] = [-0.5, 0.5].map((side) => line.records.search(this.tickOfBit(index, position + side)));
    const firstOfPulse = line.levelBefore(first) === pulse ? first + 1 : first;
    return firstOfPulse < end ? 0 : 1;
  }

  private tickOfBit(index: number, position: number): number {
    return this.records.tick(index) + position * this.records.field(index, TICKS_PER_BIT);
  }
}
