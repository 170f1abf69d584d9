import { InputError } from '../../../shared/core/errors.ts';
import { decimal } from '../../../shared/core/format.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { checkSize, megabytes, type RawCell, refuse, type Sheet } from '../source.ts';
import { toCell } from './records.ts';

const MOST_CELLS = 20_000_000;

export const isParquet = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === 'PAR1';

/** Pandas writes an index that has no name last, under a name of its own. If it holds dates, it belongs first. */
function withIndexFirst(rows: RawCell[][]): RawCell[][] {
  const isDateIndex = rows[0]!.at(-1) === '__index_level_0__' && typeof rows[1]?.at(-1) === 'string';
  if (!isDateIndex) return rows;
  return rows.map((row, i) => [i === 0 ? '' : row.at(-1)!, ...row.slice(0, -1)]);
}

/** Pandas names a column that has two levels "('Close', 'AAPL')", and leaves the index, which is last, as it is. */
function withStackedHeader(rows: RawCell[][]): RawCell[][] {
  const levels = rows[0]!.slice(0, -1).map((name) => /^\('(.*)', '(.*)'\)$/.exec(String(name)));
  if (levels.length === 0 || levels.includes(null)) return rows;
  const stack = [1, 2].map((level) => ['', ...levels.map((parts) => parts![level]!)]);
  return [...stack, ['Date'], ...rows.slice(1).map((row) => [row.at(-1)!, ...row.slice(0, -1)])];
}

async function readRows(bytes: Buffer): Promise<RawCell[][]> {
  const [{ parquetMetadata, parquetRead, parquetSchema }, { compressors }] = await Promise.all([
    import('hyparquet'),
    import('hyparquet-compressors'),
  ]);
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const header = parquetSchema(metadata).children.map(({ element }) => element.name);

  // The footer gives the size, so nothing has been unpacked yet.
  checkSize(Number(metadata.num_rows), header.length);
  if (Number(metadata.num_rows) * header.length > MOST_CELLS)
    refuse(`The Parquet file has more cells than the limit of ${decimal(MOST_CELLS, 0)}. Save it as CSV.`);
  const unpacked = metadata.row_groups.reduce((total, group) => total + Number(group.total_byte_size), 0);
  if (unpacked > LIMITS.unpackedWorkbookBytes)
    refuse(`The Parquet file unpacks to more than the limit of ${megabytes(LIMITS.unpackedWorkbookBytes)}.`);

  const rows: RawCell[][] = [header];
  const onComplete = (read: unknown[][]): void => read.forEach((row) => rows.push(row.map(toCell)));
  await parquetRead({ file, metadata, compressors, onComplete });
  return rows;
}

export async function readParquet(bytes: Buffer): Promise<Sheet> {
  try {
    return { name: null, rows: withIndexFirst(withStackedHeader(await readRows(bytes))) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuse('The Parquet file is damaged, or uses a feature that cannot be read. Save it as CSV.');
  }
}
