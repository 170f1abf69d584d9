/**
 * Prices as a change to others. Each series keeps one stretch of the same security's rows in the base, and adds its
 * own rows after it. So a new day, a new security, a restated one and a window that rolls all store little.
 */
import { gzipSync } from 'node:zlib';
import { sliceSeries } from '../../shared/market/price-rows.ts';
import {
  PRICE_COLUMNS,
  type PriceColumn,
  type Prices,
  type PriceSeries,
} from '../../shared/market/prices.ts';
import { gunzip } from '../blobs.ts';
import type { Change } from './changes.ts';
import { aligned, bytesOf, columnsOf } from './series-blobs.ts';

/** A change holds these lists, each with a whole number for every series, and then the days of the added rows. */
const LISTS = ['moved', 'skipped', 'kept', 'added', 'columns'] as const;

interface SeriesChange {
  /** The series' position in the base, less its position here. */
  readonly moved: number;
  /** Rows of the base before the stretch that is kept. */
  readonly skipped: number;
  readonly kept: number;
  readonly added: number;
  /** A bit for each of PRICE_COLUMNS that the series has. */
  readonly columns: number;
}

/** The count of series, and the length of the compressed lists. The added figures follow the lists as they are. */
const HEADER_BYTES = 8;

const toBits = (names: readonly PriceColumn[]): number =>
  names.reduce((bits, name) => bits | (1 << PRICE_COLUMNS.indexOf(name)), 0);

export const fromBits = (bits: number): PriceColumn[] => PRICE_COLUMNS.filter((_, bit) => bits & (1 << bit));

/** Compared as bytes, since the hash is of the bytes and NaN equals nothing. */
function sameAtStart(old: Float64Array | Int32Array, fresh: Float64Array | Int32Array): number {
  const rows = Math.min(old.length, fresh.length);
  const [a, b] = [bytesOf(old.subarray(0, rows)), bytesOf(fresh.subarray(0, rows))];
  if (Buffer.compare(a, b) === 0) return rows;
  let at = 0;
  while (a[at] === b[at]) at++;
  return Math.floor(at / fresh.BYTES_PER_ELEMENT);
}

function commonStretch(old: PriceSeries | undefined, fresh: PriceSeries): { skipped: number; kept: number } {
  const skipped = old?.days.indexOf(fresh.days[0]!) ?? -1;
  if (!old || skipped < 0 || columnsOf(old).join() !== columnsOf(fresh).join())
    return { skipped: 0, kept: 0 };
  const lengths = (['days', ...columnsOf(fresh)] as const).map((name) =>
    sameAtStart(old[name]!.subarray(skipped), fresh[name]!),
  );
  return { skipped, kept: Math.min(...lengths) };
}

/** A series as a stretch of the base's rows, and the rows that follow it. */
export interface ChangedSeries extends Pick<SeriesChange, 'moved' | 'skipped' | 'kept'> {
  readonly addedRows: PriceSeries;
}

export function priceChange(base: Prices, prices: Prices): Change {
  const positions = new Map(base.map(({ id }, position) => [id, position]));
  return packChange(
    prices.map((series, position) => {
      const inBase = positions.get(series.id);
      const { skipped, kept } = commonStretch(base[inBase ?? -1], series);
      return { moved: (inBase ?? position) - position, skipped, kept, addedRows: sliceSeries(series, kept) };
    }),
  );
}

export function packChange(prices: readonly ChangedSeries[]): Change {
  const changes = prices.map(({ addedRows, ...stretch }): SeriesChange => ({
    ...stretch,
    added: addedRows.days.length,
    columns: toBits(columnsOf(addedRows)),
  }));
  const lists = LISTS.map((list) => bytesOf(Int32Array.from(changes, (change) => change[list])));
  const days = prices.map(({ addedRows }) => bytesOf(addedRows.days));
  const compressed = gzipSync(Buffer.concat([...lists, ...days]));
  const figures = prices.flatMap(({ addedRows }) =>
    columnsOf(addedRows).map((name) => bytesOf(addedRows[name]!)),
  );
  return {
    addedRows: changes.reduce((rows, { added }) => rows + added, 0),
    content: Buffer.concat([
      bytesOf(Int32Array.of(prices.length, compressed.length)),
      compressed,
      ...figures,
    ]),
  };
}

export interface Unpacked extends Readonly<Record<keyof SeriesChange, Int32Array>> {
  readonly days: Int32Array;
  readonly figures: Float64Array;
  /** Where each series' added rows start in those two. */
  readonly daysAt: Int32Array;
  readonly figuresAt: Int32Array;
}

const WIDTHS = Uint8Array.from({ length: 1 << PRICE_COLUMNS.length }, (_, bits) => fromBits(bits).length);

export function unpackChange(content: Buffer): Unpacked {
  const count = content.readInt32LE(0);
  const listsEnd = HEADER_BYTES + content.readInt32LE(4);
  const numbers = aligned(Int32Array, gunzip(content.subarray(HEADER_BYTES, listsEnd)));
  const lists = Object.fromEntries(
    LISTS.map((list, i) => [list, numbers.subarray(i * count, (i + 1) * count)]),
  ) as Record<keyof SeriesChange, Int32Array>;

  const { added, columns } = lists;
  const [daysAt, figuresAt] = [new Int32Array(count), new Int32Array(count)];
  for (let i = 1; i < count; i++) {
    daysAt[i] = daysAt[i - 1]! + added[i - 1]!;
    figuresAt[i] = figuresAt[i - 1]! + added[i - 1]! * WIDTHS[columns[i - 1]!]!;
  }
  const days = numbers.subarray(LISTS.length * count);
  return { ...lists, days, figures: aligned(Float64Array, content.subarray(listsEnd)), daysAt, figuresAt };
}
