/** The workspace's folders and settings, and from them the options that each program is assembled with. */
import type { WorkspaceFolder } from 'vscode-languageserver';
import type { Documents } from './documents';
import { buildOptions, programOfEntry, readLaunchEntries, readSettings, resolveInEntry } from './settings';
import type { BuildOptions, LaunchEntry, Settings } from './settings';
import { pathOfUri } from './uris';

export class Configuration {
  settings: Settings = readSettings({});
  /** The path of the .code-workspace file, if one is open. */
  workspaceFile: string | undefined;
  /** By path. */
  private readonly folderNames = new Map<string, string>();
  /** Those of each folder's launch.json, and then those of the workspace file. */
  private entries: LaunchEntry[] = [];
  private sharedEntries: LaunchEntry[] = [];
  private launchStamps = '';

  constructor(private readonly documents: Documents) {}

  get folders(): string[] {
    return [...this.folderNames.keys()];
  }

  changeFolders(added: readonly WorkspaceFolder[], removed: readonly WorkspaceFolder[] = []): void {
    const { paths } = this.documents;
    for (const { uri } of removed) this.folderNames.delete(pathOfUri(paths, uri) ?? '');
    for (const { uri, name } of added) {
      const path = pathOfUri(paths, uri);
      if (path !== undefined) this.folderNames.set(path, name);
    }
  }

  /** The programs that launch entries name. */
  get launchedPrograms(): string[] {
    return this.entries.flatMap((entry) => programOfEntry(this.documents.paths, entry) ?? []);
  }

  /** Reads the launch files again if they have changed, and says whether they had. */
  refresh(): boolean {
    const { documents, folders, workspaceFile } = this;
    const files = folders.map((folder) => documents.paths.resolve(folder, '.vscode/launch.json'));
    const watched = workspaceFile === undefined ? files : [...files, workspaceFile];
    const stamps = watched.map((file) => `${file} ${documents.stampOf(file)}`).join('\n');
    if (stamps === this.launchStamps) return false;
    this.launchStamps = stamps;
    const named = new Map([...this.folderNames].map(([path, name]) => [name, path]));
    const read = (file: string, folder: string): LaunchEntry[] =>
      readLaunchEntries(documents.contentOf(file), folder, named);
    this.sharedEntries =
      workspaceFile === undefined ? [] : read(workspaceFile, folders[0] ?? documents.paths.folderOf(workspaceFile));
    this.entries = [...files.flatMap((file, index) => read(file, folders[index])), ...this.sharedEntries];
    return true;
  }

  optionsFor(program: string): BuildOptions {
    const target = { program, folder: this.folderOf(program) };
    return buildOptions(this.documents.paths, target, this.settings, this.entryFor(program));
  }

  /** A path or the board itself; none unless launch.json gives one. */
  boardFor(program: string): string | object | undefined {
    const entry = this.entryFor(program);
    return typeof entry?.board === 'string'
      ? resolveInEntry(this.documents.paths, entry, entry.board, program)
      : entry?.board;
  }

  private folderOf(program: string): string {
    const { paths } = this.documents;
    const holding = this.folders.filter((folder) => paths.shorten(folder, program) !== program);
    return holding.toSorted((a, b) => b.length - a.length)[0] ?? this.folders[0] ?? paths.folderOf(program);
  }

  /** The first entry that names the program, or else the first that runs whichever file is open. */
  private entryFor(program: string): LaunchEntry | undefined {
    const { documents, entries } = this;
    const named = entries.map((entry) => programOfEntry(documents.paths, entry));
    const reaches = (entry: LaunchEntry): boolean =>
      entry.folder === this.folderOf(program) || this.sharedEntries.includes(entry);
    return (
      entries.find((_, n) => named[n] !== undefined && documents.same(named[n], program)) ??
      entries.find((entry, n) => named[n] === undefined && reaches(entry))
    );
  }
}
