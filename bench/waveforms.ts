// The signal trace: what recording costs, how fast a window on a million edges is answered, and the memory it holds.
import path from 'node:path';
import { queryWaveforms } from '../src/adapter/views/waveforms-rows';
import { Machine } from '../src/emulator/machine';
import { SignalTrace } from '../src/emulator/trace/signal-trace';
import { loadTarget } from '../src/loader/load-target';
import { hostFiles } from '../src/node/files';
import type { Figure } from './figures';

const PWM_EXAMPLE = path.join(__dirname, '../examples/pwm/main.asm');
const ROWS = ['PD0', 'PC1', 'UC0', 'AN0', 'INTTA0 handler', 'HALT'];
const PIXELS = 1000;
const FRAMES = 200;

function pwmMachine(board?: object) {
  const target = loadTarget(hostFiles, { program: PWM_EXAMPLE, board });
  return new Machine(target.program, target.board);
}

/** Processor time, which a busy host disturbs less than it does the clock. */
function milliseconds(action: () => void) {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function recording(): Figure[] {
  const [bare, traced] = [pwmMachine(), pwmMachine()];
  new SignalTrace(traced);
  const best = [Infinity, Infinity];
  for (let round = 0; round < 6; round++) {
    [bare, traced].forEach((machine, index) => {
      const time = milliseconds(() => machine.run(machine.tick + machine.clock.ticksOf(1)));
      best[index] = Math.min(best[index], time);
    });
  }
  return ['untraced', 'traced'].map((how, index) => ({
    name: `one second of examples/pwm, ${how}`,
    value: best[index],
    unit: 'ms',
  }));
}

function panning(): Figure[] {
  const machine = pwmMachine({ inputs: { PD0: { clock: '500kHz' }, AN0: { sine: '50Hz' } } });
  const trace = new SignalTrace(machine);
  machine.run(machine.clock.ticksOf(1));
  const surroundings = { running: false, paused: false, history: { start: 0, end: machine.tick } };
  const edges = trace.find('PD0').track.log.count;
  return [1, 1e-2, 1e-4].map((part) => {
    const span = machine.tick * part;
    const pan = () => {
      for (let frame = 0; frame < FRAMES; frame++) {
        const asked = { signals: ROWS, pixels: PIXELS, span, from: (machine.tick - span / 2) * (frame / FRAMES) };
        JSON.stringify(queryWaveforms(trace, asked, surroundings));
      }
    };
    pan();
    const name = `${ROWS.length} waveforms of ${PIXELS} pixels, ${Math.round(part * edges)} edges in view`;
    return { name, value: milliseconds(pan) / FRAMES, unit: 'ms' };
  });
}

function memory(): Figure[] {
  const machine = pwmMachine({ inputs: { AN0: { sine: '50Hz' } } });
  const trace = new SignalTrace(machine);
  return [2, 10].flatMap((minutes) => {
    machine.run(machine.clock.ticksOf(60 * minutes));
    const after = `after ${minutes} minutes of examples/pwm`;
    return [
      { name: `trace ${after}`, value: trace.usedBytes / 2 ** 20, unit: 'MB' },
      { name: `process ${after}`, value: process.memoryUsage().rss / 2 ** 20, unit: 'MB' },
    ];
  });
}

export function run(): Figure[] {
  return [...recording(), ...panning(), ...memory()];
}
