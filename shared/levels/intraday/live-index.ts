import { Sum } from '../../core/math/sum.ts';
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
  /** By slot; NaN until it trades. */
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
    return tick.kind !== 'fx' && this.ledger.positions.held[this.slotOf(tick)]! > 0;
  }

  /** What the first tick is compared with; NaN where there is nothing. */
  preOpen(tick: Tick): number {
    const { ledger } = this;
    const { quotes, adjustments, market } = ledger;
    if (tick.kind === 'fx') return market.ratesFor(tick.id).perUsd[quotes.t - 1]!;
    const slot = this.slotOf(tick);
    const today = adjustments.get(slot);
    return today
      ? preOpenPrice(today, quotes.cum(slot), (other) => priceBeforeOpen(ledger, other, slot))
      : quotes.cum(slot);
  }

  take(tick: Tick): void {
    if (tick.kind !== 'fx') this.last[this.slotOf(tick)] = tick.price;
    else {
      this.ledger.quotes.units.forEach(({ unit }, i) => {
        const { currency, divisor } = mainUnit(unit);
        if (currency === tick.id) this.rates[i] = tick.price * divisor;
      });
    }
  }

  /** A security's event and dividend count from its first trade; until then it is worth what it closed at. */
  levels(): LiveLevels {
    const { ledger, last, rates } = this;
    const { quotes, positions, adjustments, income } = ledger;
    const [initial, value, gross, net] = [new Sum(), new Sum(), new Sum(), new Sum()];
    positions.held.forEach((held, slot) => {
      if (held === 0) return;
      const [price, rate, today] = [last[slot]!, rates[quotes.unitOf[slot]!]!, adjustments.get(slot)];
      const otherPrice = (other: number): number =>
        (last[other]! / rates[quotes.unitOf[other]!]!) * rate || priceBeforeOpen(ledger, other, slot);
      const paf = today && price > 0 ? priceAdjustment(today, price, quotes.cum(slot), otherPrice).paf : 1;
      initial.add((held * quotes.previous[slot]!) / quotes.previousRateOf(slot));
      value.add((held * (price || quotes.cum(slot)) * paf) / rate);
      const cash = price > 0 ? income.get(slot) : undefined;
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

  private slotOf({ id, row }: Tick): number {
    return (
      this.ledger.market.slotOf(id) ??
      row.refuse('security_id', `"${id}" is an unknown security: it is not in the table of securities.`)
    );
  }
}
