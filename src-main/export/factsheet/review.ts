import { range } from '../../../shared/core/math/groups.ts';
import { sumAt } from '../../../shared/core/math/sum.ts';
import {
  type Column,
  findColumn,
  getColumn,
  numbersOf,
  pickRows,
  rowCount,
  type Table,
  tabulate,
} from '../../../shared/core/table.ts';
import { constituentRows, withIdentity } from '../../../shared/review/report.ts';
import type { Review } from '../../../shared/review/trace.ts';
import { barChart } from './charts.ts';
import { type Markup, pair, section, table } from './page.ts';

const MOST_BARS = 12;
const MOST_ROWS = 10;

/** The index's largest groups, and the rest as one. */
function exposureChart(exposures: Table): Markup {
  const [names, index, parent] = [
    exposures[0]!,
    getColumn(exposures, 'weight'),
    getColumn(exposures, 'parent_weight'),
  ];
  const weights = numbersOf(index);
  const rows = range(weights.length).sort((a, b) => weights[b]! - weights[a]!);
  const rest = rows.length > MOST_BARS ? rows.splice(MOST_BARS - 1) : [];
  const bars = [...rows.map((row) => [row]), ...(rest.length > 0 ? [rest] : [])];
  const summed = (of: Column): Column => ({
    ...of,
    values: bars.map((members) => sumAt(numbersOf(of), members)),
  });
  const labels = bars.map((members) =>
    members === rest ? `${rest.length} others` : names.values[members[0]!]!,
  );
  return barChart({ ...names, values: labels }, [summed(index), summed(parent)]);
}

export function reviewSections(review: Review): Markup[] {
  const weights = ['weight', 'parent_weight'].flatMap((name) => findColumn(review.result, name) ?? []);
  const largest = pickRows(withIdentity(review, weights), constituentRows(review).slice(0, MOST_ROWS));
  const steps = tabulate(
    review.steps.filter(({ skipped }) => skipped === null),
    [
      ['step', 'Step', 'text', ({ title }) => title],
      ['section', 'Section', 'text', (step) => step.section],
      ['in', 'Securities in', 'integer', ({ countIn }) => countIn],
      ['out', 'Securities out', 'integer', ({ countOut }) => countOut],
    ],
  );

  const changes = review.changes.filter(({ name, values }) =>
    name === 'name' ? values.some(Boolean) : !['reason', 'sector'].includes(name),
  );
  const [before, after] = ['current_weight', 'weight'].map((name) => numbersOf(getColumn(changes, name)));
  const size = (row: number): number => Math.abs(after![row]! - before![row]!);
  const moved = range(rowCount(changes))
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_ROWS);

  return [
    pair(
      section('Sectors', exposureChart(review.bySector)),
      section('Countries', exposureChart(review.byCountry)),
    ),
    section('Largest constituents', table(largest)),
    ...(review.summary.turnover !== null && moved.length > 0
      ? [section('Largest additions and deletions', table(pickRows(changes, moved)))]
      : []),
    section('Construction', table(steps)),
  ];
}
