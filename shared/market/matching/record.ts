import { z } from 'zod';
import type { Table } from '../../core/table.ts';
import type { Coverage } from './report.ts';

export const ADJUSTMENTS = ['splits', 'splits-and-dividends'] as const;

/** What the analyst has chosen about how a run's tables fit together, apart from single pairs. */
export const joinChoices = z.strictObject({
  /** Securities without a price are left out, where they would otherwise be refused. */
  leavesOutUnpriced: z.boolean().optional(),
  /** What the vendor has taken out of the closes, and the events and dividends are to put back. */
  adjustedFor: z.enum(ADJUSTMENTS).optional(),
  usesSuggestedIssuers: z.boolean().optional(),
});

export type JoinChoices = z.output<typeof joinChoices>;

type IdPairs = readonly (readonly [string, string])[];

/** What is done to one input so that it fits the others. */
export interface Edits {
  /** Its identifiers that the calculation knows by another, each with that other. */
  readonly renamed?: IdPairs;
  /** The securities whose rows are not used, by their new identifiers. */
  readonly leftOut?: readonly string[];
  /** The columns by which fundamentals would rename the securities of the universe. */
  readonly ignoredColumns?: readonly string[];
  /** Securities of a universe, each with its suggested issuer. */
  readonly issuers?: IdPairs;
}

/** How the securities of two inputs were paired. */
export interface JoinRecord {
  /** Places in the run's list of inputs. The securities of the left one were looked for in the right one. */
  readonly left: number;
  readonly right: number;
  /** The input that took the other's identifiers, in words. */
  readonly label: string;
  readonly coverage: Coverage;
  /** The evidence for each security, except those that were simply found under an equal identifier. */
  readonly pairs: Table;
  readonly warnings: readonly string[];
}

/** What a run records of the stage between import and calculation. It repeats the run whatever is decided later. */
export interface MatchRecord {
  readonly choices: JoinChoices;
  /** One for each input. */
  readonly edits: readonly Edits[];
  readonly joins: readonly JoinRecord[];
  /** Those of the joins, and whatever is unlikely in the joined tables. */
  readonly warnings: readonly string[];
  /** What the closes seem to be adjusted for, if the run counts that a second time. */
  readonly seemsAdjustedFor?: JoinChoices['adjustedFor'];
}
