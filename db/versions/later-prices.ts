/**
 * A version that is another with later days added. Its hash is of all its rows, so the history must be read and checked.
 * But it is read a few series at a time into the same memory, since filling fresh memory would take longer than all the rest.
 */
import { sum } from '../../shared/core/math/sum.ts';
import { getColumn, type Table, textsOf } from '../../shared/core/table.ts';
import { appendSeries, sliceSeries } from '../../shared/market/price-rows.ts';
import type { Prices, PriceSeries } from '../../shared/market/prices.ts';
import { ContentHash } from '../content-hash.ts';
import type { Change } from './changes.ts';
import { type Allocate, SERIES_AT_ONCE, Stretch } from './price-chain.ts';
import { type ChangedSeries, packChange, unpackChange, type Unpacked } from './price-changes.ts';
import { columnsOf } from './series-blobs.ts';

export interface LaterPrices {
  /** Of the new version as a whole. */
  readonly summary: Table;
  /** Each series starts after the last day that the base has for it. */
  readonly prices: Prices;
}

/** So that a piece of memory seldom has to be replaced by a larger one. */
const ROOM_TO_SPARE = 1.25;

/** Every change in a chain slows each reading and each append, so this many are taken together into the next. */
export const CHANGES_BYPASSED = 49;
/** None is bypassed if one of them has more than this part of their rows, since those would be stored again and again. */
const LARGEST_PART = 1 / 8;

/** The newest changes of a chain, or none. The next change holds their rows too, and rests on the version under them. */
export function changesToBypass<Each extends Change>(chain: readonly Each[]): readonly Each[] {
  const newest = chain.slice(0, CHANGES_BYPASSED);
  const rows = newest.map(({ addedRows }) => addedRows);
  return newest.length === CHANGES_BYPASSED && Math.max(...rows) <= LARGEST_PART * sum(rows) ? newest : [];
}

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

/** The rows of a stored series that were there before those changes. */
function stretchUnder(changes: readonly Unpacked[], position: number, stored?: PriceSeries): Stretch {
  const stretch = new Stretch(position, stored?.days.length ?? 0);
  for (const change of changes) stretch.follow(change);
  return stretch;
}

/** The stored rows that are not kept, and then the later ones. Stored rows are copied, since their memory is used again. */
function rowsAfter(kept: Stretch, stored?: PriceSeries, later?: PriceSeries): PriceSeries {
  if (!stored || (later && kept.length === stored.days.length)) return later!;
  return appendSeries(sliceSeries(stored, kept.length), later ?? sliceSeries(stored, 0, 0));
}

/**
 * A change to the base, or to the version under those of its changes that are bypassed. Null if the later rows of a series
 * have other columns than its stored ones, as those would all have to be filled.
 */
export function changeByLaterPrices(
  baseIds: readonly string[],
  base: Iterator<PriceSeries, void>,
  { summary, prices }: LaterPrices,
  bypassed: readonly Change[],
): { hash: string; change: Change } | null {
  const positions = new Map(baseIds.map((id, position) => [id, position]));
  const laterById = new Map(prices.map((series) => [series.id, series]));
  const hash = new ContentHash(summary);
  const unpacked = bypassed.map(({ content }) => unpackChange(content));
  const changed: ChangedSeries[] = [];
  for (const [position, id] of idsIn(summary).entries()) {
    const inBase = positions.get(id);
    // Both versions are in order of identifier.
    const stored = inBase === undefined ? undefined : base.next().value!;
    const later = laterById.get(id);
    if (stored && stored.id !== id) return null;
    if (stored && later && columnsOf(stored).join() !== columnsOf(later).join()) return null;
    hash.addSeries(...[stored, later].filter((piece) => piece !== undefined));

    const kept = stretchUnder(unpacked, inBase ?? position, stored);
    const addedRows = rowsAfter(kept, stored, later);
    changed.push({ moved: kept.position - position, skipped: kept.start, kept: kept.length, addedRows });
  }
  return { hash: hash.digest(), change: packChange(changed) };
}
