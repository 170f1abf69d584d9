import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { contentHash } from '../../db/content-hash.ts';
import { SERIES_AT_ONCE } from '../../db/versions/price-changes.ts';
import { range } from '../../shared/core/math/groups.ts';
import { importFile } from '../../src-main/import/import-table.ts';
import { importDataset } from '../../src-main/services/datasets.ts';
import { scratch } from '../support/files.ts';
import { refusal } from '../support/tables.ts';
import { open } from '../support/workspaces.ts';

const line = (id, day, volume = '') => `2024-01-${10 + day},${id},${100 + day}.5,${volume}`;
const fileWith = (lines) => ({
  name: 'prices.csv',
  path: scratch('prices.csv', ['date,security_id,price,volume', ...lines].join('\n')),
});
const store = (workspace, name, lines, append) =>
  importDataset(workspace, { file: fileWith(lines), kind: 'prices', mapping: {}, name, asOf: null, append });

const history = ['B', 'D'].flatMap((id) => [0, 1, 2, 3].map((day) => line(id, day)));

test('appended prices have the data and the hash of the same prices imported whole', async () => {
  const workspace = open();
  const quickWay = vi.spyOn(workspace.datasets, 'addLaterPrices');
  const aDay = fc.record({
    ids: fc.subarray(['A', 'B', 'C', 'D'], { minLength: 1 }),
    volume: fc.constantFrom('', '', '', '', '7'),
  });
  let datasets = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(aDay, { minLength: 1, maxLength: 4 }), async (days) => {
      const name = `Prices ${datasets++}`;
      const lines = [...history];
      await store(workspace, name, lines, false);
      for (const [i, { ids, volume }] of days.entries()) {
        const added = ids.map((id) => line(id, 4 + i, volume));
        lines.push(...added);
        const { version } = await store(workspace, name, added, true);
        const { table, prices } = await importFile(fileWith(lines), 'prices');
        expect(workspace.datasets.data(version.id)).toEqual({ versionId: version.id, table, prices });
        expect(version).toMatchObject({ hash: contentHash(table, prices), rowCount: lines.length });
      }
    }),
    {
      numRuns: 20,
      examples: [
        [
          [
            { ids: ['A', 'B'], volume: '' },
            { ids: ['B'], volume: '7' },
          ],
        ],
      ],
    },
  );
  expect(new Set(quickWay.mock.results.map(({ value }) => value === null)).size).toBe(2);
});

test('nothing is appended to a damaged history, even of another security', async () => {
  const workspace = open();
  await store(workspace, 'Prices', history, false);
  workspace.db.exec("UPDATE price_series SET checksum = checksum + 1 WHERE security_id = 'D'");
  const { message } = await refusal(() => store(workspace, 'Prices', [line('B', 4)], true));
  expect(message).toMatch(/damaged/);
  expect(workspace.datasets.find('prices', 'Prices').versions).toHaveLength(1);
});

test('so they have for more securities than are read at once, with histories of different lengths', async () => {
  const workspace = open();
  const ids = range(2 * SERIES_AT_ONCE + 5).map((i) => `S${1000 + i}`);
  const linesOf = (day) =>
    ids.flatMap((id, i) => (i % 7 < day + 3 ? `2024-01-${10 + day},${id},${i + 1}.${day},` : []));
  await store(workspace, 'Prices', range(5).flatMap(linesOf), false);
  await store(workspace, 'Prices', linesOf(5), true);
  const { version } = await store(workspace, 'Prices', linesOf(6), true);
  const { table, prices } = await importFile(fileWith(range(7).flatMap(linesOf)), 'prices');
  expect(version.hash).toBe(contentHash(table, prices));
  expect(workspace.datasets.prices(version.id)).toEqual(prices);
});
