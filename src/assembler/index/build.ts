/** Builds the source index from what the last pass recorded. */
import { distinctBy } from '../../common/collections';
import { DEFINES_PATH } from '../defines';
import { isAssignment } from '../directives/table';
import { FatalFault } from '../fault';
import type { Pass } from '../pass';
import type { Site } from '../source/lines';
import { locate, type SourceRange } from '../source/substitution';
import { Entry } from './entry';
import type { IndexRecorder, Named, Occurrence } from './recorder';
import type { SourceIndex } from './source-index';

export function buildIndex(pass: Pass, recorder: IndexRecorder): SourceIndex {
  try {
    pass.budget.startPass();
    mentionUnusedBodies(pass, recorder);
  } catch (fault) {
    // Past the limit of work, the index goes without the rest of them.
    if (!(fault instanceof FatalFault)) throw fault;
  }
  const entries = new Map<Named, Entry>();
  const byPlace = new Map<string, Entry>();
  const add = (entry: Entry, list: SourceRange[], occurrence: Occurrence): void => {
    const range = rangeOf(entry, occurrence);
    if (range.file !== DEFINES_PATH) list.push(range);
  };
  for (const occurrence of recorder.definitions) {
    const { named } = occurrence;
    // Each call of a macro makes its labels anew, but they are one name in the source.
    const shared = 'hidden' in named && named.hidden ? placeKey(locate(occurrence)) : undefined;
    const entry =
      entries.get(named) ?? (shared === undefined ? undefined : byPlace.get(shared)) ?? new Entry(occurrence);
    entries.set(named, entry);
    if (shared !== undefined) byPlace.set(shared, entry);
    add(entry, entry.definitions, occurrence);
  }
  for (const occurrence of recorder.references) {
    const entry = entries.get(occurrence.named);
    if (entry) add(entry, entry.references, occurrence);
  }
  const includes = recorder.includes.map((include) => ({ range: locate(include), path: include.path }));
  const names = [...new Set(entries.values())];
  names.forEach(dropRepeats);
  return { names, includes: distinctBy(includes, ({ range }) => placeKey(range)) };
}

/** A line in a macro or a repeat is recorded each time that it runs, and a faulty one may be recorded twice. */
function dropRepeats(entry: Entry): void {
  if (entry.definitions.length + entry.references.length < 2) return;
  const firsts = new Set(distinctBy([...entry.definitions, ...entry.references], placeKey));
  entry.definitions = entry.definitions.filter((range) => firsts.has(range));
  entry.references = entry.references.filter((range) => firsts.has(range));
}

function placeKey({ file, line, column }: SourceRange): string {
  return `${line}:${column}:${file}`;
}

/** A rename must reach macros and functions that nothing calls, too. */
function mentionUnusedBodies(pass: Pass, recorder: IndexRecorder): void {
  const used = new Set(recorder.references.map(({ named }) => named).filter((named) => 'body' in named));
  for (const macro of pass.macros.table.all) {
    if (used.has(macro)) continue;
    const { lines } = macro.body;
    const labels = lines.flatMap((line) => {
      const { statement } = pass.sources.parse(line);
      return statement.label && !isAssignment(statement) ? statement.label.text : [];
    });
    const own = new Set([...macro.parameters.map(({ name }) => name), ...labels].map((name) => name.toUpperCase()));
    for (const line of lines) recorder.mentionAll(line, own);
  }
  for (const each of pass.evaluator.functions.values())
    if (!used.has(each)) recorder.mentionAll(each.line, new Set(each.parameters));
}

function rangeOf({ name }: Entry, site: Site): SourceRange {
  const range = locate(site);
  const spelt = site.line.text.slice(site.at.start, site.at.end);
  if (spelt === name) return range;
  const text = spelt.toUpperCase();
  const key = name.toUpperCase();
  return text === key || (text[0] === '.' && key.endsWith(text)) ? range : { ...range, exact: false };
}
