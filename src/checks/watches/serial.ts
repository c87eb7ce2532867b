import { pinOf } from '../../chip/pins';
import type { SerialChannel } from '../../emulator/peripherals/serial/channel';
import { Strength } from '../../emulator/pins';
import type { Field, Register } from '../../emulator/sfr';
import type { Monitor, Watch } from '../monitor';
import { missingPinBits } from '../pin-roles';
import { isReadModifyWrite, testedBit } from '../text/accesses';

/** The shortest periods of a clock on SCLK, in states. */
const SHORTEST_SCLK = { synchronous: 16, uart: 4 };

/** What firmware does to SIO0 and SIO1 while they work. */
export const watchSerial: Watch = (monitor) => {
  for (const channel of monitor.machine.serial) {
    watchSending(monitor, channel);
    watchReceiving(monitor, channel);
    watchChanges(monitor, channel);
    watchClockPin(monitor, channel);
  }
};

function watchSending(monitor: Monitor, channel: SerialChannel): void {
  const { pins, system } = monitor.machine;
  const { ports } = system;
  const { SCBUF } = channel.registers;
  const { name } = SCBUF.info;
  const [TXD, SCLK] = [`TXD${channel.number}`, `SCLK${channel.number}`];
  const txd = pins.named(pinOf(TXD)!);
  const pin = monitor.remember(() => ({ routed: false, everRouted: false, lostBytes: 0 }));
  ports.functionsChanged.listen(() => {
    pin.state.routed = ports.routesOutput(TXD);
    pin.state.everRouted ||= pin.state.routed;
    // Firmware may send one byte into the void, to set the flag that its routine waits for.
    if (pin.state.routed && pin.state.lostBytes === 1) monitor.withdraw('serial-pin', TXD);
  });
  monitor.onWrite(SCBUF, () => {
    if (channel.transmitBufferFull) {
      monitor.report({
        rule: 'transmit-overwrite',
        text: `${name} is written before INTTX${channel.number} of the last write`,
      });
    }
    // In mode 0 a write may be only for the clock that it makes, or the byte that it fetches.
    const isForClock = channel.setup.mode !== 'uart' && (channel.setup.receiverEnabled || ports.routesOutput(SCLK));
    if (pin.state.routed || isForClock) return;
    // The chip cannot send a break, so firmware holds the pin low as a port, and times that with a character.
    if (pin.state.everRouted && txd.drivenAt(Strength.chip) === 0) return;
    pin.state.lostBytes++;
    monitor.report({
      rule: 'serial-pin',
      subject: TXD,
      text: `${name} is written, but ${missingPinBits(monitor, TXD)}`,
    });
  });
}

function watchReceiving(monitor: Monitor, { registers, number }: SerialChannel): void {
  const { SCBUF, SCCR, OERR, PERR, FERR } = registers;
  /** OERR stays set until SCnCR is read, so one overrun would otherwise be counted for every later character. */
  const overrun = monitor.remember(() => ({ told: false }));
  monitor.onRead(SCBUF, () => {
    if (!OERR.value || overrun.state.told) return;
    overrun.state.told = true;
    const instruction = monitor.code.executing;
    if (instruction && monitor.code.fateOfRead(instruction) === 'dropped') return;
    monitor.report({
      rule: 'receive-overrun',
      text: `SIO${number} has lost a character before this read of ${SCBUF.info.name}`,
    });
  });
  monitor.onRead(SCCR, () => {
    overrun.state.told = false;
    const instruction = OERR.value || PERR.value || FERR.value ? monitor.code.executing : undefined;
    const bit = instruction && testedBit(instruction);
    if (!instruction || (bit === undefined && !isReadModifyWrite(instruction))) return;
    const lost = [OERR, PERR, FERR].find(({ value, info }) => value && info.bit !== bit);
    if (lost) {
      monitor.report({
        rule: 'serial-flags-lost',
        text: `${instruction.form.mnemonic} clears ${lost.info.name} unseen`,
      });
    }
  });
}

function watchChanges(monitor: Monitor, channel: SerialChannel): void {
  const { SCMOD0, SCCR, BRCR, BRADD, SM, SC, TB8, RXE, PE, EVEN, BRADDE, BRCK, BRS, BRK } = channel.registers;
  const [SYSCR1, PLLCR] = monitor.registers('SYSCR1', 'PLLCR');
  const settings: [Register, Field[]][] = [
    [SCMOD0, [SM, SC]],
    [SCCR, [PE, EVEN]],
    [BRCR, [BRADDE, BRCK, BRS]],
    [BRADD, [BRK]],
    [SYSCR1, [SYSCR1.field('GEAR')]],
    [PLLCR, [PLLCR.field('FCSEL')]],
  ];
  const report = (field: Field, doing: string): boolean =>
    monitor.report({
      rule: 'serial-changed-running',
      text: `${field.info.name} is changed while SIO${channel.number} ${doing}`,
    });
  for (const [register, fields] of settings) {
    for (const field of fields) {
      monitor.onChange(register, field, () => channel.transmitting && report(field, 'is sending'));
    }
  }
  monitor.onChange(
    SCMOD0,
    TB8,
    () => channel.setup.dataBits === 9 && channel.transmitBufferFull && report(TB8, 'is sending'),
  );
  monitor.onChange(SCMOD0, SM, (_, previous) => previous === 0 && RXE.value && report(SM, 'receives in mode 0'));
}

function watchClockPin(monitor: Monitor, channel: SerialChannel): void {
  const { machine } = monitor;
  const input = `SCLK${channel.number}`;
  const edge = monitor.remember(() => ({ roseAt: -Infinity }));
  machine.system.input(input).changed.listen((level) => {
    const { clock, mode, inUse } = channel.setup;
    if (!level || clock !== 'pin' || !inUse) return;
    const states = (machine.tick - edge.state.roseAt) / machine.clock.ticksPerState;
    edge.state.roseAt = machine.tick;
    if (states >= SHORTEST_SCLK[mode]) return;
    const text = `${input} has a period of ${Number(states.toFixed(2))} states, but needs ${SHORTEST_SCLK[mode]}`;
    const doubt = mode === 'uart' ? 'the limit for a UART' : undefined;
    const { SCMOD0, SCCR } = channel.registers;
    monitor.at('later', () =>
      monitor.report({ rule: 'serial-clock-fast', text, doubt }, (mode === 'uart' ? SCMOD0 : SCCR).lastWriter),
    );
  });
}
