/** A backtest's return against its parent, split by the factors of the risk model. */
import { carinoCoefficient } from '../../analytics/effects.ts';
import { activeWeights, type Factor, FACTOR_FAMILIES } from '../../analytics/risk/model.ts';
import { regress } from '../../analytics/risk/regression.ts';
import { InputError } from '../../core/errors.ts';
import { groupBy } from '../../core/math/groups.ts';
import { dot } from '../../core/math/matrices.ts';
import { sum } from '../../core/math/sum.ts';
import { type Table, tabulate } from '../../core/table.ts';
import type { ReportSheet } from '../../schema/report.ts';
import type { Period } from './periods.ts';
import { factorLabel } from './review-risk.ts';

const SOURCES = {
  ...FACTOR_FAMILIES,
  specific: 'Specific',
  between: 'Changes between reviews',
  unmodelled: 'Periods without a model',
} as const;

/** A part of one period's active return. */
interface Part {
  readonly source: keyof typeof SOURCES;
  readonly value: number;
  readonly factor?: Factor;
  /** The active exposure times the period's days. */
  readonly exposureDays?: number;
}

const returnOf = (levels: Float64Array): number => levels.at(-1)! / levels[0]! - 1;

/** The period's own returns are regressed on the exposures at its review, so the parts add up exactly. */
function partsOf(period: Period, days: number): Part[] {
  const { universe, weights, levels, parentLevels } = period;
  const total = returnOf(levels) - returnOf(parentLevels);
  const estimated = period.estimate({ model: 'factor', days });
  if (estimated instanceof InputError) return [{ source: 'unmodelled', value: total }];
  const { factors } = estimated.model;
  const returns = period.returns();
  const { factorReturns } = regress(factors, returns, universe.floatCaps);
  const active = activeWeights(weights, universe.parentWeights);
  const byFactor = factors.map((factor, k): Part => {
    const exposure = dot(factor.exposures, active);
    const exposureDays = exposure * (levels.length - 1);
    return { source: factor.family, factor, exposureDays, value: exposure * (factorReturns[k]! || 0) };
  });
  const asHeld = dot(
    active,
    returns.map((each) => each || 0),
  );
  return [
    ...byFactor,
    { source: 'specific', value: asHeld - sum(byFactor.map(({ value }) => value)) },
    { source: 'between', value: total - asHeld },
  ];
}

const totalOf = (parts: readonly Part[]): number => sum(parts.map(({ value }) => value));

function factorTable(parts: readonly Part[], days: number): Table {
  const byFactor = groupBy(
    parts.filter(({ factor }) => factor),
    ({ source, factor }) => `${source} ${factor!.name}`,
  );
  return tabulate(
    [...byFactor.values()].sort((a, b) => Math.abs(totalOf(b)) - Math.abs(totalOf(a))),
    [
      ['factor', 'Factor', 'text', ([first]) => factorLabel(first!.factor!)],
      ['family', 'Family', 'text', ([first]) => SOURCES[first!.source]],
      ['contribution', 'Contribution', 'return', totalOf],
      [
        'active_exposure',
        'Mean active exposure',
        'score',
        (each) => sum(each.map(({ exposureDays }) => exposureDays!)) / days,
      ],
    ],
  );
}

/** Periods are linked by Carino's method, so the total is the index's gross return in USD less the parent's. */
export function attributionSheets(periods: readonly Period[], days: number): ReportSheet[] {
  const whole = (levelsOf: (period: Period) => Float64Array): number =>
    levelsOf(periods.at(-1)!).at(-1)! / levelsOf(periods[0]!)[0]! - 1;
  const overall = carinoCoefficient(
    whole(({ levels }) => levels),
    whole(({ parentLevels }) => parentLevels),
  );
  const parts = periods.flatMap((period) => {
    const link = carinoCoefficient(returnOf(period.levels), returnOf(period.parentLevels)) / overall;
    return partsOf(period, days).map((part) => ({ ...part, value: part.value * link }));
  });
  const bySource = groupBy(parts, ({ source }) => source as string);
  const sources = Object.entries(SOURCES).flatMap(([source, label]) => {
    const own = bySource.get(source);
    // Both sides are fully invested, so the market adds nothing.
    return own && source !== 'market' ? [{ label, value: totalOf(own) }] : [];
  });
  return [
    {
      id: 'sources',
      title: 'Return by source',
      columns: tabulate(
        [...sources, { label: 'Total', value: totalOf(parts) }],
        [
          ['source', 'Source', 'text', ({ label }) => label],
          ['contribution', 'Contribution', 'return', ({ value }) => value],
        ],
      ),
    },
    {
      id: 'factors',
      title: 'Return by factor',
      columns: factorTable(
        parts.filter(({ source }) => source !== 'market'),
        sum(periods.map(({ levels }) => levels.length - 1)),
      ),
    },
  ];
}
