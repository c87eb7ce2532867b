// What a schema cannot say: the rules that relate one value of a board to another.
import { INTERRUPT_SOURCES } from '../chip/interrupts';
import { EXTERNAL_SPACE } from '../chip/memory-map';
import { canBeInput } from '../chip/pins';
import { formatAddress, hex } from '../common/numbers';
import { formatFrequency, formatTime, hertzOf, secondsOf } from '../common/units';
import type { Fault, JsonPath } from '../documents/faults';
import type { BoardConfig } from '../emulator/board/config';
import { ANALOG_NAMES, MAX_SECONDS, pinNameOf, shapeOf, type Source } from '../emulator/board/sources';
import { TICKS_PER_OSCILLATOR_CYCLE } from '../emulator/clock';

/** Wider than the datasheet's 4-40 MHz, so that an overclocked or slowed board can be tried. */
const OSCILLATOR_HERTZ = { min: 32e3, max: 100e6 };
const VECTOR_OFFSETS = { min: 0x20, max: 0xfc };

export function boardFaults(board: BoardConfig): Fault[] {
  const { oscillatorHertz } = board;
  if (oscillatorHertz < OSCILLATOR_HERTZ.min || oscillatorHertz > OSCILLATOR_HERTZ.max) {
    const range = `${formatFrequency(OSCILLATOR_HERTZ.min)} to ${formatFrequency(OSCILLATOR_HERTZ.max)}`;
    const message = `an oscillator of ${formatFrequency(oscillatorHertz)} cannot be emulated. The chip is specified for 4-40 MHz, and the emulator takes ${range}`;
    return [{ path: ['oscillator'], message }];
  }
  const sources = Object.entries(board.inputs).flatMap(([name, source]) => sourceFaults(name, source, board));
  return [
    ...memoryFaults(board),
    ...sources,
    ...rivalSourceFaults(board),
    ...wireFaults(board),
    ...vectorFaults(board),
  ];
}

function memoryFaults({ memory }: BoardConfig): Fault[] {
  return memory.flatMap(({ start, end, chipSelect }, index): Fault[] => {
    const range = `${formatAddress(start)}-${formatAddress(end)}`;
    if (end < start) return [{ path: ['memory', index, 'end'], message: `memory ${range} ends before it starts` }];
    if (end < EXTERNAL_SPACE.start) {
      const message = `memory ${range} is hidden by the chip's own registers and RAM. External memory starts at ${formatAddress(EXTERNAL_SPACE.start)}`;
      return [{ path: ['memory', index, 'start'], message }];
    }
    const other = memory.slice(0, index).find((each) => Math.max(each.start, start) <= Math.min(each.end, end));
    if (!other) return [];
    const advice = chipSelect === undefined ? '' : ', even on another chip select';
    const message = `memory ${range} overlaps the ${other.type.toUpperCase()} at ${formatAddress(other.start)}-${formatAddress(other.end)}. An address can have only one memory${advice}`;
    return [{ path: ['memory', index], message }];
  });
}

/** The faults of a source that has passed its schema. */
export function sourceFaults(
  name: string,
  source: Source,
  board: Pick<BoardConfig, 'oscillatorHertz' | 'vref'>,
): Fault[] {
  const faults: Fault[] = [];
  const add = (path: JsonPath, message: string): number => faults.push({ path: ['inputs', name, ...path], message });
  const checkRate = (key: string, hertz: number): void => {
    if (hertz < 1 / MAX_SECONDS) add([key], 'this is too slow ever to change; give a constant');
    if (hertz <= board.oscillatorHertz) return;
    add(
      [key],
      `${formatFrequency(hertz)} is faster than the oscillator (${formatFrequency(board.oscillatorHertz)}), so the chip could not follow it`,
    );
  };
  const checkRepeat = (repeat: string | undefined, lastTime: number, mayCoincide: boolean): void => {
    if (repeat === undefined) return;
    const seconds = secondsOf(repeat);
    if (seconds < lastTime || (seconds === lastTime && !mayCoincide)) {
      add(['repeat'], `it would start over before its last value, which is at ${formatTime(lastTime)}`);
    } else if (seconds * board.oscillatorHertz < 1) {
      add(['repeat'], 'this is shorter than one cycle of the oscillator');
    }
  };

  if (source !== null && !canBeInput(name))
    faults.push({
      path: ['inputs', name],
      inKey: true,
      message: `${name} is an output only, so the board cannot drive it`,
    });
  if (typeof source !== 'object' || source === null) return faults;
  if ('clock' in source) {
    const { clock, duty = 0.5 } = source;
    checkRate('clock', hertzOf(clock));
    const pulseTicks = (Math.min(duty, 1 - duty) * board.oscillatorHertz * TICKS_PER_OSCILLATOR_CYCLE) / hertzOf(clock);
    if (faults.length === 0 && pulseTicks > 0 && pulseTicks < 1) {
      add(['duty'], "this gives pulses shorter than a quarter of the oscillator's cycle, the finest time emulated");
    }
  } else if ('steps' in source) {
    const times = source.steps.map(([time]) => secondsOf(time));
    const late = times.findIndex((time, index) => time < times[index - 1]);
    if (late >= 0)
      add(['steps', late, 0], `steps must be in order of time, but this one follows ${source.steps[late - 1][0]}`);
    checkRepeat(source.repeat, times[times.length - 1], false);
  } else if ('file' in source) {
    checkRepeat(source.repeat, source.samples.seconds.at(-1) ?? 0, true);
  } else if (!('uart' in source)) {
    const { min = 0, max = board.vref } = source;
    const wave = shapeOf(source);
    if (wave) checkRate(wave.shape, hertzOf(wave.frequency));
    if (min > max) add([source.min === undefined ? 'max' : 'min'], `min (${min} V) is above max (${max} V)`);
  }
  return faults;
}

/** The pins that are joined to this one, itself included. */
function netOf(pin: string, wires: BoardConfig['wires']): string[] {
  const net = new Set([pinNameOf(pin)]);
  for (const member of net) {
    for (const wire of wires) {
      const pins = wire.map(pinNameOf);
      if (pins.includes(member)) pins.forEach((each) => net.add(each));
    }
  }
  return [...net];
}

/** Digital sources may share a wire, where low wins. A voltage cannot share with anything. */
function rivalSourceFaults({ inputs, wires }: BoardConfig): Fault[] {
  const names = Object.keys(inputs).filter((name) => inputs[name] !== null);
  return names.flatMap((name, index): Fault[] => {
    const net = netOf(name, wires);
    const rival = names
      .slice(0, index)
      .find((other) => net.includes(pinNameOf(other)) && [name, other].some((each) => ANALOG_NAMES.includes(each)));
    if (rival === undefined) return [];
    const how = pinNameOf(rival) === pinNameOf(name) ? 'are the same pin' : 'are wired together';
    return [
      { path: ['inputs', name], inKey: true, message: `${name} and ${rival} ${how}; give a source for only one` },
    ];
  });
}

function wireFaults({ wires }: BoardConfig): Fault[] {
  return wires.flatMap((wire, index) =>
    new Set(wire.map(pinNameOf)).size > 1
      ? []
      : [{ path: ['wires', index], message: `this joins ${wire[0]} only to itself` }],
  );
}

function vectorFaults({ vectors }: BoardConfig): Fault[] {
  const names = Object.keys(vectors);
  return names.flatMap((name, index): Fault[] => {
    const offset = vectors[name];
    const path = ['vectors', name];
    if (offset % 4 !== 0 || offset < VECTOR_OFFSETS.min || offset > VECTOR_OFFSETS.max) {
      const range = `${hex(VECTOR_OFFSETS.min)} to ${hex(VECTOR_OFFSETS.max)}`;
      return [
        { path, message: `a vector is an offset from 0xFFFF00: a multiple of 4 from ${range}, not ${hex(offset)}` },
      ];
    }
    // An unconfirmed vector may be just what is wrong, so a correction may take its slot.
    const confirmed = INTERRUPT_SOURCES.find(
      (each) => each.vector === offset && !each.unconfirmed && !names.includes(each.name),
    );
    const owner = confirmed?.name ?? names.slice(0, index).find((other) => vectors[other] === offset);
    return owner ? [{ path, message: `${hex(offset)} is already the vector of ${owner}` }] : [];
  });
}
