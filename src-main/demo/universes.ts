import { tableOf } from '../../shared/tables/kinds.ts';
import type { Cell, Table } from '../../shared/tables/table.ts';
import { type DemoSecurity, Registrar, yearsReturn } from './companies.ts';
import { EMERGING_MARKETS } from './markets.ts';
import { Random, rounded } from './random.ts';

export const DEMO_SEED = 20_250_530;

export interface Snapshot {
  readonly date: string;
  readonly universe: Table;
  readonly fundamentals: Table;
  /** By security, the factor on its price since the snapshot before. */
  readonly growth: ReadonlyMap<string, number>;
}

const REVIEW_DATES = ['2025-05-30', '2025-11-28', '2026-05-29'];

/** In millions of USD. */
const TOTAL_FLOAT_CAP = 8e6;

/** Fictional emerging-market universes at successive reviews. The scale multiplies their 1,400 securities. */
export function generateSnapshots(seed: number = DEMO_SEED, scale = 1): Snapshot[] {
  const random = new Random(seed);
  const registrar = new Registrar(random, 'DEMO');
  let securities = EMERGING_MARKETS.flatMap((market) =>
    registrar.populate(market, Math.ceil(market.securities * scale), (TOTAL_FLOAT_CAP * market.weight) / 100),
  );
  return REVIEW_DATES.map((date, i) => {
    const growth = new Map<string, number>();
    if (i > 0) securities = halfYearLater(securities, random, registrar, growth);
    return {
      date,
      growth,
      universe: universeTable(securities),
      fundamentals: fundamentalsTable(securities, random),
    };
  });
}

function halfYearLater(
  securities: readonly DemoSecurity[],
  random: Random,
  registrar: Registrar,
  growth: Map<string, number>,
): DemoSecurity[] {
  const marketMoves = new Map(EMERGING_MARKETS.map((market) => [market, random.logNormal(1.03, 0.07)]));
  const issuers = new Map<string, { move: number; roe: number }>();
  return securities.map((security) => {
    const issuer = issuers.get(security.issuer) ?? {
      move: marketMoves.get(security.market)! * random.logNormal(1, 0.16),
      roe: random.chance(0.3) ? yearsReturn(random, security.normalRoe) : security.roe,
    };
    issuers.set(security.issuer, issuer);
    growth.set(security.id, issuer.move);
    const floatCap = security.floatCap * issuer.move;
    // Small companies leave the parent now and then, and new listings take their place.
    if (floatCap < TOTAL_FLOAT_CAP / securities.length && random.chance(0.025)) {
      return registrar.company(security.market, random.logNormal(floatCap * 1.3, 0.3));
    }
    return {
      ...security,
      floatCap,
      roe: issuer.roe,
      pe: security.pe * issuer.move * random.logNormal(0.97, 0.08),
    };
  });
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
  });
}
