/** Figures of one security's daily returns. NaN marks a day without a price, whose move is in the next return. */

type Returns = Float64Array;

export const observationsIn = (returns: Returns): number =>
  returns.reduce((count, each) => count + Number(!Number.isNaN(each)), 0);

export const compounded = (returns: Returns): number =>
  returns.reduce((growth, each) => growth * (1 + (each || 0)), 1) - 1;

/** The sample covariance over the days on which the first series has a return. */
function covariance(a: Returns, b: Returns): number {
  let [count, sumA, sumB, products] = [0, 0, 0, 0];
  for (let t = 0; t < a.length; t++) {
    if (Number.isNaN(a[t])) continue;
    count++;
    sumA += a[t]!;
    sumB += b[t]!;
    products += a[t]! * b[t]!;
  }
  return (products - (sumA * sumB) / count) / (count - 1);
}

/** The sample deviation, annualized by the number of returns that the security had in a year. */
export function annualVolatility(returns: Returns, years: number): number {
  return Math.sqrt((Math.max(0, covariance(returns, returns)) * observationsIn(returns)) / years);
}

/** The slope on the market's returns, which are compounded over each of the security's gaps so that the two match. */
export function beta(returns: Returns, market: Returns): number {
  let growth = 1;
  const matched = market.map((each, t) => {
    growth *= 1 + (each || 0);
    if (Number.isNaN(returns[t])) return NaN;
    const sinceLastPrice = growth - 1;
    growth = 1;
    return sinceLastPrice;
  });
  const variance = covariance(matched, matched);
  return variance > 0 ? covariance(returns, matched) / variance : NaN;
}

/** Each day's weighted mean over the securities that have a return on it. */
export function marketReturns(
  all: readonly (Returns | undefined)[],
  weights: Float64Array,
  length: number,
): Returns {
  const [totals, present] = [new Float64Array(length), new Float64Array(length)];
  all.forEach((returns, row) => {
    for (let t = 0; returns && t < length; t++) {
      if (Number.isNaN(returns[t])) continue;
      totals[t]! += weights[row]! * returns[t]!;
      present[t]! += weights[row]!;
    }
  });
  return totals.map((total, t) => total / present[t]!);
}
