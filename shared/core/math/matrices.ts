/** The few dense operations that risk models and their optimizer spend their time in. */

/** A symmetric or lower-triangular matrix. Row i holds its entries up to and including the diagonal. */
export type Triangle = Float64Array[];

export const triangle = (size: number): Triangle =>
  Array.from({ length: size }, (_, row) => new Float64Array(row + 1));

export const fullRows = (matrix: Triangle): Float64Array[] =>
  matrix.map((row, i) => Float64Array.from(matrix, (other, j) => (j <= i ? row[j]! : other[i]!)));

export function dot(a: Float64Array, b: Float64Array, from = 0, to: number = a.length): number {
  // Two sums let the processor work on one while it waits for the other.
  let even = 0;
  let odd = 0;
  let i = from;
  for (; i + 1 < to; i += 2) {
    even += a[i]! * b[i]!;
    odd += a[i + 1]! * b[i + 1]!;
  }
  return even + odd + (i < to ? a[i]! * b[i]! : 0);
}

/** Adds a multiple of a vector to the target. */
export function addScaled(target: Float64Array, multiple: number, vector: Float64Array): void {
  for (let i = 0; i < vector.length; i++) target[i]! += multiple * vector[i]!;
}

/** Products of two vectors with four others at once, which reads each number from memory far less often. */
function eightDots(left: readonly Float64Array[], right: readonly Float64Array[]): number[] {
  const [a, b] = left as [Float64Array, Float64Array];
  const [p, q, r, s] = right as [Float64Array, Float64Array, Float64Array, Float64Array];
  let ap = 0, aq = 0, ar = 0, as = 0, bp = 0, bq = 0, br = 0, bs = 0; // prettier-ignore
  for (let i = 0; i < a.length; i++) {
    const ai = a[i]!, bi = b[i]!, pi = p[i]!, qi = q[i]!, ri = r[i]!, si = s[i]!; // prettier-ignore
    ap += ai * pi;
    aq += ai * qi;
    ar += ai * ri;
    as += ai * si;
    bp += bi * pi;
    bq += bi * qi;
    br += bi * ri;
    bs += bi * si;
  }
  return [ap, aq, ar, as, bp, bq, br, bs];
}

/** The product of every pair of vectors, with each term weighted if weights are given. */
export function gramMatrix(vectors: readonly Float64Array[], weights?: Float64Array): Triangle {
  const gram = triangle(vectors.length);
  const at = (i: number): Float64Array => vectors[Math.min(i, vectors.length - 1)]!;
  const weighted = [0, 1].map(() => new Float64Array(vectors[0]?.length ?? 0));
  for (let row = 0; row < vectors.length; row += 2) {
    weighted.forEach((buffer, offset) => {
      buffer.set(at(row + offset));
      if (weights) for (let i = 0; i < buffer.length; i++) buffer[i]! *= weights[i]!;
    });
    for (let column = 0; column <= row + 1; column += 4) {
      const dots = eightDots(weighted, [at(column), at(column + 1), at(column + 2), at(column + 3)]);
      dots.forEach((value, k) => {
        const [target, place] = [gram[row + (k >> 2)], column + (k & 3)];
        if (target && place < target.length) target[place] = value;
      });
    }
  }
  return gram;
}

/** A pivot that has shrunk to this share of its diagonal is rounding error. */
const DEPENDENT = 1e-13;

/**
 * The Cholesky factor of a positive semidefinite matrix, which it overwrites. A row that depends on earlier ones gets
 * a column of zeros, and the zeros with which a row begins cost nothing.
 */
export class Cholesky {
  readonly lower: Triangle;
  private readonly firsts: number[] = [];

  constructor(matrix: Triangle) {
    this.lower = matrix;
    matrix.forEach((row, i) => {
      let first = 0;
      while (first < i && row[first] === 0) first++;
      this.firsts.push(first);
      for (let j = first; j < i; j++) {
        const above = matrix[j]!;
        const rest = row[j]! - dot(row, above, Math.max(first, this.firsts[j]!), j);
        row[j] = above[j]! > 0 ? rest / above[j]! : 0;
      }
      const pivot = row[i]! - dot(row, row, first, i);
      row[i] = pivot > DEPENDENT * row[i]! ? Math.sqrt(pivot) : 0;
    });
  }

  /** The columns that are not all zero. Their outer products add up to the matrix. */
  columns(): Float64Array[] {
    const { lower } = this;
    return lower.flatMap((row, j) => (row[j]! > 0 ? [Float64Array.from(lower, (each) => each[j] ?? 0)] : []));
  }

  /** The x for which the lower triangle times x is the given vector. The unknown of a dependent row is 0. */
  divide(vector: Float64Array): Float64Array {
    const { lower, firsts } = this;
    const x = vector.slice();
    lower.forEach((row, i) => (x[i] = row[i]! > 0 ? (x[i]! - dot(row, x, firsts[i], i)) / row[i]! : 0));
    return x;
  }

  /** The same for the whole matrix. */
  solve(vector: Float64Array): Float64Array {
    const { lower, firsts } = this;
    const x = this.divide(vector);
    for (let i = lower.length - 1; i >= 0; i--) {
      const row = lower[i]!;
      const value = (x[i] = row[i]! > 0 ? x[i]! / row[i]! : 0);
      for (let j = firsts[i]!; j < i; j++) x[j]! -= value * row[j]!;
    }
    return x;
  }
}
