import { closeSync, openSync, readdirSync, readFileSync, statSync, writeSync } from 'node:fs';
import * as XLSX from '@e965/xlsx';
import { expect } from '@playwright/test';
import { REVIEW, UNIVERSE } from './files.ts';
import { onHost, test } from './wine.ts';

/** Overwrites all but the file's first page, as a failing disk might while the app has it open. */
function damage(path) {
  const file = openSync(path, 'r+');
  writeSync(file, Buffer.alloc(statSync(path).size - 4096, 0xff), { position: 4096 });
  closeSync(file);
}

test('the served app imports, exports, backs up, and restores a workspace that it has open', async ({
  analyst,
  page,
}) => {
  const workspace = analyst.path('Mon indice é.iwb');
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const go = (name) => page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
  analyst.write('univers é.csv', UNIVERSE);
  let server = await analyst.serve(workspace);
  await page.goto(server.url);

  await test.step('a file is imported', async () => {
    await go('Import');
    await page.getByLabel('Choose a file').setInputFiles(onHost(analyst.path('univers é.csv')));
    await button(/^Import 99 rows/).click();
    await expect(page.getByRole('gridcell', { name: 'Société 0' })).toBeVisible();
  });

  await test.step('a run that the command line stores meanwhile is shown and exported', async () => {
    await analyst.run(...REVIEW, '--save', 'Révision de mai', '--workspace', workspace);
    await page.reload();
    await go('Runs');
    await page.getByRole('link', { name: 'Révision de mai' }).click();
    const [download] = await Promise.all([page.waitForEvent('download'), button('Export workbook').click()]);
    expect(download.suggestedFilename()).toBe('Révision de mai.xlsx');
    expect(
      XLSX.utils.sheet_to_json(XLSX.read(readFileSync(await download.path())).Sheets.Result),
    ).toHaveLength(99);
  });

  await test.step('a backup replaces the workspace once that is damaged', async () => {
    await go('Workspace');
    await button('Back up now').click();
    await expect(page.getByText(`Backed up to ${analyst.path('Mon indice é-backups')}`)).toBeVisible();
    damage(onHost(workspace));
    await button(/^Restore Mon indice é-/).click();
    const confirm = page.getByRole('dialog').getByRole('button', { name: 'Restore', exact: true });
    await Promise.all([page.waitForEvent('load'), confirm.click()]);
    await expect(page.getByText(/It holds \d datasets? and 1 run/)).toBeVisible();
    expect(readdirSync(onHost(analyst.path('Mon indice é-backups')))).toContainEqual(
      expect.stringMatching(/\.damaged$/),
    );
  });

  await test.step('the workspace is sound after the server has been killed', async () => {
    await server.kill();
    server = await analyst.serve(workspace);
    await page.goto(`${server.url}#/workspace`);
    await button('Check for damage').click();
    await expect(page.getByText(/The workspace is sound: .* and 1 run/)).toBeVisible();
  });
});
