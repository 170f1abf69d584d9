/** The figures of a backtest that the lab follows and sweeps. They are those that a saved backtest leads with. */
import { MonthlyHistory, type Sample } from '../analytics/windows.ts';
import type { LiveOutcome } from '../backtest/live-backtest.ts';
import type { BacktestReview } from '../backtest/result.ts';
import { turnoverAYear } from '../backtest/tables.ts';
import { toDay, toIso } from '../core/calendar/day.ts';
import { sum } from '../core/math/sum.ts';
import { type Table, tabulate } from '../core/table.ts';
import { knownLevels } from '../runs/analysis/calendar-returns.ts';
import { type ComparedVariant, leadingVariant } from '../runs/analysis/period.ts';
import { WINDOW_MEASURES } from '../runs/analysis/window-measures.ts';
import type { SweepMeasures } from './sweep.ts';

/** A backtest without its weights, which is small enough to send to the window at every move of a slider. */
export interface BacktestDigest {
  /** The date, the index's price, gross and net levels in USD, and the parent's. */
  readonly history: { readonly levels: Table };
  readonly variant: ComparedVariant;
  readonly reviews: readonly Pick<BacktestReview, 'effective' | 'turnover' | 'warnings'>[];
  readonly warnings: readonly string[];
}

export function digestOf({ history: { levels }, parent, reviews, warnings }: LiveOutcome): BacktestDigest {
  return {
    history: { levels: [...levels, ...parent] },
    variant: leadingVariant(levels, parent),
    reviews: reviews.map(({ effective, turnover, warnings: own }) => ({
      effective,
      turnover,
      warnings: own,
    })),
    warnings,
  };
}

export const PERIODS = {
  whole: 'Whole period',
  first_half: 'First half',
  second_half: 'Second half',
} as const;

export type PeriodName = keyof typeof PERIODS;

/** Of whole months. An odd month goes to the second half. Null for a period that has none. */
export function samplesOf({
  history: { levels },
  variant,
}: BacktestDigest): Record<PeriodName, Sample | null> {
  const history = new MonthlyHistory({
    levels: knownLevels(levels, variant),
    benchmark: knownLevels(levels, `parent_${variant}`),
  });
  const { first, last } = history;
  const half = Math.floor((last - first) / 2);
  return {
    whole: history.window('all'),
    first_half: history.sample(half, first + half),
    second_half: history.sample(last - first - half),
  };
}

export const BY_PERIOD = [
  'active_return',
  'return',
  'volatility',
  'tracking_error',
  'information_ratio',
] as const;

/** The name of a measure's column for a period. */
export const periodColumn = (name: string, period: PeriodName): string =>
  period === 'whole' ? name : `${name}_${period}`;

const COLUMNS = BY_PERIOD.flatMap((name) =>
  (Object.keys(PERIODS) as PeriodName[]).map((period) => ({ name, period, key: periodColumn(name, period) })),
);

export const HALVES = ['first_half', 'second_half'] as const;

const labelFor = (label: string, period: PeriodName): string =>
  period === 'whole' ? label : `${label}, ${PERIODS[period].toLowerCase()}`;

/** One-way, a year, of the reviews that take effect within the months of a sample. Null for less than a year. */
export function turnoverIn({ reviews }: BacktestDigest, { start, end, months }: Sample): number | null {
  const within = reviews.filter(
    ({ effective }) => toDay(effective) > start.day && toDay(effective) <= end.day,
  );
  return months < 12 ? null : sum(within.map(({ turnover }) => turnover ?? 0)) / (months / 12);
}

export const BACKTEST_MEASURES: SweepMeasures = {
  ...Object.fromEntries(
    COLUMNS.map(({ name, period, key }) => {
      const { label, format } = WINDOW_MEASURES[name];
      return [key, { label: labelFor(label, period), format }];
    }),
  ),
  turnover: turnoverAYear,
  warned_reviews: { label: 'Reviews with warnings', format: 'integer' },
  ...Object.fromEntries(
    HALVES.map((half) => [
      periodColumn('turnover', half),
      { label: labelFor(turnoverAYear.label, half), format: turnoverAYear.format },
    ]),
  ),
};

export function measureBacktest(digest: BacktestDigest): Record<string, number | null> {
  const samples = samplesOf(digest);
  return {
    ...Object.fromEntries(
      COLUMNS.map(({ name, period, key }) => [
        key,
        samples[period] && WINDOW_MEASURES[name].of(samples[period]),
      ]),
    ),
    turnover: turnoverAYear.of(digest),
    warned_reviews: digest.reviews.filter(({ warnings }) => warnings.length > 0).length,
    ...Object.fromEntries(
      HALVES.map((half) => [
        periodColumn('turnover', half),
        samples[half] && turnoverIn(digest, samples[half]),
      ]),
    ),
  };
}

/** What the scenario warns of and its base does not, with the latest review first. */
export function newWarnings(base: BacktestDigest, scenario: BacktestDigest): string[] {
  const all = ({ reviews, warnings }: BacktestDigest): string[] => [
    ...reviews
      .toReversed()
      .flatMap(({ effective, warnings: own }) => own.map((each) => `${effective}: ${each}`)),
    ...warnings,
  ];
  const known = new Set(all(base));
  return all(scenario).filter((warning) => !known.has(warning));
}

/** Which days each period covers. */
export function periodsTable(digest: BacktestDigest): Table {
  const samples = samplesOf(digest);
  const periods = Object.entries(PERIODS).flatMap(([name, label]) => {
    const sample = samples[name as PeriodName];
    return sample ? [{ label, sample }] : [];
  });
  return tabulate(periods, [
    ['period', 'Period', 'text', ({ label }) => label],
    ['from', 'From the close of', 'date', ({ sample }) => toIso(sample.start.day)],
    ['to', 'To', 'date', ({ sample }) => toIso(sample.end.day)],
    ['months', 'Months', 'integer', ({ sample }) => sample.months],
  ]);
}
