import { clamp } from '../../common/numbers';
import { Signal } from '../../common/signal';
import { formatTime } from '../../common/units';
import type { BlockClock } from '../block-clock';
import type { Alarm } from '../scheduler';
import type { Field, Register } from '../sfr';
import type { InterruptLine, PeripheralContext } from './context';

/** What the converter needs of the board. */
export interface AnalogSource {
  readonly vref: number;
  /** The channel's voltage now. */
  volts(channel: number): number;
  /** Asks that the channel's pin give edges from now on, as its voltage crosses the logic threshold. */
  follow(channel: number): void;
}

/** The datasheet (p.209) gives both 84 states and 8.4 µs at 20 MHz, which disagree. The time is kept. */
const CONVERSION_STATES = 168;

const CHANNELS = 8;
const STEPS = 1024;
const FULL_SCALE = STEPS - 1;
/** AN3 shares its pin with ADTRG. */
export const TRIGGER_CHANNEL = 3;
/** With ITM0 = 1, results go round ADREG0-3. */
const ROTATING_REGISTERS = 4;
/** In ADREGxL: the unused bits, which read as ones, and ADRxRF. */
const UNUSED_BITS = 0x3e;
const STORED_FLAG = 0x01;

/** The 10-bit AD converter (datasheet section 3.11). */
export class Adc {
  /** A conversion took its input: the channel, the code that it will give, and the volts. */
  readonly sampled = new Signal<number, number, number>();
  /**
   * The conversion in progress is of `channel`, and will put `code` in result register `slot`. Its sweep ends with
   * `lastChannel`. `latest` is each channel's newest result, or -1.
   */
  state = {
    channel: 0,
    lastChannel: 0,
    slot: 0,
    rotates: false,
    code: 0,
    armed: false,
    latest: new Array<number>(CHANNELS).fill(-1),
  };
  private readonly clock: BlockClock;
  private readonly alarm: Alarm;
  private readonly interrupt: InterruptLine;
  private readonly results: readonly (readonly [low: Register, high: Register])[];
  private readonly fields: Readonly<
    Record<'EOCF' | 'ADBF' | 'ITM0' | 'REPEAT' | 'SCAN' | 'ADS' | 'VREFON' | 'ADCH' | 'ADTRGE', Field>
  >;

  constructor(
    private readonly context: PeripheralContext,
    private readonly analog: AnalogSource,
  ) {
    const { sfr } = context;
    const mod0 = sfr.define('ADMOD0', { afterWrite: () => this.modeWritten() });
    const mod1 = sfr.define('ADMOD1', { afterWrite: () => this.referenceWritten() });
    const mod2 = sfr.define('ADMOD2', { afterWrite: () => this.triggerWritten() });
    this.fields = {
      EOCF: mod0.field('EOCF'),
      ADBF: mod0.field('ADBF'),
      ITM0: mod0.field('ITM0'),
      REPEAT: mod0.field('REPEAT'),
      SCAN: mod0.field('SCAN'),
      ADS: mod0.field('ADS'),
      VREFON: mod1.field('VREFON'),
      ADCH: mod1.field('ADCH'),
      ADTRGE: mod2.field('ADTRGE'),
    };
    this.results = Array.from({ length: CHANNELS }, (_, slot) => {
      const behaviour = { afterRead: () => this.resultRead(slot) };
      return [sfr.define(`ADREG${slot}L`, behaviour), sfr.define(`ADREG${slot}H`, behaviour)] as const;
    });
    this.clock = context.blockClock(mod1.field('I2AD'));
    this.alarm = this.clock.alarm(() => this.finish());
    this.interrupt = context.interrupt('INTAD');

    this.clock.switched.listen((running) => this.clockSwitched(running));
    context.input('ADTRG').changed.listen((level) => {
      if (!level && this.awaitsTrigger) this.start();
    });
    context.resetting.listen(() => this.reset());
    context.saved.add(this);
  }

  /** Whether a conversion is under way, so that INTAD will follow. */
  get busy(): boolean {
    return this.fields.ADBF.value === 1 && this.clock.running;
  }

  /** Whether a fall of ADTRG would start a conversion. */
  get awaitsTrigger(): boolean {
    return this.state.armed && this.fields.ADBF.value === 0 && this.clock.running;
  }

  /** The channel's newest result since reset, whichever register it went to. */
  latestCode(channel: number): number | undefined {
    const code = this.state.latest[channel];
    return code < 0 ? undefined : code;
  }

  /** What the set-up amounts to, such as `Converting AN0-AN2 repeatedly, INTAD every 25.2 µs`. */
  describe(): string {
    const { ADBF, ADCH, ADTRGE, ITM0, REPEAT, SCAN, VREFON } = this.fields;
    const channels = SCAN.value && ADCH.value > 0 ? `AN0-AN${ADCH.value}` : `AN${ADCH.value}`;
    const rotates = REPEAT.value && ITM0.value && !SCAN.value;
    const conversions = SCAN.value ? ADCH.value + 1 : rotates ? ROTATING_REGISTERS : 1;
    const time = formatTime((conversions * CONVERSION_STATES) / this.context.clock.systemHertz);
    const how = REPEAT.value ? `repeatedly${rotates ? ' into ADREG0-3' : ''}, INTAD every ${time}` : `once, in ${time}`;
    const notes = [ADTRGE.value && '; a fall of ADTRG starts it', !VREFON.value && '; the reference is off'];
    return `${ADBF.value ? 'Converting' : 'Idle; set for'} ${channels} ${how}${notes.filter(Boolean).join('')}`;
  }

  private reset(): void {
    this.alarm.cancel();
    this.state.armed = false;
    this.state.latest.fill(-1);
  }

  private modeWritten(): void {
    if (!this.fields.ADS.value) return;
    this.fields.ADS.value = 0;
    this.start();
  }

  private referenceWritten(): void {
    if (!this.fields.VREFON.value) this.state.code = FULL_SCALE;
  }

  private triggerWritten(): void {
    const armed = this.fields.ADTRGE.value === 1;
    // The pin is brought up to date first, so that its catching up is not taken for an edge.
    if (armed) this.analog.follow(TRIGGER_CHANNEL);
    this.state.armed = armed;
  }

  private resultRead(slot: number): void {
    this.results[slot][0].value &= ~STORED_FLAG;
    this.fields.EOCF.value = 0;
  }

  /** A HALT that stops the converter loses the conversion. A repeat mode starts over on release. */
  private clockSwitched(running: boolean): void {
    const { ADBF, REPEAT } = this.fields;
    if (!ADBF.value) return;
    if (running) return this.beginSweep(0);
    this.alarm.cancel();
    ADBF.value = REPEAT.value;
  }

  private start(): void {
    this.fields.ADBF.value = 1;
    this.fields.EOCF.value = 0;
    this.beginSweep(0);
  }

  /** Takes the channel and mode from the registers. A fixed channel is a sweep of one. */
  private beginSweep(rotatingSlot: number): void {
    const { state } = this;
    const { ADCH, SCAN, REPEAT, ITM0 } = this.fields;
    const channel = SCAN.value ? 0 : ADCH.value;
    state.lastChannel = ADCH.value;
    state.rotates = REPEAT.value === 1 && ITM0.value === 1 && SCAN.value === 0;
    this.convert(channel, state.rotates ? rotatingSlot : channel);
  }

  private convert(channel: number, slot: number): void {
    const { state, analog } = this;
    const volts = analog.volts(channel);
    const code = clamp(Math.floor((volts * STEPS) / analog.vref + 0.5), 0, FULL_SCALE);
    state.channel = channel;
    state.slot = slot;
    // With the ladder off every step is at 0 V, and the input compares above them all.
    state.code = this.fields.VREFON.value ? code : FULL_SCALE;
    this.alarm.set(this.clock.states + CONVERSION_STATES);
    this.sampled.emit(channel, state.code, volts);
  }

  private finish(): void {
    const { channel, lastChannel, slot, rotates, code, latest } = this.state;
    const { EOCF, ADBF, REPEAT } = this.fields;
    this.results[slot][0].value = ((code & 0b11) << 6) | UNUSED_BITS | STORED_FLAG;
    this.results[slot][1].value = code >> 2;
    latest[channel] = code;
    if (channel < lastChannel) return this.convert(channel + 1, channel + 1);

    const nextSlot = rotates ? (slot + 1) % ROTATING_REGISTERS : 0;
    EOCF.value = 1;
    ADBF.value = REPEAT.value;
    if (nextSlot === 0 || !REPEAT.value) this.interrupt.raise();
    if (REPEAT.value) this.beginSweep(nextSlot);
  }
}
