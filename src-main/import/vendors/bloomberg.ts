/** Bloomberg's histories: tickers in a row above the fields, or in the header itself, as in "EUR1M Curncy - Last Price". */
import { USD } from '../../../shared/core/reference/currencies.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { marketPair } from '../fx/pairs.ts';
import type { Grid } from '../grid/grid.ts';
import type { SeriesNamer } from '../layouts/layout.ts';
import { isNamedAfterSecurity } from '../layouts/long.ts';
import { nameOfSeries, type SeriesName } from '../layouts/series-names.ts';
import { type RawCell, stemOf } from '../source.ts';
import type { Vendor } from './vendor.ts';

const TICKER = /\S\s+(Equity|Index|Curncy|Comdty)$/i;
const CLOSE = /^(px.(last|close.*|mid)|last( price)?|close|price)$/i;
const TOTAL_RETURN = /^tot.return.index/i;
const VOLUME = /^(px.)?volume$/i;
/** In "EUR BGN Curncy", BGN is the source of the price, and not the lev. */
const CURRENCY_SUFFIX = /\s+((BGN|CMPN|WMCO)\s+)?Curncy/i;

const hasTickers = (row: readonly RawCell[]): boolean => row.some((cell) => TICKER.test(String(cell)));

/** The ticker of each column. One that stands over several fields is written only over the first. */
function tickersAbove({ titleRows, headers }: Grid): string[] | null {
  const row = titleRows.findLast(hasTickers);
  if (!row || !headers.some((header) => /^dates?$/i.test(header))) return null;
  let ticker = '';
  return headers.map((_, index) => (ticker = TICKER.test(String(row[index])) ? String(row[index]) : ticker));
}

/** A ticker is in the market's direction, and its forwards are points. */
function exchangeRate(title: string): SeriesName | null {
  const found = nameOfSeries('fx', title.replace(CURRENCY_SUFFIX, ' '));
  if (!found || !CURRENCY_SUFFIX.test(title)) return found;
  const { base, counter } = marketPair(found.key, USD);
  const inPoints = found.column?.startsWith('forward') === true && !/outright/i.test(title);
  return { ...found, key: found.key.length === 3 ? base + counter : found.key, inPoints };
}

function namerOfStack({ header }: Grid, tickers: readonly string[], kind: TableKind): SeriesNamer {
  const hasCloses = header.some((field) => CLOSE.test(String(field)));
  return (_, index) => {
    const [ticker = '', field] = [tickers[index], String(header[index])];
    if (!ticker) return null;
    if (kind === 'prices' && VOLUME.test(field)) return { key: ticker, column: 'volume' };
    if (!(hasCloses ? CLOSE : TOTAL_RETURN).test(field)) return 'ignored';
    return kind === 'fx' ? exchangeRate(ticker) : { key: ticker };
  };
}

export const bloomberg: Vendor = {
  name: 'Bloomberg history',

  // The fields' descriptions, in the row above their codes, look as much like a header.
  findHeader(rows) {
    const index = rows.findIndex((row) => row.some((cell) => /^dates$/i.test(String(cell))));
    return rows.slice(0, Math.max(0, index)).some(hasTickers) ? { index } : null;
  },

  kindsOf(grid) {
    const tickers = tickersAbove(grid);
    const isFx = (tickers ?? grid.headers).some((title) => CURRENCY_SUFFIX.test(title));
    if (isFx) return ['fx'];
    return tickers ? ['prices'] : [];
  },

  read(grid, { kind, file, mapping, isOneOfMany }) {
    const tickers = tickersAbove(grid);
    if (!tickers) return { nameSeries: exchangeRate };
    const isOneSeries = new Set(tickers.filter(Boolean)).size === 1;
    const isIdentified =
      isOneOfMany === true || isNamedAfterSecurity(stemOf(file)) || mapping.columns?.security_id;
    if (kind === 'prices' && isOneSeries && isIdentified) return { ticker: tickers.at(-1) };
    const isTotalReturn = !grid.header.some((field) => CLOSE.test(String(field)));
    return {
      isWide: true,
      nameSeries: namerOfStack(grid, tickers, kind),
      adjusted: isTotalReturn ? 'splits and dividends' : undefined,
    };
  },
};
