import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { contentHash } from '../../db/content-hash.ts';
import { CHANGES_BYPASSED } from '../../db/versions/later-prices.ts';
import { SERIES_AT_ONCE } from '../../db/versions/price-chain.ts';
import { toIso } from '../../shared/core/calendar/day.ts';
import { range } from '../../shared/core/math/groups.ts';
import { priceSummary } from '../../shared/market/prices.ts';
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

const seriesOf = (id, days, hasVolume) => ({
  id,
  days: Int32Array.from(days),
  price: Float64Array.from(days, (day) => day + id.charCodeAt(0) / 100),
  ...(hasVolume && { volume: Float64Array.from(days) }),
});

const baseOf = ({ db }, versionId) =>
  db.prepare('SELECT base_id FROM version_change WHERE version_id = ?').pluck().get(versionId);

test('a run of small changes is bypassed, and every version reads back, also once others are deleted', () => {
  const LAST = CHANGES_BYPASSED + 1;
  const oddDay = fc.record({
    day: fc.integer({ min: 1, max: LAST }),
    id: fc.constantFrom('A', 'C', 'E', 'G'),
    what: fc.constantFrom('has a gap', 'is listed', 'is dropped', 'loses its first rows', 'gains a column'),
  });
  const versions = fc.uniqueArray(fc.oneof(fc.nat(2), fc.nat(LAST - 1)), { maxLength: 2 });
  fc.assert(
    fc.property(fc.array(oddDay, { maxLength: 6 }), versions, (oddDays, deleted) => {
      const workspace = open();
      workspace.db.pragma('synchronous = OFF');
      const about = { kind: 'prices', name: 'Prices', asOf: null, source: 'Test' };
      const rows = new Map([...'BCDEFHIJ'].map((id) => [id, { days: range(40), hasVolume: false }]));
      const pricesOf = (ids, daysOf) =>
        ids.toSorted().map((id) => seriesOf(id, daysOf(rows.get(id).days), rows.get(id).hasVolume));
      // So the version under the bypassed changes is a change too, in which a series is found by its position.
      const oldest = pricesOf([...rows.keys()], (days) => days.slice(0, 15));
      workspace.datasets.add({ ...about, table: priceSummary(oldest), prices: oldest });
      const stored = range(LAST + 1).map((day) => {
        const today = oddDays.filter((each) => each.day === day);
        // The version that bypasses the others is itself an append.
        const edits = today.filter(({ id, what }) => day < LAST && rows.has(id) && !/gap|listed/.test(what));
        for (const { id, what } of edits) {
          const own = rows.get(id);
          if (what === 'is dropped') rows.delete(id);
          else if (own && what === 'gains a column') own.hasVolume = true;
          else if (own?.days.length > 2) own.days = own.days.slice(2);
        }
        for (const { id, what } of today)
          if (what === 'is listed' && !rows.has(id)) rows.set(id, { days: [] });
        const hasGap = (id) => today.some((each) => each.id === id && each.what === 'has a gap');
        const traded = [...rows.keys()].filter((id) => !hasGap(id) || rows.get(id).days.length === 0);
        for (const id of traded) rows.get(id).days.push(40 + day);

        const prices = pricesOf([...rows.keys()], (days) => days);
        const table = priceSummary(prices);
        const later = { summary: table, prices: pricesOf(traded, (days) => days.slice(-1)) };
        const newest = workspace.datasets.find('prices', 'Prices').versions[0].id;
        const { version } =
          (day > 0 && edits.length === 0 && workspace.datasets.addLaterPrices(about, newest, later)) ||
          workspace.datasets.add({ ...about, table, prices });
        expect(version.hash).toBe(contentHash(table, prices));
        return { versionId: version.id, table, prices };
      });
      if (oddDays.every(({ what }) => what !== 'gains a column'))
        expect(baseOf(workspace, stored[LAST].versionId)).toBe(stored[0].versionId);

      expect(workspace.datasets.data(stored[LAST].versionId)).toEqual(stored[LAST]);
      for (const day of deleted) workspace.datasets.deleteVersion(stored[day].versionId);
      for (const each of stored.filter((_, day) => day % 10 === 0 && !deleted.includes(day)))
        expect(workspace.datasets.data(each.versionId)).toEqual(each);
    }),
    { numRuns: 15 },
  );
});

test('each fiftieth append bypasses the others, and no history is stored twice for that', async () => {
  const workspace = open();
  workspace.db.pragma('synchronous = OFF');
  const linesOf = (days) => days.map((day) => `${toIso(day)},A,${100 + day},`);
  await store(workspace, 'Prices', linesOf(range(100)), false);
  const bases = new Map();
  for (const day of range(2 * (CHANGES_BYPASSED + 1))) {
    const { version } = await store(workspace, 'Prices', linesOf([100 + day]), true);
    bases.set(version.id, baseOf(workspace, version.id));
  }
  expect([...bases].filter(([id, baseId]) => baseId !== id - 1)).toEqual([
    [51, 1],
    [101, 51],
  ]);

  // Two versions rest on the first. Without it, the history is still stored only once.
  const newest = workspace.datasets.data(101);
  workspace.datasets.deleteVersion(1);
  expect([2, 51].map((id) => baseOf(workspace, id))).toEqual([undefined, 2]);
  expect(workspace.datasets.data(101)).toEqual(newest);
});
