import { crc32 } from 'node:zlib';
import { PRICE_EXTRAS, type PriceSeries } from '../shared/market/prices.ts';
import { damaged } from './blobs.ts';

export interface SeriesRow {
  readonly id: string;
  readonly columns: string;
  readonly checksum: number;
  readonly content: Buffer;
}

const bytesOf = (values: Float64Array | Int32Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

export function seriesParts(series: PriceSeries): { columns: string; parts: Uint8Array[] } {
  const names = (['price', ...PRICE_EXTRAS] as const).filter((name) => series[name]);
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
  if (crc32(content) !== checksum) throw damaged();
  const { buffer, byteOffset } = content.byteOffset % 8 === 0 ? content : new Uint8Array(content);
  const names = columns.split(',');
  const length = content.length / (8 * names.length + 4);
  const doubles = names.map(
    (name, i) => [name, new Float64Array(buffer, byteOffset + 8 * length * i, length)] as const,
  );
  return {
    id,
    days: new Int32Array(buffer, byteOffset + 8 * length * names.length, length),
    ...Object.fromEntries(doubles),
  } as PriceSeries;
}
