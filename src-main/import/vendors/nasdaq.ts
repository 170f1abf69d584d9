/** The price history from nasdaq.com. Its file does not name the security. */
import { columnOf, hasColumns } from '../grid/header.ts';
import { oneSeries } from '../layouts/one-series.ts';
import type { Vendor } from './vendor.ts';

export const nasdaq: Vendor = {
  name: 'Nasdaq price history',
  kindsOf: (grid) => (hasColumns(grid, 'Date', 'Close/Last') ? ['prices', 'levels'] : []),
  read: (grid, request) => ({
    ...oneSeries(grid, request, { close: columnOf(grid, ['Close/Last']), volume: -1, symbol: undefined }),
    assumed: { dateOrder: 'mdy', decimal: 'point' },
    adjusted: 'splits',
  }),
};
