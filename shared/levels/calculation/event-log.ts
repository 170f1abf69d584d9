import { type Day, toIso } from '../../core/calendar/day.ts';
import { listOf } from '../../core/format.ts';
import { type Table, tabulate } from '../../core/table.ts';
import { type CorporateEvent, rescalingOf, type Terms } from '../../market/events.ts';
import { kindName } from '../../market/read-events.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { Payout } from '../ledger/settlement.ts';

const TREATMENTS: Readonly<Record<Payout['treatment'], string>> = {
  reinvested: 'Reinvested',
  factor: 'Price adjustment factor',
  'too late': 'Not reinvested: known too late',
  'status changed': 'Not reinvested: joined or left since the ex-date',
};

const known = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);

/** A record of the dividends and events that touched the index. */
export class EventLog {
  private readonly ledger: Ledger;
  private readonly payouts: { payout: Payout; points: number }[] = [];
  private readonly events: { event: CorporateEvent; terms: Terms; day: Day; price: number }[] = [];

  /** The securities with a dividend that has no tax rate, and those with one that became known too late. */
  private readonly untaxed = new Set<string>();
  private readonly tooLate = new Set<string>();
  /** The events that were valued at a price from the wrong side of the other security's own payout. */
  private readonly mistimed: string[] = [];

  constructor(ledger: Ledger) {
    this.ledger = ledger;
  }

  /** Call once a day, while it is open. An empty index's divisor is NaN. */
  note(divisor: number): void {
    const { market, quotes, portfolio, payouts, adjustments } = this.ledger;
    for (const payout of payouts) {
      const { position } = payout.dividend;
      if (portfolio.held[position]! > 0 || payout.treatment === 'status changed') {
        this.payouts.push({
          payout,
          points: divisor ? (payout.shares * payout.gross) / quotes.rateOf(position) / divisor : 0,
        });
        if (Number.isNaN(payout.net)) this.untaxed.add(market.securities[position]!.id);
        if (payout.treatment === 'too late') this.tooLate.add(market.securities[position]!.id);
      }
    }
    for (const [position, { events, each }] of adjustments) {
      const isHeld = portfolio.held[position]! > 0;
      events.forEach((event, i) => {
        if (isHeld || (event.kind === 'addition' && !portfolio.hasOwnWeights))
          this.events.push({ event, terms: each[i]!, day: quotes.day, price: quotes.price[position]! });
        if (isHeld && event.other >= 0) this.checkTiming(event);
      });
    }
  }

  get warnings(): string[] {
    const { securities } = this.ledger.market;
    const [untaxed, tooLate] = [[...this.untaxed], [...this.tooLate]];
    const detached = this.ledger.detachedSpinOffs
      .filter((event) => this.ledger.portfolio.held[event.detached]! > 0)
      .map(({ position }) => securities[position]!.id);
    return [
      untaxed.length > 0 &&
        `No withholding rate is known for ${listOf(untaxed)}. Give the country of incorporation, the dividend's withholding_rate, or a rate in dividends.tax_rates.`,
      tooLate.length > 0 &&
        `A dividend of ${listOf(tooLate)} became known after the months allowed for a correction, and was not reinvested.`,
      detached.length > 0 &&
        `A spin-off from ${listOf(detached)} has not traded yet, and is held at a fixed price.`,
      this.mistimed.length > 0 &&
        `A security that an event hands out had a dividend or an event of its own between the ex-date and the price at which it was valued, and the difference is not made up for: ${listOf(this.mistimed)}.`,
    ].filter((warning) => warning !== false);
  }

  dividendTable(): Table {
    const { securities } = this.ledger.market;
    const notes = ({ dividend: { note, dueDay }, day, treatment }: Payout): string =>
      TREATMENTS[treatment] +
      (note && `. ${note}`) +
      (day > this.ledger.market.calendar.onOrAfter(dueDay) ? '. Postponed' : '');
    return tabulate(this.payouts, [
      ['date', 'Date', 'date', ({ payout }) => toIso(payout.day)],
      ['security_id', 'Security', 'text', ({ payout }) => securities[payout.dividend.position]!.id],
      ['kind', 'Kind', 'text', ({ payout }) => kindName(payout.dividend.kind)],
      ['ex_date', 'Ex-date', 'date', ({ payout }) => toIso(payout.dividend.exDay)],
      ['currency', 'Unit', 'text', ({ payout }) => securities[payout.dividend.position]!.currency],
      ['amount', 'Amount', 'number', ({ payout }) => payout.amount + 0],
      ['tax_rate', 'Tax rate', 'rate', ({ payout }) => payout.dividend.taxRate],
      ['gross', 'Reinvested, gross', 'number', ({ payout }) => payout.gross + 0],
      ['net', 'Reinvested, net', 'number', ({ payout }) => known(payout.net)],
      ['points', 'Gross points', 'points', ({ points }) => points + 0],
      ['in_yield', 'In the yield', 'boolean', ({ payout }) => payout.dividend.isInYield],
      ['treatment', 'Treatment', 'text', ({ payout }) => notes(payout)],
    ]);
  }

  eventTable(): Table {
    const { securities } = this.ledger.market;
    return tabulate(this.events, [
      ['date', 'Date', 'date', ({ day }) => toIso(day)],
      ['security_id', 'Security', 'text', ({ event }) => securities[event.position]!.id],
      ['kind', 'Kind', 'text', ({ event }) => kindName(event.kind)],
      ['ex_date', 'Ex-date', 'date', ({ event }) => toIso(event.exDay)],
      ['price', 'Close', 'quote', ({ price }) => price],
      ['paf', 'PAF', 'ratio', ({ terms }) => known(terms.paf)],
      ['share_factor', 'Factor on shares', 'ratio', ({ terms }) => terms.closingShares],
      ['other_id', 'Other security', 'text', ({ event }) => securities[event.other]?.id ?? null],
      [
        'interims',
        'Interim constituents',
        'text',
        ({ terms }) =>
          terms.interims.map(({ type, status }) => `${type} (${status.toLowerCase()})`).join(', ') || null,
      ],
    ]);
  }

  /** The other security's splits are allowed for, but not what else it paid out while one of the two did not trade. */
  private checkTiming({ position, other, exDay }: CorporateEvent): void {
    const { market, quotes } = this.ledger;
    const priceDay = quotes.priceDay(other);
    if (priceDay === exDay || !(quotes.price[other]! > 0)) return;
    const isBetween = (each: { exDay: Day }): boolean =>
      each.exDay > Math.min(exDay, priceDay) && each.exDay <= Math.max(exDay, priceDay);
    const paysOut = (event: CorporateEvent): boolean =>
      rescalingOf(event) === null && event.kind !== 'addition' && event.kind !== 'deletion';
    const hasPaidOut =
      market.eventsOf(other).filter(paysOut).some(isBetween) ||
      market.dividends.some((each) => each.position === other && isBetween(each));
    const [id, from] = [market.securities[other]!.id, market.securities[position]!.id];
    if (hasPaidOut) this.mistimed.push(`${id} for ${from} on ${toIso(quotes.day)}`);
  }
}
