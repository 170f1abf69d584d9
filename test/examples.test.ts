import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratch } from './support/files.ts';

const FOLDER = join(import.meta.dirname, '../examples');

/** What each must print. They run on the built package, as a user's script does. */
const PRINTS = {
  'backtest.js': /2024-05-31: 4 constituents\n2024-11-29: 4 constituents\n[^]*parent_net_usd/,
  'bad-input.js': /^Row 3, float_cap: .*"large"/,
  'hedge.js': /hedged_return[^]*2024-11-29/,
  'levels.js': /net_usd[^]*sharpe[^]*'3m'/,
  // A is capped from 600 / 1,100, and B and C share the other 60% as 3 to 2.
  'own-rules.js': /^A 0.40\nB 0.36\nC 0.24\nD 0.00\n$/,
  'review.js': /DEMO\d{4}[^]*securities change, and turnover is 0\.\d+[^]*Selection/i,
  // B is capped at 35%, and the fund has 25% in it.
  'risk-and-trades.js': /tracking error is \d+\.\d\d%[^]*Buy B: USD 100000, or \d+ shares[^]*active_share/,
};

test('every example is run', () => {
  expect(readdirSync(FOLDER).filter((name) => name.endsWith('.js'))).toEqual(Object.keys(PRINTS));
});

test.each(Object.entries(PRINTS))('%s runs as it is', async (name, printed) => {
  const workbook = scratch('november.xlsx');
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [join(FOLDER, name)], {
    cwd: dirname(workbook),
  });
  expect([stdout, stderr, existsSync(workbook)]).toEqual([
    expect.stringMatching(printed),
    '',
    name === 'review.js',
  ]);
});
