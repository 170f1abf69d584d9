import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { toDay, toIso } from '../../shared/core/calendar/day.ts';
import { calculate, queryRun } from '../../shared/runs/calculate.ts';
import { toPrices } from '../../src-main/import/prices/from-table.ts';
import { recordsOf, table, valuesOf } from './tables.ts';

/** Weekdays from Monday 1 January 2024, which is day 0. */
export const day = (n) => toIso(new BusinessDays().shift(toDay('2024-01-01'), n));

/**
 * A market from a story. A security is its prices day by day, where null is no trade and an object is a whole row,
 * with 100 shares in USD unless it says otherwise. A number for a date is one of those days.
 */
export function marketTables({ securities, fx = {}, rows = [], ...others }) {
  const entries = Object.entries(securities).map(([id, each]) => [
    id,
    Array.isArray(each) ? { prices: each } : each,
  ]);
  const dated = (record) =>
    Object.fromEntries(
      Object.entries(record).map(([name, value]) => [
        name,
        name.endsWith('date') && typeof value === 'number' ? day(value) : value,
      ]),
    );
  const series = (list, name, more) =>
    list.flatMap((value, n) =>
      value === null
        ? []
        : [{ date: day(n), ...more, ...(typeof value === 'number' ? { [name]: value } : value) }],
    );
  const quotes = Object.entries(fx).flatMap(([currency, spots]) => series(spots, 'spot', { currency }));
  return {
    securities: table(
      entries.map(([security_id, each]) => ({
        security_id,
        currency: 'USD',
        shares: 100,
        country: 'HK',
        ...each,
        prices: null,
      })),
    ),
    prices: table([
      ...entries.flatMap(([security_id, { prices }]) => series(prices, 'price', { security_id })),
      ...rows,
    ]),
    ...(quotes.length > 0 && { fx: table(quotes) }),
    ...Object.fromEntries(
      Object.entries(others).flatMap(([role, records]) =>
        records.length > 0 ? [[role, table(records.map(dated))]] : [],
      ),
    ),
  };
}

export const loaded = (tables) =>
  Object.entries(tables).map(([role, columns]) => ({
    record: { role, name: role },
    table: columns,
    prices: role.endsWith('prices') ? toPrices(columns) : undefined,
  }));

export function runOn(kind, tables, parameters = {}) {
  const inputs = loaded(tables);
  const run = calculate({ kind, name: 'Test', definition: { parameters } }, inputs);
  return { ...run.result, ask: (question) => queryRun(run, inputs, question) };
}

export function levels({ set, ...story }) {
  const run = runOn('levels', marketTables(story), set);
  return { ...run, of: (name) => valuesOf(run.levels, name) };
}

export const sheetOf = ({ sheets }, id) => recordsOf(sheets.find((sheet) => sheet.id === id).columns);

export const factsOf = ({ facts }) => Object.fromEntries(facts);

/** Between days 4 and 5. */
export const SUNDAY = '2024-01-07';

/** Dividends or events of the security A, which go ex on day 1 unless they say otherwise. */
export const onA = (...rows) => rows.map((row) => ({ ex_date: 1, security_id: 'A', ...row }));

/** The index's shares during a day, by security. */
export const heldOn = (run, n) =>
  Object.fromEntries(
    sheetOf(run.ask({ type: 'day', date: day(n) }), 'chain').map((row) => [
      row.security_id,
      row.index_shares,
    ]),
  );
