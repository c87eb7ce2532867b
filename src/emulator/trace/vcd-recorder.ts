import { PORT_PIN_NAMES } from '../../chip/pins';
import { ANALOG_NAMES } from '../board/sources';
import type { Machine } from '../machine';
import type { Pin } from '../pins';
import { countersOf, followCounter } from './taps/timers';
import { counting, drain, varying, type Course, type Feed } from './vcd/feeds';
import { VcdWriter, type VcdSink, type VcdVariable } from './vcd/writer';

/** sigrok-cli 0.7 decodes nothing from a file that has either. */
export interface VcdOptions {
  readonly voltages?: boolean;
  readonly counters?: boolean;
}

interface Extra extends VcdVariable {
  course(): Course;
  follow(changed: () => void): void;
}

/**
 * Streams a machine's port pins to a VCD file as it runs. A pin is `x` while it serves as a bus line, and is left out
 * if it ends as one without ever having moved as a port.
 */
export class VcdRecorder {
  private readonly pins: readonly Pin[];
  private readonly writer: VcdWriter;
  private readonly feeds: Feed[] = [];
  /** The pins that the body of the file mentions, which the header must therefore declare. */
  private readonly mentioned: boolean[];

  constructor(
    private readonly machine: Machine,
    sink: VcdSink,
    options: VcdOptions = {},
  ) {
    const { tick, clock } = machine;
    machine.board.analog.followAll();
    this.pins = PORT_PIN_NAMES.map((name) => machine.pins.named(name));
    this.mentioned = this.pins.map(() => !sink.rewriteStart);
    const extras = extrasOf(machine, options);
    this.writer = new VcdWriter(
      sink,
      [...this.pins.map(({ name }): VcdVariable => ({ name, type: 'wire' })), ...extras],
      [...this.pins.map((pin) => this.valueOf(pin)), ...extras.map((extra) => extra.course().valueAt(tick))],
      clock.ticksPerSecond,
      tick,
    );
    const values = this.pins.map((pin) => this.valueOf(pin));
    const update = (pin: Pin, index: number): void => {
      const value = this.valueOf(pin);
      if (!Object.is(value, values[index])) this.writePin(index, (values[index] = value));
    };
    this.pins.forEach((pin, index) => pin.changed.listen(() => update(pin, index)));
    machine.system.ports.functionsChanged.listen(() => this.pins.forEach(update));
    extras.forEach((extra, index) => this.follow(extra, this.pins.length + index));
  }

  /** Writes the rest of the file. The machine must not run afterwards. */
  finish(): void {
    const { machine, pins, writer } = this;
    drain(this.feeds, writer, machine.tick);
    const keep = (index: number): boolean =>
      index >= pins.length || this.mentioned[index] || !Number.isNaN(this.valueOf(pins[index]));
    writer.finish(machine.tick, keep);
  }

  private valueOf(pin: Pin): number {
    return this.machine.system.ports.servesBus(pin.name) ? NaN : pin.level;
  }

  private writePin(index: number, value: number): void {
    // Chip selects and strobes are ports until start-up code gets to them, which is no reason to list them.
    if (Number.isNaN(value) && !this.mentioned[index]) return this.writer.restate(index, value);
    const { now } = this.machine.scheduler;
    this.mentioned[index] = true;
    drain(this.feeds, this.writer, now);
    this.writer.set(now, index, value);
  }

  private follow(extra: Extra, variable: number): void {
    const { scheduler } = this.machine;
    const feed: Feed = { variable, course: extra.course(), next: scheduler.now };
    this.feeds.push(feed);
    extra.follow(() => {
      drain(this.feeds, this.writer, scheduler.now - 1);
      feed.course = extra.course();
      feed.next = scheduler.now;
    });
  }
}

function extrasOf(machine: Machine, options: VcdOptions): Extra[] {
  const { analog } = machine.board;
  const voltages = ANALOG_NAMES.map((name, channel): Extra => ({
    name,
    type: 'real',
    course: () => varying(analog.course(channel), machine.clock.ticksPerSecond),
    follow: (changed) => analog.changed.listen(changed),
  }));
  const counters = countersOf(machine).map((counter): Extra => ({
    name: counter.name,
    type: 'integer',
    course: () => counting(counter.course()),
    follow: (changed) => followCounter(machine, counter, changed),
  }));
  return [...(options.voltages ? voltages : []), ...(options.counters ? counters : [])];
}
