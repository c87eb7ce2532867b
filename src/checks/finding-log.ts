import type { RuleName } from '../chip/rules';
import { Signal } from '../common/signal';
import type { Saveable } from '../emulator/snapshots';
import type { Finding } from './finding';

/** Past this many places a rule is not reported again, so that no program can flood the user or the snapshots. */
export const MOST_FINDINGS_PER_RULE = 50;

interface Entry {
  readonly finding: Finding;
  /** The CPU's count of instructions when it last happened. */
  readonly lastAt: number;
}

type Entries = ReadonlyMap<string, Entry>;

/** The findings up to the machine's present. It is saved with the machine, so going back in time uncounts them. */
export class FindingLog implements Saveable<Entries> {
  /** The finding under this key is new or has been repeated; or, with none, it has been withdrawn. */
  readonly changed = new Signal<string, Finding | undefined>();
  private entries = new Map<string, Entry>();
  /** A snapshot holds `entries` too, so it is copied before it changes. */
  private shared = false;

  /** By key, in the order they were found. */
  get all(): Map<string, Finding> {
    return new Map([...this.entries].map(([key, { finding }]) => [key, finding]));
  }

  isFull(rule: RuleName): boolean {
    if (this.entries.size < MOST_FINDINGS_PER_RULE) return false;
    let count = 0;
    for (const { finding } of this.entries.values()) if (finding.rule === rule) count++;
    return count >= MOST_FINDINGS_PER_RULE;
  }

  add(key: string, finding: Finding, instructions: number): void {
    this.own().set(key, { finding, lastAt: instructions });
    this.changed.emit(key, finding);
  }

  /** Counts a known finding again, once for each instruction executed. Returns whether it is known. */
  repeat(key: string, instructions: number): boolean {
    const entry = this.entries.get(key);
    if (!entry) return false;
    if (entry.lastAt !== instructions) {
      this.add(key, { ...entry.finding, count: entry.finding.count + 1 }, instructions);
    }
    return true;
  }

  withdraw(chosen: (key: string, finding: Finding) => boolean): void {
    for (const [key, { finding }] of this.entries) {
      if (!chosen(key, finding)) continue;
      this.own().delete(key);
      this.changed.emit(key, undefined);
    }
  }

  save(): Entries {
    this.shared = true;
    return this.entries;
  }

  restore(saved: Entries): void {
    this.entries = saved as Map<string, Entry>;
    this.shared = true;
  }

  private own(): Map<string, Entry> {
    if (this.shared) this.entries = new Map(this.entries);
    this.shared = false;
    return this.entries;
  }
}
