import { NUMBER_COLUMNS, type PriceBuilder } from './builder.ts';
import { Interner, viewOf } from './interner.ts';

/** What a column of the file feeds. One of the numbers is its position in NUMBER_COLUMNS. */
export const FEEDS = { nothing: -1, date: -2, security: -3 } as const;

export interface ScanRules {
  readonly delimiter: number;
  readonly decimalMark: number;
  /** By column of the file. */
  readonly feeds: Int8Array;
  /** The numbers that a row starts from: a constant of the mapping, or NaN. */
  readonly defaults: Float64Array;
  /** Each of these takes a cell that is new or not plain, and says whether and how the general rules accept it. */
  readonly acceptsText: (feeds: number, cell: Buffer, row: number) => boolean;
  readonly readNumber: (column: number, cell: Buffer) => number | undefined;
  /** A line that is anything but a good row. */
  readonly onIrregular: (line: Buffer, row: number) => void;
}

const [LF, CR, QUOTE, ZERO] = [10, 13, 34, 48];
const POWERS = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** Reads lines of prices byte by byte. It decides nothing: whatever is not plain goes to the general rules. */
export class PriceScanner {
  /** The row of the last line seen, and of the last good one. */
  row: number;
  lastGoodRow = 0;
  private readonly rules: ScanRules;
  private readonly builder: PriceBuilder;
  private readonly dates = new Interner();
  private readonly securities = new Interner();
  private readonly acceptedDates: boolean[] = [];
  private readonly acceptedSecurities: boolean[] = [];
  private readonly numbers = new Float64Array(NUMBER_COLUMNS.length);

  constructor(rules: ScanRules, builder: PriceBuilder, headerRow: number) {
    this.rules = rules;
    this.builder = builder;
    this.row = headerRow;
  }

  /** The bytes are whole lines, the last of which ends in a line feed too. */
  scan(bytes: Buffer): void {
    const view = viewOf(bytes);
    for (let start = 0; start < bytes.length;) {
      this.row++;
      let next = this.scanLine(bytes, view, start);
      if (next > 0) this.lastGoodRow = this.row;
      else {
        next = bytes.indexOf(LF, start) + 1;
        this.rules.onIrregular(bytes.subarray(start, next - 1), this.row);
      }
      start = next;
    }
  }

  /** Returns where the next line starts, or −1 if this one is irregular. */
  private scanLine(bytes: Buffer, view: DataView, from: number): number {
    const { numbers, rules } = this;
    const { delimiter, decimalMark, feeds, defaults } = rules;
    for (let column = 0; column < numbers.length; column++) numbers[column] = defaults[column]!;
    let date = 0;
    let security = 0;
    let i = from;

    for (let column = 0; column < feeds.length; column++) {
      const feed = feeds[column]!;
      const isQuoted = bytes[i] === QUOTE;
      const stop = isQuoted ? QUOTE : delimiter;
      const start = isQuoted ? ++i : i;
      let byte = bytes[i]!;

      if (feed >= 0) {
        let digits = 0;
        let point = -1;
        for (; ; byte = bytes[++i]!) {
          if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + byte - ZERO;
          else if (byte === decimalMark && point < 0) point = i;
          else break;
        }
        const plainEnd = i;
        while (byte !== stop && byte !== LF && byte !== CR) byte = bytes[++i]!;
        // Up to 15 digits and their power of ten are both exact, so one division rounds as Number() does.
        if (i === plainEnd && digits > 0 && i - start <= 15)
          numbers[feed] = point < 0 ? digits : digits / POWERS[i - point - 1]!;
        else if (i > start) {
          const value = rules.readNumber(feed, bytes.subarray(start, i));
          if (value === undefined) return -1;
          numbers[feed] = value;
        }
      } else if (feed === FEEDS.nothing) {
        while (byte !== stop && byte !== LF && byte !== CR) byte = bytes[++i]!;
      } else {
        const isDate = feed === FEEDS.date;
        const known = isDate ? this.dates : this.securities;
        const end = known.foretell(view, start, stop);
        if (end >= 0) i = end;
        else {
          let hash = 0;
          for (; byte !== stop && byte !== LF && byte !== CR; byte = bytes[++i]!)
            hash = Math.imul(hash ^ byte, 16_777_619);
          known.intern(bytes, start, i, hash, stop);
        }
        const accepted = isDate ? this.acceptedDates : this.acceptedSecurities;
        if (!(accepted[known.found] ??= rules.acceptsText(feed, bytes.subarray(start, i), this.row)))
          return -1;
        if (isDate) date = known.found;
        else security = known.found;
      }

      if (isQuoted && bytes[i++] !== QUOTE) return -1;
      if (column === feeds.length - 1) while (bytes[i] === CR) i++;
      if (bytes[i++] !== (column === feeds.length - 1 ? LF : delimiter)) return -1;
    }
    this.builder.add(security, date, this.row, numbers);
    return i;
  }
}
