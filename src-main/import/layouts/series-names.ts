/** What the header of a series says: whose it is, and which figure. */
import { USD } from '../../../shared/core/reference/currencies.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { isKnownCurrency, marketPair, parsePair } from '../fx/pairs.ts';
import { saysPoints } from '../fx/quoting.ts';

export interface SeriesName {
  /** A currency, a pair or a security. */
  readonly key: string;
  /** The table's column, if it is not the main one. */
  readonly column?: string | undefined;
  readonly inPercent?: boolean;
  readonly inPoints?: boolean;
  readonly vendor?: string;
}

/** FRED names a daily exchange rate by two countries: DEXJPUS is yen for a dollar, DEXUSEU dollars for a euro. */
const FRED_COUNTRIES: Readonly<Record<string, string>> = {
  ...{ US: USD, EU: 'EUR', UK: 'GBP', AL: 'AUD', NZ: 'NZD', JP: 'JPY', CA: 'CAD', SZ: 'CHF' },
  ...{ SD: 'SEK', NO: 'NOK', DN: 'DKK', CH: 'CNY', HK: 'HKD', SI: 'SGD', KO: 'KRW', TA: 'TWD' },
  ...{ IN: 'INR', TH: 'THB', MA: 'MYR', SL: 'LKR', BZ: 'BRL', MX: 'MXN', SF: 'ZAR' },
};

/** All in percent. LIBOR series start with their currency. */
const FRED_RATES = [
  [/^(SOFR(\d+DAYAVG)?|EFFR|OBFR|DFF|FEDFUNDS|DGS\dMO|DTB(4WK|\d)|DED\d)$/, USD],
  [/^(ECBDFR|ECBESTRVOLWGTTRMDMNRT)$/, 'EUR'],
  [/^IUDSOIA$/, 'GBP'],
] as const;

/** Words that may stand beside a currency without changing what the series is. */
const FILLER =
  /^(SPOT|FX|RATES?|CURNCY|BGN|CMPN|WMCO|LAST|PRICE|PX|CLOSE|MID|FWD|FORWARDS?|OUTRIGHTS?|POINTS|PTS|PIPS|X)$/;

function exchangeRate(header: string): SeriesName | null {
  const [, counter = '', base = ''] = /^DEX(\w\w)(\w\w)$/.exec(header.toUpperCase()) ?? [];
  if (FRED_COUNTRIES[base] && FRED_COUNTRIES[counter])
    return { key: FRED_COUNTRIES[base] + FRED_COUNTRIES[counter], vendor: 'FRED' };

  const [, first = '', second, rest = ''] =
    /^([A-Z]{3})(?:[\s/_.-]?([A-Z]{3})(?![A-Z]))?(?![A-Z])(.*)$/.exec(header.toUpperCase()) ?? [];
  if (!isKnownCurrency(first)) return null;
  // In "EUR BGN Curncy", BGN is Bloomberg's price source and not the lev.
  const isPair =
    second !== undefined && !/^\w{3} BGN Curncy/i.test(header) && parsePair(first + second) !== null;
  const words = `${isPair ? '' : (second ?? '')} ${rest}`
    .split(/[^A-Z\d]+/)
    .filter((word) => word && !FILLER.test(word));
  const column = { '': 'spot', '1W': 'forward_1w', SW: 'forward_1w', '1M': 'forward_1m', ICI: 'ici' }[
    words.join('')
  ];
  if (!column || (column === 'spot' && /FWD|FORWARD|OUTRIGHT|POINTS|PTS|PIPS/i.test(header))) return null;

  // A Bloomberg ticker is in market direction, and its forwards are points.
  const isTicker = /curncy/i.test(header);
  const { base: named, counter: other } = marketPair(first, USD);
  const inPoints =
    column.startsWith('forward') && (saysPoints(header) || (isTicker && !/outright/i.test(header)));
  return { key: isPair ? first + second : isTicker ? named + other : first, column, inPoints };
}

function ofCurrency(header: string): SeriesName | null {
  const key = /^([a-z]{3})(?![a-z])/i.exec(header)?.[1]?.toUpperCase() ?? '';
  return isKnownCurrency(key) ? { key } : null;
}

function depositRate(header: string): SeriesName | null {
  const key =
    /^([A-Z]{3})(ON|\d+[MW])[A-Z]*D156N$/.exec(header.toUpperCase())?.[1] ??
    FRED_RATES.find(([id]) => id.test(header.toUpperCase()))?.[1];
  return key ? { key, inPercent: true, vendor: 'FRED' } : ofCurrency(header);
}

function price(header: string): SeriesName {
  const [, key = header, figure = ''] =
    /^(.+?)(?:\s*[-_.:]\s*|\s+)(last price|px.last|close|price|volume)$/i.exec(header) ?? [];
  return { key, column: /volume/i.test(figure) ? 'volume' : undefined };
}

/** The kinds of table that can have a column per series. */
export const SERIES_NAMES: Partial<Record<TableKind, (header: string) => SeriesName | null>> = {
  fx: exchangeRate,
  rates: depositRate,
  weights: ofCurrency,
  prices: price,
  holdings: (header) => ({ key: header.replace(/\s*\(%\)$/, '') }),
};
