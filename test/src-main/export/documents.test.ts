import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { column } from '../../../shared/core/table.ts';
import { tableReport } from '../../../shared/schema/report.ts';
import { ticksBetween } from '../../../src-main/export/factsheet/ticks.ts';
import { render } from '../../../src-main/export/render.ts';
import { command } from '../../support/command.ts';
import { scratch } from '../../support/files.ts';
import { serve } from '../../support/server.ts';
import { lacksLibreOffice, throughLibreOffice } from '../../support/spreadsheet.ts';

const TEXTS = ['=1+1', '@x', '+1', '-2+3', '=HYPERLINK("a","b")'];
const NUMBERS = [-1.5, -1e-7, -3, 0, 2];
const awkward = tableReport('=title', [
  column('name', '=Name', 'text', TEXTS),
  column('n', 'N', 'number', NUMBERS),
]);

const rowsOf = (book, name = book.SheetNames[0]) =>
  XLSX.utils.sheet_to_json(book.Sheets[name], { header: 1 });
const open = (path) => XLSX.read(readFileSync(path));
const textOf = (page) => page.replace(/<style>.*<\/style>|<[^>]*>/gs, ' ').replace(/\s+/g, ' ');

test.skipIf(lacksLibreOffice)(
  'a spreadsheet opens text like =1+1 as text, and negative numbers as numbers',
  async () => {
    const [xlsx, csv] = await throughLibreOffice([
      scratch('book.xlsx', await render(awkward, 'xlsx')),
      scratch('text.csv', await render(awkward, 'csv')),
    ]);
    expect(rowsOf(xlsx)).toEqual([['=Name', 'N'], ...TEXTS.map((text, i) => [text, NUMBERS[i]])]);
    expect(rowsOf(csv).slice(1)).toEqual(TEXTS.map((text, i) => [`'${text}`, NUMBERS[i]]));
  },
);

test('a report built in the window comes back as a file, and a ragged one is refused', async () => {
  const { send } = await serve();
  const post = (format, report) => send('POST', `/api/reports/export?format=${format}`, report);
  expect(await (await post('csv', awkward)).text()).toMatch(/^name,n\n'=1\+1,-1.5\n'@x,-1e-7\n/);
  const book = XLSX.read(
    await (await post('xlsx', { ...awkward, facts: [['Gap', -0.25, 'percent']] })).bytes(),
  );
  expect(rowsOf(book, 'Summary')).toEqual(
    expect.arrayContaining([
      ['Gap', -0.25],
      ['=title', '5 rows'],
    ]),
  );
  expect(book.Sheets['=title'].A2).toMatchObject({ t: 's', v: '=1+1' });

  const ragged = await post(
    'csv',
    tableReport('T', [column('a', 'A', 'text', ['x']), column('b', 'B', 'text', [])]),
  );
  expect([ragged.status, await ragged.text()]).toEqual([400, expect.stringContaining('equal length')]);
});

const files = (tables) =>
  Object.entries(tables).flatMap(([role, content]) => [`--${role}`, scratch(`${role}.csv`, content)]);
const market = () =>
  files({
    securities: 'security_id,currency,shares\nA,USD,8\n',
    prices: 'date,security_id,price\n2023-12-29,A,10\n2024-01-01,A,12.5\n2024-01-02,A,10\n2024-01-03,A,11\n',
  });

test('a calculation also writes its audit and factsheet, and a saved run gives them again', async () => {
  const [audit, factsheet, workspace] = ['a.xlsx', 'f.html', 'w.iwb'].map((name) => scratch(name));
  const saving = ['--save', '<b>Mine</b>', '--workspace', workspace];
  const { code, rows } = await command(
    'levels',
    ...market(),
    '--audit',
    audit,
    '--factsheet',
    factsheet,
    ...saving,
  );
  expect([code, rows.length]).toEqual([0, 4]);
  expect(rowsOf(open(audit), 'Level')[4]).toEqual([
    'Price, USD',
    expect.closeTo(100),
    80,
    88,
    expect.closeTo(110),
  ]);

  const page = readFileSync(factsheet, 'utf8');
  expect(page).toContain('<h1>&lt;b&gt;Mine&lt;/b&gt;</h1>');
  expect(textOf(page)).toContain(
    'Deepest drawdowns Peak Trough Recovery Drawdown Days to the trough Days to recover 2024-01-01 2024-01-02 -20.00% 1',
  );

  await command('runs', 'audit', 1, '--day', '2024-01-01', '--out', audit, '--workspace', workspace);
  expect(rowsOf(open(audit), 'Level')[4]).toEqual(['Price, USD', 100, 80, 100, 125]);
  await command('runs', 'factsheet', 1, '--out', factsheet, '--workspace', workspace);
  expect(textOf(readFileSync(factsheet, 'utf8'))).toMatch(/engine version \S+ on \d{4}-\d\d-\d\d/);
});

test('the factsheet of levels has the last holdings, by the groupings that the data has', async () => {
  const factsheet = scratch('f.html');
  const tables = {
    securities:
      'security_id,name,currency,shares,sector\nA,Alder,USD,10,Energy\nB,Birch,USD,10,Energy\nC,Cedar,USD,10,\n',
    prices: 'date,A,B,C\n2024-01-02,10,10,10\n2024-01-03,10,25,15\n',
  };
  await command('levels', ...files(tables), '--factsheet', factsheet);
  const text = textOf(readFileSync(factsheet, 'utf8'));
  // At the last close the three are worth 100, 250 and 150.
  expect(text).toMatch(
    /largest on 2024-01-03 .* Birch B Energy 50\.00% Cedar C Not given 30\.00% Alder A Energy 20\.00% Sectors Energy 70\.00%/,
  );
  expect(text).not.toMatch(/Countries|Parent/);
});

test("a review's factsheet has its constituents, exposures and changed parameters", async () => {
  const factsheet = scratch('f.html');
  const universe =
    'security_id,name,country,sector,float_cap,pb\nA,<i>&,BR,Energy,20,1\nB,Bee,BR,Energy,15,2\nC,Sea,BR,Utilities,65,\n';
  await command(
    'review',
    'em-value-factor-select',
    ...files({ universe }),
    '--set',
    'capping.issuer_max=1',
    '--factsheet',
    factsheet,
  );
  const page = readFileSync(factsheet, 'utf8');
  expect(page).not.toMatch(/NaN|<i>&/);
  // A's tilt is 0.75 and B's 0.5, so their weights are as 15 to 7.5.
  expect(textOf(page)).toMatch(
    /P\/B 1\.20 1\.27 .* &lt;i&gt;&amp; A BR Energy 66\.67% 20\.00% Bee B .* Energy 100\.0% 35\.0% .* differ from the defaults\. .*: 100%/,
  );
});

test('monthly levels get their statistics, and no window longer than the series', async () => {
  const factsheet = scratch('f.html');
  const tables = {
    levels: 'date,level\n2024-01-31,100\n2024-02-29,110\n2024-03-29,99\n',
    fx: 'date,currency,spot\n2024-01-31,EUR,0.9\n',
  };
  await command('convert', '--currency', 'EUR', ...files(tables), '--factsheet', factsheet);
  // Returns of 10% and −10% have a sample deviation of 14.142%, which √12 scales to a year.
  expect(textOf(readFileSync(factsheet, 'utf8'))).toContain('1 month -10.00% Since 2024-01-31 -1.00% 48.99%');
});

test.skipIf(spawnSync('pdftotext', ['-v']).error)(
  'a PDF has two pages, and names in any script',
  async () => {
    const names = ['台灣電路', '한빛전자', 'そら自動車', 'Сбор Ελλάς Łódź', 'שלום', 'ไทย'];
    const rows = names.map((name, i) => `S${i},${name},BR,Energy,${10 + i},${1 + i}`);
    const universe = ['security_id,name,country,sector,float_cap,pb', ...rows].join('\n');
    const rules = scratch(
      'rules.json',
      JSON.stringify({ name: 'Плоский', steps: [{ id: 'parent', type: 'parent' }] }),
    );
    const factsheet = scratch('f.pdf');
    await command('review', rules, ...files({ universe }), '--factsheet', factsheet);
    const text = spawnSync('pdftotext', ['-layout', factsheet, '-'], { encoding: 'utf8' }).stdout;
    expect(text.trimStart()).toMatch(/^Плоский\n[^]*Page 1 of 2[^]*engine version[^]*Page 2 of 2/);
    for (const name of names) expect(text).toContain(name);
  },
);

test('a wrong day or file name is refused before anything is written or printed', async () => {
  const audit = scratch('a.xlsx');
  expect(await command('levels', ...market(), '--audit', audit, '--audit-day', '2025-01-01')).toMatchObject({
    code: 1,
    out: '',
  });
  expect(existsSync(audit)).toBe(false);
  expect((await command('levels', ...market(), '--audit-day', '2024-01-02')).code).toBe(2);
  expect((await command('levels', ...market(), '--factsheet', 'f.doc')).err).toContain(
    'must end in .pdf or .html',
  );
});

test("an axis's ticks are few, and span the values", () => {
  const value = fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 1000);
  fc.assert(
    fc.property(value, fc.oneof(fc.constant(0), value.map(Math.abs)), (low, spread) => {
      const ticks = ticksBetween(low, low + spread);
      expect(ticks[0]).toBeLessThanOrEqual(low + 1e-9);
      expect(ticks.at(-1)).toBeGreaterThanOrEqual(low + spread - 1e-9);
      expect(ticks.length >= 2 && ticks.length <= 8).toBe(true);
    }),
  );
});
