import { formatTime } from '../../common/units';
import { TRIGGER_CHANNEL } from '../../emulator/peripherals/adc';
import type { Breach } from '../finding';
import type { Monitor, Watch } from '../monitor';
import { isBlockInstruction } from '../text/accesses';

const SETTLING_SECONDS = 3e-6;
const SLOTS = [0, 1, 2, 3, 4, 5, 6, 7];

export const watchAdc: Watch = (monitor) => {
  const { machine, board } = monitor;
  const { adc, clock } = machine;
  const [ADMOD0, ADMOD1, ADMOD2] = monitor.registers('ADMOD0', 'ADMOD1', 'ADMOD2');
  const [ADS, ADBF] = [ADMOD0.field('ADS'), ADMOD0.field('ADBF')];
  const [VREFON, ADTRGE] = [ADMOD1.field('VREFON'), ADMOD2.field('ADTRGE')];
  const reference = monitor.remember(() => ({ onAt: 0 }));
  const settlingTicks = clock.ticksOf(SETTLING_SECONDS);

  function sampleBreach(channel: number, volts: number): Breach | undefined {
    if (!VREFON.value) return { rule: 'adc-reference-off', text: 'a conversion starts while ADMOD1.VREFON is 0' };
    const settled = machine.tick - reference.state.onAt;
    if (settled < settlingTicks) {
      const text = `a conversion starts ${formatTime(settled / clock.ticksPerSecond)} after VREFON is set`;
      return { rule: 'adc-reference-settling', text };
    }
    if (channel === TRIGGER_CHANNEL && ADTRGE.value) {
      return { rule: 'adc-trigger-channel', text: 'AN3 is converted while ADTRGE is 1' };
    }
    if (volts >= 0 && volts <= board.vref) return undefined;
    const text = `AN${channel} is converted at ${Number(volts.toPrecision(4))} V, outside 0 to ${board.vref} V`;
    return { rule: 'adc-input-range', subject: `${channel}`, text };
  }

  adc.sampled.listen((channel, _code, volts) => {
    const breach = sampleBreach(channel, volts);
    if (breach) monitor.report(breach, ADMOD0.lastWriter ?? ADMOD2.lastWriter);
  });
  monitor.onChange(ADMOD1, VREFON, (on) => {
    reference.state.onAt = machine.tick;
    if (on || !ADBF.value) return;
    monitor.report({ rule: 'adc-reference-off', text: 'VREFON is cleared during a conversion', advice: true });
  });

  const reportChange = (name: string): boolean =>
    monitor.report({ rule: 'adc-changed-busy', text: `${name} is changed during a conversion` });
  monitor.onChange(ADMOD1, ADMOD1.field('ADCH'), () => ADBF.value && reportChange('ADMOD1.ADCH'));
  const [SCAN, ITM0, REPEAT] = ['SCAN', 'ITM0', 'REPEAT'].map((name) => ADMOD0.field(name));
  monitor.onWrite(ADMOD0, (value) => {
    // Starting over, and ending a repeat, are what a busy converter may be told.
    if (!ADBF.value || ADS.of(value) || (REPEAT.value && !REPEAT.of(value))) return;
    if ([SCAN, ITM0, REPEAT].some((field) => field.of(value) !== field.value)) reportChange('the mode in ADMOD0');
  });
  watchResults(monitor);
};

function watchResults(monitor: Monitor): void {
  const { machine, code } = monitor;
  const { adc, bus } = machine;
  /** Masks of the result registers that have been seen with a result, and that a conversion has been meant for. */
  const slots = monitor.remember(() => ({ filled: 0, aimedAt: 0 }));
  adc.sampled.listen(() => (slots.state.aimedAt |= 1 << adc.state.slot));

  /** A dummy read, which clears EOCF; or a copy of several registers, of which some have results. */
  function isHarmless(): boolean {
    const instruction = code.executing;
    if (instruction && code.fateOfRead(instruction) === 'dropped') return true;
    const takesSeveral = bus.sfrAccess.size === 4 || (instruction !== undefined && isBlockInstruction(instruction));
    return takesSeveral && slots.state.filled !== 0;
  }

  for (const slot of SLOTS) {
    const [low, high] = monitor.registers(`ADREG${slot}L`, `ADREG${slot}H`);
    const stored = low.field(`ADR${slot}RF`);
    // Only a read clears the flag, so the first read after a result sees it.
    const hasResult = (): boolean => ((slots.state.filled |= stored.value << slot) & (1 << slot)) !== 0;
    monitor.onRead(low, hasResult);
    monitor.onRead(high, () => {
      if (hasResult() || isHarmless()) return;
      const { aimedAt } = slots.state;
      const isOtherSlot = aimedAt !== 0 && !(aimedAt & (1 << slot));
      // A word has the flag in it, which the firmware may be about to test.
      const advice = bus.sfrAccess.size !== 1 && !isOtherSlot;
      const why = isOtherSlot ? 'the results go to other registers' : 'no conversion has ended yet';
      monitor.report({ rule: 'adc-no-result', text: `ADREG${slot} is read, but ${why}`, advice });
    });
  }
}
