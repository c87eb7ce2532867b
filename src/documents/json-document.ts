import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { InputError, type Diagnostic, type Place } from '../common/diagnostics';
import { formatCount } from '../common/numbers';
import { plainSpaces } from '../common/text';
import type { Fault } from './faults';

/** For a 512 MB heap: the parser keeps a hundred bytes or so for each value, and a schema more for each faulty one. */
const MAX_MEGABYTES = 4;
const MAX_VALUES = 500_000;

const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon after the key',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'expected the end of the file; check the brackets before this',
  UnexpectedEndOfComment: 'this comment is not closed',
  UnexpectedEndOfString: 'this text has no closing quote',
  UnexpectedEndOfNumber: 'this number is not complete',
  InvalidUnicode: 'a \\u must be followed by four hexadecimal digits. In a path, write / or \\\\',
  InvalidEscapeCharacter: 'this text has a backslash that starts no escape. In a path, write / or \\\\',
  InvalidCharacter: 'this text has a tab or another control character; write it as an escape, such as \\t',
};

/** A file of JSON with comments and trailing commas, which remembers where each value is. */
export class JsonDocument {
  /** Undefined if the file has nothing but comments. */
  readonly value: unknown;
  private readonly root: Node | undefined;
  private valueCount = 0;

  /** @throws InputError at the first fault of syntax or key that is given twice, or if the file is too large. */
  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    if (text.length > MAX_MEGABYTES * 2 ** 20) {
      throw InputError.at({ file }, `a JSON file can be at most ${MAX_MEGABYTES} MB`);
    }
    if (text.includes('\0')) throw InputError.at({ file }, 'this is not a text file');
    const errors: ParseError[] = [];
    try {
      this.root = parseTree(plainSpaces(text), errors, { allowTrailingComma: true, allowEmptyContent: true });
      if (errors.length > 0) throw InputError.at(this.placeAt(errors[0]), this.explain(errors[0]));
      this.value = this.root && this.valueOf(this.root);
    } catch (error) {
      throw error instanceof RangeError ? InputError.at({ file }, 'the brackets are nested too deeply') : error;
    }
  }

  diagnose({ path, message, inKey, suggestion }: Fault): Diagnostic {
    // A key that is missing has no place of its own, so it is reported at the object that lacks it.
    let node: Node | undefined;
    for (let length = path.length; this.root && !node; length--)
      node = findNodeAtLocation(this.root, path.slice(0, length));
    if (inKey) node = node?.parent?.children?.[0];
    const place = node ? this.placeAt(node) : { file: this.file };
    return { ...place, severity: 'error', message, replacement: suggestion && JSON.stringify(suggestion) };
  }

  /** The first place where one of these keys has text that the file does not spell in ASCII. */
  findNonAsciiText(keys: readonly string[], node = this.root): Place | undefined {
    const children = node?.children ?? [];
    const [key, value] = children;
    if (node?.type === 'property' && value.type === 'string' && keys.includes(key.value)) {
      const spelling = this.text.slice(value.offset, value.offset + value.length);
      return /[\u0080-\uffff]/.test(spelling) ? this.placeAt(value) : undefined;
    }
    for (const child of children) {
      const place = this.findNonAsciiText(keys, child);
      if (place) return place;
    }
    return undefined;
  }

  private valueOf(node: Node): unknown {
    if (++this.valueCount > MAX_VALUES) {
      throw InputError.at(this.placeAt(node), `a JSON file can have at most ${formatCount(MAX_VALUES)} values`);
    }
    const children = node.children ?? [];
    if (node.type === 'array') return children.map((child) => this.valueOf(child));
    // Odd spaces are made plain between values, but inside quotes they are the user's text.
    if (node.type === 'string') return JSON.parse(this.text.slice(node.offset, node.offset + node.length));
    if (node.type !== 'object') return node.value;
    const keys = new Map<string, Node>();
    const entries = children.map((property) => {
      const [key, value] = property.children as [Node, Node];
      const earlier = keys.get(key.value);
      if (earlier) {
        throw InputError.at(this.placeAt(key), `"${key.value}" is already given on line ${this.placeAt(earlier).line}`);
      }
      keys.set(key.value, key);
      return [key.value, this.valueOf(value)];
    });
    return Object.fromEntries(entries);
  }

  private explain({ error, offset, length }: ParseError): string {
    const token = this.text.slice(offset, offset + Math.min(length, 40));
    const before = /[\w.]*$/.exec(this.text.slice(Math.max(0, offset - 20), offset))?.[0] ?? '';
    if (/^\d/.test(before)) return `${before}${token} must be in double quotes, as JSON has only plain decimal numbers`;
    if (/^\d/.test(token) && /\d,$/.test(this.text.slice(0, offset)))
      return 'write a decimal point, not a decimal comma';
    if (/^[“”„‘’'＂]/.test(token)) return 'keys and text need straight double quotes (")';
    if (token.startsWith('#')) return 'a comment starts with //';
    return (
      SYNTAX_MESSAGES[printParseErrorCode(error)] ??
      `unexpected ${JSON.stringify(token)}. The file is JSON: keys and text go in double quotes`
    );
  }

  private placeAt({ offset, length }: { offset: number; length: number }): Place {
    const lines = this.text.slice(0, offset).split('\n');
    const column = lines[lines.length - 1].length + 1;
    const width = this.text.slice(offset, offset + length).split('\n', 1)[0].length;
    return { file: this.file, line: lines.length, column, endColumn: column + width };
  }
}
