/** The quotes of a file one by one, each with its pair and its place. */
import type { Problem } from '../../../shared/core/errors.ts';
import { exact } from '../../../shared/core/format.ts';
import { USD } from '../../../shared/core/reference/currencies.ts';
import { getColumn, textsOf } from '../../../shared/core/table.ts';
import { shiftDecimal } from '../../../shared/schema/parameters/text.ts';
import type { FxMapping } from '../../../shared/schema/tables/mapping.ts';
import type { GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { quote } from '../source.ts';
import { headerAt } from '../table/bindings.ts';
import type { TypedTable } from '../table/typed-table.ts';
import { marketPair, type Pair, SMALL_UNITS, withoutUnits } from './pairs.ts';
import { pairOf } from './quoting.ts';

export interface Quote extends Pair {
  readonly date: string;
  /** The currency or pair as the file gives it. */
  readonly given: string;
  /** The table's column. */
  readonly field: string;
  readonly value: number;
  readonly row: GridRow;
  readonly column: string;
}

export const placeOf = ({ row, column }: Quote): Omit<Problem, 'cause'> => ({ row: row.number, column });

export function listQuotes(
  { table, rows, bindings }: TypedTable,
  quoting: FxMapping,
  rejected: Problem[],
): Quote[] {
  const [dates, givens] = [textsOf(getColumn(table, 'date')), textsOf(getColumn(table, 'currency'))];
  const pairs = new Map([...new Set(givens)].map((given) => [given, pairOf(given, quoting)]));
  const currency = bindings.find(({ spec }) => spec.name === 'currency')!;
  const fields = bindings
    .filter(({ spec }) => spec.type === 'number')
    .map((binding) => ({ binding, values: getColumn(table, binding.spec.name).values }));

  const quotes: Quote[] = [];
  rows.forEach((row, i) => {
    const [date, given] = [dates[i]!, givens[i]!];
    const pair = pairs.get(given);
    if (!pair) {
      const cause = `${quote(given)} is neither a currency code nor a pair such as EURUSD.`;
      rejected.push({ row: row.number, column: headerAt(currency, row), cause });
      return;
    }
    for (const { binding, values } of fields) {
      const [value, field, column] = [values[i], binding.spec.name, headerAt(binding, row)];
      if (typeof value !== 'number') continue;
      const { base, counter, units } = pair;
      const forOne =
        units === 1 || field === 'ici' ? value : shiftDecimal(value, -Math.round(Math.log10(units)));
      quotes.push({ base, counter, date, given, field, value: forOne, row, column });
    }
  });
  return quotes;
}

/** Asks where a currency that stands alone, without its pair, may not be quoted as it was taken to be. */
export function questionDirection(quotes: readonly Quote[], quoting: FxMapping, log: Log): void {
  const spots = quotes.filter(({ field, given }) => field === 'spot' && withoutUnits(given)[0].length === 3);
  const own = spots.find(({ base, counter, value }) => base === counter && Math.abs(value - 1) > 1e-9);
  if (own) {
    const cause = `${own.base} is ${exact(own.value)} and not 1, so the quotes are not against ${own.base}. Which currency are they against?`;
    log.errors.push({ ...placeOf(own), cause, option: '--fx-base CURRENCY' });
    return;
  }
  if (quoting.quotes || (quoting.base ?? USD) !== USD) return;

  // A pound has always been worth more than a dollar, so it shows the direction that the euro cannot.
  const isShown = spots.some(({ counter, value }) => counter === 'GBP' && value < 1);
  const doubtful = spots.find(({ counter, value }) =>
    SMALL_UNITS.has(counter) ? value < 1 : !isShown && marketPair(counter, USD).base !== USD,
  );
  if (doubtful) {
    const [value, currency] = [exact(doubtful.value), doubtful.counter];
    log.errors.push({
      ...placeOf(doubtful),
      cause: `The direction is ambiguous: is 1 USD = ${value} ${currency}, or 1 ${currency} = ${value} USD?`,
      option: '--fx-quotes per-base|market|in-base',
    });
  }
}
