import { createHash } from 'node:crypto';
import type { Table } from '../shared/core/table.ts';
import type { Prices, PriceSeries } from '../shared/market/prices.ts';
import { seriesParts } from './versions/series-blobs.ts';

/** Of the names and values alone: a change of label or display format is not a change of data. */
export class ContentHash {
  private readonly hash = createHash('sha256');

  constructor(table: Table) {
    for (const { name, values } of table) this.hash.update(JSON.stringify([name, values]));
  }

  /** The next series. It may come in pieces, earliest first, that all have the same columns. */
  addSeries(...pieces: readonly PriceSeries[]): void {
    const all = pieces.map(seriesParts);
    this.hash.update(all[0]!.columns);
    for (const part of all[0]!.parts.keys()) for (const { parts } of all) this.hash.update(parts[part]!);
  }

  digest(): string {
    return this.hash.digest('hex');
  }
}

export function contentHash(table: Table, prices: Prices = []): string {
  const hash = new ContentHash(table);
  for (const series of prices) hash.addSeries(series);
  return hash.digest();
}
