import type { PriceBuilder } from './builder.ts';
import { Spellings } from './spellings.ts';

/** What a column of the file feeds. One of the numbers is its position among the builder's. */
export const FEEDS = { nothing: -1, date: -2, security: -3 } as const;

export interface ScanRules {
  readonly delimiter: number;
  readonly decimalMark: number;
  /** By column of the file. */
  readonly feeds: Int8Array;
  /** The numbers that a row starts from, which matter where the mapping gives a constant. */
  readonly defaults: Float64Array;
  /** The position that the general rules give a new date or security in their list, or −1 if they do not accept it. */
  readonly readText: (feeds: number, cell: Buffer, row: number) => number;
  /** How they read a number that is not plain, if they accept it. */
  readonly readNumber: (column: number, cell: Buffer) => number | undefined;
  /** A line that is anything but a good row. */
  readonly onIrregular: (line: Buffer, row: number) => void;
}

const LF = 10;
const CR = 13;
const QUOTE = 34;
const ZERO = 48;
/** Python writes 17 digits. Many more may be a figure too large or small to be real. */
const LONGEST_PLAIN = 30;
const POWERS = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Reads lines of prices byte by byte. It decides nothing: whatever is not plain goes to the general rules.
 *
 * Each method that reads a cell or a line returns where the next one starts, or −1 if the line is irregular. `stop` is
 * the byte that must end the cell: the delimiter, or a line feed.
 */
export class PriceScanner {
  /** The row of the last line seen, and of the last good one. */
  row: number;
  lastGoodRow = 0;
  private readonly rules: ScanRules;
  private readonly builder: PriceBuilder;
  private readonly dates = new Spellings();
  private readonly securities = new Spellings();
  private readonly numbers: Float64Array;

  constructor(rules: ScanRules, builder: PriceBuilder, headerRow: number) {
    this.rules = rules;
    this.builder = builder;
    this.row = headerRow;
    this.numbers = rules.defaults.slice();
  }

  /** The bytes are whole lines, the last of which ends in a line feed too. */
  scan(bytes: Buffer): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let start = 0; start < bytes.length;) {
      this.row++;
      let next = this.readLine(bytes, view, start);
      if (next > 0) this.lastGoodRow = this.row;
      else {
        next = bytes.indexOf(LF, start) + 1;
        this.rules.onIrregular(bytes.subarray(start, next - 1), this.row);
      }
      start = next;
    }
  }

  private readLine(bytes: Buffer, view: DataView, start: number): number {
    const { dates, securities } = this;
    const { feeds, delimiter } = this.rules;
    let i = start;
    for (let column = 0; column < feeds.length; column++) {
      const feed = feeds[column]!;
      const stop = column === feeds.length - 1 ? LF : delimiter;
      if (feed >= 0) i = this.readNumber(bytes, i, stop, feed);
      else if (feed === FEEDS.nothing) i = skipCell(bytes, i, stop, delimiter);
      else {
        const known = feed === FEEDS.date ? dates : securities;
        const next = known.foretell(view, i, bytes.length);
        i = next >= 0 ? next : this.readText(bytes, i, stop, feed, known);
        if (known.meaning < 0) return -1;
      }
      if (i < 0) return -1;
    }
    this.builder.add(securities.meaning, dates.meaning, this.row, this.numbers);
    return i;
  }

  private readText(bytes: Buffer, start: number, stop: number, feed: number, known: Spellings): number {
    const next = skipCell(bytes, start, stop, this.rules.delimiter);
    if (next >= 0)
      known.lookUp(bytes, start, next, () => this.rules.readText(feed, textOf(bytes, start, next), this.row));
    return next;
  }

  private readNumber(bytes: Buffer, start: number, stop: number, feed: number): number {
    const { decimalMark } = this.rules;
    const first = bytes[start] === QUOTE ? start + 1 : start;
    let digits = 0;
    let point = -1;
    let i = first;
    for (let byte = bytes[i]!; ; byte = bytes[++i]!) {
      if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
      else if (byte === decimalMark && point < 0) point = i;
      else break;
    }
    const next = first === start && bytes[i] === stop ? i + 1 : afterText(bytes, i, stop, first > start);
    // Up to 15 digits and their power of ten are both exact, so one division rounds as Number() does.
    if (next >= 0 && digits > 0 && i - first <= 15)
      this.numbers[feed] = digits / POWERS[point < 0 ? 0 : i - point - 1]!;
    else if (next >= 0 && digits > 0 && i - first <= LONGEST_PLAIN)
      this.numbers[feed] = Number(bytes.toString('latin1', first, i).replace(',', '.'));
    else if (next >= 0 && i === first) this.numbers[feed] = NaN;
    else return this.readOddNumber(bytes, start, stop, feed);
    return next;
  }

  private readOddNumber(bytes: Buffer, start: number, stop: number, feed: number): number {
    const next = skipCell(bytes, start, stop, this.rules.delimiter);
    const value = next < 0 ? undefined : this.rules.readNumber(feed, textOf(bytes, start, next));
    if (value === undefined) return -1;
    this.numbers[feed] = value;
    return next;
  }
}

function skipCell(bytes: Buffer, start: number, stop: number, delimiter: number): number {
  const isQuoted = bytes[start] === QUOTE;
  const closing = isQuoted ? QUOTE : delimiter;
  let i = isQuoted ? start + 1 : start;
  for (let byte = bytes[i]; byte !== closing && byte !== LF && byte !== CR;) byte = bytes[++i];
  return afterText(bytes, i, stop, isQuoted);
}

/** Where the next cell starts, if this one's text really ends here. */
function afterText(bytes: Buffer, end: number, stop: number, isQuoted: boolean): number {
  let i = end;
  if (isQuoted && bytes[i++] !== QUOTE) return -1;
  if (stop === LF) while (bytes[i] === CR) i++;
  return bytes[i] === stop ? i + 1 : -1;
}

/** A whole cell without its quotes and its ending. */
function textOf(bytes: Buffer, start: number, next: number): Buffer {
  let end = next - 1;
  while (end > start && bytes[end - 1] === CR) end--;
  return bytes[start] === QUOTE ? bytes.subarray(start + 1, end - 1) : bytes.subarray(start, end);
}
