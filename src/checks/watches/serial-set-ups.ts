import { pinOf } from '../../chip/pins';
import type { SerialChannel } from '../../emulator/peripherals/serial/channel';
import type { Monitor, Watch } from '../monitor';
import { missingPinBits } from '../pin-roles';
import { Patience, type Flaw, type SetUps } from '../set-ups';

/** How the registers of SIO0 and SIO1 stand together. */
export const watchSerialSetUps: Watch = (monitor, setUps) => {
  for (const channel of monitor.machine.serial) {
    addSetUps(monitor, setUps, channel);
    addClockOutput(monitor, setUps, channel);
  }
};

function addSetUps(monitor: Monitor, setUps: SetUps, channel: SerialChannel): void {
  const { SCBUF, SCCR, SCMOD0, SCMOD1, BRCR, BRADD } = channel.registers;
  const subject = `SIO${channel.number}`;
  const levels = monitor.register(`INTES${channel.number}`);
  // Mode 0 is the reset mode, so only a write of the buffer shows that it is meant.
  const busy = { registers: [SCBUF], matters: () => !channel.setup.inUse };
  const registers = [SCCR, SCMOD0, SCMOD1];
  setUps.add({
    rule: 'baud-divisor',
    subject,
    registers: [...registers, BRCR, BRADD],
    busy,
    judge: () => divisorFlaw(channel),
  });
  setUps.add({
    rule: 'serial-mode',
    subject,
    registers: [...registers, levels],
    busy,
    judge: () => modeFlaw(monitor, channel),
  });
  setUps.add({
    rule: 'serial-no-clock',
    subject,
    registers: [SCMOD0, ...monitor.registers('TA01RUN', 'TA01MOD')],
    patience: Patience.long,
    isComplete: () => channel.setup.clock === 'timer' && isTimerRunning(monitor),
    judge: () =>
      channel.setup.clock === 'timer'
        ? { text: `${subject} takes its clock from TMRA0, which is not running`, blames: SCMOD0 }
        : undefined,
  });
}

/** The synchronous mode can also serve to put a pattern of bits on TXD, with no use for its clock. */
function addClockOutput(monitor: Monitor, setUps: SetUps, channel: SerialChannel): void {
  const { SCBUF, SCCR, SCMOD0 } = channel.registers;
  const output = `SCLK${channel.number}`;
  setUps.add({
    rule: 'serial-pin',
    subject: output,
    registers: [SCCR, SCMOD0, ...monitor.pinRegisters(pinOf(output)!)],
    busy: { registers: [SCBUF], matters: () => !channel.setup.inUse },
    patience: Patience.long,
    isComplete: () => monitor.machine.system.ports.routesOutput(output),
    judge() {
      const { inUse, mode, clock } = channel.setup;
      if (!inUse || mode !== 'synchronous' || clock !== 'generator') return undefined;
      return {
        text: `SIO${channel.number} makes a clock in mode 0, but ${missingPinBits(monitor, output)}`,
        advice: true,
      };
    },
  });
}

function isTimerRunning({ machine: { timersA } }: Monitor): boolean {
  return timersA[0].countsPin || timersA[0].counters[0].stepStates !== undefined;
}

function divisorFlaw({ setup, registers }: SerialChannel): Flaw | undefined {
  if (!setup.inUse || setup.clock !== 'generator') return undefined;
  const { BRCR: blames, BRADDE, BRS, BRK } = registers;
  const isUart = setup.mode === 'uart';
  if (!BRADDE.value) {
    if (isUart || BRS.value !== 1) return undefined;
    return { text: `${BRS.info.name} divides by 1 in mode 0`, doubt: 'that mode 0 cannot', blames };
  }
  const fraction = `${BRADDE.info.name} is 1`;
  if (!isUart) return { text: `${fraction} in mode 0`, blames };
  if (BRS.value <= 1) return { text: `${fraction} while N is ${BRS.value || 16}`, blames };
  return BRK.value === 0 ? { text: `${fraction} while K is 0`, blames } : undefined;
}

function modeFlaw({ machine }: Monitor, { number, setup, registers }: SerialChannel): Flaw | undefined {
  if (!setup.inUse) return undefined;
  const { SCCR, SCMOD0, SCMOD1, PE, FDPX } = registers;
  if (PE.value && (setup.mode !== 'uart' || setup.dataBits === 9)) {
    return { text: `SIO${number} has parity on, which only the 7-bit and 8-bit UART modes have`, blames: SCCR };
  }
  if (setup.handshake && setup.clock === 'pin') {
    return { text: `SIO${number} uses both CTS and SCLK, which share ${pinOf(`CTS${number}`)}`, blames: SCMOD0 };
  }
  if (setup.mode === 'uart' || !FDPX.value || !machine.system.interrupts.named(`INTRX${number}`).enabled) {
    return undefined;
  }
  return { text: `INTRX${number} is enabled in full-duplex mode 0, where only INTTX${number} may be`, blames: SCMOD1 };
}
