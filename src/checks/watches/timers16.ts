import { pinOf } from '../../chip/pins';
import { FlipFlopCommand } from '../../emulator/peripherals/timers/flip-flop';
import type { Timer16 } from '../../emulator/peripherals/timers/timer16';
import { CaptureMode, wordOf } from '../../emulator/peripherals/timers/timer16-registers';
import type { Field } from '../../emulator/sfr';
import type { Monitor, Watch } from '../monitor';
import { isPlainInput, isPlainOutput, missingPinBits } from '../pin-roles';
import { Patience, type Flaw, type SetUp, type SetUps } from '../set-ups';
import { isBlockInstruction } from '../text/accesses';

/** A compare register that holds 0 matches as the counter wraps. */
const WORD = 0x10000;

export const watchTimers16: Watch = (monitor, setUps) => {
  for (const timer of monitor.machine.timersB) new TimerChecks(monitor, timer).attach(setUps);
};

class TimerChecks {
  private readonly name: string;
  /** For RG0 and RG1: the low byte has been written, and the high byte not since. */
  private readonly awaitsHighByte: { state: boolean[] };

  /** Whether a command has set or cleared TBnFF0 since reset. */
  private readonly flipFlop: { state: { preset: boolean } };

  constructor(
    private readonly monitor: Monitor,
    private readonly timer: Timer16,
  ) {
    this.name = `TMRB${timer.index}`;
    this.awaitsHighByte = monitor.remember(() => [false, false]);
    this.flipFlop = monitor.remember(() => ({ preset: false }));
  }

  attach(setUps: SetUps): void {
    const { run, mod, ffcr, compares, prescalerRun, matchInverts, captureInverts, second } = this.timer.registers;
    const add = (setUp: Omit<SetUp, 'subject'>): void => setUps.add({ ...setUp, subject: this.name });
    const values = [run, mod, ffcr, ...compares.flat()];
    const pinRegisters = this.monitor.pinRegisters(pinOf(`TB${this.timer.index}OUT0`)!);
    add({ rule: 'reserved-code', registers: [run, mod], judge: () => this.reservedClock() });
    add({ rule: 'timer-compare-unset', registers: values, judge: () => this.unsetCompare() });
    add({
      rule: 'ppg-value',
      registers: [...values, ...pinRegisters],
      patience: Patience.brief,
      judge: () => this.ppgValue(),
    });
    add({ rule: 'timer-byte-order', registers: compares.flat(), judge: () => this.halfValue() });
    add({
      rule: 'timer-no-clock',
      registers: [run, mod],
      patience: Patience.long,
      isComplete: () => this.runs && prescalerRun.value === 1,
      judge: () => this.noClock(),
    });
    add({ rule: 'timer-flip-flop-unset', registers: [run, mod, ffcr], judge: () => this.unsetFlipFlop() });
    this.addOutput(setUps, 0, [...matchInverts, ...captureInverts]);
    if (second) this.addOutput(setUps, 1, [second.matchInverts, second.captureInverts]);
    this.watchWrites();
    this.watchCaptures();
  }

  private get runs(): boolean {
    return this.timer.registers.counterRun.value === 1;
  }

  private interrupts(number: number): boolean {
    return this.monitor.machine.system.interrupts.named(`INTTB${this.timer.index}${number}`).enabled;
  }

  private addOutput(setUps: SetUps, number: number, triggers: readonly Field[]): void {
    const { monitor, name } = this;
    const { run, mod, ffcr } = this.timer.registers;
    const output = `TB${this.timer.index}OUT${number}`;
    setUps.add({
      rule: 'timer-pin',
      subject: output,
      registers: [run, mod, ffcr, ...monitor.pinRegisters(pinOf(output)!)],
      patience: Patience.long,
      isComplete: () => monitor.machine.system.ports.routesOutput(output),
      judge: () => {
        const used = triggers.filter(({ value }) => value).length;
        if (!this.runs || used === 0) return undefined;
        const advice = used === 1 && (this.interrupts(0) || this.interrupts(1)) && isPlainInput(monitor, output);
        return { text: `${name} makes a wave, but ${missingPinBits(monitor, output)}`, advice, blames: run };
      },
    });
  }

  private reservedClock(): Flaw | undefined {
    const { mod, clockSource } = this.timer.registers;
    if (!this.runs || !clockSource.info.reserved?.includes(clockSource.value)) return undefined;
    return {
      text: `${this.name} runs with ${clockSource.info.name} = 00, which names a pin that it does not have`,
      doubt: 'what the chip does with that code',
      blames: mod,
    };
  }

  private unsetCompare(): Flaw | undefined {
    const { run, compares, clears, matchInverts } = this.timer.registers;
    if (!this.runs) return undefined;
    const number = compares.findIndex(
      ([low, high], n) =>
        !low.written && !high.written && (matchInverts[n].value || (n === 1 && clears.value) || this.interrupts(n)),
    );
    if (number < 0) return undefined;
    return {
      text: `${this.name} uses the match of TB${this.timer.index}RG${number}, which has never been written`,
      blames: run,
    };
  }

  private ppgValue(): Flaw | undefined {
    const { compares, clears, matchInverts } = this.timer.registers;
    if (!this.runs || !clears.value || !matchInverts[0].value || !matchInverts[1].value) return undefined;
    const [duty, period] = [wordOf(compares[0]), wordOf(compares[1])];
    if ((duty || WORD) < (period || WORD) || !compares[0][0].written) return undefined;
    if (isPlainOutput(this.monitor, `TB${this.timer.index}OUT0`)) return undefined;
    const stem = `TB${this.timer.index}RG`;
    const doubt = 'the exact condition for the 16-bit timers';
    return { text: `in PPG use ${stem}0 is ${duty} and ${stem}1 is ${period}`, doubt, blames: compares[0][0] };
  }

  /** A square wave is the same either way up, so only pulses count. */
  private unsetFlipFlop(): Flaw | undefined {
    const { ffcr, matchInverts } = this.timer.registers;
    if (!this.runs || this.flipFlop.state.preset || !matchInverts.every(({ value }) => value)) return undefined;
    const text = `${this.name} makes pulses, but ${this.timer.flipFlops[0].name} has never been set or cleared`;
    return { text, blames: ffcr };
  }

  private halfValue(): Flaw | undefined {
    const pair = this.timer.registers.compares[this.awaitsHighByte.state.indexOf(true)];
    return pair && { text: `${pair[1].info.name} is not written after ${pair[0].info.name}`, blames: pair[0] };
  }

  private noClock(): Flaw | undefined {
    const { run, prescalerRun, clockSource } = this.timer.registers;
    if (!this.runs || (clockSource.value === 0 && !this.timer.countsPin)) return undefined;
    const doubt = this.timer.countsPin ? 'that counting a pin needs the prescaler' : undefined;
    return { text: `${this.name} is started, but ${prescalerRun.info.name} is 0`, doubt, blames: run };
  }

  private watchWrites(): void {
    const { monitor, awaitsHighByte, name } = this;
    const { mod, ffcr, command, clockSource, clears, compares, doubleBuffer, prescalerRun } = this.timer.registers;
    for (const field of [clockSource, clears]) {
      monitor.onChange(mod, field, () => {
        if (!this.runs || !prescalerRun.value) return;
        monitor.report({ rule: 'timer-changed-running', text: `${field.info.name} is changed while ${name} runs` });
      });
    }
    monitor.onWrite(ffcr, (value) => {
      const code = command.of(value);
      if (code === FlipFlopCommand.set || code === FlipFlopCommand.clear) this.flipFlop.state.preset = true;
    });
    compares.forEach(([low, high], number) => {
      monitor.onWrite(low, () => {
        awaitsHighByte.state[number] = true;
        if (number === 1 || !doubleBuffer.value || low.written) return;
        const text = `the first value of ${low.info.name} is written while ${doubleBuffer.info.name} is 1`;
        monitor.report({ rule: 'timer-double-buffer', text, doubt: 'that the 16-bit timers need this order' });
      });
      monitor.onWrite(high, () => (awaitsHighByte.state[number] = false));
    });
  }

  private watchCaptures(): void {
    const { monitor, timer } = this;
    const { captures, captureMode } = timer.registers;
    captures.forEach(([low], number) => {
      monitor.onRead(low, () => {
        // With a trigger chosen, firmware may read the register early on purpose, to see when it changes.
        if (timer.state.captured & (1 << number) || captureMode.value !== CaptureMode.off) return;
        const instruction = monitor.code.executing;
        if (instruction && isBlockInstruction(instruction)) return;
        // A long read of both registers is meant for the first.
        if (monitor.machine.bus.sfrAccess.address !== low.info.address) return;
        const text = `TB${timer.index}CP${number} is read, but nothing has been captured in it`;
        monitor.report({ rule: 'timer-no-capture', text });
      });
    });
  }
}
