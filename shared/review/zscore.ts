import { z } from 'zod';
import { decimal, operand } from '../core/format.ts';
import { type Moments, moments } from '../core/math/statistics.ts';
import { type Table, tabulate } from '../core/table.ts';
import type { Working } from '../core/working.ts';
import { choiceParameter } from '../schema/parameters/parameter.ts';
import type { SharedGroup, StepContext } from './step.ts';

const zScoreParameters = z.object({
  weighting: choiceParameter({
    label: 'Mean and deviation',
    choices: { equal: 'Equal-weighted', cap: 'Cap-weighted' },
    default: 'equal',
    reading: true,
    help: 'Whether every security counts alike in a mean and a deviation, or by its float cap.',
  }),
  deviation: choiceParameter({
    label: 'Standard deviation',
    choices: { population: 'Population (n)', sample: 'Sample (n − 1)' },
    default: 'population',
    reading: true,
    help: 'Whether the variance is divided by the number of securities, or by one less.',
    prominence: 'advanced',
  }),
});

export const zScoreGroup: SharedGroup<typeof zScoreParameters> = {
  id: 'zscore',
  title: 'Z-scores',
  schema: zScoreParameters,
  values: {},
};

/** Moments under the methodology's settings. */
export function momentsIn(
  { universe, settings }: Pick<StepContext, 'universe' | 'settings'>,
  values: Float64Array,
  rows: readonly number[],
): Moments | null {
  const zscore = settings(zScoreGroup);
  return moments(values, rows, {
    weights: zscore.weighting === 'cap' ? universe.parentWeights : undefined,
    sample: zscore.deviation === 'sample',
  });
}

export function momentsTable(heading: string, rows: readonly (readonly [string, Moments | null])[]): Table {
  return tabulate(rows, [
    ['group', heading, 'text', ([label]) => label],
    ['count', 'Securities', 'integer', ([, of]) => of?.count ?? 0],
    ['mean', 'Mean (μ)', 'ratio', ([, of]) => of?.mean ?? null],
    ['deviation', 'Deviation (σ)', 'ratio', ([, of]) => of?.deviation ?? null],
  ]);
}

export function zWorking(
  label: string,
  value: number,
  of: Moments,
  score: number,
  sign: 1 | -1 = 1,
): Working {
  const result = decimal(score, 4);
  if (of.deviation === 0) return { label, formula: '0, as the values have no spread', result };
  const minus = sign < 0 ? '−' : '';
  return {
    label,
    formula: `${minus}(x − μ) / σ`,
    numbers: `${minus}(${operand(value, 5)} − ${operand(of.mean, 5)}) / ${operand(of.deviation, 5)}`,
    result,
  };
}
