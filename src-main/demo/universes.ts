import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { type Day, toIso } from '../../shared/core/calendar/day.ts';
import type { Cell, Table } from '../../shared/core/table.ts';
import { tableOf } from '../../shared/schema/tables/kinds.ts';
import { type DemoSecurity, yearsReturn } from './companies.ts';
import { generateCurrencies } from './currencies.ts';
import type { Listing } from './listing.ts';
import { EMERGING_MARKETS, FRONTIER_MARKETS } from './markets.ts';
import { Random, rounded } from './random.ts';
import { generateWorld, turnoverOf, type World, type WorldPlan } from './world.ts';

export const DEMO_SEED = 20_250_530;

export const emergingPlan = (seed: number, scale = 1): WorldPlan => ({
  seed,
  scale,
  prefix: 'DEMO',
  markets: EMERGING_MARKETS,
  floatCap: 8e6,
  hasVolumes: false,
});

export const frontierPlan = (seed: number): WorldPlan => ({
  seed: seed + 10,
  scale: 1,
  prefix: 'DEMF',
  markets: FRONTIER_MARKETS,
  floatCap: 2e5,
  hasVolumes: true,
});

/** The parent as it stood at a review's cut-off. */
export interface Snapshot {
  readonly date: string;
  readonly universe: Table;
  readonly fundamentals: Table;
  /** The frontier screens' columns, to go beside the universe's. */
  readonly screens: Table;
  /** By security, what a holding from the start is worth in USD. */
  readonly worth: ReadonlyMap<string, number>;
}

/** Ten business days before the last of each of those months. */
export function cutOffsIn(days: readonly Day[], months: readonly number[]): number[] {
  const calendar = new BusinessDays();
  return [...days.keys()].filter(
    (i) =>
      months.includes(Number(toIso(days[i]!).slice(5, 7))) && days[i + 10] === calendar.lastOfMonth(days[i]!),
  );
}

export function snapshotsOf(
  { listings, currencies: { days, spots } }: World,
  cutOffs: readonly number[],
  seed: number,
): Snapshot[] {
  const random = new Random(seed + 4);
  const returns = new Map<string, number>();
  return cutOffs.map((day) => {
    const members = listings.filter(
      ({ start, joins, leaves }) => start <= day && joins <= day && leaves > day,
    );
    const spot = ({ security }: Listing): number => spots.get(security.market.currency)![day]!;
    const securities = members.map((listing): DemoSecurity => {
      const { security, worth, price, inclusionFactor } = listing;
      if (random.chance(0.3)) returns.set(security.issuer, yearsReturn(random, security.normalRoe));
      return {
        ...security,
        floatCap: (listing.sharesAt(day) * inclusionFactor * price[day]!) / spot(listing) / 1e6,
        // Earnings catch up with part of any move in the price.
        pe: security.pe * worth[day]! ** 0.4 * random.logNormal(1, 0.08),
        roe: returns.get(security.issuer) ?? security.roe,
      };
    });
    return {
      date: toIso(days[day]!),
      universe: universeTable(securities),
      fundamentals: fundamentalsTable(securities, random),
      screens: tableOf('universe', members, {
        atvr: ({ security }) => rounded(random.logNormal(turnoverOf(security) * 260, 0.15), 3),
        low_foreign_room: ({ security }) => Math.sin(5000 * security.pe) > 0.99,
        first_trade_date: ({ start }) => (start === 0 ? '2010-01-04' : toIso(days[start]!)),
        suspended: () => random.chance(0.01),
      }),
      worth: new Map(members.map((listing) => [listing.security.id, listing.worth[day]! / spot(listing)])),
    };
  });
}

/** Fictional emerging-market universes at three reviews in a row. The scale multiplies their 1,400 securities. */
export function generateSnapshots(seed: number = DEMO_SEED, scale = 1): Snapshot[] {
  const currencies = generateCurrencies(seed, ['2025-05-01', '2026-05-29']);
  return snapshotsOf(
    generateWorld(emergingPlan(seed, scale), currencies),
    cutOffsIn(currencies.days, [5, 11]),
    seed,
  );
}

function universeTable(securities: readonly DemoSecurity[]): Table {
  return tableOf('universe', securities, {
    security_id: ({ id }) => id,
    country: ({ market }) => market.country,
    sector: ({ profile }) => profile.sector,
    float_cap: ({ floatCap }) => rounded(floatCap),
    name: ({ name }) => name,
    issuer_id: ({ issuer }) => issuer,
    currency: ({ market }) => market.currency,
  });
}

/** The share of its earnings that a profitable company is said to pay out. */
const PAYOUT_RATIO = 0.35;

function fundamentalsTable(securities: readonly DemoSecurity[], random: Random): Table {
  const uncovered = new Set(securities.filter(() => random.chance(0.006)));
  const reported =
    (gapRate: number, value: (security: DemoSecurity) => number) =>
    (security: DemoSecurity): Cell =>
      uncovered.has(security) || random.chance(gapRate) ? null : rounded(value(security));
  return tableOf('universe', securities, {
    security_id: ({ id }) => id,
    fwd_pe: reported(0.12, ({ pe, roe }) => random.logNormal(pe * (roe < 0 ? 2 : 0.9), 0.08)),
    pe: reported(0.03, ({ pe, roe, normalRoe }) => (pe * normalRoe) / roe),
    pb: reported(0.02, ({ pe, normalRoe }) => pe * normalRoe),
    ev_cfo: reported(
      0.14,
      ({ pe, debtToEquity }) =>
        random.logNormal(pe * (0.6 + 0.15 * debtToEquity), 0.2) * (random.chance(0.05) ? -3 : 1),
    ),
    p_ce: reported(0.1, ({ pe }) => random.logNormal(pe * 0.65, 0.15)),
    roe: reported(0.03, ({ roe }) => roe),
    debt_to_equity: reported(0.06, ({ debtToEquity }) => debtToEquity),
    earnings_variability: reported(0.15, ({ variability }) => variability),
    dividend_yield: (security) =>
      uncovered.has(security) ? null : rounded(security.roe > 0 ? PAYOUT_RATIO / security.pe : 0),
  });
}
