/** The quadratic programs that the interior-point method solves, and the linear algebra of one of its steps. */
import { addScaled, Cholesky, dot, gramMatrix, triangle } from '../../core/math/matrices.ts';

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
    gramMatrix(loadings, inverse).forEach((products, k) => {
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
