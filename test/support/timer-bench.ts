import { boot, type BootOptions } from './firmware';

/**
 * Boots firmware and watches it, with times in states from its last write to `startRegister` before `finished`
 * (or before the label `started`, if it has one).
 */
export function startAndWatch(source: string, startRegister: string, board: object = {}, options: BootOptions = {}) {
  const firmware = boot(source, board, options);
  const { machine } = firmware;
  let origin = 0;
  const stop = machine.sfr.writing.listen((_address, register) => {
    if (register?.info.name === startRegister) origin = machine.tick;
  });
  firmware.runTo(/^started:/m.test(source) ? 'started' : 'finished');
  stop();
  const ticksPerState = machine.clock.ticksPerState;
  const now = () => (machine.tick - origin) / ticksPerState;

  /** Runs to the first instruction boundary at or after this time. */
  function runToState(states: number) {
    const tick = origin + states * ticksPerState;
    if (machine.run(tick) === 'asleep') machine.idle(tick);
  }

  return {
    ...firmware,
    now,
    runToState,
    /** A list that fills with the [time, level] of each change of a pin. */
    edges(pin: string) {
      const edges: [number, number][] = [];
      machine.pins.named(pin).changed.listen((level) => edges.push([now(), level]));
      return edges;
    },
    /** A list that fills with the time of each request of an interrupt source. */
    requests(source: string) {
      const times: number[] = [];
      const line = machine.system.interrupt(source);
      const raise = line.raise.bind(line);
      line.raise = () => {
        times.push(now());
        raise();
      };
      return times;
    },
    /** Has the board give a pin or an analog input these [time, value] steps. */
    drive(name: string, steps: [number, number][]) {
      const nanoseconds = (states: number) => (Math.max(0, states - now()) * 1e9) / machine.clock.systemHertz;
      const source = { steps: steps.map(([states, value]) => [`${nanoseconds(states)}ns`, value] as const) };
      machine.board.apply({ kind: 'source', name, source });
    },
    /** Writes SFRs as the debugger does, which is as an instruction would. */
    write(register: string, ...bytes: number[]) {
      machine.bus.poke(machine.sfr.named(register).info.address, Uint8Array.from(bytes));
    },
  };
}

/** Pulses 10 states wide that rise at these times, as steps for `drive`. */
export function pulsesAt(...times: number[]): [number, number][] {
  return times.flatMap((time): [number, number][] => [
    [time, 1],
    [time + 10, 0],
  ]);
}
