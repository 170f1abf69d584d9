import { get } from 'node:http';
import { expect, test } from 'vitest';
import { serve } from '../../support/server.ts';

/** Not fetch, which will not set a Host of our choosing. */
const request = (url, path, headers = {}) =>
  new Promise((resolve) => get(new URL(path, url), { headers }, (response) => resolve(response.resume())));

test('the server answers only to its token, its host and its own pages', async () => {
  const { url, token } = await serve();
  const bearer = { Authorization: `Bearer ${token}` };
  const status = async (path, headers?) => (await request(url, path, headers)).statusCode;

  expect(url.hostname).toBe('127.0.0.1');
  expect(await status('/')).toBe(401);
  expect(await status('/api/runs?token=guess')).toBe(401);
  expect(await status('/api/runs', bearer)).toBe(200);
  expect(await status('/api/runs', { ...bearer, Host: `elsewhere.example:${url.port}` })).toBe(403);
  expect(await status('/api/runs', { ...bearer, Origin: 'http://127.0.0.1:1' })).toBe(403);
  expect(await status('/api/runs', { ...bearer, Origin: url.origin })).toBe(200);
  expect(await status('/assets/..%2Findex.html', bearer)).toBe(404);
  expect((await serve()).token).not.toBe(token);
});

test('the first page sets a cookie that works from that page alone, under a strict policy', async () => {
  const { url, token } = await serve();
  const { headers } = await request(url, `/?token=${token}`);
  expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/);
  expect(headers['content-security-policy']).toContain("default-src 'none'");
  expect(headers['content-security-policy']).not.toContain('unsafe');

  const Cookie = headers['set-cookie'][0].split(';')[0];
  expect((await request(url, '/api/runs', { Cookie, 'Sec-Fetch-Site': 'same-origin' })).statusCode).toBe(200);
  expect((await request(url, '/api/runs', { Cookie, 'Sec-Fetch-Site': 'same-site' })).statusCode).toBe(401);
});
