import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { BIN } from '../support/launch.ts';
import { expect, test } from './workbench.ts';

const UNIVERSE = [
  'security_id,country,sector,float_cap,pb',
  ...Array.from({ length: 30 }, (_, i) => `S${i},BR,Financials,${100 + i},${1 + i / 10}`),
].join('\n');

test('back up, restore, verify and share a run, and move between workspaces', async ({
  app,
  page,
}, testInfo) => {
  const dialog = page.getByRole('dialog');
  const confirm = (name) => dialog.getByRole('button', { name, exact: true }).click();
  /** The page starts afresh on other content. */
  const reloadedBy = (action) => Promise.all([page.waitForEvent('load'), action()]);

  await test.step('what the command line stores shows in the open window', async () => {
    await app.go('Runs');
    await expect(page.getByText('No runs yet')).toBeVisible();
    const universe = testInfo.outputPath('universe.csv');
    writeFileSync(universe, UNIVERSE);
    const review = ['review', 'em-value-factor-select', '--universe', universe, '--save', 'May'];
    execFileSync(process.execPath, [BIN, ...review, '--workspace', app.workspace], { stdio: 'pipe' });
    await page.evaluate(() => window.dispatchEvent(new Event('focus')));
    await app.button('Verify May').click();
    await expect(dialog).toContainText(/gave all [\d,]+ values again/);
    await app.look('verified');
    await confirm('Close');
  });

  await app.button('Share May').click();
  const shared = await app.download('Save file');

  await test.step('deleting its data asks first, and a backup brings it back', async () => {
    await app.go('Workspace');
    await app.button('Back up now').click();
    await expect(page.getByText(/^Backed up to/)).toBeVisible();
    await app.go('Data');
    await app.button('Delete').click();
    await expect(dialog).toContainText('It went into “May”');
    await confirm('Delete');
    await expect(dialog).toHaveCount(0);

    await app.go('Workspace');
    await expect(page.getByText('It holds 0 datasets and 1 run')).toBeVisible();
    await app.button(/^Restore workspace-/).click();
    await reloadedBy(() => confirm('Restore'));
    await expect(page.getByText('It holds 1 dataset and 1 run')).toBeVisible();
    await app.button('Check for damage').click();
    await expect(page.getByText('The workspace is sound')).toBeVisible();
  });

  await test.step('a colleague adds the shared file to a new workspace', async () => {
    await app.button('New…').click();
    await expect(dialog.getByRole('button', { name: 'workspace.iwb' })).toBeVisible();
    await dialog.getByLabel('File name').fill('Colleague');
    await app.look('new');
    await reloadedBy(() => confirm('Create'));
    await expect(page).toHaveTitle(/^Colleague\.iwb/);
    await app.go('Runs');
    const add = (buffer) =>
      page.getByLabel('Add shared runs').setInputFiles({ name: 'May.iwb', mimeType: '', buffer });
    await add(shared.subarray(0, shared.length / 2));
    await expect(page.getByRole('alert')).toContainText(/^May\.iwb: The workspace is damaged/);
    await add(shared);
    await expect(page.getByText('Added “May”.')).toBeVisible();
    await app.look('added');

    await page.getByRole('link', { name: 'May' }).click();
    await app.button(/\d warnings?/).click();
    await app.look('about');
    await app.button('Verify May').click();
    await expect(dialog.last()).toContainText('to the last digit');
    await dialog.last().getByRole('button', { name: 'Close' }).click();
    await confirm('Close');
  });

  await test.step('a file that is refused leaves the workspace open, and a recent one opens', async () => {
    writeFileSync(testInfo.outputPath('notes.iwb'), UNIVERSE);
    await app.go('Workspace');
    await app.button('Open…').click();
    await confirm('notes.iwb');
    await confirm('Open');
    await expect(dialog).toContainText('not a workspace');
    await confirm('Cancel');
    await reloadedBy(() => app.button('Open workspace.iwb').click());
    await app.go('Workspace');
    await expect(app.button('Open Colleague.iwb')).toBeVisible();
    await app.look('workspace');
  });
});
