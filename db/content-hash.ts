import { createHash } from 'node:crypto';
import type { Table } from '../shared/core/table.ts';
import type { Prices } from '../shared/market/prices.ts';
import { seriesParts } from './versions/series-blobs.ts';

/** Of the names and values alone: a change of label or display format is not a change of data. */
export function contentHash(table: Table, prices: Prices = []): string {
  const hash = createHash('sha256');
  for (const { name, values } of table) hash.update(JSON.stringify([name, values]));
  for (const { columns, parts } of prices.map(seriesParts))
    for (const part of [columns, ...parts]) hash.update(part);
  return hash.digest('hex');
}
