import type { Day } from '../calendar/day.ts';
import type { PriceSeries } from '../tables/prices.ts';

const BLOCK_DAYS = 32;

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
    this.block = new Float64Array(BLOCK_DAYS * series.length);
  }

  /**
   * For each position in turn: the day's own closes by slot, NaN where there is none, and the rows that hold more
   * than that or are of an earlier day, as pairs of slot and row.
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
    const { series, cursor, block } = this;
    const others = (this.others = Array.from(wanted, (): number[] => []));
    const last = wanted[wanted.length - 1]!;
    block.fill(NaN);
    for (let slot = 0; slot < series.length; slot++) {
      const { days, price, shares, inclusion_factor, paf } = series[slot]!;
      const hasExtras = (shares ?? inclusion_factor ?? paf) !== undefined;
      let at = cursor[slot]!;
      for (let offset = 0; at < days.length && days[at]! <= last; at++) {
        while (wanted[offset]! < days[at]!) offset++;
        const isOwnDay = wanted[offset] === days[at];
        if (isOwnDay) block[offset * series.length + slot] = price[at]!;
        if (!isOwnDay || (hasExtras && saysMore(series[slot]!, at))) others[offset]!.push(slot, at);
      }
      cursor[slot] = at;
    }
  }
}
