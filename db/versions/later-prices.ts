/**
 * A version that is another with later days added. Its hash is of all its rows, so the history must be read and checked.
 * But it is read a few series at a time into the same memory, since filling fresh memory would take longer than all the rest.
 */
import { getColumn, type Table, textsOf } from '../../shared/core/table.ts';
import type { Prices, PriceSeries } from '../../shared/market/prices.ts';
import { ContentHash } from '../content-hash.ts';
import type { Change } from './changes.ts';
import { type Allocate, type ChangedSeries, packChange, SERIES_AT_ONCE } from './price-changes.ts';
import { columnsOf, rowsFrom } from './series-blobs.ts';

export interface LaterPrices {
  /** Of the new version as a whole. */
  readonly summary: Table;
  /** Each series starts after the last day that the base has for it. */
  readonly prices: Prices;
}

/** So that a piece of memory seldom has to be replaced by a larger one. */
const ROOM_TO_SPARE = 1.25;

export const idsIn = (summary: Table): string[] => textsOf(getColumn(summary, 'security_id'));

/** Hands out the same few pieces of memory in turn, so a series is not to be used once the next has been asked for. */
export function reusedMemory(): Allocate {
  const pieces: ArrayBuffer[] = [];
  let requests = 0;
  return (bytes) => {
    const turn = requests++ % SERIES_AT_ONCE;
    if ((pieces[turn]?.byteLength ?? -1) < bytes)
      pieces[turn] = new ArrayBuffer(Math.ceil(ROOM_TO_SPARE * bytes));
    return pieces[turn]!;
  };
}

/** Null if the later rows of a series have other columns than its stored ones, as those would all have to be filled. */
export function changeByLaterPrices(
  baseIds: readonly string[],
  base: Iterator<PriceSeries, void>,
  { summary, prices }: LaterPrices,
): { hash: string; change: Change } | null {
  const positions = new Map(baseIds.map((id, position) => [id, position]));
  const laterById = new Map(prices.map((series) => [series.id, series]));
  const hash = new ContentHash(summary);
  const changed: ChangedSeries[] = [];
  for (const [position, id] of idsIn(summary).entries()) {
    const inBase = positions.get(id);
    // Both versions are in order of identifier.
    const stored = inBase === undefined ? undefined : base.next().value!;
    const later = laterById.get(id);
    if (stored && stored.id !== id) return null;
    if (stored && later && columnsOf(stored).join() !== columnsOf(later).join()) return null;
    hash.addSeries(...[stored, later].filter((piece) => piece !== undefined));
    const kept = stored?.days.length ?? 0;
    const addedRows = later ?? rowsFrom(stored!, kept);
    changed.push({ moved: (inBase ?? position) - position, skipped: 0, kept, addedRows });
  }
  return { hash: hash.digest(), change: packChange(changed) };
}
