import { EXTERNAL_CLOCK, RECEIVE, TRANSMIT_AND_RECEIVE } from '../../emulator/peripherals/sbi/clocked-sio';
import type { Breach } from '../finding';
import type { Monitor, Watch } from '../monitor';
import { checkTransferStart } from './sbi';

/** An outside clock on SCK must stay high, and low, for longer than this. */
const SHORTEST_SCK_LEVEL_STATES = 8;

/** The SBI's clocked 8-bit SIO mode. */
export const watchClockedSio: Watch = (monitor) => {
  watchTransfers(monitor);
  watchModeChanges(monitor);
  watchOutsideClock(monitor);
};

function watchTransfers(monitor: Monitor): void {
  const { sbi } = monitor.machine;
  const { SBI0CR1, SBI0DBR, SIOS, SIOINH, SIOM, SCK } = sbi.registers;
  monitor.onWrite(SBI0CR1, (value) => {
    if (sbi.mode !== 'sio' || SIOINH.of(value)) return;
    const { SIOF, written } = sbi.sio.state;
    const changed = [SIOM, SCK].find((field) => field.of(value) !== field.value);
    if (SIOF && changed) {
      monitor.report({ rule: 'sbi-changed-running', text: `${changed.info.name} is changed during a transfer` });
    }
    if (SIOF || !SIOS.of(value)) return;
    const sends = SIOM.of(value) !== RECEIVE;
    const makesClock = SCK.of(value) !== EXTERNAL_CLOCK;
    // Sending and receiving at once is also a way to receive, with no use for SO.
    checkTransferStart(monitor, [
      ...(makesClock ? ['SCK'] : []),
      ...(SIOM.of(value) < TRANSMIT_AND_RECEIVE ? ['SO'] : []),
    ]);
    if (sends && !written) monitor.report({ rule: 'sio-order', text: 'SIOS is set before SBI0DBR has been written' });
  });
  monitor.onWrite(SBI0DBR, () => {
    const { SIOF, unread, written } = sbi.sio.state;
    if (!SIOF) return;
    if (SIOM.value === TRANSMIT_AND_RECEIVE && unread) {
      monitor.report({ rule: 'sio-order', text: 'SBI0DBR is written before the byte received has been read' });
    } else if (SIOM.value < TRANSMIT_AND_RECEIVE && written) {
      monitor.report({ rule: 'sio-order', text: 'SBI0DBR is written before INTSBE0 of the last write', advice: true });
    }
  });
}

function watchModeChanges(monitor: Monitor): void {
  const { sbi } = monitor.machine;
  const { SBI0CR1, SBI0DBR, SIOM } = sbi.registers;
  const lastByte = monitor.remember(() => ({ destroyed: false }));
  monitor.onChange(SBI0CR1, SIOM, () => (lastByte.state.destroyed = sbi.mode === 'sio' && sbi.sio.state.unread));
  monitor.onRead(SBI0DBR, () => {
    if (!lastByte.state.destroyed) return;
    lastByte.state.destroyed = false;
    if (sbi.mode !== 'sio' || sbi.sio.state.unread) return;
    const text = 'the last byte received is read only after SIOM has been changed';
    monitor.report({ rule: 'sio-order', text, doubt: 'that the change destroys it' });
  });
}

function watchOutsideClock(monitor: Monitor): void {
  const { machine } = monitor;
  const { sbi, clock, system } = machine;
  const { SBI0CR1, SCK } = sbi.registers;
  const edge = monitor.remember(() => ({ at: -Infinity }));
  const report = (breach: Breach): void => monitor.at('later', () => monitor.report(breach, SBI0CR1.lastWriter));
  system.input('SCK').changed.listen((level) => {
    const { SIOF, bits, unread } = sbi.sio.state;
    if (!SIOF || SCK.value !== EXTERNAL_CLOCK) return;
    const states = (machine.tick - edge.state.at) / clock.ticksPerState;
    edge.state.at = machine.tick;
    if (states <= SHORTEST_SCK_LEVEL_STATES) {
      const lasts = `${level ? 'low' : 'high'} for ${Number(states.toFixed(2))} states`;
      const text = `SCK is ${lasts}, but needs more than ${SHORTEST_SCK_LEVEL_STATES}`;
      report({ rule: 'serial-clock-fast', text, doubt: 'the limit for the SBI' });
    } else if (level === 1 && bits === 1 && unread) {
      const text = 'the outside clock begins a byte before the last one has been read';
      report({ rule: 'sio-order', text, doubt: 'how late the read may come' });
    }
  });
}
