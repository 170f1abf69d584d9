/** The table that stands for prices has a row per security. It also keeps what their file said of each. */
import { inputRows } from '../../shared/core/input-rows.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import {
  type Cell,
  type Column,
  column,
  findColumn,
  getColumn,
  type Table,
  textsOf,
} from '../../shared/core/table.ts';
import { type Prices, priceSummary } from '../../shared/market/prices.ts';
import type { Adjustment, Layout } from './layouts/layout.ts';

const DETAILS = {
  adjusted: ['Adjusted for', 'What the vendor has already taken out of these closes, where that is known.'],
  listed_ticker: ['Listed ticker', 'The ticker that the file, or its name, gives for this identifier.'],
  name: ['Name', 'The name that the file gives for this identifier.'],
} as const;

type Detail = keyof typeof DETAILS;

function withDetails(summary: Table, detailOf: (name: Detail, id: string) => Cell | undefined): Table {
  const details = Object.entries(DETAILS).map(([name, [label, definition]]): Column => {
    const values = textsOf(getColumn(summary, 'security_id')).map(
      (id) => detailOf(name as Detail, id) || null,
    );
    return { ...column(name, label, 'text', values), definition };
  });
  return [...summary, ...details.filter(({ values }) => values.some(Boolean))];
}

export function summaryOfFile(
  prices: Prices,
  { detailsOf }: Layout,
  adjusted: Adjustment | undefined,
): Table {
  return withDetails(priceSummary(prices), (name, id) =>
    name === 'adjusted' ? adjusted : detailsOf?.(id)[name === 'name' ? name : 'ticker'],
  );
}

/** The first of the parts' summaries that has a detail gives it. */
function withDetailsOf(whole: Table, summaries: readonly Table[]): Table {
  const known = new Map<string, Cell>();
  for (const summary of summaries.toReversed()) {
    for (const name of Object.keys(DETAILS)) {
      findColumn(summary, name)?.values.forEach((value, i) => {
        if (value) known.set(`${name} ${String(getColumn(summary, 'security_id').values[i])}`, value);
      });
    }
  }
  return withDetails(whole, (name, id) => known.get(`${name} ${id}`));
}

/** For prices that were joined from several parts, given the summary of each. */
export const summaryOf = (prices: Prices, summaries: readonly Table[]): Table =>
  withDetailsOf(priceSummary(prices), summaries);

type Extent = Readonly<Record<'security_id' | 'first_date' | 'last_date', string> & { rows: number }>;

const extentsIn = (summary: Table): Extent[] =>
  inputRows('prices', summary).map((row) => ({
    security_id: row.text('security_id')!,
    first_date: row.text('first_date')!,
    last_date: row.text('last_date')!,
    rows: row.number('rows')!,
  }));

/** The same, from the two summaries alone. Null unless each later series starts after its earlier rows end. */
export function summaryWithLater(earlier: Table, later: Table): Table | null {
  const extents = new Map(extentsIn(earlier).map((extent) => [extent.security_id, extent]));
  for (const added of extentsIn(later)) {
    const known = extents.get(added.security_id);
    if (known && added.first_date <= known.last_date) return null;
    extents.set(
      added.security_id,
      known ? { ...known, last_date: added.last_date, rows: known.rows + added.rows } : added,
    );
  }
  const sorted = [...extents.values()].sort((a, b) => compareText(a.security_id, b.security_id));
  const whole = priceSummary([]).map((head) => ({
    ...head,
    values: sorted.map((extent) => extent[head.name as keyof Extent]),
  }));
  return withDetailsOf(whole, [earlier, later]);
}
