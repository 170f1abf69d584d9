import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findChromium } from '../../scripts/chromium.js';
import { launch } from '../support/launch.ts';

/** The built app in Chromium, on the demo workspace. */
export async function inWindow(work) {
  const folder = mkdtempSync(join(tmpdir(), 'workbench-bench-'));
  const server = await launch(join(folder, 'bench.iwb'));
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(server.url);
    const post = async (path, data?) =>
      (await page.request.post(new URL(`/api/${path}`, server.url).href, { data })).json();
    await work({ browser, page, post, demo: await post('demo'), url: server.url });
  } finally {
    await browser.close();
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}

/** Moves a slider once a frame, and gives the time from each frame to the next. */
export function dragTimes(slider, values) {
  return slider.evaluate(async (input, steps) => {
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
    const times = [];
    let before = await new Promise(requestAnimationFrame);
    for (const value of steps) {
      setValue.call(input, value);
      input.dispatchEvent(new Event('input', { bubbles: true }));
      const now = await new Promise(requestAnimationFrame);
      times.push(now - before);
      before = now;
    }
    return times;
  }, values);
}

/** From each input event until the frame that shows its answer has been painted. */
export function answerTimes(slider, values) {
  return slider.evaluate(async (input, steps) => {
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
    const outcome = document.querySelector('.outcome');
    const times = [];
    for (const value of steps) {
      const started = performance.now();
      await new Promise((answered) => {
        const observer = new MutationObserver(
          () => outcome.ariaBusy === 'false' && answered(observer.disconnect()),
        );
        observer.observe(outcome, { attributeFilter: ['aria-busy'] });
        setValue.call(input, value);
        input.dispatchEvent(new Event('input', { bubbles: true }));
      });
      // The figures and the chart are drawn together. A task queued from the next frame runs once that is painted.
      await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
      times.push(performance.now() - started);
    }
    return times.sort((a, b) => a - b);
  }, values);
}
