/** The dividends and events of each security, by the row of its prices on which they first show. */
import type { Day } from '../../core/calendar/day.ts';
import { daysOf, lastAtOrBefore } from '../../core/calendar/series.ts';
import { type InputRow, inputRows } from '../../core/input-rows.ts';
import { groupBy, range } from '../../core/math/groups.ts';
import { findColumn, type Table } from '../../core/table.ts';
import type { Prices, PriceSeries } from '../prices.ts';

/** The tables of a run, once they use one identifier for one security. */
export interface JoinedMarket {
  readonly securities: Table;
  readonly prices: Prices;
  /** The summary of the prices, which says what the vendor has adjusted them for. */
  readonly priceSummary: Table;
  readonly fx?: Table | undefined;
  readonly dividends?: Table | undefined;
  readonly events?: Table | undefined;
  readonly holdings?: Table | undefined;
}

export interface ExDay {
  /** The shares after its splits and stock dividends, for each share before. */
  factor: number;
  /** Dividends per share, in the currency of the price. */
  cash: number;
  regularCash: number;
  /** Something happens whose effect on the price only the calculation knows, such as a rights issue. */
  isComplex: boolean;
}

export interface SecurityHistory {
  readonly series: PriceSeries;
  readonly currency: string;
  readonly exDays: ReadonlyMap<number, ExDay>;
}

/** These change an amount that is already counted, and no price. */
const AFTERTHOUGHTS = ['correction', 'final', 'default'];

const MEMBERSHIP = ['addition', 'deletion', 'delisting'];

function shareFactor(row: InputRow): number | null {
  const kind = row.text('kind');
  const ratio = (row.number('new_shares') ?? NaN) / (row.number('old_shares') ?? 1);
  if (kind === 'split' || kind === 'consolidation') return row.number('paf') ?? (ratio || null);
  return kind === 'stock_dividend' && row.text('other_id') === null
    ? (row.number('paf') ?? (1 + ratio || null))
    : null;
}

interface OpenHistory extends SecurityHistory {
  readonly exDays: Map<number, ExDay>;
}

function exDayOn({ series, exDays }: OpenHistory, day: Day): ExDay {
  const at = lastAtOrBefore(series.days, day - 1) + 1;
  let exDay = exDays.get(at);
  if (!exDay) exDays.set(at, (exDay = { factor: 1, cash: 0, regularCash: 0, isComplex: false }));
  return exDay;
}

/** By column and not by row, as there are tens of thousands. */
function dividendAdder(dividends: Table): (history: OpenHistory) => void {
  const [ids = [], kinds, amounts, currencies] = ['security_id', 'kind', 'amount', 'currency'].map(
    (name) => findColumn(dividends, name)?.values,
  );
  const days = ids.length > 0 ? daysOf(dividends, 'ex_date') : [];
  const rowsOf = groupBy(range(ids.length), (row) => ids[row]);
  return (history) => {
    for (const row of rowsOf.get(history.series.id) ?? []) {
      const kind = (kinds?.[row] ?? 'regular') as string;
      const amount = (amounts?.[row] ?? 0) as number;
      if (amount === 0 || AFTERTHOUGHTS.includes(kind)) continue;
      const exDay = exDayOn(history, days[row]!);
      if ((currencies?.[row] ?? history.currency) !== history.currency) continue;
      exDay.cash += amount;
      if (kind === 'regular') exDay.regularCash += amount;
    }
  };
}

function addEvent(history: OpenHistory, row: InputRow): void {
  if (MEMBERSHIP.includes(row.text('kind')!)) return;
  const [exDay, factor] = [exDayOn(history, row.day('ex_date')!), shareFactor(row)];
  if (factor === null) exDay.isComplex = true;
  else exDay.factor *= factor;
}

const bySecurity = (role: string, table: Table | undefined): Map<string | null, InputRow[]> =>
  groupBy(inputRows(role, table), (row) => row.text('security_id'));

/** One at a time, so that a caller that is done with each keeps none of them in memory. */
export function* historiesOf(market: JoinedMarket): Generator<SecurityHistory> {
  const [listed, events] = [bySecurity('securities', market.securities), bySecurity('events', market.events)];
  const addDividends = dividendAdder(market.dividends ?? []);
  for (const series of market.prices) {
    const currency = listed.get(series.id)?.[0]?.text('currency');
    if (!currency) continue;
    const history = { series, currency, exDays: new Map() };
    addDividends(history);
    for (const row of events.get(series.id) ?? []) addEvent(history, row);
    yield history;
  }
}

/** The last close before a row; NaN if there is none. */
export function closeBefore({ price }: PriceSeries, at: number): number {
  let row = at - 1;
  while (row >= 0 && !(price[row]! > 0)) row--;
  return price[row] ?? NaN;
}

export const distance = (ratio: number): number => Math.abs(Math.log(ratio));

/** A split smaller than this is lost in an ordinary day's move. */
const VISIBLE_SPLIT = distance(1.15);

/** Whether the close hardly moved on the day of a split that should have moved it. */
export const hidesSplit = (series: PriceSeries, at: number, factor: number): boolean =>
  distance(factor) >= VISIBLE_SPLIT &&
  distance(series.price[at]! / closeBefore(series, at)) < distance(factor) / 3;
