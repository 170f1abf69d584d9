/** A fundamental factor model, from one cross-sectional regression a week. */
import { DAYS_A_YEAR } from '../../core/calendar/day.ts';
import { InputError } from '../../core/errors.ts';
import { count, securities } from '../../core/format.ts';
import { range } from '../../core/math/groups.ts';
import { addScaled, gramMatrix } from '../../core/math/matrices.ts';
import { log } from '../../core/math/portable.ts';
import { moments } from '../../core/math/statistics.ts';
import { composite, groupFactors, standardized } from './exposures.ts';
import { withoutNoise } from './factor-covariance.ts';
import type { DailyReturns, Factor, RiskModel } from './model.ts';
import { leakageOf, regress } from './regression.ts';
import { PEER_WEEKS, specificVariances } from './specific-risk.ts';
import { DAYS_A_WEEK, type WeekEnd, weekEnds } from './weekly.ts';

const LEAST_WEEKS = 26;
const LEAST_SECURITIES = 20;
/** A factor with fewer weekly returns is left out. */
const LEAST_FACTOR_WEEKS = 13;
const WEEKS_A_YEAR = DAYS_A_YEAR / DAYS_A_WEEK;

export const STYLES = ['Size', 'Value', 'Quality', 'Momentum', 'Volatility'] as const;

/** All by security. */
interface FactorData extends DailyReturns {
  readonly sizes: Float64Array;
  readonly countries: readonly string[];
  readonly sectors: readonly string[];
  /** Descriptors, each higher where a security has more of the style. */
  readonly value: readonly Float64Array[];
  readonly quality: readonly Float64Array[];
}

/** The factors at the end of any week. Value and quality are known only at the review, so they stay as they are. */
function factorReader(data: FactorData): (end: WeekEnd) => Factor[] {
  const groups: Factor[] = [
    { family: 'market', name: 'Market', exposures: data.sizes.map(() => 1) },
    ...groupFactors('country', data.countries),
    ...groupFactors('sector', data.sectors),
  ];
  const [Value, Quality] = [composite(data.value, data.sizes), composite(data.quality, data.sizes)];
  return ({ sizes, momentum, volatility }) => {
    const raw = { Size: sizes.map(log), Value, Quality, Momentum: momentum, Volatility: volatility };
    return [
      ...groups,
      ...STYLES.map((name): Factor => ({ family: 'style', name, exposures: standardized(raw[name], sizes) })),
    ];
  };
}

/**
 * A factor's weekly returns, centred and scaled so that the products of two such series are their yearly covariance.
 * A week that it lacks counts as average, and the others are scaled up, which keeps its variance. Null if it has too few.
 */
function scaledReturns(returns: Float64Array): Float64Array | null {
  const known = moments(returns, range(returns.length));
  if (!known || known.count < LEAST_FACTOR_WEEKS) return null;
  const scale = Math.sqrt(WEEKS_A_YEAR / (known.count - 1));
  return returns.map((value) => (Number.isNaN(value) ? 0 : (value - known.mean) * scale));
}

/** The sum of some vectors, each times its share. */
function mixed(vectors: readonly Float64Array[], shares: ArrayLike<number>, length: number): Float64Array {
  const total = new Float64Array(length);
  vectors.forEach((vector, k) => addScaled(total, shares[k]!, vector));
  return total;
}

/** Estimated from the whole weeks among the last so many days. The year before them serves the styles. */
export function factorModel(data: FactorData, days: number): RiskModel {
  const { sizes } = data;
  if (sizes.length < LEAST_SECURITIES)
    throw new InputError(
      `The factor model needs ${securities(LEAST_SECURITIES)}, but the universe has ${sizes.length}. Ledoit-Wolf (risk.model) works with fewer.`,
    );
  const ends = weekEnds(data, sizes, days);
  const factorsAt = factorReader(data);
  const regressions = ends
    .slice(1)
    .map((end, week) => regress(factorsAt(ends[week]!), end.returns, ends[week]!.sizes))
    .filter(({ observations }) => observations >= LEAST_SECURITIES);
  if (regressions.length < LEAST_WEEKS)
    throw new InputError(
      `The factor model needs ${LEAST_WEEKS} weeks up to the review in which ${securities(LEAST_SECURITIES)} have a return, but finds ${regressions.length} in the ${count(Math.min(days, data.days.length), 'daily return')} that the prices and risk.days allow.`,
    );

  const estimated = factorsAt(ends.at(-1)!).flatMap((factor, k) => {
    const series = scaledReturns(Float64Array.from(regressions, ({ factorReturns }) => factorReturns[k]!));
    return series ? [{ factor, series }] : [];
  });
  const factors = estimated.map(({ factor }) => factor);
  const { portfolios, kept } = leakageOf(factors, sizes);
  const { variances, weeks } = specificVariances(regressions, kept, sizes);
  const specific = variances.map((variance) => variance * WEEKS_A_YEAR);
  const roots = withoutNoise(
    estimated.map(({ series }) => series),
    gramMatrix(portfolios, specific),
  );
  const exposures = factors.map((factor) => factor.exposures);
  return {
    factors,
    factorCovariance: factors.map((_, k) =>
      mixed(
        roots,
        roots.map((root) => root[k]!),
        factors.length,
      ),
    ),
    loadings: roots.map((root) => mixed(exposures, root, sizes.length)),
    specific,
    periods: regressions.length,
    shortHistories: range(sizes.length).filter((i) => weeks[i]! < PEER_WEEKS),
  };
}
