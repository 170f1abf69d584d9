import type { Database } from 'better-sqlite3';
import { ENGINE_VERSION } from '../shared/core/version.ts';
import type { Calculated, Run, RunEntry } from '../shared/runs/run.ts';
import type { RunInput } from '../shared/schema/run-input.ts';
import { damaged, pack, unpack } from './blobs.ts';
import { writing } from './journal.ts';
import { NotFoundError } from './not-found.ts';

type RunRow = Omit<RunEntry, 'inputs' | 'definition' | 'summary'> & { definition: string; summary: string };

const SELECT_ENTRY = `SELECT id, kind, name, created_at AS createdAt, engine_version AS engineVersion, definition, summary FROM run`;

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw damaged();
  }
}

/** Saved runs. Nothing of a run but its name can change. */
export class Runs {
  private readonly db: Database;

  constructor(db: Database) {
    this.db = db;
  }

  /** Newest first. */
  list(): RunEntry[] {
    return this.db
      .prepare<[], RunRow>(`${SELECT_ENTRY} ORDER BY id DESC`)
      .all()
      .map((row) => this.complete(row));
  }

  entry(id: number): RunEntry {
    const row = this.db.prepare<[number], RunRow>(`${SELECT_ENTRY} WHERE id = ?`).get(id);
    if (!row) throw new NotFoundError(`run ${id}`);
    return this.complete(row);
  }

  get(id: number): Run {
    const row = this.db
      .prepare<[number], { result: Buffer; matching: Buffer | null }>(
        'SELECT result, matching FROM run WHERE id = ?',
      )
      .get(id);
    if (!row) throw new NotFoundError(`run ${id}`);
    return {
      ...this.entry(id),
      result: unpack(row.result),
      ...(row.matching && { matching: unpack(row.matching) }),
    } as Run;
  }

  add({ kind, name, inputs, definition, summary, result, matching }: Calculated): RunEntry {
    const { db } = this;
    const values = [
      kind,
      name,
      new Date().toISOString(),
      ENGINE_VERSION,
      JSON.stringify(definition),
      JSON.stringify(summary),
      pack(result),
      matching ? pack(matching) : null,
    ];
    return writing(db, () => {
      const { lastInsertRowid } = db
        .prepare(
          'INSERT INTO run (kind, name, created_at, engine_version, definition, summary, result, matching) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
        )
        .run(values);
      const id = Number(lastInsertRowid);
      // The subquery gives null for a dataset that was deleted while the run was being calculated.
      const addInput = db.prepare(
        `INSERT INTO run_input (run_id, position, role, version_id, name, version_number, as_of, hash)
           VALUES (:id, :position, :role, (SELECT id FROM dataset_version WHERE id = :versionId), :name, :versionNumber, :asOf, :hash)`,
      );
      inputs.forEach((input, position) => addInput.run({ ...input, id, position }));
      return this.entry(id);
    });
  }

  rename(id: number, name: string): void {
    if (
      writing(this.db, () => this.db.prepare('UPDATE run SET name = ? WHERE id = ?').run(name, id))
        .changes === 0
    )
      throw new NotFoundError(`run ${id}`);
  }

  delete(id: number): void {
    if (writing(this.db, () => this.db.prepare('DELETE FROM run WHERE id = ?').run(id)).changes === 0)
      throw new NotFoundError(`run ${id}`);
  }

  private complete({ definition, summary, ...row }: RunRow): RunEntry {
    const inputs = this.db
      .prepare<[number], RunInput>(
        `SELECT role, version_id AS versionId, name, version_number AS versionNumber, as_of AS asOf, hash
         FROM run_input WHERE run_id = ? ORDER BY position`,
      )
      .all(row.id);
    return {
      ...row,
      inputs,
      definition: parse(definition),
      summary: parse(summary),
    } as RunEntry;
  }
}
