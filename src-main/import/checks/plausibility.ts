/** Checks that a kind of table holds what it should: weights that add up, rates that are fractions. */
import { toIso } from '../../../shared/core/calendar/day.ts';
import type { Problem } from '../../../shared/core/errors.ts';
import { decimal, exact, exactPercent } from '../../../shared/core/format.ts';
import { groupRows } from '../../../shared/core/math/groups.ts';
import { sum, sumAt } from '../../../shared/core/math/sum.ts';
import { USD } from '../../../shared/core/reference/currencies.ts';
import { findColumn, getColumn, numbersOf, textsOf } from '../../../shared/core/table.ts';
import { basketsOf, describeTotal, totalOf, WEIGHT_ALLOWANCE } from '../../../shared/currency/schedule.ts';
import type { TableKind } from '../../../shared/schema/tables/kinds.ts';
import { headerAt } from '../table/bindings.ts';
import { bindingOf, type TypedTable } from '../table/typed-table.ts';

function wrongTotal(typed: TypedTable, total: number, cause: string, row?: number): Problem {
  const place = { row, column: bindingOf(typed, 'weight')!.header };
  return total > 2 && total <= 102
    ? { ...place, cause: `${cause} Are they in percent?`, option: '--percent weight' }
    : { ...place, cause };
}

function currentWeights(typed: TypedTable): Problem[] {
  const total = sum(numbersOf(getColumn(typed.table, 'weight')));
  return total > 0 && total <= 1.02
    ? []
    : [wrongTotal(typed, total, `The weights sum to ${decimal(total, 4, 0)}, and should sum to 1.`)];
}

function currencyWeights(typed: TypedTable): Problem[] {
  const dates = getColumn(typed.table, 'date').values;
  return basketsOf(typed.table)
    .filter(({ holdings }) => Math.abs(totalOf(holdings) - 1) > WEIGHT_ALLOWANCE + 1e-9)
    .map((basket) =>
      wrongTotal(
        typed,
        totalOf(basket.holdings),
        describeTotal(basket),
        typed.rows[dates.indexOf(toIso(basket.day))]!.number,
      ),
    );
}

/** A date whose weights are all 0 empties the index. */
function holdingWeights(typed: TypedTable): Problem[] {
  const weights = numbersOf(getColumn(typed.table, 'weight'));
  return [...groupRows(textsOf(getColumn(typed.table, 'date')))].flatMap(([date, rows]) => {
    const total = sumAt(weights, rows);
    const cause = `The weights of ${date} sum to ${decimal(total, 4, 0)}, and should sum to 1.`;
    return total === 0 || Math.abs(total - 1) <= 0.02
      ? []
      : [wrongTotal(typed, total, cause, typed.rows[rows[0]!]!.number)];
  });
}

/** None of these has paid more than 12% since 1995, nor 25% for a month before that. */
const LOW_YIELDERS = new Set([
  'USD',
  'EUR',
  'JPY',
  'GBP',
  'CHF',
  'CAD',
  'AUD',
  'NZD',
  'SEK',
  'NOK',
  'DKK',
  'SGD',
]);

function depositRates(typed: TypedTable): Problem[] {
  const { table, rows } = typed;
  const { mapping, header, cellOf } = bindingOf(typed, 'rate')!;
  const [dates, currencies] = [textsOf(getColumn(table, 'date')), textsOf(getColumn(table, 'currency'))];
  const rates = numbersOf(getColumn(table, 'rate'));
  const describe = (i: number): string =>
    `The ${currencies[i]!} deposit rate of ${dates[i]!} is ${exact(rates[i]!)}, which is ${exactPercent(rates[i]!)} a year.`;

  const absurd = rates.findIndex((rate) => rate < -1 || rate > 100);
  const suspect = rates.findIndex((rate, i) => {
    const ceiling = !LOW_YIELDERS.has(currencies[i]!) ? 1 : dates[i]! < '1995' ? 0.25 : 0.12;
    return !mapping.unit && (rate > ceiling || rate < -0.05) && !String(cellOf(rows[i]!)).includes('%');
  });
  if (suspect >= 0) {
    const cause = `${describe(suspect)} That looks like a percentage. Are the rates in percent?`;
    return [
      { row: rows[suspect]!.number, column: header, cause, option: '--percent rate or --fraction rate' },
    ];
  }
  return absurd < 0
    ? []
    : [{ row: rows[absurd]!.number, column: header, cause: `${describe(absurd)} That cannot be.` }];
}

function fxQuotes(typed: TypedTable): Problem[] {
  const { table, rows } = typed;
  const currencies = getColumn(table, 'currency').values as readonly string[];
  const spots = numbersOf(getColumn(table, 'spot'));
  const problems: Problem[] = [];
  const report = (i: number, name: string, cause: string, option: string): void => {
    const binding = bindingOf(typed, name);
    problems.push({ row: rows[i]!.number, column: binding && headerAt(binding, rows[i]!), cause, option });
  };

  const dollar = currencies.findIndex((currency, i) => currency === USD && Math.abs(spots[i]! - 1) > 1e-9);
  if (dollar >= 0)
    report(
      dollar,
      'spot',
      `Quotes are units for 1 USD, so USD itself must be 1, not ${exact(spots[dollar]!)}.`,
      '--fx-base CURRENCY',
    );
  for (const name of ['forward_1w', 'forward_1m']) {
    findColumn(table, name)?.values.forEach((forward, i) => {
      if (typeof forward === 'number' && Math.abs(Math.log(forward / spots[i]!)) > Math.LN2) {
        report(
          i,
          name,
          `The ${currencies[i]!} forward, ${exact(forward)}, is far from its spot, ${exact(spots[i]!)}. Is it in points rather than an outright?`,
          '--fx-forwards points',
        );
      }
    });
  }
  return problems;
}

export const PLAUSIBILITY: Partial<Record<TableKind, (typed: TypedTable) => Problem[]>> = {
  current: currentWeights,
  weights: currencyWeights,
  holdings: holdingWeights,
  rates: depositRates,
  fx: fxQuotes,
};
