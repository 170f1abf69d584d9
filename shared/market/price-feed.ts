import type { Day } from '../core/calendar/day.ts';
import type { Position } from '../core/position.ts';
import type { PriceSeries } from './prices.ts';

/** Long enough for the processor to see each series as a stream, and fetch ahead. */
const BLOCK_DAYS = 256;

/** The prices of some consecutive days. The cursor is each series' first row after them. */
export interface PriceBlock {
  readonly closes: Float64Array;
  readonly others: readonly number[][];
  readonly cursor: Int32Array;
}

const saysMore = ({ shares, inclusion_factor, paf }: PriceSeries, at: number): boolean =>
  [shares, inclusion_factor, paf].some((values) => values !== undefined && values[at]! >= 0);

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
    this.block = { closes: new Float64Array(), others: [], cursor: new Int32Array(series.length) };
  }

  /**
   * For each index in turn: the day's own closes by position, 0 where there is none, and the rows that hold more
   * than that or are of an earlier day, as pairs of position and row.
   */
  read(t: number): { closes: Float64Array; others: readonly number[] } {
    const [offset, { length }] = [t % BLOCK_DAYS, this.series];
    if (offset === 0) this.block = this.kept?.[t / BLOCK_DAYS] ?? this.gather(t);
    return {
      closes: this.block.closes.subarray(offset * length, (offset + 1) * length),
      others: this.block.others[offset]!,
    };
  }

  private gather(t: number): PriceBlock {
    const wanted = Int32Array.from(this.days.slice(t, t + BLOCK_DAYS));
    const isReusable = t > 0 && !this.kept;
    const block = {
      closes: isReusable ? this.block.closes.fill(0) : new Float64Array(wanted.length * this.series.length),
      others: Array.from(wanted, (): number[] => []),
      cursor: this.block.cursor.slice(),
    };
    for (let position = 0; position < this.series.length; position++) this.gatherOne(block, position, wanted);
    this.kept?.push(block);
    return block;
  }

  private gatherOne({ closes, others, cursor }: PriceBlock, position: Position, wanted: Int32Array): void {
    const stride = this.series.length;
    const series = this.series[position]!;
    const { days, price, shares, inclusion_factor, paf } = series;
    const hasExtras = (shares ?? inclusion_factor ?? paf) !== undefined;
    const end = days.length;
    let at = cursor[position]!;
    for (let offset = 0; offset < wanted.length && at < end; offset++) {
      const day = wanted[offset]!;
      while (at < end && days[at]! < day) others[offset]!.push(position, at++);
      if (at === end || days[at] !== day) continue;
      closes[offset * stride + position] = price[at]!;
      if (hasExtras && saysMore(series, at)) others[offset]!.push(position, at);
      at++;
    }
    cursor[position] = at;
  }
}
