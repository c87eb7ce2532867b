// Builds firmware from short steps, runs it, and records what happens at the pins. All times are in states.
import { expect } from 'vitest';
import { boot, type BootOptions } from '../support/firmware';

const LOG = 0x3000;
let labels = 0;

/** Reads each register and appends its value to the log. */
export function log(...registers: string[]) {
  return registers.map((register) => ` ld a,(${register})\n ld (xix+),a`).join('\n');
}

export function until(register: string, bit: number, value: 0 | 1) {
  const label = `poll${labels++}`;
  return `${label}: bit ${bit},(${register})\n jr ${value ? 'z' : 'nz'},${label}`;
}

export const sent = (n = 0) => `${until(`INTES${n}`, 7, 1)}\n ld (INTCLR),INTTX${n}_CODE`;
export const received = (n = 0) => until(`INTES${n}`, 3, 1);
export const sbiRequest = () => `${until('INTESB0', 3, 1)}\n ld (INTCLR),INTSBE0_CODE`;

/** Waits on 16-bit timer 0, for the next multiple of 8 states and a few more. */
export function pause(states: number) {
  const start = ` ld (TB0MOD),25h\n ldw (TB0RG1L),${Math.ceil(states / 8)}\n ld (TB0RUN),5`;
  return `${start}\n${until('INTETB0', 7, 1)}\n ld (TB0RUN),0\n ld (INTCLR),INTTB01_CODE`;
}

export function repeat(count: number, ...steps: string[]) {
  const label = `again${labels++}`;
  return ` ld de,${count}\n${label}:\n${steps.join('\n')}\n djnz de,${label}`;
}

export function rig(steps: string[], board: object = {}, options: BootOptions = {}) {
  const firmware = boot([` ld xix,${LOG}`, ...steps].join('\n'), board, options);
  const { machine } = firmware;
  const events = new Map<string, number[]>();
  const timesOf = (key: string) => events.get(key) ?? [];
  const note = (key: string) => events.set(key, [...timesOf(key), machine.states]);
  const changes = new Map(machine.pins.all.map((pin) => [pin.name, [{ at: -1, level: pin.level }]]));
  const output = ['', ''];

  for (const pin of machine.pins.all) {
    pin.changed.listen((level) => changes.get(pin.name).push({ at: machine.states, level }));
  }
  machine.system.interrupts.requestChanged.listen((channel, level) => level && note(channel.name));
  machine.sfr.writing.listen((_, register) => note(`write ${register?.info.name}`));
  machine.sfr.reading.listen((_, register) => register?.behaviour.afterRead && note(`read ${register.info.name}`));
  machine.board.terminals.forEach((terminal, n) => {
    terminal.output.listen((byte) => (output[n] += String.fromCharCode(byte)));
  });

  const edges = (pin: string, level?: number) =>
    changes
      .get(pin)
      .slice(1)
      .filter((change) => level === undefined || change.level === level)
      .map(({ at }) => at);
  const levelAt = (pin: string, state: number) => changes.get(pin).findLast(({ at }) => at <= state).level;

  return {
    ...firmware,
    /** What each terminal has shown. */
    output,
    edges,
    levelAt,
    /** When the source's request flag rose. A misspelt source throws, rather than seeming never to request. */
    requests: (source: string) => timesOf(machine.system.interrupts.named(source).name),
    writes: (register: string) => timesOf(`write ${register}`),
    /** Only of registers whose reading has a side effect. */
    reads: (register: string) => timesOf(`read ${register}`),
    logged: () => [...machine.bus.peekBytes(LOG, machine.cpu.readRegister(0xf0, 4) - LOG)],
    /** The pin's level in the middle of each bit, from its first fall. */
    frame(pin: string, bitStates: number, bits: number) {
      const [start] = edges(pin, 0);
      return Array.from({ length: bits }, (_, bit) => levelAt(pin, start + (bit + 0.5) * bitStates)).join('');
    },
    /** The data pin's level at each edge of the clock pin to `level`. */
    clocked: (data: string, clock: string, level: number) =>
      edges(clock, level)
        .map((at) => levelAt(data, at))
        .join(''),
    type(text: string, channel: 0 | 1 = 0) {
      machine.board.apply({ kind: 'serial', channel, bytes: [...text].map((each) => each.charCodeAt(0)) });
    },
  };
}

/** A rig that has run its steps to the end, and then for `extraStates`. */
export function run(steps: string[], board: object = {}, extraStates = 0) {
  const result = rig(steps, board);
  result.runTo();
  result.runStates(extraStates);
  return result;
}

export function gaps(times: number[]) {
  return times.slice(1).map((time, index) => time - times[index]);
}

export function expectBetween(value: number, low: number, high: number) {
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
}

/** A board input that spells out levels, each lasting `microseconds`, from `start` microseconds. */
export function levels(pattern: string, microseconds: number, start = 1000, rest = 1) {
  const steps = [...pattern.replaceAll(' ', '')].map((level, index) => [
    `${(start + index * microseconds).toFixed(3)}us`,
    Number(level),
  ]);
  return { steps: [['0ms', rest], ...steps] };
}
