/** Which of a portfolio's rules cannot hold together, and the least by which they must give way. */
import { trackingErrorOf } from '../../analytics/risk/model.ts';
import { minimize } from './minimize.ts';
import { type Limit, NO_RISK, type PortfolioProblem, scaleOf } from './problem.ts';

/** The limits that one parameter sets, such as a band around every sector. They are loosened together. */
export interface Rule {
  readonly limits: readonly Limit[];
}

export interface Loosening<Each extends Rule> {
  readonly rule: Each;
  /** The earlier rules that it cannot hold with. Remove any one, and it can. */
  readonly conflict: readonly Each[];
  /** Null if no loosening is enough, as for an exposure that is far out of reach. */
  readonly amount: number | null;
}

type Setting = Omit<PortfolioProblem, 'limits'>;

/** A rule is loosened in steps of one basis point, or for an exposure about 1/10,000 of the column's largest value. */
const STEPS = 10_000;

export function loosened<Each extends Limit>(limit: Each, amount: number): Each {
  return { ...limit, max: limit.max + amount, ...(limit.kind === 'linear' && { min: limit.min - amount }) };
}

/** By how much the least tracking error exceeds its limit. It is 0 with no such limit, and infinite if the others fail. */
function shortfall(setting: Setting, limits: readonly Limit[]): number {
  const { covariance, parent } = setting;
  const most = limits.find(({ kind }) => kind === 'tracking_error')?.max;
  const closest = minimize(
    { ...setting, limits },
    most === undefined ? null : covariance,
    parent.map(() => 0),
  );
  if (!closest) return Infinity;
  return most === undefined
    ? 0
    : Math.max(0, trackingErrorOf(covariance!, closest.weights, parent) - most - NO_RISK);
}

function leastAmount(setting: Setting, fixed: readonly Limit[], { limits }: Rule): number | null {
  const [first] = limits as [Limit];
  if (first.kind === 'tracking_error')
    return Math.ceil(shortfall(setting, [...fixed, first]) * STEPS) / STEPS;
  const step = 10 ** Math.ceil(Math.log10(scaleOf(first))) / STEPS;
  const isEnough = (steps: number): boolean =>
    shortfall(setting, [...fixed, ...limits.map((limit) => loosened(limit, steps * step))]) === 0;
  let [tooFew, enough] = [0, 2 * STEPS];
  if (!isEnough(enough)) return null;
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (isEnough(middle)) enough = middle;
    else tooFew = middle;
  }
  return Number((enough * step).toPrecision(12));
}

/** Takes the rules in order of importance, and loosens each that cannot hold with those before it. */
export function leastLoosenings<Each extends Rule>(
  setting: Setting,
  rules: readonly Each[],
): Loosening<Each>[] {
  const inForce = new Map<Each, readonly Limit[]>();
  const limitsOf = (some: readonly Each[]): Limit[] => some.flatMap((rule) => inForce.get(rule)!);
  const loosenings: Loosening<Each>[] = [];
  for (const rule of rules) {
    const earlier = [...inForce.keys()];
    const failsWith = (others: readonly Each[]): boolean =>
      shortfall(setting, [...limitsOf(others), ...rule.limits]) > 0;
    let amount: number | null = 0;
    if (failsWith(earlier)) {
      const conflict = earlier.reduce((needed, other) => {
        const without = needed.filter((each) => each !== other);
        return failsWith(without) ? without : needed;
      }, earlier);
      amount = leastAmount(setting, limitsOf(earlier), rule);
      loosenings.push({ rule, conflict, amount });
    }
    const given = amount;
    if (given !== null)
      inForce.set(
        rule,
        rule.limits.map((limit) => loosened(limit, given)),
      );
  }
  return loosenings;
}
