/** Prices are too many for a Table: ten years of 1,400 securities are 3.6 million rows. */
import { toIso } from '../core/calendar/day.ts';
import { range } from '../core/math/groups.ts';
import { type Table, tabulate } from '../core/table.ts';
import { tableOf } from '../schema/tables/kinds.ts';

/** The store refers to these by position, so a new one goes at the end. */
export const PRICE_EXTRAS = ['shares', 'inclusion_factor', 'paf', 'volume'] as const;

export type PriceExtra = (typeof PRICE_EXTRAS)[number];

export const PRICE_COLUMNS = ['price', ...PRICE_EXTRAS] as const;

export type PriceColumn = (typeof PRICE_COLUMNS)[number];

/** One security's rows in order of day. NaN is a missing value, and an extra that it never has is left out. */
export interface PriceSeries extends Readonly<Partial<Record<PriceExtra, Float64Array>>> {
  readonly id: string;
  readonly days: Int32Array;
  readonly price: Float64Array;
}

/** In order of identifier. */
export type Prices = readonly PriceSeries[];

export const priceRowCount = (prices: Prices): number =>
  prices.reduce((rows, { days }) => rows + days.length, 0);

/** What stands for the prices wherever a table is expected: a row per security. */
export function priceSummary(prices: Prices): Table {
  return tabulate(prices, [
    ['security_id', 'Security', 'text', ({ id }) => id],
    ['first_date', 'First', 'date', ({ days }) => toIso(days[0]!)],
    ['last_date', 'Last', 'date', ({ days }) => toIso(days.at(-1)!)],
    ['rows', 'Rows', 'integer', ({ days }) => days.length],
  ]);
}

export const extrasIn = (prices: Prices): PriceExtra[] =>
  PRICE_EXTRAS.filter((name) => prices.some((series) => series[name]));

/** The rows of some series, as they would be in a file. */
export function priceTable(prices: Prices, extras: readonly PriceExtra[] = extrasIn(prices)): Table {
  const rows = prices.flatMap((series) => range(series.days.length).map((at) => ({ series, at })));
  const numbers = (['price', ...extras] as const).map((name) => {
    const read = ({ series, at }: (typeof rows)[number]): number | null => {
      const value = series[name]?.[at] ?? NaN;
      return Number.isNaN(value) ? null : value;
    };
    return [name, read] as const;
  });
  return tableOf('prices', rows, {
    date: ({ series, at }) => toIso(series.days[at]!),
    security_id: ({ series }) => series.id,
    ...Object.fromEntries(numbers),
  });
}
