import { z } from 'zod';
import type { Table } from '../core/table.ts';
import { actionChoices, type ListedAction, MOST_DATE_SHIFT } from '../market/fund-history/fund-history.ts';
import { decisionSchema } from '../market/matching/decision.ts';
import { nameSchema } from '../schema/fields.ts';
import { LIMITS } from '../schema/tables/limits.ts';

const decisions = z.array(decisionSchema).max(100_000).default([]);

/** The workspace forgets the ones and then remembers the others. */
export const decisionsRequest = z.strictObject({ forget: decisions, save: decisions });

export type DecisionsRequest = z.output<typeof decisionsRequest>;

export const fundPreviewRequest = z.strictObject({
  uploadIds: z.array(z.string()).min(1).max(LIMITS.files),
  dateShift: z.int().min(-MOST_DATE_SHIFT).max(MOST_DATE_SHIFT).default(0),
});

export const fundImportRequest = fundPreviewRequest.extend({ name: nameSchema, choices: actionChoices });

export type FundImportRequest = z.output<typeof fundImportRequest>;

export interface FundPreview {
  /** How the files were understood. */
  readonly notes: readonly string[];
  /** Why the files seem to be dated a day late, if they do. */
  readonly lateDates: string | null;
  readonly actions: readonly ListedAction[];
  readonly renamings: Table;
}
