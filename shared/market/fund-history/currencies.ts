/** The currencies of a fund's holdings, and the exchange rates that its files state. */
import { toIso } from '../../core/calendar/day.ts';
import { USD } from '../../core/reference/currencies.ts';
import { findColumn, type Table } from '../../core/table.ts';
import { tableOf } from '../../schema/tables/kinds.ts';
import type { FundSnapshot } from './snapshots.ts';

export interface FundCurrencies {
  readonly fundCurrency: string;
  /** By market currency and snapshot, its units for one of the fund's currency. */
  readonly rates: ReadonlyMap<string, Float64Array>;
  /** Undefined if there is nothing but dollars, or no rate is stated. */
  readonly fx: Table | undefined;
}

/** A day without a rate takes the last before it, or else the first. No holding of that currency is priced on it. */
function filled(rates: Float64Array): Float64Array {
  let last = rates.find((rate) => rate > 0)!;
  return rates.map((rate) => (last = rate > 0 ? rate : last));
}

function statedRates(snapshots: readonly FundSnapshot[]): Map<string, Float64Array> {
  const rates = new Map<string, Float64Array>();
  snapshots.forEach(({ table }, at) => {
    const currencies = findColumn(table, 'currency')?.values;
    findColumn(table, 'fx_rate')?.values.forEach((rate, row) => {
      const currency = currencies?.[row];
      if (typeof rate !== 'number' || rate <= 0 || typeof currency !== 'string') return;
      if (!rates.has(currency)) rates.set(currency, new Float64Array(snapshots.length));
      rates.get(currency)![at] = rate;
    });
  });
  return new Map([...rates].map(([currency, series]) => [currency, filled(series)]));
}

/** A file that does not name the fund's currency has a rate of 1 for it, or else is taken to be in dollars. */
export function currenciesOf(snapshots: readonly FundSnapshot[]): FundCurrencies {
  const rates = statedRates(snapshots);
  const named = findColumn(snapshots[0]!.table, 'fund_currency')?.values[0];
  const atPar = [...rates].filter(([, series]) => series.every((rate) => rate === 1)).map(([each]) => each);
  const fundCurrency = typeof named === 'string' ? named : atPar.includes(USD) ? USD : (atPar[0] ?? USD);
  rates.set(fundCurrency, new Float64Array(snapshots.length).fill(1));

  const dollars = rates.get(USD);
  const quotes = [...rates]
    .filter(([currency]) => dollars && currency !== USD)
    .flatMap(([currency, series]) =>
      snapshots.map(({ day }, at) => ({ date: toIso(day), currency, spot: series[at]! / dollars![at]! })),
    );
  const fx = tableOf('fx', quotes, {
    date: ({ date }) => date,
    currency: ({ currency }) => currency,
    spot: ({ spot }) => spot,
  });
  return { fundCurrency, rates, fx: quotes.length > 0 ? fx : undefined };
}
