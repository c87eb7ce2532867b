import { formatFrequency, formatTime } from '../../common/units';
import type { Monitor, Watch } from '../monitor';
import { fateOf } from '../text/fates';
import { following } from '../text/flow';
import { checkTransferStart } from './sbi';

/** The standard mode of the I2C bus. */
const HIGHEST_SCL_HERTZ = 100e3;
const RESTART_SECONDS = 4.7e-6;

/** The SBI as a master of the I2C bus. */
export const watchI2c: Watch = (monitor) => {
  const { machine } = monitor;
  const { sbi, clock } = machine;
  const { SBI0CR1, SBI0CR2, SBI0DBR, SBIM, SWRST, MST, TRX, BB, PIN, BC, ACK } = sbi.registers;
  /** `yieldedAt` is the tick at which the master let go of the bus for a repeated START. */
  const bus = monitor.remember(() => ({ stopping: false, yieldedAt: -Infinity }));
  const isShifting = (): boolean => {
    const { state } = sbi.i2c;
    return sbi.mode === 'i2c' && state.MST === 1 && state.following && state.PIN === 1 && state.clocks > 0;
  };

  monitor.onWrite(SBI0DBR, () => {
    if (isShifting()) monitor.report({ rule: 'sbi-changed-running', text: 'SBI0DBR is written while PIN is 1' });
  });
  for (const field of [BC, ACK]) {
    monitor.onChange(SBI0CR1, field, () => {
      if (isShifting()) {
        monitor.report({ rule: 'sbi-changed-running', text: `${field.info.name} is changed while PIN is 1` });
      }
    });
  }

  monitor.onWrite(SBI0CR2, (value) => {
    const status = sbi.i2c.state;
    const wasStopping = bus.state.stopping && status.BB === 1 && status.MST === 1;
    bus.state.stopping = false;
    if (sbi.mode !== 'i2c' || SBIM.of(value) !== SBIM.value || SWRST.of(value)) return;
    if (wasStopping) {
      monitor.report({ rule: 'i2c-stop', text: 'SBI0CR2 is written before the STOP is on the bus' });
    } else if (!MST.of(value) || !TRX.of(value) || !PIN.of(value)) {
      if (status.BB && status.MST && !MST.of(value)) bus.state.yieldedAt = machine.tick;
    } else if (BB.of(value)) {
      checkStart(monitor, (machine.tick - bus.state.yieldedAt) / clock.ticksPerSecond);
    } else {
      checkStop(monitor);
      bus.state.stopping = status.BB === 1;
    }
  });
  watchFirstRead(monitor);
};

/** The first read of SBI0DBR after the address only starts the first byte. */
function watchFirstRead(monitor: Monitor): void {
  const { machine, code } = monitor;
  const { i2c, registers } = machine.sbi;
  const { SBI0CR2, SBI0DBR, BB } = registers;
  const buffer = monitor.remember(() => ({ holdsAddress: false }));
  monitor.onWrite(SBI0CR2, (value) => (buffer.state.holdsAddress = BB.of(value) === 1));
  monitor.onRead(SBI0DBR, () => {
    if (!buffer.state.holdsAddress) return;
    buffer.state.holdsAddress = false;
    const instruction = i2c.state.MST && !i2c.state.TRX ? code.executing : undefined;
    const fate = instruction && fateOf(instruction, code.decodeAt, following);
    // A compiler assigns a dummy read to a variable, so that is let pass.
    if (fate !== 'used' && fate !== 'copied') return;
    monitor.report({ rule: 'i2c-first-read', text: 'the first value read from SBI0DBR after the address is kept' });
  });
}

function checkStart(monitor: Monitor, secondsSinceYield: number): void {
  const { sbi, system } = monitor.machine;
  const faults = [
    sbi.i2c.state.BB === 1 && 'while the bus is busy',
    sbi.registers.ACK.value === 0 && 'while ACK is 0',
    // Later on, the buffer may rightly still hold the address of an attempt that nobody answered.
    !sbi.registers.SBI0DBR.written && 'before SBI0DBR holds an address',
  ];
  const fault = faults.find((each) => each);
  if (fault) monitor.report({ rule: 'i2c-start', text: `a START is ordered ${fault}` });
  checkTransferStart(monitor, ['SCL', 'SO']);

  const pushPull = ['P91', 'P92'].find(
    (pin) => system.ports.directionOf(pin) === 'output' && !system.ports.isOpenDrain(pin),
  );
  if (pushPull) {
    monitor.report({ rule: 'i2c-open-drain', text: `a START is ordered while ${pushPull} is not open drain` });
  }
  const hertz = sbi.clockHertz ?? 0;
  if (hertz > HIGHEST_SCL_HERTZ) monitor.report({ rule: 'i2c-timing', text: `SCL runs at ${formatFrequency(hertz)}` });
  else if (secondsSinceYield < RESTART_SECONDS + 0.5 / hertz) {
    const text = `a repeated START is ordered only ${formatTime(secondsSinceYield)} after letting go of the bus`;
    monitor.report({ rule: 'i2c-timing', text, doubt: 'the steps of a repeated START' });
  }
}

function checkStop(monitor: Monitor): void {
  const { i2c, registers } = monitor.machine.sbi;
  const { BB, MST, TRX, LRB, PIN } = i2c.state;
  if (!BB) monitor.report({ rule: 'i2c-stop', text: 'a STOP is ordered while the bus is free' });
  else if (MST && !TRX && !PIN && !LRB && registers.ACK.value) {
    monitor.report({ rule: 'i2c-read-end', text: 'a STOP is ordered while the slave has been asked for another byte' });
  }
}
