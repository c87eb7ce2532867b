/** Defines and looks up symbols as one pass moves through sections and macro expansions. */
import { formatCount } from '../../common/numbers';
import type { NameExpression } from '../expressions/expression';
import type { Value } from '../expressions/values';
import { Fault, UnknownName, type Extent } from '../fault';
import { LIMITS } from '../limits';
import type { Pass } from '../pass';
import { isName } from '../source/characters';
import { chipConstants } from '../source/chip-include';
import type { Line } from '../source/lines';
import type { Span } from '../source/statement';
import { isNameless, isUnwritable, LocalNames } from './local-names';
import { PREDEFINED } from './predefined';
import { isDefined, Scope, type SourceSymbol, type SymbolKind, type SymbolStore } from './store';

/** Where `public` or `global` sends a symbol of a section. */
export interface Export {
  readonly scope: Scope;
  /** From `global`: the symbol stays, and this name for it is made in `scope`. */
  readonly alias?: string;
}

export class Names {
  readonly locals = new LocalNames();
  section: Scope;
  /** For each section, by name in upper case. */
  readonly exports = new Map<Scope, Map<string, Export>>();
  /** The symbol last read is defined only further down. */
  wasForward = false;
  private readonly expansions: { readonly number: number; scope: Scope | undefined }[] = [];
  private expansionCount = 0;
  private hasChipConstants = false;
  /** Names that were used and have no definition, for `ifused`. */
  private readonly wanted = new Set<string>();

  constructor(
    private readonly pass: Pass,
    private readonly store: SymbolStore,
  ) {
    this.section = store.global;
  }

  /** Makes the labels that follow private, until `leaveExpansion`. */
  enterExpansion(): void {
    const number = this.expansionCount++;
    this.expansions.push({ number, scope: this.store.expansions.get(number) });
  }

  leaveExpansion(): void {
    this.expansions.pop();
  }

  /** The symbol's value: from the last pass if it is defined further down, and none if it has none. */
  read(name: NameExpression, line: Line, at: Extent): Value | undefined {
    const { pass } = this;
    const symbol = this.find(name, pass.number - 1);
    this.wasForward = symbol !== undefined && !isDefined(symbol, pass.number);
    if (!symbol) {
      const predefined = PREDEFINED.get(name.key);
      if (predefined) return predefined(pass);
      if (this.wanted.size < LIMITS.symbols) this.wanted.add(name.key);
      // In the first pass, it may yet be defined.
      if (pass.number > 1) pass.error(new UnknownName('symbol', name.name, at, this.locals.parent), line);
      return undefined;
    }
    symbol.usedIn = pass.number;
    if (symbol.definedIn < pass.number) {
      symbol.assumedIn = pass.number;
      symbol.assumed = symbol.value;
    }
    if (at === name && !isNameless(name.name)) pass.index?.refer(symbol, { line, at });
    return symbol.value;
  }

  /** The symbol that the name means here, among those defined in pass `since` or later. */
  find(name: NameExpression, since: number): SourceSymbol | undefined {
    const fullName = this.locals.resolve(name.name);
    const key = fullName === name.name ? name.key : fullName.toUpperCase();
    this.pass.budget.spend((key.length + this.expansions.length + this.section.depth) >> 3);
    if (name.section !== undefined) return visible(this.sectionNamed(name.section, name), key, since);
    for (let depth = this.expansions.length - 1; depth >= 0; depth--) {
      const symbol = visible(this.expansions[depth].scope, key, since);
      if (symbol) return symbol;
    }
    for (let scope: Scope | undefined = this.section; scope; scope = scope.parent) {
      const symbol = visible(scope, key, since);
      if (symbol) return symbol;
    }
    return undefined;
  }

  /** What the name has been defined as above this line, if anything. `isWritten`: it stands in the current line. */
  kindSoFar(name: NameExpression, isWritten = true): SymbolKind | undefined {
    const symbol = this.find(name, this.pass.number);
    if (isWritten) this.pass.index?.mention(name);
    return symbol?.kind ?? (PREDEFINED.has(name.key) ? 'constant' : undefined);
  }

  wasUsed(name: NameExpression): boolean {
    this.pass.index?.mention(name);
    return this.wanted.has(name.key) || this.find(name, this.pass.number - 1)?.usedIn === this.pass.number;
  }

  /** An open section by its name, `PARENT` or `PARENTn`; the empty name is the global scope. */
  sectionNamed(name: string, at: Extent): Scope {
    if (name === '') return this.store.global;
    const parent = /^PARENT(\d?)$/.exec(name);
    let levels = parent ? Number(parent[1] || 1) : NaN;
    for (let scope = this.section; scope.parent; scope = scope.parent) {
      if (levels-- === 0 || scope.name.toUpperCase() === name) return scope;
    }
    throw new Fault('unknown-section', `this line lies in no section "${name}"`, at);
  }

  /** A label in a line's first column. Inside a macro or a repeat, it is private to that expansion. */
  defineLabel(name: Span, value: number): SourceSymbol {
    if (name.text === '/') {
      this.define({ ...name, text: '-' }, 'label', value);
      return this.define({ ...name, text: '+' }, 'label', value);
    }
    const expansion = this.expansions.at(-1);
    if (!expansion || isNameless(name.text)) return this.define(name, 'label', value);
    if (!expansion.scope) this.store.expansions.set(expansion.number, (expansion.scope = new Scope('expansion')));
    return this.defineIn(expansion.scope, this.fullName(name), name, 'label', value);
  }

  define(name: Span, kind: SymbolKind, value: Value | undefined): SourceSymbol {
    const fullName = this.fullName(name);
    const exported = this.exports.get(this.section)?.get(fullName.toUpperCase());
    if (exported?.alias) this.defineIn(exported.scope, exported.alias, name, kind, value);
    return this.defineIn(exported && !exported.alias ? exported.scope : this.section, fullName, name, kind, value);
  }

  /** What including the built-in file does. Doing it again changes nothing. */
  defineChipConstants(): void {
    const { pass, store } = this;
    if (this.hasChipConstants) return;
    this.hasChipConstants = true;
    for (const constant of chipConstants()) {
      const { name, key, value } = constant;
      let symbol = store.builtIn.symbols.get(key);
      if (!symbol) {
        symbol = store.add(store.builtIn, key, name, constant);
        symbol.kind = 'constant';
        symbol.value = value;
      }
      store.markDefined(symbol, pass.number, this.lasts);
      pass.index?.declare(symbol, constant);
    }
  }

  private get lasts(): boolean {
    return this.pass.number === 1 && this.pass.conditionals.dependOnPass;
  }

  private fullName(name: Span): string {
    const { text } = name;
    if (text !== '-' && text !== '+' && !isName(text.startsWith('$$') ? `_${text.slice(2)}` : text)) {
      const rule = 'A name has letters, digits, _ and dots, and starts with no digit';
      const advice = /^(\/[/*]|[*#])/.test(text) ? 'A comment starts with ;' : rule;
      throw new Fault('bad-name', `"${text}" cannot be a name. ${advice}`, name);
    }
    if (text.length > LIMITS.nameCharacters) {
      throw new Fault(
        'limit',
        `this name is longer than the limit of ${formatCount(LIMITS.nameCharacters)} characters`,
        name,
      );
    }
    const fullName = this.locals.define(text);
    this.pass.budget.spend(2 + (fullName.length >> 3));
    return fullName;
  }

  private defineIn(
    scope: Scope,
    fullName: string,
    at: Extent,
    kind: SymbolKind,
    value: Value | undefined,
  ): SourceSymbol {
    const { pass, store } = this;
    const key = fullName.toUpperCase();
    const site = { line: pass.line, at };
    const symbol = scope.symbols.get(key) ?? store.add(scope, key, fullName, site);
    if (symbol.definedIn !== pass.number) {
      store.markDefined(symbol, pass.number, this.lasts);
      symbol.name = fullName;
      symbol.kind = kind;
      symbol.site = site;
      symbol.hidden = scope.kind === 'expansion' || isUnwritable(fullName);
      symbol.data = symbol.declaredSize = undefined;
    } else if (kind !== 'variable' || symbol.kind !== 'variable') {
      pass.error(redefinition(symbol, fullName, kind, at));
      pass.index?.declare(symbol, site);
      return symbol;
    }
    symbol.value = value;
    pass.index?.declare(symbol, site);
    return symbol;
  }
}

function visible(scope: Scope | undefined, key: string, since: number): SourceSymbol | undefined {
  const symbol = scope?.symbols.get(key);
  return symbol && isDefined(symbol, since) ? symbol : undefined;
}

function redefinition(symbol: SourceSymbol, name: string, kind: SymbolKind, at: Extent): Fault {
  const advice =
    name !== symbol.name
      ? "Rename one: letter case does not tell names apart, as it does under AS's option -U"
      : kind === 'label' && symbol.kind === 'label'
        ? 'Rename one, or make them local by starting the name with a dot'
        : 'Rename one, or define it with set everywhere if its value must change';
  return new Fault('duplicate-symbol', `"${symbol.name}" is already defined`, at).seeAlso(symbol.site, advice);
}
