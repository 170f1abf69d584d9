import { BusinessDays } from '../../shared/core/calendar/business-days.ts';
import { toDay, toIso } from '../../shared/core/calendar/day.ts';
import { expect, test } from './workbench.ts';

test.use({ opensAtStart: false });

const IDS = Array.from({ length: 100 }, (_, i) => `S${String(i).padStart(2, '0')}`);
const DAYS = new BusinessDays().between(toDay('2023-03-01'), toDay('2024-07-31')).map(toIso);
const csv = (header, rows) => [header, ...rows].join('\n');

/** The higher a security's number, the stronger its trend. */
const priceOf = (i, t) =>
  (100 * Math.exp(((i - 50) * t) / 50_000 + 0.01 * Math.sin(t * (1 + (i % 7))))).toFixed(4);

async function addMarket(app) {
  const sectors = ['Energy', 'Utilities', 'Materials'];
  const universe = csv(
    'security_id,country,sector,float_cap',
    IDS.map((id, i) => `${id},US,${sectors[i % 3]},100`),
  );
  const { id } = await app.post('uploads?name=universe.csv', Buffer.from(universe));
  await app.post('imports', { uploadId: id, kind: 'universe', name: 'Parent', asOf: '2024-05-01' });
  await app.add(
    'securities',
    'Parent securities',
    csv(
      'security_id,currency,shares,country',
      IDS.map((each) => `${each},USD,1,US`),
    ),
  );
  const prices = DAYS.flatMap((date, t) => IDS.map((each, i) => `${date},${each},${priceOf(i, t)}`));
  await app.add('prices', 'Parent prices', csv('date,security_id,price', prices));
}

test('an example that works from prices is reviewed, and backtested on a calendar of its own', async ({
  app,
  page,
}) => {
  await addMarket(app);
  await app.open('/new/review');
  await app.choose('Methodology', 'Momentum (example)');
  await expect(page.getByText(/This needs: Securities.* and Prices/)).toBeVisible();
  await app.choose('Securities, for ATVR or returns', 'Parent securities');
  await app.choose('Prices (with volumes for ATVR)', 'Parent prices');
  await app.look('form');
  await app.button('Run').click();
  // Of 100 equal float caps, 31 are the first to pass 30%.
  await expect(app.figure('Constituents')).toHaveText('31 of 100');

  await app.tab('Steps');
  await page.getByRole('button', { name: /Formula/ }).click();
  await expect(page.getByRole('region', { name: 'Rule' })).toContainText(
    'trend.momentum / swings.volatility',
  );
  await app.search('Securities', 'S03');
  await page.getByRole('gridcell', { name: 'S03' }).click();
  await expect(page.getByRole('complementary', { name: 'Why?' })).toContainText(
    'From 2023-05-01 to 2024-04-01',
  );
  await app.look('formula');

  await app.open('/new/backtest');
  await app.choose('Methodology', 'Momentum (example)');
  await page.getByLabel('Full reviews in the months').fill('5, 6, 7');
  await app.choose('A review takes effect on', 'The third Friday');
  await app.look('calendar');
  await app.button('Run').click();
  await app.button(/ review of 2024-06-21/).click();
  await expect(page.getByText('Cut-off 2024-06-07')).toBeVisible();
  await page
    .getByRole('button', { name: /Volatility/ })
    .first()
    .click();
  await expect(page.getByRole('region', { name: 'Chart' }).getByRole('img')).toBeVisible();
  await app.look('backtest-review');
});
