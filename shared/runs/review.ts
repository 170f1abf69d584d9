import { z } from 'zod';
import { historyAt } from '../backtest/total-returns.ts';
import { toDay } from '../core/calendar/day.ts';
import { InputError } from '../core/errors.ts';
import { count, percent } from '../core/format.ts';
import { prepareMarket } from '../levels/inputs/market.ts';
import { liquidityReader } from '../levels/liquidity/atvr.ts';
import { methodologyChoice, methodologyFrom, settleMethodology } from '../methodologies/choice.ts';
import { lookbackOf, needs, parameterGroups } from '../methodologies/configure.ts';
import { type ReviewInputs, runReview } from '../methodologies/run-review.ts';
import { cappingStep } from '../methodologies/value/iterative-capping.ts';
import type { Memo } from '../review/memo.ts';
import { overtypedSchema } from '../review/overtype.ts';
import { reviewReport } from '../review/report.ts';
import { detailOf } from '../review/step.ts';
import {
  type Methodology,
  type Review,
  REVIEW_KINDS,
  type ReviewKind,
  type ReviewSummary,
} from '../review/trace.ts';
import { dateSchema } from '../schema/fields.ts';
import { overridesSchema } from '../schema/fields.ts';
import { valuesByKey } from '../schema/parameters/group.ts';
import { answerReviewQuery } from './analysis/review-queries.ts';
import { type Calculator, type Inputs, type Role, scenarioSchema } from './calculator.ts';
import { levelSettings, marketInputs } from './market-inputs.ts';
import { settle } from './parameterized.ts';

export const reviewDefinition = z.strictObject({
  methodology: methodologyChoice,
  kind: z.enum(Object.keys(REVIEW_KINDS) as ReviewKind[]).optional(),
  /** If absent, the universe's as-of date. */
  date: dateSchema.optional(),
  phase: z.int().min(0).optional(),
  parameters: overridesSchema,
  overtyped: z.array(overtypedSchema).max(10_000).readonly().optional(),
  scenario: scenarioSchema.optional(),
});

export type ReviewDefinition = z.output<typeof reviewDefinition>;

/**
 * The tables of a review. Where prices are given it gains ATVR, and the returns up to its date. Those take a pass over
 * all the prices, so a caller that has no use for them can leave them out.
 */
export function reviewData(inputs: Inputs, date: string | undefined, withHistory = true): ReviewData {
  const { universe, fundamentals, current, securities } = inputs.tables;
  const fundamentalsDate = inputs.dated?.fundamentals?.[0]?.asOf ?? undefined;
  const tables = { universe: universe!, fundamentals, fundamentalsDate, current };
  if (!securities && !inputs.prices.prices) return tables;
  if (!securities || !inputs.prices.prices)
    throw new InputError('To calculate ATVR or returns, give both the securities and their prices.');
  const market = prepareMarket(marketInputs(inputs), levelSettings(settle([], {})));
  const asOf = inputs.dated?.universe?.[0]?.asOf ?? date;
  return {
    ...tables,
    liquidity: liquidityReader(market)(asOf ? toDay(asOf) : Infinity),
    ...(withHistory && { history: historyAt(market, date ? toDay(date) : Infinity) }),
  };
}

export type ReviewData = Pick<
  ReviewInputs,
  'universe' | 'fundamentals' | 'fundamentalsDate' | 'current' | 'liquidity' | 'history'
>;

export function reviewOf(
  { methodology, parameters, kind, date, phase, overtyped }: ReviewDefinition,
  data: ReviewData,
  memo?: Memo,
): Review {
  return runReview(
    settleMethodology(methodology, parameters),
    { ...data, kind, date, phase, overtyped },
    memo,
  );
}

/** A later step of a book may break bounds that capping met, and that is no failure. */
export const hasCappingFailed = ({ steps }: Review): boolean =>
  Boolean(detailOf(steps, cappingStep)?.log.breaches.length);

export interface ReviewRun {
  readonly definition: ReviewDefinition;
  readonly summary: ReviewSummary & {
    /** Present where capping did not converge. The earliest saved runs do not say. */
    readonly hasCappingFailed?: true;
  };
  readonly result: Review;
}

export const LIQUIDITY_ROLES: readonly Role[] = [
  { name: 'securities', label: 'Securities, for ATVR or returns', kind: 'securities' },
  { name: 'prices', label: 'Prices (with volumes for ATVR)', kind: 'prices' },
  { name: 'fx', label: 'FX quotes', kind: 'fx' },
  { name: 'dividends', label: 'Dividends', kind: 'dividends' },
  { name: 'events', label: 'Corporate events', kind: 'events' },
];

/** A methodology that works from returns cannot do without the market data. */
export const reviewRoles = (methodology: Methodology): Role[] =>
  reviewCalculator.roles.map((role) =>
    lookbackOf(methodology) > 0 && (role.kind === 'securities' || role.kind === 'prices')
      ? { ...role, required: true }
      : role,
  );

export const reviewCalculator: Calculator<ReviewRun> = {
  label: 'Review',
  documents: { factsheet: true, audit: 'run' },
  description: "An index's constituents and weights, by its construction rules.",
  definition: reviewDefinition,
  groups: [],
  roles: [
    { name: 'universe', label: 'Universe', kind: 'universe', required: true },
    { name: 'fundamentals', label: 'Fundamentals', kind: 'fundamentals' },
    { name: 'current', label: 'Current weights', kind: 'current' },
    ...LIQUIDITY_ROLES,
  ],

  calculate(given, inputs) {
    const date = given.date ?? inputs.dated?.universe?.[0]?.asOf ?? undefined;
    const definition = { ...given, ...(date && { date }) };
    const needsReturns = needs(methodologyFrom(given.methodology), 'returns');
    const result = reviewOf(definition, reviewData(inputs, date, needsReturns));
    return {
      definition: {
        ...definition,
        kind: result.kind,
        parameters: valuesByKey(parameterGroups(result.methodology)),
      },
      summary: { ...result.summary, ...(hasCappingFailed(result) && { hasCappingFailed: true }) },
      result,
    };
  },

  query: answerReviewQuery,
  headline: ({ constituents, turnover, brokenBounds, hasCappingFailed: isFailure }) => ({
    text: count(constituents, 'constituent') + (turnover === null ? '' : `, ${percent(turnover)} turnover`),
    ...(brokenBounds > 0 && { alarm: `${count(brokenBounds, 'bound')} broken`, isFailure }),
  }),
  warnings: ({ warnings }) => warnings.map(({ message }) => message),
  report: ({ name, result, inputs, definition }) =>
    reviewReport(name, result, inputs, definition.scenario?.note),
};
