/** Words the error for an unknown symbol or instruction, with the likeliest cause. */
import { INCLUDE_FILE_NAME } from '../../chip/exports/include-file';
import { nearest } from '../../common/nearest';
import { findCondition, findControlRegister, findRegister } from '../../isa/registers';
import { Fault, type UnknownName } from '../fault';
import { findSpelling } from '../instructions/spellings';
import type { Pass } from '../pass';
import { chipConstants } from '../source/chip-include';
import { isNameless } from '../symbols/local-names';
import type { SourceSymbol } from '../symbols/store';
import { DIRECTIVE_NAMES, INSTRUCTION_NAMES } from '../words';

/** Each search compares a name with every symbol, so a source with both in great numbers gets fewer suggestions. */
const MAX_COMPARISONS = 500_000;
/** Comparing longer names counts as more, by the square of their length. */
const USUAL_LENGTH = 24;

/** Other assemblers' words for what AS has too. */
// prettier-ignore
const OTHER_WORDS = new Map(Object.entries({
  dl: 'dd', byte: 'db', word: 'dw', long: 'dd', short: 'dw', ascii: 'db', defb: 'db', defw: 'dw', defs: 'ds', defm: 'db',
  dsb: 'ds', space: 'ds', incbin: 'binclude', endmacro: 'endm', elif: 'elseif', repeat: 'rept', 'dc.b': 'db', 'dc.w': 'dw',
  'dc.l': 'dd', mov: 'ld', jmp: 'jp', cmp: 'cp', rts: 'ret', not: 'cpl', cal: 'call', j: 'jr',
}));
/** The nearest word, such as `db` for `dt`, would do something else. */
const UNSUPPORTED = ['DN', 'DT', 'EXPECT', 'ENDEXPECT', 'READ'];
const OLDER_CORES = ['LDX', 'NORMAL', 'MAX', 'MIN'];

type Explanation = [advice: string, replacement?: string, code?: string];

/** Other CPUs join the condition to the jump: `jnz`, `beq`. The nearest word, `djnz`, would do something else. */
function conditionalJump(word: string): string | undefined {
  const conditions = [/^[jb](..)$/, /^j(.)$/, /^j[rp](.+)$/].map((pattern) => pattern.exec(word)?.[1]);
  const condition = word === 'je' ? 'eq' : conditions.find((each) => each && findCondition(each) !== undefined);
  return condition && `jr ${condition},`;
}

export class NameExplainer {
  private readonly symbols: SourceSymbol[];
  private readonly byKey = new Map<string, SourceSymbol>();
  private readonly byLocalPart = new Map<string, SourceSymbol>();
  private readonly suggestions = new Map<string, string | undefined>();
  private comparisons = 0;

  constructor(private readonly pass: Pass) {
    this.symbols = pass.job.store.definedIn(pass.number);
    for (const symbol of this.symbols) {
      const key = symbol.name.toUpperCase();
      this.byKey.set(key.replace(/@\d+$/, ''), symbol);
      if (key.includes('.')) this.byLocalPart.set(key.slice(key.lastIndexOf('.')), symbol);
    }
  }

  explain(unknown: UnknownName): Fault {
    const { role, name, at } = unknown;
    const [advice, replacement, code = unknown.code] =
      role === 'symbol' ? this.symbol(unknown) : this.instruction(name);
    const what = role === 'symbol' ? 'undefined symbol' : 'unknown instruction';
    return new Fault(code, `${what} "${name}". ${advice}`, at, replacement);
  }

  private symbol({ name, parent }: UnknownName): Explanation {
    const key = name.toUpperCase();
    if (isNameless(name)) return [`There is no such nameless label ${name[0] === '-' ? 'above' : 'below'} this line`];
    if (this.pass.job.store.builtIn.symbols.size === 0 && chipConstants().some((constant) => constant.key === key)) {
      return [
        `Add the line include "${INCLUDE_FILE_NAME}", which defines the chip's names`,
        undefined,
        'missing-chip-include',
      ];
    }
    if (findRegister(name)) return ['It is a register, and a register cannot stand here'];
    if (findControlRegister(name)) return ['It is a control register, which only ldc reaches'];
    if (key === 'SR' || key === 'F') return ['That register is reached only by push and pop'];
    const outOfReach = this.outOfReach(name, parent);
    if (outOfReach) return outOfReach;
    if (/^[A-F][\dA-F]*H$/.test(key)) return [`A hexadecimal number starts with a digit: write 0${name}`, `0${name}`];
    const meant = this.suggest(name[0] === '.' ? parent + name : name, () =>
      this.symbols.filter(({ hidden }) => !hidden).map((symbol) => symbol.name),
    );
    if (!meant)
      return this.underOtherParent(key) ?? ['Define it with equ or as a label, or include the file that does'];
    const written = name[0] === '.' && meant.startsWith(`${parent}.`) ? meant.slice(parent.length) : meant;
    return [`Did you mean "${written}"?`, written];
  }

  /** For `parent.local`, where an equ or a macro's label has come between the two. */
  private underOtherParent(key: string): Explanation | undefined {
    const local = key.includes('.') ? this.byLocalPart.get(key.slice(key.lastIndexOf('.'))) : undefined;
    if (!local || local.hidden) return undefined;
    return [`A local name belongs to the last label or equ above it. Did you mean "${local.name}"?`, local.name];
  }

  private outOfReach(name: string, parent: string): Explanation | undefined {
    const key = name.toUpperCase();
    const namesake = this.byKey.get(name[0] === '.' ? parent.toUpperCase() + key : key);
    if (namesake?.scope.kind === 'expansion') {
      return ['It is private to the macro or repeat that defines it. Add {GLOBALSYMBOLS} to its first line'];
    }
    if (namesake && name[0] === '$') return ['A $$ name lasts only until the next ordinary label or equ'];
    if (namesake?.scope.kind === 'section')
      return [`It is private to the section "${namesake.scope.name}". Declare it there with public`];
    const local = this.byLocalPart.get(name[0] === '.' ? key : `.${key}`);
    if (!local || local.hidden) return undefined;
    if (name[0] !== '.') return [`Did you mean the local label "${local.name}"?`, local.name];
    return [
      `A local name belongs to the last label or equ above it, here "${parent}". Did you mean "${local.name}"?`,
      local.name,
    ];
  }

  private instruction(name: string): Explanation {
    const { macros, structures } = this.pass;
    const key = name.toUpperCase();
    const later = macros.table.definitionsOf(key)?.get(this.pass.job.store.global);
    if (later) {
      const { number } = later.site.line;
      return [`The macro of that name is defined further down, in line ${number}. Define it before its first use`];
    }
    const [section] = (macros.table.definitionsOf(key) ?? structures.table.definitionsOf(key))?.keys() ?? [];
    if (section?.kind === 'section') {
      return [`It is known only in the section "${section.name}", below its definition. Define it above that section`];
    }
    if (UNSUPPORTED.includes(key)) return ["It is one of AS's directives that this assembler does not have"];
    if (OLDER_CORES.includes(key)) return ['It belongs to older TLCS-900 cores, and this one does not have it'];
    if (/^(\/[/*]|\*)/.test(name)) return ['A comment starts with ;'];
    if (name === ':') return ['A colon must follow its label with no space between'];
    const bare = name.toLowerCase().replace(/^[.#%]/, '');
    const joined = bare.replace('.', '');
    const known =
      OTHER_WORDS.get(bare) ??
      (findSpelling(joined.toUpperCase()) || DIRECTIVE_NAMES.includes(bare) ? joined : conditionalJump(bare));
    const own = (): string[] => [...macros.table.all, ...structures.table.all].map((each) => each.name);
    const plain = INSTRUCTION_NAMES.filter((each) => !findSpelling(each.toUpperCase())!.suffix);
    const meant =
      known ?? this.suggest(name, () => [...own(), ...plain, ...INSTRUCTION_NAMES, ...DIRECTIVE_NAMES], 'instruction');
    if (!meant) return ['It is no instruction, directive or macro. If it is a label, end it with a colon'];
    const written = name === key && meant === meant.toLowerCase() ? meant.toUpperCase() : meant;
    return [`Did you mean "${written}"?`, written];
  }

  private suggest(name: string, candidates: () => string[], role = 'symbol'): string | undefined {
    const key = `${role} ${name}`;
    if (!this.suggestions.has(key) && this.comparisons < MAX_COMPARISONS) {
      const names = candidates();
      this.comparisons += names.length * Math.ceil(name.length / USUAL_LENGTH) ** 2;
      this.suggestions.set(key, this.comparisons > MAX_COMPARISONS ? undefined : nearest(name, names));
    }
    return this.suggestions.get(key);
  }
}
