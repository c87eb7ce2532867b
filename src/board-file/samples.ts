import { didYouMean } from '../common/nearest';
import { MAX_SECONDS, MAX_VOLTS, type Samples } from '../emulator/board/sources';
import { CsvFile, type Row } from './csv-file';

/** What one column holds. Units are powers of ten, by their names in lower case. */
interface Measure {
  readonly noun: string;
  readonly units: Readonly<Record<string, number>>;
  readonly title: RegExp;
}

const TIME: Measure = {
  noun: 'a time in seconds',
  units: {
    s: 0,
    sec: 0,
    seconds: 0,
    ms: -3,
    msec: -3,
    millis: -3,
    milliseconds: -3,
    us: -6,
    μs: -6,
    usec: -6,
    micros: -6,
    microseconds: -6,
    ns: -9,
    nanoseconds: -9,
  },
  title: /^(time|t\b|t_|sec|zeit)/i,
};
const VOLTAGE: Measure = {
  noun: 'a voltage',
  units: { v: 0, volts: 0, mv: -3, millivolts: -3, uv: -6, μv: -6 },
  title: /volt|\bm?v\b/i,
};

const NUMBER = /^([-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([-+]?\d+))? *([a-zμ]*)$/i;
const COULD_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONG_TIME_UNIT = /\b(min|mins|minutes|h|hr|hrs|hours|days)\b/;

/**
 * Reads rows of time and volts as spreadsheets and oscilloscopes save them.
 * @param column Which column has the volts, by its title or its number from 1.
 * @throws InputError with the place of the first thing that is wrong or ambiguous.
 */
export function parseSamples(text: string, file: string, column?: string | number): Samples {
  return new SampleTable(new CsvFile(text, file)).read(column);
}

class SampleTable {
  private readonly titles: readonly Row[];
  private readonly rows: readonly Row[];

  constructor(private readonly csv: CsvFile) {
    const all = csv.rows;
    let start = all.findIndex(isData);
    if (start > 0 && hasLostItsTime(all[start - 1])) start--;
    if (start < 0) csv.fail({}, 'no rows of numbers: each row needs a time in seconds and a voltage, such as 0.5,1.65');
    this.titles = all.slice(0, start);
    this.rows = all.slice(start);
  }

  read(column: string | number | undefined): Samples {
    const [timeColumn, voltsColumn] = this.chooseColumns(column);
    const inLongUnits = this.headings().find((row) =>
      LONG_TIME_UNIT.test(wordsOf(row.cells[timeColumn] ?? '').join(' ')),
    );
    if (inLongUnits) this.csv.fail(this.csv.placeOf(inLongUnits, timeColumn), 'give the times in s, ms, us or ns');
    const seconds = this.numbers(timeColumn, TIME);
    const volts = this.numbers(voltsColumn, VOLTAGE);
    const backwards = seconds.findIndex((time, index) => time < seconds[index - 1]);
    if (backwards >= 0) {
      const message = `this time is earlier than the one on line ${this.rows[backwards - 1].line}; sort the rows by time`;
      this.csv.fail(this.csv.placeOf(this.rows[backwards], timeColumn), message);
    }
    const distant = seconds.findIndex((time) => Math.abs(time) > MAX_SECONDS);
    if (distant >= 0) {
      const message =
        'this time is more than 100 days from power-on. If it is a time stamp, subtract the first one from each';
      this.csv.fail(this.csv.placeOf(this.rows[distant], timeColumn), message);
    }
    const absurd = volts.findIndex((value) => Math.abs(value) > MAX_VOLTS);
    if (absurd >= 0) {
      const message = `${volts[absurd]} V is far outside the ADC's range. For millivolts, put "mV" in the column's title`;
      this.csv.fail(this.csv.placeOf(this.rows[absurd], voltsColumn), message);
    }
    return { seconds, volts };
  }

  /** The columns of time and of volts. */
  private chooseColumns(wanted: string | number | undefined): [number, number] {
    const widest = this.rows.reduce((best, row) => (row.cells.length > best.cells.length ? row : best));
    const used = [...widest.cells.keys()].filter((index) => this.rows.some((row) => row.cells[index]));
    const headings = this.headings();
    const titled = (index: number, { title }: Measure): boolean =>
      headings.some((row) => title.test(row.cells[index] ?? ''));
    if (used.length < 2)
      this.csv.fail({ line: widest.line }, 'there is only one column; each row needs a time and a voltage');

    const time = used.find((index) => titled(index, TIME)) ?? used[0];
    const others = used.filter((index) => index !== time);
    if (wanted !== undefined) return [time, this.namedColumn(wanted, others)];
    if (others.length === 1) return [time, others[0]];

    const allTitled = headings.some((row) => row.cells.length >= widest.cells.length);
    if (!allTitled && this.csv.delimiter === ',' && widest.cells.every((cell) => /^[-+]?\d*$/.test(cell))) {
      const message = `this row has ${widest.cells.length} fields, so its commas may be decimal commas as well as separators. Separate the columns with semicolons, or use decimal points`;
      this.csv.fail({ line: widest.line }, message);
    }
    const numeric = others.filter((index) => this.rows.some((row) => NUMBER.test(row.cells[index] ?? '')));
    const candidates = numeric.length > 1 ? numeric.filter((index) => titled(index, VOLTAGE)) : numeric;
    if (candidates.length === 1) return [time, candidates[0]];
    const message = `${others.length} columns could be the voltage. Say which with "column" in the board file, such as "column": ${others[0] + 1}`;
    return this.csv.fail({ line: widest.line }, message);
  }

  private namedColumn(wanted: string | number, columns: readonly number[]): number {
    const headings = this.headings();
    const matches = (index: number): boolean =>
      typeof wanted === 'number'
        ? index + 1 === wanted
        : headings.some((row) => row.cells[index]?.toLowerCase() === wanted.toLowerCase());
    const advice = didYouMean(
      String(wanted),
      headings.flatMap((row) => row.cells),
    );
    return (
      columns.find(matches) ?? this.csv.fail({}, `there is no column ${JSON.stringify(wanted)} of voltages.${advice}`)
    );
  }

  /** The rows that may name the columns and their units: the last two before the numbers. */
  private headings(): Row[] {
    return this.titles.slice(-2).filter((row) => row.cells.filter(Boolean).length > 1);
  }

  private numbers(column: number, { noun, units }: Measure): number[] {
    const words = this.headings().flatMap((row) => wordsOf(row.cells[column] ?? ''));
    const columnUnit = words.findLast((word) => Object.hasOwn(units, word));
    this.checkDecimalMarks(column);
    return this.rows.map((row) => {
      const cell = row.cells[column] ?? '';
      const [, digits, exponent = '0', suffix] = NUMBER.exec(cell) ?? [];
      const unit = suffix?.toLowerCase() || columnUnit;
      const scale = unit === undefined ? 0 : units[unit];
      const value = Number(`${digits?.replace(',', '.')}e${Number(exponent) + scale}`);
      if (Number.isFinite(value)) return value;
      const advice = /\d[.,' ]\d{3}[.,]\d/.test(cell) ? '; write it without thousands separators' : '';
      return this.csv.fail(
        this.csv.placeOf(row, column),
        `expected ${noun}, but found ${cell ? JSON.stringify(cell.slice(0, 40)) : 'nothing'}${advice}`,
      );
    });
  }

  private checkDecimalMarks(column: number): void {
    const has = (mark: string): boolean => this.rows.some((row) => row.cells[column]?.includes(mark));
    const doubtful = has(',') && has('.') && this.rows.find((row) => COULD_BE_THOUSANDS.test(row.cells[column] ?? ''));
    if (!doubtful) return;
    const message = `this column has both points and commas, so ${doubtful.cells[column]} may be a fraction or a number of thousands`;
    this.csv.fail(this.csv.placeOf(doubtful, column), message);
  }
}

/** A row that starts with a faulty number is data too: it must be reported, not skipped as a title. */
function isData({ cells }: Row): boolean {
  const [first, second] = cells.filter(Boolean);
  if (second === undefined) return NUMBER.test(first) && /\d$/.test(first);
  return /^[-+.,]?\d/.test(first) && (NUMBER.test(first) || NUMBER.test(second));
}

/** Just before the numbers, `n/a,1.5` is a row of data gone wrong, though `time,1` is a title. */
function hasLostItsTime({ cells }: Row): boolean {
  const [first, second = ''] = cells.filter(Boolean);
  return NUMBER.test(second) && !TIME.title.test(first);
}

/** `Time (ms)`, `time_ms` and `timeMs` all give `time` and `ms`. */
function wordsOf(title: string): string[] {
  return title
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-zμ]+/);
}
