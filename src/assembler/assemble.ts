/** Assembles source in the dialect of Alfred Arnold's AS. */
import type { Diagnostic } from '../common/diagnostics';
import { readRequired } from '../common/files';
import type { Program } from '../program/program';
import type { AssembleOptions, Assembly } from './assembly';
import { Budget } from './budget';
import { runDefines } from './defines';
import { foreignSource } from './diagnostics/foreign';
import { report } from './diagnostics/report';
import { finishSections } from './directives/sections';
import { FatalFault, Fault } from './fault';
import { buildIndex } from './index/build';
import type { SourceIndex } from './index/source-index';
import { buildProgram } from './output/program';
import { tabulateSymbols } from './output/symbol-rows';
import { Pass, type Job } from './pass';
import type { Problem } from './problems';
import type { SourceFile } from './source/lines';
import { Sources } from './source/sources';
import { SymbolStore, type SourceSymbol } from './symbols/store';

interface Outcome {
  /** The last one. */
  readonly pass: Pass;
  /** The messages that every pass kept. */
  readonly lasting: readonly Problem[];
  /** What cut assembly short. */
  readonly fatal?: Problem;
}

/**
 * Faults in the source are returned as diagnostics, with whatever could be assembled in spite of them.
 * @throws InputError only if the file at `path` itself cannot be read.
 */
export function assemble(path: string, options: AssembleOptions): Assembly {
  const { files, includePaths = [] } = options;
  // The main file's folder comes last, for projects that are built there with `-i .`.
  const sources = new Sources(files, [...includePaths, files.paths.folderOf(path)]);
  const job: Job = {
    sources,
    store: new SymbolStore(),
    budget: new Budget(),
    started: options.started ?? new Date(),
    wantsListing: options.listing ?? false,
    wantsIndex: options.index ?? false,
  };
  let main: SourceFile;
  try {
    main = sources.add(path, readRequired(files, path));
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    const tooLarge: Diagnostic = {
      file: path,
      line: 1,
      column: 1,
      severity: 'error',
      code: fault.code,
      message: fault.message,
    };
    const pass = new Pass(job, 1);
    return results(pass, buildProgram(path, pass), [tooLarge]);
  }
  const outcome = runPasses(job, main, options);
  // Building the program adds the warnings about overlaps, so it comes first.
  const program = buildProgram(path, outcome.pass);
  return results(outcome.pass, program, diagnose(outcome, main));
}

function diagnose({ pass, lasting, fatal }: Outcome, main: SourceFile): Diagnostic[] {
  if (fatal?.fault.code === 'other-cpu') return report(pass, [fatal]);
  const problems = [...lasting, ...pass.problems.list, ...(fatal ? [fatal] : [])];
  const foreign = problems.some(({ severity }) => severity === 'error') && foreignSource(pass, main);
  return foreign ? [foreign] : report(pass, problems);
}

function results(pass: Pass, program: Program, diagnostics: readonly Diagnostic[]): Assembly {
  let index: SourceIndex | undefined;
  return {
    program,
    diagnostics,
    inputs: [...pass.sources.inputs],
    symbolTable: tabulateSymbols(pass),
    listing: pass.listing?.finish(),
    // Built on first use: an editor wants the diagnostics after every edit, and the index only now and then.
    get index() {
      return (index ??= pass.index && buildIndex(pass, pass.index));
    },
  };
}

/** Repeats the pass until every symbol had, where it was used ahead of its definition, the value that it ends with. */
function runPasses(job: Job, main: SourceFile, options: AssembleOptions): Outcome {
  const lasting: Problem[] = [];
  for (let number = 1; ; number++) {
    const pass = new Pass(job, number);
    const fatal = runPass(pass, main, options);
    lasting.push(...pass.problems.lasting);
    if (fatal) return { pass, lasting, fatal };
    const unsettled = job.store.unsettled(number);
    if (number > 1 && !unsettled) {
      reportCircularDefinitions(pass);
      return { pass, lasting };
    }
    if (unsettled && !job.budget.allowsAnotherPass) {
      return { pass, lasting, fatal: neverSettles(unsettled, number) };
    }
  }
}

/** Returns the problem that cut the pass short, if one did. */
function runPass(pass: Pass, main: SourceFile, { defines }: AssembleOptions): Problem | undefined {
  pass.budget.startPass();
  pass.job.store.newcomer = undefined;
  try {
    runDefines(pass, defines);
    pass.runFile(main);
  } catch (fault) {
    if (!(fault instanceof FatalFault)) throw fault;
    pass.emitter.discard();
    return {
      severity: 'error',
      fault,
      site: { line: pass.line, at: fault.at ?? pass.wholeStatement },
      expansion: pass.expansion,
    };
  }
  // `end` may stand inside a conditional.
  if (!pass.ended) pass.conditionals.finish();
  pass.structures.finish();
  finishSections(pass);
  return undefined;
}

function neverSettles({ name, site }: SourceSymbol, passes: number): Problem {
  const message =
    `the value of "${name}" still changes after ${passes} passes, the limit for this source: the size of an instruction or of ` +
    'data depends on it, and it on that size. Force a width, as in (address:24), or define it before its use';
  return { severity: 'error', fault: new Fault('limit', message), site, expansion: undefined };
}

/** A symbol without a value is otherwise silent, being the result of an error that has been reported. */
function reportCircularDefinitions(pass: Pass): void {
  if (pass.problems.counts.error > 0) return;
  for (const { name, value, site, assumedIn } of pass.job.store.definedIn(pass.number)) {
    if (value !== undefined || assumedIn !== pass.number) continue;
    const message = `"${name}" has no value, because its definition depends on itself. Give it, or a symbol that it uses, a value first`;
    pass.error(new Fault('circular-definition', message, site.at), site.line);
  }
}
