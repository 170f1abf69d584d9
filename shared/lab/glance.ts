/**
 * What the lab shows of a scenario while a slider moves. A whole review takes longer to pass between threads than to
 * calculate, so the worker sends this in its place.
 */
import { type Measure, workingOf } from '../analytics/measure.ts';
import { formatCell } from '../core/format.ts';
import type { Format } from '../core/formats.ts';
import { remembered } from '../core/remembered.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../core/table.ts';
import type { Working } from '../core/working.ts';
import type { ReturnHistory } from '../market/return-history.ts';
import { ofTheIndex } from '../methodologies/general/measures.ts';
import { type MeasureName, MEASURES } from '../methodologies/measures.ts';
import type { ReviewMeasure } from '../review/measure.ts';
import type { Review } from '../review/trace.ts';
import { furtherAverages } from '../runs/analysis/composition.ts';
import { type Predicted, PREDICTED_MEASURES, predictedOrNull } from '../runs/risk/review-risk.ts';
import { type Change, type Difference, differenceBetween, holdingsOf } from './holdings.ts';

const HEADLINE: readonly MeasureName[] = [
  'constituents',
  'turnover',
  'active_share',
  'effective_names',
  'largest_weight',
  'value_exposure',
  'quality_exposure',
];
const RATIOS: readonly MeasureName[] = ['pe', 'fwd_pe', 'pb', 'ev_cfo', 'roe', 'dividend_yield'];
const MOST_MOVERS = 22;

/** A measure of a scenario, with its change from the base. */
export interface Followed {
  readonly label: string;
  readonly value: string;
  readonly note: string;
  readonly working: Working;
}

export const signed = (value: number, format: Format): string =>
  value === 0 ? 'as the base' : `${value > 0 ? '+' : ''}${formatCell(value, format)}`;

export function againstBase<Subject>(
  measure: Measure<Subject>,
  scenario: Subject,
  base: Subject | null,
): Followed {
  const [now, was] = [measure.of(scenario), base === null ? null : measure.of(base)];
  return {
    label: measure.label,
    value: formatCell(now, measure.format) || '–',
    note: now === null || was === null ? '' : signed(now - was, measure.format),
    working: workingOf(measure, scenario),
  };
}

export interface Glance extends Omit<Difference, 'changes'>, Pick<Review, 'byCountry' | 'bySector'> {
  readonly headline: readonly Followed[];
  /** Predicted risk where the prices allow it, the usual ratios, and the averages of the columns that were asked for. */
  readonly further: readonly Followed[];
  /** The largest changes from the base or, while there is none, from the parent. */
  readonly movers: readonly Change[];
  readonly brokenBounds: number;
  /** The warnings that the base lacks, other than those of broken bounds. */
  readonly notes: readonly string[];
  /** The columns that the steps make, without their values. */
  readonly outputs: Table;
}

function largestActiveWeights(review: Review): Change[] {
  const ids = textsOf(getColumn(review.securities, 'security_id'));
  const [holdings, parentWeights] = [
    holdingsOf(review),
    numbersOf(getColumn(review.result, 'parent_weight')),
  ];
  return ids
    .map((id, row) => ({ ...holdings.get(id)!, before: parentWeights[row]! }))
    .sort((a, b) => Math.abs(b.weight - b.before) - Math.abs(a.weight - a.before));
}

function riskFigures(risk: Predicted | null, base: Predicted | null): Followed[] {
  if (!risk) return [];
  return Object.entries(PREDICTED_MEASURES).map(([name, measure]) =>
    againstBase({ ...measure, of: (each: Predicted) => each[name as keyof Predicted] }, risk, base),
  );
}

/** A scenario's figure is asked for several times, and the base's at every move of a slider. */
const measuredOnce = (name: MeasureName): ReviewMeasure => ({
  ...MEASURES[name],
  of: remembered(MEASURES[name].of),
});

/** Gives a function that sums up any scenario of the base, with the averages of some imported columns. */
export function glancesAgainst(
  base: Review,
  history: ReturnHistory | undefined,
): (review: Review, columns: readonly string[]) => Glance {
  const baseRisk = predictedOrNull(base, history);
  const known = new Set(base.warnings.map(({ message }) => message));
  const [headline, ratios] = [HEADLINE.map(measuredOnce), RATIOS.map(measuredOnce)];
  return (review, columns) => {
    const { changes, ...difference } = differenceBetween(base, review);
    const measured = (measures: readonly ReviewMeasure[]): Followed[] =>
      measures.flatMap((measure) => (measure.of(review) === null ? [] : againstBase(measure, review, base)));
    const averages = furtherAverages(review.imported?.filter(({ name }) => columns.includes(name)) ?? []);
    return {
      ...difference,
      headline: measured(headline),
      further: [
        ...riskFigures(predictedOrNull(review, history), baseRisk),
        ...measured(ratios),
        ...averages.map(([, average]) => againstBase(ofTheIndex(average), review, base)),
      ],
      movers: (difference.moved > 0 ? changes : largestActiveWeights(review)).slice(0, MOST_MOVERS),
      byCountry: review.byCountry,
      bySector: review.bySector,
      brokenBounds: review.summary.brokenBounds,
      notes: review.warnings.flatMap(({ breaches, message }) =>
        breaches || known.has(message) ? [] : message,
      ),
      outputs: review.result.map((each) => ({ ...each, values: [] })),
    };
  };
}
