import type { Database } from 'better-sqlite3';
import type { Decision } from '../shared/market/matching/decision.ts';
import { writing } from './journal.ts';

/** What the analyst has said about pairs of securities, remembered for later runs. */
export class Decisions {
  private readonly db: Database;

  constructor(db: Database) {
    this.db = db;
  }

  /** Oldest first. */
  list(): Decision[] {
    return this.db
      .prepare<[], Omit<Decision, 'isAccepted'> & { isAccepted: number }>(
        `SELECT security_id AS id, name, other_id AS otherId, other_name AS otherName, is_accepted AS isAccepted
         FROM match_decision ORDER BY rowid`,
      )
      .all()
      .map((row) => ({ ...row, isAccepted: row.isAccepted === 1 }));
  }

  /** Each replaces any earlier one about the same pair. */
  save(decisions: readonly Decision[]): void {
    const insert = this.db.prepare(
      'INSERT OR REPLACE INTO match_decision VALUES (:id, :name, :otherId, :otherName, :isAccepted, :now)',
    );
    const now = new Date().toISOString();
    writing(this.db, () => {
      for (const decision of decisions)
        insert.run({ ...decision, isAccepted: Number(decision.isAccepted), now });
    });
  }

  forget(decisions: readonly Decision[]): void {
    const remove = this.db.prepare(
      'DELETE FROM match_decision WHERE (security_id, name, other_id, other_name) = (:id, :name, :otherId, :otherName)',
    );
    writing(this.db, () => {
      for (const decision of decisions) remove.run(decision);
    });
  }
}
