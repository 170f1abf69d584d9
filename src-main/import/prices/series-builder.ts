import { type Day, toIso } from '../../../shared/core/calendar/day.ts';
import { PRICE_COLUMNS, type PriceSeries } from '../../../shared/market/prices.ts';
import type { Log } from '../log.ts';
import { quote } from '../source.ts';
import { copyPicked, hasFigure, type Picks } from './picks.ts';

/** Rows as columns. */
export interface Batch {
  /** Positions in the builder's list of days. */
  readonly dates: Int32Array;
  /** In the file, for messages. Only rows that repeat a day need them, and they would take a quarter of the memory. */
  readonly rows: Int32Array | undefined;
  /** In the order of PRICE_COLUMNS. NaN is a missing figure. */
  readonly figures: readonly (Float64Array | undefined)[];
}

const MOST_PROBLEMS = 1000;

function grown<Numbers extends Int32Array | Float64Array>(old: Numbers, larger: Numbers): Numbers {
  larger.set(old);
  return larger;
}

/** Every row comes through here. With both columns in one loop, the processor fetches them while it follows the links. */
function copyCloses(
  batch: Batch,
  { count, first, next }: Picks,
  dates: Int32Array,
  prices: Float64Array,
  start: number,
): void {
  const fromDates = batch.dates;
  const fromPrices = batch.figures[0]!;
  for (let at = start, row = first; at < start + count; at++, row = next[row]!) {
    dates[at] = fromDates[row]!;
    prices[at] = fromPrices[row]!;
  }
}

const [NO_INTEGERS, NO_FIGURES] = [new Int32Array(0), new Float64Array(0)];

/** One security's rows, in the order of the file. */
export class SeriesBuilder {
  private length = 0;
  private dates = NO_INTEGERS;
  /** It has a 0, or has ended, where a batch left the rows out. */
  private rows = NO_INTEGERS;
  /** It has a price, and of the other columns only those that it has a figure in. */
  private figures: (Float64Array | undefined)[] = PRICE_COLUMNS.map((_, column) =>
    column === 0 ? NO_FIGURES : undefined,
  );

  /** Adds those rows of the batch. If it has to grow for them, it makes room for so many more besides. */
  add(batch: Batch, picks: Picks, expectedMore: number): void {
    const start = this.length;
    const end = (this.length += picks.count);
    if (end > this.dates.length) this.reserve(Math.ceil(Math.max(end + expectedMore, 1.5 * start)));
    const { dates, figures } = this;
    if (batch.figures[0]) copyCloses(batch, picks, dates, figures[0]!, start);
    else copyPicked(batch.dates, picks, dates, start);
    if (batch.rows) this.addRows(batch.rows, picks, start);
    for (let column = batch.figures[0] ? 1 : 0; column < figures.length; column++) {
      const source = batch.figures[column];
      if (source && !figures[column] && hasFigure(source, picks))
        figures[column] = new Float64Array(dates.length).fill(NaN, 0, start);
      const target = figures[column];
      if (source && target) copyPicked(source, picks, target, start);
      else target?.fill(NaN, start, end);
    }
  }

  /**
   * Sorted by day, without the rows that repeat another. Two that disagree are an error. Null if a row repeats a day
   * and its batch left the rows out, so that no message can name it.
   */
  finish(
    id: string,
    dayOf: Int32Array,
    headerOf: (name: string) => string | undefined,
    log: Log,
  ): PriceSeries | null {
    const days = this.dates.subarray(0, this.length);
    const direction = turnIntoDays(days, dayOf);
    const figures = this.figures.map((values) => values?.subarray(0, this.length));
    if (direction === 'falling') for (const values of [days, ...figures]) values?.reverse();
    if (direction !== 'mixed') return seriesOf(id, days, figures);

    const kept: number[] = [];
    const rowOf = (at: number): number => this.rows[at] ?? 0;
    for (const at of [...days.keys()].sort((a, b) => days[a]! - days[b]! || rowOf(a) - rowOf(b))) {
      const first = kept.at(-1);
      if (first === undefined || days[first] !== days[at]) kept.push(at);
      else if (rowOf(first) === 0) return null;
      else this.logRepeat(`${toIso(days[at]!)}, ${id}`, first, at, headerOf, log);
    }
    const picked = figures.map((values) => values && Float64Array.from(kept, (at) => values[at]!));
    return seriesOf(
      id,
      Int32Array.from(kept, (at) => days[at]!),
      picked,
    );
  }

  private addRows(source: Int32Array, picks: Picks, start: number): void {
    if (this.rows.length < this.dates.length) this.rows = grown(this.rows, new Int32Array(this.dates.length));
    copyPicked(source, picks, this.rows, start);
  }

  private logRepeat(
    key: string,
    first: number,
    repeat: number,
    headerOf: (name: string) => string | undefined,
    log: Log,
  ): void {
    const [firstRow, row] = [this.rows[first]!, this.rows[repeat]!];
    const differing = PRICE_COLUMNS.find(
      (_, column) => !Object.is(this.figures[column]?.[repeat], this.figures[column]?.[first]),
    );
    if (!differing && log.leftOut.length < MOST_PROBLEMS)
      log.leftOut.push({ row, cause: `The same as row ${firstRow}.` });
    if (differing && log.errors.length < MOST_PROBLEMS) {
      const cause = `Duplicate date and security_id: ${quote(key)} is also in row ${firstRow}, with a different ${differing}.`;
      log.errors.push({ row, column: headerOf(differing), cause });
    }
  }

  private reserve(capacity: number): void {
    this.dates = grown(this.dates, new Int32Array(capacity));
    this.figures = this.figures.map((values) => values && grown(values, new Float64Array(capacity)));
  }
}

/** In place. Returns which way the days run. */
function turnIntoDays(dates: Int32Array, dayOf: Int32Array): 'rising' | 'falling' | 'mixed' {
  let rises = 0;
  let falls = 0;
  let previous: Day = dayOf[dates[0]!]!;
  for (let at = 0; at < dates.length; at++) {
    const day = (dates[at] = dayOf[dates[at]!]!);
    if (day > previous) rises++;
    else if (day < previous) falls++;
    previous = day;
  }
  return rises === dates.length - 1 ? 'rising' : falls === dates.length - 1 ? 'falling' : 'mixed';
}

function seriesOf(id: string, days: Int32Array, figures: Batch['figures']): PriceSeries {
  const named = PRICE_COLUMNS.flatMap((name, column) =>
    figures[column] ? [[name, figures[column]] as const] : [],
  );
  return { id, days, ...Object.fromEntries(named) } as PriceSeries;
}
