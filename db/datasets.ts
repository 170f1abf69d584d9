import type { Database } from 'better-sqlite3';
import type {
  Dataset,
  DatasetContent,
  DatasetVersion,
  Provenance,
  StoredVersion,
} from '../shared/api/workspace.ts';
import { InputError } from '../shared/core/errors.ts';
import type { Prices } from '../shared/market/prices.ts';
import type { TableKind } from '../shared/schema/tables/kinds.ts';
import { contentHash } from './content-hash.ts';
import { reading, writing } from './journal.ts';
import { Mappings } from './mappings.ts';
import { NotFoundError } from './not-found.ts';
import {
  Contents,
  type PreparedVersion,
  rowsIn,
  type StoredData,
  type VersionData,
} from './versions/contents.ts';
import type { LaterPrices } from './versions/later-prices.ts';
import { packProvenance, unpackProvenance } from './versions/provenance.ts';

export interface NewVersion extends VersionData {
  readonly kind: TableKind;
  readonly name: string;
  readonly asOf: string | null;
  readonly source: string;
  readonly provenance?: Provenance;
}

type AboutVersion = Omit<NewVersion, keyof VersionData>;

type DatasetRow = Pick<Dataset, 'id' | 'kind' | 'name'>;

const VERSION_COLUMNS =
  'id, number, hash, as_of AS asOf, row_count AS rowCount, source, created_at AS createdAt';

/** Named datasets, each a series of versions that never change. */
export class Datasets {
  readonly mappings: Mappings;
  private readonly db: Database;
  private readonly contents: Contents;

  constructor(db: Database) {
    this.db = db;
    this.mappings = new Mappings(db);
    this.contents = new Contents(db);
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
    const dataset = this.get(this.fieldOf(versionId, 'dataset_id') as number);
    return { dataset, version: dataset.versions.find(({ id }) => id === versionId)! };
  }

  content(versionId: number): DatasetContent {
    return reading(this.db, () => ({
      ...unpackProvenance(this.fieldOf(versionId, 'provenance') as Buffer),
      table: this.contents.table(versionId),
    }));
  }

  /** Of a version of the kind "prices": all of them, or one security's. */
  prices(versionId: number, securityId?: string): Prices {
    return reading(this.db, () => this.contents.prices(versionId, securityId));
  }

  /** The table and any prices: all that the version's hash is of. */
  data(versionId: number): StoredData {
    return reading(this.db, () => this.contents.read(versionId));
  }

  /**
   * Adds to the dataset of that kind and name, or starts one. The same data again makes no new version. A caller who
   * has just read the version that this one was made from passes it as the base, to spare a second reading.
   */
  add(newVersion: NewVersion, base?: StoredData): StoredVersion {
    const { kind, table, prices } = newVersion;
    const hash = contentHash(table, prices);
    return writing(this.db, () => {
      const baseId = this.twinOf(kind, hash) ?? this.newestId(newVersion);
      const write = (versionId: number): void =>
        this.contents.write(
          versionId,
          newVersion,
          base ?? (baseId ? this.contents.readIfSound(baseId) : undefined),
        );
      return this.insert(newVersion, { hash, rows: rowsIn(newVersion), write });
    });
  }

  /**
   * Adds the version that later days make of the base, without holding the base's prices. Null, with nothing stored,
   * where only `add` can do it.
   */
  addLaterPrices(about: AboutVersion, baseId: number, later: LaterPrices): StoredVersion | null {
    return writing(this.db, () => {
      const prepared = this.contents.extend(baseId, later);
      return prepared && this.insert(about, prepared);
    });
  }

  rename(id: number, name: string): void {
    writing(this.db, () => {
      const other = this.idOf(this.get(id).kind, name) ?? id;
      if (other !== id) throw new InputError(`Another dataset of this kind is already called "${name}".`);
      this.db.prepare('UPDATE dataset SET name = ? WHERE id = ?').run(name, id);
    });
  }

  /** With all its versions. Runs that used it keep their results. */
  delete(id: number): void {
    writing(this.db, () => {
      this.contents.release(new Set(this.get(id).versions.map((version) => version.id)));
      this.db.prepare('DELETE FROM dataset WHERE id = ?').run(id);
    });
  }

  /** The other versions keep their numbers and their data. The dataset goes with its last version. */
  deleteVersion(versionId: number): void {
    writing(this.db, () => {
      const { dataset, version } = this.locate(versionId);
      if (dataset.versions.length === 1) return this.delete(dataset.id);
      this.contents.release(new Set([versionId]));
      this.db.prepare('DELETE FROM dataset_version WHERE id = ?').run(versionId);
      this.db
        .prepare(
          'UPDATE dataset SET highest_deleted_number = max(coalesce(highest_deleted_number, 0), ?) WHERE id = ?',
        )
        .run(version.number, dataset.id);
    });
  }

  private insert(
    { kind, name, asOf, source, provenance }: AboutVersion,
    { hash, rows, write }: PreparedVersion,
  ): StoredVersion {
    const datasetId = this.idOf(kind, name) ?? this.start(kind, name);
    const versions = this.versionsOf(datasetId);
    const latestOfDay = versions.find((version) => version.asOf === asOf);
    if (latestOfDay?.hash === hash) return { datasetId, version: latestOfDay };

    const version = this.db
      .prepare<object, DatasetVersion>(
        `INSERT INTO dataset_version (dataset_id, number, hash, as_of, row_count, source, created_at, provenance, content)
           SELECT id, max(:newest, coalesce(highest_deleted_number, 0)) + 1, :hash, :asOf, :rows, :source, :now, :provenance, x''
           FROM dataset WHERE id = :datasetId RETURNING ${VERSION_COLUMNS}`,
      )
      .get({
        datasetId,
        newest: versions[0]?.number ?? 0,
        hash,
        asOf,
        rows,
        source,
        now: new Date().toISOString(),
        provenance: packProvenance(provenance),
      })!;
    write(version.id);
    return { datasetId, version };
  }

  private newestId({ kind, name }: AboutVersion): number | undefined {
    const datasetId = this.idOf(kind, name);
    return datasetId === undefined ? undefined : this.versionsOf(datasetId)[0]?.id;
  }

  private start(kind: TableKind, name: string): number {
    return Number(
      this.db.prepare('INSERT INTO dataset (kind, name) VALUES (?, ?)').run(kind, name).lastInsertRowid,
    );
  }

  private idOf(kind: TableKind, name: string): number | undefined {
    return this.db
      .prepare<[string, string], number>('SELECT id FROM dataset WHERE kind = ? AND name = ?')
      .pluck()
      .get(kind, name);
  }

  /** A version with the same data, in any dataset of the kind. */
  private twinOf(kind: TableKind, hash: string): number | undefined {
    return this.db
      .prepare<[string, string], number>(
        'SELECT id FROM dataset_version WHERE dataset_id IN (SELECT id FROM dataset WHERE kind = ?) AND hash = ?',
      )
      .pluck()
      .get(kind, hash);
  }

  private fieldOf(versionId: number, field: 'dataset_id' | 'provenance'): unknown {
    const value = this.db.prepare(`SELECT ${field} FROM dataset_version WHERE id = ?`).pluck().get(versionId);
    if (value === undefined) throw new NotFoundError(`dataset version ${versionId}`);
    return value;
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
