import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { Node, Pair, YAMLError, YAMLMap } from 'yaml';
import { InputError, type Place } from '../../common/diagnostics';
import { plainSpaces } from '../../common/text';
import type { JsonPath } from '../../documents/faults';
import { scalarFault, scalarValue } from './scalars';

const MAX_CHARACTERS = 2 ** 20;
/** What aliases may expand to, in characters, with each value counting as some more. */
const MAX_EXPANDED = 8 * MAX_CHARACTERS;
const VALUE_CHARACTERS = 16;
const MAX_DEPTH = 32;

const QUOTE_IT = 'Put the whole value in quotes';
const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  TAB_AS_INDENT: 'YAML is indented with spaces, and this line has a tab',
  MULTIPLE_DOCS: 'a file holds one YAML document. For several tests, list them under "tests"',
  BAD_DQ_ESCAPE: 'this backslash starts no escape. In a path, write / or \\\\',
  BLOCK_AS_IMPLICIT_KEY: `a key cannot follow a value. Check this line's indentation and the next one's; text that holds ": " needs quotes`,
  RESOURCE_EXHAUSTION: 'this is nested too deeply',
};

/** A value, where it is, and where its parts are. */
interface Located {
  readonly value: unknown;
  readonly node: Node;
  readonly key?: Node;
  readonly parts?: ReadonlyMap<string | number, Located>;
}

/** A YAML file as plain data, which remembers where each key and value is. */
export class YamlDocument {
  /** Null if the file has nothing but comments. */
  readonly value: unknown;
  private readonly root: Located | undefined;
  private readonly lines = new LineCounter();
  private readonly anchors = new Map<string, Node>();
  private expanded = 0;

  /** @throws InputError at the first fault of syntax. */
  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    if (text.length > MAX_CHARACTERS) throw InputError.at({ file }, 'a scenario file can be at most 1 MB');
    if (text.includes('\0')) throw InputError.at({ file }, 'this is not a text file');
    try {
      // The library's own search for repeated keys takes quadratic time.
      const options = { schema: 'failsafe', lineCounter: this.lines, prettyErrors: false, uniqueKeys: false };
      const { contents, errors } = parseDocument(plainSpaces(text), options);
      if (errors.length > 0) throw this.syntaxError(errors[0]);
      this.root = contents ? this.locate(contents, [], 0) : undefined;
    } catch (error) {
      throw error instanceof RangeError ? InputError.at({ file }, SYNTAX_MESSAGES.RESOURCE_EXHAUSTION) : error;
    }
    this.value = this.root?.value ?? null;
  }

  /** The place of the value at the path, or of its key. What is missing has the place of what lacks it. */
  placeOf(path: JsonPath, ofKey = false): Place {
    let found = this.root;
    for (const key of path) {
      const part = found?.parts?.get(key);
      if (!part) break;
      found = part;
    }
    if (!found) return { file: this.file };
    // A list or a map begins on the line after its key, which is a poorer place for a message.
    const prefersKey = ofKey || found.parts !== undefined || found.value === null;
    return this.placeOfNode((prefersKey && found.key) || found.node);
  }

  /** The first place where one of these keys has text that the file does not spell in ASCII. */
  findNonAsciiText(keys: readonly string[], within = this.root): Place | undefined {
    for (const [key, part] of within?.parts ?? []) {
      const [start, end] = part.node.range ?? [0, 0];
      const isFound = keys.includes(String(key)) && /[\u0080-\uffff]/.test(this.text.slice(start, end));
      const place = isFound && !part.parts ? this.placeOfNode(part.node) : this.findNonAsciiText(keys, part);
      if (place) return place;
    }
    return undefined;
  }

  private locate(node: Node, path: JsonPath, depth: number, viaAlias = false): Located {
    const [start, end] = node.range ?? [0, 0];
    this.expanded += VALUE_CHARACTERS + (isScalar(node) ? end - start : 0);
    if (this.expanded > MAX_EXPANDED)
      throw this.errorAt(node, 'the file has too many values, or its aliases expand to too much');
    if (depth > MAX_DEPTH) throw this.errorAt(node, 'this is nested too deeply, or an alias is inside its own anchor');
    if (isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (!target) throw this.errorAt(node, `there is no anchor &${node.source} before this alias`);
      return this.locate(target, path, depth + 1, true);
    }
    if (node.tag && node.tag !== 'tag:yaml.org,2002:str') {
      throw this.errorAt(node, `YAML takes a value that starts with ! for a tag. ${QUOTE_IT}`);
    }
    if (node.anchor && !viaAlias) this.anchors.set(node.anchor, node);
    if (isMap(node)) return this.locateMap(node, path, depth, viaAlias);
    if (isSeq(node)) {
      const items = node.items.map((item, index) => this.locate(item as Node, [...path, index], depth + 1, viaAlias));
      return { node, value: items.map((item) => item.value), parts: new Map(items.entries()) };
    }
    const context = { path, written: this.text.slice(start, end) };
    const fault =
      node.anchor && /^([-+=<>!].*)?$/.test(context.written) && !/^-?\d/.test(context.written)
        ? `YAML takes a value that starts with & for an anchor. ${QUOTE_IT}`
        : scalarFault(node, context);
    if (fault) throw this.errorAt(node, fault);
    return { node, value: node.tag ? node.value : scalarValue(node, context) };
  }

  private locateMap(node: YAMLMap, path: JsonPath, depth: number, viaAlias: boolean): Located {
    const own = new Map<string | number, Located>();
    for (const { key, value } of node.items as Pair[]) {
      if (!isScalar(key)) throw this.errorAt(isNode(key) ? key : node, 'a key that starts with [ or { needs quotes');
      const name = String(key.value);
      const earlier = own.get(name)?.key;
      if (earlier) throw this.errorAt(key, `"${name}" is already given on line ${this.placeOfNode(earlier).line}`);
      if (name === '__proto__') throw this.errorAt(key, 'this name cannot be a key');
      this.expanded += name.length;
      const part = isNode(value)
        ? this.locate(value, [...path, name], depth + 1, viaAlias)
        : { node: key, value: null };
      own.set(name, { ...part, key });
    }
    const merged = own.get('<<');
    const parts = merged?.parts && isMap(merged.node) ? new Map([...merged.parts, ...own]) : own;
    if (parts !== own) parts.delete('<<');
    return { node, parts, value: Object.fromEntries([...parts].map(([name, part]) => [name, part.value])) };
  }

  private syntaxError({ code, message, pos }: YAMLError): InputError {
    const place = this.placeAt(pos[0], pos[1]);
    const line = this.text.slice(this.lines.lineStarts[(place.line ?? 1) - 1], pos[1]);
    const advice = /[[\]]/.test(line) ? '. An expression with [ ] needs quotes at the start of a value or in { }' : '';
    const reason = `${message[0].toLowerCase()}${message.slice(1, 200)}`;
    return InputError.at(place, SYNTAX_MESSAGES[code] ?? `this is not valid YAML: ${reason}${advice}`);
  }

  private errorAt(node: Node, message: string): InputError {
    return InputError.at(this.placeOfNode(node), message);
  }

  private placeOfNode({ range }: Node): Place {
    return range ? this.placeAt(range[0], range[1]) : { file: this.file };
  }

  private placeAt(start: number, end: number): Place {
    const [first, last] = [this.lines.linePos(start), this.lines.linePos(end)];
    const endColumn = last.line === first.line && end > start ? last.col : undefined;
    return { file: this.file, line: first.line, column: first.col, endColumn };
  }
}
