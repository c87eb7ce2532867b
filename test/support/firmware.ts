import { assemble } from '../../src/assembler/assemble';
import { parseBoard } from '../../src/board-file/board-file';
import { formatDiagnostic } from '../../src/common/diagnostics';
import { parseTime } from '../../src/common/units';
import { Machine } from '../../src/emulator/machine';
import { SymbolTable } from '../../src/program/symbol-table';
import { memoryFiles } from './memory-files';

/** On the default board, whose oscillator gives 40 MHz. */
export const TICKS_PER_MICROSECOND = 160;

export interface BootOptions {
  /** By vector offset from 0FFFF00h or by a name from tmp92cm22.inc, the label of its handler. */
  vectors?: Record<string | number, string>;
  /** Leave the watchdog running and the gear at 1/16, as after reset. */
  asAfterReset?: boolean;
  /** The source is a whole program: add nothing to it. */
  whole?: boolean;
  /** More files beside it, such as CSV files, by name. */
  files?: Record<string, string | Uint8Array>;
}

/** Start-up code, then the source at `main`, then `finished: jr finished`, then the vector table. */
export function withStartUp(source: string, { vectors = {}, asAfterReset = false }: BootOptions = {}) {
  const fullSpeed = ' ld (WDCR),4Eh\n ld (WDMOD),0\n ld (WDCR),0B1h\n ld (SYSCR1),0\n';
  const entries = Object.entries(vectors).map(([at, label]) => ` org 0FFFF00h+((${at})&0FFh)\n dd ${label}\n`);
  return ` include "tmp92cm22.inc"
 org 0FF0000h
startup: ld xsp,0A000h
${asAfterReset ? '' : fullSpeed}main:
${source}
finished: jr finished
 org 0FFFF00h
 dd startup
${entries.join('')}`;
}

export function assembleText(source: string, others = {}) {
  const { program, diagnostics } = assemble('/firmware/main.asm', {
    files: filesOf({ ...others, 'main.asm': source }),
  });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors.map(formatDiagnostic).join('\n'));
  return program;
}

function filesOf(contents: Record<string, string | Uint8Array>) {
  return memoryFiles(Object.fromEntries(Object.entries(contents).map(([name, text]) => [`/firmware/${name}`, text])));
}

/** A machine at power-on, loaded with the source, on the board that `board` describes as a board file would. */
export function boot(source: string, board: object = {}, options: BootOptions = {}) {
  const program = assembleText(options.whole ? source : withStartUp(source, options), options.files);
  const machine = new Machine(program, parseBoard(filesOf(options.files ?? {}), board, '/firmware'));
  // Test firmware is short, and would otherwise never reach the translator's regions.
  machine.executor.arrivalsBeforeRegion = 50;
  const symbols = new SymbolTable(program.symbols);

  function symbol(name: string | number): number {
    const value = typeof name === 'number' ? name : symbols.find(name)?.value;
    if (value === undefined) throw new Error(`no symbol ${name}`);
    return value;
  }

  function ticksOf(time: string | number) {
    return machine.clock.ticksOf(typeof time === 'number' ? time : parseTime(time));
  }

  function runUntil(tick: number) {
    if (machine.run(tick) === 'asleep') machine.idle(tick);
  }

  return {
    machine,
    program,
    symbol,
    /** `10ms`, or seconds. */
    runFor: (time: string | number) => runUntil(machine.tick + ticksOf(time)),
    /** Follows changes of the clock gear. */
    runStates(states: number) {
      const end = machine.states + states;
      while (machine.states < end && machine.clock.running) {
        const stopWatching = machine.clock.changed.listen(() => machine.requestStop());
        runUntil(machine.clock.tickOfState(end));
        stopWatching();
      }
    },
    /** Stops just before the instruction there. Throws if it is not reached within `limit`. */
    runTo(label: string | number = 'finished', limit: string | number = '2s') {
      const remove = machine.addTrap(symbol(label), () => machine.requestStop());
      const end = machine.run(machine.tick + ticksOf(limit));
      remove();
      if (end !== 'stopped') throw new Error(`${label} was not reached: ${end} at ${machine.cpu.pc.toString(16)}`);
    },
    peek: (name: string | number, size = 1) => machine.bus.peek(symbol(name), size),
  };
}
