/** A portfolio's linear and turnover limits written as a quadratic program, and solved. */
import { activeWeights, type Covariance, covarianceWith } from '../../analytics/risk/model.ts';
import { exceeds } from '../../core/math/compare.ts';
import { groupBy, range } from '../../core/math/groups.ts';
import { dot } from '../../core/math/matrices.ts';
import { sum } from '../../core/math/sum.ts';
import { solveProgram } from '../quadratic/interior-point.ts';
import type { Equation, Program } from '../quadratic/program.ts';
import { type Pieces, piecesOf } from './pieces.ts';
import {
  isOnOneSecurity,
  type Limit,
  type LinearLimit,
  linearValue,
  type PortfolioProblem,
  scaleOf,
  type TurnoverLimit,
} from './problem.ts';

export interface Minimum {
  readonly weights: Float64Array;
  /** How much the minimum rises as a limit's figure is pushed up. Limits on one security are not among them. */
  readonly prices: ReadonlyMap<Limit, number>;
  /** The same for the sum of the weights. */
  readonly budgetPrice: number;
}

/** A limit as a range for a sum of pieces. */
interface Row {
  readonly limit: Limit;
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
  readonly min: number;
  readonly max: number;
}

function linearRows(limits: readonly LinearLimit[], { lower, pieces }: Pieces): Row[] {
  const piecesBySecurity = groupBy(range(pieces.length), (p) => pieces[p]!.security);
  return limits.map((limit) => {
    const [variables, coefficients]: [number[], number[]] = [[], []];
    limit.members.forEach((security, k) => {
      for (const p of piecesBySecurity.get(security) ?? []) {
        variables.push(p);
        coefficients.push(limit.coefficients?.[k] ?? 1);
      }
    });
    const fixed = linearValue(limit, lower);
    return { limit, variables, coefficients, min: limit.min - fixed, max: limit.max - fixed };
  });
}

/** Purchases exceed sales by what the current weights lack of 100%, so a limit on turnover is one on purchases. */
function turnoverRow(limit: TurnoverLimit, { lower, pieces }: Pieces): Row {
  const variables = range(pieces.length).filter((p) => pieces[p]!.isBought);
  const forced = sum(lower.map((least, i) => Math.max(0, least - limit.current[i]!)));
  const max = limit.max + (1 - sum(limit.current) - limit.departed) / 2 - forced;
  return { limit, variables, coefficients: variables.map(() => 1), min: -Infinity, max };
}

/** The least and the most that a row's sum can be, given that no piece is larger than it is and all are at most 1. */
function reachOf({ variables, coefficients, limit }: Row, { pieces }: Pieces): [least: number, most: number] {
  const terms = variables.map((p, k) => coefficients[k]! * (pieces[p]!.to - pieces[p]!.from));
  const scale = scaleOf(limit);
  return [
    Math.max(-scale, sum(terms.filter((term) => term < 0))),
    Math.min(scale, sum(terms.filter((term) => term > 0))),
  ];
}

/** The rows that could bind, with finite ends and the shortest first. Null if one of them is out of reach. */
function rowsThatMatter(rows: readonly Row[], pieces: Pieces): Row[] | null {
  const kept: Row[] = [];
  for (const row of rows) {
    const [least, most] = reachOf(row, pieces);
    if (exceeds(row.min, Math.min(most, row.max)) || exceeds(least, row.max)) return null;
    if (row.variables.length === 0 || (row.min < least && row.max > most)) continue;
    // An open side is put well out of reach, so that it gets no price.
    const margin = scaleOf(row.limit);
    kept.push({ ...row, min: Math.max(row.min, least - margin), max: Math.min(row.max, most + margin) });
  }
  return kept.sort((a, b) => a.variables.length - b.variables.length);
}

/** The solver works best with figures near 1, so weights are multiplied by the first and the objective divided by the second. */
interface Units {
  readonly weight: number;
  readonly variance: number;
}

function unitsOf({ pieces }: Pieces, risk: Covariance | null, slopes: Float64Array): Units {
  const variances = risk ? sum(risk.specific) + sum(risk.loadings.map((each) => dot(each, each))) : 0;
  const steepest = slopes.reduce((most, slope) => Math.max(most, Math.abs(slope)), 0);
  const weight = pieces.length;
  return { weight, variance: Math.max(variances / slopes.length, (weight * steepest) / 100) || 1 };
}

/** A row with a range becomes an equation with one more variable, which takes up the slack. */
function programOf(
  { lower, pieces }: Pieces,
  rows: readonly Row[],
  risk: Covariance | null,
  slopes: Float64Array,
  units: Units,
): Program {
  const upper = pieces.map(({ from, to }) => (to - from) * units.weight);
  const equations = rows.map(({ limit, variables, coefficients, min, max }): Equation => {
    const scale = scaleOf(limit);
    const scaled = coefficients.map((each) => each / scale);
    const target = (min * units.weight) / scale;
    if (!exceeds(max / scale, min / scale)) return { variables, coefficients: scaled, target };
    upper.push(((max - min) * units.weight) / scale);
    return { variables: [...variables, upper.length - 1], coefficients: [...scaled, -1], target };
  });
  const byPiece = (values: Float64Array | undefined, factor: number): Float64Array => {
    const spread = new Float64Array(upper.length);
    if (values) for (let p = 0; p < pieces.length; p++) spread[p] = values[pieces[p]!.security]! * factor;
    return spread;
  };
  const curvature = byPiece(risk?.specific, 1 / units.variance);
  const cost = byPiece(slopes, units.weight / units.variance);
  pieces.forEach(
    ({ security, from }, p) => (cost[p]! += curvature[p]! * (from - lower[security]!) * units.weight),
  );
  return {
    cost,
    curvature,
    loadings: risk?.loadings.map((loading) => byPiece(loading, 1 / Math.sqrt(units.variance))) ?? [],
    upper: Float64Array.from(upper),
    equations,
    firstSlack: pieces.length,
  };
}

/** The solver leaves a rounding error in the sum, which goes to the pieces that are on neither bound. */
function weightsFrom({ lower, pieces }: Pieces, x: Float64Array, upper: Float64Array): Float64Array {
  const weights = lower.slice();
  const free = new Float64Array(weights.length);
  pieces.forEach(({ security, from, to }, p) => {
    const filled = (x[p]! / upper[p]!) * (to - from);
    const isFull = x[p] === upper[p];
    weights[security] = isFull && weights[security] === from ? to : weights[security]! + filled;
    if (!isFull) free[security]! += filled;
  });
  const correction = (1 - sum(weights)) / (sum(free) || Infinity);
  return weights.map((weight, i) => weight + correction * free[i]!);
}

/**
 * Minimizes linear·weights, plus half the squared tracking error if a covariance is given. Any limit on tracking error
 * is ignored. Null if the other limits cannot be met.
 */
export function minimize(
  problem: PortfolioProblem,
  risk: Covariance | null,
  linear: Float64Array,
): Minimum | null {
  const pieces = piecesOf(problem);
  if (!pieces) return null;
  const budget: LinearLimit = { kind: 'linear', members: range(linear.length), min: 1, max: 1 };
  const sums = problem.limits
    .filter((limit) => limit.kind === 'linear')
    .filter((limit) => !isOnOneSecurity(limit));
  const turnover = problem.limits.filter((limit) => limit.kind === 'turnover');
  const rows = rowsThatMatter(
    [...linearRows([budget, ...sums], pieces), ...turnover.map((limit) => turnoverRow(limit, pieces))],
    pieces,
  );
  if (!rows) return null;
  if (pieces.pieces.length === 0) return { weights: pieces.lower, prices: new Map(), budgetPrice: 0 };

  const pull = risk && covarianceWith(risk, activeWeights(pieces.lower, problem.parent));
  const slopes = linear.map((slope, i) => slope + (pull?.[i] ?? 0));
  const units = unitsOf(pieces, risk, slopes);
  const program = programOf(pieces, rows, risk, slopes, units);
  const solution = solveProgram(program);
  if (!solution) return null;
  const prices = new Map(
    rows.map(({ limit }, j) => [
      limit,
      (solution.multipliers[j]! * units.variance) / units.weight / scaleOf(limit),
    ]),
  );
  return {
    weights: weightsFrom(pieces, solution.x, program.upper),
    prices,
    budgetPrice: prices.get(budget)!,
  };
}
