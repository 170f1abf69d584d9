/** The measures of EM Value Factor Select's scores and capping. */
import { exposure } from '../../analytics/weights.ts';
import { findColumn, numbersOf } from '../../core/table.ts';
import { type ReviewMeasure, weightsOf } from '../../review/measure.ts';
import { detailOf } from '../../review/step.ts';
import { cappingStep } from './iterative-capping.ts';

const exposureTo = (name: string, label: string, score: string): ReviewMeasure => ({
  label,
  format: 'score',
  formula: `Σ weight × ${score}, where a missing score counts as 0`,
  of(review) {
    const scores = findColumn(review.result, name);
    return scores ? exposure(weightsOf(review), numbersOf(scores)) : null;
  },
  whyEmpty: () => `No step of the methodology gives a ${score}.`,
});

export const VALUE_MEASURES = {
  value_exposure: exposureTo('value_score', 'Value exposure', 'value score'),
  quality_exposure: exposureTo('quality_score', 'Quality exposure', 'quality score'),
  iterations: {
    label: 'Capping iterations',
    format: 'integer',
    formula: 'the number of times that capping moved a weight to its bound',
    of: ({ steps }) => detailOf(steps, cappingStep)?.log.iterations.length ?? null,
    whyEmpty: () => 'The methodology does not cap by iteration.',
  },
} as const satisfies Record<string, ReviewMeasure>;
