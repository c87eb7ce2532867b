import { PIN_FUNCTIONS, PORTS, type PinFunction } from '../../chip/pins';
import { hex } from '../../common/numbers';
import { Strength } from '../../emulator/pins';
import type { Monitor, Watch } from '../monitor';
import type { Flaw } from '../set-ups';

/** Sees pins that lose their function by accident, or that fight the board. */
export const watchPorts: Watch = (monitor, setUps) => {
  for (const { name, inputs, outputs } of PORTS) {
    if (!(inputs & outputs)) continue;
    watchOverwrites(monitor, name);
    for (const pin of Object.keys(monitor.board.inputs).filter((each) => each.startsWith(name))) {
      const registers = monitor.pinRegisters(pin);
      setUps.add({ rule: 'pin-conflict', subject: pin, registers, judge: () => conflictOn(monitor, pin) });
    }
  }
};

/** CR and FC cannot be read, so a routine that sets up its own pin easily undoes another's. */
function watchOverwrites(monitor: Monitor, port: string): void {
  const { ports } = monitor.machine.system;
  const isSetUp = ({ name, pin, kind }: PinFunction): boolean => {
    if (!pin.startsWith(port)) return false;
    if (kind === 'output') return ports.routesOutput(name);
    return kind === 'selected-input' && ports.routesInput(name);
  };
  for (const register of monitor.registers(`${port}CR`, `${port}FC`)) {
    monitor.onWrite(register, (value) => {
      const cleared = register.value & ~value;
      // A write that only clears bits is how a function is switched off.
      if (!cleared || !(value & ~register.value & register.writable)) return;
      const lost = PIN_FUNCTIONS.find((each) => cleared & (1 << Number(each.pin[2])) && isSetUp(each));
      if (!lost) return;
      const text = `${register.info.name} is written as ${hex(value)}, which also takes ${lost.name} off ${lost.pin}`;
      monitor.report({ rule: 'pin-function-lost', text });
    });
  }
}

function conflictOn({ machine }: Monitor, name: string): Flaw | undefined {
  const { ports } = machine.system;
  if (ports.directionOf(name) === 'input' || ports.isOpenDrain(name) || ports.servesBus(name)) return undefined;
  const isDriven = machine.pins.named(name).drivenAt(Strength.board) !== undefined;
  return isDriven ? { text: `${name} is made an output, but the board drives it` } : undefined;
}
