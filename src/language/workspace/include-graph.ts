/** Which files include which, going by their text alone. Only assembling can tell whether an include is reached. */
import { spellingsOfSource } from '../../assembler/directives/files';
import { appendTo } from '../../common/collections';
import { findLeniently } from '../../common/files';
import type { Configuration } from './configuration';
import type { Documents } from './documents';
import { foldersAbove, sourcesNear, sourcesUnder } from './source-files';

/** Other dialects' spellings count, so that a foreign program's include files are known to be foreign too. */
const INCLUDE = /^(?:[^;"']*[\s:])?[$%#.!]?include\b\s*(?:"([^"]+)"|'([^']+)'|([^\s;]+))/i;
const LONGEST_LINE = 1200;
/** Lines with the word in them, whether or not they include anything. */
const MAX_LINES_TRIED = 5000;
/** Of the names in one file together. Each part of a name costs a search on disk. */
const MAX_NAME_PARTS = 4000;
const MAX_FILES = 10_000;
const MAX_CHARACTERS = 200_000_000;

interface Scan {
  readonly stamp: string;
  readonly size: number;
  readonly names: readonly string[];
}

interface Graph {
  /** By key, as are the edges. */
  readonly files: Map<string, string>;
  readonly includes: Map<string, string[]>;
  readonly includers: Map<string, string[]>;
}

function includedNames(content: string): string[] {
  const names = new Set<string>();
  const word = /include[^\r\n]*/gi;
  for (let found, tried = 0, parts = 0; tried < MAX_LINES_TRIED && (found = word.exec(content)); tried++) {
    const before = content.slice(Math.max(found.index - LONGEST_LINE, 0), found.index);
    const lineStart = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
    const match = INCLUDE.exec((before.slice(lineStart) + found[0]).slice(0, LONGEST_LINE));
    const name = match && (match[1] ?? match[2] ?? match[3]);
    if (name && (parts += name.split(/[\\/]/).length) <= MAX_NAME_PARTS) names.add(name);
  }
  return [...names];
}

export class IncludeGraph {
  private readonly scans = new Map<string, Scan>();
  private workspaceSources: string[] | undefined;
  private built: Graph | undefined;

  constructor(
    private readonly documents: Documents,
    private readonly configuration: Configuration,
  ) {}

  /** Every source that is open, in the workspace, or included by one that is. */
  get files(): string[] {
    const { documents } = this;
    const seeds = [...documents.openPaths, ...this.sourcesInFolders()];
    return this.closure(seeds, this.graph.includes);
  }

  /** Files may have come or gone. */
  forgetFolders(): void {
    this.workspaceSources = this.built = undefined;
  }

  /** What the files say, or where includes are looked for, may have changed. */
  forgetEdges(): void {
    this.built = undefined;
  }

  noteEdit(path: string): void {
    const before = this.scans.get(this.documents.paths.key(path))?.names;
    if (before?.join('\n') !== this.scan(path).names.join('\n')) this.forgetEdges();
  }

  /** The file and all that include it, directly or not; the nearest first. */
  above(path: string): string[] {
    return this.closure([path], this.graph.includers);
  }

  /** The file and all that it includes, directly or not. */
  below(path: string): string[] {
    return this.closure([path], this.graph.includes);
  }

  isIncluded(path: string): boolean {
    return this.graph.includers.has(this.documents.paths.key(path));
  }

  private closure(seeds: readonly string[], edges: ReadonlyMap<string, readonly string[]>): string[] {
    const { paths } = this.documents;
    const reached = new Map(seeds.map((path) => [paths.key(path), path]));
    for (const key of reached.keys()) {
      for (const next of edges.get(key) ?? []) if (!reached.has(next)) reached.set(next, this.graph.files.get(next)!);
    }
    return [...reached.values()];
  }

  private sourcesInFolders(): string[] {
    return (this.workspaceSources ??= sourcesUnder(this.documents, this.configuration.folders));
  }

  private get graph(): Graph {
    return (this.built ??= this.build());
  }

  private build(): Graph {
    const { documents, configuration } = this;
    const { paths, openPaths } = documents;
    const { launchedPrograms } = configuration;
    const graph: Graph = { files: new Map(), includes: new Map(), includers: new Map() };
    const add = (path: string): string => {
      const key = paths.key(path);
      if (!graph.files.has(key)) graph.files.set(key, path);
      return key;
    };
    [...openPaths, ...launchedPrograms, ...sourcesNear(documents, openPaths), ...this.sourcesInFolders()].forEach(add);
    // An include file is searched from with its program's folders, and its program is what is not yet known.
    const launchedFolders = launchedPrograms.flatMap((program) => configuration.optionsFor(program).includePaths);
    let characters = 0;
    for (const [key, path] of graph.files) {
      if (graph.includes.size >= MAX_FILES || characters > MAX_CHARACTERS) break;
      const { names, size } = this.scan(path);
      characters += size;
      const own = names.length > 0 ? configuration.optionsFor(path).includePaths : [];
      const folders = [...new Set([...own, ...launchedFolders])];
      const included = names.flatMap((name) => this.resolve(name, path, folders)).map(add);
      graph.includes.set(key, included);
      for (const each of included) if (each !== key) appendTo(graph.includers, each, key);
    }
    return graph;
  }

  /** The file beside `from`, or else each one that some program's include paths, or its own folder, could lead to. */
  private resolve(name: string, from: string, includePaths: readonly string[]): string[] {
    const { documents } = this;
    const findIn = (folder: string): string[] =>
      spellingsOfSource(name)
        .flatMap((spelling) => findLeniently(documents, folder, spelling) ?? [])
        .slice(0, 1);
    const [own, ...above] = foldersAbove(documents, from);
    const beside = findIn(own);
    return beside.length > 0 ? beside : [...includePaths, ...above].flatMap(findIn);
  }

  private scan(path: string): Scan {
    const key = this.documents.paths.key(path);
    const stamp = this.documents.stampOf(path);
    if (this.scans.get(key)?.stamp !== stamp) {
      const content = this.documents.contentOf(path);
      this.scans.set(key, { stamp, size: content.length, names: includedNames(content) });
    }
    return this.scans.get(key)!;
  }
}
