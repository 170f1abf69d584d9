/** Which group each security of a backtest is in, as each review's data had it. */
import { equalWeightBands } from '../../analytics/characteristics.ts';
import type { BacktestReview } from '../../backtest/result.ts';
import { inputsOf } from '../../backtest/review-data.ts';
import type { BacktestInputs } from '../../backtest/run-backtest.ts';
import { InputError } from '../../core/errors.ts';
import { formatCell, listOf } from '../../core/format.ts';
import { isNumeric } from '../../core/formats.ts';
import { countryName } from '../../core/reference/countries.ts';
import { mainUnit } from '../../core/reference/currencies.ts';
import { type Column, findColumn, getColumn, numbersOf, type Table, textsOf } from '../../core/table.ts';
import type { Security } from '../../market/security-list.ts';
import { joinFundamentals } from '../../review/universe.ts';

export const NOT_GIVEN = 'Not given';

const FIFTHS = ['1 (highest)', '2', '3', '4', '5 (lowest)'];

/** The universe that a review saw, with its fundamentals. */
export function dataSeenBy(review: BacktestReview, { universes, fundamentals }: BacktestInputs): Table {
  const seen = inputsOf(review, universes, fundamentals);
  return seen.fundamentals ? joinFundamentals(seen.universe, seen.fundamentals).table : seen.universe;
}

/** By row. A column of numbers is cut into fifths of the universe's float cap. */
function groupsIn(table: Table, column: Column): (string | null)[] {
  if (!isNumeric(column.format))
    return column.values.map((value) => formatCell(value, column.format) || null);
  const bands = equalWeightBands(numbersOf(getColumn(table, 'float_cap')), numbersOf(column), FIFTHS.length);
  return Array.from(bands, (band) => FIFTHS[band] ?? null);
}

/** What the table of securities says, for one that no universe has listed. */
const LISTED: Readonly<Record<string, (security: Security) => string | null>> = {
  sector: ({ sector }) => sector,
  country: ({ country }) => country,
  currency: ({ currency }) => mainUnit(currency).currency,
};

export interface Grouping {
  readonly name: string;
  readonly label: string;
  /** By review, and then by position in the market. */
  readonly keys: readonly (readonly string[])[];
  /** A group's key as people read it. */
  readonly nameOf: (key: string) => string;
}

/** A security that has left the universe stays in its last group. Its currency is always that of its prices. */
export function groupingBy(name: string, seen: readonly Table[], { market }: BacktestInputs): Grouping {
  const listed = Object.hasOwn(LISTED, name) ? LISTED[name] : undefined;
  const found = seen.flatMap((table) => findColumn(table, name) ?? []).at(-1);
  if (!found && !listed) {
    const names = seen.at(-1)!.map((each) => each.name);
    throw new InputError(`There is no column "${name}" to group by. The data has ${listOf(names, 40)}.`);
  }
  const latest = market.securities.map((security) => listed?.(security) ?? NOT_GIVEN);
  const keys = seen.map((table) => {
    const column = name === 'currency' ? undefined : findColumn(table, name);
    const groups = column ? groupsIn(table, column) : [];
    textsOf(getColumn(table, 'security_id')).forEach((id, row) => {
      const position = market.positionOf(id);
      if (column && position !== undefined) latest[position] = groups[row] ?? NOT_GIVEN;
    });
    return [...latest];
  });
  return {
    name,
    keys,
    label: found?.label ?? 'Currency',
    nameOf: (key) => (name === 'country' && key !== NOT_GIVEN ? countryName(key) : key),
  };
}
