/** Quandl's WIKI and EOD prices. The close is as it traded, with each dividend and split beside it. */
import { hasColumns } from '../grid/header.ts';
import { actionsInHistory } from '../layouts/actions.ts';
import { stemOf } from '../source.ts';
import type { Vendor } from './vendor.ts';

export const quandl: Vendor = {
  name: 'Quandl price history',
  kindsOf: (grid) =>
    hasColumns(grid, 'Close', 'Ex-Dividend', 'Split Ratio') ? ['prices', 'dividends', 'events'] : [],
  read: (grid, request) => ({
    ...actionsInHistory(grid, request),
    ticker: /^(?:WIKI|EOD)[-_](.+)$/.exec(stemOf(request.file))?.[1],
  }),
};
