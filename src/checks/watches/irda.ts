import { IrdaRegister } from '../../emulator/peripherals/serial/registers';
import type { Watch } from '../monitor';
import type { Flaw } from '../set-ups';

/** Halfway between the standard rates, since a generator only comes near them. */
const ABOVE_19200 = 28_800;
const ABOVE_38400 = 48_000;
const ABOVE_57600 = 86_400;
const LAYOUT = 'the layout of SIRCR';

export const watchIrda: Watch = (monitor, setUps) => {
  const { sfr, serial } = monitor.machine;
  const [channel] = serial;
  const { SCMOD0, SCCR, BRCR, BRADDE } = channel.registers;
  const { SIRCR, PLSEL, RXSEL, TXEN, RXEN, SIRWD } = new IrdaRegister(sfr);
  const isOn = (): boolean => TXEN.value === 1 || RXEN.value === 1;

  function flaw(): Flaw | undefined {
    const { mode, dataBits, parity, clock, baud = 0 } = channel.setup;
    if (!isOn() || mode !== 'uart') return undefined;
    if (dataBits !== 8 || parity !== 'none') {
      return { text: 'IrDA is on with a format other than 8 bits and no parity' };
    }
    const narrow = TXEN.value === 1 && PLSEL.value === 1;
    const rate = `at ${Math.round(baud)} bps`;
    if (clock !== 'generator') return { text: 'IrDA is on without the baud rate generator', doubt: 'that it needs it' };
    if (BRADDE.value && baud > (narrow ? ABOVE_19200 : ABOVE_57600)) {
      return { text: `IrDA is on ${rate} with a fractional divisor`, blames: BRCR };
    }
    if (narrow && baud > ABOVE_38400) return { text: `the 1/16 pulse is used ${rate}`, doubt: LAYOUT };
    const isBadWidth = RXEN.value === 1 && (SIRWD.value === 0 || SIRWD.value === 15);
    return isBadWidth ? { text: `SIRWD is ${SIRWD.value}, outside 1 to 14`, doubt: LAYOUT } : undefined;
  }

  setUps.add({ rule: 'irda-settings', subject: 'SIRCR', registers: [SIRCR, SCMOD0, SCCR, BRCR], judge: flaw });
  monitor.onWrite(SIRCR, (value) => {
    const staysOn = isOn() && (TXEN.of(value) === 1 || RXEN.of(value) === 1);
    const changed = staysOn && [PLSEL, RXSEL, SIRWD].find((field) => field.of(value) !== field.value);
    if (changed) {
      monitor.report({
        rule: 'irda-settings',
        text: `${changed.info.name} is changed while IrDA is on`,
        doubt: LAYOUT,
      });
    }
  });
};
