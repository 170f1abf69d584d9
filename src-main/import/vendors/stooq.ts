/** Stooq's histories: one series in Polish or English, named like aapl_us_d.csv, or its bulk files with <TICKER> headers. */
import { parsePair } from '../fx/pairs.ts';
import { columnOf, hasColumns } from '../grid/header.ts';
import { kindsOfSymbol, oneSeries } from '../layouts/one-series.ts';
import { type SourceFile, stemOf } from '../source.ts';
import type { Vendor } from './vendor.ts';

/** The name ends in the interval, or in a browser's number for a second download. An American listing needs no suffix to be recognised elsewhere. */
function symbolOf(file: SourceFile): string | undefined {
  const symbol = /^(\^?[a-z\d-]+(?:_[a-z]{1,2})?)_[dwmqy](?: ?\(\d+\))?$/.exec(stemOf(file))?.[1];
  return symbol?.toUpperCase().replace(/_US$/, '').replace('_', '.');
}

export const stooq: Vendor = {
  name: 'Stooq price history',

  kindsOf(grid, file) {
    if (grid.headers.includes('<TICKER>') && grid.headers.includes('<CLOSE>'))
      return parsePair(String(grid.rows[0]?.cells[columnOf(grid, ['Ticker'])]))
        ? ['fx', 'prices']
        : ['prices'];
    const isEnglish =
      symbolOf(file) !== undefined && hasColumns(grid, 'Date', 'Open', 'High', 'Low', 'Close');
    return isEnglish || hasColumns(grid, 'Data', 'Otwarcie', 'Zamkniecie')
      ? kindsOfSymbol(symbolOf(file))
      : [];
  },

  read(grid, request) {
    const layout = oneSeries(grid, request, {
      close: columnOf(grid, ['Zamkniecie', 'Close']),
      volume: columnOf(grid, ['Wolumen', 'Volume', 'Vol']),
      symbol: symbolOf(request.file),
    });
    const pairs = request.kind === 'fx' &&
      grid.headers.includes('<TICKER>') && { currency: { source: '<TICKER>' } };
    return { ...layout, columns: { ...layout.columns, ...pairs }, adjusted: 'splits and dividends' };
  },
};
