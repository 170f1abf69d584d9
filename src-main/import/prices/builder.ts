import { type Day, toDay } from '../../../shared/core/calendar/day.ts';
import { compareText } from '../../../shared/core/math/compare.ts';
import { findColumn, getColumn, numbersOf, type Table, textsOf } from '../../../shared/core/table.ts';
import { PRICE_COLUMNS, type Prices, type PriceSeries } from '../../../shared/market/prices.ts';
import type { Log } from '../log.ts';
import { type Batch, SeriesBuilder } from './series-builder.ts';

/** Gathers batches of rows into a series for each security. */
export class PriceBuilder {
  /** A guess at how many batches like the present one will follow. It spares copying, and changes no result. */
  batchesToCome = 0;
  rowCount = 0;
  private readonly series = new Map<string, SeriesBuilder>();
  private readonly days: Day[] = [];
  private readonly datePositions = new Map<string, number>();
  private order = new Int32Array(0);

  /** Returns its position, which is what a batch's dates are. It may be added after the batches that refer to it. */
  addDate(day: Day): number {
    return this.days.push(day) - 1;
  }

  /** The picked rows of the batch are all of one security, which may have up to `rowsPerBatch` in each batch to come. */
  add(id: string, batch: Batch, picks: Int32Array, rowsPerBatch: number): void {
    if (picks.length === 0) return;
    let series = this.series.get(id);
    if (!series) this.series.set(id, (series = new SeriesBuilder()));
    series.add(batch, picks, rowsPerBatch * this.batchesToCome);
    this.rowCount += picks.length;
  }

  /**
   * Each row's security is a position among the ids. A write to another series for every row would miss the
   * processor's cache each time, so the rows are sorted by security first.
   */
  addMixed(ids: readonly (string | null)[], securities: Int32Array, batch: Batch, picks: Int32Array): void {
    if (this.order.length < picks.length) this.order = new Int32Array(picks.length);
    const starts = sortByKey(picks, securities, ids.length, this.order);
    const mostRows = ids.reduce((most, _, i) => Math.max(most, starts[i + 1]! - starts[i]!), 0);
    const rowsPerBatch = isByDate(securities, picks) ? mostRows : 0;
    ids.forEach((id, i) => {
      if (id !== null && starts[i + 1]! > starts[i]!)
        this.add(id, batch, this.order.subarray(starts[i], starts[i + 1]), rowsPerBatch);
    });
  }

  addTable(table: Table, rows: readonly number[]): void {
    const [ids, idPositions] = [[] as string[], new Map<string, number>()];
    const securities = positionsOf(table, 'security_id', idPositions, (id) => ids.push(id) - 1);
    const dates = positionsOf(table, 'date', this.datePositions, (date) => this.addDate(toDay(date)));
    const figures = PRICE_COLUMNS.map((name) => findColumn(table, name)).map(
      (column) => column && numbersOf(column),
    );
    this.batchesToCome = 0;
    this.addMixed(
      ids,
      securities,
      { dates, rows: Int32Array.from(rows), figures },
      dates.map((_, row) => row),
    );
  }

  /** Null if a security has two rows for one day, and the batches did not say which rows of the file they are. */
  finish(headerOf: (name: string) => string | undefined, log: Log): Prices | null {
    const days = Int32Array.from(this.days);
    const prices: PriceSeries[] = [];
    for (const id of [...this.series.keys()].sort(compareText)) {
      const series = this.series.get(id)!.finish(id, days, headerOf, log);
      if (!series) return null;
      prices.push(series);
    }
    return prices;
  }
}

/** Counts the rows and keeps none. */
export class PriceCounter extends PriceBuilder {
  override add(_id: string, _batch: Batch, picks: Int32Array): void {
    this.rowCount += picks.length;
  }
}

function positionsOf(
  table: Table,
  name: string,
  known: Map<string, number>,
  add: (cell: string) => number,
): Int32Array {
  return Int32Array.from(
    textsOf(getColumn(table, name)),
    (cell) => known.get(cell) ?? known.set(cell, add(cell)).get(cell)!,
  );
}

/** In a file by date every security will keep its share of the rows. In one by security, most are complete. */
function isByDate(securities: Int32Array, picks: Int32Array): boolean {
  const first = Array.from(picks.subarray(0, 100), (row) => securities[row]);
  return first.filter((security, i) => security !== first[i - 1]).length > 0.9 * first.length;
}

/** A counting sort of the rows by their keys. Returns where each key's rows start in the order, and then the end. */
function sortByKey(rows: Int32Array, keys: Int32Array, keyCount: number, order: Int32Array): Int32Array {
  const starts = tally(rows, keys, keyCount + 1);
  for (let key = 1; key <= keyCount; key++) starts[key]! += starts[key - 1]!;
  placeBackwards(rows, keys, starts, order);
  return starts;
}

function tally(rows: Int32Array, keys: Int32Array, length: number): Int32Array {
  const counts = new Int32Array(length);
  for (let at = 0; at < rows.length; at++) counts[keys[rows[at]!]!]!++;
  return counts;
}

function placeBackwards(rows: Int32Array, keys: Int32Array, ends: Int32Array, order: Int32Array): void {
  for (let at = rows.length - 1; at >= 0; at--) order[--ends[keys[rows[at]!]!]!] = rows[at]!;
}
