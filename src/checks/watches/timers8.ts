import { pinOf } from '../../chip/pins';
import { CaptureMode } from '../../emulator/peripherals/timers/timer16-registers';
import { PWM_PERIODS, type Timer8Pair } from '../../emulator/peripherals/timers/timer8-pair';
import { Timer8Mode } from '../../emulator/peripherals/timers/timer8-registers';
import type { Register } from '../../emulator/sfr';
import type { Monitor, Watch } from '../monitor';
import { isPlainInput, isPlainOutput, missingPinBits } from '../pin-roles';
import { Patience, type Flaw, type SetUp, type SetUps } from '../set-ups';

/** A compare register that holds 0 matches as the counter wraps. */
const BYTE = 0x100;

export const watchTimers8: Watch = (monitor, setUps) => {
  for (const pair of monitor.machine.timersA) new PairChecks(monitor, pair).attach(setUps);
};

/** Comments use the names of TMRA01. */
class PairChecks {
  private readonly name: string;
  private readonly output: string;

  constructor(
    private readonly monitor: Monitor,
    private readonly pair: Timer8Pair,
  ) {
    this.name = pair.registers.run.info.block;
    this.output = `TA${2 * pair.index + 1}OUT`;
  }

  attach(setUps: SetUps): void {
    const { monitor, output } = this;
    const { run, mod, ffcr, lowerBuffer, upperCompare, prescalerRun, mode } = this.pair.registers;
    const add = (setUp: Omit<SetUp, 'subject'>): void => setUps.add({ ...setUp, subject: this.name });
    const registers = [run, mod];
    const values = (matters: (register: Register, value: number) => boolean): SetUp['busy'] => ({
      registers: [lowerBuffer, upperCompare],
      matters,
    });
    const patience = Patience.brief;
    add({ rule: 'reserved-code', registers, judge: () => this.reservedCode() });
    add({ rule: 'timer-run-bits', registers, judge: () => this.runBits() });
    add({
      rule: 'timer-compare-unset',
      registers,
      busy: values(({ written }) => !written),
      judge: () => this.unsetCompare(),
    });
    const inPwm = values(
      (register, value) => mode.value === Timer8Mode.pwm && !(this.fitsPwm(value) && this.fitsPwm(register.value)),
    );
    const withPin = [...registers, ...monitor.pinRegisters(pinOf(output)!)];
    add({ rule: 'pwm-value', registers: withPin, busy: inPwm, patience, judge: () => this.pwmValue() });
    const inPpg = values(() => mode.value === Timer8Mode.ppg);
    add({ rule: 'ppg-value', registers: withPin, busy: inPpg, patience, judge: () => this.ppgValue() });
    const inTimerMode = values(() => mode.value < Timer8Mode.ppg);
    add({ rule: 'timer-double-buffer', registers, busy: inTimerMode, judge: () => this.strandedValue() });
    add({ rule: 'timer-byte-order', registers, busy: inTimerMode, judge: () => this.halfValue() });
    add({
      rule: 'timer-no-clock',
      registers,
      patience: Patience.long,
      isComplete: () => this.runs && prescalerRun.value === 1,
      judge: () => this.noClock(),
    });
    add({
      rule: 'timer-pin',
      registers: [...withPin, ffcr, ...monitor.registers('TB0MOD', 'TB1MOD')],
      patience: Patience.long,
      isComplete: () => monitor.machine.system.ports.routesOutput(output) || this.feedsCapture,
      judge: () => this.hiddenWave(),
    });
    this.watchWrites();
  }

  private get runs(): boolean {
    const { lowerRun, upperRun } = this.pair.registers;
    return lowerRun.value === 1 || upperRun.value === 1;
  }

  /** The half whose matches invert the flip-flop, if any do. */
  private get inverter(): number | undefined {
    const { inverts, upperInverts, mode } = this.pair.registers;
    if (!inverts.value) return undefined;
    return mode.value === Timer8Mode.two8Bit ? upperInverts.value : 0;
  }

  private get feedsCapture(): boolean {
    return this.monitor.machine.timersB.some(
      ({ registers }) => registers.captureMode.value === CaptureMode.timerOutput,
    );
  }

  /** Whether the lower timer's matches are the clock of the upper one, or of a UART. */
  private get clocksAnother(): boolean {
    const { pair, monitor } = this;
    return pair.cascades || (pair.index === 0 && monitor.machine.serial.some(({ setup }) => setup.clock === 'timer'));
  }

  /** Whether the lower counter runs in this mode. */
  private runsIn(mode: number): boolean {
    return this.pair.registers.lowerRun.value === 1 && this.pair.registers.mode.value === mode;
  }

  private interrupts(half: 0 | 1): boolean {
    return this.monitor.machine.system.interrupts.named(`INTTA${2 * this.pair.index + half}`).enabled;
  }

  private reservedCode(): Flaw | undefined {
    const { mod, pwmPeriod, lowerClock, lowerRun } = this.pair.registers;
    const used = [...(lowerRun.value ? [lowerClock] : []), ...(this.runsIn(Timer8Mode.pwm) ? [pwmPeriod] : [])];
    const field = used.find(({ info, value }) => info.reserved?.includes(value));
    return (
      field && {
        text: `${this.name} runs with ${mod.info.name}.${field.info.name} = 00, which is reserved`,
        blames: mod,
      }
    );
  }

  private runBits(): Flaw | undefined {
    const { run, mode, lowerRun, upperRun } = this.pair.registers;
    if (lowerRun.value === upperRun.value) return undefined;
    const stopped = `while ${(lowerRun.value ? upperRun : lowerRun).info.name} is 0`;
    if (this.runsIn(Timer8Mode.ppg)) return { text: `${this.name} runs in PPG mode ${stopped}`, blames: run };
    // Clearing the lower timer's bit is one way to stop the pair.
    if (mode.value !== Timer8Mode.one16Bit || !lowerRun.value) return undefined;
    return {
      text: `${this.name} runs in 16-bit mode ${stopped}`,
      doubt: 'that this mode needs both bits',
      blames: run,
    };
  }

  private unsetCompare(): Flaw | undefined {
    const { run, mode, lowerRun, upperRun, lowerBuffer, upperCompare } = this.pair.registers;
    const usesUpper =
      mode.value === Timer8Mode.one16Bit || mode.value === Timer8Mode.ppg ? lowerRun.value : upperRun.value;
    const isUnset = (register: Register, used: number): boolean => used === 1 && !register.written;
    const half = isUnset(lowerBuffer, lowerRun.value) ? 0 : isUnset(upperCompare, usesUpper) ? 1 : undefined;
    if (half === undefined) return undefined;
    const text = `${this.name} runs, but ${[lowerBuffer, upperCompare][half].info.name} has never been written`;
    return { text, advice: !this.usesMatches(half), blames: run };
  }

  /** A timer is often started along with the other of its pair by habit, with no use for it. */
  private usesMatches(half: 0 | 1): boolean {
    const mode = this.pair.registers.mode.value;
    if (mode === Timer8Mode.one16Bit || mode === Timer8Mode.ppg || this.inverter === half) return true;
    if (half === 1) return this.interrupts(1);
    // In PWM mode INTTA0 comes from the overflow.
    return this.clocksAnother || (mode !== Timer8Mode.pwm && this.interrupts(0));
  }

  private fitsPwm(value: number): boolean {
    return value > 0 && value < PWM_PERIODS[this.pair.registers.pwmPeriod.value];
  }

  private pwmValue(): Flaw | undefined {
    const { pwmPeriod, lowerBuffer } = this.pair.registers;
    if (!this.runsIn(Timer8Mode.pwm) || !lowerBuffer.written) return undefined;
    const { value, info } = lowerBuffer;
    if (this.fitsPwm(value) || isPlainOutput(this.monitor, this.output)) return undefined;
    return { text: `${info.name} is ${value} in a PWM period of ${PWM_PERIODS[pwmPeriod.value]}`, blames: lowerBuffer };
  }

  private ppgValue(): Flaw | undefined {
    const { lowerBuffer: duty, upperCompare: period } = this.pair.registers;
    if (!this.runsIn(Timer8Mode.ppg) || !duty.written || !period.written) return undefined;
    if ((duty.value || BYTE) < (period.value || BYTE) || isPlainOutput(this.monitor, this.output)) return undefined;
    return {
      text: `in PPG mode ${duty.info.name} is ${duty.value} and ${period.info.name} is ${period.value}`,
      blames: duty,
    };
  }

  private strandedValue(): Flaw | undefined {
    const { doubleBuffer, lowerBuffer } = this.pair.registers;
    const isCopied = !this.runsIn(Timer8Mode.two8Bit) && !this.runsIn(Timer8Mode.one16Bit);
    if (isCopied || !doubleBuffer.value || lowerBuffer.value === this.pair.state.lowerCompare) return undefined;
    const text = `${lowerBuffer.info.name} is written while ${doubleBuffer.info.name} is 1, outside the PWM and PPG modes`;
    return { text, blames: lowerBuffer };
  }

  private halfValue(): Flaw | undefined {
    const { lowerBuffer, upperCompare } = this.pair.registers;
    if (!this.pair.state.halfWritten) return undefined;
    return {
      text: `in 16-bit mode ${upperCompare.info.name} is not written after ${lowerBuffer.info.name}`,
      blames: lowerBuffer,
    };
  }

  private noClock(): Flaw | undefined {
    const { run, prescalerRun, lowerRun, lowerClock, upperRun, upperClock, mode } = this.pair.registers;
    const upperAlone = mode.value === Timer8Mode.two8Bit || mode.value === Timer8Mode.pwm;
    const needsTap = (lowerRun.value && lowerClock.value) || (upperRun.value && upperClock.value && upperAlone);
    return needsTap ? { text: `${this.name} is started, but ${prescalerRun.info.name} is 0`, blames: run } : undefined;
  }

  private hiddenWave(): Flaw | undefined {
    const { monitor, output } = this;
    const { run, lowerRun, upperRun, mode } = this.pair.registers;
    const { inverter } = this;
    if (inverter === undefined || ![lowerRun, upperRun][inverter].value) return undefined;
    const isPlain = mode.value === Timer8Mode.two8Bit || mode.value === Timer8Mode.one16Bit;
    const advice = isPlain && (this.interrupts(0) || this.interrupts(1)) && isPlainInput(monitor, output);
    return { text: `${this.name} makes a wave, but ${missingPinBits(monitor, output)}`, advice, blames: run };
  }

  private watchWrites(): void {
    const { monitor, pair, name } = this;
    const { mod, mode, pwmPeriod, lowerClock, upperClock, lowerRun, upperRun, prescalerRun } = pair.registers;
    const { lowerBuffer, upperCompare, doubleBuffer } = pair.registers;
    for (const field of [mode, pwmPeriod, lowerClock, upperClock]) {
      const runBit = field === upperClock ? upperRun : lowerRun;
      monitor.onChange(mod, field, () => {
        if (!runBit.value || !prescalerRun.value) return;
        monitor.report({ rule: 'timer-changed-running', text: `${mod.info.name} is changed while ${name} runs` });
      });
    }
    [lowerBuffer, upperCompare].forEach((register, half) => {
      monitor.onWrite(register, (value) => {
        if (half === 0 && doubleBuffer.value) {
          if (register.written || mode.value < Timer8Mode.ppg) return;
          const text = `the first value of ${register.info.name} is written while ${doubleBuffer.info.name} is 1`;
          monitor.report({ rule: 'timer-double-buffer', text, advice: true });
        } else if (mode.value === Timer8Mode.two8Bit && value !== 0 && value < pair.counters[half].value) {
          const text = `${register.info.name} is given ${value}, which the count has already passed`;
          monitor.report({ rule: 'timer-changed-running', text });
        }
      });
    });
  }
}
