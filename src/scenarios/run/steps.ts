import { InputError } from '../../common/diagnostics';
import { formatAddress, hex } from '../../common/numbers';
import { secondsOf } from '../../common/units';
import { counted } from '../../common/wording';
import { ADDRESS_MASK } from '../../isa/instruction';
import type { Scenario, Step } from '../file/scenario-file';
import type { Conditions, Limits, StepOf } from '../file/step-schemas';
import { Arrivals } from './arrivals';
import { compileAssignments } from './assignments';
import { compileConditions, pinAtLevel, type Condition } from './conditions';
import { expectSerial } from './expect-serial';
import { expectWave } from './expect-wave';
import { noteOf, StepFailure, writtenAt } from './failure';
import type { Rig } from './rig';
import { SerialLog } from './serial-log';
import { levelOfWord } from './values';
import { reach, windowOf, type Activity, type TimeWindow } from './waiting';

/** Does a step, or a part of one. One that takes time returns its activity. */
export type Performer = () => Activity | void;

/** Turns steps into what performs them. Every name is looked up now, so that a misspelt one is found before the run. */
export class StepCompiler {
  private readonly arrivals: Arrivals;
  private readonly serialLogs: (SerialLog | undefined)[] = [];

  constructor(
    private readonly rig: Rig,
    private readonly scenario: Scenario,
  ) {
    this.arrivals = new Arrivals(rig);
  }

  /** @throws InputError */
  compile(step: Step): Performer[] {
    const { rig, scenario, arrivals } = this;
    const { name, settings } = step.action;
    switch (name) {
      case 'wait':
        return [() => this.wait(secondsOf(settings.wait)), this.check(step, settings.expect)];
      case 'runTo': {
        const [label, address] = this.destination(step, settings.runTo);
        return [() => arrivals.runTo(label, address, this.window(settings)), this.check(step, settings.expect)];
      }
      case 'call': {
        const [label, address] = this.destination(step, settings.call);
        return [
          compileAssignments(rig, scenario, step, 'with', settings.with ?? {}),
          () => arrivals.call(label, address, this.window(settings)),
          this.check(step, settings.expect),
        ];
      }
      case 'waitUntil': {
        const conditions = compileConditions(rig, scenario, step, name, settings.waitUntil);
        return [() => this.waitUntil(conditions, this.window(settings))];
      }
      case 'set':
        return [compileAssignments(rig, scenario, step, name, settings.set)];
      case 'setTemperature':
        return [this.setTemperature(step, settings)];
      case 'send': {
        const input = { kind: 'serial', channel: settings.channel ?? 0, bytes: this.bytesOf(settings.send) } as const;
        return [() => rig.edit({ kind: 'input', input })];
      }
      case 'expectSerial': {
        const { expectSerial: data, channel = 0, exact = false } = settings;
        const log = (this.serialLogs[channel] ??= new SerialLog(rig, channel));
        const wanted = { channel, exact, bytes: this.bytesOf(data), isText: typeof data === 'string' };
        return [() => expectSerial(rig.machine, log, wanted, this.window(settings))];
      }
      case 'expectPin': {
        if (settings.level === undefined) return [() => expectWave(rig, step, settings, scenario.timeoutSeconds)];
        const level = levelOfWord(settings.level) as number;
        return [this.expect([pinAtLevel(rig, settings.expectPin, level, step.placeOf())], settings)];
      }
      case 'expectNoFindings':
        return [() => this.expectNoFindings()];
      case 'expect':
        return [this.expect(compileConditions(rig, scenario, step, name, settings.expect), settings)];
    }
  }

  private window(limits: Limits): TimeWindow {
    return windowOf(limits, this.scenario.timeoutSeconds);
  }

  private bytesOf(data: string | number[]): number[] {
    return typeof data === 'string' ? this.scenario.bytesOf(data) : data;
  }

  private destination(step: Step, written: string | number): [name: string, address: number] {
    const { expressions, symbols } = this.rig;
    const place = step.placeOf([step.action.name]);
    // A label comes first, so that one named `c` or `iff` is not taken for a register.
    const address =
      typeof written === 'number'
        ? written
        : (symbols.find(written)?.value ?? writtenAt(place, () => expressions.addressOf(written)));
    if (!Number.isInteger(address) || address < 0 || address > ADDRESS_MASK) {
      throw InputError.at(place, 'this is outside the addresses 0 to 0xFFFFFF');
    }
    return [typeof written === 'number' ? formatAddress(written) : written, address];
  }

  private *wait(seconds: number): Activity {
    const { machine } = this.rig;
    const end = machine.tick + machine.clock.ticksOf(seconds);
    while (machine.tick < end) yield end;
  }

  private check(step: Step, given: Conditions | undefined): Performer {
    return this.expect(given ? compileConditions(this.rig, this.scenario, step, 'expect', given) : [], {});
  }

  /** With a time limit it waits for the conditions; without one they must hold now. */
  private expect(conditions: readonly Condition[], limits: Limits): Performer {
    if (limits.within ?? limits.notBefore) {
      return () => this.waitUntil(conditions, this.window(limits));
    }
    return () => {
      const [first, ...others] = conditions.filter((each) => !each.holds()).map((each) => each.mismatch());
      if (!first) return;
      const notes = others.map(({ place, message, expected, actual }) => ({
        ...place,
        message: `also, ${message}: expected ${expected}, actual ${actual}`,
      }));
      throw new StepFailure({ ...first, notes });
    };
  }

  private *waitUntil(conditions: readonly Condition[], time: TimeWindow): Activity {
    const { machine } = this.rig;
    const pins = conditions.flatMap(({ pin }) => (pin ? [machine.pins.named(pin)] : []));
    const removers = pins.map((pin) => pin.changed.listen(() => machine.requestStop()));
    const isIdle = (): boolean => machine.system.standby.asleep || machine.system.reset.held;
    try {
      const goal = {
        unmet: conditions.length > 1 ? 'the conditions did not hold together' : 'the condition did not hold',
        metAt: () => (conditions.every((each) => each.holds()) ? machine.tick : undefined),
        needsNoCpu: () =>
          machine.scheduler.next !== Infinity && conditions.every((each) => each.changesAlone || each.holds()),
        // Any instruction may change a value, so they run one by one.
        nextLook: () => {
          if (pins.length === conditions.length) return Infinity;
          return Math.max(machine.tick + 1, isIdle() ? machine.scheduler.next : 0);
        },
        standing: () => (conditions.find((each) => !each.holds()) ?? conditions[0]).mismatch(),
      };
      yield* reach(machine, goal, time);
    } finally {
      removers.forEach((remove) => remove());
    }
  }

  private setTemperature(step: Step, { setTemperature: celsius, address }: StepOf<'setTemperature'>): Performer {
    const sensors = this.rig.machine.board.config.i2c.flatMap((each) => (each.device === 'lm75' ? [each.address] : []));
    const chosen = sensors.filter((each) => address === undefined || each === address);
    if (chosen.length > 1) throw InputError.at(step.placeOf(), 'the board has several sensors. Give an "address"');
    if (chosen.length === 0) {
      const where = address === undefined ? '' : ` at ${hex(address)}`;
      throw InputError.at(step.placeOf(['address']), `the board has no temperature sensor${where}`);
    }
    return () => this.rig.edit({ kind: 'input', input: { kind: 'temperature', address: chosen[0], celsius } });
  }

  private expectNoFindings(): void {
    const findings = this.rig.findings().filter(({ severity }) => severity !== 'hint');
    if (findings.length === 0) return;
    throw new StepFailure({
      message: `the checks found ${counted(findings.length, 'fault')}`,
      expected: 'no findings',
      actual: [...new Set(findings.map(({ rule }) => rule))].join(', '),
      notes: findings.map(noteOf),
    });
  }
}
