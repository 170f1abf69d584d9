/** The bounds of a review, and which of them bind. */
import { percent } from '../core/format.ts';
import { inputRows } from '../core/input-rows.ts';
import { compareText } from '../core/math/compare.ts';
import { range } from '../core/math/groups.ts';
import { sumAt } from '../core/math/sum.ts';
import { getColumn, numbersOf, textsOf } from '../core/table.ts';
import { concentrationStep } from '../methodologies/frontier/concentration.ts';
import { countryCapStep } from '../methodologies/frontier/country-cap.ts';
import { groupCapStep } from '../methodologies/general/group-cap.ts';
import { ownBoundsStep } from '../methodologies/general/own-bounds-step.ts';
import { cappingStep } from '../methodologies/value/iterative-capping.ts';
import { nearestCappingStep } from '../methodologies/value/nearest-capping.ts';
import { constraintLabel, type Group, type Side } from '../optimize/capping/bounds.ts';
import { boundsAfter } from '../optimize/capping/replay.ts';
import { startingBounds } from '../review/own-bounds.ts';
import { detailOf } from '../review/step.ts';
import type { Review, StepTrace } from '../review/trace.ts';

/** A capping step's problem as its iteration starts on it. Positions are those of the groups' members. */
export interface BoundedProblem {
  readonly step: StepTrace;
  readonly groups: readonly Group[];
  readonly rows: readonly number[];
  readonly start: readonly number[];
  readonly capped: readonly number[];
  /** The groups whose minimums the initial relaxation lowered. */
  readonly lowered: readonly Group[];
  /** Those after it. */
  readonly relaxations: number;
}

function problemIn({ securities, methodology }: Review, step: StepTrace): BoundedProblem | undefined {
  const capping = detailOf([step], cappingStep);
  if (capping) {
    const { rows, capped, log } = capping;
    const own = methodology.steps.find(({ id }) => id === step.id)?.parameters?.bounds;
    const groups = startingBounds(log.groups, typeof own === 'object' ? own : []);
    const lowered = groups.filter((group, g) => group !== log.groups[g]);
    return {
      step,
      rows,
      capped,
      groups,
      lowered,
      start: log.startWeights,
      relaxations: log.relaxations.filter(({ trigger }) => trigger).length,
    };
  }
  const groups = (detailOf([step], nearestCappingStep) ?? detailOf([step], ownBoundsStep))?.groups;
  if (!groups) return undefined;
  const ids = textsOf(getColumn(securities, 'security_id'));
  const [before, after] = ['weight_before', 'weight_after'].map((name) =>
    numbersOf(getColumn(step.columns, name)),
  ) as [Float64Array, Float64Array];
  const rows = range(ids.length)
    .filter((row) => before[row]! > 0)
    .sort((a, b) => compareText(ids[a]!, ids[b]!));
  return {
    step,
    groups,
    rows,
    start: rows.map((row) => before[row]!),
    capped: rows.map((row) => after[row]!),
    lowered: [],
    relaxations: 0,
  };
}

export const boundedProblem = (review: Review): BoundedProblem | undefined =>
  review.steps.map((step) => problemIn(review, step)).findLast(Boolean);

export interface Binding {
  readonly constraint: string;
  readonly state: string;
}

/** The iteration stops within its rounding of a bound, and a later iteration moves it off a little. */
const NEAR = 1e-4;

function stateOf(side: Side, weight: number, bound: number): string | null {
  const excess = (side === 'max' ? 1 : -1) * (weight / bound - 1);
  return excess > NEAR
    ? `Broken: ${percent(weight)} against ${percent(bound)}`
    : excess > -NEAR
      ? `At ${percent(bound)}`
      : null;
}

function bindingsIn(review: Review, step: StepTrace): { constraint: string; state: string | null }[] {
  const problem = problemIn(review, step);
  if (problem) {
    const log = detailOf([step], cappingStep)?.log;
    const relaxed = log && boundsAfter(log, Infinity);
    return problem.groups.flatMap((group, g) =>
      (['min', 'max'] as const).map((side) => {
        const bound = relaxed?.[side][g] ?? group[side];
        return {
          constraint: constraintLabel(group, side),
          state: bound > 0 ? stateOf(side, sumAt(problem.capped, group.members), bound) : null,
        };
      }),
    );
  }
  const rows = inputRows(step.id, step.tables[0]?.columns);
  const [countries, issuers] = [detailOf([step], countryCapStep), detailOf([step], concentrationStep)];
  if (countries?.ceiling)
    return [{ constraint: 'The two largest countries', state: `At ${percent(countries.cap)}` }];
  if (issuers) {
    const { max, large, largeTotal } = issuers.limits;
    return [
      { constraint: 'The large issuers together', state: stateOf('max', issuers.largeTotal, largeTotal) },
      ...rows.map((row) => ({
        constraint: `Issuer ${row.text('issuer_id')!} maximum`,
        state: stateOf('max', row.number('after')!, row.number('after')! > large * (1 + NEAR) ? max : large),
      })),
    ];
  }
  if (step.type !== groupCapStep.type) return [];
  return rows.map((row) => ({
    constraint: `${row.text('group')!} maximum`,
    state: stateOf('max', row.number('after')!, row.number('max')!),
  }));
}

/** The constraints that a capping step ended on or beyond. */
export const bindingsOf = (review: Review): Binding[] =>
  review.steps
    .flatMap((step) => bindingsIn(review, step))
    .flatMap(({ constraint, state }) => (state ? [{ constraint, state }] : []));
