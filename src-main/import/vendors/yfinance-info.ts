/** A table of yfinance's `Ticker.info`, under its own keys or in snake case. */
import { columnOf, hasColumns } from '../grid/header.ts';
import type { Vendor } from './vendor.ts';

/** No market has half of its companies with debt of ten times their equity. */
const LEAST_MEDIAN_PERCENT = 10;

export const yfinanceInfo: Vendor = {
  name: 'yfinance company data',

  kindsOf(grid) {
    if (!hasColumns(grid, 'trailingPE', 'priceToBook', 'marketCap')) return [];
    return ['fundamentals', 'universe'];
  },

  // Yahoo gives debt to equity in percent, unless the script that saved it has divided it already.
  read(grid) {
    const index = columnOf(grid, ['debtToEquity']);
    const ratios = grid.rows.map(({ cells }) => parseFloat(String(cells[index]))).filter(Number.isFinite);
    const isInPercent = ratios.filter((ratio) => ratio > LEAST_MEDIAN_PERCENT).length * 2 > ratios.length;
    const name = grid.headers[columnOf(grid, ['Name', 'Company Name', 'longName', 'shortName'])];
    return {
      columns: {
        ...(name && { name: { source: name } }),
        ...(isInPercent && { debt_to_equity: { unit: 'percent' } }),
      },
    };
  },
};
