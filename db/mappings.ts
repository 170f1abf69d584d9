import type { Database } from 'better-sqlite3';
import type { SavedMapping } from '../shared/api/imports.ts';
import type { TableKind } from '../shared/schema/tables/kinds.ts';
import type { Mapping } from '../shared/schema/tables/mapping.ts';
import { writing } from './journal.ts';
import { NotFoundError } from './not-found.ts';

/** Mappings kept by name, each with the header of the file that it was made for. */
export class Mappings {
  private readonly db: Database;

  constructor(db: Database) {
    this.db = db;
  }

  /** The last saved comes first. */
  list(kind: TableKind | null = null): SavedMapping[] {
    return this.db
      .prepare<object, Omit<SavedMapping, 'mapping'> & { mapping: string }>(
        'SELECT * FROM saved_mapping WHERE :kind IS NULL OR kind = :kind ORDER BY id DESC',
      )
      .all({ kind })
      .map((row) => ({ ...row, mapping: JSON.parse(row.mapping) as Mapping }));
  }

  /** Replaces one of the same kind and name. */
  save({ kind, name, signature, mapping }: Omit<SavedMapping, 'id'>): void {
    const insert = this.db.prepare(
      'INSERT OR REPLACE INTO saved_mapping (kind, name, signature, mapping) VALUES (?, ?, ?, ?)',
    );
    writing(this.db, () => insert.run(kind, name, signature, JSON.stringify(mapping)));
  }

  delete(id: number): void {
    if (
      writing(this.db, () => this.db.prepare('DELETE FROM saved_mapping WHERE id = ?').run(id)).changes === 0
    )
      throw new NotFoundError(`saved mapping ${id}`);
  }
}
