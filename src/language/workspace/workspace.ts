/** Knows which program each file belongs to, and keeps the assembly of each up to date. */
import { FileChangeType } from 'vscode-languageserver';
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { Signal } from '../../common/signal';
import type { SourceText } from '../text/source-text';
import { Analysis } from './analysis';
import { Configuration } from './configuration';
import type { Documents } from './documents';
import { Findings } from './findings';
import { IncludeGraph } from './include-graph';
import { INCLUDE_EXTENSION, isIgnoredFolder, isSourceName } from './source-files';

/** The file that a request is about. */
export interface Subject {
  readonly workspace: Workspace;
  readonly path: string;
  readonly text: SourceText;
  /** Its program. It is assembled only when a feature asks for it. */
  readonly analysis: Analysis;
}

export class Workspace {
  readonly configuration: Configuration;
  readonly graph: IncludeGraph;
  readonly findings: Findings;
  /** An assembly was found to be out of date. */
  readonly outdated = new Signal();
  private readonly analyses = new Map<string, Analysis>();

  constructor(readonly documents: Documents) {
    this.configuration = new Configuration(documents);
    this.graph = new IncludeGraph(documents, this.configuration);
    this.findings = new Findings(documents, this.configuration);
  }

  /** Drops whatever is out of date. Each request starts with it. */
  refresh(): void {
    const count = this.analyses.size;
    this.documents.forgetClosedTexts();
    if (this.configuration.refresh()) this.forgetAll();
    for (const [key, analysis] of this.analyses) {
      const changed = analysis.files.changedPaths();
      if (changed.length > 0) this.analyses.delete(key);
      if (changed.some((path) => this.documents.versionOf(path) === undefined)) this.graph.forgetEdges();
    }
    if (this.findings.refresh() || this.analyses.size < count) this.outdated.emit();
  }

  forgetAll(): void {
    this.analyses.clear();
    this.findings.forgetAll();
    this.graph.forgetFolders();
  }

  /** Takes in what the client saw happen on disk, and says whether it could matter. */
  noteDiskChange(path: string, type: FileChangeType): boolean {
    const { documents, configuration } = this;
    const readers = [...this.analyses].filter(([, analysis]) => analysis.reads(path));
    // A file can change twice within the resolution of its time stamp.
    for (const [key] of readers) this.analyses.delete(key);
    const inside = configuration.folders.map((folder) => documents.paths.shorten(folder, path));
    const isIgnored = inside.some((each) => each !== path && documents.paths.split(each).some(isIgnoredFolder));
    const mayBeFolder = documents.status(path)?.isFolder ?? documents.paths.extensionOf(path) === '';
    const mayHoldIncludes = !isIgnored && (isSourceName(documents, path) || mayBeFolder);
    if (mayHoldIncludes && type === FileChangeType.Changed) this.graph.forgetEdges();
    else if (mayHoldIncludes) this.graph.forgetFolders();
    return mayHoldIncludes || readers.length > 0;
  }

  subject(uri: string): Subject {
    this.refresh();
    const path = this.documents.pathOf(uri);
    const find = (): Analysis => {
      const program = this.programOf(path);
      if (program.isLarge) this.dropLargeDetails(program);
      return program;
    };
    let analysis: Analysis | undefined;
    return {
      workspace: this,
      path,
      text: this.documents.textOf(path),
      get analysis() {
        return (analysis ??= find());
      },
    };
  }

  /** The programs of the open files. Any other that was assembled for a request is let go. */
  openPrograms(): Analysis[] {
    const wanted = new Set(this.documents.openPaths.map((path) => this.programOf(path)));
    for (const [key, analysis] of this.analyses) {
      if (!wanted.has(analysis) && this.documents.versionOf(analysis.path) === undefined) this.analyses.delete(key);
    }
    return [...wanted];
  }

  /** The program in whose context a file is shown. A file that nothing includes is its own. */
  programOf(path: string): Analysis {
    const root = this.candidates(path).find((each) => this.reaches(each, path));
    return this.analysisOf(root ?? path);
  }

  /** Every program that a change to the file would touch. */
  programsOf(path: string): Analysis[] {
    const roots = this.candidates(path).filter((each) => this.reaches(each, path));
    return (roots.length > 0 ? roots : [path]).map((root) => this.analysisOf(root));
  }

  /** The programs to run in place of the file; none if it is a program itself. */
  includersOf(path: string): string[] {
    if (this.isLaunched(path)) return [];
    const roots = this.candidates(path).filter((root) => !this.isIncludeFile(root) && !this.documents.same(root, path));
    const confirmed = roots.filter((root) => this.reaches(root, path));
    return confirmed.length > 0 ? confirmed : roots;
  }

  /** It is only part of a program, so names that it lacks may well be defined elsewhere. */
  isFragment({ path }: Analysis): boolean {
    if (this.isLaunched(path)) return false;
    return this.isIncludeFile(path) || this.graph.above(path).some((each) => each !== path && this.isRoot(each));
  }

  private reaches(root: string, path: string): boolean {
    const analysis = this.analysisOf(root);
    return analysis.reads(path) || (analysis.isForeign && this.graph.above(path).includes(root));
  }

  /** The programs that may include a file, the likeliest first. */
  private candidates(path: string): string[] {
    const { documents } = this;
    const above = path === INCLUDE_FILE_NAME ? [] : this.graph.above(path);
    const others = above.filter((each) => each !== path);
    const roots = others.filter((each) => this.isRoot(each));
    // Files that include one another in a ring have no root.
    const inRing = roots.length === 0 && this.isIncludeFile(path) ? others : [];
    // An open program may include the file by a name that a macro puts together, which its text does not show.
    const open = documents.openPaths.filter((each) => !documents.same(each, path) && this.isRoot(each));
    const rank = (root: string): number =>
      (this.isIncludeFile(root) ? 4 : 0) + (documents.versionOf(root) === undefined ? 2 : 0) + +!this.isLaunched(root);
    const likely = [...new Set([...roots, ...inRing, ...open.filter((each) => this.analysisOf(each).reads(path))])];
    return [...(this.isLaunched(path) ? [path] : []), ...likely.sort((a, b) => rank(a) - rank(b))];
  }

  private isRoot(path: string): boolean {
    return !this.graph.isIncluded(path) || this.isLaunched(path);
  }

  private isLaunched(path: string): boolean {
    return this.configuration.launchedPrograms.some((program) => this.documents.same(program, path));
  }

  private isIncludeFile(path: string): boolean {
    return this.documents.paths.extensionOf(path) === INCLUDE_EXTENSION;
  }

  /** A few large programs would exhaust the heap, so only the one that is being worked on stays whole. */
  private dropLargeDetails(except?: Analysis): void {
    for (const each of this.analyses.values()) if (each.isLarge && each !== except) each.dropDetails();
  }

  private analysisOf(path: string): Analysis {
    const key = this.documents.paths.key(path);
    if (!this.analyses.has(key)) {
      this.dropLargeDetails();
      this.analyses.set(key, new Analysis(this.documents, path, this.configuration.optionsFor(path)));
    }
    return this.analyses.get(key)!;
  }
}
