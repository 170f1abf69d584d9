/** One security's prices as a row of the table price_series. */
import { crc32 } from 'node:zlib';
import { PRICE_COLUMNS, type PriceColumn, type PriceSeries } from '../../shared/market/prices.ts';
import { damaged } from '../blobs.ts';

export interface SeriesRow {
  readonly id: string;
  readonly columns: string;
  readonly checksum: number;
  readonly content: Buffer;
}

export const bytesOf = (values: Float64Array | Int32Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** The bytes as numbers. They are copied only if they do not start where such a number can. */
export function aligned<Numbers>(
  type: { BYTES_PER_ELEMENT: number; new (buffer: ArrayBuffer, offset: number, length: number): Numbers },
  bytes: Uint8Array,
): Numbers {
  const { buffer, byteOffset } =
    bytes.byteOffset % type.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new type(buffer as ArrayBuffer, byteOffset, bytes.length / type.BYTES_PER_ELEMENT);
}

export const columnsOf = (series: PriceSeries): PriceColumn[] => PRICE_COLUMNS.filter((name) => series[name]);

export function seriesParts(series: PriceSeries): { columns: string; parts: Uint8Array[] } {
  const names = columnsOf(series);
  return {
    columns: names.join(),
    parts: [...names.map((name) => bytesOf(series[name]!)), bytesOf(series.days)],
  };
}

export function packSeries(series: PriceSeries): SeriesRow {
  const { columns, parts } = seriesParts(series);
  const content = Buffer.concat(parts);
  return { id: series.id, columns, checksum: crc32(content), content };
}

/** The arrays are views of the blob, so reading a series copies nothing. */
export function unpackSeries({ id, columns, checksum, content }: SeriesRow): PriceSeries {
  const names = columns.split(',');
  const areKnown = names.every((name) => PRICE_COLUMNS.some((known) => known === name));
  if (!areKnown || crc32(content) !== checksum) throw damaged();
  const columnBytes = (8 * content.length) / (8 * names.length + 4);
  const figures = names.map(
    (name, i) =>
      [name, aligned(Float64Array, content.subarray(i * columnBytes, (i + 1) * columnBytes))] as const,
  );
  const days = aligned(Int32Array, content.subarray(names.length * columnBytes));
  return { id, days, ...Object.fromEntries(figures) } as PriceSeries;
}

/**
 * Frees a series that `unpackSeries` gave, which leaves it empty. The next one can then be read into the same memory,
 * where waiting for the garbage collector would have each take fresh pages from the system.
 */
export function freeSeries({ days }: PriceSeries): void {
  (days.buffer as ArrayBuffer).transfer(0);
}
