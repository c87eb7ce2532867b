// What YAML's single values mean in a scenario. YAML's own rules would change `010`, `1.50` or `no` behind the user's
// back, so the file is parsed as text only, and numbers are read here as the assembler reads them.
import { parse, Scalar } from 'yaml';
import { parseInteger } from '../../common/numbers';
import type { JsonPath } from '../../documents/faults';

/** Keys whose value is text, however much it looks like a number: `format: 7E2` is not 700. */
const TEXT_KEYS = new Set(['name', 'description', 'program', 'symbols', 'includePaths', 'file', 'uart', 'format']);
/** Likewise, but the items of a list are bytes. */
const SERIAL_KEYS = new Set(['send', 'expectSerial']);
/** The keys directly under these are the firmware's names, which may be any of the above. */
const VARIABLE_LISTS = new Set(['set', 'with', 'expect', 'waitUntil']);
/** A lone surrogate, which no file can hold, stands for the byte in its low half. */
const RAW_BYTE = /([\udc80-\udcff])/u;

export interface ScalarContext {
  readonly path: JsonPath;
  /** As it is in the file, with its quotes and its unusual spaces. */
  readonly written: string;
}

/** Why the value is probably not what the user meant, if so. */
export function scalarFault(scalar: Scalar, { path, written }: ScalarContext): string | undefined {
  const { key } = roleOf(path);
  if (scalar.type !== Scalar.PLAIN) return undefined;
  if (/^[“”„‘’＂«]/.test(written)) return 'text needs straight quotes (")';
  if ((SERIAL_KEYS.has(key) || key === 'uart') && /\\[rnt0x]/.test(written)) {
    return `an escape such as \\r works only in double quotes: write "${written}"`;
  }
  return undefined;
}

export function scalarValue(scalar: Scalar, { path, written }: ScalarContext): unknown {
  const { key, isVariable } = roleOf(path);
  if (scalar.type === Scalar.QUOTE_DOUBLE || scalar.type === Scalar.QUOTE_SINGLE) {
    // Read again, because unusual spaces were made plain for the parser, but between quotes they are the user's text.
    const marksBytes = (SERIAL_KEYS.has(key) || isVariable) && scalar.type === Scalar.QUOTE_DOUBLE;
    const source = marksBytes ? withRawBytes(written) : written;
    return /[^ -~]|\\udc/.test(source) && !source.includes('\n') ? parse(source, { schema: 'failsafe' }) : scalar.value;
  }
  const text = String(scalar.value ?? '');
  if (scalar.type !== Scalar.PLAIN) return text;
  if (text === '') return null;
  const inList = typeof path.at(-1) === 'number';
  return TEXT_KEYS.has(key) || (SERIAL_KEYS.has(key) && !inList) ? text : plainValue(text);
}

/** The bytes of serial text. `\xFF` is that one byte; `encode` gives those of any other character. */
export function bytesOfText(text: string, encode: (text: string) => Uint8Array): number[] {
  return text.split(RAW_BYTE).flatMap((part, index) => (index % 2 ? [part.charCodeAt(0) & 0xff] : [...encode(part)]));
}

/** The key that a value or its list belongs to; none if that is a name of the user's own. */
function roleOf(path: JsonPath): { key: string; isVariable: boolean } {
  const keys = path.filter((part): part is string => typeof part === 'string' && part !== '<<');
  const [owner, key] = ['', '', ...keys].slice(-2);
  const isVariable = VARIABLE_LISTS.has(owner);
  return { key: isVariable || owner === 'defines' ? '' : key, isVariable };
}

function withRawBytes(written: string): string {
  return written.replace(/\\(?:x([89a-fA-F][\da-fA-F])|.)/g, (escape, byte?: string) =>
    byte ? `\\udc${byte}` : escape,
  );
}

function plainValue(text: string): unknown {
  if (/^(null|~)$/i.test(text)) return null;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) return Number.isFinite(Number(text)) ? Number(text) : text;
  const integer = /^[01]+b$/i.test(text) ? parseInt(text, 2) : parseInteger(text);
  return Number.isSafeInteger(integer) ? integer : text;
}
