import { VECTOR_TABLE } from '../../chip/memory-map';
import { PORT_PIN_NAMES } from '../../chip/pins';
import { wakeOutlook } from '../../emulator/peripherals/system/wake-outlook';
import { DISABLE_LEVEL } from '../../isa/format';
import type { Monitor, Watch } from '../monitor';
import { fallsThrough } from '../text/flow';

/** Asking whether a HALT can end costs more than a nap does, so a busy HALT is asked only at first. */
const ARRIVALS_EXAMINED = 4;

export const watchHalts: Watch = (monitor) => {
  const { cpu, system, scheduler } = monitor.machine;
  const arrivals = monitor.remember((): Record<number, number> => ({}));
  const checkWork = unfinishedWorkCheck(monitor);
  const checkStop = stopCheck(monitor);

  cpu.halting.listen(() => {
    checkWork();
    if (system.standby.mode === 'STOP') checkStop();
  });
  system.standby.changed.listen(() => {
    if (!cpu.halted || monitor.lost) return;
    const count = arrivals.state[cpu.pc] ?? 0;
    if (count < ARRIVALS_EXAMINED) arrivals.state[cpu.pc] = count + 1;
    if (count < ARRIVALS_EXAMINED || scheduler.next === Infinity) checkEnding(monitor);
  });
  monitor.concluding.listen(() => cpu.halted && checkEnding(monitor));
};

function stopCheck(monitor: Monitor): () => void {
  const PLLON = monitor.field('PLLCR', 'PLLON');
  const [DRVOSCH, EXTIN] = [monitor.field('EMCCR0', 'DRVOSCH'), monitor.field('EMCCR0', 'EXTIN')];
  const VREFON = monitor.field('ADMOD1', 'VREFON');
  const entered = 'STOP is entered while';
  return () => {
    if (PLLON.value) monitor.report({ rule: 'stop-with-pll', text: `${entered} PLLCR.PLLON is 1` });
    if (!DRVOSCH.value && !EXTIN.value) {
      monitor.report({ rule: 'stop-weak-oscillator', text: `${entered} EMCCR0.DRVOSCH is 0` });
    }
    if (VREFON.value) {
      monitor.report({ rule: 'halt-while-busy', subject: 'VREFON', text: `${entered} ADMOD1.VREFON is 1` });
    }
  };
}

function unfinishedWorkCheck(monitor: Monitor): () => void {
  const { system, adc, serial, sbi } = monitor.machine;
  const jobs = [
    { subject: 'the ADC', runsInIdle2: monitor.field('ADMOD1', 'I2AD'), isBusy: () => adc.busy },
    { subject: 'the SBI', runsInIdle2: sbi.registers.I2SBI0, isBusy: () => sbi.busy },
    ...serial.map((channel) => ({
      subject: `SIO${channel.number}`,
      runsInIdle2: channel.registers.I2S,
      isBusy: () => channel.transmitting,
    })),
  ];
  return () => {
    for (const { subject, runsInIdle2, isBusy } of jobs) {
      if (!isBusy() || (system.standby.mode === 'IDLE2' && runsInIdle2.value)) continue;
      monitor.report({
        rule: 'halt-while-busy',
        subject,
        text: `${system.standby.mode} stops ${subject} before it has finished`,
      });
    }
  };
}

/** A real board may drive any port pin, whether or not the board file does. */
function checkEnding(monitor: Monitor): void {
  const { machine } = monitor;
  if (wakeOutlook(machine, PORT_PIN_NAMES).possible || hasOwnNmiHandler(monitor)) return;
  const halt = machine.cpu.pc - 1;
  const meantToWake = isMeantToWake(monitor, halt);
  if (!meantToWake && machine.cpu.interruptMask === DISABLE_LEVEL) return;
  const text = wakeOutlook(machine, PORT_PIN_NAMES).explanation.replace(/^N/, 'n').replace(/\.$/, '');
  monitor.at('later', () => monitor.report({ rule: 'endless-halt', text, advice: !meantToWake }, halt));
}

/** One handler for every unexpected interrupt is no plan to be woken by NMI. */
function hasOwnNmiHandler({ machine, code }: Monitor): boolean {
  const { vector } = machine.system.interrupts.named('NMI');
  const handler = code.handlerOf(vector);
  for (let slot = 0; slot < VECTOR_TABLE.end - VECTOR_TABLE.start; slot += 4) {
    if (slot !== vector && code.handlerOf(slot) === handler) return false;
  }
  return code.isHandler(handler);
}

/** Many programs end in a HALT. This one does not, if something is plainly waiting for its turn. */
function isMeantToWake(monitor: Monitor, halt: number): boolean {
  const { machine, code } = monitor;
  const { cpu, system } = machine;
  if (isFollowedByWork(monitor, halt + 1)) return true;
  if (code.followsDi(halt)) return false;
  const isMasked = cpu.interruptMask === DISABLE_LEVEL;
  return system.interrupts.maskable.channels.some(
    ({ enabled, count, vector }) => enabled && count === 0 && (!isMasked || code.isHandler(code.handlerOf(vector))),
  );
}

/** Code that has no label can be reached only by waking. NOPs and a jump back, to be safe, are no work. */
function isFollowedByWork({ code }: Monitor, start: number): boolean {
  const labelled = new Set(code.symbols.all.filter(({ kind }) => kind === 'label').map(({ value }) => value));
  for (let address = start; code.lines.entryAt(address)?.kind === 'code' && !labelled.has(address);) {
    const next = code.decodeAt(address);
    if (!next.form || !fallsThrough(next)) return false;
    if (next.form.mnemonic !== 'NOP' && next.form.mnemonic !== 'HALT') return true;
    address += next.length;
  }
  return false;
}
