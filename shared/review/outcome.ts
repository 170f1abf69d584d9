/** The final weights set against the parent and against the current index. */
import { weightDistance } from '../analytics/weights.ts';
import { compareText } from '../core/math/compare.ts';
import { sum, sumAt } from '../core/math/sum.ts';
import { largestMagnitude, placesAboveZero } from '../core/math/vectors.ts';
import { countryName } from '../core/reference/countries.ts';
import { type Table, tabulate } from '../core/table.ts';
import type { Breach } from '../optimize/capping/bounds.ts';
import type { CurrentIndex } from './current.ts';
import type { Review } from './trace.ts';
import { inputColumn, type Universe } from './universe.ts';

interface Outcome {
  readonly universe: Universe;
  readonly current: CurrentIndex | null;
  readonly weights: Float64Array;
  readonly reasons: readonly string[];
  readonly breaches: readonly Breach[];
}

export function summarize(outcome: Outcome): Pick<Review, 'changes' | 'byCountry' | 'bySector' | 'summary'> {
  const { universe, current, weights } = outcome;
  const changes = changesOf(outcome);
  const additions = changes.filter(({ after }) => after > 0).length;
  return {
    changes: tabulate(changes, [
      ['security_id', 'Security', 'text', ({ id }) => id],
      ['name', 'Name', 'text', ({ name }) => name],
      ['country', 'Country', 'text', ({ row }) => universe.countries[row] ?? null],
      ['sector', 'Sector', 'text', ({ row }) => universe.sectors[row] ?? null],
      ['change', 'Change', 'text', ({ after }) => (after > 0 ? 'Addition' : 'Deletion')],
      ['current_weight', 'Current weight', 'weight', ({ before }) => before],
      ['weight', 'Final weight', 'weight', ({ after }) => after],
      ['reason', 'Reason', 'text', ({ reason }) => reason],
    ]),
    byCountry: exposures(
      outcome,
      'country',
      'Country',
      [...universe.rowsByCountry].map(([code, rows]) => [countryName(code), rows] as const),
    ),
    bySector: exposures(outcome, 'sector', 'Sector', [...universe.rowsBySector]),
    summary: {
      securities: universe.size,
      constituents: placesAboveZero(weights).length,
      additions,
      deletions: changes.length - additions,
      turnover:
        current &&
        weightDistance(weights, current.weights, sum(current.departed.map(({ weight }) => weight))),
      activeShare: weightDistance(weights, universe.parentWeights),
      largestWeight: largestMagnitude(weights),
      brokenBounds: outcome.breaches.length,
    },
  };
}

/** The bounds that the final weights break. The earliest saved runs know only those that their last step reported. */
export function finalBreaches({ breaches, steps }: Review): readonly Breach[] {
  const last = steps.findLast(({ skipped }) => skipped === null);
  return breaches ?? last?.warnings.flatMap((warning) => warning.breaches ?? []) ?? [];
}

interface Change {
  /** −1 for a security that has left the parent. */
  readonly row: number;
  readonly id: string;
  readonly name: string | null;
  readonly before: number;
  readonly after: number;
  readonly reason: string;
}

function joiningOrLeaving(weights: Float64Array, current: Float64Array | undefined): number[] {
  const rows: number[] = [];
  for (let row = 0; row < weights.length; row++)
    if (weights[row]! > 0 !== (current?.[row] ?? 0) > 0) rows.push(row);
  return rows;
}

function changesOf({ universe, current, weights, reasons }: Outcome): Change[] {
  const names = inputColumn(universe, 'name').values;
  const inParent = joiningOrLeaving(weights, current?.weights).map((row) => ({
    row,
    id: universe.ids[row]!,
    name: String(names[row] ?? '') || null,
    before: current?.weights[row] ?? 0,
    after: weights[row]!,
    reason: reasons[row]!,
  }));
  const departed = (current?.departed ?? []).map(({ id, name, weight }) => ({
    row: -1,
    id,
    name,
    before: weight,
    after: 0,
    reason: 'No longer in the parent',
  }));
  return [...inParent, ...departed].sort((a, b) => b.after - a.after || b.before - a.before);
}

function countAboveZero(weights: Float64Array, rows: readonly number[]): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) count += Number(weights[rows[i]!]! > 0);
  return count;
}

function exposures(
  { universe, weights }: Outcome,
  name: string,
  label: string,
  named: readonly (readonly [name: string, rows: readonly number[]])[],
): Table {
  const groups = named
    .map(([key, rows]) => ({
      key,
      constituents: countAboveZero(weights, rows),
      parent: sumAt(universe.parentWeights, rows),
      index: sumAt(weights, rows),
    }))
    .sort((a, b) => b.parent - a.parent || compareText(a.key, b.key));
  return tabulate(groups, [
    [name, label, 'text', ({ key }) => key],
    ['constituents', 'Constituents', 'integer', ({ constituents }) => constituents],
    ['parent_weight', 'Parent weight', 'weight', ({ parent }) => parent],
    ['weight', 'Index weight', 'weight', ({ index }) => index],
    ['active_weight', 'Active weight', 'weight', ({ parent, index }) => index - parent],
  ]);
}
