import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Workspace } from '../../../db/workspace.ts';
import { range } from '../../../shared/core/math/groups.ts';
import { scratch } from '../../support/files.ts';
import { holdingsCsv } from '../../support/funds.ts';
import { serve } from '../../support/server.ts';

const holdings = range(500).map((i) => ({
  security_id: `S${i}`,
  name: `COMPANY ${i}`,
  market_value: 1000 + i,
  shares: 10,
}));
const DATES = ['2031-03-03', '2031-03-04', '2031-03-05', '2031-03-06', '2031-03-07'];

test("a cancelled import of a fund's history stores nothing, and the same files can then be imported", async () => {
  const file = scratch('test.iwb');
  const { call, send } = await serve(file);
  const uploads = await Promise.all(
    DATES.map((date) => call('POST', `/api/uploads?name=${date}.csv`, holdingsCsv(date, holdings))),
  );
  const request = {
    uploadIds: uploads.map(({ id }) => id),
    name: 'Fund',
    choices: { confirmed: [], rejected: [] },
  };

  // While another program is writing, the import cannot finish before it is cancelled.
  const other = new Workspace(file);
  onTestFinished(() => other.close());
  other.db.exec('BEGIN IMMEDIATE');
  const importing = call('POST', '/api/fund-history', request, { 'X-Job': 'fund' });
  await expect
    .poll(() => call('GET', '/api/jobs/fund'), { timeout: 30_000, interval: 5 })
    .toMatchObject({ label: expect.stringContaining('Reading') });
  const cancelling = send('DELETE', '/api/jobs/fund');
  // A thread that is already waiting for the other program ends only when that wait does.
  await Promise.race([cancelling, delay(3000)]);
  other.db.exec('ROLLBACK');
  await cancelling;

  expect(await importing).toEqual({ problems: [{ cause: 'Cancelled.' }] });
  expect(await call('GET', '/api/datasets')).toEqual([]);
  expect((await send('POST', '/api/fund-history', request)).status).toBe(201);
  const prices = (await call('GET', '/api/datasets')).find(({ kind }) => kind === 'prices');
  expect(prices.versions).toMatchObject([{ rowCount: DATES.length * holdings.length }]);
});
