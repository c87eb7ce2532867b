/** Where a VCD file's text goes. It is ASCII. */
export interface VcdSink {
  write(text: string): void;
  /** Overwrites the start of what was written, without changing its length. A pipe cannot. */
  rewriteStart?(text: string): void;
}

export interface VcdVariable {
  readonly name: string;
  readonly type: 'wire' | 'integer' | 'real';
}

/** NaN is unknown: `x`. */
type Value = number;

const PIECE_CHARACTERS = 64 * 1024;
const INTEGER_BITS = 17;
const DECLARATIONS = { wire: 'wire 1', integer: `integer ${INTEGER_BITS}`, real: 'real 64' };
/** Letters only: some readers mistake an identifier that starts with `$` or `#` for a keyword or a time. */
const IDENTIFIER_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

function identifier(index: number): string {
  const { length } = IDENTIFIER_LETTERS;
  return (index < length ? '' : identifier(Math.floor(index / length) - 1)) + IDENTIFIER_LETTERS[index % length];
}

/** The text of a value change dump (IEEE 1364), in nanoseconds. Changes must come in time order. */
export class VcdWriter {
  /** What the header gives each variable at the start. */
  private readonly initial: Value[];
  private readonly identifiers: string[];
  private readonly written: Value[];
  /** The changes at `time`. Only the last for each variable counts. */
  private readonly pending = new Map<number, Value>();
  private readonly startTime: number;
  private time: number;
  private writtenTime: number;
  private text = '';

  constructor(
    private readonly sink: VcdSink,
    private readonly variables: readonly VcdVariable[],
    initial: readonly Value[],
    private readonly ticksPerSecond: number,
    startTick: number,
  ) {
    this.identifiers = variables.map((_, index) => identifier(index));
    this.initial = [...initial];
    this.written = [...initial];
    this.startTime = this.time = this.writtenTime = this.nanoseconds(startTick);
    this.text = this.header(() => true);
  }

  /** Changes what a variable has been since the start. It must have had no other change. */
  restate(index: number, value: Value): void {
    this.initial[index] = this.written[index] = value;
  }

  set(tick: number, index: number, value: Value): void {
    this.advance(tick);
    this.pending.set(index, value);
  }

  /** Ends the file. If the sink can go back, the variables that `keep` refuses are taken out of the header. */
  finish(tick: number, keep?: (index: number) => boolean): void {
    this.advance(tick);
    this.writePending();
    // Readers show a level only up to the last time in the file.
    if (this.time > this.writtenTime) this.text += `#${this.time}\n`;
    this.sink.write(this.text);
    if (keep) this.sink.rewriteStart?.(this.header(keep));
  }

  private nanoseconds(tick: number): number {
    return Math.round(tick * (1e9 / this.ticksPerSecond));
  }

  private advance(tick: number): void {
    const time = this.nanoseconds(tick);
    if (time <= this.time) return;
    this.writePending();
    this.time = time;
    if (this.text.length < PIECE_CHARACTERS) return;
    this.sink.write(this.text);
    this.text = '';
  }

  private writePending(): void {
    for (const [index, value] of this.pending) {
      if (Object.is(value, this.written[index])) continue;
      if (this.writtenTime < this.time) this.text += `#${(this.writtenTime = this.time)}\n`;
      this.written[index] = value;
      this.text += this.change(index, value);
    }
    this.pending.clear();
  }

  private change(index: number, value: Value): string {
    const [{ type }, name] = [this.variables[index], this.identifiers[index]];
    if (type === 'real') return `r${Number(value.toFixed(6))} ${name}\n`;
    const bits = Number.isNaN(value) ? 'x' : value.toString(2);
    return type === 'wire' ? `${bits}${name}\n` : `b${bits} ${name}\n`;
  }

  /** It has the same length whatever is kept: blanks in a comment take the place of the rest. */
  private header(keep: (index: number) => boolean): string {
    let [declarations, values, blanks] = ['', '', 0];
    this.variables.forEach(({ name, type }, index) => {
      const declaration = `$var ${DECLARATIONS[type]} ${this.identifiers[index]} ${name.replace(/\W/g, '_')} $end\n`;
      const value = this.change(index, this.initial[index]);
      if (keep(index)) [declarations, values] = [declarations + declaration, values + value];
      else blanks += declaration.length + value.length;
    });
    return (
      `$version tlcs900 $end\n$comment TMP92CM22 emulation; instruction timing is estimated ${' '.repeat(blanks)}$end\n` +
      `$timescale 1ns $end\n$scope module tmp92cm22 $end\n${declarations}$upscope $end\n$enddefinitions $end\n` +
      `#${this.startTime}\n$dumpvars\n${values}$end\n`
    );
  }
}
