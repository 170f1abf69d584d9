import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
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

/** Has LibreOffice open each file and save it in that format, and gives the folder that it saved them in. */
async function convert(paths, format) {
  const folder = dirname(scratch('out'));
  const options = [
    `-env:UserInstallation=${PROFILE}`,
    '--headless',
    '--convert-to',
    format,
    '--outdir',
    folder,
  ];
  await promisify(execFile)(office, [...options, ...paths]);
  return folder;
}

/** The bytes of each file, once LibreOffice has saved it as a workbook. */
export async function convertInLibreOffice(paths) {
  const folder = await convert(paths, 'xlsx');
  return paths.map((path) => readFileSync(join(folder, `${parse(path).name}.xlsx`)));
}

export const throughLibreOffice = async (paths) =>
  (await convertInLibreOffice(paths)).map((bytes) => XLSX.read(bytes));

/** A file for each sheet, in UTF-8 and US English, with text in quotes and numbers in full. It is far quicker than .xlsx. */
const EVERY_SHEET_AS_CSV = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,true,true,false,false,false,-1';

function valueOfField(field) {
  if (field === '' || field === '""') return null;
  if (field.startsWith('"')) return field.slice(1, -1).replaceAll('""', '"');
  if (field === 'TRUE' || field === 'FALSE') return field === 'TRUE';
  const number = field.endsWith('%') ? Number(field.slice(0, -1)) / 100 : Number(field);
  return Number.isNaN(number) ? field : number;
}

/** A CSV library would not say which fields were quoted, and so which are text. */
function rowsOfCsv(text) {
  const rows = [[]];
  for (const [, field, end] of text.matchAll(/((?:"[^"]*")+|[^,\r\n]*)(,|\r?\n)/gy)) {
    rows.at(-1).push(valueOfField(field));
    if (end !== ',') rows.push([]);
  }
  return rows;
}

/** Where a report's column begins in its workbook, whose first sheet is the summary. All count from 0. */
function locate({ sheets }, id, name) {
  const at = sheets.findIndex((sheet) => sheet.id === id);
  const { notes = [], columns } = sheets[at];
  return {
    sheet: at + 1,
    top: notes.length ? notes.length + 3 : 1,
    column: columns.findIndex((column) => column.name === name),
    length: columns[0].values.length,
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

const editPart = (parts, path, change) => (parts[path] = strToU8(change(strFromU8(parts[path]))));

/** The parts of a report's workbook, with its structure checked and every cached value stripped. */
async function uncalculated(report) {
  const bytes = await render(report, 'xlsx');
  expect(structuralFaults(bytes)).toEqual([]);
  const parts = unzipSync(bytes);
  for (const path of Object.keys(parts))
    editPart(parts, path, (xml) => xml.replace(/(?: t="\w+")?>(<f>[^<]*<\/f>)<v>[^<]*<\/v>/g, '>$1'));
  // These would have LibreOffice lay out every page, which takes three times as long as calculating.
  editPart(parts, 'xl/workbook.xml', (xml) =>
    xml.replace(/<definedName name="_xlnm.Print_Titles".*?<\/definedName>/g, ''),
  );
  return parts;
}

function typedOver(original, { report, changes = [] }) {
  const parts = { ...original };
  for (const [id, name, row, value] of changes) {
    const { sheet, top, column } = locate(report, id, name);
    const address = XLSX.utils.encode_cell({ r: top + row, c: column });
    editPart(parts, `xl/worksheets/sheet${sheet + 1}.xml`, (xml) => typeOver(xml, address, value));
  }
  return zipSync(parts, { level: 0 });
}

/**
 * Has LibreOffice calculate each job's `report` anew, after typing in its `changes` ([sheet, column, row, value]).
 * Gives for each a function from a sheet and a column to the values found.
 */
export async function recalculate(...jobs) {
  const written = new Map();
  for (const { report } of jobs) if (!written.has(report)) written.set(report, await uncalculated(report));
  const books = jobs.map((job) => typedOver(written.get(job.report), job));
  const folder = await convert(
    books.map((bytes, i) => scratch(`${i}.xlsx`, bytes)),
    EVERY_SHEET_AS_CSV,
  );
  return jobs.map(({ report }, i) => {
    const { SheetNames } = XLSX.read(books[i], { bookSheets: true });
    const sheets = SheetNames.map((name) =>
      rowsOfCsv(readFileSync(join(folder, `${i}-${name}.csv`), 'utf8')),
    );
    return (id, name) => {
      const { sheet, top, column, length } = locate(report, id, name);
      return Array.from({ length }, (_, row) => sheets[sheet][top + row]?.[column] ?? null);
    };
  });
}

/** To 1e-9 of the expected value, or to 1e-13 near zero. LibreOffice may give a boolean as 0 or 1. */
export function agrees(found, expected) {
  if (typeof expected === 'boolean') return found === expected || found === Number(expected);
  if (typeof expected !== 'number' || typeof found !== 'number') return found === expected;
  return Math.abs(found - expected) <= 1e-9 * Math.abs(expected) + 1e-13;
}
