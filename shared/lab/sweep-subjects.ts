/** What a sweep varies: one review, or a whole backtest. */
import { attempt, InputError } from '../core/errors.ts';
import { type Characteristic, ofTheIndex } from '../methodologies/general/measures.ts';
import { measure, MEASURES } from '../methodologies/measures.ts';
import type { ReviewMeasure } from '../review/measure.ts';
import { Memo } from '../review/memo.ts';
import type { Review } from '../review/trace.ts';
import { furtherAverages } from '../runs/analysis/composition.ts';
import type { BacktestRun } from '../runs/backtest.ts';
import type { Inputs } from '../runs/calculator.ts';
import { prepareBacktest } from '../runs/live-backtest.ts';
import { type ReviewData, type ReviewDefinition, reviewOf } from '../runs/review.ts';
import { PREDICTED_MEASURES, predictedOrNull } from '../runs/risk/review-risk.ts';
import type { ParameterValues } from '../schema/parameters/parameter.ts';
import { BACKTEST_MEASURES, digestOf, measureBacktest } from './backtest-measures.ts';
import { differenceBetween } from './holdings.ts';
import type { Outcome, SweepMeasures } from './sweep.ts';

export type SweepSubject =
  | { readonly definition: ReviewDefinition; readonly data: ReviewData }
  | { readonly definition: BacktestRun['definition']; readonly inputs: Inputs };

export type PointMeasurer = (point: ParameterValues) => Outcome;

const REVIEW_MEASURES: SweepMeasures = {
  moved: { label: 'Weight moved', format: 'percent' },
  names_in: { label: 'Names in', format: 'integer' },
  names_out: { label: 'Names out', format: 'integer' },
  ...MEASURES,
  warnings: { label: 'Warnings', format: 'integer' },
};

/** How a sweep of each kind is measured, and how it is shared out: a backtest takes long, and holds all the prices. */
export const SWEEP_KINDS = {
  review: { measures: REVIEW_MEASURES, pointsAThread: 30, mostThreads: 8, batch: 10 },
  priced: {
    measures: { ...REVIEW_MEASURES, ...PREDICTED_MEASURES },
    pointsAThread: 30,
    mostThreads: 4,
    batch: 10,
  },
  backtest: { measures: BACKTEST_MEASURES, pointsAThread: 8, mostThreads: 4, batch: 2 },
} as const;

interface SweepKind {
  readonly measures: SweepMeasures;
  readonly pointsAThread: number;
  readonly mostThreads: number;
  readonly batch: number;
}

/** The average of each imported column of numbers, other than the usual ratios, by the column's name. */
export const importedAverages = ({ universe, fundamentals = [] }: ReviewData): [string, Characteristic][] => [
  ...new Map([...furtherAverages(universe), ...furtherAverages(fundamentals)]),
];

const sweptAverages = (data: ReviewData): (readonly [string, ReviewMeasure])[] =>
  importedAverages(data).map(([name, average]) => [
    `average_${name}`,
    { ...ofTheIndex(average), label: `Average ${average.label}` },
  ]);

export function reviewSweepKind(data: ReviewData): SweepKind {
  const kind = SWEEP_KINDS[data.history ? 'priced' : 'review'];
  return { ...kind, measures: { ...kind.measures, ...Object.fromEntries(sweptAverages(data)) } };
}

export const threadsFor = (
  { pointsAThread, mostThreads }: SweepKind,
  points: number,
  cores: number,
): number => Math.min(cores, mostThreads, Math.ceil(points / pointsAThread));

/** Weight moved and names in and out are against the definition as it is given. */
function reviewMeasurer(definition: ReviewDefinition, data: ReviewData): PointMeasurer {
  const memo = new Memo();
  const averages = sweptAverages(data);
  let base: Review | undefined;
  return (point) => {
    base ??= reviewOf(definition, data, memo);
    const before = base;
    return orRefusal(() => {
      const review = reviewOf(
        { ...definition, parameters: { ...definition.parameters, ...point } },
        data,
        memo,
      );
      const { moved, namesIn, namesOut } = differenceBetween(before, review);
      const risk = predictedOrNull(review, data.history);
      return {
        moved,
        names_in: namesIn,
        names_out: namesOut,
        ...measure(review),
        warnings: review.warnings.length,
        ...risk,
        ...Object.fromEntries(averages.map(([name, { of }]) => [name, of(review)])),
      };
    });
  };
}

function orRefusal(work: () => Outcome): Outcome {
  const outcome = attempt(work);
  return outcome instanceof InputError ? outcome.message : outcome;
}

export function pointMeasurer(subject: SweepSubject): PointMeasurer {
  if ('data' in subject) return reviewMeasurer(subject.definition, subject.data);
  const { definition, inputs } = subject;
  const run = prepareBacktest(inputs);
  return (point) =>
    orRefusal(() =>
      measureBacktest(digestOf(run({ ...definition, parameters: { ...definition.parameters, ...point } }))),
    );
}
