/** A universe's sizes must all be in one currency. A screener gives each market cap in its own. */
import { figure, listOf } from '../../../shared/core/format.ts';
import { groupRows } from '../../../shared/core/math/groups.ts';
import { mainUnit, USD } from '../../../shared/core/reference/currencies.ts';
import { findColumn, getColumn, numberColumn, numbersOf, type Table } from '../../../shared/core/table.ts';
import type { Mapping } from '../../../shared/schema/tables/mapping.ts';
import { isKnownCurrency, SMALL_UNITS } from '../fx/pairs.ts';
import type { Log } from '../log.ts';
import { bindingOf, type TypedTable } from '../table/typed-table.ts';
import { currencyIn } from '../values/numbers.ts';

const OPTION = '--size-rates FILE or --size-rates none';

/** A typical company of one market is never this many times as large as one of another. */
const LARGEST_RATIO_OF_MEDIANS = 50;

/** The code beside each size, or else the currency that the security is quoted in. A size is never in pence. */
function currenciesOf(typed: TypedTable): string[] {
  const { cellOf } = bindingOf(typed, 'float_cap')!;
  const quoted = findColumn(typed.table, 'currency')?.values;
  return typed.rows.map((row, i) => currencyIn(cellOf(row)) ?? mainUnit(String(quoted?.[i] ?? '')).currency);
}

function areInOwnCurrencies(typed: TypedTable, rowsBy: ReadonlyMap<string, number[]>): boolean {
  const { header, cellOf } = bindingOf(typed, 'float_cap')!;
  const coded = new Set(typed.rows.flatMap((row) => currencyIn(cellOf(row)) ?? []));
  if (coded.size > 0) return coded.size > 1;
  const isInOneUnit =
    /weight|\p{Sc}/iu.test(header) ||
    header
      .toUpperCase()
      .split(/[^A-Z]+/)
      .some(isKnownCurrency);
  if (isInOneUnit || findColumn(typed.table, 'fund_weight')) return false;
  if (/^(market.?cap|mcap|cur.mkt.cap)/i.test(header)) return true;

  const sizes = numbersOf(getColumn(typed.table, 'float_cap'));
  const medianOf = (isSmall: boolean): number => {
    const values = [...rowsBy].flatMap(([currency, rows]) =>
      SMALL_UNITS.has(currency) === isSmall ? rows : [],
    );
    return values.length < 3
      ? NaN
      : Float64Array.from(values, (row) => sizes[row]!).sort()[values.length >> 1]!;
  };
  return medianOf(true) > LARGEST_RATIO_OF_MEDIANS * medianOf(false);
}

function convert(
  typed: TypedTable,
  currencies: readonly string[],
  rates: Readonly<Record<string, number>>,
  log: Log,
): Table {
  const { header } = bindingOf(typed, 'float_cap')!;
  const rateOf = (currency: string): number => (currency === USD ? 1 : (rates[currency] ?? NaN));
  for (const [currency, [first]] of groupRows(currencies)) {
    if (rateOf(currency) > 0) continue;
    const cause = currency
      ? `There is no rate to convert sizes in ${currency} with.`
      : 'The size has no currency to convert it from.';
    log.errors.push({
      row: typed.rows[first!]!.number,
      column: header,
      cause,
      option: '--size-rates CURRENCY=RATE',
    });
  }
  return typed.table.map((each) =>
    each.name === 'float_cap'
      ? numberColumn(
          each.name,
          each.label,
          each.format,
          numbersOf(each).map((size, i) => size / rateOf(currencies[i]!)),
        )
      : each,
  );
}

/** Converts the sizes to USD if there are rates, and otherwise warns where they seem to be in several currencies. */
export function inOneCurrency(
  typed: TypedTable,
  rates: Mapping['size_rates'],
  log: Log,
): { table: Table; notes: string[] } {
  if (typed.kind !== 'universe' || rates === 'none') return { table: typed.table, notes: [] };
  const currencies = currenciesOf(typed);
  const rowsBy = groupRows(currencies);
  rowsBy.delete('');
  const names = [...rowsBy.keys()];
  if (rates) {
    const used = names.flatMap((currency) =>
      currency !== USD && rates[currency] ? `${figure(rates[currency], 6)} ${currency}` : [],
    );
    const notes = used.length > 0 ? [`Sizes were converted to USD, at ${listOf(used)} for 1 USD.`] : [];
    return { table: convert(typed, currencies, rates, log), notes };
  }
  if (names.length > 1 && areInOwnCurrencies(typed, rowsBy)) {
    const cause = `The sizes seem to be each in its own currency (${listOf(names, 12)}), and were read as they stand. Give exchange rates to convert them, or say that they are all in one currency.`;
    log.warnings.push({ column: bindingOf(typed, 'float_cap')!.header, cause, option: OPTION });
  }
  return { table: typed.table, notes: [] };
}
