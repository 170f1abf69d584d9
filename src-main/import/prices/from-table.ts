import { type Day, toDay } from '../../../shared/core/calendar/day.ts';
import { findColumn, getColumn, type Table } from '../../../shared/core/table.ts';
import type { Prices } from '../../../shared/market/prices.ts';
import { emptyLog } from '../log.ts';
import { NUMBER_COLUMNS, PriceBuilder } from './builder.ts';

/** Adds the rows of a table of prices, extending the builder's two lists as it goes. */
export function addTable(
  builder: PriceBuilder,
  table: Table,
  rows: readonly { number: number }[],
  ids: string[],
  days: Day[],
): void {
  const positionIn = <Key>(list: Key[]): ((key: Key) => number) => {
    const known = new Map<Key, number>();
    return (key) => known.get(key) ?? known.set(key, list.push(key) - 1).get(key)!;
  };
  const [security, date] = [positionIn(ids), positionIn(days)];
  const [idCells, dateCells] = [getColumn(table, 'security_id').values, getColumn(table, 'date').values];
  const columns = NUMBER_COLUMNS.map((name) => findColumn(table, name)?.values);
  const numbers = new Float64Array(columns.length);
  idCells.forEach((id, i) => {
    columns.forEach((values, column) => (numbers[column] = Number(values?.[i] ?? NaN)));
    builder.add(security(String(id)), date(toDay(String(dateCells[i]))), rows[i]?.number ?? i + 2, numbers);
  });
}

/** From a table in which no security has two rows for one day. */
export function toPrices(table: Table): Prices {
  const [builder, ids, days]: [PriceBuilder, string[], Day[]] = [new PriceBuilder(), [], []];
  addTable(builder, table, [], ids, days);
  return builder.finish(ids, days, () => undefined, emptyLog());
}
