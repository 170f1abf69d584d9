import type { Database } from 'better-sqlite3';

export type Row = Readonly<Record<string, unknown>>;

/** In the order they were made, so each comes after those it refers to. */
export const tablesOf = (db: Database): string[] =>
  db
    .prepare<[], string>(
      "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY rowid",
    )
    .pluck()
    .all();

/** Inserts rows that were read from another workspace, and gives each one's id: a new one where its own is null. */
export function inserter(db: Database, table: string): (row: Row) => number {
  const columns = db.prepare<[string], string>('SELECT name FROM pragma_table_info(?)').pluck().all(table);
  const insert = db.prepare(`INSERT INTO "${table}" VALUES (${columns.map(() => '?').join()})`);
  return (row) => Number(insert.run(columns.map((column) => row[column])).lastInsertRowid);
}
