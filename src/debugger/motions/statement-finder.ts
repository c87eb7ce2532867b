import { isRepeating } from '../../emulator/cpu/translator/flow';
import type { Debuggee } from '../debuggee';
import { findEvent, startOf, type Stay, type Watch } from '../history/stay';
import type { Unit, Visitor } from '../history/walk-back';
import { contains, type Statement } from '../source/source-map';
import type { Motion } from '../stop';
import { statementStay } from './statement-stay';

type Found = Statement & { readonly depth: number };

/** Finds where the last statement that executed began, passing over interrupt handlers. */
export class StatementFinder implements Visitor {
  earliest: Pick<Unit, 'tick' | 'pc'> | undefined;
  private statement: Found | undefined;
  private laterDepth: number;
  /** While passing over a handler: the depth of what it interrupted. */
  private interruptedDepth: number | undefined;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly statementAt: (address: number) => Statement,
  ) {
    this.laterDepth = debuggee.machine.cpu.calls.depth;
  }

  visit(unit: Unit): boolean {
    if (this.isInHandler(unit) || unit.kind !== 'instruction') return false;
    const isFirst = !this.statement;
    const statement = (this.statement ??= { ...this.statementAt(unit.pc), depth: unit.depth });
    // Deeper units belong to routines that a macro called, unless the statement has been traced to its start.
    const atStart = this.earliest?.pc === statement.start;
    if (unit.depth > statement.depth && !atStart) return false;
    if (unit.depth !== statement.depth || !contains(statement, unit.pc)) return true;
    this.earliest = unit;
    return isFirst && this.isOneUnit(statement);
  }

  /** What takes long is a handler, a wait or a run of DMA transfers, or a statement that loops. */
  *skip(tick: number, units: readonly Unit[]): Motion<number> {
    const { machine, timeline } = this.debuggee;
    const { interruptedDepth, statement } = this;
    if (interruptedDepth !== undefined)
      return yield* startOf(machine, timeline, this.handlerStay(interruptedDepth), tick);
    if (statement && units.some(({ kind }) => kind === 'instruction')) return yield* this.skipWithin(statement, tick);
    yield* timeline.seek(tick);
    const { instructions } = machine.cpu;
    return yield* startOf(machine, timeline, { holds: () => machine.cpu.instructions === instructions }, tick);
  }

  private *skipWithin(statement: Found, tick: number): Motion<number> {
    const { machine, timeline } = this.debuggee;
    const stay = statementStay(this.debuggee, statement, statement.depth, true);
    yield* timeline.seek(yield* startOf(machine, timeline, stay, tick));
    // A wait or a handler may still come before the instruction at PC.
    const { pc, calls } = machine.cpu;
    const arrivals: Watch = (arrived) => machine.addTrap(pc, () => calls.depth === statement.depth && arrived());
    const first = contains(statement, pc) ? yield* findEvent(machine, timeline, arrivals, tick, 'first') : undefined;
    if (first === undefined) return tick;
    this.earliest = { tick: first, pc };
    this.laterDepth = statement.depth;
    return first;
  }

  private handlerStay(interruptedDepth: number): Stay {
    const { cpu } = this.debuggee.machine;
    return {
      holds: () => true,
      watchBreaks: (broken) => cpu.entered.listen(() => cpu.calls.depth <= interruptedDepth + 1 && broken()),
    };
  }

  /** Each pass of a block instruction is a unit of its own. */
  private isOneUnit({ start, end }: Statement): boolean {
    const { form, length } = this.debuggee.source.instructionAt(start);
    return end <= start + length && !(form && isRepeating(form.mnemonic));
  }

  private isInHandler({ depth, entersHandler, leavesHandler }: Unit): boolean {
    if (this.interruptedDepth === undefined) {
      if (leavesHandler && depth > this.laterDepth) this.interruptedDepth = this.laterDepth;
    } else if (entersHandler && depth <= this.interruptedDepth) {
      this.interruptedDepth = undefined;
    }
    this.laterDepth = depth;
    return this.interruptedDepth !== undefined;
  }
}
