import { appendTo } from '../../common/collections';
import type { Paths } from '../../common/paths';

/** Lists of things by file and row, however the file's path is spelt. */
export class RowTable<T> {
  private readonly byKey = new Map<string, Map<number, T[]>>();
  /** Spares working out the key of a path that has been seen. */
  private readonly byPath = new Map<string, Map<number, T[]>>();

  constructor(private readonly paths: Paths) {}

  add(path: string, row: number, item: T): void {
    appendTo(this.rowsOf(path), row, item);
  }

  at(path: string, row: number): readonly T[] {
    return this.rowsOf(path).get(row) ?? [];
  }

  private rowsOf(path: string): Map<number, T[]> {
    let rows = this.byPath.get(path);
    if (!rows) {
      const key = this.paths.key(path);
      rows = this.byKey.get(key) ?? new Map<number, T[]>();
      this.byKey.set(key, rows);
      this.byPath.set(path, rows);
    }
    return rows;
  }
}
