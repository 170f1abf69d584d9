/** The statistics of a window of monthly returns. One that is listed here appears wherever performance is shown. */
import type { Measure } from '../../analytics/measure.ts';
import { monthName } from '../../analytics/months.ts';
import {
  annualReturn,
  beta,
  type Capture,
  capture,
  covariance,
  deviation,
  difference,
  downsideDeviation,
  mean,
  MONTHS_A_YEAR,
  ratio,
  sharpeRatio,
  sortinoRatio,
  trackingError,
  volatility,
} from '../../analytics/returns.ts';
import { growthOf, type Path, type Sample } from '../../analytics/windows.ts';
import { count, decimal, operand } from '../../core/format.ts';
import { known, percentOperand as shown } from './measure-tables.ts';

type WindowMeasure = Measure<Sample> & { readonly needsBenchmark?: true };

/** A sample whose benchmark covers it. */
type Compared = Sample & { readonly benchmark: Path };

const TOO_FEW = 'It needs at least two monthly returns.';

function gapIn(returns: Float64Array, from: number, whose: string): string | undefined {
  const gap = returns.findIndex(Number.isNaN);
  return gap < 0 ? undefined : `${whose} has no level in ${monthName(from + gap + 1)}.`;
}

const whyNoDeviation = ({ returns, from, months }: Sample): string | undefined =>
  gapIn(returns, from, 'The series') ?? (months < 2 ? TOO_FEW : undefined);

function whyNoExcess(sample: Sample): string | undefined {
  if (!sample.excess) return 'It needs a risk-free rate. Give a table of deposit rates, or set a fixed rate.';
  const gap = sample.excess.findIndex(Number.isNaN);
  return (
    whyNoDeviation(sample) ??
    (gap < 0 ? undefined : `There is no deposit rate in ${monthName(sample.from + gap)}.`)
  );
}

const yearly = (sample: Sample): number => annualReturn(growthOf(sample), sample.months / MONTHS_A_YEAR);

const windowReturn: WindowMeasure = {
  label: 'Return',
  format: 'percent',
  formula:
    'last level / first level − 1, or over more than a year (last level / first level) ^ (12 / months) − 1',
  of: (sample) => (sample.months > MONTHS_A_YEAR ? yearly(sample) : growthOf(sample) - 1),
  numbers({ start, end, months }) {
    const quotient = `${decimal(end.value, 4)} / ${decimal(start.value, 4)}`;
    return months > MONTHS_A_YEAR ? `(${quotient}) ^ (12 / ${months}) − 1` : `${quotient} − 1`;
  },
};

const windowVolatility: WindowMeasure = {
  label: 'Volatility',
  format: 'percent',
  formula: 'sample deviation of monthly returns × √12',
  of: ({ returns }) => volatility(returns, MONTHS_A_YEAR),
  numbers: ({ returns, months }) => `${shown(deviation(returns)!)} over ${count(months, 'month')} × √12`,
  whyEmpty: (sample) => whyNoDeviation(sample)!,
};

const sharpe: WindowMeasure = {
  label: 'Sharpe ratio',
  format: 'multiple',
  formula: 'mean monthly return above the risk-free return / its sample deviation × √12',
  of: ({ excess }) => excess && sharpeRatio(excess, MONTHS_A_YEAR),
  numbers: ({ excess }) => `${shown(mean(excess!))} / ${shown(deviation(excess!)!)} × √12`,
  whyEmpty: (sample) => whyNoExcess(sample) ?? 'The returns do not vary.',
};

const sortino: WindowMeasure = {
  label: 'Sortino ratio',
  format: 'multiple',
  formula:
    'mean monthly return above the risk-free return / root mean square of the shortfalls below it × √12',
  of: ({ excess }) => excess && sortinoRatio(excess, MONTHS_A_YEAR),
  numbers: ({ excess }) => `${shown(mean(excess!))} / ${shown(downsideDeviation(excess!))} × √12`,
  whyEmpty: (sample) => whyNoExcess(sample) ?? 'No month fell short of the risk-free return.',
};

/** A measure that needs a benchmark. `otherwise` says why it is empty although both series are whole. */
function relative(measure: Measure<Compared>, otherwise = ''): WindowMeasure {
  return {
    ...measure,
    needsBenchmark: true,
    of: (sample) => sample.benchmark && measure.of(sample as Compared),
    numbers: (sample) => measure.numbers!(sample as Compared),
    whyEmpty(sample) {
      if (!sample.benchmark) return 'It needs a benchmark with a level at both ends of the window.';
      return (
        measure.whyEmpty?.(sample as Compared) ??
        gapIn(sample.benchmark.returns, sample.from, 'The benchmark') ??
        whyNoDeviation(sample) ??
        otherwise
      );
    },
  };
}

/** The same window of the benchmark, with the same risk-free returns. */
function benchmarkOf(sample: Compared): Sample {
  const { benchmark, excess, returns } = sample;
  return {
    ...sample,
    ...benchmark,
    excess: excess && difference(benchmark.returns, difference(returns, excess)),
  };
}

const ofBenchmark = (label: string, measure: WindowMeasure): WindowMeasure =>
  relative({
    ...measure,
    label,
    of: (sample) => measure.of(benchmarkOf(sample)),
    numbers: (sample) => measure.numbers!(benchmarkOf(sample)),
  });

const errorOf = ({ returns, benchmark }: Compared): number | null =>
  trackingError(returns, benchmark.returns, MONTHS_A_YEAR);

function captureRatio(direction: 'up' | 'down'): WindowMeasure {
  const moved = direction === 'up' ? 'rose' : 'fell';
  const captured = ({ returns, benchmark }: Compared): Capture =>
    capture(returns, benchmark.returns, direction);
  return relative(
    {
      label: direction === 'up' ? 'Up capture' : 'Down capture',
      format: 'percent',
      formula: `compound average return in the months in which the benchmark ${moved} / the benchmark's`,
      of: (sample) =>
        sample.benchmark.returns.some(Number.isNaN)
          ? null
          : known(captured(sample).own / captured(sample).benchmark),
      numbers(sample) {
        const { own, benchmark, periods } = captured(sample);
        return `${shown(own)} / ${shown(benchmark)}, over ${count(periods, 'month')}`;
      },
    },
    `The benchmark never ${moved} in this window.`,
  );
}

export const WINDOW_MEASURES = {
  return: windowReturn,
  volatility: windowVolatility,
  sharpe,
  tracking_error: relative({
    label: 'Tracking error',
    format: 'percent',
    formula: "sample deviation of monthly returns less the benchmark's × √12",
    of: errorOf,
    numbers: ({ returns, benchmark, months }) =>
      `${shown(deviation(difference(returns, benchmark.returns))!)} over ${count(months, 'month')} × √12`,
  }),
  information_ratio: relative(
    {
      label: 'Information ratio',
      format: 'multiple',
      formula: "(return a year − the benchmark's return a year) / tracking error",
      of: (sample) => ratio(yearly(sample) - yearly(benchmarkOf(sample)), errorOf(sample)),
      numbers: (sample) =>
        `(${shown(yearly(sample))} − ${shown(yearly(benchmarkOf(sample)))}) / ${shown(errorOf(sample)!)}`,
    },
    'There is no tracking error to divide by.',
  ),
  beta: relative(
    {
      label: 'Beta',
      format: 'multiple',
      formula: "covariance of the two series' monthly returns / variance of the benchmark's",
      of: ({ returns, benchmark }) => beta(returns, benchmark.returns),
      numbers: ({ returns, benchmark }) =>
        [returns, benchmark.returns]
          .map((each) => operand(covariance(each, benchmark.returns), 8))
          .join(' / '),
    },
    "The benchmark's returns do not vary.",
  ),
  sortino,
  up_capture: captureRatio('up'),
  down_capture: captureRatio('down'),
  active_return: relative({
    label: 'Active return',
    format: 'percent',
    formula: "return − the benchmark's return",
    of: (sample) => windowReturn.of(sample)! - windowReturn.of(benchmarkOf(sample))!,
    numbers: (sample) =>
      [sample, benchmarkOf(sample)].map((each) => shown(windowReturn.of(each)!)).join(' − '),
  }),
  benchmark_return: ofBenchmark("Benchmark's return", windowReturn),
  benchmark_volatility: ofBenchmark("Benchmark's volatility", windowVolatility),
  benchmark_sharpe: ofBenchmark("Benchmark's Sharpe ratio", sharpe),
} as const satisfies Record<string, WindowMeasure>;

export type WindowMeasureName = keyof typeof WINDOW_MEASURES;

/** The names of those that need a benchmark. */
export const RELATIVE_MEASURES = Object.entries<WindowMeasure>(WINDOW_MEASURES).flatMap(
  ([name, { needsBenchmark }]) => (needsBenchmark ? [name] : []),
);
