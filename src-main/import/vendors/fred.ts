/** Series from FRED, each under its own identifier. */
import { USD } from '../../../shared/core/reference/currencies.ts';
import { nameOfSeries, type SeriesName } from '../layouts/series-names.ts';
import { H10_CURRENCIES } from './fed-h10.ts';
import type { Vendor } from './vendor.ts';

const CURRENCIES = new Map<string, string>([
  ...H10_CURRENCIES.map(([currency, code]) => [code, currency] as const),
  ['JP', 'JPY'],
  ['US', USD],
]);

/** DEXJPUS is yen for a dollar, and DEXUSEU dollars for a euro. */
function exchangeRate(title: string): SeriesName | null {
  const [, ...codes] = /^DEX(\w\w)(\w\w)$/.exec(title.toUpperCase()) ?? [];
  const [counter, base] = codes.map((code) => CURRENCIES.get(code));
  return base && counter ? { key: base + counter } : null;
}

/** LIBOR series are not listed, as they start with their currency. */
const RATES = [
  [/^(SOFR(\d+DAYAVG)?|EFFR|OBFR|DFF|FEDFUNDS|DGS\dMO|DTB(4WK|\d)|DED\d)$/, USD],
  [/^(ECBDFR|ECBESTRVOLWGTTRMDMNRT)$/, 'EUR'],
  [/^IUDSOIA$/, 'GBP'],
] as const;

function depositRate(title: string): SeriesName | null {
  const id = title.toUpperCase();
  const key = /^([A-Z]{3})(ON|\d+[MW])[A-Z]*D156N$/.exec(id)?.[1] ?? RATES.find(([ids]) => ids.test(id))?.[1];
  return key ? { key, inPercent: true } : null;
}

export const fred: Vendor = {
  name: 'FRED series',

  kindsOf({ headers }) {
    if (headers.some(exchangeRate)) return ['fx'];
    if (headers.some(depositRate)) return ['rates'];
    return headers[0] === 'observation_date' ? ['levels'] : [];
  },

  read: (_, { kind }) => ({
    nameSeries: (title) =>
      (kind === 'fx' ? exchangeRate(title) : depositRate(title)) ?? nameOfSeries(kind, title),
  }),
};
