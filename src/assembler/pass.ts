/** One pass over a program: runs its lines in order, and holds the state that they act on. */
import type { Severity } from '../common/diagnostics';
import { formatCount } from '../common/numbers';
import type { Expansion, SourceLine } from '../program/program';
import type { Budget } from './budget';
import { Conditionals } from './directives/conditionals';
import { Macros } from './directives/macros';
import { Structures } from './directives/structures';
import { Emitter } from './emitter';
import { Evaluator } from './expressions/evaluator';
import { ExpressionParser } from './expressions/parse';
import { Fault, isRecoverable, pastLimit, type Extent } from './fault';
import { IndexRecorder } from './index/recorder';
import { LIMITS } from './limits';
import { Operands, readOperands } from './operands';
import { ListingRecorder } from './output/listing-recorder';
import { Problems } from './problems';
import { runLine } from './run-line';
import { DEFAULT_SETTINGS, type Settings } from './settings';
import type { Line, ParsedLine, SourceFile } from './source/lines';
import { Reader } from './source/reader';
import type { Sources } from './source/sources';
import type { Statement } from './source/statement';
import { DataShapes } from './symbols/data-shapes';
import { Names } from './symbols/names';
import type { SymbolStore } from './symbols/store';

/** What all the passes over a program share. */
export interface Job {
  readonly sources: Sources;
  readonly store: SymbolStore;
  readonly budget: Budget;
  readonly started: Date;
  readonly wantsListing: boolean;
  readonly wantsIndex: boolean;
}

/** Turns a statement into whatever running it needs. The result is kept, so it may depend on nothing else. */
export type Compiler<T> = (statement: Statement, parser: ExpressionParser, settings: Settings) => T;

export class Pass {
  readonly sources: Sources;
  readonly budget: Budget;
  readonly names: Names;
  readonly problems = new Problems();
  readonly emitter = new Emitter(this);
  readonly evaluator = new Evaluator(this);
  readonly conditionals = new Conditionals(this);
  readonly macros = new Macros(this);
  readonly structures = new Structures(this);
  readonly shapes = new DataShapes();
  readonly listing: ListingRecorder | undefined;
  readonly index: IndexRecorder | undefined;
  settings = DEFAULT_SETTINGS;
  /** The files being read, the main one first. */
  readonly openFiles: SourceFile[] = [];
  /** The address given to `end`. */
  entry: number | undefined;
  /** Set by `end`. */
  ended = false;
  reader!: Reader;
  line!: Line;
  /** The macro call that the current line comes from. */
  expansion: Expansion | undefined;
  private parsed!: ParsedLine;
  /** The line last read comes from a macro, a repeat or a file that is included again. */
  private repeated = false;
  private faultyLines = 0;
  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly job: Job,
    /** From 1. */
    readonly number: number,
  ) {
    this.sources = job.sources;
    this.budget = job.budget;
    this.names = new Names(this, job.store);
    this.listing = job.wantsListing ? new ListingRecorder(this) : undefined;
    this.index = job.wantsIndex ? new IndexRecorder(this) : undefined;
  }

  get statement(): Statement {
    return this.parsed.statement;
  }

  /** The extent of the mnemonic and its operands, or else of the label. */
  get wholeStatement(): Extent {
    const { label, mnemonic, end } = this.statement;
    return { start: (mnemonic ?? label)?.start ?? 0, end };
  }

  /** The line that a user sees running: for a line of a macro, the outermost call. */
  get outermostLine(): SourceLine {
    let call = this.expansion;
    while (call?.outer) call = call.outer;
    return call ?? { file: this.line.file.path, line: this.line.number };
  }

  /** State that only one family of directives needs, made when this pass first asks for it. */
  state<T>(create: () => T): T {
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as T;
  }

  change(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
  }

  runFile(file: SourceFile): void {
    const { expansion } = this;
    this.openFiles.push(file);
    this.expansion = undefined;
    this.run(new Reader(file.lines));
    this.expansion = expansion;
    this.openFiles.pop();
  }

  /** @throws FatalFault, leaving the current line as the one to blame. */
  run(reader: Reader): void {
    const { reader: outer, line: caller, parsed } = this;
    this.reader = reader;
    while (!this.ended && this.nextLine()) {
      try {
        runLine(this);
      } catch (fault) {
        if (!isRecoverable(fault)) throw fault;
        this.faultyLines++;
        this.emitter.discard();
        this.budget.spend(this.line.text.length);
        this.error(fault);
        this.index?.mentionAll(this.line);
      }
      if (this.problems.counts.error > 0) this.giveUpIfHopeless();
    }
    if (!outer) return;
    this.reader = outer;
    this.line = caller;
    this.parsed = parsed;
  }

  /** Moves to the reader's next line, if it has one, without running it. */
  nextLine(): boolean {
    const line = this.reader.next();
    if (!line) return false;
    this.repeated = line.readIn === this.number || line.substitution !== undefined;
    line.readIn = this.number;
    this.setLine(line);
    this.budget.spendLine(line.text.length, this.repeated);
    this.listing?.beginRow();
    return true;
  }

  setLine(line: Line): void {
    this.line = line;
    this.parsed = this.sources.parse(line, this.repeated);
  }

  /** Compiles the current line, unless that has been done for one of the same text. */
  compiled<T>(compiler: Compiler<T>): T {
    const { parsed, settings } = this;
    if (parsed.compiler === compiler && parsed.syntax === settings.syntax) return parsed.compiled as T;
    const parser = new ExpressionParser(this.line.text, settings.syntax, this.line.file.encode);
    const compiled = compiler(parsed.statement, parser, settings);
    if (this.sources.mayKeep(1 + parser.cells, this.repeated)) {
      parsed.compiled = compiled;
      parsed.compiler = compiler;
      parsed.syntax = settings.syntax;
    } else this.budget.spendParsing(1 + parser.cells, this.repeated);
    return compiled;
  }

  /** The current directive's operands. @throws Fault if there are fewer than `least` or more than `most`. */
  operands(least: number, most = least): Operands {
    const operands = new Operands(this, this.compiled(readOperands));
    operands.checkCount(least, most);
    return operands;
  }

  error(fault: Fault, line = this.line): void {
    this.report('error', fault, line);
  }

  report(severity: Severity, fault: Fault, line = this.line): void {
    this.problems.add({
      severity,
      fault,
      site: { line, at: fault.at ?? this.wholeStatement },
      expansion: this.expansion,
    });
  }

  private giveUpIfHopeless(): void {
    const past = (limit: number, what: string): Fault =>
      pastLimit(`assembly stops here, past the limit of ${formatCount(limit)} ${what}`);
    if (this.faultyLines > LIMITS.faultyLines) throw past(LIMITS.faultyLines, 'faulty lines');
    if (this.problems.counts.error > LIMITS.errors) throw past(LIMITS.errors, 'errors');
  }
}
