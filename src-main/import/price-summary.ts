/** The table that stands for prices has a row per security. It also keeps what their file said of each. */
import {
  type Cell,
  type Column,
  column,
  findColumn,
  getColumn,
  type Table,
} from '../../shared/core/table.ts';
import { type Prices, priceSummary } from '../../shared/market/prices.ts';
import type { Adjustment, Layout } from './layouts/layout.ts';

const DETAILS = {
  adjusted: ['Adjusted for', 'What the vendor has already taken out of these closes, where that is known.'],
  listed_ticker: ['Listed ticker', 'The ticker that the file, or its name, gives for this identifier.'],
  name: ['Name', 'The name that the file gives for this identifier.'],
} as const;

type Detail = keyof typeof DETAILS;

function withDetails(prices: Prices, detailOf: (name: Detail, id: string) => Cell | undefined): Table {
  const details = Object.entries(DETAILS).map(([name, [label, definition]]): Column => {
    const values = prices.map(({ id }) => detailOf(name as Detail, id) || null);
    return { ...column(name, label, 'text', values), definition };
  });
  return [...priceSummary(prices), ...details.filter(({ values }) => values.some(Boolean))];
}

export function summaryOfFile(
  prices: Prices,
  { detailsOf }: Layout,
  adjusted: Adjustment | undefined,
): Table {
  return withDetails(prices, (name, id) =>
    name === 'adjusted' ? adjusted : detailsOf?.(id)[name === 'name' ? name : 'ticker'],
  );
}

/** For prices that were joined from several parts, given the summary of each. The first that has a detail gives it. */
export function summaryOf(prices: Prices, summaries: readonly Table[]): Table {
  const known = new Map<string, Cell>();
  for (const summary of summaries.toReversed()) {
    for (const name of Object.keys(DETAILS)) {
      findColumn(summary, name)?.values.forEach((value, i) => {
        if (value) known.set(`${name} ${String(getColumn(summary, 'security_id').values[i])}`, value);
      });
    }
  }
  return withDetails(prices, (name, id) => known.get(`${name} ${id}`));
}
