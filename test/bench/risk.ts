import { chromium } from '@playwright/test';
import { findChromium } from '../../scripts/chromium.js';
import { createRun } from '../../src-main/services/runs.ts';
import { launch } from '../support/launch.ts';
import { factorWorld, optimized } from '../support/risk.ts';
import { median, report, time } from './measure.ts';
import { answerTimes } from './window.ts';
import { backtestRequest, withTenYears } from './world.ts';

export async function optimizer() {
  const world = factorWorld({ size: 1400, length: 790 });
  const limits = { security_max: 0.005, sector_band: 0.02, country_band: 0.02 };
  for (const [job, parameters, risk] of [
    ['least variance', {}, {}],
    [
      'highest score within a tracking error',
      { objective: 'max_score', score: 'cheapness', tracking_error_max: 0.03 },
      {},
    ],
    ['least variance by Ledoit-Wolf on a year', {}, { model: 'ledoit-wolf', days: 261 }],
  ]) {
    // A history that has not been seen before has its model estimated afresh.
    const run = () =>
      optimized({ ...world, history: { ...world.history } }, { ...limits, ...parameters }, { risk });
    report(`Risk model and optimum of 1,400: ${job}`, await time(run, { runs: 3, warmUp: 1 }), 1000);
  }
}

async function dragAndSweep(page) {
  await page.locator('.outcome[aria-busy=false]').waitFor({ timeout: 120_000 });
  const times = await answerTimes(
    page.getByRole('slider', { name: 'Slide Issuer maximum' }),
    Array.from({ length: 11 }, (_, i) => (48 - 2 * i) / 1000),
  );
  report('A cap dragged with ten years on show, to the paint: median', median(times), 300);

  await page.getByRole('tab', { name: 'Sweep' }).click();
  await page.getByRole('combobox', { name: 'And, for a heat map' }).selectOption('tilt.top_both');
  for (const points of await page.getByRole('textbox', { name: 'Points' }).all()) await points.fill('10');
  const started = performance.now();
  await page.getByRole('button', { name: 'Sweep', exact: true }).click();
  await page.getByRole('img', { name: /^Sweep of/ }).waitFor({ timeout: 300_000 });
  report('A sweep of 10 × 10 ten-year backtests, to its heat maps', performance.now() - started, 20_000);
}

export function backtestInLab() {
  return withTenYears(1, async (stored) => {
    const { id } = createRun(stored.workspace, backtestRequest(stored));
    const server = await launch(stored.workspace.file);
    const browser = await chromium.launch({ executablePath: findChromium() });
    try {
      const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
      await page.goto(server.url);
      await page.evaluate((hash) => (location.hash = hash), `/lab/${id}`);
      await dragAndSweep(page);
    } finally {
      await browser.close();
      await server.stop();
    }
  });
}
