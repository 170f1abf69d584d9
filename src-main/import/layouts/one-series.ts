/** A download of one security, index or currency pair: a row a day, with the close among other fields. */
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { parsePair } from '../fx/pairs.ts';
import type { Grid } from '../grid/grid.ts';
import type { Columns, LayoutRequest, VendorLayout } from './layout.ts';

export interface OneSeries {
  /** The positions of the columns; −1 for one that the file lacks. */
  readonly close: number;
  readonly volume: number;
  /** The ticker or pair in the file's name, if there is one. */
  readonly symbol: string | undefined;
}

export const kindsOfSymbol = (symbol = ''): TableKind[] =>
  parsePair(symbol) ? ['fx'] : symbol.startsWith('^') ? ['levels', 'prices'] : ['prices', 'levels', 'fx'];

export function oneSeries({ headers }: Grid, { kind }: LayoutRequest, series: OneSeries): VendorLayout {
  const { symbol } = series;
  const close = { source: headers[series.close]! };
  const columns: Partial<Record<TableKind, Columns>> = {
    prices: { price: close, ...(series.volume >= 0 && { volume: { source: headers[series.volume]! } }) },
    levels: { level: close },
    fx: { spot: close, ...(symbol && parsePair(symbol) && { currency: { constant: symbol } }) },
  };
  return { isWide: false, columns: columns[kind] ?? {}, ticker: symbol };
}
