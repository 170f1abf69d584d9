/** A table of yfinance's `Ticker.info`, under its own keys or in snake case. */
import type { Grid } from '../grid/grid.ts';
import { columnOf, hasColumns } from '../grid/header.ts';
import type { Vendor } from './vendor.ts';

/** Half of a market's companies never have a figure above this as a fraction. */
const IN_PERCENT_ABOVE = { debt_to_equity: 10, dividend_yield: 0.25 };

function isMostlyAbove(grid: Grid, name: string, limit: number): boolean {
  const index = columnOf(grid, [name]);
  const figures = grid.rows.map(({ cells }) => Number(cells[index])).filter(Boolean);
  return figures.filter((figure) => figure > limit).length * 2 > figures.length;
}

export const yfinanceInfo: Vendor = {
  name: 'yfinance company data',

  kindsOf(grid) {
    if (!hasColumns(grid, 'trailingPE', 'priceToBook', 'marketCap')) return [];
    return ['fundamentals', 'universe'];
  },

  // Yahoo gives debt to equity in percent, and since 2025 the yield too. A script may have divided them already.
  read(grid) {
    const inPercent = Object.entries(IN_PERCENT_ABOVE).filter(([name, limit]) =>
      isMostlyAbove(grid, name, limit),
    );
    const name = grid.headers[columnOf(grid, ['Name', 'Company Name', 'longName', 'shortName'])];
    return {
      columns: {
        ...(name && { name: { source: name } }),
        ...Object.fromEntries(inPercent.map(([each]) => [each, { unit: 'percent' }] as const)),
      },
    };
  },
};
