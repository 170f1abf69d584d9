/** The library's jobs that read tables without calculating on them. */
import { z } from 'zod';
import { describeProblem } from '../../shared/core/errors.ts';
import { validate } from '../../shared/core/validate.ts';
import { distinctIdentities } from '../../shared/market/matching/identity.ts';
import { matchSecurities } from '../../shared/market/matching/match.ts';
import { matchLines, matchTable, matchWarnings } from '../../shared/market/matching/report.ts';
import { priceTable } from '../../shared/market/prices.ts';
import { tableReport } from '../../shared/schema/report.ts';
import { TABLE_KINDS, type TableKind, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { kindNamingSecurities } from '../services/naming-kind.ts';
import { type FittingOptions, rulingsOf } from './fitting.ts';
import type { TableResult } from './levels.ts';
import { type Outcome, outcomeOf, type PlainRecord, recordsOf } from './outcome.ts';
import { pathOf, readSource, type Source } from './sources.ts';

export type { TableKind };

/** Reads a table as the importer does, and gives it in the standard columns of its kind. */
export async function normalize(kind: TableKind, source: Source<object>): Promise<TableResult> {
  const { table, prices, warnings } = await readSource(source, validate(z.enum(TABLE_KINDS), kind), kind);
  const whole = prices ? priceTable(prices) : table;
  return {
    ...outcomeOf(tableReport(tableSpec(kind).label, whole), warnings.map(describeProblem)),
    rows: recordsOf(whole),
  };
}

export interface MatchOptions extends Pick<FittingOptions, 'crosswalk'> {
  /** Any table that names securities. Each of them gets a pair. */
  readonly left: Source<object>;
  /** The table to look for them in. */
  readonly right: Source<object>;
}

/** One security of the left table, and what was found for it. */
export interface Pair extends PlainRecord {
  security_id: string;
  /** Null unless the match is accepted. */
  matched_id: string | null;
  /** The evidence, in words. */
  basis: string | null;
  status: 'matched' | 'doubtful' | 'missing';
  /** A security that resembles it, and is not used. */
  candidate_id: string | null;
}

export interface MatchResult extends Outcome {
  readonly pairs: readonly Pair[];
}

/** Pairs the securities of two tables, by the one matcher that every join uses. */
export async function match({ left, right, crosswalk }: MatchOptions): Promise<MatchResult> {
  const read = async (source: Source<object>, name: string): ReturnType<typeof readSource> => {
    const path = pathOf(source);
    return readSource(source, path === undefined ? 'fundamentals' : await kindNamingSecurities(path), name);
  };
  const [own, other] = [await read(left, 'left'), await read(right, 'right')];
  const lines = matchLines(
    matchSecurities(
      distinctIdentities(own.table),
      distinctIdentities(other.table),
      await rulingsOf(crosswalk),
    ),
  );
  const warnings = [...[...own.warnings, ...other.warnings].map(describeProblem), ...matchWarnings(lines)];
  const table = matchTable(lines);
  return { ...outcomeOf(tableReport('Matches', table), warnings), pairs: recordsOf(table) as Pair[] };
}
