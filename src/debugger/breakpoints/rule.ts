import type { Expression, Expressions } from '../expressions/expressions';
import { RequestError } from '../request-error';
import { HitCount } from './hit-count';

/** What the user may add to a breakpoint of any kind. */
export interface RuleText {
  readonly condition?: string;
  readonly hitCondition?: string;
  /** Text with `{expressions}`. It makes the breakpoint a logpoint, which never stops. */
  readonly logMessage?: string;
}

/** Decides what reaching a breakpoint leads to: the condition first, then the hit count, then the log message. */
export class Rule {
  private readonly condition?: Expression;
  private readonly hits?: HitCount;
  private readonly message?: readonly (string | Expression)[];
  private loggedUpTo = -1;

  /** @throws RequestError if any of the texts is faulty. */
  constructor({ condition, hitCondition, logMessage }: RuleText, expressions: Expressions, near?: number) {
    if (condition?.trim()) this.condition = expressions.compile(condition, near);
    if (hitCondition?.trim()) this.hits = new HitCount(hitCondition);
    if (logMessage) {
      const parts = logMessage.split(/\{([^{}]+)\}/);
      this.message = parts.map((part, index) => (index % 2 === 0 ? part : expressions.compile(part, near)));
    }
  }

  /**
   * Going forwards: counts and logs, once for each tick, and says whether to stop.
   * @throws RequestError if the condition cannot be worked out.
   */
  reach(tick: number, log: (text: string) => void): boolean {
    if (!this.conditionHolds() || this.hits?.count(tick) === false) return false;
    if (!this.message) return true;
    if (tick > this.loggedUpTo) log(this.message.map(render).join(''));
    this.loggedUpTo = Math.max(this.loggedUpTo, tick);
    return false;
  }

  /**
   * Searching the past: whether it would have stopped. Nothing is counted or logged.
   * @throws RequestError if that cannot be worked out.
   */
  recall(tick: number): boolean {
    return !this.message && this.conditionHolds() && this.hits?.recall(tick) !== false;
  }

  forgetAfter(tick: number): void {
    this.hits?.forgetAfter(tick);
    this.loggedUpTo = Math.min(this.loggedUpTo, tick);
  }

  private conditionHolds(): boolean {
    try {
      return this.condition?.value() !== 0;
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      throw new RequestError(`The breakpoint's condition cannot be worked out. ${error.message}`);
    }
  }
}

function render(part: string | Expression): string {
  try {
    return typeof part === 'string' ? part : part.display();
  } catch (error) {
    if (error instanceof RequestError) return `<${error.message}>`;
    throw error;
  }
}
