/** `section`: scopes for names. */
import { checkNesting } from '../budget';
import { Fault } from '../fault';
import type { Pass } from '../pass';
import type { Site } from '../source/lines';
import type { Scope } from '../symbols/store';
import type { Directive } from './directive';

const openings = (): Site[] => [];

function openSection(pass: Pass): void {
  const { names, job } = pass;
  const name = pass.operands(1).name(0);
  checkNesting(pass.state(openings).length, 'sections');
  pass.state(openings).push({ line: pass.line, at: pass.wholeStatement });
  names.section = job.store.section(names.section, name.name);
}

function closeSection(pass: Pass): void {
  const { section } = pass.names;
  if (!pass.state(openings).pop()) throw new Fault('misplaced', 'there is no section to end here. Remove this line');
  pass.names.section = section.parent!;
  const [name] = pass.operands(0, 1).spans;
  if (name && name.text.toUpperCase() !== section.name.toUpperCase()) {
    throw new Fault('misplaced', `the section that ends here is "${section.name}"`, name, section.name);
  }
}

/** At the end of the source. */
export function finishSections(pass: Pass): void {
  for (const { line, at } of pass.state(openings)) {
    pass.error(new Fault('unclosed-block', 'this section is never closed. Add endsection', at), line);
  }
}

/** What `global` calls a name of `section` in the scope `outer`: each section between them goes before it. */
export function qualifiedName(name: string, section: Scope, outer: Scope): string {
  return section === outer ? name : qualifiedName(`${section.name}_${name}`, section.parent!, outer);
}

function exportNames(pass: Pass, qualified: boolean): void {
  const { names } = pass;
  const { section } = names;
  if (section.kind !== 'section') {
    throw new Fault('misplaced', 'this belongs inside a section. Outside one, every symbol is global already');
  }
  if (!names.exports.has(section)) names.exports.set(section, new Map());
  for (const span of pass.operands(1, Infinity).spans) {
    const [name, target = ''] = span.text.split(':').map((part) => part.trim());
    const scope = names.sectionNamed(target.toUpperCase(), span);
    const alias = qualifiedName(name, section, scope);
    pass.budget.spend(4 + (alias.length >> 3));
    names.exports
      .get(section)!
      .set(name.toUpperCase(), { scope, alias: qualified && scope !== section ? alias : undefined });
  }
  pass.index?.mentionAll(pass.line);
}

export const SECTION_DIRECTIVES: readonly Directive[] = [
  {
    names: ['section'],
    usage: 'section name',
    summary: 'Makes the symbols up to endsection private.',
    run: openSection,
  },
  { names: ['endsection'], usage: 'endsection [name]', summary: 'Ends a section.', run: closeSection },
  {
    names: ['public'],
    usage: 'public name[:section],...',
    summary: "Makes a section's symbol, defined below, visible outside it.",
    run: (pass) => exportNames(pass, false),
  },
  {
    names: ['global'],
    usage: 'global name[:section],...',
    summary: "Makes a section's symbol, defined below, visible outside it as section_name.",
    run: (pass) => exportNames(pass, true),
  },
  {
    names: ['forward'],
    usage: 'forward name,...',
    summary: "Announces a section's own symbol. AS needs that; here the section's own is always found.",
    run: (pass) => pass.index?.mentionAll(pass.line),
  },
];
