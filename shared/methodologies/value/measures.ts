/** The measures of EM Value Factor Select's scores and capping. */
import { exposure } from '../../analytics/weights.ts';
import { findColumn, numbersOf } from '../../core/table.ts';
import { type Measure, weightsOf } from '../../review/measure.ts';
import { detailOf } from '../../review/step.ts';
import type { Review } from '../../review/trace.ts';
import { cappingStep } from './iterative-capping.ts';

const exposureTo =
  (score: string) =>
  (review: Review): number | null => {
    const scores = findColumn(review.result, score);
    return scores ? exposure(weightsOf(review), numbersOf(scores)) : null;
  };

export const VALUE_MEASURES = {
  value_exposure: { label: 'Value exposure', format: 'score', of: exposureTo('value_score') },
  quality_exposure: { label: 'Quality exposure', format: 'score', of: exposureTo('quality_score') },
  iterations: {
    label: 'Capping iterations',
    format: 'integer',
    of: ({ steps }) => detailOf(steps, cappingStep)?.log.iterations.length ?? null,
  },
} as const satisfies Record<string, Measure>;
