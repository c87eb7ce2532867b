/** Directives that change settings. */
import { checkNesting } from '../budget';
import { DEFAULT_NOTATION, NUMBER_FORMS } from '../expressions/numbers';
import { FatalFault, Fault } from '../fault';
import type { Pass } from '../pass';
import { AS_CPUS, CHIP_CPU, sharedSyntax, type Settings, type Syntax } from '../settings';
import { selectCodePage } from './character-sets';
import type { Directive } from './directive';

const savedSettings = (): Settings[] => [];

function changeSyntax(pass: Pass, changes: Partial<Syntax>): void {
  pass.change({ syntax: sharedSyntax({ ...pass.settings.syntax, ...changes }) });
}

function selectCpu(pass: Pass): void {
  const [span] = pass.operands(1).spans;
  const cpu = span.text.toUpperCase().replace(/^TMP/, '');
  if (cpu !== CHIP_CPU && !AS_CPUS.includes(cpu)) {
    const choices = `Write cpu 92cm22, or for AS's sake ${AS_CPUS.join(' or ').toLowerCase()}`;
    if (/^(9[1-6][A-Z]|TLCS-?900)/.test(cpu))
      throw new Fault('unknown-cpu', `unknown cpu "${span.text}". ${choices}`, span, '92cm22');
    const message = `this is source for another CPU, "${span.text}", and only TLCS-900 source can be assembled. If it is for the TMP92CM22, write cpu 92cm22`;
    throw new FatalFault('other-cpu', message, span);
  }
  pass.change({ cpu });
  // As in AS, naming a CPU undoes `intsyntax`.
  changeSyntax(pass, { forms: DEFAULT_NOTATION.forms, ...(cpu === CHIP_CPU && { maximumMode: true }) });
}

function onOff(name: string, summary: string, set: (pass: Pass, on: boolean) => void): Directive {
  return {
    names: [name],
    usage: `${name} on|off`,
    summary,
    run: (pass) => set(pass, pass.operands(1).word(0, ['on', 'off']) === 'on'),
  };
}

/** The operand of `radix` is decimal, whatever the radix is. */
function radixOperand(pass: Pass): number {
  const operands = pass.operands(1);
  const [span] = operands.spans;
  const radix = /^\d+$/.test(span.text) ? Number(span.text) : (operands.integer(0, 'the radix') ?? 10);
  if (radix < 2 || radix > 36)
    throw new Fault('out-of-range', `${radix} is out of range: a radix must be 2 to 36`, span);
  return radix;
}

/** Each operand is a sign and the name of a form, as in `+0xhex`. */
function changeNumberForms(pass: Pass): void {
  const forms = new Set(pass.settings.syntax.forms);
  for (const span of pass.operands(1, Infinity).spans) {
    const form = span.text.slice(1).toLowerCase();
    if (!/^[-+]/.test(span.text) || !NUMBER_FORMS.includes(form)) {
      throw new Fault(
        'syntax',
        `"${span.text}" is not allowed here. Write + or - and one of ${NUMBER_FORMS.join(', ')}`,
        span,
      );
    }
    if (span.text[0] === '+') forms.add(form);
    else forms.delete(form);
  }
  if (forms.has('0oct') && forms.has('0hex')) {
    throw new Fault('syntax', 'a leading zero cannot mean both octal and hexadecimal. Add -0oct or -0hex');
  }
  changeSyntax(pass, { forms: NUMBER_FORMS.filter((form) => forms.has(form)) });
}

function save(pass: Pass): void {
  checkNesting(pass.state(savedSettings).length, 'uses of save');
  pass.state(savedSettings).push(pass.settings);
}

function restore(pass: Pass): void {
  const saved = pass.state(savedSettings).pop();
  if (!saved) throw new Fault('misplaced', 'restore has no save before it');
  pass.change({ cpu: saved.cpu, listing: saved.listing });
  selectCodePage(pass, saved.codePage);
}

export const MODE_DIRECTIVES: readonly Directive[] = [
  {
    names: ['cpu'],
    usage: 'cpu 92cm22',
    summary: "Names the CPU. It is optional; AS's 96c141 and 93c141 are accepted too.",
    run: selectCpu,
  },
  onOff(
    'maxmode',
    'With it on, a pointer must be a 32-bit register. Otherwise (hl) means (xhl).',
    (pass, maximumMode) => changeSyntax(pass, { maximumMode }),
  ),
  onOff('supmode', 'Has no effect on the bytes: this CPU is always in system mode.', (pass, supervisorMode) =>
    pass.change({ supervisorMode }),
  ),
  onOff('relaxed', 'Allows 0xFF, $FF, 0b101, %101 and @17, and makes a leading zero mean octal.', (pass, relaxed) =>
    changeSyntax(pass, { relaxed }),
  ),
  onOff('dottedstructs', "Joins a structure's name and its fields with a dot.", (pass, dottedStructures) =>
    pass.change({ dottedStructures }),
  ),
  {
    names: ['radix'],
    usage: 'radix base',
    summary: 'Sets the base of numbers that name none.',
    run: (pass) => changeSyntax(pass, { radix: radixOperand(pass) }),
  },
  {
    names: ['outradix'],
    usage: 'outradix base',
    summary: 'Sets the base in which \\{...} puts numbers into strings. It starts as 16.',
    run: (pass) => pass.change({ outputRadix: radixOperand(pass) }),
  },
  {
    names: ['intsyntax'],
    usage: 'intsyntax +form|-form,...',
    summary: 'Allows or forbids single ways of writing numbers, such as +0xhex or +$hex.',
    run: changeNumberForms,
  },
  { names: ['save'], usage: 'save', summary: 'Saves the cpu, listing and codepage settings.', run: save },
  { names: ['restore'], usage: 'restore', summary: 'Restores the settings of the last save.', run: restore },
  {
    names: ['listing'],
    usage: 'listing on|off',
    summary: 'Shows or hides what follows in the listing.',
    run: (pass) => pass.change({ listing: pass.operands(1).word(0, ['on', 'off', 'noskipped', 'purecode']) !== 'off' }),
  },
  {
    names: [
      'page',
      'pagesize',
      'newpage',
      'title',
      'prtinit',
      'prtexit',
      'macexp',
      'macexp_dft',
      'macexp_ovr',
      'shared',
      'nestmax',
    ],
    usage: 'page lines',
    summary: "Is accepted for AS's sake, and has no effect.",
    run: (pass) => pass.index?.mentionAll(pass.line),
  },
];
