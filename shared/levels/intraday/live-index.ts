import { Sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import { VARIANTS } from '../calculation/chain.ts';
import { preOpenPrice, priceAdjustment } from '../ledger/adjustment.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { priceBeforeOpen } from '../reports/unit-lines.ts';
import type { Tick } from './ticks.ts';

export const LIVE_VARIANTS = (['price_usd', 'gross_usd', 'net_usd'] as const).map(
  (name) => [name, VARIANTS[name]] as const,
);

export type LiveLevels = Readonly<Record<(typeof LIVE_VARIANTS)[number][0], number>>;

/** A ledger's open day, valued at the last trades in place of the closes. */
export class LiveIndex {
  private readonly ledger: Ledger;
  private readonly previous: LiveLevels;
  /** By position; NaN until it trades. */
  private readonly last: Float64Array;
  /** By unit of quotation; yesterday's close until a tick comes. */
  private readonly rates: Float64Array;

  constructor(ledger: Ledger, previous: LiveLevels) {
    const { quotes } = ledger;
    this.ledger = ledger;
    this.previous = previous;
    this.last = new Float64Array(quotes.price.length).fill(NaN);
    this.rates = quotes.previousRate.map((rate, unit) => rate / quotes.iciRatio[unit]!);
  }

  holds(tick: Tick): boolean {
    return tick.kind !== 'fx' && this.ledger.portfolio.held[this.positionOf(tick)]! > 0;
  }

  /** What the first tick is compared with; NaN where there is nothing. */
  preOpen(tick: Tick): number {
    const { ledger } = this;
    const { quotes, adjustments, market } = ledger;
    if (tick.kind === 'fx') return market.ratesFor(tick.id).perUsd[quotes.t - 1]!;
    const position = this.positionOf(tick);
    const today = adjustments.get(position);
    return today
      ? preOpenPrice(today, quotes.cum(position), (other) => priceBeforeOpen(ledger, other, position))
      : quotes.cum(position);
  }

  take(tick: Tick): void {
    if (tick.kind !== 'fx') this.last[this.positionOf(tick)] = tick.price;
    else {
      this.ledger.quotes.currencies.forEach((each, i) => {
        const { currency, divisor } = mainUnit(each.currency);
        if (currency === tick.id) this.rates[i] = tick.price * divisor;
      });
    }
  }

  /** A security's event and dividend count from its first trade; until then it is worth what it closed at. */
  levels(): LiveLevels {
    const { ledger, last, rates } = this;
    const { quotes, portfolio, adjustments, income } = ledger;
    const [initial, value, gross, net] = [new Sum(), new Sum(), new Sum(), new Sum()];
    portfolio.held.forEach((held, position) => {
      if (held === 0) return;
      const [price, rate, today] = [
        last[position]!,
        rates[quotes.currencyOf[position]!]!,
        adjustments.get(position),
      ];
      const otherPrice = (other: Position): number =>
        (last[other]! / rates[quotes.currencyOf[other]!]!) * rate || priceBeforeOpen(ledger, other, position);
      const paf =
        today && price > 0 ? priceAdjustment(today, price, quotes.cum(position), otherPrice).paf : 1;
      initial.add((held * quotes.previous[position]!) / quotes.previousRateOf(position));
      value.add((held * (price || quotes.cum(position)) * paf) / rate);
      const cash = price > 0 ? income.get(position) : undefined;
      gross.add((cash?.gross ?? 0) / rate);
      net.add((cash?.net ?? 0) / rate);
    });
    const grown = (level: number, dividends: number): number =>
      (level * (value.value + dividends)) / initial.value;
    const { price_usd, gross_usd, net_usd } = this.previous;
    return {
      price_usd: grown(price_usd, 0),
      gross_usd: grown(gross_usd, gross.value),
      net_usd: grown(net_usd, net.value),
    };
  }

  private positionOf({ id, row }: Tick): number {
    return (
      this.ledger.market.positionOf(id) ??
      row.refuse('security_id', `"${id}" is an unknown security: it is not in the table of securities.`)
    );
  }
}
