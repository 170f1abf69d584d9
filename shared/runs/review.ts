import { z } from 'zod';
import { count, percent } from '../format.ts';
import { valuesByKey } from '../parameters/group.ts';
import { reviewReport } from '../report/review-report.ts';
import { configure, parameterGroups } from '../review/methodology.ts';
import { preset } from '../review/presets.ts';
import { runReview } from '../review/run-review.ts';
import type { Review, ReviewSummary } from '../review/trace.ts';
import { type Calculator, overridesSchema } from './calculator.ts';

const definition = z.strictObject({
  methodology: z.string(),
  kind: z.enum(['initial', 'semi-annual']).optional(),
  parameters: overridesSchema,
});

export interface ReviewRun {
  readonly definition: z.output<typeof definition>;
  readonly summary: ReviewSummary;
  readonly result: Review;
}

export const reviewCalculator: Calculator<ReviewRun> = {
  label: 'Review',
  description: "An index's constituents and weights, by its construction rules.",
  definition,
  groups: [],
  roles: [
    { name: 'universe', label: 'Universe', kind: 'universe', required: true },
    { name: 'fundamentals', label: 'Fundamentals', kind: 'fundamentals' },
    { name: 'current', label: 'Current weights', kind: 'current' },
  ],

  calculate({ methodology, kind, parameters }, { tables: { universe, fundamentals, current } }) {
    const configured = configure(preset(methodology), parameters);
    const result = runReview(configured, { universe: universe!, fundamentals, current, kind });
    return {
      definition: { methodology, kind: result.kind, parameters: valuesByKey(parameterGroups(configured)) },
      summary: result.summary,
      result,
    };
  },

  headline: ({ constituents, turnover, brokenBounds }) => ({
    text:
      count(constituents, 'constituent') + (turnover === null ? '' : `, ${percent(turnover, 1)} turnover`),
    ...(brokenBounds > 0 && { alarm: `${count(brokenBounds, 'bound')} broken` }),
  }),
  warnings: ({ warnings }) => warnings.map(({ message }) => message),
  report: ({ name, result, inputs }) => reviewReport(name, result, inputs),
};
