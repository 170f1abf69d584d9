import { type Day, toDay } from '../../../shared/core/calendar/day.ts';
import { compareText } from '../../../shared/core/math/compare.ts';
import { findColumn, getColumn, numbersOf, type Table, textsOf } from '../../../shared/core/table.ts';
import { PRICE_COLUMNS, type Prices, type PriceSeries } from '../../../shared/market/prices.ts';
import type { Log } from '../log.ts';
import { pickByKey, type Picks } from './picks.ts';
import { type Batch, SeriesBuilder } from './series-builder.ts';

/** Gathers batches of rows into a series for each security. */
export class PriceBuilder {
  /** A guess at how many batches like the present one will follow. It spares copying, and changes no result. */
  batchesToCome = 0;
  rowCount = 0;
  private readonly series = new Map<string, SeriesBuilder>();
  private readonly days: Day[] = [];
  private readonly datePositions = new Map<string, number>();
  private links = new Int32Array(0);

  /** Returns its position, which is what a batch's dates are. It may be added after the batches that refer to it. */
  addDate(day: Day): number {
    return this.days.push(day) - 1;
  }

  /** The picked rows of the batch are all of one security, which may have up to `rowsPerBatch` in each batch to come. */
  add(id: string, batch: Batch, picks: Picks, rowsPerBatch: number): void {
    if (picks.count === 0) return;
    let series = this.series.get(id);
    if (!series) this.series.set(id, (series = new SeriesBuilder()));
    series.add(batch, picks, rowsPerBatch * this.batchesToCome);
    this.rowCount += picks.count;
  }

  /**
   * Each row's security is a position among the ids. A write to another series for every row would miss the
   * processor's cache each time, so the rows are added one security at a time.
   */
  addMixed(ids: readonly (string | null)[], securities: Int32Array, batch: Batch, rows: Int32Array): void {
    if (this.links.length < securities.length) this.links = new Int32Array(securities.length);
    const bySecurity = pickByKey(rows, securities, ids.length, this.links);
    const mostRows = bySecurity.reduce((most, { count }) => Math.max(most, count), 0);
    const rowsPerBatch = isByDate(securities, rows) ? mostRows : 0;
    ids.forEach((id, i) => {
      if (id !== null) this.add(id, batch, bySecurity[i]!, rowsPerBatch);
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
  override add(_id: string, _batch: Batch, picks: Picks): void {
    this.rowCount += picks.count;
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
function isByDate(securities: Int32Array, rows: Int32Array): boolean {
  const first = Array.from(rows.subarray(0, 100), (row) => securities[row]);
  return first.filter((security, i) => security !== first[i - 1]).length > 0.9 * first.length;
}
