import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { damaged } from '../blobs.ts';

/** What a version holds beyond its base. */
export interface Change {
  readonly addedRows: number;
  readonly content: Buffer;
}

export interface StoredChange extends Change {
  readonly baseId: number;
}

/** The changes that make up a version, newest first, and the version under them that is stored whole. */
export interface Chain {
  readonly changes: readonly StoredChange[];
  readonly wholeId: number;
}

interface ChangeRow extends StoredChange {
  readonly checksum: number;
}

/** The table version_change. */
export class Changes {
  private readonly db: Database;

  constructor(db: Database) {
    this.db = db;
  }

  chainOf(versionId: number): Chain {
    const select = this.db.prepare<[number], ChangeRow>(
      'SELECT base_id AS baseId, added_rows AS addedRows, checksum, content FROM version_change WHERE version_id = ?',
    );
    const checksumOf = this.checksummer();
    const changes: StoredChange[] = [];
    let id = versionId;
    for (let row = select.get(id); row; row = select.get(id)) {
      // A base is always older, which also keeps damage from making a circle.
      if (row.baseId >= id || checksumOf(id, row.baseId, row.content) !== row.checksum) throw damaged();
      changes.push(row);
      id = row.baseId;
    }
    return { changes, wholeId: id };
  }

  add(versionId: number, baseId: number, { addedRows, content }: Change): void {
    this.db
      .prepare('INSERT INTO version_change VALUES (?, ?, ?, ?, ?)')
      .run(versionId, baseId, addedRows, this.checksummer()(versionId, baseId, content), content);
  }

  delete(versionId: number): void {
    this.db.prepare('DELETE FROM version_change WHERE version_id = ?').run(versionId);
  }

  /** The base of each version that has one, oldest version first. */
  bases(): Map<number, number> {
    const select = this.db.prepare<[], [number, number]>(
      'SELECT version_id, base_id FROM version_change ORDER BY version_id',
    );
    return new Map(select.raw().all());
  }

  /** The two hashes go into the checksum, so that a change is never applied to any base but its own. */
  private checksummer(): (versionId: number, baseId: number, content: Buffer) => number {
    const hashOf = this.db.prepare<[number], string>('SELECT hash FROM dataset_version WHERE id = ?').pluck();
    return (versionId, baseId, content) =>
      crc32(content, crc32([versionId, baseId].map((id) => hashOf.get(id)).join()));
  }
}
