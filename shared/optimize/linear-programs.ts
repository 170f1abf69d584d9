/** The two linear programs behind the check of the bounds, written for HiGHS. */
import type { LegacyHighs } from 'highs';
import { range } from '../core/math/groups.ts';
import type { Group, Side } from './capping/bounds.ts';

export type Solver = Pick<LegacyHighs, 'solve'>;

export interface Bound {
  readonly group: Group;
  readonly side: Side;
  readonly value: number;
}

/** Weights go in as basis points, so that the solver's tolerance of 1e-7 is 1e-11 of the index. */
const SCALE = 1e4;

const signOf = ({ side }: Bound): string => (side === 'max' ? '+' : '-');

/** For each security, the positions of the bounds that it is under. Securities under the same bounds act as one. */
function cellsOf(size: number, bounds: readonly Bound[]): number[][] {
  const under = range(size).map((): number[] => []);
  bounds.forEach(({ group }, j) => group.members.forEach((i) => under[i]!.push(j)));
  return [...new Map(under.map((each) => [each.join(), each])).values()];
}

/** The values of the variables v0, v1…, or null if the program has no solution. */
function solve(
  solver: Solver,
  count: number,
  objective: readonly string[],
  rows: readonly string[],
  free = '',
): number[] | null {
  const text = [
    'Minimize',
    objective.join('\n'),
    'Subject To',
    ...rows,
    ...(free ? ['Bounds', `${free} free`] : []),
    'End',
  ];
  const solution = solver.solve(text.join('\n'), { solver: 'simplex' });
  if (solution.Status === 'Infeasible') return null;
  if (solution.Status !== 'Optimal') throw new Error(`The linear program ended as "${solution.Status}"`);
  return range(count).map((j) => solution.Columns[`v${j}`]?.Primal ?? 0);
}

/** By how much to loosen each bound so that all can be met, with the least in total. All are 0 if they can be as it is. */
export function leastLoosening(solver: Solver, size: number, bounds: readonly Bound[]): number[] {
  if (bounds.length === 0) return [];
  const cells = cellsOf(size, bounds);
  const members = bounds.map((): string[] => []);
  cells.forEach((under, i) => under.forEach((j) => members[j]!.push(`+ x${i}`)));
  const rows = bounds.map(
    ({ side, value }, j) =>
      `${members[j]!.join('\n')} ${side === 'max' ? `- v${j} <=` : `+ v${j} >=`} ${value * SCALE}`,
  );
  const whole = `${cells.map((_, i) => `+ x${i}`).join('\n')} = ${SCALE}`;
  const slacks = solve(
    solver,
    bounds.length,
    bounds.map((_, j) => `+ v${j}`),
    [...rows, whole],
  )!;
  return slacks.map((slack) => (slack > 1e-6 ? slack / SCALE : 0));
}

/**
 * Farkas's lemma: multiples of the bounds that add up to something impossible, at the least cost. Those at a vertex
 * use few bounds. Null if the bounds can be met.
 */
export function contradiction(
  solver: Solver,
  size: number,
  bounds: readonly Bound[],
  costs: readonly number[],
): number[] | null {
  const rows = cellsOf(size, bounds).map(
    (under) => `${under.map((j) => `${signOf(bounds[j]!)} v${j}`).join(' ')} + whole >= 0`,
  );
  const total = `${bounds.map((bound, j) => `${signOf(bound)} ${bound.value * SCALE} v${j}`).join('\n')} + ${SCALE} whole <= -1`;
  return solve(
    solver,
    bounds.length,
    costs.map((cost, j) => `+ ${cost} v${j}`),
    [...rows, total],
    'whole',
  );
}
