import { isRepeating } from '../../emulator/cpu/translator/flow';
import type { Debuggee } from '../debuggee';
import { findEvent, startOf, type Stay, type Watch } from '../history/stay';
import type { Unit, Visitor } from '../history/walk-back';
import { contains, type Statement } from '../source/source-map';
import type { Motion } from '../stop';
import { statementStay, type Execution } from './statement-stay';

type Level = Pick<Unit, 'task' | 'depth'>;

/** Finds where the last statement that executed began, passing over interrupt handlers and the tasks that they run. */
export class StatementFinder implements Visitor {
  earliest: Pick<Unit, 'tick' | 'pc'> | undefined;
  private statement: Execution | undefined;
  private later: Level;
  /** While passing over a handler: what it interrupted. */
  private interrupted: Level | undefined;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly statementAt: (address: number) => Statement,
  ) {
    this.later = { task: debuggee.tasks.current, depth: debuggee.machine.cpu.calls.depth };
  }

  visit(unit: Unit): boolean {
    if (this.isInHandler(unit) || unit.kind !== 'instruction') return false;
    const isFirst = !this.statement;
    const statement = (this.statement ??= { ...this.statementAt(unit.pc), task: unit.task, depth: unit.depth });
    const atStart = this.earliest?.pc === statement.start;
    const isCalled = mayBeCalledBy(statement, unit);
    if (isCalled && !atStart) return false;
    if (isCalled || unit.depth < statement.depth || !contains(statement, unit.pc)) return true;
    this.earliest = unit;
    return isFirst && this.isOneUnit(statement);
  }

  /** What takes long is a handler, a wait or a run of DMA transfers, or a statement that loops. */
  *skip(tick: number, units: readonly Unit[]): Motion<number> {
    const { machine, timeline } = this.debuggee;
    const { interrupted, statement } = this;
    if (interrupted) return yield* startOf(machine, timeline, this.handlerStay(interrupted), tick);
    if (statement && units.some(({ kind }) => kind === 'instruction')) return yield* this.skipWithin(statement, tick);
    yield* timeline.seek(tick);
    const { instructions } = machine.cpu;
    return yield* startOf(machine, timeline, { holds: () => machine.cpu.instructions === instructions }, tick);
  }

  private *skipWithin(statement: Execution, tick: number): Motion<number> {
    const { machine, timeline, tasks } = this.debuggee;
    const stay = statementStay(this.debuggee, statement, true);
    yield* timeline.seek(yield* startOf(machine, timeline, stay, tick));
    // A wait or a handler may still come before the instruction at PC.
    const { pc, calls } = machine.cpu;
    const isOwn = (): boolean => tasks.current === statement.task && calls.depth === statement.depth;
    const arrivals: Watch = (arrived) => machine.addTrap(pc, () => isOwn() && arrived());
    const first = contains(statement, pc) ? yield* findEvent(machine, timeline, arrivals, tick, 'first') : undefined;
    if (first === undefined) return tick;
    this.earliest = { tick: first, pc };
    this.later = statement;
    return first;
  }

  private handlerStay({ task, depth }: Level): Stay {
    const { machine, tasks } = this.debuggee;
    const { cpu } = machine;
    return {
      holds: () => true,
      watchBreaks: (broken) =>
        cpu.entered.listen(() => tasks.current === task && cpu.calls.depth <= depth + 1 && broken()),
    };
  }

  /** Each pass of a block instruction is a unit of its own. */
  private isOneUnit({ start, end }: Statement): boolean {
    const { form, length } = this.debuggee.source.instructionAt(start);
    return end <= start + length && !(form && isRepeating(form.mnemonic));
  }

  private isInHandler(unit: Unit): boolean {
    const { interrupted, later } = this;
    if (!interrupted) {
      const returns =
        unit.task === later.task ? unit.leavesHandler && unit.depth > later.depth : unit.resumesInterrupted;
      if (returns) this.interrupted = later;
    } else if (unit.entersHandler && unit.task === interrupted.task && unit.depth <= interrupted.depth) {
      this.interrupted = undefined;
    }
    this.later = unit;
    return this.interrupted !== undefined;
  }
}

/** Whether the unit belongs to a routine that the statement called, should the statement have begun by then. */
function mayBeCalledBy(statement: Execution, unit: Unit): boolean {
  const isOtherTask = unit.task !== statement.task && statement.task < unit.tasksSoFar;
  return isOtherTask || unit.depth > statement.depth || (unit.isSwitching && !contains(statement, unit.pc));
}
