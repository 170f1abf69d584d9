import { copyFileSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../support/files.ts';
import { serve } from '../../support/server.ts';
import { stocked } from '../../support/workspaces.ts';

test('while a write waits for the lock, lists and jobs are still answered', async () => {
  const file = stocked();
  const { call, send } = await serve(file);
  // The lock is held on the host's thread, so a backend on that thread would wait for it in vain.
  const writer = new Database(file);
  onTestFinished(() => writer.close());
  writer.exec('BEGIN IMMEDIATE');
  const renamed = call('PATCH', '/api/runs/1', { name: 'June' });

  expect(await call('GET', '/api/runs')).toMatchObject([{ name: 'May' }]);
  expect(await call('GET', '/api/jobs/any')).toBeNull();
  expect((await send('DELETE', '/api/jobs/any')).status).toBe(204);
  writer.exec('ROLLBACK');
  expect(await renamed).toMatchObject({ name: 'June' });
  for (const path of ['runs/9', 'datasets/9'])
    expect([path, (await send('DELETE', `/api/${path}`)).status]).toEqual([path, 404]);
});

test('after a restore has failed on a workspace that cannot be opened, another backup can be tried', async () => {
  const [file, backup] = [stocked(), scratch('backup.iwb')];
  copyFileSync(file, backup);
  const { call, send } = await serve(file);
  const restore = (from) => send('POST', '/api/workspace/restore', { file: from });
  expect((await restore(scratch('notes.iwb', 'These are notes, and not a workspace.'))).status).toBe(400);

  writeFileSync(file, 'The start of this file is damaged. '.repeat(100));
  expect((await send('GET', '/api/runs')).status).toBe(400);
  expect(await call('GET', '/api/workspace/overview')).toMatchObject({ file });
  expect(await (await restore(backup)).json()).toEqual({ kept: expect.stringMatching(/\.damaged$/) });
  expect(await call('GET', '/api/runs')).toMatchObject([{ name: 'May' }]);
});

test('a file can come in pieces, and is not read while any is missing', async () => {
  const { call, send } = await serve();
  const text = 'security_id,country,sector,float_cap\nA,BR,Energy,1\nB,BR,Energy,25\n';
  const begin = (size) => call('POST', `/api/uploads?name=u.csv&size=${size}`, text.slice(0, 50));
  const preview = ({ id }) => call('POST', '/api/imports/preview', { uploadId: id, kind: 'universe' });
  const refusal = (cause) => ({
    problems: [expect.objectContaining({ cause: expect.stringContaining(cause) })],
  });

  const whole = await begin(text.length);
  expect(await preview(whole)).toEqual(refusal('Only part of the file'));
  await send('PATCH', `/api/uploads/${whole.id}?offset=50`, text.slice(50));
  expect(await preview(whole)).toMatchObject({ rowCount: 2, errors: [] });

  const gapped = await begin(text.length);
  expect(await call('PATCH', `/api/uploads/${gapped.id}?offset=60`, text.slice(60))).toEqual(
    refusal('byte 50'),
  );
  expect(await preview(gapped)).toEqual(refusal('no longer at hand'));
  expect(await begin(10)).toEqual(refusal('More was sent'));
  expect(await begin(1e12)).toEqual(refusal('larger than the limit'));
});
