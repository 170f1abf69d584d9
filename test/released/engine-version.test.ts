/** The engine's version is tied to its results: if a reference result changes, the version must rise. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ENGINE_VERSION } from '../../shared/core/version.ts';
import { referenceResults } from './reference-results.ts';

const RECORDED = JSON.parse(readFileSync(new URL('digests.json', import.meta.url), 'utf8'));

/** To eight decimals, because a logarithm or a power may differ in its last digit from one system to another. */
const digestOf = (numbers) =>
  createHash('sha256')
    .update(numbers.map((value) => (value === null ? '' : value.toFixed(8))).join())
    .digest('hex')
    .slice(0, 16);

test('the reference results are those that are recorded for this version of the engine', async () => {
  const results = Object.entries(await referenceResults());
  for (const [name, numbers] of results) expect(new Set(numbers).size, name).toBeGreaterThan(1);
  const digests = Object.fromEntries(results.map(([name, numbers]) => [name, digestOf(numbers)]));
  const advice = `If the change is meant, raise ENGINE_VERSION and record these under it in digests.json: ${JSON.stringify(digests)}`;
  expect(digests, advice).toEqual(RECORDED[ENGINE_VERSION]);
});

test('the version is the newest that is recorded', () => {
  expect(ENGINE_VERSION).toBe(Object.keys(RECORDED).at(-1));
});
