import * as XLSX from '@e965/xlsx';
import { expect, test } from 'vitest';
import { reviewReport } from '../../../shared/review/report.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { render } from '../../../src-main/export/render.ts';
import { read } from '../../support/files.ts';
import { ranked, review } from '../../support/reviews.ts';
import { findAll, partsOf } from '../../support/workbook-structure.ts';

const run = review(ranked([20, 15, 65], { name: '=1+1' }), { set: { 'capping.issuer_max': 1 } });
const report = reviewReport('@risk', run, []);

test('the workbook has a sheet per step, with its rule, formats, frozen header and filter', async () => {
  const bytes = await render(report, 'xlsx');
  const book = XLSX.read(bytes, { cellNF: true });
  expect(book.SheetNames).toEqual(
    expect.arrayContaining([
      'Summary',
      'Result',
      'Parameters',
      ...run.steps.map(({ title }, i) => `${i + 1} ${title}`),
    ]),
  );

  const sheet = book.Sheets['1 Parent universe'];
  const xml = partsOf(bytes).get(
    `xl/worksheets/sheet${book.SheetNames.indexOf('1 Parent universe') + 1}.xml`,
  );
  expect(sheet.A2.v).toContain('Section 2.1');
  expect([findAll(xml, 'pane')[0].attributes.ySplit, sheet['!autofilter'].ref]).toEqual(['6', 'A6:F9']);
  expect(sheet.F7).toMatchObject({ v: 0.2, z: '0.000%' });
  expect([sheet.B7.v, sheet.B7.t, sheet.B7.f]).toEqual(['=1+1', 's', undefined]);
});

test.each(['csv', 'xlsx'])("a review's %s serves as the next review's current weights", async (format) => {
  const { records } = await read('current', await render(report, format));
  // Both selected securities are good on neither score: A is large, at 0.75, and B small, at 0.5.
  expect(records.map(({ security_id, weight }) => [security_id, weight])).toEqual([
    ['A', expect.closeTo(15 / 22.5, 12)],
    ['B', expect.closeTo(7.5 / 22.5, 12)],
    ['C', 0],
  ]);
});

test.each(['csv', 'xlsx'])('a dataset exported as %s imports again unchanged', async (format) => {
  const original = await read(
    'universe',
    'security_id,name,country,sector,float_cap,pe,first_trade_date,suspended\n007,"=1+1, é",NA,Energy,0.1,-3.25,2001-02-03,yes\n@x,-,BR,Energy,1e21,,,no\n',
  );
  expect(
    (await read('universe', await render(tableReport('Universe', original.table), format))).table,
  ).toEqual(original.table);
});

test('JSON is a record per row, with null for a missing value', async () => {
  expect(JSON.parse(String(await render(report, 'json')))[2]).toMatchObject({
    security_id: 'C',
    selected: false,
    tilt: null,
    weight: 0,
  });
});
