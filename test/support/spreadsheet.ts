import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import * as XLSX from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { findLibreOffice } from '../../scripts/libreoffice.js';
import { render } from '../../src-main/export/render.ts';
import { scratch } from './files.ts';
import { structuralFaults } from './workbook-structure.ts';

const office = findLibreOffice();

/** Making a profile takes seconds, so each worker keeps one. Two that ran at once could not share it. */
const PROFILE = new URL(
  `../../node_modules/.cache/libreoffice-${process.env.VITEST_POOL_ID}`,
  import.meta.url,
);

/** A contributor's machine may lack LibreOffice. CI may not. */
export const lacksLibreOffice = !office && !process.env.CI;

/** Has LibreOffice open each file and save it as a workbook, and gives the bytes of those. */
export async function convertInLibreOffice(paths) {
  const folder = dirname(scratch('out'));
  const profile = `-env:UserInstallation=${PROFILE}`;
  await promisify(execFile)(office, [
    profile,
    '--headless',
    '--convert-to',
    'xlsx',
    '--outdir',
    folder,
    ...paths,
  ]);
  return paths.map((path) => readFileSync(join(folder, `${path.match(/(\w+)\.\w+$/)[1]}.xlsx`)));
}

export const throughLibreOffice = async (paths) =>
  (await convertInLibreOffice(paths)).map((bytes) => XLSX.read(bytes));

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

function typeOver(xml, address, value) {
  const content = {
    number: `><v>${value}</v>`,
    boolean: ` t="b"><v>${Number(value)}</v>`,
    string: ` t="inlineStr"><is><t>${value}</t></is>`,
    object: '>',
  }[typeof value];
  const cell = new RegExp(`<c r="${address}"[^>]*?(/>|>.*?</c>)`);
  if (!cell.test(xml)) throw new Error(`There is no cell ${address} to type over`);
  return xml.replace(cell, `<c r="${address}"${content}</c>`);
}

/**
 * Writes each report, checks the file's structure, strips every cached value, types in its `changes` ([sheet, column, row, value]), and has
 * LibreOffice calculate it. Gives for each a function from a sheet and a column to the values found.
 */
export async function recalculate(...jobs) {
  const paths = [];
  for (const { report, changes = [] } of jobs) {
    const bytes = await render(report, 'xlsx');
    expect(structuralFaults(bytes)).toEqual([]);
    const parts = unzipSync(bytes);
    const edit = (path, change) => (parts[path] = strToU8(change(strFromU8(parts[path]))));
    for (const path of Object.keys(parts))
      edit(path, (xml) => xml.replace(/(?: t="\w+")?>(<f>[^<]*<\/f>)<v>[^<]*<\/v>/g, '>$1'));
    for (const [id, name, row, value] of changes) {
      const { sheet, address } = locate(report, id, name, row);
      edit(`xl/worksheets/sheet${sheet + 1}.xml`, (xml) => typeOver(xml, address, value));
    }
    paths.push(scratch(`book${paths.length}.xlsx`, zipSync(parts, { level: 0 })));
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
