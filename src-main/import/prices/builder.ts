import { type Day, toIso } from '../../../shared/core/calendar/day.ts';
import { compareText } from '../../../shared/core/math/compare.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { PRICE_EXTRAS, type Prices, type PriceSeries } from '../../../shared/market/prices.ts';
import type { Log } from '../log.ts';
import { quote } from '../source.ts';

export const NUMBER_COLUMNS = ['price', ...PRICE_EXTRAS] as const;

const BATCH = 1 << 17;
const MOST_PROBLEMS = 1000;

/** One security's rows, in the order of the file. */
class Lane {
  length = 0;
  /** Positions in a list of dates, until `toSeries` puts the days in their place. */
  dates = new Int32Array(0);
  rows = new Int32Array(0);
  /** By column; a lane has only those that it has a value in. */
  readonly numbers: (Float64Array | undefined)[] = NUMBER_COLUMNS.map(() => undefined);

  reserve(capacity: number): void {
    const [dates, rows] = [new Int32Array(capacity), new Int32Array(capacity)];
    dates.set(this.dates);
    rows.set(this.rows);
    [this.dates, this.rows] = [dates, rows];
    this.numbers.forEach((values, column) => values && this.open(column).set(values));
  }

  open(column: number): Float64Array {
    return (this.numbers[column] = new Float64Array(this.dates.length).fill(NaN));
  }

  /** Adds those rows of another lane. If it has to grow, it grows by the factor, or at least by half. */
  take(from: Lane, picks: Int32Array, growth = 0): this {
    const start = this.length;
    this.length += picks.length;
    if (this.length > this.dates.length)
      this.reserve(Math.ceil(Math.max(this.length * Math.max(1, growth), 1.5 * start)));
    const { dates, rows } = this;
    for (let i = 0; i < picks.length; i++) {
      dates[start + i] = from.dates[picks[i]!]!;
      rows[start + i] = from.rows[picks[i]!]!;
    }
    from.numbers.forEach((source, column) => {
      if (!source || !(this.numbers[column] ?? picks.some((at) => source[at]! >= 0))) return;
      const target = this.numbers[column] ?? this.open(column);
      for (let i = 0; i < picks.length; i++) target[start + i] = source[picks[i]!]!;
    });
    return this;
  }

  toSeries(id: string, dayOf: readonly Day[]): PriceSeries {
    const days = this.dates.subarray(0, this.length);
    for (let at = 0; at < days.length; at++) days[at] = dayOf[days[at]!]!;
    const numbers = NUMBER_COLUMNS.flatMap((name, column) => {
      const values = this.numbers[column] ?? (column === 0 ? this.open(0) : undefined);
      return values ? [[name, values.subarray(0, this.length)] as const] : [];
    });
    return { id, days, ...Object.fromEntries(numbers) } as PriceSeries;
  }
}

/**
 * Deals the rows of a file out into a series for each security. A write to another series for every row would miss
 * the processor's cache each time, so rows wait in a batch, which is sorted by security first.
 */
export class PriceBuilder {
  /** A guess at the final count. It spares most of the copying as the series grow, and changes no result. */
  expectedRows = 0;
  private readonly lanes: (Lane | undefined)[] = [];
  private readonly batch = new Lane();
  private readonly securities = new Int32Array(BATCH);
  private readonly order = new Int32Array(BATCH);
  private securityCount = 0;
  private dealt = 0;

  constructor() {
    this.batch.reserve(BATCH);
  }

  get rowCount(): number {
    return this.dealt + this.batch.length;
  }

  /** The security and the date are positions in the lists given to finish. NaN is a missing number. */
  add(security: number, date: number, row: number, numbers: Float64Array): void {
    const { batch } = this;
    const at = batch.length++;
    if (security >= this.securityCount) this.securityCount = security + 1;
    this.securities[at] = security;
    batch.dates[at] = date;
    batch.rows[at] = row;
    for (let column = 0; column < numbers.length; column++) {
      if (numbers[column]! >= 0) (batch.numbers[column] ?? batch.open(column))[at] = numbers[column]!;
    }
    if (batch.length === BATCH) this.deal();
  }

  private deal(): void {
    const { batch, order, lanes } = this;
    const securities = this.securities.subarray(0, batch.length);
    const starts = sortByKey(securities, this.securityCount, order);

    // In a file by date every security will keep its share of the rows. In one by security, most are complete.
    const isByDate = securities[0] !== securities[1];
    const growth = isByDate ? (1.03 * this.expectedRows) / this.rowCount : 0;
    for (let i = 0; i < this.securityCount; i++) {
      if (starts[i + 1]! > starts[i]!)
        (lanes[i] ??= new Lane()).take(batch, order.subarray(starts[i], starts[i + 1]), growth);
    }
    this.dealt += batch.length;
    batch.length = 0;
    for (const values of batch.numbers) values?.fill(NaN);
  }

  /** Two entries of the ids may be the same security, spelled in two ways. */
  finish(
    ids: readonly string[],
    dayOf: readonly Day[],
    headerOf: (name: string) => string | undefined,
    log: Log,
  ): Prices {
    this.deal();
    const byId = new Map<string, Lane>();
    this.lanes
      .splice(0)
      .forEach(
        (lane, at) =>
          lane &&
          byId.set(ids[at]!, byId.get(ids[at]!)?.take(lane, Int32Array.from(range(lane.length))) ?? lane),
      );
    return [...byId]
      .sort(([a], [b]) => compareText(a, b))
      .map(([id, lane]) => inOrder(lane.toSeries(id, dayOf), lane.rows, headerOf, log));
  }
}

/** Sorted by day, without the rows that repeat another. Two that disagree are an error. */
function inOrder(
  series: PriceSeries,
  rows: Int32Array,
  headerOf: (name: string) => string | undefined,
  log: Log,
): PriceSeries {
  const { id, days } = series;
  let sorted = 1;
  while (sorted < days.length && days[sorted - 1]! < days[sorted]!) sorted++;
  if (sorted === days.length) return series;

  const present = NUMBER_COLUMNS.filter((name) => series[name]);
  const kept: number[] = [];
  for (const at of [...days.keys()].sort((a, b) => days[a]! - days[b]! || rows[a]! - rows[b]!)) {
    const first = kept.at(-1);
    if (first === undefined || days[first] !== days[at]) {
      kept.push(at);
      continue;
    }
    const differing = present.find((name) => !Object.is(series[name]![at], series[name]![first]));
    const list = differing ? log.errors : log.leftOut;
    if (list.length >= MOST_PROBLEMS) continue;
    const cause = `Duplicate date and security_id: ${quote(`${toIso(days[at]!)}, ${id}`)} is also in row ${rows[first]!}, with a different ${differing ?? ''}.`;
    list.push(
      differing
        ? { row: rows[at]!, column: headerOf(differing), cause }
        : { row: rows[at]!, cause: `The same as row ${rows[first]!}.` },
    );
  }
  const numbers = present.map((name) => [name, Float64Array.from(kept, (at) => series[name]![at]!)] as const);
  return {
    id,
    days: Int32Array.from(kept, (at) => days[at]!),
    ...Object.fromEntries(numbers),
  } as PriceSeries;
}

/** A counting sort of positions by their keys. Returns where each key's positions start, and then the end. */
function sortByKey(keys: Int32Array, keyCount: number, order: Int32Array): Int32Array {
  const starts = tally(keys, keyCount + 1);
  for (let key = 1; key <= keyCount; key++) starts[key]! += starts[key - 1]!;
  placeBackwards(keys, starts, order);
  return starts;
}

function tally(keys: Int32Array, length: number): Int32Array {
  const counts = new Int32Array(length);
  for (let at = 0; at < keys.length; at++) counts[keys[at]!]!++;
  return counts;
}

function placeBackwards(keys: Int32Array, ends: Int32Array, order: Int32Array): void {
  for (let at = keys.length - 1; at >= 0; at--) order[--ends[keys[at]!]!] = at;
}
