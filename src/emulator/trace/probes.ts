// What parts of the chip show of themselves, so that they can be traced.
import type { Signal } from '../../common/signal';

/** Where a counter is, and how it goes on if nothing interferes. */
export interface CounterCourse {
  readonly value: number;
  /** The tick of its next step; Infinity while it is stopped, frozen by HALT, or counts outside events. */
  readonly nextStep: number;
  readonly ticksPerStep: number;
  /** It goes to 0 on reaching this. From this value or above, it first wraps at its size. */
  readonly clearsAt: number;
  /** 256 or 65536. */
  readonly size: number;
  /** The values in force (not the buffered ones), in the order of `compareNames`; -1 for one that is not in use. */
  readonly compares: readonly number[];
}

export interface CounterProbe {
  /** `UC0` to `UC3`, `UC10`, `UC12`. */
  readonly name: string;
  /** At most two, such as `TA0REG`. */
  readonly compareNames: readonly string[];
  /** The counter left the course it last gave, or a compare value changed. Emitting more often does no harm. */
  readonly changed: Signal;
  /** Whether its course has a next step. It costs far less than `course`. */
  readonly stepping: boolean;
  /** As of now, with no side effect. */
  course(): CounterCourse;
}

/** A voltage as a pure function of time. It never changes: new input makes a new one. */
export interface VoltageCourse {
  voltsAt(tick: number): number;
  /** The lowest and highest voltage from one tick to another, in time that does not follow the span. */
  extremes(from: number, to: number): readonly [number, number];
}
