/** One security's history from Yahoo Finance: the site's download, or yfinance's `history()` with dividends and splits. */
import { hasColumns } from '../grid/header.ts';
import { actionsInHistory } from '../layouts/actions.ts';
import type { Vendor } from './vendor.ts';

export const yahooHistory: Vendor = {
  name: 'Yahoo price history',

  kindsOf(grid) {
    if (hasColumns(grid, 'Date', 'Close', 'Dividends', 'Stock Splits'))
      return ['prices', 'dividends', 'events'];
    return hasColumns(grid, 'Date', 'Close', 'Adj Close') ? ['prices'] : [];
  },

  // Yahoo's close is always adjusted for splits. With no "Adj Close" beside it, it is the adjusted close itself.
  read: (grid, request) =>
    actionsInHistory(grid, request) ?? {
      adjusted: hasColumns(grid, 'Adj Close') ? 'splits' : 'splits and dividends',
    },
};
