/** The frontier of an exposure against tracking error, with a review's index set beside it. */
import { InputError } from '../../core/errors.ts';
import { formatCell, listOf, percent } from '../../core/format.ts';
import { isNumeric } from '../../core/formats.ts';
import { groupRows } from '../../core/math/groups.ts';
import { dot } from '../../core/math/matrices.ts';
import { sumAt } from '../../core/math/sum.ts';
import { type Column, findColumn, numberColumn, type Table, tabulate } from '../../core/table.ts';
import { exposureValues } from '../../methodologies/general/optimize/exposures.ts';
import { frontierOf, type FrontierPoint } from '../../optimize/portfolio/frontier.ts';
import type { LinearLimit } from '../../optimize/portfolio/problem.ts';
import type { Review } from '../../review/trace.ts';
import type { Report } from '../../schema/report.ts';
import type { ReviewRisk } from './review-risk.ts';

export const FRONTIER_SERIES = {
  index: 'The index',
  bounded: "Within the index's bounds",
  free: 'Long only',
} as const;

/** An index this close to its parent says nothing of the range of interest, so the curves are drawn around this. */
const LEAST_TRACKING_ERROR = 0.002;

/** The methodology's scores first, then the risk model's styles, then the imported numbers. */
function exposureColumns({ result, imported = [] }: Review, { model }: ReviewRisk): Table {
  const styles = model.factors
    .filter(({ family }) => family === 'style')
    .map(({ name, exposures }) =>
      numberColumn(`${name.toLowerCase()}_style`, `${name} style`, 'score', exposures),
    );
  return [...result.filter(({ format }) => format === 'score'), ...styles.toReversed(), ...imported].filter(
    ({ format, values }) => isNumeric(format) && values.some((value) => value !== null),
  );
}

/** No security above the index's largest weight, and no country or sector further from the parent than its furthest. */
function boundsOfIndex({ universe, weights }: ReviewRisk): LinearLimit[] {
  const largest = weights.reduce((most, weight) => Math.max(most, weight));
  const caps = universe.ids.map((_, row) => ({ members: [row], min: -Infinity, max: largest }));
  const bands = [universe.countries, universe.sectors].flatMap((keys) => {
    const groups = [...groupRows(keys).values()].map((members) => ({
      members,
      parent: sumAt(universe.parentWeights, members),
    }));
    const band = Math.max(...groups.map(({ members, parent }) => Math.abs(sumAt(weights, members) - parent)));
    return groups.map(({ members, parent }) => ({ members, min: parent - band, max: parent + band }));
  });
  return [...caps, ...bands].map((limit) => ({ kind: 'linear', ...limit }));
}

function chosen(columns: Table, name: string | undefined): Column {
  const column = name ? findColumn(columns, name) : columns[0];
  if (column) return column;
  const names = listOf(
    columns.map((each) => each.name),
    30,
  );
  throw new InputError(`The review has no column of numbers named "${name ?? ''}". It has ${names}.`);
}

/** The curves go the way that the index leans: toward less of the column, if it has less than its parent. */
export function frontierReport(review: Review, risk: ReviewRisk, name?: string): Report {
  const { universe, weights, model, predicted } = risk;
  const columns = exposureColumns(review, risk);
  const column = chosen(columns, name);
  const { values, warnings } = exposureValues(column, universe);
  const [parent, own] = [dot(values, universe.parentWeights), dot(values, weights)];
  const sign = own < parent ? -1 : 1;
  const scores = values.map((value) => sign * value);
  const error = predicted.trackingError.total;

  const setting = {
    parent: universe.parentWeights,
    eligible: universe.ids.map(() => true),
    covariance: model,
  };
  const [bounded, free] = [boundsOfIndex(risk), []].map((limits) =>
    frontierOf({ ...setting, limits }, scores, Math.max(error, LEAST_TRACKING_ERROR)),
  );
  const index = { trackingError: error, exposure: sign * own, constituents: review.summary.constituents };
  const series: Record<keyof typeof FRONTIER_SERIES, readonly FrontierPoint[]> = {
    index: [index],
    bounded: bounded?.points ?? [],
    free: free?.points ?? [],
  };
  const points = Object.entries(series).flatMap(([id, each]) => each.map((point) => ({ id, ...point })));
  const format = column.format === 'integer' ? 'number' : column.format;
  const active = ({ exposure }: FrontierPoint): string => formatCell(sign * exposure - parent, format);
  const verdict =
    bounded && free && error >= LEAST_TRACKING_ERROR
      ? `For a tracking error of ${percent(error)}, the index's exposure differs from the parent's by ${active(index)}. An optimizer reaches ${active(bounded.best)} within the index's own largest weight and country and sector deviations, and ${active(free.best)} without them.`
      : 'The index is almost its parent.';
  return {
    title: `Frontier of ${column.label}`,
    facts: [
      ['Column', column.name],
      ['Risk model', risk.basis],
      ['Finding', verdict],
    ],
    sheets: [
      {
        id: 'result',
        title: 'Frontier',
        notes: [verdict, ...risk.warnings, ...warnings],
        columns: tabulate(points, [
          ['series', 'Series', 'text', ({ id }) => id],
          ['tracking_error', 'Predicted tracking error', 'percent', ({ trackingError }) => trackingError],
          [
            'active_exposure',
            `${column.label}, less the parent's`,
            format,
            ({ exposure }) => sign * exposure - parent,
          ],
          ['exposure', column.label, format, ({ exposure }) => sign * exposure],
          ['constituents', 'Constituents', 'integer', ({ constituents }) => constituents],
        ]),
      },
      {
        id: 'columns',
        title: 'Columns to choose from',
        columns: tabulate(columns, [
          ['column', 'Column', 'text', (each) => each.name],
          ['label', 'Label', 'text', ({ label }) => label],
          ['is_shown', 'Shown', 'boolean', (each) => each === column],
        ]),
      },
    ],
  };
}
