/**
 * The data of versions. One that has rows in common with another is stored as a change to it, and any other whole.
 * Prices keep their summary in dataset_version either way, which says what series there must be.
 */
import type { Database } from 'better-sqlite3';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { getColumn, rowCount, type Table, textsOf } from '../../shared/core/table.ts';
import { priceRowCount, type Prices, type PriceSeries } from '../../shared/market/prices.ts';
import { damaged, pack, unpack } from '../blobs.ts';
import { NotFoundError } from '../not-found.ts';
import { type Change, Changes } from './changes.ts';
import { applyPriceChanges, priceChange } from './price-changes.ts';
import { packSeries, type SeriesRow, unpackSeries } from './series-blobs.ts';
import { applyTableChanges, tableChange } from './table-changes.ts';

export interface VersionData {
  /** For prices, only their summary. */
  readonly table: Table;
  readonly prices?: Prices | undefined;
}

export interface StoredData extends VersionData {
  readonly versionId: number;
}

/** A version is stored whole again where a change would save too little, or make reading slow. */
const LEAST_SHARED = 0.1;
const MOST_CHANGES = 1000;
const MOST_ADDED_PER_ROW = 2;

export const rowsIn = ({ table, prices }: VersionData): number =>
  prices ? priceRowCount(prices) : rowCount(table);

/** Its callers hold a transaction, so that no other program deletes a base between two statements. */
export class Contents {
  private readonly db: Database;
  private readonly changes: Changes;

  constructor(db: Database) {
    this.db = db;
    this.changes = new Changes(db);
  }

  read(versionId: number): StoredData {
    const table = this.table(versionId);
    return {
      versionId,
      table,
      prices: this.holdsPrices(versionId) ? this.seriesOf(versionId, table) : undefined,
    };
  }

  /** Undefined for a version that is damaged. */
  readIfSound(versionId: number): StoredData | undefined {
    const data = attempt(() => this.read(versionId));
    return data instanceof InputError ? undefined : data;
  }

  table(versionId: number): Table {
    if (this.holdsPrices(versionId)) return this.wholeTable(versionId);
    const { changes, wholeId } = this.changes.chainOf(versionId);
    const whole = this.wholeTable(wholeId);
    return changes.length === 0
      ? whole
      : applyTableChanges(
          whole,
          changes.map(({ content }) => content),
        );
  }

  /** All of them or one security's, and none for a version of another kind. */
  prices(versionId: number, securityId?: string): Prices {
    return this.holdsPrices(versionId)
      ? this.seriesOf(versionId, this.wholeTable(versionId), securityId)
      : [];
  }

  /** Gives a version that has no data yet its data. */
  write(versionId: number, data: VersionData, base: StoredData | undefined): void {
    const change = base && this.worthwhileChange(base, data);
    if (change) this.changes.add(versionId, base.versionId, change);
    if (change && !data.prices) return;
    this.db.prepare('UPDATE dataset_version SET content = ? WHERE id = ?').run(pack(data.table), versionId);
    if (change) return;
    const insert = this.db.prepare(
      'INSERT INTO price_series VALUES (:versionId, :id, :columns, :checksum, :content)',
    );
    for (const series of data.prices ?? []) insert.run({ versionId, ...packSeries(series) });
  }

  /** Before these versions are deleted, stores every other that rests on one of them in a way that does not. */
  release(versionIds: ReadonlySet<number>): void {
    const bases = this.changes.bases();
    for (const [versionId, baseId] of bases) {
      if (versionIds.has(versionId) || !versionIds.has(baseId)) continue;
      const data = this.readIfSound(versionId);
      this.changes.delete(versionId);
      // A damaged version stays damaged, and must not keep the others from being deleted.
      if (!data) continue;
      let survivor: number | undefined = baseId;
      while (survivor !== undefined && versionIds.has(survivor)) survivor = bases.get(survivor);
      this.write(versionId, data, survivor === undefined ? undefined : this.readIfSound(survivor));
    }
  }

  private worthwhileChange(base: StoredData, data: VersionData): Change | null {
    const { changes } = this.changes.chainOf(base.versionId);
    if (changes.length >= MOST_CHANGES) return null;
    const change = data.prices
      ? priceChange(base.prices ?? [], data.prices)
      : tableChange(base.table, data.table);
    if (!change) return null;
    const rows = rowsIn(data);
    const addedInAll = [change, ...changes].reduce((sum, { addedRows }) => sum + addedRows, 0);
    return rows - change.addedRows > LEAST_SHARED * rows && addedInAll <= MOST_ADDED_PER_ROW * rows
      ? change
      : null;
  }

  private holdsPrices(versionId: number): boolean {
    const kind = this.db
      .prepare<[number], string>(
        'SELECT kind FROM dataset WHERE id = (SELECT dataset_id FROM dataset_version WHERE id = ?)',
      )
      .pluck()
      .get(versionId);
    if (kind === undefined) throw new NotFoundError(`dataset version ${versionId}`);
    return kind === 'prices';
  }

  private wholeTable(versionId: number): Table {
    const select = this.db
      .prepare<[number], Buffer>('SELECT content FROM dataset_version WHERE id = ?')
      .pluck();
    return unpack(select.get(versionId)!) as Table;
  }

  private seriesOf(versionId: number, summary: Table, securityId?: string): Prices {
    const wanted = textsOf(getColumn(summary, 'security_id'))
      .map((id, position) => ({ id, position }))
      .filter(({ id }) => id === (securityId ?? id));
    const { changes, wholeId } = this.changes.chainOf(versionId);
    const prices = applyPriceChanges(
      wanted,
      changes.map(({ content }) => content),
      this.seriesReader(wholeId),
    );
    const rows = getColumn(summary, 'rows').values;
    if (wanted.some(({ position }, i) => prices[i]!.days.length !== rows[position])) throw damaged();
    return prices;
  }

  private seriesReader(versionId: number): (id: string) => PriceSeries {
    // The second look is by row number, so that a damaged index cannot hand over another security's prices.
    const select = this.db.prepare<object, SeriesRow>(
      `SELECT security_id AS id, columns, checksum, content FROM price_series NOT INDEXED
       WHERE version_id = :versionId AND security_id = :id
         AND rowid = (SELECT rowid FROM price_series WHERE version_id = :versionId AND security_id = :id)`,
    );
    return (id) => {
      const row = select.get({ versionId, id });
      if (!row) throw damaged();
      return unpackSeries(row);
    };
  }
}
