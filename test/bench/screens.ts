import { toDelimited } from '../../shared/core/delimited.ts';
import { generateSnapshots } from '../../src-main/demo/universes.ts';
import { median, report } from './measure.ts';
import { answerTimes, dragTimes, inWindow } from './window.ts';

const FRAME = 1000 / 30;
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const go = (page, place) => page.evaluate((hash) => (location.hash = hash), place);

async function firstScreen({ browser, url }) {
  const times = [];
  for (let i = 0; i < 3; i++) {
    const page = await browser.newPage();
    // The page takes the time itself, since Playwright looks for a text only at growing intervals.
    await page.addInitScript(() => {
      window.firstScreen = new Promise((painted) => {
        const observer = new MutationObserver(() => {
          if (!document.body?.textContent.includes('This workspace holds')) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => painted(performance.now())));
        });
        observer.observe(document, { childList: true, subtree: true });
      });
    });
    await page.goto(url);
    times.push(await page.evaluate(() => window.firstScreen));
    await page.close();
  }
  return median(times);
}

async function scrubbing({ page, post, demo }) {
  const inputs = Object.fromEntries(demo.inputs.map(({ role, versionId }) => [role, versionId]));
  const definition = {
    methodology: demo.definition.methodology,
    parameters: { 'capping.issuer_max': 0.002 },
  };
  await go(
    page,
    `/runs/${(await post('runs', { kind: 'review', name: 'Unsolvable', inputs, definition })).id}/capping`,
  );
  await page.getByText('Iteration 2,000 of 2,000').waitFor();
  return mean(
    await dragTimes(
      page.getByRole('slider'),
      Array.from({ length: 200 }, (_, i) => i * 10 + 3),
    ),
  );
}

async function scrolling({ page, post }) {
  const [{ universe }] = generateSnapshots(undefined, 11);
  const upload = await post('uploads?name=large.csv', Buffer.from(toDelimited(universe)));
  const { version } = await post('imports', {
    uploadId: upload.id,
    kind: 'universe',
    name: 'Large',
    asOf: null,
    mapping: {},
  });
  await go(page, `/data/${version.id}`);
  await page.getByRole('gridcell').first().waitFor();
  const times = await page
    .getByRole('gridcell')
    .first()
    .evaluate(async (cell) => {
      let viewport = cell;
      while (viewport.scrollHeight < 100_000 || !/auto|scroll/.test(getComputedStyle(viewport).overflowY))
        viewport = viewport.parentElement;
      const frames = [await new Promise(requestAnimationFrame)];
      for (let i = 0; i < 200; i++) {
        viewport.scrollTop += 120;
        frames.push(await new Promise(requestAnimationFrame));
      }
      return frames.slice(1).map((frame, i) => frame - frames[i]);
    });
  return mean(times);
}

async function lab({ page, demo }) {
  await go(page, `/lab/${demo.id}`);
  await page.locator('.outcome[aria-busy=false]').waitFor();
  const times = await answerTimes(
    page.getByRole('slider', { name: 'Slide Issuer maximum' }),
    Array.from({ length: 40 }, (_, i) => (49 - i) / 1000),
  );
  report('A dragged cap, from input to paint: median', median(times), 50);
  report('A dragged cap, from input to paint: 90th percentile', times[Math.floor(0.9 * times.length)], 50);

  await page.getByRole('tab', { name: 'Sweep' }).click();
  await page.getByRole('combobox', { name: 'And, for a heat map' }).selectOption('tilt.top_both');
  for (const points of await page.getByRole('textbox', { name: 'Points' }).all()) await points.fill('20');
  const started = performance.now();
  await page.getByRole('button', { name: 'Sweep', exact: true }).click();
  await page.getByRole('img', { name: /^Sweep of/ }).waitFor({ timeout: 60_000 });
  report('A sweep of 20 × 20, to its heat map', performance.now() - started, 10_000);
}

export function screens() {
  return inWindow(async (window) => {
    report('First screen, from opening the page with an empty cache', await firstScreen(window), 500);
    report('Scrubbing 2,000 iterations: mean frame', await scrubbing(window), FRAME);
    report('Scrolling 15,000 rows: mean frame', await scrolling(window), FRAME);
    await lab(window);
  });
}
