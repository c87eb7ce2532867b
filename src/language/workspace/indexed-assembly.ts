import type { Assembly } from '../../assembler/assembly';
import type { SourceIndex } from '../../assembler/index/source-index';
import type { Diagnostic } from '../../common/diagnostics';
import type { Program } from '../../program/program';

/** What the editor needs of an assembly. The rest, which holds every parsed line, is let go once the index is built. */
export class IndexedAssembly {
  readonly program: Program;
  readonly diagnostics: readonly Diagnostic[];
  private whole: Assembly | undefined;
  private built: SourceIndex | undefined;

  constructor(whole: Assembly) {
    this.program = whole.program;
    this.diagnostics = whole.diagnostics;
    this.whole = whole;
  }

  get index(): SourceIndex | undefined {
    this.built ??= this.whole?.index;
    this.whole = undefined;
    return this.built;
  }
}
