import { expect, test } from './workbench.ts';

test.use({ opensAtStart: false });

const UNIVERSE = `security_id,name,country,sector,float_cap
005930,<b>A & B</b>,KR,Energy,0.125
6E12345,=1+1,KR,Energy,2`;

/** What another program finds on the clipboard. A paste gives the HTML as it is, where a read would clean it. */
async function pasted(page) {
  await page.getByRole('searchbox').last().focus();
  await page.evaluate(() =>
    addEventListener('paste', (event) => {
      event.preventDefault();
      window.pastedForms = ['text/html', 'text/plain'].map((type) => event.clipboardData.getData(type));
    }),
  );
  await page.keyboard.press('ControlOrMeta+V');
  return (await page.waitForFunction(() => window.pastedForms)).jsonValue();
}

test('identifiers stay text on the clipboard, and a CSV file that has them points to the workbook', async ({
  app,
  page,
}) => {
  const version = await app.add('universe', 'Korea', UNIVERSE);
  await app.open(`/data/${version}`);
  await app.copy();

  const [html, text] = await pasted(page);
  const textCells = [...html.matchAll(/<td class="text">([^<]*)</g)].map(([, cell]) => cell);
  expect(textCells).toEqual(
    expect.arrayContaining(['005930', '6E12345', '&lt;b&gt;A &amp; B&lt;/b&gt;', "'=1+1"]),
  );
  expect(html).toContain(String.raw`.text{mso-number-format:"\@";}`);
  expect(html).toContain('<td x:num="0.125">0.125</td>');
  expect(text).toContain('005930\t<b>A & B</b>\tKR\tEnergy\t0.125');

  const advice = page.getByRole('complementary', { name: 'About the CSV file' });
  await app.download('Export CSV');
  await expect(advice).toContainText(/such as 005930 .* export a workbook/);
  await app.look('csv-advice');
  await app.download('Export workbook');
  await expect(advice).toBeHidden();

  await page.evaluate(() => (navigator.clipboard.write = () => Promise.reject(new Error('Not allowed'))));
  await app.button('Copy for Excel').click();
  await expect(app.button('Not copied')).toBeVisible();
});
