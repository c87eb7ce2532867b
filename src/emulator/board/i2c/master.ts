import { hertzOf, secondsOf } from '../../../common/units';
import type { Foundation } from '../../peripherals/context';
import type { I2cListener } from '../../peripherals/sbi/i2c-watcher';
import type { Level } from '../../pins';
import type { Alarm } from '../../scheduler';
import type { MasterConfig } from './config';
import { MasterScript, type Step, type TransferResult } from './master-script';
import { I2cTap } from './tap';

/** Late enough for start-up code to have set the slave up. */
const DEFAULT_FIRST_START = '1ms';
const CLOCKS_PER_BYTE = 9;

/** `start` lasts from SDA's fall to SCL's. In `rising` SCL has been let go, and another device may be stretching it. */
type Phase = 'idle' | 'start' | 'low' | 'rising' | 'high';

/** A master that follows a script. It waits for a free bus and a stretched clock, and retries after lost arbitration. */
export class ScriptedMaster implements I2cListener {
  state = { phase: 'idle' as Phase, step: 'stop' as Step, offered: 0, seen: 0, clocks: 0, busBusy: false, lost: false };
  private readonly script: MasterScript;
  private readonly tap: I2cTap;
  private readonly alarm: Alarm;
  private readonly halfPeriod: number;

  constructor(
    private readonly foundation: Foundation,
    config: MasterConfig,
  ) {
    this.script = new MasterScript(foundation, config.script);
    this.tap = new I2cTap(foundation, this);
    this.alarm = foundation.scheduler.alarm(() => this.advance());
    this.halfPeriod = Math.max(2, foundation.clock.ticksOf(0.5 / hertzOf(config.clock)));
    this.awaitTurn();
    foundation.saved.add(this);
  }

  /** One for each transfer that has ended. */
  get results(): readonly TransferResult[] {
    return this.script.results;
  }

  /** It will move the bus with no help from firmware. */
  get willChange(): boolean {
    return this.alarm.due !== Infinity;
  }

  onStart(): void {
    const wasFree = !this.state.busBusy;
    this.state.busBusy = true;
    const isDue = this.foundation.scheduler.now >= this.earliestStart;
    if (this.state.phase === 'idle' && wasFree && this.contending && isDue) this.start();
  }

  onStop(): void {
    this.state.busBusy = false;
    if (this.state.phase === 'idle') this.awaitTurn();
  }

  onClockRise(sda: Level): void {
    const { state } = this;
    if (state.phase === 'idle' && !state.busBusy) this.awaitTurn();
    if (state.phase !== 'rising') return;
    const isOurBit = state.step !== 'read' && state.clocks < 8;
    if (isOurBit && state.step !== 'stop' && sda !== this.tap.data) {
      state.phase = 'idle';
      state.lost = true;
      this.tap.setData(1);
      this.script.rewind();
      return;
    }
    state.seen = (state.seen << 1) | sda;
    state.clocks++;
    this.enter('high');
  }

  /** Whoever pulls SCL low first ends the high time for every master. */
  onClockFall(): void {
    if (this.state.phase === 'start' || this.state.phase === 'high') this.lowerClock();
  }

  private get contending(): boolean {
    return this.script.transfer?.contend === true && !this.state.lost;
  }

  private get earliestStart(): number {
    const isTimedByDefault = this.results.length === 0 && !this.script.transfer?.contend;
    const at = this.script.transfer?.at ?? (isTimedByDefault ? DEFAULT_FIRST_START : '0s');
    return this.foundation.clock.ticksOf(secondsOf(at));
  }

  private awaitTurn(): void {
    if (!this.script.transfer || this.contending) return;
    this.alarm.set(Math.max(this.earliestStart, this.foundation.scheduler.now + 2 * this.halfPeriod));
  }

  private enter(phase: Phase): void {
    this.state.phase = phase;
    this.alarm.set(this.foundation.scheduler.now + this.halfPeriod);
  }

  private advance(): void {
    const { state } = this;
    if (state.phase === 'idle') {
      if (!state.busBusy && this.tap.bothHigh) this.start();
    } else if (state.phase === 'low') {
      state.phase = 'rising';
      this.tap.setClock(1);
    } else if (state.step === 'restart') {
      this.start();
    } else if (state.step === 'stop') {
      state.phase = 'idle';
      state.lost = false;
      this.tap.setData(1);
    } else {
      this.lowerClock();
    }
  }

  private start(): void {
    this.begin('address');
    this.enter('start');
    this.tap.setData(0);
  }

  private begin(step: Step): void {
    const { state } = this;
    state.step = step;
    state.seen = state.clocks = 0;
    // Both conditions are an edge of SDA while SCL is high, so SDA first goes the other way.
    if (step === 'restart' || step === 'stop') state.offered = step === 'restart' ? ~0 : 0;
    else state.offered = this.script.bitsFor(step);
  }

  private lowerClock(): void {
    const { state } = this;
    this.enter('low');
    this.tap.setClock(0);
    if (state.step === 'restart' || state.step === 'stop') this.begin(state.step);
    else if (state.clocks === CLOCKS_PER_BYTE) this.begin(this.script.after(state.step, state.seen));
    this.tap.setDataAfterHold(((state.offered >> (8 - state.clocks)) & 1) as Level);
  }
}
