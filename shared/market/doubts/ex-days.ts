/** The dividends and events of each security, by the row of its prices on which they first show. */
import { lastAtOrBefore } from '../../core/calendar/series.ts';
import { type InputRow, inputRows } from '../../core/input-rows.ts';
import { groupBy } from '../../core/math/groups.ts';
import type { Table } from '../../core/table.ts';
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

function exDaysOf(
  { days }: PriceSeries,
  currency: string,
  dividends: readonly InputRow[],
  events: readonly InputRow[],
): Map<number, ExDay> {
  const exDays = new Map<number, ExDay>();
  const exDayOf = (row: InputRow): ExDay => {
    const at = lastAtOrBefore(days, row.day('ex_date')! - 1) + 1;
    return (
      exDays.get(at) ?? exDays.set(at, { factor: 1, cash: 0, regularCash: 0, isComplex: false }).get(at)!
    );
  };
  for (const row of dividends) {
    const kind = row.text('kind') ?? 'regular';
    const amount = row.number('amount') ?? 0;
    if (amount === 0 || AFTERTHOUGHTS.includes(kind)) continue;
    const exDay = exDayOf(row);
    if ((row.text('currency') ?? currency) !== currency) continue;
    exDay.cash += amount;
    if (kind === 'regular') exDay.regularCash += amount;
  }
  for (const row of events.filter((each) => !MEMBERSHIP.includes(each.text('kind')!))) {
    const factor = shareFactor(row);
    if (factor === null) exDayOf(row).isComplex = true;
    else exDayOf(row).factor *= factor;
  }
  return exDays;
}

export function historiesOf({ securities, prices, dividends, events }: JoinedMarket): SecurityHistory[] {
  const byId = (table: Table | undefined): Map<string | null, InputRow[]> =>
    groupBy(inputRows('', table), (row) => row.text('security_id'));
  const [listed, paid, happened] = [byId(securities), byId(dividends), byId(events)];
  return prices.flatMap((series) => {
    const currency = listed.get(series.id)?.[0]?.text('currency');
    if (!currency) return [];
    const exDays = exDaysOf(series, currency, paid.get(series.id) ?? [], happened.get(series.id) ?? []);
    return [{ series, currency, exDays }];
  });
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
