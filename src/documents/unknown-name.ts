import { nearest } from '../common/nearest';
import { listOf } from '../common/wording';

export interface UnknownName {
  readonly message: string;
  readonly suggestion?: string;
}

const MOST_CHOICES_LISTED = 12;

/** Words for a name that is not among the known ones, with the one that was probably meant. */
export function unknownName(noun: string, name: string, known: readonly string[]): UnknownName {
  const choices = known.length > MOST_CHOICES_LISTED ? `a name such as ${listOf(known.slice(2, 5))}` : listOf(known);
  return advise(`unknown ${noun} ${JSON.stringify(name)}.`, closest(name, known), `Expected ${choices}.`);
}

/** The fault, followed by the suggestion or else by other advice. */
export function advise(fault: string, suggestion: string | undefined, otherwise: string): UnknownName {
  return { message: `${fault} ${suggestion ? `Did you mean "${suggestion}"?` : otherwise}`, suggestion };
}

/** Of equally near names, the one that starts most alike wins: PA3 is meant for port A, not for P13. */
export function closest(name: string, known: readonly string[]): string | undefined {
  const ranked = known.toSorted((first, second) => sharedStart(name, second) - sharedStart(name, first));
  const [best] = ranked;
  const isAbbreviation = sharedStart(name, best) >= Math.max(3, Math.min(name.length, best.length));
  return nearest(name, ranked) ?? (isAbbreviation ? best : undefined);
}

function sharedStart(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first[length].toLowerCase() === second[length]?.toLowerCase()) length++;
  return length;
}
