/** The FX Hedge index (section 2.4 and the appendix on cash). Its rates are foreign units for one home unit. */
import { dayOfMonth, daysInMonth } from '../core/calendar/day.ts';
import { approximate, Decimal, ONE, ZERO } from '../core/math/decimal.ts';
import { parseShare } from '../schema/parameters/text.ts';
import { discountFactor, oddDaysForward, type Segment, segmentFor } from './forwards.ts';
import type { FxMarket } from './market.ts';
import type { Month } from './schedule.ts';
import { byCurrency, type HedgeSettings } from './settings.ts';
import { type Leg, type Positions, rescaledWeights, type Valuation } from './valuation.ts';

/** The forward sale of one currency, per unit of the index. */
export interface Sale {
  readonly currency: string;
  readonly weight: Decimal;
  readonly ratio: number;
  readonly notionalSpot: Decimal;
  readonly rollSpot: Decimal;
  readonly rollForward: Decimal;
  /** Foreign units sold. */
  readonly notional: Decimal;
  /** Home units that the sale brings at the month's end. */
  readonly proceeds: Decimal;
}

export interface HedgeLeg extends Leg {
  /** Null for the home currency and for one with a hedge ratio of 0, neither of which needs a quote. */
  readonly mark: { readonly sale: Sale; readonly oddDaysForward: Decimal } | null;
}

export interface HedgeValuation extends Valuation<HedgeLeg> {
  readonly oddDays: number;
  readonly segment: Segment;
  readonly depositRate: Decimal;
  readonly discountFactor: Decimal;
}

const UNHEDGED: HedgeLeg = { contribution: ZERO, spotMove: 0, carry: 0, mark: null };

/** Of one foreign unit, in home units, from one rate to another. */
function fallOf(from: Decimal, to: Decimal): number {
  const before = approximate(from);
  const after = approximate(to);
  return (after - before) / (before * after);
}

export function strikeHedge(
  month: Month,
  market: FxMarket,
  home: string,
  settings: HedgeSettings,
): Positions<HedgeValuation> {
  const { weightDay, rollDay, endDay, holdings } = month;
  const ratios = byCurrency(settings.ratios);
  const invested = ONE.minus(settings.cash);
  const sales = rescaledWeights(month).map((weight, i): Sale | null => {
    const { currency } = holdings[i]!;
    const ratio = parseShare(ratios.get(currency) ?? String(settings.ratio));
    if (currency === home || ratio === 0) return null;
    const notionalSpot = market.rate(home, currency, 'spot', weightDay);
    const rollSpot = market.rate(home, currency, 'spot', rollDay);
    const rollForward = market.rate(home, currency, 'forward_1m', rollDay);
    const notional = invested.times(ratio).times(weight).times(notionalSpot);
    return {
      currency,
      weight,
      ratio,
      notionalSpot,
      rollSpot,
      rollForward,
      notional,
      proceeds: notional.div(rollForward),
    };
  });
  const cashRate = settings.cash > 0 && settings.cash_return ? market.depositRate(rollDay) : ZERO;

  return (day) => {
    const oddDays = endDay - day;
    const segment = segmentFor(oddDays, daysInMonth(day));
    const depositRate = market.depositRate(day);
    const discount = discountFactor(depositRate, oddDays);
    const legs = sales.map((sale): HedgeLeg => {
      if (!sale) return UNHEDGED;
      const spot = market.rate(home, sale.currency, 'spot', day);
      const forward = oddDaysForward(segment, (tenor) =>
        tenor === 'spot' ? spot : market.rate(home, sale.currency, tenor, day),
      );
      const size = approximate(sale.notional) * approximate(discount);
      const spotMove = size * fallOf(sale.rollSpot, spot);
      return {
        contribution: sale.proceeds.minus(sale.notional.div(forward)).times(discount),
        spotMove,
        carry: size * fallOf(sale.rollForward, forward) - spotMove,
        mark: { sale, oddDaysForward: forward },
      };
    });
    const cash = new Decimal(settings.cash).times(cashRate).times(dayOfMonth(day)).div(360);
    return { legs, cash, oddDays, segment, depositRate, discountFactor: discount };
  };
}
