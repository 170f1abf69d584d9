/** The last stage of reading a fund's holdings: distinct identifiers, and the columns that matching and weighting need. */
import type { IsoDate } from '../../../shared/core/calendar/day.ts';
import { count, listOf } from '../../../shared/core/format.ts';
import { groupBy, range } from '../../../shared/core/math/groups.ts';
import { normalize } from '../../../shared/core/math/sum.ts';
import {
  type Cell,
  type Column,
  column,
  findColumn,
  getColumn,
  numbersOf,
  type Table,
  textsOf,
} from '../../../shared/core/table.ts';
import { FUND_COLUMNS, type FundColumnName } from '../../../shared/schema/tables/fund-columns.ts';
import type { Grid, GridRow } from '../grid/grid.ts';
import type { Log } from '../log.ts';
import { bind } from '../table/bindings.ts';
import { readLeniently } from '../table/rows.ts';
import { bindingOf, type TypedTable } from '../table/typed-table.ts';
import { parseCountry } from '../values/countries.ts';
import { parseSector } from '../values/sectors.ts';
import type { FundColumns, FundField } from './fund-headers.ts';

const isDashes = (text: string): boolean => text[0] === '-' && /^-+$/.test(text);

/** Funds write a dash for a value that they lack. */
export function textAt({ cells }: GridRow, index: number): string {
  const text = index < 0 ? '' : String(cells[index] ?? '');
  return isDashes(text) ? '' : text;
}

/** A shared ticker gains the country, then the ISIN or name, then the row, until it is the only one. */
function distinctIds(tickers: readonly string[], rows: readonly GridRow[], at: FundColumns): string[] {
  const text = (i: number, field: FundField): string => textAt(rows[i]!, at[field]);
  const isinOrName = (i: number): string => text(i, 'isin') || text(i, 'name');
  const ids = tickers.map((id, i) => (isDashes(id) ? isinOrName(i) || id : id));
  const qualifiers = [
    (i: number): string => parseCountry(text(i, 'country')) ?? text(i, 'country'),
    isinOrName,
    (i: number): string => String(rows[i]!.number),
  ];
  for (const qualifier of at.country >= 0 ? qualifiers : qualifiers.slice(1)) {
    if (new Set(ids).size === ids.length) break;
    for (const sharing of groupBy(range(ids.length), (i) => ids[i]).values())
      if (sharing.length > 1) for (const i of sharing) ids[i] = `${ids[i]!}.${qualifier(i)}`;
  }
  return ids;
}

const FIELDS: Readonly<Record<Exclude<FundColumnName, 'fund_weight' | 'as_of'>, FundField>> = {
  listed_ticker: 'ticker',
  name: 'name',
  country: 'country',
  currency: 'currency',
  isin: 'isin',
  sedol: 'sedol',
  cusip: 'cusip',
  exchange: 'exchange',
  quantity: 'quantity',
  fund_price: 'price',
  market_value: 'marketValue',
  fund_currency: 'fundCurrency',
  fx_rate: 'fxRate',
};

const asShares = (sizes: Column): number[] => Array.from(normalize(numbersOf(sizes)));

/** A cell that cannot be read is missing here: none of these columns is a reason to refuse a file. */
function keptColumns(typed: TypedTable, grid: Grid, at: FundColumns, asOf: IsoDate | null): Table {
  const { kind, table, rows, conventions } = typed;
  const columnOf = (name: FundColumnName, values: readonly Cell[]): Column => {
    const { label, format, definition } = FUND_COLUMNS[name];
    return { ...column(name, label, format, values), definition };
  };
  const read = (name: FundColumnName, index: number): Column => {
    const spec = FUND_COLUMNS[name];
    const values =
      spec.type === 'text'
        ? rows.map(
            (row) => textAt(row, index) || (name === 'listed_ticker' && kind !== 'securities' ? '-' : null),
          )
        : readLeniently(rows, bind(grid, spec, {}, index), conventions);
    return columnOf(name, values);
  };
  const kept = Object.entries(FIELDS).flatMap(([name, field]) =>
    at[field] < 0 || findColumn(table, name) ? [] : [read(name as FundColumnName, at[field])],
  );
  const sizes = findColumn(kept, 'market_value') ?? read('fund_weight', at.weight);
  return [
    ...kept,
    ...(sizes.values.includes(null) ? [] : [columnOf('fund_weight', asShares(sizes))]),
    ...(asOf
      ? [
          columnOf(
            'as_of',
            rows.map(() => asOf),
          ),
        ]
      : []),
  ];
}

export function finishHoldings(
  typed: TypedTable,
  grid: Grid,
  at: FundColumns,
  asOf: IsoDate | null,
  log: Log,
): Table {
  const { kind, table, rows } = typed;
  const given = textsOf(getColumn(table, 'security_id'));
  const ids = distinctIds(given, rows, at);
  const renamed = ids.filter((id, i) => id !== given[i]);
  const dates = new Set(rows.map((row) => textAt(row, at.date)));
  if (dates.size > 1 && renamed.length * 2 > ids.length) {
    const cause = `The file holds the same securities on ${count(dates.size, 'date')}. Give a file for each date, or filter it to one.`;
    log.errors.push({ column: grid.headers[at.date]!, cause });
  } else if (renamed.length > 0) {
    log.warnings.push({
      column: bindingOf(typed, 'security_id')!.header,
      cause: `A shared or absent ticker cannot identify a security, so ${count(renamed.length, 'holding')} took another identifier: ${listOf(renamed, 30)}.`,
    });
  }

  // Weights that are known to be in percent stand as they are. Any other size becomes a share of the equities.
  const weight = bindingOf(typed, 'weight');
  const isWeightAsGiven = weight?.index === at.weight && weight.mapping.unit !== undefined;
  const finished = table.map((each) => {
    if (each.name === 'security_id') return { ...each, values: ids };
    if (each.name === 'weight' && !isWeightAsGiven) return { ...each, values: asShares(each) };
    if (each.name !== 'sector' || kind !== 'securities') return each;
    const sectors = new Map(
      [...new Set(each.values)].map((given) => [given, given && (parseSector(String(given)) ?? given)]),
    );
    return { ...each, values: each.values.map((given) => sectors.get(given)!) };
  });
  return [...finished, ...keptColumns(typed, grid, at, asOf)];
}
