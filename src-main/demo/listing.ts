import type { DemoSecurity } from './companies.ts';
import type { Random } from './random.ts';

/** A fictional security through time. Days are positions in the demo's business days. */
export class Listing {
  readonly security: DemoSecurity;
  readonly start: number;
  /** The close at which it joins the parent, and the one at which it leaves. */
  joins: number;
  leaves = Infinity;
  /** It has no price after this day. */
  lastTrade = Infinity;
  readonly inclusionFactor: number;
  readonly firstShares: number;
  /** What a holding is worth, from 1, whatever its events do to the price. */
  readonly worth: Float64Array;
  readonly price: Float64Array;
  readonly shareChanges: { day: number; factor: number }[] = [];

  constructor(
    security: DemoSecurity,
    start: number,
    marketMoves: Float64Array,
    spot: number,
    random: Random,
  ) {
    this.security = security;
    this.start = this.joins = start;
    this.inclusionFactor = random.pick([0.25, 0.35, 0.5, 0.65, 0.8, 1]);
    this.worth = new Float64Array(marketMoves.length).fill(NaN);
    const [firstPrice, volatility] = [random.logNormal(12, 0.7) * spot, random.logNormal(0.013, 0.25)];
    // Cheap shares do a little better, as a value index hopes.
    const drift = 0.000_08 * Math.log((security.profile.pe * security.market.valuation) / security.pe);
    for (let day = start, worth = 1; day < marketMoves.length; day++) {
      this.worth[day] = worth;
      // Two uniform draws are near enough to normal, and much quicker.
      worth *= 1 + drift + marketMoves[day]! + volatility * 2.45 * (random.uniform() - random.uniform());
    }
    this.price = this.worth.map((worth) => worth * firstPrice);
    this.firstShares = Math.round((security.floatCap * 1e6 * spot) / firstPrice / this.inclusionFactor);
  }

  /** From that day the price is so much lower, and from its close the shares so many more. */
  goEx(day: number, priceFactor: number, shareFactor = 1): void {
    for (let later = day; later < this.price.length; later++) this.price[later]! *= priceFactor;
    if (shareFactor !== 1) this.shareChanges.push({ day, factor: shareFactor });
  }

  sharesAt(close: number): number {
    return this.shareChanges.reduce(
      (shares, { day, factor }) => (day <= close ? shares * factor : shares),
      this.firstShares,
    );
  }
}
