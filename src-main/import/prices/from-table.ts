import { range } from '../../../shared/core/math/groups.ts';
import { rowCount, type Table } from '../../../shared/core/table.ts';
import type { Prices } from '../../../shared/market/prices.ts';
import { emptyLog } from '../log.ts';
import { PriceBuilder } from './builder.ts';

/** From a table in which no security has two rows for one day. */
export function toPrices(table: Table): Prices {
  const builder = new PriceBuilder();
  builder.addTable(table, range(rowCount(table)));
  return builder.finish(() => undefined, emptyLog())!;
}
