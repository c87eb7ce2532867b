import { Signal } from '../../../common/signal';
import type { BlockClock } from '../../block-clock';
import { TICKS_PER_OSCILLATOR_CYCLE, type Clock } from '../../clock';
import type { Cpu } from '../../cpu/cpu';
import type { Alarm, Scheduler } from '../../scheduler';
import type { Field } from '../../sfr';
import type { Foundation } from '../context';
import type { ClockControl } from './clock-control';
import type { InterruptChannel } from './interrupt-channel';
import type { InterruptController } from './interrupt-controller';
import type { Ports } from './ports';

export type HaltMode = 'IDLE2' | 'IDLE1' | 'STOP';

// By HALTM and WUPTM. Code 00 of each is reserved, and acts here as the code after reset does.
const HALT_MODES: readonly HaltMode[] = ['IDLE2', 'STOP', 'IDLE1', 'IDLE2'];
const WARM_UP_CYCLES = [2 ** 14, 2 ** 8, 2 ** 14, 2 ** 16];

/** They need no clock, so they end every mode, and they do so even when IFF keeps their handlers from running. */
const WAKE_UP_PINS = ['INT0', 'INT1', 'INT2', 'INT3'];

/** The HALT modes: what stops in each, and what ends it. */
export class Standby {
  /** A HALT mode was entered or left. The clocks and `cpu.halted` are already up to date. */
  readonly changed = new Signal();
  state = {
    mode: undefined as HaltMode | undefined,
    /** The tick at which the CPU goes on, once a request has ended the HALT. */
    resumeAt: undefined as number | undefined,
    floating: false,
  };
  private readonly gates: { readonly clock: BlockClock; readonly runsInIdle2: Field }[] = [];
  private readonly clock: Clock;
  private readonly scheduler: Scheduler;
  private readonly modeCode: Field;
  private readonly warmUpCode: Field;
  private readonly driveAppliesToIdle1: Field;
  private readonly keepsDriving: Field;
  private readonly resume: Alarm;
  private readonly nmi: InterruptChannel;
  private readonly wakeUpPins: number;

  constructor(
    { clock, scheduler, sfr, saved, resetting }: Foundation,
    private readonly cpu: Cpu,
    private readonly interrupts: InterruptController,
    private readonly clockControl: ClockControl,
    private readonly ports: Ports,
  ) {
    this.clock = clock;
    this.scheduler = scheduler;
    const syscr2 = sfr.named('SYSCR2');
    this.modeCode = syscr2.field('HALTM');
    this.warmUpCode = syscr2.field('WUPTM');
    this.driveAppliesToIdle1 = syscr2.field('SELDRV');
    this.keepsDriving = syscr2.field('DRVE');
    this.nmi = interrupts.named('NMI');
    this.wakeUpPins = WAKE_UP_PINS.reduce((mask, name) => mask | interrupts.named(name).mask, 0);
    // It need only bring the machine back to `attend`.
    this.resume = scheduler.alarm(() => {});
    saved.add(this);
    resetting.listen(() => {
      if (this.state.mode) this.leave();
    });
  }

  /** Nothing while the CPU runs. */
  get mode(): HaltMode | undefined {
    return this.state.mode ?? (this.cpu.halted ? HALT_MODES[this.modeCode.value] : undefined);
  }

  /** The HALT instruction has not only run: its mode has taken effect, and no request has ended it. */
  get asleep(): boolean {
    return this.state.mode !== undefined && this.state.resumeAt === undefined && !this.hasWakingRequest();
  }

  /** Whether `attend` has anything to do. */
  get busy(): boolean {
    return this.cpu.halted || this.state.mode !== undefined;
  }

  /** A clock that stops in IDLE1 and STOP, and in IDLE2 unless this bit is 1. */
  blockClock(runsInIdle2: Field): BlockClock {
    const clock = this.clock.gated();
    this.gates.push({ clock, runsInIdle2 });
    return clock;
  }

  /** Whether a block with this IDLE2 bit runs now. */
  lets(runsInIdle2: Field): boolean {
    const { mode } = this.state;
    return mode === undefined || (mode === 'IDLE2' && runsInIdle2.value === 1);
  }

  /** Whether a request from this channel would end the present HALT. */
  wouldWake(channel: InterruptChannel): boolean {
    return (channel.mask & (channel.maskable ? this.wakingMaskable() : this.wakingNonMaskable())) !== 0;
  }

  /** Follows the CPU into HALT, and brings it out when a request allows. Call it between instructions. */
  attend(): void {
    const { state } = this;
    // Only a debugger ends a HALT in this way.
    if (!this.cpu.halted) return this.leave();
    if (!state.mode) this.enter();
    if (state.resumeAt === undefined && this.hasWakingRequest()) state.resumeAt = this.beginWaking();
    if (state.resumeAt === undefined) this.gateClocks();
    else if (state.resumeAt > this.scheduler.now) this.resume.set(state.resumeAt);
    else this.leave();
  }

  private hasWakingRequest(): boolean {
    const { maskable, nonMaskable } = this.interrupts;
    return (
      (maskable.state.pending & this.wakingMaskable()) + (nonMaskable.state.pending & this.wakingNonMaskable()) > 0
    );
  }

  private wakingMaskable(): number {
    const { admitted } = this.interrupts.state;
    const pins = admitted[0] & this.wakeUpPins;
    return this.state.mode === 'IDLE2' ? pins | admitted[this.cpu.interruptMask] : pins;
  }

  private wakingNonMaskable(): number {
    return this.state.mode === 'IDLE2' ? ~0 : this.nmi.mask;
  }

  private enter(): void {
    const mode = (this.state.mode = HALT_MODES[this.modeCode.value]);
    this.gateClocks();
    // A request that is already waiting ends the HALT before the oscillator has stopped.
    if (!this.hasWakingRequest()) {
      if (mode === 'STOP') this.clockControl.stopOscillator();
      const obeysDrive = mode === 'STOP' || (mode === 'IDLE1' && this.driveAppliesToIdle1.value === 1);
      this.setFloating(obeysDrive && this.keepsDriving.value === 0);
    }
    this.changed.emit();
  }

  /** Returns the tick at which the CPU can go on. */
  private beginWaking(): number {
    const { now } = this.scheduler;
    if (this.clock.running) return now;
    this.clockControl.startOscillator();
    return now + WARM_UP_CYCLES[this.warmUpCode.value] * TICKS_PER_OSCILLATOR_CYCLE;
  }

  private leave(): void {
    const { state, clock } = this;
    if (!clock.running && state.resumeAt === undefined) this.clockControl.startOscillator();
    state.mode = state.resumeAt = undefined;
    this.resume.cancel();
    this.cpu.halted = false;
    clock.settle();
    clock.setRunning(true);
    this.gateClocks();
    this.setFloating(false);
    this.changed.emit();
  }

  /** It also runs during a HALT, because a debugger can change an IDLE2 bit then. */
  private gateClocks(): void {
    const { gates } = this;
    for (let index = 0; index < gates.length; index++) {
      gates[index].clock.setRunning(this.lets(gates[index].runsInIdle2));
    }
  }

  private setFloating(floating: boolean): void {
    if (floating === this.state.floating) return;
    this.state.floating = floating;
    this.ports.setFloating(floating);
  }
}
