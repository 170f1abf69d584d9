import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test as base } from '@playwright/test';
import Papa from 'papaparse';
import { BIN, launch } from '../support/launch.ts';
import { seriousViolations } from './accessibility.ts';
import { DEMO_WORKSPACE } from './demo-workspace.ts';

export { expect };

/** The window on a new workspace. A test fails on any console error, and on any request that leaves the app. */
export const test = base.extend({
  hasDemoData: [false, { option: true }],
  /** A test that first sets a scene through the API turns this off, and then calls `app.open`. */
  opensAtStart: [true, { option: true }],
  app: async ({ page, hasDemoData, opensAtStart }, use, testInfo) => {
    const workspace = testInfo.outputPath('workspace.iwb');
    if (hasDemoData) copyFileSync(DEMO_WORKSPACE, workspace);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      const isRefusal = message.text().includes('status of 400');
      if (['error', 'warning'].includes(message.type()) && !isRefusal) faults.push(message.text());
    });
    page.on(
      'request',
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(request.url()) || faults.push(request.url()),
    );

    let server = await launch(workspace);
    if (opensAtStart) await page.goto(server.url);
    const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
    const app = {
      workspace,
      button,
      go: (name) => page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click(),
      /** Loads the page afresh at a place, such as "/runs/1". */
      open: (place) => page.goto(`${server.url}#${place}`),
      tab: (name) => page.getByRole('tab', { name }).click(),
      choose: (label, option) =>
        page.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option }),
      /** The figure under a label, in a row of figures or in workings. */
      figure: (label) =>
        page.locator('dt').getByText(label, { exact: true }).locator('xpath=following-sibling::dd[1]'),

      /** Waits until nothing on show is loading or out of date. A value that is read only once needs this first. */
      settled: () =>
        expect(page.locator('.loading, [aria-busy=true]').filter({ visible: true })).toHaveCount(0),
      /** Searches a grid, and waits until its rows have moved, since a click on a row that moves is lost. */
      async search(grid, text) {
        const region = page.getByRole('region', { name: grid, exact: true });
        await region.getByRole('searchbox').fill(text);
        await expect(region.locator('.row-count')).toContainText(' of ');
      },
      /** Copies the grid and gives its text. Until the copy is done, the clipboard has what an earlier test left. */
      async copy() {
        await button('Copy for Excel').click();
        await expect(button('Copied')).toBeVisible();
        return page.evaluate(() => navigator.clipboard.readText());
      },

      /** Runs a command on this workspace, and gives the rows that it prints. */
      command(...args) {
        const options = { encoding: 'utf8', stdio: 'pipe' };
        const csv = execFileSync(process.execPath, [BIN, ...args, '--workspace', workspace], options);
        return Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
      },
      /** Calls the API from outside the window, to set a scene quickly. The window shows it once it is loaded afresh. */
      async post(path, data) {
        const response = await page.request.post(new URL(`api/${path}`, server.url).href, {
          data,
          headers: { Authorization: `Bearer ${new URL(server.url).searchParams.get('token')}` },
        });
        expect(response.ok(), await response.text()).toBe(true);
        return response.json();
      },
      /** Stores a file as a dataset in that way, and gives the version's id. */
      async add(kind, name, content) {
        const { id } = await app.post('uploads?name=input.csv', Buffer.from(content));
        return (await app.post('imports', { uploadId: id, kind, name })).version.id;
      },

      async chooseFile(kind, name, content) {
        await app.go('Start');
        await app.go('Import');
        await app.choose('Kind of table', kind);
        await page
          .getByLabel('Choose a file')
          .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
      },
      async store() {
        await button(/^Import ([\d,]+|all) rows?/).click();
        await expect(page.getByRole('navigation', { name: 'Datasets' })).toBeVisible();
      },
      async download(name) {
        const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
        return readFileSync(await download.path());
      },
      async restart() {
        await page.goto('about:blank');
        await server.stop();
        server = await launch(workspace);
        await page.goto(server.url);
      },
      /** Keeps a picture in test-results. A PNG would take twice as long. */
      picture: (name) =>
        page.screenshot({ path: testInfo.outputPath(`${name}.jpg`), quality: 90, caret: 'initial' }),
      /** Keeps a picture, and checks that the screen fits and that axe finds nothing serious. */
      async look(name) {
        await app.settled();
        await app.picture(name);
        expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
        expect(await seriousViolations(page), name).toEqual([]);
      },
    };
    await use(app);
    await page.goto('about:blank');
    await server.stop();
    expect(faults).toEqual([]);
  },
});
