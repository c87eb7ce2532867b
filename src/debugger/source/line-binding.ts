import { InputError } from '../../common/diagnostics';
import type { FileSystem } from '../../common/files';
import { decodeText } from '../../common/text';
import { FORMS } from '../../isa/forms';
import type { LineTable } from '../../program/line-table';
import type { SourceLine } from '../../program/program';
import { RequestError } from '../request-error';
import { correspondingLine, movedLine } from './line-matching';

export interface BoundLine {
  /** In the text that was built. */
  readonly built: SourceLine;
  /** In the text as it is on disk now. */
  readonly line: number;
}

const MNEMONICS = [...new Set(FORMS.map((form) => form.mnemonic)), 'DI'].filter((name) => name !== 'SET');
const LABEL = String.raw`^(?:[^\s;:]+:?|\s+[^\s;:]+:)?\s*`;
const INSTRUCTION = new RegExp(String.raw`${LABEL}(?<=[\s:])(?:${MNEMONICS.join('|')})[bwl]?(?:\s|;|$)`, 'i');
const DEFINITION = new RegExp(String.raw`${LABEL}(?:(?<=[\s:])equ\s|:?=)`, 'i');

/** A file as it was last seen on disk. */
interface Saved {
  readonly bytes?: Uint8Array;
  readonly version: number;
  /** What `savedLineOf` has worked out so far. */
  readonly moved: Map<number, number>;
}

/** Shared by all launches, since breakpoints outlive a restart. 0 is always the text that was built. */
let lastVersion = 0;

/** Decides which line a breakpoint or a jump belongs on, or says why it belongs on none. */
export class LineBinding {
  private readonly builtBytes = new Map<string, Uint8Array | undefined>();
  private readonly saved = new Map<string, Saved>();

  constructor(
    private readonly files: FileSystem,
    private readonly lines: LineTable,
  ) {
    for (const file of lines.files()) this.builtBytes.set(files.paths.key(file), this.read(file));
  }

  /** Looks at the file as it is saved now. Returns a number that changes whenever its text has. */
  refresh(file: string): number {
    const key = this.files.paths.key(file);
    const last = this.saved.get(key) ?? { bytes: this.builtBytes.get(key), version: 0 };
    const bytes = this.lines.hasFile(file) ? this.read(file) : undefined;
    if (bytes?.length === last.bytes?.length && bytes?.every((byte, index) => byte === last.bytes?.[index]) !== false) {
      return last.version;
    }
    this.saved.set(key, { bytes, version: ++lastVersion, moved: new Map() });
    return lastVersion;
  }

  /**
   * `line` is in the text as `refresh` last saw it.
   * @throws RequestError with the reason.
   */
  bind(file: string, line: number): BoundLine {
    this.requireKnown(file);
    if (line < 1) throw new RequestError('There is no such line.');
    const key = this.files.paths.key(file);
    const built = linesOf(this.builtBytes.get(key));
    const builtLine = correspondingLine(linesOf(this.saved.get(key)?.bytes), built, line);
    if (builtLine === undefined) {
      throw new RequestError('This line has changed since the program was built. Restart to use it.');
    }
    const bound = this.nextCodeLine(file, builtLine, built ?? []);
    return { built: { file, line: bound }, line: line + bound - builtLine };
  }

  /** Where a line of the program is in the text as `refresh` last saw it. */
  savedLineOf({ file, line }: SourceLine): number {
    const key = this.files.paths.key(file);
    const saved = this.saved.get(key);
    if (!saved) return line;
    const moved = saved.moved.get(line) ?? movedLine(linesOf(this.builtBytes.get(key)), linesOf(saved.bytes), line);
    saved.moved.set(line, moved);
    return moved;
  }

  private requireKnown(file: string): void {
    if (this.lines.hasFile(file)) return;
    throw new RequestError(
      this.lines.entries.length === 0
        ? 'The image has no line information. Give it a .map or .lst file with "symbols", or use the Disassembly view.'
        : `No code in the program comes from ${this.files.paths.nameOf(file)}.`,
    );
  }

  /** Slides over comments, labels and directives, but never over something that the user may have taken for code. */
  private nextCodeLine(file: string, wanted: number, text: readonly string[]): number {
    const found = this.lines.codeLineAtOrAfter(file, wanted);
    if (found !== wanted && DEFINITION.test(text[wanted - 1] ?? '')) {
      throw new RequestError('This line only defines a symbol, so it never executes.');
    }
    for (let line = wanted; line < (found ?? wanted + 1); line++) {
      const subject = line === wanted ? 'This line' : `What follows, on line ${line},`;
      if (this.lines.entriesOf(file, line).length > 0 && !/^\S*\s+(align|even)\b/i.test(text[line - 1] ?? '')) {
        throw new RequestError(`${subject} is data, not code. A data breakpoint stops when it is read or written.`);
      }
      if (INSTRUCTION.test(text[line - 1] ?? '')) {
        throw new RequestError(
          `${subject} made no code: it is in a false conditional, or in a macro that is unused or that the map file does not describe.`,
        );
      }
    }
    if (found === undefined) throw new RequestError('There is no code on or after this line.');
    return found;
  }

  private read(file: string): Uint8Array | undefined {
    try {
      return this.files.read(file);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

const decoded = new WeakMap<Uint8Array, string[]>();

function linesOf(bytes: Uint8Array | undefined): string[] | undefined {
  if (bytes && !decoded.has(bytes)) decoded.set(bytes, decodeText(bytes).text.split('\n'));
  return bytes && decoded.get(bytes);
}
