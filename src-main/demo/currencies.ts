/** Fictional exchange and deposit rates: random walks from round numbers, with forwards at interest parity. */
import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { type Day, toDay, toIso } from '../../shared/core/calendar/day.ts';
import type { Table } from '../../shared/core/table.ts';
import { tableOf } from '../../shared/schema/tables/kinds.ts';
import { Random, rounded } from './random.ts';

/** Units for 1 USD at the start, yearly volatility, and the deposit rate that it wanders around. */
const CURRENCIES: Readonly<Record<string, readonly [spot: number, volatility: number, rate: number]>> = {
  USD: [1, 0, 0.025],
  EUR: [0.85, 0.07, 0.005],
  JPY: [105, 0.09, -0.001],
  GBP: [0.75, 0.08, 0.025],
  AUD: [1.35, 0.1, 0.025],
  SGD: [1.35, 0.04, 0.02],
  HKD: [7.8, 0.003, 0.022],
  CNY: [6.5, 0.04, 0.025],
  TWD: [29, 0.05, 0.008],
  INR: [74, 0.04, 0.06],
  KRW: [1100, 0.08, 0.02],
  BRL: [5.2, 0.15, 0.1],
  SAR: [3.75, 0.001, 0.03],
  ZAR: [15, 0.14, 0.065],
  MXN: [20, 0.11, 0.08],
  IDR: [14_000, 0.06, 0.05],
  THB: [30, 0.07, 0.015],
  MYR: [4.1, 0.05, 0.028],
  AED: [3.67, 0.001, 0.027],
  PLN: [3.8, 0.1, 0.04],
  QAR: [3.64, 0.001, 0.03],
  KWD: [0.3, 0.015, 0.028],
  TRY: [7.5, 0.16, 0.25],
  PHP: [48, 0.05, 0.04],
  CLP: [730, 0.13, 0.055],
  PEN: [3.6, 0.07, 0.045],
  HUF: [300, 0.12, 0.07],
  CZK: [22, 0.09, 0.04],
  COP: [3500, 0.14, 0.08],
  EGP: [16, 0.1, 0.15],
  RUB: [75, 0.18, 0.09],
  ARS: [80, 0.15, 0.3],
  BDT: [85, 0.03, 0.06],
  BHD: [0.377, 0.001, 0.03],
  JOD: [0.709, 0.001, 0.045],
  KES: [110, 0.05, 0.08],
  KZT: [425, 0.1, 0.11],
  LKR: [185, 0.1, 0.1],
  MAD: [9.1, 0.05, 0.025],
  MUR: [40, 0.06, 0.03],
  NGN: [380, 0.12, 0.12],
  OMR: [0.385, 0.001, 0.03],
  RON: [4.1, 0.08, 0.045],
  VND: [23_000, 0.02, 0.04],
};

const DEMO_SPAN = ['2020-11-02', '2026-11-30'] as const;

export interface DemoCurrencies {
  readonly days: readonly Day[];
  /** By currency and day, without gaps. */
  readonly spots: ReadonlyMap<string, readonly number[]>;
  readonly fx: Table;
  readonly rates: Table;
  readonly fixings: Table;
}

export function generateCurrencies(
  seed: number,
  [from, to]: readonly [string, string] = DEMO_SPAN,
): DemoCurrencies {
  const random = new Random(seed + 1);
  const days = new BusinessDays().between(toDay(from), toDay(to));
  const dollarMoves = days.map(() => random.normal());
  const rates = new Map(
    Object.entries(CURRENCIES).map(([currency, [, , usual]]) => {
      let gap = 0;
      return [
        currency,
        days.map(() =>
          Number((usual + (gap = gap * 0.998 + random.normal(0, 0.0002 + usual * 0.006))).toFixed(5)),
        ),
      ];
    }),
  );
  const spots = new Map(
    Object.entries(CURRENCIES).map(([currency, [start, volatility, usual]]) => {
      let spot = start;
      const drift = volatility < 0.01 ? 0 : (0.6 * (usual - 0.025)) / 261;
      const step = (i: number): number =>
        Math.exp(drift + (volatility / 16) * (0.5 * dollarMoves[i]! + 0.87 * random.normal()));
      return [currency, days.map((_, i) => rounded((spot *= step(i)), 6))];
    }),
  );

  const cells = days.flatMap((day, i) =>
    [...spots.keys()].map((currency) => ({ date: toIso(day), i, currency })),
  );
  const isClosed = (date: string): boolean => /-(12-25|01-01)$/.test(date);
  const quotes = cells
    .filter(
      ({ date, i, currency }) => currency !== 'USD' && !isClosed(date) && (i === 0 || !random.chance(0.001)),
    )
    .map((cell) => ({
      ...cell,
      spot: spots.get(cell.currency)![cell.i]!,
      hasForwards: cell.i === 0 || !random.chance(0.003),
    }));
  const forward =
    (term: number) =>
    ({ currency, i, spot, hasForwards }: (typeof quotes)[number]) =>
      hasForwards
        ? rounded((spot * (360 + rates.get(currency)![i]! * term)) / (360 + rates.get('USD')![i]! * term), 7)
        : null;
  const yen = spots.get('JPY')!;

  return {
    days,
    spots,
    fx: tableOf('fx', quotes, {
      date: ({ date }) => date,
      currency: ({ currency }) => currency,
      spot: ({ spot }) => spot,
      forward_1w: forward(7),
      forward_1m: forward(30),
    }),
    rates: tableOf(
      'rates',
      cells.filter(
        ({ currency, date }) => ['USD', 'EUR', 'JPY', 'GBP'].includes(currency) && !isClosed(date),
      ),
      {
        date: ({ date }) => date,
        currency: ({ currency }) => currency,
        rate: ({ currency, i }) => rates.get(currency)![i]!,
      },
    ),
    fixings: tableOf('fixings', [...days.keys()], {
      date: (i) => toIso(days[i]!),
      jst_1000: (i) =>
        i > 1 && random.chance(0.04) ? null : rounded(random.logNormal(yen[Math.max(0, i - 1)]!, 0.002), 6),
      ny_1600: (i) => (random.chance(0.1) ? null : rounded(random.logNormal(yen[i]!, 0.001), 6)),
    }),
  };
}
