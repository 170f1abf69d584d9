/**
 * The data of versions. One that has rows in common with another is stored as a change to it, and any other whole.
 * Prices keep their summary in dataset_version either way, which says what series there must be.
 */
import type { Database } from 'better-sqlite3';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { sum } from '../../shared/core/math/sum.ts';
import { getColumn, numbersOf, rowCount, type Table } from '../../shared/core/table.ts';
import { priceRowCount, type Prices, type PriceSeries } from '../../shared/market/prices.ts';
import { damaged, pack, unpack } from '../blobs.ts';
import { NotFoundError } from '../not-found.ts';
import { type Chain, type Change, Changes } from './changes.ts';
import {
  changeByLaterPrices,
  changesToBypass,
  idsIn,
  type LaterPrices,
  reusedMemory,
} from './later-prices.ts';
import { type Allocate, applyPriceChanges } from './price-chain.ts';
import { priceChange } from './price-changes.ts';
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

export interface PreparedVersion {
  readonly hash: string;
  readonly rows: number;
  /** Gives the data to a version that has none yet. */
  readonly write: (versionId: number) => void;
}

/** A version is stored whole again where a change would save too little, or make reading slow. */
const LEAST_SHARED = 0.1;
const MOST_CHANGES = 1000;
const MOST_ADDED_PER_ROW = 2;

export const rowsIn = ({ table, prices }: VersionData): number =>
  prices ? priceRowCount(prices) : rowCount(table);

function isWorthwhile(change: Change, rows: number, earlier: readonly Change[]): boolean {
  const addedInAll = [change, ...earlier].reduce((sum, { addedRows }) => sum + addedRows, 0);
  return (
    earlier.length < MOST_CHANGES &&
    rows - change.addedRows > LEAST_SHARED * rows &&
    addedInAll <= MOST_ADDED_PER_ROW * rows
  );
}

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
    this.writeTable(versionId, data.table);
    if (change) return;
    const insert = this.db.prepare(
      'INSERT INTO price_series VALUES (:versionId, :id, :columns, :checksum, :content)',
    );
    for (const series of data.prices ?? []) insert.run({ versionId, ...packSeries(series) });
  }

  /** The version that the later prices make of the base. Null where it cannot be stored as a change to that base. */
  extend(baseId: number, later: LaterPrices): PreparedVersion | null {
    const [summary, chain] = [this.wholeTable(baseId), this.changes.chainOf(baseId)];
    const bypassed = changesToBypass(chain.changes);
    const stored = this.eachSeries(summary, chain, reusedMemory());
    const found = changeByLaterPrices(idsIn(summary), stored, later, bypassed);
    const rows = sum(numbersOf(getColumn(later.summary, 'rows')));
    if (!found || !isWorthwhile(found.change, rows, chain.changes.slice(bypassed.length))) return null;
    const write = (versionId: number): void => {
      this.changes.add(versionId, bypassed.at(-1)?.baseId ?? baseId, found.change);
      this.writeTable(versionId, later.summary);
    };
    return { hash: found.hash, rows, write };
  }

  /** Before these versions are deleted, stores every other that rests on one of them in a way that does not. */
  release(versionIds: ReadonlySet<number>): void {
    const bases = this.changes.bases();
    // For a version that was stored whole, the one that is stored whole in its place. The others then rest on that.
    const heirs = new Map<number, number>();
    for (const [versionId, baseId] of bases) {
      if (versionIds.has(versionId) || !versionIds.has(baseId)) continue;
      const data = this.readIfSound(versionId);
      this.changes.delete(versionId);
      // A damaged version stays damaged, and must not keep the others from being deleted.
      if (!data) continue;
      let oldest = baseId;
      while (versionIds.has(bases.get(oldest) ?? NaN)) oldest = bases.get(oldest)!;
      const survivor = bases.get(oldest) ?? heirs.get(oldest);
      if (survivor === undefined) heirs.set(oldest, versionId);
      this.write(versionId, data, survivor === undefined ? undefined : this.readIfSound(survivor));
    }
  }

  private worthwhileChange(base: StoredData, data: VersionData): Change | null {
    const { changes } = this.changes.chainOf(base.versionId);
    const change = data.prices
      ? priceChange(base.prices ?? [], data.prices)
      : tableChange(base.table, data.table);
    return change && isWorthwhile(change, rowsIn(data), changes) ? change : null;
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

  private writeTable(versionId: number, table: Table): void {
    this.db.prepare('UPDATE dataset_version SET content = ? WHERE id = ?').run(pack(table), versionId);
  }

  private seriesOf(versionId: number, summary: Table, securityId?: string): Prices {
    return [
      ...this.eachSeries(
        summary,
        this.changes.chainOf(versionId),
        (bytes) => new ArrayBuffer(bytes),
        securityId,
      ),
    ];
  }

  private *eachSeries(
    summary: Table,
    { changes, wholeId }: Chain,
    allocate: Allocate,
    securityId?: string,
  ): Generator<PriceSeries, void> {
    const wanted = idsIn(summary)
      .map((id, position) => ({ id, position }))
      .filter(({ id }) => id === (securityId ?? id));
    const rows = getColumn(summary, 'rows').values;
    const contents = changes.map(({ content }) => content);
    let read = 0;
    for (const series of applyPriceChanges(wanted, contents, this.seriesReader(wholeId), allocate)) {
      if (series.days.length !== rows[wanted[read++]!.position]) throw damaged();
      yield series;
    }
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
