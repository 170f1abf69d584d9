/** The Global Currency index (section 3.4). Its rates are home units for one foreign unit. */
import { approximate, type Decimal, ZERO } from '../core/math/decimal.ts';
import { impliedForeignRate } from './forwards.ts';
import type { FxMarket } from './market.ts';
import type { Month } from './schedule.ts';
import { type Leg, type Positions, rescaledWeights, type Valuation } from './valuation.ts';

/** A month's deposit in one currency. */
export interface Deposit {
  readonly currency: string;
  readonly weight: Decimal;
  readonly rollSpot: Decimal;
  readonly rollForward: Decimal;
  readonly impliedRate: Decimal;
  /** Foreign units held per unit of the index, and the interest on them for one day. */
  readonly principal: Decimal;
  readonly dailyInterest: Decimal;
}

export interface DepositLeg extends Leg {
  readonly deposit: Deposit;
  readonly spot: Decimal;
}

export interface DepositValuation extends Valuation<DepositLeg> {
  /** Calendar days since the roll, and from the roll to the next: 29 or 32 in the examples of section 3.4.3. */
  readonly elapsed: number;
  readonly term: number;
  readonly homeRate: Decimal;
}

export function strikeDeposits(month: Month, market: FxMarket, home: string): Positions<DepositValuation> {
  const { rollDay, endDay, holdings } = month;
  const term = endDay - rollDay;
  const homeRate = market.depositRate(rollDay);
  const deposits = rescaledWeights(month).map((weight, i): Deposit => {
    const { currency } = holdings[i]!;
    const rollSpot = market.rate(currency, home, 'spot', rollDay);
    const rollForward = market.rate(currency, home, 'forward_1m', rollDay);
    const impliedRate = impliedForeignRate(rollSpot, rollForward, homeRate, term);
    const principal = weight.div(rollSpot);
    return {
      currency,
      weight,
      rollSpot,
      rollForward,
      impliedRate,
      principal,
      dailyInterest: principal.times(impliedRate).div(360),
    };
  });

  return (day) => {
    const elapsed = day - rollDay;
    const legs = deposits.map((deposit): DepositLeg => {
      const spot = market.rate(deposit.currency, home, 'spot', day);
      const spotMove = deposit.principal.times(spot).minus(deposit.weight);
      const carry = deposit.dailyInterest.times(elapsed).times(spot);
      return {
        deposit,
        spot,
        contribution: spotMove.plus(carry),
        spotMove: approximate(spotMove),
        carry: approximate(carry),
      };
    });
    return { legs, cash: ZERO, elapsed, term, homeRate };
  };
}
