/** A fund's history as the securities, prices and events from which levels are calculated. */
import { toIso } from '../../core/calendar/day.ts';
import { compareText } from '../../core/math/compare.ts';
import { range } from '../../core/math/groups.ts';
import { column, findColumn, type Table } from '../../core/table.ts';
import { tableOf } from '../../schema/tables/kinds.ts';
import type { EventKind } from '../../schema/tables/market-tables.ts';
import type { Prices, PriceSeries } from '../prices.ts';
import type { FoundAction } from './actions.ts';
import type { Holding } from './follow.ts';
import { type Fund, latestCell, priceCurrencyOf } from './fund.ts';

/** A fund trades in whole shares, so smaller changes than this say nothing about its index. */
const SMALLEST_SHARE_CHANGE = 0.001;

const CODE_COLUMNS = { listed_ticker: 'Listed ticker', isin: 'ISIN', sedol: 'SEDOL', exchange: 'Exchange' };

/** The columns by which other files find these securities. */
export function codeColumns(fund: Fund, holdings: readonly Holding[]): Table {
  return Object.entries(CODE_COLUMNS)
    .map(([name, label]) =>
      column(
        name,
        label,
        'text',
        holdings.map((holding) => latestCell(fund, holding, name)),
      ),
    )
    .filter(({ values }) => values.some((value) => value !== null));
}

/** The fund's quantity, as it would be had no investor bought or redeemed since the first day. */
function sharesOf({ snapshots, scale }: Fund, { rows }: Holding, at: number): number {
  // An event cannot fall on the base date, so one that is in the first file alone is left out by having no shares.
  return at === 0 && rows[1]! < 0 ? 0 : snapshots[at]!.quantities[rows[at]!]! / scale[at]!;
}

const FIRST_HELD = 'first_held_by_fund';

export const isFromFundHistory = (securities: Table): boolean =>
  findColumn(securities, FIRST_HELD) !== undefined;

export function securitiesTable(fund: Fund): Table {
  const latest = (name: string) => (holding: Holding) => latestCell(fund, holding, name);
  const table = tableOf('securities', fund.holdings, {
    security_id: (holding) => fund.ids.get(holding)!,
    currency: (holding) => priceCurrencyOf(fund, holding),
    shares: (holding) => sharesOf(fund, holding, holding.identities[0]!.at),
    country: latest('country'),
    name: latest('name'),
    sector: latest('sector'),
  });
  const firstHeld = fund.holdings.map(({ identities }) => toIso(fund.snapshots[identities[0]!.at]!.day));
  return [...table, ...codeColumns(fund, fund.holdings), column(FIRST_HELD, 'First held', 'date', firstHeld)];
}

function seriesOf(fund: Fund, holding: Holding, splitsAt: ReadonlySet<number>): PriceSeries {
  const { rows } = holding;
  const held = range(rows.length).filter((at) => rows[at]! >= 0);
  const rates = fund.rates.get(priceCurrencyOf(fund, holding))!;
  const series = {
    id: fund.ids.get(holding)!,
    days: new Int32Array(held.length),
    price: new Float64Array(held.length),
    shares: new Float64Array(held.length).fill(NaN),
  };
  let lastShares = NaN;
  held.forEach((at, i) => {
    const { day, prices } = fund.snapshots[at]!;
    const shares = sharesOf(fund, holding, at);
    series.days[i] = day;
    series.price[i] = prices[rows[at]!]! * rates[at]!;
    const isSteady = Math.abs(shares / lastShares - 1) < SMALLEST_SHARE_CHANGE && !splitsAt.has(at);
    if (!isSteady) series.shares[i] = lastShares = shares;
  });
  return series;
}

export function pricesOf(fund: Fund): Prices {
  const splitsOf = (holding: Holding): Set<number> =>
    new Set(fund.actions.filter((each) => each.holding === holding).map(({ at }) => at));
  return fund.holdings
    .map((holding) => seriesOf(fund, holding, splitsOf(holding)))
    .sort((a, b) => compareText(a.id, b.id));
}

interface FundEvent extends Partial<Pick<FoundAction, 'oldShares' | 'newShares' | 'child'>> {
  readonly kind: EventKind;
  readonly at: number;
  readonly holding: Holding;
}

/** A security joins at the close of the first file that holds it, and leaves at the close of the last. */
function changesOfMembership(holding: Holding): FundEvent[] {
  const { rows } = holding;
  const events: FundEvent[] = [];
  for (let at = 1; at < rows.length; at++) {
    if (rows[at]! < 0) continue;
    if (rows[at - 1] === -1) events.push({ kind: 'addition', at, holding });
    if (rows[at + 1] === -1) events.push({ kind: 'deletion', at, holding });
  }
  return events;
}

export function eventsTable(fund: Fund, applied: readonly FoundAction[]): Table {
  const isSpunOff = ({ kind, holding, at }: FundEvent): boolean =>
    kind === 'addition' && applied.some((action) => action.child === holding && action.at === at);
  const events: FundEvent[] = [
    ...applied,
    ...fund.holdings.flatMap(changesOfMembership).filter((event) => !isSpunOff(event)),
  ];
  return tableOf(
    'events',
    events.sort((a, b) => a.at - b.at),
    {
      ex_date: ({ at }) => toIso(fund.snapshots[at]!.day),
      security_id: ({ holding }) => fund.ids.get(holding)!,
      kind: ({ kind }) => kind,
      old_shares: ({ oldShares }) => oldShares ?? null,
      new_shares: ({ newShares }) => newShares ?? null,
      other_id: ({ child }) => (child ? fund.ids.get(child)! : null),
    },
  );
}
