import { SBI_MODES, SWRST_FIRST, type SbiMode } from '../../emulator/peripherals/sbi/sbi';
import type { Register } from '../../emulator/sfr';
import type { Monitor, Watch } from '../monitor';
import { missingPinBits } from '../pin-roles';
import type { SetUps } from '../set-ups';
import { fieldBreach } from '../text/register-rules';

/** The SBI's modes and their changes. */
export const watchSbi: Watch = (monitor, setUps) => {
  const { sbi } = monitor.machine;
  const { SBI0CR1, SBI0CR2, SBI0BR0, SBIM, SWRST } = sbi.registers;
  for (const register of [SBI0CR1, SBI0CR2, SBI0BR0]) addModeFields(monitor, setUps, register);
  setUps.add({
    rule: 'sbi-reset',
    subject: 'SWRST',
    registers: [SBI0CR2],
    judge: () =>
      sbi.mode !== 'sio' && SWRST.value === SWRST_FIRST
        ? { text: 'SWRST is given 10, but 01 does not follow' }
        : undefined,
  });
  monitor.onWrite(SBI0CR2, (value) => {
    const mode = SBI_MODES[SBIM.of(value)];
    // A software reset is how a stuck bus is given up, with or without the mode bits.
    const text = mode === sbi.mode || SWRST.of(value) ? undefined : badMomentFor(monitor, mode);
    if (text) monitor.report({ rule: 'sbi-mode-change', text });
  });
};

/** These fields mean something in one mode only, and are mostly written before that mode is chosen. */
function addModeFields(monitor: Monitor, setUps: SetUps, register: Register): void {
  const { sbi } = monitor.machine;
  const { info } = register;
  for (const field of info.fields) {
    if (!field.mode || (field.fixed === undefined && !field.reserved)) continue;
    const mode = field.mode.toLowerCase();
    setUps.add({
      rule: field.reserved ? 'reserved-code' : 'fixed-bits',
      subject: `${info.name}.${field.bit}`,
      registers: [...new Set([register, sbi.registers.SBI0CR2])],
      judge() {
        const breach = sbi.mode === mode ? fieldBreach(info, field, register.value) : undefined;
        // Of the reserved codes, the datasheet's pages confirm only that of SBIM.
        const doubt = field.reserved ? 'that this code is reserved' : breach?.doubt;
        return breach && { text: `in ${field.mode} mode ${breach.text}`, doubt, blames: register };
      },
    });
  }
}

function badMomentFor({ machine, board }: Monitor, mode: SbiMode): string | undefined {
  const { sbi, pins } = machine;
  if (mode === 'i2c') {
    // Without devices the emulated bus has no pull-ups, so its levels say nothing.
    const low = board.i2c.length > 0 && ['P91', 'P92'].find((pin) => pins.named(pin).level === 0);
    return low ? `I2C mode is entered while ${low} is low` : undefined;
  }
  if (sbi.mode !== 'i2c') return undefined;
  if (sbi.i2c.state.BB) return 'I2C mode is left while the bus is busy';
  return mode === 'sio' && sbi.registers.BC.value ? 'SIO mode is entered while BC is not 000' : undefined;
}

/** What any transfer needs: its clock, and these outputs. */
export function checkTransferStart(monitor: Monitor, outputs: readonly string[]): void {
  const { sbi, system } = monitor.machine;
  if (!sbi.registers.P4EN.value) {
    monitor.report({ rule: 'sbi-clock-off', text: 'a transfer is started while P4EN is 0' });
  }
  const missing = outputs.find((output) => !system.ports.routesOutput(output));
  if (missing) {
    monitor.report({ rule: 'serial-pin', text: `a transfer is started, but ${missingPinBits(monitor, missing)}` });
  }
}
