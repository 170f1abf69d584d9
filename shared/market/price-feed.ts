import type { Day } from '../core/calendar/day.ts';
import type { Position } from '../core/position.ts';
import type { PriceSeries } from './prices.ts';

/** Long enough for the processor to see each series as a stream, and fetch ahead. */
const BLOCK_DAYS = 256;

const saysMore = ({ shares, inclusion_factor, paf }: PriceSeries, at: number): boolean =>
  [shares, inclusion_factor, paf].some((values) => values !== undefined && values[at]! >= 0);

/**
 * Turns prices stored by security into prices by day. Reading one value from each of thousands of series every day
 * would miss the processor's cache each time, so a block of days is gathered from each series in one go.
 */
export class PriceFeed {
  private readonly series: readonly PriceSeries[];
  private readonly days: readonly Day[];
  private readonly cursor: Int32Array;
  private readonly block: Float64Array;
  private others: number[][] = [];

  constructor(series: readonly PriceSeries[], days: readonly Day[]) {
    this.series = series;
    this.days = days;
    this.cursor = new Int32Array(series.length);
    this.block = new Float64Array(Math.min(BLOCK_DAYS, days.length) * series.length);
  }

  /**
   * For each index in turn: the day's own closes by position, 0 where there is none, and the rows that hold more
   * than that or are of an earlier day, as pairs of position and row.
   */
  read(t: number): { closes: Float64Array; others: readonly number[] } {
    const [offset, { length }] = [t % BLOCK_DAYS, this.series];
    if (offset === 0) this.gather(Int32Array.from(this.days.slice(t, t + BLOCK_DAYS)));
    return {
      closes: this.block.subarray(offset * length, (offset + 1) * length),
      others: this.others[offset]!,
    };
  }

  private gather(wanted: Int32Array): void {
    this.others = Array.from(wanted, (): number[] => []);
    this.block.fill(0);
    for (let position = 0; position < this.series.length; position++) this.gatherOne(position, wanted);
  }

  private gatherOne(position: Position, wanted: Int32Array): void {
    const { block, others } = this;
    const stride = this.series.length;
    const series = this.series[position]!;
    const { days, price, shares, inclusion_factor, paf } = series;
    const hasExtras = (shares ?? inclusion_factor ?? paf) !== undefined;
    const end = days.length;
    let at = this.cursor[position]!;
    for (let offset = 0; offset < wanted.length && at < end; offset++) {
      const day = wanted[offset]!;
      while (at < end && days[at]! < day) others[offset]!.push(position, at++);
      if (at === end || days[at] !== day) continue;
      block[offset * stride + position] = price[at]!;
      if (hasExtras && saysMore(series, at)) others[offset]!.push(position, at);
      at++;
    }
    this.cursor[position] = at;
  }
}
