/**
 * What each corporate event does on its ex-date, told twice: as the price adjustment factor of section 1.1, and as
 * the interim constituents of Appendix X. The two methods of calculation each take their own half.
 */
import type { EventKind } from '../schema/tables/market-tables.ts';
import type { CorporateEvent, Interim, Terms } from './events.ts';

/** The prices that an event is valued at, all in its security's currency. */
export interface EventPrices {
  readonly cum: number;
  readonly ex: number;
  /** Dividends a share that went ex after the event and are reinvested. The ex price has fallen by them too. */
  readonly laterDividends: number;
  /** The other security's; NaN if it has none. */
  readonly other: number;
}

/** The part of the terms that depends on the kind of event. The counts of shares default to `shares`. */
type Exchange = Pick<Terms, 'shares' | 'proceeds' | 'interims'> &
  Partial<Pick<Terms, 'intradayShares' | 'closingShares'>>;

/** A fall in price of less than this share is the rounding of the steps before it. */
const ROUNDING = 1e-12;

/** The kinds that change the shares against money. */
const OFFSET_KINDS: ReadonlySet<EventKind> = new Set([
  'rights',
  'market_rights',
  'buyback',
  'tender',
  'redemption',
]);

const cash = (quantity: number, price: number): Interim => ({
  type: 'Cash',
  status: 'Fixed',
  quantity,
  price,
});

const traded = (type: Interim['type'], quantity: number, price: number): Interim => ({
  type,
  status: 'Traded',
  quantity,
  price,
});

const calculated = (type: Interim['type'], quantity: number, price: number): Interim => ({
  type,
  status: 'Calculated',
  quantity,
  price,
});

const rescaled = (shares: number): Exchange => ({ shares, proceeds: 0, interims: [] });

const paidOut = (amount: number): Exchange => ({ shares: 1, proceeds: amount, interims: [cash(1, amount)] });

const factorOf = (shares: number, proceeds: number, ex: number): number =>
  proceeds === 0 ? shares : shares + proceeds / ex;

function termsAt(
  { shares, proceeds, interims, intradayShares = shares, closingShares = shares }: Exchange,
  ex: number,
): Terms {
  const paf = factorOf(shares, proceeds, ex);
  return { shares, proceeds, paf, interims, intradayShares, closingShares, offsetShares: closingShares };
}

function stockDividend(
  { ratio: r, cash: forgone, otherShares }: CorporateEvent,
  { other }: EventPrices,
): Exchange {
  const warrants = other > 0 ? [traded('Other asset attached', r * otherShares, other)] : [];
  return {
    shares: 1 + r,
    proceeds: r * ((other > 0 ? otherShares * other : 0) - forgone),
    interims: [...(forgone > 0 ? [cash(r, -forgone)] : []), ...warrants],
  };
}

function rights(
  { ratio: r, price, cash: forgone, otherShares }: CorporateEvent,
  { ex, laterDividends, other }: EventPrices,
): Exchange {
  // New shares that miss the next dividend cost that much more, and an attached asset that is traded so much less.
  const cost = (price ?? 0) + forgone;
  const netCost = cost - (other > 0 ? otherShares * other : 0);
  if (netCost >= ex + laterDividends) return rescaled(1);
  const attached = other > 0 ? [traded('Other asset attached', r * otherShares, other)] : [];
  const interims = [calculated('Theoretical right', r, ex - cost), ...attached];
  return { shares: 1 + r, proceeds: -r * netCost, interims, intradayShares: 1 };
}

/** The right's own price holds all its value, so the new shares count only from the close. */
function marketRights(
  { ratio: r, price, otherShares }: CorporateEvent,
  { ex, laterDividends, other }: EventPrices,
): Exchange {
  return {
    shares: 1,
    proceeds: otherShares * other,
    interims: [traded('Market right', otherShares, other)],
    closingShares: (price ?? 0) < ex + laterDividends ? 1 + r : 1,
  };
}

function handedOut(interim: Interim): Exchange {
  return { shares: 1, proceeds: interim.quantity * interim.price, interims: [interim] };
}

/** One that is not traded is worth its given price, or else what its parent's price fell by, which may be nothing. */
function spinOff(
  { ratio: r, price }: CorporateEvent,
  { cum, ex, laterDividends, other }: EventPrices,
): Exchange {
  if (other > 0) return handedOut(traded('Other asset distributed', r, other));
  const fall = cum - ex - laterDividends;
  return handedOut(
    calculated('Other asset distributed', 1, price === null ? (fall > ROUNDING * cum ? fall : 0) : r * price),
  );
}

/** Of every old share `ratio` remains, and the rest is taken for cash or for the other security. */
function buyback(event: CorporateEvent, { other }: EventPrices): Exchange {
  const taken = 1 - event.ratio;
  const paid = event.price ?? event.cash;
  const isExchanged = event.other >= 0;
  return {
    shares: event.ratio,
    proceeds: taken * (paid + (isExchanged ? event.otherShares * other : 0)),
    interims: [
      ...(paid > 0 ? [cash(taken, paid)] : []),
      ...(isExchanged ? [traded('Other asset acquired', taken * event.otherShares, other)] : []),
    ],
  };
}

/** The company's own count stays as it was, since its acquirer issues shares for it. */
function boughtOut(paid: number, acquired?: Interim): Exchange {
  return {
    shares: 0,
    proceeds: paid + (acquired ? acquired.quantity * acquired.price : 0),
    interims: [...(paid > 0 ? [cash(1, paid)] : []), ...(acquired ? [acquired] : [])],
    closingShares: 1,
  };
}

function exchangeOf(event: CorporateEvent, prices: EventPrices): Exchange {
  const { ratio: r, price, cash: amount } = event;
  const { other } = prices;
  switch (event.kind) {
    case 'split':
    case 'consolidation':
      return rescaled(r);
    case 'stock_dividend':
      return stockDividend(event, prices);
    case 'rights':
      return rights(event, prices);
    case 'market_rights':
      return marketRights(event, prices);
    case 'rights_other':
      return handedOut(calculated('Theoretical right', r, Math.max(0, other - (price ?? 0))));
    case 'special_dividend':
    case 'capital_repayment':
      return paidOut(amount);
    case 'installment':
      return paidOut(-amount);
    case 'spin_off':
      return spinOff(event, prices);
    case 'distribution':
      return handedOut(traded('Other asset distributed', r, other > 0 ? other : (price ?? NaN)));
    case 'buyback':
    case 'tender':
    case 'redemption':
      return buyback(event, prices);
    case 'merger': {
      const isForShares = event.other >= 0 && r > 0;
      return boughtOut(
        amount || (price ?? 0),
        isForShares ? traded('Other asset acquired', r, other) : undefined,
      );
    }
    case 'delisting':
      return price === null ? rescaled(1) : boughtOut(price);
    case 'deletion':
    case 'addition':
      return rescaled(1);
  }
}

export const UNCHANGED = termsAt(rescaled(1), 1);

export const cashTerms = (amount: number, ex: number): Terms => termsAt(paidOut(amount), ex);

/** A factor with no event behind it is valued as a split. The company's count is left to the price rows. */
export const factorTerms = (paf: number): Terms => termsAt({ ...rescaled(paf), closingShares: 1 }, 1);

/** A sale at a price that is calculated, since there was no trade. */
export const saleTerms = (price: number, lastClose: number): Terms => termsAt(boughtOut(price), lastClose);

/** A given factor decides what a holder is worth. The shares still follow the terms. */
export function withGivenPaf(own: Terms, paf: number, ex: number): Terms {
  const rest = (paf - own.intradayShares) * ex;
  const interims = rest === 0 ? [] : [calculated('Other asset distributed', 1, rest)];
  return { ...own, paf, proceeds: (paf - own.shares) * ex, interims };
}

export function termsOf(event: CorporateEvent, prices: EventPrices, givenPaf = event.givenPaf): Terms {
  const own = termsAt(exchangeOf(event, prices), prices.ex);
  const terms = givenPaf === null ? own : withGivenPaf(own, givenPaf, prices.ex);
  return OFFSET_KINDS.has(event.kind) && prices.ex > 0 ? { ...terms, offsetShares: terms.paf } : terms;
}

/** The ex price at which a holder is as well off as at the cum price. After a buy-out there is none, so it is the same. */
export function theoreticalExPrice(event: CorporateEvent, cum: number, other: number): number {
  if (event.givenPaf !== null) return cum / event.givenPaf;
  const { shares, proceeds } = exchangeOf(event, { cum, ex: cum, laterDividends: 0, other });
  return shares > 0 && !Number.isNaN(proceeds) ? (cum - proceeds) / shares : cum;
}

/** The second event acts on the shares that the first leaves, and the first is priced cum the second. */
export function followedBy(first: Terms, second: Terms, lastPrice: number): Terms {
  const shares = first.shares * second.shares;
  const proceeds = first.proceeds + first.shares * second.proceeds;
  const later = first.intradayShares === 0 ? [] : second.interims;
  return {
    shares,
    proceeds,
    paf: factorOf(shares, proceeds, lastPrice),
    interims: [
      ...first.interims,
      ...later.map((each) => ({ ...each, quantity: each.quantity * first.intradayShares })),
    ],
    intradayShares: first.intradayShares * second.intradayShares,
    closingShares: first.closingShares * second.closingShares,
    offsetShares: first.offsetShares * second.offsetShares,
  };
}
