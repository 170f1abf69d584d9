/** The Federal Reserve's H.10 exchange rates, with all of their header rows or with the descriptions alone. */
import { USD } from '../../../shared/core/reference/currencies.ts';
import { marketPair } from '../fx/pairs.ts';
import type { SeriesName } from '../layouts/series-names.ts';
import type { RawCell } from '../source.ts';
import type { Vendor } from './vendor.ts';

/** Each currency, the Federal Reserve's code for its country, and how a description of it starts. */
export const H10_CURRENCIES = [
  ['AUD', 'AL', 'australia'],
  ['BRL', 'BZ', 'brazil'],
  ['CAD', 'CA', 'canad'],
  ['CHF', 'SZ', 'swi'],
  ['CNY', 'CH', 'chin'],
  ['DKK', 'DN', 'denmark|danish'],
  ['EUR', 'EU', 'euro\\b'],
  ['GBP', 'UK', 'united kingdom|british'],
  ['HKD', 'HK', 'hong kong'],
  ['INR', 'IN', 'india'],
  ['JPY', 'JA', 'japan'],
  ['KRW', 'KO', 'korea'],
  ['LKR', 'SL', 'sri lanka'],
  ['MXN', 'MX', 'mexic'],
  ['MYR', 'MA', 'malaysia'],
  ['NOK', 'NO', 'norw'],
  ['NZD', 'NZ', 'new zealand'],
  ['SEK', 'SD', 'swed'],
  ['SGD', 'SI', 'singapore'],
  ['THB', 'TH', 'thai'],
  ['TWD', 'TA', 'taiwan'],
  ['ZAR', 'SF', 'south africa'],
] as const;

const METADATA = /^(unit|multiplier|currency|unique identifier|time period)\s*:?$/i;

/** The release quotes each pair as dealers do: AUD, EUR, GBP and NZD in dollars, and the rest per dollar. */
function exchangeRate(title: string): SeriesName | 'ignored' | null {
  if (/\bindex\b/i.test(title)) return 'ignored';
  const code = /^RXI(?:\$US)?_N\.[BMA]\.(\w\w)$/.exec(title)?.[1];
  const [currency] =
    H10_CURRENCIES.find(([, own, words]) =>
      code ? own === code : new RegExp(`\\b(${words})`, 'i').test(title),
    ) ?? [];
  if (!currency) return null;
  const { base, counter } = marketPair(currency, USD);
  return { key: base + counter };
}

export const fedH10: Vendor = {
  name: 'Federal Reserve H.10',

  findHeader(rows) {
    const isLabel = (cell: RawCell): boolean => /^(series description|time period)$/i.test(String(cell));
    const first = rows.findIndex((row) => row.some(isLabel));
    const cells = rows[first]?.map(String) ?? [];
    const dates = cells.findIndex(isLabel);
    // Other publishers head their dates "Time Period" too, but not their series with these identifiers.
    const own = /period/i.test(cells[dates] ?? '') ? cells.filter((title) => title.startsWith('RXI')) : cells;
    if (!own.some(exchangeRate)) return null;
    let index = first;
    while (METADATA.test(String(rows[index + 1]?.[dates]))) index++;
    return { index, names: cells.with(dates, 'Date') };
  },

  kindsOf: ({ titleRows, header }) => (fedH10.findHeader!([...titleRows, header]) ? ['fx'] : []),

  read: () => ({ isWide: true, nameSeries: exchangeRate }),
};
