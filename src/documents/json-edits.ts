// Changes to JSON text that leave every comment where it is. jsonc-parser's own `modify` hands a line's comment on to a
// key that is added after it, and lays out the neighbouring lines afresh.
import {
  applyEdits,
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  type Edit,
  type Node,
} from 'jsonc-parser';
import { isRecord } from '../common/json';
import { plainSpaces } from '../common/text';
import type { JsonPath } from './faults';

const DEFAULT_INDENT = '  ';

/** The text with what the parser would stumble over made into spaces, so that offsets stay true. */
function parsable(text: string): string {
  return plainSpaces(text).replaceAll('\x1a', ' ');
}

export function nodeAt(text: string, path: JsonPath): Node | undefined {
  const root = parseTree(parsable(text), [], { allowTrailingComma: true });
  return root && findNodeAtLocation(root, [...path]);
}

/** Sets a value, making the objects on the way to it. The text must be sound, or hold only comments. */
export function withValue(text: string, path: JsonPath, value: unknown): string {
  const node = nodeAt(text, path);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  if (node) return replaced(text, path, node, value);
  if (path.length === 0) {
    const [, body, tail] = /^([^]*?)(\p{Cc}*)$/u.exec(text)!;
    return `${body}${body.trim() === '' ? '' : lineEnd}${spell(value)}${tail || lineEnd}`;
  }
  const parentPath = path.slice(0, -1);
  const parent = nodeAt(text, parentPath);
  if (parent?.type !== 'object') return withValue(withValue(text, parentPath, {}), path, value);
  return applyEdits(text, additionTo(text, parent, `${spell(path.at(-1))}: ${spell(value)}`, lineEnd));
}

function replaced(text: string, path: JsonPath, node: Node, value: unknown): string {
  const old: unknown = getNodeValue(node);
  if (spell(old) === spell(value)) return text;
  // Key by key where that will do, for the sake of comments inside the value.
  if (isRecord(old) && isRecord(value) && Object.keys(old).every((key) => key in value)) {
    return Object.entries(value).reduce((sofar, [key, each]) => withValue(sofar, [...path, key], each), text);
  }
  return applyEdits(text, [{ offset: node.offset, length: node.length, content: spell(value) }]);
}

function additionTo(text: string, object: Node, property: string, lineEnd: string): Edit[] {
  const insertion = (offset: number, content: string): Edit => ({ offset, length: 0, content });
  const last = object.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : object.offset + 1;
  const brace = object.offset + object.length - 1;
  const contentEnd = text.slice(0, brace).trimEnd().length;
  const scanner = createScanner(parsable(text), true);
  scanner.setPosition(lastEnd);
  scanner.scan();
  const hasTrailingComma = text[scanner.getTokenOffset()] === ',';
  const entry = hasTrailingComma ? `${property},` : property;
  const comma = last && !hasTrailingComma ? [insertion(lastEnd, ',')] : [];
  if (last && !/[\r\n]/.test(text.slice(object.offset, brace))) return [...comma, insertion(contentEnd, ` ${entry}`)];

  const outer = indentAt(text, object.offset);
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? DEFAULT_INDENT;
  const line = insertion(contentEnd, lineEnd + (last ? indentAt(text, last.offset) : outer + step) + entry);
  const braceHasOwnLine = /[\r\n]/.test(text.slice(contentEnd, brace));
  return [...comma, line, ...(braceHasOwnLine ? [] : [insertion(brace, lineEnd + outer)])];
}

function indentAt(text: string, offset: number): string {
  const lineStart = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, offset))![0];
}

/** On one line, and in ASCII, which every encoding has. */
function spell(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(spell).join(', ')}]`;
  if (isRecord(value)) {
    const entries = Object.entries(value).map(([key, each]) => `${spell(key)}: ${spell(each)}`);
    return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
  }
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escape);
}
