import type { FileSystem } from '../../common/files';
import type { Paths } from '../../common/paths';
import type { Documents } from './documents';

/** Notes every path that is asked about, found or not, so that what was made from them can tell when it is stale. */
export class Recording implements FileSystem {
  readonly paths: Paths;
  bytesRead = 0;
  private readonly stamps = new Map<string, string>();

  /** `contents` stands in for some files, by key, to see what an edit would do. */
  constructor(
    private readonly documents: Documents,
    private readonly contents: ReadonlyMap<string, string> = new Map(),
  ) {
    this.paths = documents.paths;
  }

  changedPaths(): string[] {
    return [...this.stamps].filter(([path, stamp]) => this.documents.stampOf(path) !== stamp).map(([path]) => path);
  }

  read(path: string): Uint8Array | undefined {
    const content = this.contents.get(this.paths.key(path));
    const bytes = content === undefined ? this.documents.read(this.noted(path)) : this.documents.bytesOf(path, content);
    this.bytesRead += bytes?.length ?? 0;
    return bytes;
  }

  list(folder: string): string[] {
    return this.documents.list(this.noted(folder));
  }

  status(path: string): ReturnType<FileSystem['status']> {
    return this.documents.status(this.noted(path));
  }

  private noted(path: string): string {
    if (!this.stamps.has(path)) this.stamps.set(path, this.documents.stampOf(path));
    return path;
  }
}
