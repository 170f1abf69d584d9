import { toIso, weekdayOf } from '../../shared/core/calendar/day.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { range } from '../../shared/core/math/groups.ts';
import type { Table } from '../../shared/core/table.ts';
import type { Prices, PriceSeries } from '../../shared/market/prices.ts';
import { type TableKind, tableOf, tableSpec } from '../../shared/schema/tables/kinds.ts';
import { EVENT_CYCLE, type Row, type Stage, stageDividends, stageEvent } from './actions.ts';
import { type DemoSecurity, Registrar } from './companies.ts';
import type { DemoCurrencies } from './currencies.ts';
import { Listing } from './listing.ts';
import type { DemoMarket } from './markets.ts';
import { Random } from './random.ts';

export interface WorldPlan {
  readonly seed: number;
  readonly prefix: string;
  readonly markets: readonly DemoMarket[];
  /** Multiplies the number of securities. */
  readonly scale: number;
  /** In millions of USD. */
  readonly floatCap: number;
  readonly hasVolumes: boolean;
}

/** Fictional markets through time, as the tables that an analyst would import. */
export interface World {
  readonly currencies: DemoCurrencies;
  readonly listings: readonly Listing[];
  readonly securities: Table;
  readonly dividends: Table;
  readonly events: Table;
  readonly prices: () => Prices;
}

const SUNDAY_MARKETS = new Set(['SA', 'QA', 'KW', 'EG', 'BH', 'OM', 'JO', 'BD']);

/** Of the securities, each year. */
const EVENT_RATE = 0.05;

export function rowsTable(kind: TableKind, rows: readonly Row[]): Table {
  const names = tableSpec(kind).columns.filter(
    ({ name, required }) => required === true || rows.some((row) => name in row),
  );
  return tableOf(
    kind,
    rows,
    Object.fromEntries(names.map(({ name }) => [name, (row: Row) => row[name] ?? null])),
  );
}

/** The share of a day's float that trades, which differs widely between securities and is the same in every table. */
export const turnoverOf = ({ pe, variability }: DemoSecurity): number =>
  0.0011 * Math.exp(1.1 * Math.sin(1000 * pe) + 0.6 * Math.sin(1000 * variability));

function seriesOf(
  listing: Listing,
  { days }: DemoCurrencies,
  random: Random,
  hasVolumes: boolean,
): PriceSeries {
  const { security, start, lastTrade, price } = listing;
  const tradesSundays = SUNDAY_MARKETS.has(security.market.country);
  const traded: number[] = [];
  for (let day = start; day < days.length && day <= lastTrade; day++)
    if (day === start || day === days.length - 1 || !random.chance(0.004)) traded.push(day);

  const series = {
    id: security.id,
    days: new Int32Array(traded.length),
    price: new Float64Array(traded.length),
  };
  const cents = 10 ** Math.max(0, 5 - Math.ceil(Math.log10(price[start]!)));
  traded.forEach((day, at) => {
    series.days[at] = days[day]! + (tradesSundays && day > start && weekdayOf(days[day]!) === 4 ? 2 : 0);
    series.price[at] = Math.max(1, Math.round(price[day]! * cents)) / cents;
  });
  if (!hasVolumes) return series;
  const usual = turnoverOf(security) * listing.inclusionFactor;
  return {
    ...series,
    volume: Float64Array.from(traded, (day) =>
      Math.round(usual * listing.sharesAt(day) * (0.2 + 1.6 * random.uniform())),
    ),
  };
}

export function generateWorld(
  { seed, prefix, markets, scale, floatCap, hasVolumes }: WorldPlan,
  currencies: DemoCurrencies,
): World {
  const { days, spots } = currencies;
  const random = new Random(seed);
  const registrar = new Registrar(random, prefix);
  const common = days.map(() => random.normal(0.0004, 0.006));
  const moves = new Map(
    markets.map((market) => [market, Float64Array.from(common, (move) => move + random.normal(0, 0.007))]),
  );
  const list = (security: DemoSecurity, day: number): Listing =>
    new Listing(
      security,
      day,
      moves.get(security.market)!,
      spots.get(security.market.currency)![day]!,
      random,
    );

  const listings = markets.flatMap((market) =>
    registrar
      .populate(market, Math.ceil(market.securities * scale), (floatCap * market.weight) / 100)
      .map((security) => list(security, 0)),
  );
  const flagships = new Map(listings.toReversed().map((listing) => [listing.security.market, listing]));
  const stage: Stage = {
    random,
    dayCount: days.length,
    dateOf: (day) => toIso(days[day]!),
    peerOf: ({ security }) => flagships.get(security.market)!,
    float: ({ security }, day, share) =>
      listings[listings.push(list(registrar.company(security.market, security.floatCap * share), day)) - 1]!,
  };

  const dividends = listings.flatMap((listing) => stageDividends(listing, stage));
  const candidates = listings.filter((listing) => stage.peerOf(listing) !== listing);
  const count = Math.min(candidates.length, Math.floor((listings.length * EVENT_RATE * days.length) / 261));
  const events = range(count).flatMap((i) => {
    const [listing] = candidates.splice(Math.floor(random.uniform() * candidates.length), 1) as [Listing];
    const day = 60 + Math.floor(((days.length - 120) * i) / count);
    const row = stageEvent(EVENT_CYCLE[i % EVENT_CYCLE.length]!, listing, day, stage);
    // Each that leaves makes room for a new listing, which trades for a while before it joins.
    return listing.leaves === day
      ? [row, stageEvent('addition', stage.float(listing, day - 30, 1), day + 20, stage)]
      : [row];
  });

  const securities = listings.map(
    ({ security: { id, name, market, profile }, firstShares, inclusionFactor, joins }) => ({
      security_id: id,
      name,
      currency: market.currency,
      country: market.country,
      sector: profile.sector,
      shares: firstShares,
      inclusion_factor: joins === Infinity ? 0 : inclusionFactor,
    }),
  );
  const byDate = (a: Row, b: Row): number => compareText(String(a.ex_date), String(b.ex_date));
  const isListed = new Map(
    listings.map(({ security, lastTrade }) => [security.id, toIso(days[lastTrade] ?? days.at(-1)!)]),
  );
  return {
    currencies,
    listings,
    securities: rowsTable('securities', securities),
    events: rowsTable('events', events.sort(byDate)),
    dividends: rowsTable(
      'dividends',
      dividends.filter((row) => String(row.ex_date) <= isListed.get(String(row.security_id))!).sort(byDate),
    ),
    prices: () => {
      const gaps = new Random(seed + 3);
      return listings
        .map((listing) => seriesOf(listing, currencies, gaps, hasVolumes))
        .sort((a, b) => compareText(a.id, b.id));
    },
  };
}
