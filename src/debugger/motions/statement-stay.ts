import { Flow, flowOf } from '../../emulator/cpu/translator/flow';
import type { Decoded } from '../../isa/instruction';
import type { Debuggee } from '../debuggee';
import type { Stay } from '../history/stay';
import { contains, type Statement } from '../source/source-map';

/** A statement as one task executes it, at one depth of calls. */
export interface Execution extends Statement {
  readonly task: number;
  readonly depth: number;
}

export interface StatementStay extends Required<Stay> {
  /** It is over, and so is any handler that came straight after it. */
  isLeft(): boolean;
}

/**
 * The CPU's stay in a statement that may loop, such as a delay macro. Interrupt handlers and other tasks are part of
 * it, and so, with `overCalls`, are the routines that it calls.
 */
export function statementStay(debuggee: Debuggee, statement: Execution, overCalls: boolean): StatementStay {
  const { machine, tasks } = debuggee;
  const { task, depth } = statement;
  const { cpu } = machine;
  return {
    holds() {
      const place = tasks.placeOf(task, depth);
      return place !== undefined && contains(statement, place);
    },
    isLeft: () =>
      !tasks.isAwayFrom(task) &&
      (cpu.calls.depth < depth || (cpu.calls.depth === depth && !contains(statement, cpu.pc))),
    watchBreaks(broken) {
      const trap = (address: number): (() => void) =>
        machine.addTrap(address, () => tasks.current === task && cpu.calls.depth <= depth && broken());
      const removers = [machine.resetting.listen(broken), ...exitsOf(debuggee, statement, overCalls).map(trap)];
      return () => removers.forEach((remove) => remove());
    },
  };
}

/** The addresses just outside that it leads to, and its own instructions that may lead anywhere. */
function exitsOf({ source }: Debuggee, statement: Statement, overCalls: boolean): number[] {
  const exits = new Set([statement.end]);
  for (let address = statement.start; address < statement.end;) {
    const entry = source.entryAt(address);
    if (entry?.kind === 'data') {
      address += entry.length;
      continue;
    }
    const decoded = source.instructionAt(address);
    const target = targetOf(decoded, overCalls);
    if (target === 'anywhere') exits.add(address);
    else if (target !== undefined && !contains(statement, target)) exits.add(target);
    address += decoded.length;
  }
  return [...exits];
}

/** Where it may go besides the next instruction. A HALT counts as leaving, since it may never end. */
function targetOf(decoded: Decoded, overCalls: boolean): number | 'anywhere' | undefined {
  if (!decoded.form) return 'anywhere';
  const { mnemonic } = decoded.form;
  if (mnemonic === 'RETI' || mnemonic === 'HALT') return 'anywhere';
  const flow = mnemonic === 'SWI' ? Flow.call : flowOf(mnemonic);
  if (flow === Flow.return || (flow === Flow.call && !overCalls)) return 'anywhere';
  if (flow !== Flow.jump) return undefined;
  const last = decoded.operands.at(-1);
  return last?.kind === 'target' || (last?.kind === 'memory' && last.mode === 'absolute') ? last.value : 'anywhere';
}
