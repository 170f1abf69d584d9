import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import { isoDate } from '../../../shared/core/calendar/day.ts';
import { LIMITS } from '../../../shared/schema/tables/limits.ts';
import { checkSize, cleanText, megabytes, type RawCell, refuse, type Sheet } from '../source.ts';
import { fromExcelSerial } from '../values/dates.ts';
import { entriesOf, isZip, unpackedSize } from './zip.ts';

/** By content, since a download's extension often lies. An xlsx file is a zip, and an xls file a compound document. */
export const isWorkbook = (bytes: Buffer): boolean =>
  isZip(bytes) || bytes.toString('hex', 0, 4) === 'd0cf11e0';

/** Excel 2003's XML, which iShares still writes under the extension xls. */
export const isXmlWorkbook = (text: string): boolean =>
  /^\s*<\?xml[^]*urn:schemas-microsoft-com:office:spreadsheet/.test(text.slice(0, 1000));

const ACCENTS: Readonly<Record<string, string>> = {
  grave: '\u0300',
  acute: '\u0301',
  circ: '\u0302',
  tilde: '\u0303',
  uml: '\u0308',
  ring: '\u030a',
  cedil: '\u0327',
};
const ACCENTED_LETTER = new RegExp(`&([A-Za-z])(${Object.keys(ACCENTS).join('|')});`, 'g');

/** These often have a bare ampersand in a name, HTML's names for accented letters, and more than one byte-order mark. */
export const readXmlWorkbook = (text: string): Promise<Sheet[]> =>
  readWorkbook(
    Buffer.from(
      text
        .trimStart()
        .replace(ACCENTED_LETTER, (_, letter: string, accent: string) => letter + ACCENTS[accent]!)
        .replace(/&(?!#?\w+;)/g, '&amp;')
        .replace(/^<\?xml[^>]*>/, '<?xml version="1.0"?>'),
    ),
  );

/** The sheets that a user can see. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  if (isZip(bytes) && unpackedSize(entriesOf(bytes)) > LIMITS.unpackedWorkbookBytes) {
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
