/** What the step does when no weights meet all of its limits. */
import { InputError } from '../../../core/errors.ts';
import { decimal, exact, listOf } from '../../../core/format.ts';
import { isFraction } from '../../../core/formats.ts';
import { leastLoosenings, loosened, type Loosening } from '../../../optimize/portfolio/loosening.ts';
import { optimize, type Optimum } from '../../../optimize/portfolio/optimum.ts';
import type { Objective, PortfolioProblem } from '../../../optimize/portfolio/problem.ts';
import type { OptimizeSettings } from './parameters.ts';
import type { NamedLimit, NamedRule } from './rules.ts';

interface Solved {
  readonly optimum: Optimum;
  /** As they were solved, after any loosening. */
  readonly limits: readonly NamedLimit[];
  /** A sentence or two for each rule that had to give way. */
  readonly loosenings: readonly string[];
}

function inWords({ rule, conflict, amount }: Loosening<NamedRule>): string {
  const others = listOf(conflict.map(({ name }) => name));
  const cause = `The selected securities cannot meet ${rule.name}${others && ` together with ${others}`}.`;
  if (amount === null) return `${cause} It is far out of reach.`;
  const size = isFraction(rule.limits[0]!.format)
    ? `${decimal(100 * amount, 4, 2)} percentage points`
    : exact(amount);
  return `${cause} It has to be loosened by ${size}.`;
}

export function solve(
  setting: Omit<PortfolioProblem, 'limits'>,
  objective: Objective,
  rules: readonly NamedRule[],
  whenImpossible: OptimizeSettings['when_impossible'],
): Solved {
  const given = rules.flatMap(({ limits }) => limits);
  const asGiven = optimize({ ...setting, limits: given }, objective);
  if (asGiven) return { optimum: asGiven, limits: given, loosenings: [] };

  const loosenings = leastLoosenings(setting, rules);
  const limits = rules.flatMap((rule) => {
    const amount = loosenings.find((each) => each.rule === rule)?.amount ?? 0;
    return rule.limits.map((limit) => loosened(limit, amount));
  });
  const causes = loosenings.map(inWords);
  const optimum = whenImpossible === 'loosen' && optimize({ ...setting, limits }, objective);
  if (optimum) return { optimum, limits, loosenings: causes };
  throw new InputError(
    `The step "Optimize" finds no weights that meet all its limits. ${causes.join(' ') || 'They leave almost no room: loosen one a little.'}`,
  );
}
