/** All that is worked out from a fund's files before any table is made of it. */
import type { Day } from '../../core/calendar/day.ts';
import { type Cell, findColumn } from '../../core/table.ts';
import { findActions, type FoundAction } from './actions.ts';
import { currenciesOf, type FundCurrencies } from './currencies.ts';
import { followHoldings, type Holding, identifiersOf } from './follow.ts';
import { type FundSnapshot, type HoldingsFile, snapshotsOf } from './snapshots.ts';
import { ownPriceGrowth, stepsOf } from './steps.ts';

export interface Fund extends FundCurrencies {
  readonly snapshots: readonly FundSnapshot[];
  readonly holdings: readonly Holding[];
  readonly ids: ReadonlyMap<Holding, string>;
  /** By snapshot, the fund's size in its own shares, where the first is 1. */
  readonly scale: readonly number[];
  readonly actions: readonly FoundAction[];
  /** The days whose closes are those of the day before, as on a holiday. */
  readonly repeatedDays: readonly Day[];
}

export function fundOf(files: readonly HoldingsFile[], dateShift: number): Fund {
  const snapshots = snapshotsOf(files, dateShift);
  const holdings = followHoldings(snapshots);
  const steps = stepsOf(snapshots, holdings);
  const scale = [1];
  for (const { flow } of steps) scale.push(scale.at(-1)! * flow);
  return {
    ...currenciesOf(snapshots),
    snapshots,
    holdings,
    scale,
    ids: identifiersOf(holdings),
    actions: findActions(holdings, steps),
    repeatedDays: steps
      .filter((step) =>
        holdings.every((each) => !(Math.abs(ownPriceGrowth(each, step) * step.market - 1) > 1e-4)),
      )
      .map(({ after }) => after.day),
  };
}

/** What the last file that holds it says of it in that column. */
export function latestCell({ snapshots }: Fund, { rows }: Holding, name: string): Cell {
  const at = rows.findLastIndex((row) => row >= 0);
  return findColumn(snapshots[at]!.table, name)?.values[rows[at]!] ?? null;
}

/** Its market currency, or the fund's if the files state no rate for that. */
export function priceCurrencyOf(fund: Fund, holding: Holding): string {
  const currency = String(latestCell(fund, holding, 'currency'));
  return fund.rates.has(currency) ? currency : fund.fundCurrency;
}
