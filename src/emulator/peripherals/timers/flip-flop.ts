import { Signal } from '../../../common/signal';
import type { Level, Line } from '../../pins';
import type { PeripheralContext, PeripheralOutput } from '../context';

export const FlipFlopCommand = { invert: 0, set: 1, clear: 2 } as const;

/** A timer's output flip-flop. It toggles whether or not its pin is set up to show it. */
export class FlipFlop implements Line {
  readonly changed = new Signal<Level>();
  state = { level: 0 as Level, triggeredAt: -1 };
  private readonly output: PeripheralOutput;

  constructor(
    private readonly context: PeripheralContext,
    readonly name: string,
    outputName: string,
  ) {
    this.output = context.output(outputName);
    context.saved.add(this);
  }

  get level(): Level {
    return this.state.level;
  }

  /** A match or a capture inverts it. Two in the same instant invert it once. */
  trigger(): void {
    const { now } = this.context.scheduler;
    if (this.state.triggeredAt === now) return;
    this.state.triggeredAt = now;
    this.set(this.level ? 0 : 1);
  }

  /** Acts on the two command bits of a write to its control register. */
  command(code: number): void {
    if (code === FlipFlopCommand.invert) this.set(this.level ? 0 : 1);
    else if (code === FlipFlopCommand.set) this.set(1);
    else if (code === FlipFlopCommand.clear) this.set(0);
  }

  set(level: Level): void {
    if (level === this.level) return;
    this.state.level = level;
    this.output.set(level);
    // Through a wire, the pin's edge may already have inverted it again.
    if (level === this.level) this.changed.emit(level);
  }
}
