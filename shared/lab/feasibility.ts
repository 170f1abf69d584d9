/** Whether a review's bounds can be met at all, which its iteration cannot tell. */
import { weightDistance } from '../analytics/weights.ts';
import { InputError } from '../core/errors.ts';
import { count, decimal, listOf, percent } from '../core/format.ts';
import { range } from '../core/math/groups.ts';
import { sum, sumAt } from '../core/math/sum.ts';
import { numberColumn, pickRows, tabulate } from '../core/table.ts';
import { constraintLabel, groupLabel } from '../optimize/capping/bounds.ts';
import { nearestWeights } from '../optimize/capping/nearest.ts';
import { type Bound, contradiction, leastLoosening, type Solver } from '../optimize/linear-programs.ts';
import type { BoundedProblem } from '../review/binding.ts';
import { withIdentity } from '../review/report.ts';
import type { Review, StepTrace } from '../review/trace.ts';
import type { Report, ReportSheet } from '../schema/report.ts';
import { boundedProblem } from './bounds.ts';

export interface Feasibility {
  readonly canBeMet: boolean;
  /** The verdict and its grounds, a sentence or two each. */
  readonly findings: readonly string[];
  readonly hasNearest: boolean;
  readonly report: Report;
}

/** Each test of whether a bound is needed is a program of its own. Past this many, only group bounds are tested. */
const MOST_TESTED = 120;

const isCap = ({ group, side }: Bound): boolean =>
  side === 'max' && (group.dimension === 'issuer' || group.dimension === 'security');

/** A set of bounds that cannot all hold. Remove any one, and the rest can. */
function conflictAmong(solver: Solver, size: number, all: readonly Bound[]): Bound[] {
  // Dividing each cost by the last multiple makes the cheapest sum approach the one with the fewest terms.
  let costs = all.map(() => 1);
  let conflict = [...all];
  for (let round = 0; round < 3; round++) {
    const multiples = contradiction(solver, size, all, costs) ?? costs;
    const largest = multiples.reduce((most, each) => Math.max(most, each));
    const used = all.filter((_, j) => multiples[j]! > 1e-9 * largest);
    if (used.length < conflict.length) conflict = used;
    costs = multiples.map((multiple) => 1 / (multiple / largest + 0.05));
  }
  for (const bound of conflict.filter((each) => conflict.length <= MOST_TESTED || !isCap(each))) {
    const others = conflict.filter((each) => each !== bound);
    if (leastLoosening(solver, size, others).some(Boolean)) conflict = others;
  }
  return conflict;
}

function inWords(conflict: readonly Bound[]): string {
  const named = (side: Bound['side']): string =>
    listOf(
      conflict
        .filter((each) => each.side === side && !isCap(each))
        .map(({ group, value }) => `${groupLabel(group)} ${percent(value)}`),
      8,
    );
  const caps = conflict.filter(isCap);
  const capped =
    caps.length > 3
      ? `the caps of ${count(caps.length, 'issuer or security', 'issuers and securities')}, ${percent(sum(caps.map(({ value }) => value)))} together`
      : listOf(caps.map(({ group, value }) => `the cap of ${percent(value)} on ${groupLabel(group)}`));
  const limits = [named('max') && `the maximum for ${named('max')}`, capped].filter(Boolean).join(', and ');
  if (!named('min')) return `There is no room for 100% under ${limits}.`;
  return limits
    ? `There is no room for the minimum of ${named('min')} under ${limits}.`
    : `These minimums need more than 100%: ${named('min')}.`;
}

function nearestSheets(
  review: Review,
  { groups, rows, start, capped }: BoundedProblem,
  nearest: Float64Array,
): ReportSheet[] {
  const shown = groups.filter(({ dimension }) => dimension === 'country' || dimension === 'sector');
  return [
    {
      id: 'nearest',
      title: 'Nearest weights',
      columns: [
        ...pickRows(withIdentity(review, []), rows),
        numberColumn('uncapped_weight', 'Uncapped', 'weight', start),
        numberColumn('capped_weight', 'As capped', 'weight', capped),
        numberColumn('nearest_weight', 'Nearest', 'weight', nearest),
        numberColumn(
          'difference',
          'Difference',
          'weight',
          nearest.map((weight, i) => weight - capped[i]!),
        ),
      ],
    },
    {
      id: 'groups',
      title: 'Countries and sectors',
      columns: tabulate(shown, [
        ['group', 'Group', 'text', groupLabel],
        ['min', 'Minimum', 'weight', ({ min }) => min || null],
        ['max', 'Maximum', 'weight', ({ max }) => max],
        ['capped_weight', 'As capped', 'weight', ({ members }) => sumAt(capped, members)],
        ['nearest_weight', 'Nearest', 'weight', ({ members }) => sumAt(nearest, members)],
      ]),
    },
  ];
}

/** As the review's own warning counts them. Empty if there were none after the initial one. */
function relaxationsIn(log: BoundedProblem['log']): string {
  const { relaxations = [] } = log ?? {};
  if (relaxations.every(({ trigger }) => !trigger)) return '';
  return (
    count(relaxations.length, 'time') + (relaxations[0]!.trigger ? '' : ', the initial relaxation included')
  );
}

function whenPossible(
  review: Review,
  problem: BoundedProblem & { step: StepTrace },
): { findings: string[]; sheets: ReportSheet[] } {
  const { step, start, groups, capped, log } = problem;
  const nearest = nearestWeights(start, groups);
  const isBroken = step.warnings.some(({ breaches }) => breaches);
  const moved = (weights: ArrayLike<number>): string => percent(weightDistance(start, weights));
  const relaxed = relaxationsIn(log);
  const outcome = relaxed
    ? `Yet the iteration relaxed them ${relaxed}.`
    : isBroken
      ? 'Yet the iteration did not reach them.'
      : 'The capping met them.';
  return {
    findings: [
      `All the bounds can be met. ${outcome}`,
      nearest
        ? `The nearest weights that meet them move ${moved(nearest)} of the index, where the capping moved ${moved(capped)}.`
        : 'They leave so little room that the nearest weights could not be found.',
    ],
    sheets: nearest ? nearestSheets(review, problem, nearest) : [],
  };
}

function whenImpossible(
  solver: Solver,
  size: number,
  bounds: readonly Bound[],
  slacks: readonly number[],
): { findings: string[]; sheets: ReportSheet[] } {
  const conflict = conflictAmong(solver, size, bounds);
  const loosened = range(bounds.length)
    .filter((j) => slacks[j]! > 0)
    .sort((a, b) => slacks[b]! - slacks[a]!)
    .map((j) => ({
      ...bounds[j]!,
      to: bounds[j]!.value + (bounds[j]!.side === 'max' ? slacks[j]! : -slacks[j]!),
    }));
  const label = ({ group, side }: Bound): string => constraintLabel(group, side);
  return {
    findings: [
      `No weights can meet all the bounds. ${count(conflict.length, 'bound conflicts', 'bounds conflict')}.`,
      inWords(conflict),
      `The least loosening that works is ${decimal(100 * sum(slacks), 4)} percentage points in all, for example ${listOf(
        loosened.map((each) => `${label(each)} from ${percent(each.value, 4)} to ${percent(each.to, 4)}`),
        3,
      )}.`,
    ],
    sheets: [
      {
        id: 'conflict',
        title: 'The conflict',
        columns: tabulate(conflict, [
          ['constraint', 'Bound', 'text', label],
          ['bound', 'Set at', 'weight', ({ value }) => value],
          ['securities', 'Securities selected', 'integer', ({ group }) => group.members.length],
        ]),
      },
      {
        id: 'loosening',
        title: 'The least loosening',
        columns: tabulate(loosened, [
          ['constraint', 'Bound', 'text', label],
          ['from', 'From', 'weight', ({ value }) => value],
          ['to', 'To', 'weight', ({ to }) => to],
        ]),
      },
    ],
  };
}

export function checkFeasibility(solver: Solver, review: Review): Feasibility {
  const problem = boundedProblem(review);
  if (!problem)
    throw new InputError(
      `${review.methodology.name} has no iterative capping. Its own caps refuse, with the reason, when they cannot be met.`,
    );
  const bounds = problem.groups.flatMap((group) =>
    (['min', 'max'] as const).flatMap((side) =>
      (side === 'min' ? group.min > 0 : group.max < 1) ? [{ group, side, value: group[side] }] : [],
    ),
  );
  const slacks = leastLoosening(solver, problem.rows.length, bounds);
  const canBeMet = !slacks.some(Boolean);
  const { findings, sheets } = canBeMet
    ? whenPossible(review, problem)
    : whenImpossible(solver, problem.rows.length, bounds, slacks);
  const relaxed = relaxationsIn(problem.log);
  if (relaxed && !canBeMet) findings.push(`The iteration relaxed them ${relaxed}.`);
  const lowered = problem.groups.filter(({ min }, g) => min < (problem.log?.groups[g]!.min ?? min));
  if (lowered.length > 0) {
    findings.push(
      `These are the bounds from which the iteration starts: the book first lowers the minimum of ${listOf(lowered.map(groupLabel))} to what the issuers can hold.${relaxed ? '' : ' So the bounds were relaxed 1 time.'}`,
    );
  }
  const verdict = tabulate(findings, [
    ['can_be_met', 'Can be met', 'boolean', () => canBeMet],
    ['finding', 'Finding', 'text', String],
  ]);
  return {
    canBeMet,
    findings,
    hasNearest: canBeMet && sheets.length > 0,
    report: {
      title: 'Check of the bounds',
      facts: [['Can be met', canBeMet]],
      sheets: [{ id: 'result', title: 'Verdict', columns: verdict }, ...sheets],
    },
  };
}
