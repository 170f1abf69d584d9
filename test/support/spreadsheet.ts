import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import * as XLSX from '@e965/xlsx';
import ExcelJS from 'exceljs';
import { findLibreOffice } from '../../scripts/libreoffice.js';
import { render } from '../../src-main/export/render.ts';
import { scratch } from './files.ts';

const office = findLibreOffice();

/** A contributor's machine may lack LibreOffice. CI may not. */
export const lacksLibreOffice = !office && !process.env.CI;

/** Has LibreOffice open each file and save it as a workbook, and reads those. */
export async function throughLibreOffice(paths) {
  const folder = dirname(scratch('out'));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  await promisify(execFile)(office, [
    profile,
    '--headless',
    '--convert-to',
    'xlsx',
    '--outdir',
    folder,
    ...paths,
  ]);
  return paths.map((path) => XLSX.read(readFileSync(join(folder, `${path.match(/(\w+)\.\w+$/)[1]}.xlsx`))));
}

/** Where a report's cell lies in its workbook, whose first sheet is the summary. Both count from 0. */
function locate({ sheets }, id, name, row) {
  const at = sheets.findIndex((sheet) => sheet.id === id);
  const { notes = [], columns } = sheets[at];
  const c = columns.findIndex((column) => column.name === name);
  return {
    sheet: at + 1,
    address: XLSX.utils.encode_cell({ r: (notes.length ? notes.length + 3 : 1) + row, c }),
  };
}

/**
 * Writes each report, strips every cached value, types in its `changes` ([sheet, column, row, value]), and has
 * LibreOffice calculate it. Gives for each a function from a sheet and a column to the values found.
 */
export async function recalculate(...jobs) {
  const paths = [];
  for (const { report, changes = [] } of jobs) {
    const book = await new ExcelJS.Workbook().xlsx.load(await render(report, 'xlsx'));
    for (const sheet of book.worksheets)
      sheet.eachRow((row) =>
        row.eachCell((cell) => cell.formula && (cell.value = { formula: cell.formula })),
      );
    for (const [id, name, row, value] of changes) {
      const { sheet, address } = locate(report, id, name, row);
      book.worksheets[sheet].getCell(address).value = value;
    }
    paths.push(scratch(`book${paths.length}.xlsx`, await book.xlsx.writeBuffer()));
  }
  return (await throughLibreOffice(paths)).map(({ Sheets, SheetNames }, i) => (id, name) => {
    const { report } = jobs[i];
    return report.sheets
      .find((sheet) => sheet.id === id)
      .columns[0].values.map((_, row) => {
        const { sheet, address } = locate(report, id, name, row);
        const cell = Sheets[SheetNames[sheet]][address];
        return cell?.t === 'e' ? cell.w : cell?.v === '' ? null : (cell?.v ?? null);
      });
  });
}

/** To 1e-9 of the expected value, or to 1e-13 near zero. LibreOffice may give a boolean as 0 or 1. */
export function agrees(found, expected) {
  if (typeof expected === 'boolean') return found === expected || found === Number(expected);
  if (typeof expected !== 'number' || typeof found !== 'number') return found === expected;
  return Math.abs(found - expected) <= 1e-9 * Math.abs(expected) + 1e-13;
}
