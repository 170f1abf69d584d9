/** Turns adjusted closes back into the closes that were traded, so that each split and dividend counts once. */
import { inputRows } from '../../core/input-rows.ts';
import type { Table } from '../../core/table.ts';
import type { JoinChoices } from '../matching/record.ts';
import type { Prices, PriceSeries } from '../prices.ts';
import { closeBefore, distance, historiesOf, type JoinedMarket, type SecurityHistory } from './ex-days.ts';

interface Restored {
  readonly series: PriceSeries;
  /** The splits that the closes were adjusted for. */
  readonly splits: readonly { readonly day: number; readonly factor: number }[];
}

/**
 * A vendor multiplies each close before an ex-date by 1 − dividend / previous close, and divides closes and dividends
 * by each later split. This undoes that, from the last day back. A large split that the closes show is left alone.
 */
function restore({ series, exDays }: SecurityHistory, hasDividends: boolean): Restored {
  const price = series.price.slice();
  const splits: { day: number; factor: number }[] = [];
  let [forSplits, forDividends] = [1, 1];
  for (let at = price.length - 1; at >= 0; at--) {
    price[at]! *= forSplits * forDividends;
    const [exDay, before] = [exDays.get(at), closeBefore(series, at)];
    if (!exDay || Number.isNaN(before)) continue;
    if (hasDividends) forDividends += exDay.cash / before;
    const move = series.price[at]! / before;
    if (distance(exDay.factor) > distance(1.15) && distance(move * exDay.factor) < distance(move)) continue;
    forSplits *= exDay.factor;
    splits.push({ day: series.days[at - 1]!, factor: exDay.factor });
  }
  return { series: { ...series, price }, splits };
}

/** The dividends are taken to be per share as the closes count shares, which is how a vendor of both gives them. */
export function restoreCloses(
  market: JoinedMarket,
  adjustedFor: NonNullable<JoinChoices['adjustedFor']>,
): { prices: Prices; dividends: Table | undefined } {
  const restored = new Map(
    Array.from(historiesOf(market), (each) => [each.series.id, restore(each, adjustedFor !== 'splits')]),
  );
  const amounts = inputRows('dividends', market.dividends).map((row) => {
    const later = restored
      .get(row.text('security_id')!)
      ?.splits.filter(({ day }) => day >= row.day('ex_date')!);
    const amount = row.number('amount');
    return amount && (later ?? []).reduce((product, { factor }) => product * factor, amount);
  });
  return {
    prices: market.prices.map((series) => restored.get(series.id)?.series ?? series),
    dividends: market.dividends?.map((each) =>
      each.name === 'amount' ? { ...each, values: amounts } : each,
    ),
  };
}
