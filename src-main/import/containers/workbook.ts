import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import { isoDate } from '../../../shared/core/calendar/day.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { checkSize, cleanText, megabytes, type RawCell, refuse, type Sheet } from '../source.ts';
import { fromExcelSerial } from '../values/dates.ts';

const startsWith = (bytes: Buffer, hex: string): boolean => bytes.toString('hex', 0, hex.length / 2) === hex;
const isZip = (bytes: Buffer): boolean => startsWith(bytes, '504b0304');

/** By content, since a download's extension often lies. */
export const isWorkbook = (bytes: Buffer): boolean => isZip(bytes) || startsWith(bytes, 'd0cf11e0');

/** From the archive's directory, without unpacking anything. */
function unpackedSize(zip: Buffer): number {
  const end = zip.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0 || end + 22 > zip.length) return 0;
  let total = 0;
  let at = zip.readUInt32LE(end + 16);
  while (at + 46 <= zip.length && zip.readUInt32LE(at) === 0x02014b50) {
    const size = zip.readUInt32LE(at + 24);
    const extra = at + 46 + zip.readUInt16LE(at + 28);
    const isZip64 = size === 0xffffffff && extra + 12 <= zip.length && zip.readUInt16LE(extra) === 1;
    total += isZip64 ? Number(zip.readBigUInt64LE(extra + 4)) : size;
    at = extra + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return total;
}

/** The sheets that a user can see. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  if (isZip(bytes) && unpackedSize(bytes) > LIMITS.unpackedWorkbookBytes) {
    refuse(`The workbook unpacks to more than the limit of ${megabytes(LIMITS.unpackedWorkbookBytes)}.`);
  }
  const { read } = await import('@e965/xlsx');
  let book: WorkBook;
  try {
    book = read(bytes, {
      dense: true,
      cellNF: true,
      cellHTML: false,
      sheetStubs: true,
      sheetRows: LIMITS.rows + 1,
    });
  } catch (error) {
    refuse(
      /password|encrypt/i.test(String(error))
        ? 'The workbook is protected by a password. Save a copy without one.'
        : 'The file is damaged, or is not an Excel workbook.',
    );
  }
  const from1904 = book.Workbook?.WBProps?.date1904 ?? false;
  return book.SheetNames.filter((_, i) => !book.Workbook?.Sheets?.[i]?.Hidden).map((name) =>
    toSheet(name, book.Sheets[name] ?? {}, from1904),
  );
}

function toSheet(name: string, worksheet: WorkSheet, from1904: boolean): Sheet {
  const percentColumns = new Set<number>();
  const toCell = (cell: CellObject | undefined, column: number): RawCell => {
    // A formula that was never calculated has no value, which must not pass for an empty cell.
    if (cell?.f && (cell.t === 'z' || cell.v === undefined)) return `=${cell.f}`;
    if (!cell || cell.t === 'z' || cell.v === undefined) return '';
    if (cell.t === 'e') return cell.w ?? '#ERROR';
    if (cell.v instanceof Date) {
      return isoDate(cell.v.getUTCFullYear(), cell.v.getUTCMonth() + 1, cell.v.getUTCDate()) ?? '';
    }
    if (typeof cell.v !== 'number') return cleanText(String(cell.v));

    const format = String(cell.z ?? '').replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
    if (format.includes('%')) percentColumns.add(column);
    if (/^00+$/.test(format) && Number.isInteger(cell.v)) return cell.w ?? cell.v;
    return /[dy]/i.test(format) ? (fromExcelSerial(cell.v + (from1904 ? 1462 : 0)) ?? cell.v) : cell.v;
  };

  const data = (worksheet['!data'] ?? []) as (CellObject[] | undefined)[];
  const rows = Array.from(data, (row = []) => {
    const width = row.findLastIndex((cell: CellObject | undefined) => cell && (cell.t !== 'z' || cell.f)) + 1;
    checkSize(0, width);
    return Array.from(row.slice(0, width), toCell);
  });
  checkSize(rows.findLastIndex((row) => row.length > 0) + 1, 0);
  return { name, rows, percentColumns };
}
