/** What it takes, and what it costs, for a fund to follow an index. Values are in one currency throughout. */

/** `dailyValue` is what the market trades in a day, and `participation` the share of that which the fund may be. */
export const daysToTrade = (value: number, dailyValue: number, participation: number): number =>
  Math.abs(value) / (participation * dailyValue);

/** The fund for which a change of weight takes just so many days. */
export const fundSizeAtDays = (
  change: number,
  dailyValue: number,
  participation: number,
  days: number,
): number => days / daysToTrade(change, dailyValue, participation);

/** The fund that owns just this share of a security's free float. */
export const fundSizeAtOwnership = (weight: number, floatValue: number, ownership: number): number =>
  (ownership * floatValue) / weight;

/** The share of a fund that a rebalance costs. One-way turnover is both sold and bought, and each side pays. */
export const rebalanceCost = (oneWayTurnover: number, basisPoints: number): number =>
  (2 * oneWayTurnover * basisPoints) / 10_000;

/** The levels less the costs, which are shares of the fund by position in the levels, each paid at that close. */
export function afterCosts(levels: Float64Array, costs: ReadonlyMap<number, number>): Float64Array {
  let kept = 1;
  return levels.map((level, position) => level * (kept *= 1 - (costs.get(position) ?? 0)));
}
