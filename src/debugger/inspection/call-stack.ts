import { vectorAt } from '../../chip/interrupts';
import { formatAddress, hex } from '../../common/numbers';
import type { CallFrame } from '../../emulator/cpu/call-stack';
import type { SourceLine } from '../../program/program';
import type { Debuggee } from '../debuggee';
import { expansionsOf } from '../source/source-map';
import { recordedFrames } from '../tracking/stack';

export interface StackFrame {
  readonly name: string;
  /** PC; for a caller its call; for interrupted code the instruction that it will go on with. */
  readonly address: number;
  readonly line?: SourceLine;
}

/** Where one routine or handler has come to. */
interface Place {
  readonly address: number;
  /** How many macro expansions there count as entered. */
  readonly level: number;
  /** How it was entered, if anything called it. */
  readonly entry?: CallFrame;
}

/** Outermost first. A routine that has popped its return address, to reach its arguments, has not returned yet. */
export function openFrames({ machine, source, symbols }: Debuggee): CallFrame[] {
  const { calls, pc } = machine.cpu;
  const routine = symbols.globalLabelAtOrBefore(source.originOf(pc))?.symbol.value;
  const { depth } = calls;
  const recorded = recordedFrames(calls);
  const popped = source.entryAt(pc) ? recorded.slice(depth) : [];
  return recorded.slice(0, depth + popped.findIndex(({ target }) => source.originOf(target) === routine) + 1);
}

/** Innermost first. */
export function placesOnStack(debuggee: Debuggee): Place[] {
  const { machine, source, navigator } = debuggee;
  const calls = openFrames(debuggee).reverse();
  return [
    { address: machine.cpu.pc, level: navigator.macroLevel, entry: calls[0] },
    ...calls.map(({ site, returnAddress }, index) => ({
      address: site,
      level: site === returnAddress ? source.levelAt(site) : Infinity,
      entry: calls[index + 1],
    })),
  ];
}

/** Innermost first. A macro expansion is a frame of its own, above the line that called it. */
export function callStack(debuggee: Debuggee): StackFrame[] {
  const { source } = debuggee;
  return placesOnStack(debuggee).flatMap(({ address, level, entry }) => {
    const routine = routineName(debuggee, address, entry);
    const expansions = expansionsOf(source.entryAt(address));
    const lines = source.linesAt(address).slice(0, level + 1);
    if (lines.length === 0) return [{ name: routine, address }];
    return lines
      .map((line, depth) => ({ name: depth === 0 ? routine : `${expansions[depth - 1].macro} [macro]`, address, line }))
      .reverse();
  });
}

/** Assembly does not say where a routine ends, so the label that was called names it better than the nearest one. */
function routineName({ symbols, source, board }: Debuggee, address: number, entry?: CallFrame): string {
  const here = source.originOf(address);
  const target = entry && source.originOf(entry.target);
  const jumpedOn =
    entry && address !== entry.target && /^J[PR]/.test(source.instructionAt(entry.target).form?.mnemonic ?? '');
  const called = target !== undefined && target <= here && !jumpedOn ? symbols.labelAt(target) : undefined;
  // Without lines, the only labels may be those of handlers, which say nothing of the code after them.
  const hasOwnLabels = source.entryAt(address) !== undefined || !entry || jumpedOn;
  const nearest = hasOwnLabels ? symbols.globalLabelAtOrBefore(here)?.symbol : undefined;
  const name = (called ?? nearest)?.name ?? formatAddress(target ?? address);
  if (entry?.vector === undefined) return name;
  return `${name} [interrupt ${vectorAt(entry.vector, board.vectors)?.name ?? hex(entry.vector)}]`;
}
