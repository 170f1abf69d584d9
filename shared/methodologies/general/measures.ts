/** The measures that any review has. */
import { type Average, harmonicMean, largestWeights, weightedMean } from '../../analytics/characteristics.ts';
import { type Measure, measureVia } from '../../analytics/measure.ts';
import { effectiveNumber } from '../../analytics/weights.ts';
import { figure, percent } from '../../core/format.ts';
import type { Format } from '../../core/formats.ts';
import { sum } from '../../core/math/sum.ts';
import { largestMagnitude, placesAboveZero } from '../../core/math/vectors.ts';
import { findColumn, numbersOf } from '../../core/table.ts';
import { type Holdings, holdingsOf, type ReviewMeasure } from '../../review/measure.ts';

/** A figure that a parent has as well as an index. */
export interface Characteristic extends Measure<Holdings> {
  /** For an average, the share of the weight that has a value. */
  readonly coverage?: (holdings: Holdings) => number;
}

/** The weighted average of an imported column. That of a price ratio is harmonic. */
export function averageOf(
  name: string,
  label: string,
  format: Format,
  isPriceRatio: boolean,
): Characteristic {
  const average = ({ weights, imported }: Holdings): Average => {
    const column = findColumn(imported, name);
    if (!column) return { value: null, covered: 0, total: 0 };
    return (isPriceRatio ? harmonicMean : weightedMean)(weights, numbersOf(column));
  };
  const quotient = isPriceRatio ? `Σ weight / Σ (weight / ${label})` : `Σ (weight × ${label}) / Σ weight`;
  return {
    label,
    format,
    formula: `${quotient}, over the securities that have it`,
    of: (holdings) => average(holdings).value,
    coverage: (holdings) => average(holdings).covered,
    numbers(holdings) {
      const { covered, total } = average(holdings);
      const [weight, weighted] = [figure(covered, 6), figure(total, 6)];
      return isPriceRatio ? `${weight} / ${weighted}` : `${weighted} / ${weight}`;
    },
    whyEmpty: (holdings) =>
      average(holdings).covered > 0
        ? 'The gains and the losses cancel.'
        : `No constituent has a value in the column ${name}.`,
  };
}

export const FUNDAMENTALS = {
  pe: averageOf('pe', 'P/E', 'multiple', true),
  fwd_pe: averageOf('fwd_pe', 'Forward P/E', 'multiple', true),
  pb: averageOf('pb', 'P/B', 'multiple', true),
  ev_cfo: averageOf('ev_cfo', 'EV/CFO', 'multiple', true),
  roe: averageOf('roe', 'Return on equity', 'percent', false),
  dividend_yield: averageOf('dividend_yield', 'Dividend yield', 'percent', false),
} as const;

export const CONCENTRATION = {
  constituents: {
    label: 'Constituents',
    format: 'integer',
    formula: 'the number of securities with a weight above 0',
    of: ({ weights }) => placesAboveZero(weights).length,
  },
  effective_names: {
    label: 'Effective number of names',
    format: 'multiple',
    formula: '1 / Σ weight²',
    of: ({ weights }) => effectiveNumber(weights),
    numbers: ({ weights }) => `1 / ${figure(1 / effectiveNumber(weights), 6)}`,
  },
  largest_weight: {
    label: 'Largest weight',
    format: 'percent',
    formula: 'the largest weight of one security',
    of: ({ weights }) => largestMagnitude(weights),
  },
  top_ten: {
    label: 'Weight of the ten largest',
    format: 'percent',
    formula: 'the sum of the ten largest weights',
    of: ({ weights }) => sum(largestWeights(weights, 10)),
    numbers: ({ weights }) => Array.from(largestWeights(weights, 10), (each) => percent(each)).join(' + '),
  },
} as const satisfies Record<string, Characteristic>;

export const ofTheIndex = (characteristic: Characteristic): ReviewMeasure =>
  measureVia(characteristic, holdingsOf);

export const turnover: ReviewMeasure = {
  label: 'One-way turnover',
  format: 'percent',
  formula: 'Σ |weight − current weight| / 2',
  of: ({ summary }) => summary.turnover,
  numbers: ({ summary }) => `${percent(2 * summary.turnover!, 4)} / 2`,
  whyEmpty: () => 'The review has no current weights.',
};

export const activeShare: ReviewMeasure = {
  label: 'Active share',
  format: 'percent',
  formula: 'Σ |weight − parent weight| / 2',
  of: ({ summary }) => summary.activeShare,
  numbers: ({ summary }) => `${percent(2 * summary.activeShare, 4)} / 2`,
};

export const brokenBounds: ReviewMeasure = {
  label: 'Bounds broken',
  format: 'integer',
  formula: 'the number of bounds that the final weights break',
  of: ({ summary }) => summary.brokenBounds,
};
