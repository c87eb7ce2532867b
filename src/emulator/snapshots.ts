/** A part of the machine that saves itself. What `save` returns is never changed afterwards. */
export interface Saveable<Saved = unknown> {
  save(): Saved;
  restore(saved: Saved): void;
}

/**
 * A part whose whole changing state is plain data (numbers, strings, arrays, typed arrays, plain objects).
 * Restoring replaces `state` with a copy, so keep no reference into it. Frozen objects are shared, not copied.
 */
export interface Stateful {
  state: object;
}

/** What each part saved, in the order they joined. */
export type Snapshot = readonly unknown[];

function copy<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return (value as unknown as Uint8Array).slice() as T;
  if (Object.isFrozen(value)) return value;
  if (Array.isArray(value)) return value.map(copy) as T;
  const result = { ...value };
  for (const key in result) result[key] = copy(result[key]);
  return result;
}

/** Everything that a snapshot holds. Parts join before the first snapshot is taken. */
export class SavedParts {
  private readonly parts: Saveable[] = [];

  /** Returns its place in a snapshot. */
  add<Saved>(part: Saveable<Saved> | Stateful): number {
    if ('save' in part) this.parts.push(part);
    else this.parts.push({ save: () => copy(part.state), restore: (saved) => (part.state = copy(saved as object)) });
    return this.parts.length - 1;
  }

  save(): Snapshot {
    return this.parts.map((part) => part.save());
  }

  restore(snapshot: Snapshot): void {
    this.parts.forEach((part, index) => part.restore(snapshot[index]));
  }
}
