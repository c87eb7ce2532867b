// Measures a pin's frequency and duty over whole periods, from one rising edge to a later one.
import { formatFrequency, hertzOf } from '../../common/units';
import { counted } from '../../common/wording';
import type { Step } from '../file/scenario-file';
import type { StepOf } from '../file/step-schemas';
import { StepFailure } from './failure';
import type { Rig } from './rig';
import { reach, windowOf, type Activity } from './waiting';

const DEFAULT_PERIODS = 4;
const DEFAULT_TOLERANCE = 0.01;
/** Lets an exact value pass with a tolerance of 0. */
const ROUNDING = 1e-9;

export function* expectWave(rig: Rig, step: Step, wanted: StepOf<'expectPin'>, timeoutSeconds: number): Activity {
  const { machine } = rig;
  const { expectPin: name, duty, periods = DEFAULT_PERIODS, tolerance = DEFAULT_TOLERANCE } = wanted;
  const hertz = wanted.frequency === undefined ? undefined : hertzOf(wanted.frequency);
  const pin = machine.pins.named(name);
  let [rises, firstRise, lastRise, highTicks] = [0, 0, 0, 0];

  const stopListening = pin.changed.listen((level) => {
    if (rig.isReplaying() || rises > periods) return;
    if (level === 0) highTicks += rises > 0 ? machine.tick - lastRise : 0;
    else {
      if (rises++ === 0) firstRise = machine.tick;
      lastRise = machine.tick;
      if (rises > periods) machine.requestStop();
    }
  });
  try {
    const wave = [hertz && formatFrequency(hertz, 6), duty && `a duty of ${percent(duty)}`].filter(Boolean);
    const goal = {
      unmet: `${name} did not complete ${counted(periods, 'period')}`,
      metAt: () => (rises > periods ? lastRise : undefined),
      needsNoCpu: () => machine.scheduler.next !== Infinity,
      standing: () => ({
        expected: wave.join(' and '),
        actual: `${counted(rises, 'rising edge')}; it is ${pin.level ? 'high' : 'low'} now`,
      }),
    };
    // A slow wave is given the time that it needs.
    yield* reach(machine, goal, windowOf(wanted, timeoutSeconds + (hertz ? (periods + 1) / hertz : 0)));
  } finally {
    stopListening();
  }

  const ticks = lastRise - firstRise;
  const actualHertz = (periods * machine.clock.ticksPerSecond) / ticks;
  if (hertz !== undefined && !(Math.abs(actualHertz / hertz - 1) <= tolerance + ROUNDING)) {
    throw new StepFailure({
      place: step.placeOf(['frequency'], true),
      message: `${name} has another frequency`,
      expected: `${formatFrequency(hertz, 6)} ± ${percent(tolerance)}`,
      actual: formatFrequency(actualHertz, 6),
    });
  }
  if (duty !== undefined && !(Math.abs(highTicks / ticks - duty) <= tolerance + ROUNDING)) {
    throw new StepFailure({
      place: step.placeOf(['duty'], true),
      message: `${name} has another duty`,
      expected: `${percent(Math.max(0, duty - tolerance))} to ${percent(Math.min(1, duty + tolerance))}`,
      actual: percent(highTicks / ticks),
    });
  }
}

function percent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(5))}%`;
}
