import type { Machine } from '../../src/emulator/machine';
import { boot } from '../support/firmware';

export type Booted = ReturnType<typeof boot>;

/** A board input that starts at `first` and flips at each of the times. */
export function flips(first: 0 | 1, ...times: string[]) {
  return { steps: [['0ms', first], ...times.map((time, index) => [time, (first + index + 1) % 2])] };
}

/** Boots with handlers given by source name, such as `{ INT0: 'on_int0' }`. */
export function bootWith(source: string, handlers: Record<string, string>, board: object = {}, asAfterReset = false) {
  const vectors = Object.fromEntries(Object.entries(handlers).map(([name, label]) => [`${name}_VECTOR`, label]));
  return boot(source, board, { vectors, asAfterReset });
}

/** Boots and runs to `finished`. */
export function runThrough(source: string, board: object = {}) {
  const booted = boot(source, board);
  booted.runTo();
  return booted;
}

/** The names of the interrupts taken from now on, in order. */
export function recordInterrupts(machine: Machine) {
  const names: string[] = [];
  machine.system.interrupts.taken.listen((channel) => names.push(channel.name));
  return names;
}

/** The state count at each write to a register from now on. */
export function recordWrites(machine: Machine, name: string) {
  const states: number[] = [];
  machine.sfr.writing.listen((_address, register) => register?.info.name === name && states.push(machine.states));
  return states;
}

export function level(machine: Machine, pin: string) {
  return machine.pins.named(pin).level;
}

export function stackPointer(machine: Machine) {
  return machine.cpu.readRegister(0xfc, 4);
}

export function dmaRegisters({ cpu: { control } }: Machine, channel: number) {
  const offset = 4 * channel;
  return {
    source: control.read(offset, 4),
    destination: control.read(0x20 + offset, 4),
    count: control.read(0x40 + offset, 2),
  };
}

/** Timer A0 at level 4, matching every 100 x 8 states. */
export function timerA0(runsInIdle2: boolean) {
  return `
 ld (TA01MOD),01h
 ld (TA0REG),100
 ld (INTETA01),04h
 ld (TA01RUN),${runsInIdle2 ? '0Dh' : '05h'}
`;
}
