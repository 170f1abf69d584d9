/** The quadratic programs that the interior-point method solves, and the linear algebra of one of its steps. */
import { range } from '../../core/math/groups.ts';
import { addScaled, Cholesky, dot, gramMatrix, type Triangle, triangle } from '../../core/math/matrices.ts';
import { vectorOf } from '../../core/math/vectors.ts';

export interface Equation {
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
  readonly target: number;
}

/**
 * Minimize cost·x + ½ Σ curvature x² + ½ Σ (loading·x)², with 0 ≤ x ≤ upper and every equation met. Each upper bound
 * is finite and above 0. The work is least where the equations with the fewest variables come first.
 */
export interface Program {
  readonly cost: Float64Array;
  readonly curvature: Float64Array;
  readonly loadings: readonly Float64Array[];
  readonly upper: Float64Array;
  readonly equations: readonly Equation[];
  /** The variables from this one on only take up the slack of an equation. */
  readonly firstSlack?: number;
}

export function gradientAt({ cost, curvature, loadings }: Program, x: Float64Array): Float64Array {
  const gradient = cost.slice();
  for (let i = 0; i < x.length; i++) gradient[i]! += curvature[i]! * x[i]!;
  for (const loading of loadings) addScaled(gradient, dot(loading, x), loading);
  return gradient;
}

export function leftSide({ variables, coefficients }: Equation, x: Float64Array): number {
  let total = 0;
  for (let k = 0; k < variables.length; k++) total += coefficients[k]! * x[variables[k]!]!;
  return total;
}

/** By variable, the sum of its coefficients, each times its equation's multiplier. */
export function combined({ equations, cost }: Program, multipliers: Float64Array): Float64Array {
  const totals = new Float64Array(cost.length);
  equations.forEach(({ variables, coefficients }, j) => {
    for (let k = 0; k < variables.length; k++) totals[variables[k]!]! += multipliers[j]! * coefficients[k]!;
  });
  return totals;
}

/** Gives the steps in x and in the multipliers that remove a shortfall in the gradient and one in the equations. */
export type NewtonSolver = (
  dualGap: Float64Array,
  primalGap: Float64Array,
) => { x: Float64Array; multipliers: Float64Array };

/** A variable that adds less than this to the products of the loadings, whose diagonal is at least 1, is left out of them. */
const NEGLIGIBLE = 1e-7;

/**
 * The products of the loadings under any weights, which is most of a step's work. Toward the end, most variables are
 * held on a bound and weigh almost nothing. Without them a step is a little off, and the next one makes up for it.
 */
function loadingProducts({ loadings, cost }: Program): (weights: Float64Array) => Triangle {
  const squares = new Float64Array(cost.length);
  for (const loading of loadings) for (let i = 0; i < squares.length; i++) squares[i]! += loading[i]! ** 2;
  return (weights) => {
    const kept = range(weights.length).filter((i) => weights[i]! * squares[i]! > NEGLIGIBLE);
    if (2 * kept.length > weights.length) return gramMatrix(loadings, weights);
    const pick = (values: Float64Array): Float64Array => vectorOf(kept.length, (k) => values[kept[k]!]!);
    return gramMatrix(loadings.map(pick), pick(weights));
  };
}

/**
 * Prepares Newton's equations for any diagonal of the Hessian. The variables are eliminated first, which leaves one
 * row for each equation and each loading: the size of the risk model, and not of the universe.
 */
export function newtonSystem(program: Program): (diagonal: Float64Array) => NewtonSolver {
  const { equations, loadings, cost } = program;
  const entries = Array.from(cost, (): { row: number; value: number }[] => []);
  equations.forEach(({ variables, coefficients }, row) =>
    variables.forEach((i, k) => entries[i]!.push({ row, value: coefficients[k]! })),
  );

  const productsUnder = loadingProducts(program);

  const factorize = (inverse: Float64Array): Cholesky => {
    const matrix = triangle(equations.length + loadings.length);
    entries.forEach((column, i) => {
      for (let a = 0; a < column.length; a++) {
        const target = matrix[column[a]!.row]!;
        const weighted = column[a]!.value * inverse[i]!;
        for (let b = 0; b <= a; b++) target[column[b]!.row]! += weighted * column[b]!.value;
      }
    });
    const weighted = new Float64Array(cost.length);
    productsUnder(inverse).forEach((products, k) => {
      const [row, loading] = [matrix[equations.length + k]!, loadings[k]!];
      for (let i = 0; i < weighted.length; i++) weighted[i] = loading[i]! * inverse[i]!;
      equations.forEach((equation, j) => (row[j] = leftSide(equation, weighted)));
      row.set(products, equations.length);
      row[equations.length + k]! += 1;
    });
    return new Cholesky(matrix);
  };

  return (diagonal) => {
    const inverse = diagonal.map((value) => 1 / value);
    const cholesky = factorize(inverse);
    return (dualGap, primalGap) => {
      const free = dualGap.map((value, i) => value * inverse[i]!);
      const solved = cholesky.solve(
        Float64Array.from([
          ...equations.map((equation, j) => primalGap[j]! - leftSide(equation, free)),
          ...loadings.map((loading) => -dot(loading, free)),
        ]),
      );
      const multipliers = solved.subarray(0, equations.length);
      const pull = combined(program, multipliers);
      loadings.forEach((loading, k) => addScaled(pull, solved[equations.length + k]!, loading));
      return { x: free.map((value, i) => value + pull[i]! * inverse[i]!), multipliers };
    };
  };
}
