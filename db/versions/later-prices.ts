/**
 * A version that is another with later days added. Its hash is of all its rows, so the history must be read and checked.
 * But it is read one series at a time into the same memory, since filling fresh memory would take longer than all the rest.
 */
import { getColumn, type Table, textsOf } from '../../shared/core/table.ts';
import type { Prices, PriceSeries } from '../../shared/market/prices.ts';
import { ContentHash } from '../content-hash.ts';
import type { Change } from './changes.ts';
import { type Allocate, type ChangedSeries, packChange } from './price-changes.ts';
import { columnsOf, rowsFrom } from './series-blobs.ts';

export interface LaterPrices {
  /** Of the new version as a whole. */
  readonly summary: Table;
  /** Each series starts after the last day that the base has for it. */
  readonly prices: Prices;
}

export const idsIn = (summary: Table): string[] => textsOf(getColumn(summary, 'security_id'));

/** Hands out the same memory each time, so a series lasts only until the next is read. */
export function reusedMemory(): Allocate {
  let memory = new ArrayBuffer(0);
  return (bytes) => (bytes > memory.byteLength ? (memory = new ArrayBuffer(2 * bytes)) : memory);
}

/** Null if the later rows of a series have other columns than its stored ones, as those would all have to be filled. */
export function changeByLaterPrices(
  baseIds: readonly string[],
  readBase: (position: number) => PriceSeries,
  { summary, prices }: LaterPrices,
): { hash: string; change: Change } | null {
  const positions = new Map(baseIds.map((id, position) => [id, position]));
  const laterById = new Map(prices.map((series) => [series.id, series]));
  const hash = new ContentHash(summary);
  const changed: ChangedSeries[] = [];
  for (const [position, id] of idsIn(summary).entries()) {
    const inBase = positions.get(id);
    const [stored, later] = [inBase === undefined ? undefined : readBase(inBase), laterById.get(id)];
    if (stored && later && columnsOf(stored).join() !== columnsOf(later).join()) return null;
    hash.addSeries(...[stored, later].filter((piece) => piece !== undefined));
    const kept = stored?.days.length ?? 0;
    const addedRows = later ?? rowsFrom(stored!, kept);
    changed.push({ moved: (inBase ?? position) - position, skipped: 0, kept, addedRows });
  }
  return { hash: hash.digest(), change: packChange(changed) };
}
