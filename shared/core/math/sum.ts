/** A compensated sum, by Knuth's two-sum: its error does not grow with the number of terms or depend on their order. */
export class Sum {
  private total = 0;
  private compensation = 0;

  add(term: number): this {
    const next = this.total + term;
    const added = next - this.total;
    this.compensation += this.total - (next - added) + (term - added);
    this.total = next;
    return this;
  }

  get value(): number {
    return this.total + this.compensation;
  }
}

export function sum(values: ArrayLike<number>): number {
  const total = new Sum();
  for (let i = 0; i < values.length; i++) total.add(values[i]!);
  return total.value;
}

export function sumAt(values: ArrayLike<number>, rows: readonly number[]): number {
  const total = new Sum();
  for (let i = 0; i < rows.length; i++) total.add(values[rows[i]!]!);
  return total.value;
}

/** Σ a × b over some rows, compensated as a `Sum` is. It is written out, since an index's every price goes through it. */
export function sumOfProductsAt(a: Float64Array, b: Float64Array, rows: Int32Array): number {
  const { length } = rows;
  let total = 0;
  let compensation = 0;
  for (let i = 0; i < length; i++) {
    const row = rows[i]!;
    const term = a[row]! * b[row]!;
    const next = total + term;
    const added = next - total;
    compensation += total - (next - added) + (term - added);
    total = next;
  }
  return total + compensation;
}

export function normalize(values: Float64Array): Float64Array {
  const total = sum(values);
  const shares = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) shares[i] = values[i]! / total;
  return shares;
}
