/** The export of Finviz's screener, which lists funds among the companies. */
import { columnOf, hasColumns } from '../grid/header.ts';
import { quote } from '../source.ts';
import { isMissing } from '../values/numbers.ts';
import type { Vendor } from './vendor.ts';

export const finviz: Vendor = {
  name: 'Finviz export',

  kindsOf: (grid) =>
    grid.headers[0] === 'No.' && hasColumns(grid, 'Ticker') ? ['fundamentals', 'universe'] : [],

  read(grid, { kind, mapping }) {
    const [ticker, size] = [columnOf(grid, ['Ticker']), columnOf(grid, ['Market Cap'])];
    if (kind !== 'universe' || size < 0 || mapping.columns?.float_cap) return {};
    return {
      skipReason: ({ cells }) =>
        isMissing(cells[size] ?? '') ? `${quote(cells[ticker] ?? '')} has no market cap.` : null,
    };
  },
};
