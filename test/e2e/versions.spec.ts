import { expect, test } from './workbench.ts';

test.use({ opensAtStart: false });

test('one version of a dataset is deleted, and the next still has the rows that they shared', async ({
  app,
  page,
}) => {
  const rows = [
    'date,security_id,price',
    '2024-01-02,ALDER,10',
    '2024-01-03,ALDER,11',
    '2024-01-04,ALDER,12',
  ];
  await app.add('prices', 'Closes', rows.slice(0, 3).join('\n'));
  await app.add('prices', 'Closes', rows.join('\n'));
  await app.open('/data');
  await app.choose('Version', 'Version 1');
  await app.button('Delete').click();
  await app.choose('What to delete', 'Only version 1');
  await app.look('delete-version');
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();

  await expect(page.getByRole('navigation', { name: 'Datasets' })).toContainText('3 rows, 1 version');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  expect(
    String(await app.download(/CSV/))
      .trim()
      .split(/\r?\n/),
  ).toEqual(rows);
});

test('a page that starts on a screen without the datasets does not show old ones later', async ({
  app,
  page,
}) => {
  await app.open('/runs');
  await expect(page.getByText('No runs yet')).toBeVisible();
  await app.add('current', 'Weights', 'security_id,weight\nA,1\n');
  await app.go('Data');
  await expect(page.getByRole('navigation', { name: 'Datasets' })).toContainText('Weights');
});
