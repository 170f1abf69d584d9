/** The "Historical Data" of Investing.com, in the languages of its European sites. The close comes first, and the change last. */
import type { Grid } from '../grid/grid.ts';
import { columnOf } from '../grid/header.ts';
import { kindsOfSymbol, oneSeries } from '../layouts/one-series.ts';
import { type SourceFile, stemOf } from '../source.ts';
import type { Vendor } from './vendor.ts';

const CLOSES = ['Price', 'Zuletzt', 'Dernier', 'Último', 'Laatste', 'Ostatnio'];

const isHistory = (grid: Grid): boolean =>
  columnOf(grid, CLOSES) === 1 && [6, 7].includes(grid.headers.length) && grid.headers.at(-1)!.includes('%');

/** As in "USD_CNY Historical Data" and "Datos históricos EUR_USD". */
function symbolOf(file: SourceFile): string | undefined {
  const stem = stemOf(file);
  return (
    /(?<![A-Z])[A-Z]{3}_[A-Z]{3}(?![A-Z])/.exec(stem)?.[0] ??
    /^(.+?) (Stock Price History|Historical Data)/.exec(stem)?.[1]
  );
}

export const investingCom: Vendor = {
  name: 'Investing.com history',
  kindsOf: (grid, file) => (isHistory(grid) ? kindsOfSymbol(symbolOf(file)) : []),
  read(grid, request) {
    const layout = oneSeries(grid, request, {
      close: 1,
      volume: columnOf(grid, ['Vol.']),
      symbol: symbolOf(request.file),
    });
    // Its English sites differ on the order of day and month.
    const isEnglish = columnOf(grid, ['Price']) === 1;
    return {
      ...layout,
      assumed: isEnglish ? { decimal: 'point' } : { decimal: 'comma', dateOrder: 'dmy' },
      adjusted: 'splits',
    };
  },
};
