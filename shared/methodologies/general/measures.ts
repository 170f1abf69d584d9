/** The measures that any review has. */
import { effectiveNumber } from '../../analytics/weights.ts';
import { type Measure, weightsOf } from '../../review/measure.ts';

export const GENERAL_MEASURES = {
  constituents: { label: 'Constituents', format: 'integer', of: ({ summary }) => summary.constituents },
  effective_names: {
    label: 'Effective number of names',
    format: 'multiple',
    of: (review) => effectiveNumber(weightsOf(review)),
  },
  turnover: { label: 'One-way turnover', format: 'percent', of: ({ summary }) => summary.turnover },
  active_share: { label: 'Active share', format: 'percent', of: ({ summary }) => summary.activeShare },
  largest_weight: { label: 'Largest weight', format: 'percent', of: ({ summary }) => summary.largestWeight },
} as const satisfies Record<string, Measure>;

export const brokenBounds: Measure = {
  label: 'Bounds broken',
  format: 'integer',
  of: ({ summary }) => summary.brokenBounds,
};
