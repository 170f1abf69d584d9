import { existsSync, readdirSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { expect } from '@playwright/test';
import Papa from 'papaparse';
import { CHEAPEST } from '../install/working.ts';
import { pricesCsv } from '../support/large-upload.ts';
import { REVIEW, UNIVERSE } from './files.ts';
import { onHost, test } from './wine.ts';

const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

test('a review is exported, and an export that is open elsewhere is left as it was', async ({ analyst }) => {
  analyst.write('univers é.csv', UNIVERSE);
  const out = ['--out', analyst.path('Résultat de mai.xlsx')];
  await analyst.run(...REVIEW, ...out);
  const written = analyst.read('Résultat de mai.xlsx');
  const rows = XLSX.utils.sheet_to_json(XLSX.read(written).Sheets.Result, { header: 1 });
  const [selected, name] = ['Selected', 'Name'].map((label) => rows[0].indexOf(label));
  expect(rows.filter((row) => row[selected] === true).map(([id]) => id)).toEqual(CHEAPEST);
  expect(rows[1][name]).toBe('Société 0');

  const excel = await analyst.holdOpen('Résultat de mai.xlsx');
  const { code, err } = await analyst.attempt(...REVIEW, '--set', 'capping.issuer_max=0.04', ...out);
  expect(code).not.toBe(0);
  expect(err).toMatch(/Résultat de mai\.xlsx: .* open in another program, such as Excel/);
  expect(analyst.read('Résultat de mai.xlsx').equals(written)).toBe(true);
  expect(readdirSync(onHost(analyst.path('.'))).sort()).toEqual(['Résultat de mai.xlsx', 'univers é.csv']);

  await excel.kill();
  await analyst.run(...REVIEW, ...out);
});

test('a workspace survives a kill during a write, and is restored when it is damaged', async ({
  analyst,
}) => {
  const workspace = ['--workspace', 'Mon indice é.iwb'];
  const namesOf = async (what) => rowsOf(await analyst.run(what, ...workspace)).map(({ name }) => name);
  analyst.write('univers é.csv', UNIVERSE);
  analyst.write('cours.csv', pricesCsv(100, 200));
  await analyst.run(...REVIEW, '--save', 'Révision de mai', ...workspace);

  await test.step('a kill during an import leaves nothing of it', async () => {
    const before = analyst.read('Mon indice é.iwb');
    const { code } = await analyst.runAndDie(
      'price_series',
      80,
      'import',
      'prices',
      'cours.csv',
      ...workspace,
    );
    expect([code !== 0, existsSync(onHost(analyst.path('Mon indice é.iwb-journal')))]).toEqual([true, true]);
    expect(analyst.read('Mon indice é.iwb').equals(before), 'the file was left half written').toBe(false);
    expect(await namesOf('datasets')).toEqual(['univers é.csv']);
  });

  await test.step('a backup brings a damaged workspace back', async () => {
    const backup = (await analyst.run('workspace', 'backup', ...workspace)).trim();
    expect(backup).toContain(analyst.path('Mon indice é-backups\\'));
    analyst.write('Mon indice é.iwb', analyst.read('Mon indice é.iwb').subarray(0, 10_000));
    await analyst.run('workspace', 'restore', backup, ...workspace);
    expect(rowsOf(await analyst.run('runs', 'verify', 'Révision de mai', ...workspace))).toMatchObject([
      { verified: 'true' },
    ]);
  });
});
