/** Values that are typed already, as a Parquet file or a script has them. */
import { cleanText, type RawCell, type Sheet } from '../source.ts';

export type InputRecord = Readonly<Record<string, unknown>>;

/** An instant keeps its time of day, by which a late UTC stamp is told. */
function instantText(instant: Date): string {
  return Number.isNaN(instant.getTime()) ? '' : instant.toISOString().replace('T00:00:00.000Z', '');
}

export function toCell(value: unknown): RawCell {
  if (value === null || value === undefined) return '';
  if (value instanceof Date) return instantText(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'string' || typeof value === 'boolean') return cleanText(String(value));
  return value instanceof Uint8Array ? cleanText(new TextDecoder().decode(value)) : '[nested value]';
}

/** The keys make the header, so the first record is row 2, as it would be in a file. */
export function sheetOfRecords(records: readonly InputRecord[]): Sheet {
  const header = [...new Set(records.flatMap((record) => Object.keys(record)))];
  return { name: null, rows: [header, ...records.map((record) => header.map((key) => toCell(record[key])))] };
}
