/** What one review hands on to the next. */
import { range } from '../core/math/groups.ts';
import { getColumn, pickRows, rowCount, type Table } from '../core/table.ts';
import { constituentRows } from '../review/report.ts';
import type { Review } from '../review/trace.ts';
import { stepType } from './step-types.ts';

/**
 * The columns that the steps carry over besides the weights, and the rows that have a value in any. The country goes
 * with them, since a country's factor outlives the securities that had it.
 */
export function carriedBy({ steps, result, securities }: Review): { columns: Table; rows: number[] } {
  const keys = steps.flatMap(({ type }) => stepType(type).carries ?? []);
  const carried = result.filter(({ name }) => keys.some((key) => key.name === name));
  if (carried.length === 0) return { columns: [], rows: [] };
  return {
    columns: [...carried, getColumn(securities, 'country')],
    rows: range(rowCount(result)).filter((row) => carried.some(({ values }) => values[row])),
  };
}

/** The final weights as a table of the kind "current". */
export function weightsAsCurrent(review: Review): Table {
  const { securities, result } = review;
  const { columns, rows } = carriedBy(review);
  const weights = { ...getColumn(result, 'weight'), label: 'Weight' };
  return pickRows(
    [getColumn(securities, 'security_id'), weights, getColumn(securities, 'name'), ...columns],
    [...new Set([...constituentRows(review), ...rows])],
  );
}
