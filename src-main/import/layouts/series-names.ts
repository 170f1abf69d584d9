/** What the header of a series says: whose it is, and which figure. */
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { isKnownCurrency, parsePair, withoutUnits } from '../fx/pairs.ts';
import { saysPoints } from '../fx/quoting.ts';

export interface SeriesName {
  /** A currency, a pair or a security. */
  readonly key: string;
  /** The table's column, if it is not the main one. */
  readonly column?: string | undefined;
  readonly inPercent?: boolean;
  readonly inPoints?: boolean;
}

/** Words that may stand beside a currency without changing what the series is. */
const FILLER =
  /^(SPOT|FX|RATES?|BGN|CMPN|WMCO|LAST|PRICE|PX|CLOSE|MID|FWD|FORWARDS?|OUTRIGHTS?|POINTS|PTS|PIPS|X)$/;

function exchangeRate(title: string): SeriesName | null {
  const [header, units] = withoutUnits(title);
  const [, first = '', second, rest = ''] =
    /^([A-Z]{3})(?:[\s/_.-]?([A-Z]{3})(?![A-Z]))?(?![A-Z])(.*)$/.exec(header.toUpperCase()) ?? [];
  if (!isKnownCurrency(first)) return null;
  const isPair = second !== undefined && parsePair(first + second) !== null;
  const words = `${isPair ? '' : (second ?? '')} ${rest}`
    .split(/[^A-Z\d]+/)
    .filter((word) => word && !FILLER.test(word));
  const column = { '': 'spot', '1W': 'forward_1w', SW: 'forward_1w', '1M': 'forward_1m', ICI: 'ici' }[
    words.join('')
  ];
  if (!column || (column === 'spot' && /FWD|FORWARD|OUTRIGHT|POINTS|PTS|PIPS/i.test(header))) return null;

  const key = (units > 1 ? `${units} ` : '') + (isPair ? first + second : first);
  return { key, column, inPoints: column.startsWith('forward') && saysPoints(header) };
}

function ofCurrency(header: string): SeriesName | null {
  const key = /^([a-z]{3})(?![a-z])/i.exec(header)?.[1]?.toUpperCase() ?? '';
  return isKnownCurrency(key) ? { key } : null;
}

function price(header: string): SeriesName {
  const [, key = header, figure = ''] =
    /^(.+?)(?:\s*[-_.:]\s*|\s+)(last price|px.last|close|price|volume)$/i.exec(header) ?? [];
  return { key, column: /volume/i.test(figure) ? 'volume' : undefined };
}

/** The kinds of table that can have a column per series. */
const SERIES_NAMES: Partial<Record<TableKind, (header: string) => SeriesName | null>> = {
  fx: exchangeRate,
  rates: ofCurrency,
  weights: ofCurrency,
  prices: price,
  holdings: (header) => ({ key: header.replace(/\s*\(%\)$/, '') }),
};

export const nameOfSeries = (kind: TableKind, header: string): SeriesName | null =>
  SERIES_NAMES[kind]?.(header) ?? null;
