import { Checker } from '../checks/checker';
import type { CheckOptions } from '../checks/policy';
import { pinOf } from '../chip/pins';
import type { FileSystem } from '../common/files';
import { Signal } from '../common/signal';
import type { BoardConfig } from '../emulator/board/config';
import { Machine } from '../emulator/machine';
import { isWaiting, wakeOutlook } from '../emulator/peripherals/system/wake-outlook';
import { LineTable } from '../program/line-table';
import type { Program } from '../program/program';
import { SymbolTable } from '../program/symbol-table';
import { Breakpoints } from './breakpoints/breakpoints';
import type { Edit } from './edits';
import { Expressions } from './expressions/expressions';
import { Timeline } from './history/timeline';
import { Navigator } from './navigator';
import type { Speed } from './pacer';
import { RequestError } from './request-error';
import { Runner, type Host } from './runner';
import { handlerSymbols } from './source/handler-names';
import { LineBinding } from './source/line-binding';
import { SourceMap } from './source/source-map';
import type { Stop } from './stop';
import { Tasks } from './tracking/tasks';

export interface DebuggeeOptions {
  readonly program: Program;
  readonly board: BoardConfig;
  readonly files: FileSystem;
  readonly host: Host;
  readonly speed: Speed;
  readonly historyBytes: number;
  /** They win over the board's. */
  readonly checks?: CheckOptions['settings'];
}

/**
 * Something that acts on a run as it goes, such as a scenario. It is not consulted while history is replayed,
 * though its traps and listeners still fire then: see `Timeline.replaying` and `Timeline.futureDiscarded`.
 */
export interface Driver {
  /** The machine pauses at the first boundary at or after this tick. Infinity if time does not matter. */
  readonly dueTick: number;
  /**
   * Called between units: at `dueTick`, after any `machine.requestStop()`, and at other times too. It makes its
   * changes through `Debuggee.edit`, so that they are replayed. Returning a stop ends the run.
   */
  attend(): Stop | undefined;
}

const RECEIVE_PINS = ['RXD0', 'RXD1'].map((name) => pinOf(name) ?? name);

/** One launch of a program: the machine, its history, and all that is known about its source. */
export class Debuggee {
  readonly program: Program;
  readonly board: BoardConfig;
  readonly files: FileSystem;
  readonly machine: Machine;
  readonly checker: Checker;
  readonly symbols: SymbolTable;
  readonly lines: LineTable;
  readonly source: SourceMap;
  readonly binding: LineBinding;
  readonly expressions: Expressions;
  readonly tasks: Tasks;
  readonly timeline: Timeline;
  readonly breakpoints: Breakpoints;
  readonly runner: Runner;
  readonly navigator: Navigator;
  /** Something worth telling the user that is no stop. */
  readonly noted = new Signal<string>();
  readonly edited = new Signal<Edit>();
  driver: Driver | undefined;

  /** Call `timeline.begin()` once everything else has been attached to the machine. */
  constructor({ program, board, files, host, speed, historyBytes, checks }: DebuggeeOptions) {
    this.program = program;
    this.board = board;
    this.files = files;
    const machine = (this.machine = new Machine(program, board));
    this.checker = new Checker(machine, { files, program, board, settings: checks });
    this.symbols = new SymbolTable([...program.symbols, ...handlerSymbols(program, board)]);
    this.lines = new LineTable(program.lines, files.paths);
    this.source = new SourceMap(machine, program, this.lines, this.symbols, files.paths);
    this.binding = new LineBinding(files, this.lines);
    this.expressions = new Expressions(machine, this.symbols);
    this.tasks = new Tasks(machine);
    this.timeline = new Timeline(machine, historyBytes, () => host.now());
    this.breakpoints = new Breakpoints(machine);
    this.runner = new Runner(this, host, speed);
    this.navigator = new Navigator(this);
    this.timeline.futureDiscarded.listen(() => this.breakpoints.forgetAfter(machine.tick));
  }

  get state(): 'running' | 'reversing' | 'stopped' {
    const { kind } = this.runner;
    return kind === undefined ? 'stopped' : kind === 'reverse' ? 'reversing' : 'running';
  }

  /** The one door for changes from outside, whether stopped or running. */
  edit(edit: Edit): void {
    if (this.state === 'reversing') throw new RequestError('Nothing can be changed while going back. Pause first.');
    this.timeline.edit(edit);
    this.edited.emit(edit);
  }

  /** Why the CPU will wait until the user does something, if it will. */
  whyAsleep(): string | undefined {
    const { machine } = this;
    if (!isWaiting(machine)) return undefined;
    if (this.timeline.hasEditsAhead || (this.driver?.dueTick ?? Infinity) !== Infinity) return undefined;
    const { possible, explanation } = wakeOutlook(machine);
    if (possible) return undefined;
    const typedInto = RECEIVE_PINS.findIndex(
      (pin, channel) => machine.board.terminals[channel].listening && wakeOutlook(machine, [pin]).possible,
    );
    if (typedInto >= 0) return `It sleeps until a character arrives on SIO${typedInto}.`;
    return `${explanation} A change of input, made in the Inputs view, still reaches the chip.`;
  }
}
