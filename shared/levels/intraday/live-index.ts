import { Sum } from '../../core/math/sum.ts';
import type { Position } from '../../core/position.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import { VARIANTS } from '../calculation/chain.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { preOpenPrice, preOpenRate } from '../ledger/pre-open.ts';
import { type Income, Valuation } from '../ledger/valuation.ts';
import type { Tick } from './ticks.ts';

export const LIVE_VARIANTS = (['price_usd', 'gross_usd', 'net_usd'] as const).map(
  (name) => [name, VARIANTS[name]] as const,
);

export type LiveLevels = Readonly<Record<(typeof LIVE_VARIANTS)[number][0], number>>;

/** A ledger's open day, valued at the last trades and rates in place of the closes, which are still to come. */
export class LiveIndex {
  private readonly ledger: Ledger;
  private readonly previous: LiveLevels;
  private readonly trades = new Map<Position, number>();
  /** By main currency. */
  private readonly spots = new Map<string, number>();
  private readonly valuation: Valuation;

  constructor(ledger: Ledger, previous: LiveLevels) {
    this.ledger = ledger;
    this.previous = previous;
    this.valuation = new Valuation(ledger.market, ledger.quotes, {
      priceOf: (position) => this.trades.get(position) ?? preOpenPrice(ledger, position),
      rateOf: (currency) => this.rateOf(currency),
    });
  }

  /** Whether a tick is a trade in a constituent. */
  holds(tick: Tick): boolean {
    return tick.kind !== 'fx' && this.ledger.portfolio.held[this.positionOf(tick)]! > 0;
  }

  /** What the first tick is compared with; NaN where there is nothing. */
  preOpen(tick: Tick): number {
    const { ledger } = this;
    return tick.kind === 'fx' ? preOpenRate(ledger, tick.id) : preOpenPrice(ledger, this.positionOf(tick));
  }

  take(tick: Tick): void {
    if (tick.kind === 'fx') this.spots.set(tick.id, tick.price);
    else this.trades.set(this.positionOf(tick), tick.price);
  }

  levels(): LiveLevels {
    const { quotes, portfolio } = this.ledger;
    const rates = quotes.currencies.map(({ currency }) => this.rateOf(currency));
    const detached = this.detachedPrices();
    const [initial, value, gross, net] = [new Sum(), new Sum(), new Sum(), new Sum()];
    portfolio.held.forEach((held, position) => {
      if (held === 0) return;
      const rate = rates[quotes.currencyOf[position]!]!;
      const { price, income } = this.adjusted(position);
      initial.add((held * quotes.previous[position]!) / quotes.previousRateOf(position));
      value.add((held * (detached.get(position) ?? price)) / rate);
      if (!income) return;
      gross.add(income.gross / rate);
      net.add(income.net / rate);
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

  /**
   * A security's events and dividends count from its first trade, and until then it stands at its last price. One that
   * is merged or delisted today counts at its terms from the open, so a target follows its acquirer.
   */
  private adjusted(position: Position): { price: number; income: Income | null } {
    const { quotes, settlements } = this.ledger;
    const trade = this.trades.get(position);
    const last = trade === undefined ? quotes.lastBeforeOpen(position) : { price: trade, day: quotes.day };
    const { terms, income = null } = settlements.get(position)?.at(last, this.valuation) ?? {};
    const paf = terms?.combined.paf ?? 1;
    // What it hands out may not have traded yet. Both then stand at yesterday's close together.
    return Number.isNaN(paf)
      ? { price: quotes.cum(position), income: null }
      : { price: last.price * paf, income };
  }

  /** The detached lines whose spin-off has begun to trade. */
  private detachedPrices(): Map<Position, number> {
    const prices = this.ledger.detachedSpinOffs.map(
      (event) => [event.detached, event.ratio * this.valuation.otherPrice(event)] as const,
    );
    return new Map(prices.filter(([, price]) => price > 0));
  }

  private rateOf(priceCurrency: string): number {
    const { currency, divisor } = mainUnit(priceCurrency);
    const spot = this.spots.get(currency);
    return spot === undefined ? preOpenRate(this.ledger, priceCurrency) : spot * divisor;
  }

  private positionOf({ id, row }: Tick): Position {
    return (
      this.ledger.market.positionOf(id) ??
      row.refuse('security_id', `"${id}" is an unknown security: it is not in the table of securities.`)
    );
  }
}
