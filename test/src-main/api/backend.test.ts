import { expect, test } from 'vitest';
import { demoFiles } from '../../support/demo-files.ts';
import { serve } from '../../support/server.ts';

const files = demoFiles();
const reviewOf = (inputs, parameters = {}) => ({
  kind: 'review',
  name: 'May',
  inputs,
  definition: { methodology: 'em-value-factor-select', parameters },
});

test('a file is imported, reviewed, exported and kept as current weights', async () => {
  const { call, send, store } = await serve();
  const { version } = await store('universe', files.joined, { asOf: '2025-05-30' });
  const run = await call('POST', '/api/runs', {
    ...reviewOf({ universe: version.id }),
    name: 'a/b "c"\r\nX: é',
  });
  expect(run.summary.securities).toBe(files.size);

  const exported = await send('GET', `/api/runs/${run.id}/export?format=csv`);
  expect(exported.headers.get('Content-Disposition')).toBe(
    "attachment; filename*=UTF-8''a%20b%20c%20X%20%C3%A9.csv",
  );
  expect((await exported.text()).trim().split('\n')).toHaveLength(files.size + 1);

  const kept = await call('POST', `/api/runs/${run.id}/weights`, { name: 'Index' });
  expect(kept.version).toMatchObject({ rowCount: run.summary.constituents, asOf: '2025-05-30' });
  expect(
    (await call('POST', '/api/runs', reviewOf({ universe: version.id, current: kept.version.id }))).definition
      .kind,
  ).toBe('semi-annual');
});

test('a bad file is previewed with its problems, and stores nothing', async () => {
  const { call } = await serve();
  const { id } = await call(
    'POST',
    '/api/uploads?name=bad.csv',
    'security_id,country,sector,float_cap\nA,BR,Energy,1\nB,BR,Widgets,2\n',
  );
  const problem = { file: 'bad.csv', row: 3, column: 'sector' };
  expect(await call('POST', '/api/imports/preview', { uploadId: id, kind: 'universe' })).toMatchObject({
    rowCount: 1,
    errors: [problem],
    reading: { unknownValues: { sector: ['Widgets'] } },
  });
  expect(await call('POST', '/api/imports', { uploadId: id, kind: 'universe', name: 'Bad' })).toMatchObject({
    problems: [problem],
  });
  expect(await call('GET', '/api/datasets')).toEqual([]);
});

test('a wrong request gets its reason, and stores no run', async () => {
  const { call, send, store } = await serve();
  const { version } = await store('universe', files.joined);
  for (const [body, status, cause] of [
    [reviewOf({ universe: version.id }, { 'capping.issuer_max': 7 }), 400, 'Issuer maximum'],
    [reviewOf({ universe: version.id, current: version.id }), 400, 'cannot serve as Current weights'],
    [reviewOf({}), 400, '"Universe" is required'],
    [reviewOf({ universe: 99 }), 400, 'no dataset version 99'],
    [{ ...reviewOf({}), name: ' ' }, 400, 'A name cannot be empty.'],
    ['{', 400, 'not JSON'],
  ]) {
    const response = await send('POST', '/api/runs', body);
    expect([response.status, (await response.json()).problems[0].cause]).toEqual([
      status,
      expect.stringContaining(cause),
    ]);
  }
  expect((await send('GET', '/api/runs/1')).status).toBe(404);
  expect(await call('GET', '/api/runs')).toEqual([]);
});

test('the demo can be asked for twice without doubling', async () => {
  const { call } = await serve();
  const first = await call('POST', '/api/demo');
  const [datasets, runs] = [await call('GET', '/api/datasets'), await call('GET', '/api/runs')];
  expect(await call('POST', '/api/demo')).toEqual(first);
  expect([await call('GET', '/api/datasets'), await call('GET', '/api/runs')]).toEqual([datasets, runs]);
  expect([...datasets, ...runs].every(({ name }) => name.includes('fictional'))).toBe(true);
});

test('a job reports progress and can be cancelled, and the next one still runs', async () => {
  const { call, send, store } = await serve();
  const { version } = await store('universe', demoFiles(3).joined);
  const { id } = await call('POST', '/api/runs', reviewOf({ universe: version.id }));
  const pending = call('GET', `/api/runs/${id}/export?format=xlsx`, undefined, { 'X-Job': 'slow' });
  await expect
    .poll(() => call('GET', '/api/jobs/slow'), { timeout: 30_000, interval: 10 })
    .toMatchObject({ label: expect.stringContaining('Writing') });
  await send('DELETE', '/api/jobs/slow');
  expect(await pending).toEqual({ problems: [{ cause: 'Cancelled.' }] });
  expect((await send('GET', `/api/runs/${id}/export?format=csv`)).status).toBe(200);
});
