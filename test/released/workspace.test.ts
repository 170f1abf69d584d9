import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { command } from '../support/command.ts';
import { scratch } from '../support/files.ts';

/** Written by engine version 1, on fictional data, and never written again. */
function releasedWorkspace() {
  const file = scratch('released.iwb');
  copyFileSync(new URL('workspace.iwb', import.meta.url), file);
  return (...args) => command(...args, '--workspace', file);
}

const REVIEWS = [
  'Value, first',
  'Value, second',
  'Value, scenario',
  'Frontier',
  'quality-tilt',
  'capped-10-40',
  'exclusion-screen',
];

test("a released workspace's reviews repeat to the last digit", async () => {
  const { rows, err } = await releasedWorkspace()('runs', 'verify', ...REVIEWS, 'Conversion');
  expect(err).not.toContain('error');
  expect(rows.map(({ verified }) => verified)).toEqual(new Array(8).fill('true'));
});

test('its other runs give the levels that were saved', async () => {
  const run = releasedWorkspace();
  const levels = async (...args) => (await run(...args)).rows.map((row) => Number(row.net_usd));
  const inputs = ['securities', 'prices', 'fx', 'dividends', 'events'].flatMap((role) => [
    `--${role}`,
    `dataset:${role}.csv`,
  ]);
  const saved = await levels('runs', 'export', 'Levels');
  expect(saved).toHaveLength(167);
  expect(await levels('levels', ...inputs)).toEqual(saved.map((level) => expect.closeTo(level, 9)));
});

test('every run and dataset of it can be exported, in every form', async () => {
  const run = releasedWorkspace();
  const [runs, datasets] = [(await run('runs')).rows, (await run('datasets')).rows];
  expect([runs.length, datasets.length > 10]).toEqual([11, true]);
  const calls = [
    ...runs.map(({ id }) => ['runs', 'export', id]),
    ...['Value, second', 'Levels', 'Backtest', 'Hedge'].flatMap((name) => [
      ['runs', 'export', name, '--out', scratch('run.xlsx')],
      ['runs', 'factsheet', name, '--out', scratch('factsheet.html')],
    ]),
    ...datasets.map(({ name }) => ['datasets', 'export', name]),
  ];
  for (const call of calls) expect({ call, ...(await run(...call)) }).toMatchObject({ call, code: 0 });
});
