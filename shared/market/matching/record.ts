import type { Table } from '../../core/table.ts';

/** How the securities of one input were paired with those of the run's main table. */
export interface JoinRecord {
  /** The input's place in the run's list of inputs. */
  readonly input: number;
  /** The input's identifiers that the calculation knows by another, and that other. */
  readonly renamed: readonly (readonly [own: string, used: string])[];
  /** A row for each security that was not simply found under an equal identifier, with the evidence. */
  readonly pairs: Table;
}

/** What a run records of its matching stage, which is enough to repeat it whatever is decided later. */
export interface MatchRecord {
  readonly joins: readonly JoinRecord[];
  readonly warnings: readonly string[];
}
