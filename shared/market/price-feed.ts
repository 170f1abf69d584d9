import type { Day } from '../core/calendar/day.ts';
import type { Position } from '../core/position.ts';
import type { PriceSeries } from './prices.ts';

/** Long enough for the processor to see each series as a stream, and fetch ahead. */
const BLOCK_DAYS = 256;

export interface EarlierPrice {
  readonly position: Position;
  readonly day: Day;
  readonly price: number;
}

/** What the prices say on one day. */
export interface DayPrices {
  /** The day's own closes by position, 0 where there is none. */
  readonly closes: Float64Array;
  /** The positions that have none. */
  readonly gaps: Position[];
  /** The prices of the days since the one before, such as a Sunday. */
  readonly earlier: EarlierPrice[];
  /** The rows of this day and of those that hold more than a price, as pairs of position and row. */
  readonly extras: number[];
}

/** The prices of some consecutive days. The cursor is each series' first row after them. */
export interface PriceBlock {
  /** All the days' closes, end to end. */
  readonly closes: Float64Array;
  readonly days: readonly DayPrices[];
  readonly cursor: Int32Array;
}

const saysMore = ({ shares, inclusion_factor, paf }: PriceSeries, at: number): boolean =>
  (shares?.[at] ?? NaN) >= 0 || (inclusion_factor?.[at] ?? NaN) >= 0 || (paf?.[at] ?? NaN) >= 0;

/** Copies closes for as long as a series has one on each wanted day, and says how many. This is the hot loop. */
function copyRun(
  { days, price }: PriceSeries,
  at: number,
  wanted: Int32Array,
  offset: number,
  { closes, cursor }: PriceBlock,
  position: Position,
): number {
  const stride = cursor.length;
  const most = Math.min(wanted.length - offset, days.length - at);
  let copied = 0;
  for (let cell = offset * stride + position; copied < most; copied++, cell += stride) {
    const close = price[at + copied]!;
    if (days[at + copied] !== wanted[offset + copied] || !(close > 0)) break;
    closes[cell] = close;
  }
  return copied;
}

function gatherOne(series: PriceSeries, position: Position, wanted: Int32Array, block: PriceBlock): void {
  const { days, price, shares, inclusion_factor, paf } = series;
  const hasExtras = (shares ?? inclusion_factor ?? paf) !== undefined;
  const end = days.length;
  let at = block.cursor[position]!;
  let offset = 0;
  while (offset < wanted.length) {
    const copied = copyRun(series, at, wanted, offset, block, position);
    for (let i = 0; hasExtras && i < copied; i++)
      if (saysMore(series, at + i)) block.days[offset + i]!.extras.push(position, at + i);
    at += copied;
    offset += copied;
    if (offset === wanted.length) break;

    const { closes, gaps, earlier, extras } = block.days[offset]!;
    const day = wanted[offset++]!;
    for (; at < end && days[at]! < day; at++) {
      if (price[at]! > 0) earlier.push({ position, day: days[at]!, price: price[at]! });
      if (saysMore(series, at)) extras.push(position, at);
    }
    const hasRow = at < end && days[at] === day;
    closes[position] = hasRow ? price[at]! || 0 : 0;
    if (!(closes[position] > 0)) gaps.push(position);
    if (hasRow && saysMore(series, at)) extras.push(position, at);
    if (hasRow) at++;
  }
  block.cursor[position] = at;
}

/**
 * Turns prices stored by security into prices by day. Reading one value from each of thousands of series every day
 * would miss the processor's cache each time, so a block of days is gathered from each series in one go.
 */
export class PriceFeed {
  private readonly series: readonly PriceSeries[];
  private readonly days: readonly Day[];
  private readonly kept: PriceBlock[] | undefined;
  private block: PriceBlock;

  /** Feeds of the same series and days that share a list of blocks gather each only once, at the cost of its memory. */
  constructor(series: readonly PriceSeries[], days: readonly Day[], kept?: PriceBlock[]) {
    this.series = series;
    this.days = days;
    this.kept = kept;
    this.block = { closes: new Float64Array(), days: [], cursor: new Int32Array(series.length) };
  }

  /** For each index in turn. */
  read(t: number): DayPrices {
    if (t % BLOCK_DAYS === 0) this.block = this.kept?.[t / BLOCK_DAYS] ?? this.gather(t);
    return this.block.days[t % BLOCK_DAYS]!;
  }

  private gather(t: number): PriceBlock {
    const wanted = this.days.slice(t, t + BLOCK_DAYS);
    const { length } = this.series;
    const closes = t > 0 && !this.kept ? this.block.closes : new Float64Array(wanted.length * length);
    const days = wanted.map((_, offset) => ({
      closes: closes.subarray(offset * length, (offset + 1) * length),
      gaps: [],
      earlier: [],
      extras: [],
    }));
    const block = { closes, days, cursor: this.block.cursor.slice() };
    const wantedDays = new Int32Array(wanted);
    for (let position = 0; position < length; position++)
      gatherOne(this.series[position]!, position, wantedDays, block);
    this.kept?.push(block);
    return block;
  }
}
