import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import Papa from 'papaparse';
import { launch } from '../support/launch.ts';
import { ROOT, sh } from './shell.ts';

/** Of 99 securities of one size, the cheapest 30 are the first to pass 30% coverage. */
export function writeUniverse(folder) {
  const rows = Array.from({ length: 99 }, (_, i) => `S${i},BR,Financials,10,${1 + i / 50}`);
  writeFileSync(
    join(folder, 'universe.csv'),
    ['security_id,country,sector,float_cap,pb', ...rows].join('\n'),
  );
}

export const CHEAPEST = Array.from({ length: 30 }, (_, i) => `S${i}`);

/** The command reviews a file, and serves an app whose worker reads an old workspace into SQLite. */
export async function expectWorking(page, [program, ...args], { cwd, env }) {
  writeUniverse(cwd);
  const review = [...args, 'review', 'em-value-factor-select', '--universe', 'universe.csv'];
  const rows = Papa.parse(await sh(program, review, { cwd, env }), { header: true }).data;
  expect(rows.filter(({ selected }) => selected === 'true').map((row) => row.security_id)).toEqual(CHEAPEST);

  const server = await launch(join(cwd, 'workspace.iwb'), [program, ...args], env);
  try {
    await page.goto(`${server.url}#/runs`);
    await page
      .getByLabel('Add shared runs')
      .setInputFiles(join(ROOT, 'test/fixtures/workspaces/format-1.iwb'));
    await page.getByRole('link', { name: 'Review', exact: true }).click();
    await expect(page.getByRole('gridcell').first()).toBeVisible();
  } finally {
    await server.stop();
  }
}
