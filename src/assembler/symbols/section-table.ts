import type { Scope } from './store';

/** Macros or structures. Like a symbol, each is known in its section and in those within it. Keys are in upper case. */
export class SectionTable<T> {
  /** In the order of their definitions. */
  readonly all = new Set<T>();
  private readonly byKey = new Map<string, Map<Scope, T>>();

  add(key: string, section: Scope, item: T): void {
    this.byKey.set(key, (this.byKey.get(key) ?? new Map<Scope, T>()).set(section, item));
    this.all.add(item);
  }

  /** Each definition of the name, by its section. */
  definitionsOf(key: string): ReadonlyMap<Scope, T> | undefined {
    return this.byKey.get(key);
  }

  /** What the name means in `section`. */
  find(key: string, section: Scope): T | undefined {
    const definitions = this.byKey.get(key);
    for (let scope: Scope | undefined = section; definitions && scope; scope = scope.parent) {
      if (definitions.has(scope)) return definitions.get(scope);
    }
    return undefined;
  }
}
