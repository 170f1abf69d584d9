import type { Database } from 'better-sqlite3';
import type {
  Dataset,
  DatasetContent,
  DatasetVersion,
  Provenance,
  StoredVersion,
} from '../shared/api/workspace.ts';
import { InputError } from '../shared/core/errors.ts';
import { compareText } from '../shared/core/math/compare.ts';
import { rowCount, type Table } from '../shared/core/table.ts';
import { priceRowCount, type Prices } from '../shared/market/prices.ts';
import type { TableKind } from '../shared/schema/tables/kinds.ts';
import { pack, unpack } from './blobs.ts';
import { contentHash } from './content-hash.ts';
import { Mappings } from './mappings.ts';
import { NotFoundError } from './not-found.ts';
import { packSeries, type SeriesRow, unpackSeries } from './series-blobs.ts';

export interface NewVersion {
  readonly kind: TableKind;
  readonly name: string;
  readonly asOf: string | null;
  readonly source: string;
  readonly table: Table;
  readonly prices?: Prices | undefined;
  readonly provenance?: Provenance;
}

type DatasetRow = Pick<Dataset, 'id' | 'kind' | 'name'>;

const VERSION_COLUMNS =
  'id, number, hash, as_of AS asOf, row_count AS rowCount, source, created_at AS createdAt';

/** Named datasets, each a series of versions that never change. */
export class Datasets {
  readonly mappings: Mappings;
  private readonly db: Database;

  constructor(db: Database) {
    this.db = db;
    this.mappings = new Mappings(db);
  }

  list(): Dataset[] {
    const rows = this.db
      .prepare<[], DatasetRow>('SELECT id, kind, name FROM dataset ORDER BY name, kind')
      .all();
    return rows.map((row) => this.complete(row));
  }

  get(id: number): Dataset {
    const row = this.db
      .prepare<[number], DatasetRow>('SELECT id, kind, name FROM dataset WHERE id = ?')
      .get(id);
    if (!row) throw new NotFoundError(`dataset ${id}`);
    return this.complete(row);
  }

  find(kind: TableKind, name: string): Dataset | undefined {
    const id = this.idOf(kind, name);
    return id === undefined ? undefined : this.get(id);
  }

  /** A version together with its dataset. */
  locate(versionId: number): { dataset: Dataset; version: DatasetVersion } {
    const owner = this.db
      .prepare<[number], number>('SELECT dataset_id FROM dataset_version WHERE id = ?')
      .pluck();
    const datasetId = owner.get(versionId);
    if (datasetId === undefined) throw new NotFoundError(`dataset version ${versionId}`);
    const dataset = this.get(datasetId);
    return { dataset, version: dataset.versions.find(({ id }) => id === versionId)! };
  }

  content(versionId: number): DatasetContent {
    const row = this.db
      .prepare<[number], { provenance: Buffer; content: Buffer }>(
        'SELECT provenance, content FROM dataset_version WHERE id = ?',
      )
      .get(versionId);
    if (!row) throw new NotFoundError(`dataset version ${versionId}`);
    return { ...(unpack(row.provenance) as Provenance), table: unpack(row.content) as Table };
  }

  /** Of a version of the kind "prices": all of them, or one security's. */
  prices(versionId: number, securityId: string | null = null): Prices {
    return this.db
      .prepare<object, SeriesRow>(
        `SELECT security_id AS id, columns, checksum, content FROM price_series
         WHERE version_id = :versionId AND (:securityId IS NULL OR security_id = :securityId)`,
      )
      .all({ versionId, securityId })
      .map(unpackSeries)
      .sort((a, b) => compareText(a.id, b.id));
  }

  /** Adds to the dataset of that kind and name, or starts one. The same data again makes no new version. */
  add({ kind, name, asOf, source, table, prices, provenance }: NewVersion): StoredVersion {
    const { db } = this;
    const hash = contentHash(table, prices);
    const blobs = {
      provenance: pack(provenance ?? { mapping: {}, warnings: [], leftOut: [] }),
      content: pack(table),
    };

    return db
      .transaction(() => {
        const datasetId =
          this.idOf(kind, name) ??
          Number(
            db.prepare('INSERT INTO dataset (kind, name) VALUES (?, ?)').run(kind, name).lastInsertRowid,
          );
        const versions = this.versionsOf(datasetId);
        const latestOfDay = versions.find((version) => version.asOf === asOf);
        if (latestOfDay?.hash === hash) return { datasetId, version: latestOfDay };

        const number = (versions[0]?.number ?? 0) + 1;
        db.prepare(
          `INSERT INTO dataset_version (dataset_id, number, hash, as_of, row_count, source, created_at, provenance, content)
           VALUES (:datasetId, :number, :hash, :asOf, :rows, :source, :now, :provenance, :content)`,
        ).run({
          datasetId,
          number,
          hash,
          asOf,
          rows: prices ? priceRowCount(prices) : rowCount(table),
          source,
          now: new Date().toISOString(),
          ...blobs,
        });
        const version = this.versionsOf(datasetId)[0]!;
        const addSeries = db.prepare(
          'INSERT INTO price_series VALUES (:versionId, :id, :columns, :checksum, :content)',
        );
        for (const series of prices ?? []) addSeries.run({ versionId: version.id, ...packSeries(series) });
        return { datasetId, version };
      })
      .immediate();
  }

  rename(id: number, name: string): void {
    this.db
      .transaction(() => {
        const other = this.idOf(this.get(id).kind, name) ?? id;
        if (other !== id) throw new InputError(`Another dataset of this kind is already called "${name}".`);
        this.db.prepare('UPDATE dataset SET name = ? WHERE id = ?').run(name, id);
      })
      .immediate();
  }

  /** With all its versions. Runs that used it keep their results. */
  delete(id: number): void {
    if (this.db.prepare('DELETE FROM dataset WHERE id = ?').run(id).changes === 0)
      throw new NotFoundError(`dataset ${id}`);
  }

  private idOf(kind: TableKind, name: string): number | undefined {
    return this.db
      .prepare<[string, string], number>('SELECT id FROM dataset WHERE kind = ? AND name = ?')
      .pluck()
      .get(kind, name);
  }

  private versionsOf(id: number): DatasetVersion[] {
    return this.db
      .prepare<[number], DatasetVersion>(
        `SELECT ${VERSION_COLUMNS} FROM dataset_version WHERE dataset_id = ? ORDER BY number DESC`,
      )
      .all(id);
  }

  private complete(row: DatasetRow): Dataset {
    const usedBy = this.db
      .prepare<[number], string>(
        `SELECT name FROM run WHERE id IN (
           SELECT run_id FROM run_input JOIN dataset_version ON dataset_version.id = version_id WHERE dataset_id = ?
         ) ORDER BY id`,
      )
      .pluck()
      .all(row.id);
    return { ...row, versions: this.versionsOf(row.id), usedBy };
  }
}
