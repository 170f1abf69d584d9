import { copyFileSync, readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { column } from '../../../shared/core/table.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { render } from '../../../src-main/export/render.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { convertInLibreOffice, lacksLibreOffice } from '../../support/spreadsheet.ts';
import { findAll, partsOf, structuralFaults } from '../../support/workbook-structure.ts';

const textReport = (title, texts) => tableReport(title, [column('name', 'Name', 'text', texts)]);

test('every kind of workbook has the structure that Excel needs', async () => {
  const [workspace, out] = [scratch('runs.iwb'), scratch('out.xlsx')];
  copyFileSync(new URL('../../released/workspace.iwb', import.meta.url), workspace);
  const runs = ['Value, second', 'Frontier', 'Backtest', 'Levels', 'Hedge', 'Conversion'];
  const calls = [
    ...runs.map((name) => ['runs', 'export', name]),
    // The other audits are checked where they are recalculated.
    ['runs', 'audit', 'Conversion'],
    ['runs', 'export', 'Frontier', '--table', 'parameters'],
    ['runs', 'list'],
    ['datasets', 'export', 'securities.csv'],
    ['compare', 'Value, first', 'Value, second'],
  ];
  for (const call of calls) {
    const { code, err } = await command(...call, '--workspace', workspace, '--out', out);
    expect({ call, code, err }).toMatchObject({ call, code: 0 });
    expect({ call, faults: structuralFaults(readFileSync(out)) }).toEqual({ call, faults: [] });
  }
});

test.each([
  [/<bookViews>.*<\/bookViews>/, 'Names has no view of the workbook'],
  [/<definedNames>.*<\/definedNames>/, 'the filter of Names has no name'],
])('the check of structure notices a workbook without %s', async (part, fault) => {
  const parts = unzipSync(await render(textReport('Names', ['A']), 'xlsx'));
  parts['xl/workbook.xml'] = strToU8(strFromU8(parts['xl/workbook.xml']).replace(part, ''));
  expect(structuralFaults(zipSync(parts))).toEqual([fault]);
});

test('any text makes a sound workbook, and reads back as it was', async () => {
  const pieces = [
    '_x000D_',
    '_x005F',
    '_X00e9_',
    '_',
    '\r',
    '\n',
    '\t',
    '\0',
    '\uffff',
    '\ufffe',
    '\ud800',
    '😀',
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces, ...`<&>"' a/]`), minLength: 1, maxLength: 12 });
  // As ECMA-376 defines ST_Xstring.
  const decode = (written) =>
    written.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  await fc.assert(
    fc.asyncProperty(text, async (name) => {
      const columns = [column('a', name, 'text', [name]), column('b', name, 'percent', [0.1])];
      const bytes = await render(
        {
          title: name,
          facts: [[name, name]],
          overview: [{ id: 'chart', title: name, columns, chart: 'bar' }],
          sheets: [1, 2].map((id) => ({ id, title: name, notes: [name], columns })),
        },
        'xlsx',
      );
      expect(structuralFaults(bytes)).toEqual([]);
      expect(decode(findAll(partsOf(bytes).get('xl/sharedStrings.xml'), 't')[0].text)).toBe(
        name.toWellFormed(),
      );
    }),
    { numRuns: 40 },
  );
});

test('another reader finds identifiers, dates and numbers as they were', async () => {
  const table = [
    column('id', 'ID', 'text', ['005930', '6E12345', 'a_x000D_b']),
    column('date', 'Date', 'date', ['2000-01-01', '1900-03-01', '1899-12-31']),
    column('value', 'Value', 'number', [0.1 + 0.2, -1e-300, null]),
  ];
  const sheets = [{ id: 'result', title: 'T', columns: table, rowFormats: ['percent', 'number', 'number'] }];
  const sheet = XLSX.read(await render({ title: 'T', facts: [], sheets }, 'xlsx'), { cellNF: true }).Sheets.T;
  // Excel's day 1 is 1 January 1900, and it counts a 29 February in that year.
  expect(XLSX.utils.sheet_to_json(sheet, { header: 1, UTC: true }).map(([id]) => id)).toEqual([
    'ID',
    ...table[0].values,
  ]);
  expect(['B2', 'B3', 'B4', 'C2', 'C3', 'C4'].map((cell) => sheet[cell]?.v)).toEqual([
    36_526,
    61,
    '1899-12-31',
    0.1 + 0.2,
    -1e-300,
    undefined,
  ]);
  expect([sheet.C2.z, sheet.C3.z]).toEqual(['0.00%', 'General']);
});

const dates = column('date', 'Date', 'date', ['2024-01-31', '2024-02-29', '2024-03-29']);
const sectors = column('sector', 'Sector', 'text', ['Energy', 'R&D']);
const CHARTED = {
  ...textReport('Charts', ['A']),
  overview: [
    {
      id: 'levels',
      title: 'Levels',
      chart: 'line',
      columns: [
        dates,
        column('index', 'Index', 'level', [100, 104, 99]),
        column('parent', 'Parent', 'level', [100, 101, 102]),
      ],
    },
    { id: 'empty', title: 'No rows', chart: 'column', columns: [] },
    {
      id: 'sectors',
      title: 'Sectors',
      chart: 'bar',
      columns: [sectors, column('active', 'Active', 'weight', [0.02, -0.02])],
    },
  ],
};

/** For each chart, its kind and the cells and values of each series. */
const chartsIn = (bytes) =>
  [...partsOf(bytes)]
    .filter(([path]) => /charts\/chart[^/]*\.xml$/.test(path))
    .map(([, chart]) => [
      findAll(chart, 'plotArea')[0].children.find(({ name }) => name.endsWith('Chart')).name,
      ...findAll(chart, 'val').map((cells) => [
        findAll(cells, 'f')[0].text,
        ...findAll(cells, 'v').map(({ text }) => Number(text)),
      ]),
    ]);

const EXPECTED_CHARTS = [
  ['lineChart', ["'Chart data'!$B$3:$B$5", 100, 104, 99], ["'Chart data'!$C$3:$C$5", 100, 101, 102]],
  ['barChart', ["'Chart data'!$F$3:$F$4", 0.02, -0.02]],
];

test("the overview's charts are Excel's own, drawn from the cells of the last sheet", async () => {
  const bytes = await render(CHARTED, 'xlsx');
  expect(structuralFaults(bytes)).toEqual([]);
  expect(chartsIn(bytes)).toEqual(EXPECTED_CHARTS);
  const { SheetNames, Sheets } = XLSX.read(bytes);
  expect(SheetNames).toEqual(['Summary', 'Charts', 'Chart data']);
  expect(['C2', 'C5', 'E4', 'F4'].map((cell) => Sheets['Chart data'][cell].v)).toEqual([
    'Parent',
    102,
    'R&D',
    -0.02,
  ]);
});

test.skipIf(lacksLibreOffice)(
  'LibreOffice finds the same charts, with the same values in their cells',
  async () => {
    const [saved] = await convertInLibreOffice([scratch('charts.xlsx', await render(CHARTED, 'xlsx'))]);
    expect(chartsIn(saved)).toEqual(EXPECTED_CHARTS);
  },
);
