/** The demo's dividends and corporate events, each with the fall in price that its terms imply. */
import type { Cell } from '../../shared/core/table.ts';
import type { DividendKind, EventKind } from '../../shared/schema/tables/market-tables.ts';
import type { Listing } from './listing.ts';
import { type Random, rounded } from './random.ts';

export type Row = Record<string, Cell>;

export interface Stage {
  readonly random: Random;
  readonly dateOf: (day: number) => string;
  readonly dayCount: number;
  /** Another security of the same market that is in the parent throughout. */
  readonly peerOf: (listing: Listing) => Listing;
  /** A new company of the same market, worth that share of this one. */
  readonly float: (like: Listing, day: number, share: number) => Listing;
}

/** The common ones several times over. */
export const EVENT_CYCLE: readonly EventKind[] = [
  ...[
    'split',
    'rights',
    'merger',
    'stock_dividend',
    'spin_off',
    'deletion',
    'buyback',
    'split',
    'delisting',
    'capital_repayment',
  ],
  ...[
    'consolidation',
    'merger',
    'special_dividend',
    'rights',
    'distribution',
    'tender',
    'spin_off',
    'deletion',
    'stock_dividend',
  ],
  ...['redemption', 'installment', 'rights_other', 'market_rights', 'deletion'],
] as const;

function termsFor(kind: EventKind, listing: Listing, day: number, stage: Stage): Row {
  const price = listing.price[day]!;
  const part = (share: number): number => rounded(price * share, 4);
  const units = (other: Listing, share: number): number => rounded((price * share) / other.price[day]!, 4);
  const goEx = (priceFactor: number, shareFactor: number, terms: Row): Row => {
    listing.goEx(day, priceFactor, shareFactor);
    return terms;
  };
  switch (kind) {
    case 'split':
      return goEx(1 / 3, 3, { old_shares: 1, new_shares: 3 });
    case 'consolidation':
      return goEx(5, 1 / 5, { old_shares: 5, new_shares: 1 });
    case 'stock_dividend':
      return goEx(1 / 1.1, 1.1, {
        old_shares: 10,
        new_shares: 1,
        ...(listing.security.market.country === 'TW' && { taxable_part: 0.6, par_value: 10 }),
      });
    case 'rights':
      return goEx(0.95, 1.25, { old_shares: 4, new_shares: 1, price: part(0.75) });
    case 'market_rights': {
      const right = stage.float(listing, day, 0);
      [right.joins, right.lastTrade] = [Infinity, day + 9];
      right.goEx(day, (0.05 * price) / right.price[day]!);
      return goEx(0.95, 1.25, {
        old_shares: 4,
        new_shares: 1,
        price: part(0.75),
        other_id: right.security.id,
      });
    }
    case 'rights_other':
    case 'distribution': {
      const other = stage.peerOf(listing);
      const terms = { old_shares: 1, other_id: other.security.id };
      const subscription = rounded(other.price[day]! / 2, 4);
      return goEx(
        0.96,
        1,
        kind === 'distribution'
          ? { ...terms, new_shares: units(other, 0.04) }
          : { ...terms, new_shares: units(other, 0.08), price: subscription },
      );
    }
    case 'special_dividend':
    case 'capital_repayment':
      return goEx(0.92, 1, { cash: part(0.08) });
    case 'installment':
      return goEx(1.1, 1, { cash: part(0.1) });
    case 'buyback':
    case 'tender':
    case 'redemption':
      return goEx(0.99, 0.9, { old_shares: 10, new_shares: 9, price: part(1.09) });
    case 'spin_off': {
      // Half of them start trading only some days later.
      const child = stage.float(listing, stage.random.chance(0.5) ? day : day + 4, 0.2);
      child.goEx(
        child.start,
        (0.2 * price * listing.sharesAt(day)) / child.firstShares / child.price[child.start]!,
      );
      return goEx(0.8, 1, {
        old_shares: 1,
        new_shares: rounded(child.firstShares / listing.sharesAt(day), 6),
        other_id: child.security.id,
      });
    }
    case 'merger': {
      [listing.leaves, listing.lastTrade] = [day, day - 1];
      if (stage.random.chance(0.5)) return { cash: part(1.02) };
      const buyer = stage.peerOf(listing);
      const ratio = units(buyer, 1.02);
      buyer.goEx(day, 1, 1 + (listing.sharesAt(day) * ratio) / buyer.sharesAt(day));
      return { old_shares: 1, new_shares: ratio, other_id: buyer.security.id };
    }
    case 'delisting':
      [listing.leaves, listing.lastTrade] = [day, day - 8];
      return { price: part(0.6) };
    case 'deletion':
      listing.leaves = day;
      return {};
    case 'addition':
      listing.joins = day;
      return {};
  }
}

export function stageEvent(kind: EventKind, listing: Listing, day: number, stage: Stage): Row {
  return {
    ex_date: stage.dateOf(day),
    security_id: listing.security.id,
    kind,
    ...termsFor(kind, listing, day, stage),
  };
}

const UNUSUAL: readonly DividendKind[] = [
  ...['special', 'capital_repayment', 'optional', 'commemorative', 'retroactive', 'non_domestic'],
  ...['extraordinary_capital_repayment', 'correction', 'default'],
] as const;

/** One dividend a year, and now and then something out of the ordinary. */
export function stageDividends(listing: Listing, { random, dateOf, dayCount }: Stage): Row[] {
  const { id, market, pe } = listing.security;
  const rows: Row[] = [];
  const end = Math.min(dayCount - 45, listing.lastTrade - 45, listing.leaves - 45);
  for (let day = listing.start + 5 + Math.floor(random.uniform() * 250); day < end; day += 261) {
    const share = Math.min(0.045, 0.35 / pe);
    const amount = rounded(listing.price[day - 1]! * share, 3);
    const row = { ex_date: dateOf(day), security_id: id, amount };
    const later = { ...row, known_date: dateOf(day + 35) };
    listing.goEx(day, 1 - share);

    const kind = random.chance(0.02) ? random.pick(UNUSUAL) : 'regular';
    if (kind === 'correction') rows.push({ ...row, amount: rounded(amount * 0.8, 3) }, { ...later, kind });
    else if (kind === 'default') rows.push(row, { ...later, kind });
    else if (kind !== 'regular') rows.push({ ...row, kind });
    else if (market.country === 'KR')
      rows.push({ ...row, kind: 'estimate', amount: null }, { ...later, kind: 'final' });
    else if (market.country === 'BR' && random.chance(0.5))
      rows.push({ ...row, kind: 'interest_on_capital' });
    else rows.push(random.chance(0.005) ? later : row);
  }
  return rows;
}
