import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkContents } from '../../db/check.ts';
import { shareRun } from '../../db/sharing.ts';
import { Workspace } from '../../db/workspace.ts';
import { toIso } from '../../shared/core/calendar/day.ts';
import { attempt, InputError } from '../../shared/core/errors.ts';
import { range } from '../../shared/core/math/groups.ts';
import { priceSummary } from '../../shared/market/prices.ts';
import { scratch } from '../support/files.ts';
import { table } from '../support/tables.ts';
import { contentOf, open, run, stocked, store } from '../support/workspaces.ts';

const figure = (security, day) => 100 + Math.sin(1000 * security + day);

function series(security, days, { restatedFrom = Infinity, hasVolume = false } = {}) {
  return {
    id: `S${String(security).padStart(4, '0')}`,
    days: Int32Array.from(days),
    price: Float64Array.from(days, (day) =>
      day % 7 === 3 ? NaN : figure(security, day) + Number(day >= restatedFrom),
    ),
    ...(hasVolume && { volume: Float64Array.from(days) }),
  };
}

const asPrices = (prices) => ({ kind: 'prices', table: priceSummary(prices), prices });
const market = (securities, days) =>
  asPrices(range(securities).map((security) => series(security, range(days))));
const quote = (day, currency) => ({
  date: toIso(day),
  currency: `C${currency}`,
  spot: figure(currency, day),
});
const quotes = (currencies, days) => ({
  kind: 'fx',
  table: table(range(days).flatMap((day) => range(currencies).map((currency) => quote(day, currency)))),
});

const add = ({ datasets }, data, name = 'Data') =>
  datasets.add({ name, asOf: null, source: 'test', ...data });
const dataOf = ({ datasets }, id) => ({
  table: datasets.content(id).table,
  prices: datasets.data(id).prices,
});
const bytesInUse = ({ db }) =>
  4096 * (db.pragma('page_count', { simple: true }) - db.pragma('freelist_count', { simple: true }));

/** Mostly the usual value, so that one version has much in common with the next. */
const rarely = (usual, other) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 4 }, { arbitrary: other, weight: 1 });

const somePrices = fc
  .tuple(
    ...range(4).map((security) =>
      fc
        .record({
          isThere: rarely(true, fc.constant(security === 2)),
          first: rarely(0, fc.nat(4)),
          last: fc.integer({ min: 5, max: 12 }),
          restatedFrom: rarely(Infinity, fc.nat(12)),
          hasVolume: rarely(security === 1, fc.boolean()),
        })
        .map(({ isThere, first, last, ...rest }) =>
          isThere ? [series(security, range(last + 1).slice(first), rest)] : [],
        ),
    ),
  )
  .map((each) => asPrices(each.flat()));

const someQuotes = fc
  .record({
    days: fc.oneof(
      fc.integer({ min: 1, max: 12 }).map(range),
      fc.array(fc.nat(12), { minLength: 1, maxLength: 15 }),
    ),
    forwardFrom: rarely(null, fc.nat(12)),
  })
  .map(({ days, forwardFrom }) => ({
    kind: 'fx',
    table: table(
      days.map((day) => ({
        ...quote(day, 1),
        ...(forwardFrom !== null && { forward_1m: day < forwardFrom ? null : day }),
      })),
    ),
  }));

test.each([
  ['prices', somePrices],
  ['a table', someQuotes],
])(
  'every version of %s reads back as it was given, whatever is added and deleted after it',
  (_, arbitrary) => {
    const workspace = open();
    const step = fc.record({
      data: arbitrary,
      name: rarely('A', fc.constant('B')),
      deleted: rarely(null, fc.nat()),
    });
    let changes = 0;
    const property = fc.property(fc.array(step, { minLength: 4, maxLength: 10 }), (steps) => {
      const given = new Map();
      for (const { data, name, deleted } of steps) {
        given.set(add(workspace, data, name).version.id, { table: data.table, prices: data.prices });
        if (deleted === null) continue;
        const id = [...given.keys()][deleted % given.size];
        workspace.datasets.deleteVersion(id);
        given.delete(id);
      }
      for (const [id, data] of given) {
        expect(dataOf(workspace, id)).toEqual(data);
        for (const one of data.prices ?? []) expect(workspace.datasets.prices(id, one.id)).toEqual([one]);
      }
      changes += workspace.db.prepare('SELECT count(*) FROM version_change').pluck().get();
      for (const { id } of workspace.datasets.list()) workspace.datasets.delete(id);
    });
    workspace.atomically(() => fc.assert(property, { numRuns: 35 }));
    expect(changes).toBeGreaterThan(25);
  },
);

describe('a version shares with the one before it', () => {
  const { prices } = market(40, 1000);
  test.each([
    ['a day more', market(40, 1000), market(40, 1001)],
    ['a security more', market(40, 1000), market(41, 1000)],
    [
      'one security restated',
      market(40, 1000),
      asPrices(prices.with(7, series(7, range(1000), { restatedFrom: 0 }))),
    ],
    [
      'a window that has rolled',
      market(40, 1000),
      asPrices(range(40).map((i) => series(i, range(1001).slice(1)))),
    ],
    ['a day more of FX quotes', quotes(10, 2000), quotes(10, 2001)],
    ['a currency more', quotes(20, 1000), quotes(21, 1000)],
  ])('when it has %s', (_, first, second) => {
    const workspace = open();
    const empty = bytesInUse(workspace);
    add(workspace, first);
    const before = bytesInUse(workspace);
    add(workspace, second);
    expect(bytesInUse(workspace) - before).toBeLessThan((before - empty) / 10);
  });
});

test('a version keeps its own labels', () => {
  const workspace = open();
  const tables = ['Old', 'New', 'New'].map((label, i) =>
    quotes(2, 10 + i).table.map((column) => ({ ...column, label })),
  );
  const ids = tables.map((table) => add(workspace, { kind: 'fx', table }).version.id);
  expect(ids.map((id) => workspace.datasets.content(id).table)).toEqual(tables);
});

test('the same data under two names is stored once, and freed only with the last of them', () => {
  const workspace = open();
  const [empty, data] = [bytesInUse(workspace), market(40, 1000)];
  const [first, second] = ['A', 'B'].map((name) => add(workspace, data, name));
  expect(bytesInUse(workspace) - empty).toBeLessThan(1.2 * 40 * 1000 * 12);
  workspace.datasets.delete(first.datasetId);
  expect(workspace.datasets.prices(second.version.id)).toEqual(data.prices);
  workspace.datasets.delete(second.datasetId);
  expect(bytesInUse(workspace)).toBe(empty);
});

test('deleting a version frees the rows that only it has, and its number is not used again', () => {
  const workspace = open();
  const [first, second, third] = [80, 20, 21].map(
    (securities) => add(workspace, market(securities, 1000)).version,
  );
  const before = bytesInUse(workspace);
  workspace.datasets.deleteVersion(first.id);
  expect(before - bytesInUse(workspace)).toBeGreaterThan(0.95 * 60 * 1000 * 12);
  workspace.datasets.deleteVersion(third.id);
  expect(workspace.datasets.prices(second.id)).toEqual(market(20, 1000).prices);
  expect(add(workspace, market(3, 3)).version.number).toBe(4);
});

test('a shared run takes none of the rows that only an earlier version had', () => {
  const workspace = open();
  store(workspace, [20, 15, 65, 30, 31]);
  const file = scratch('shared.iwb');
  shareRun(workspace, run(workspace, store(workspace, [20, 15, 65, 30])).id, file);
  const count = (db, rows) => db.prepare(`SELECT count(*) FROM ${rows}`).pluck().get();
  expect(count(open(file).db, 'version_change')).toBe(0);
  expect(contentOf(file).datasets[0].versions.map(({ rowCount }) => rowCount)).toEqual([4]);
});

describe('damage in a file too large to be checked when it is opened', () => {
  function large() {
    const workspace = open();
    add(workspace, market(2, 200_000), 'Ballast');
    const start = statSync(workspace.file).size;
    const versions = [market(6, 900), market(6, 901), market(7, 902), quotes(3, 300), quotes(3, 301)].map(
      (data) => ({
        id: add(workspace, data).version.id,
        data: { table: data.table, prices: data.prices },
      }),
    );
    return { workspace, start, versions };
  }

  test.each([
    ['a lost series', "DELETE FROM price_series WHERE version_id = 2 AND security_id = 'S0003'"],
    ['a lost change', 'DELETE FROM version_change WHERE version_id = 3'],
    ['a change on another base', 'UPDATE version_change SET base_id = 2 WHERE version_id = 4'],
    ['a change that is its own base', 'UPDATE version_change SET base_id = 4 WHERE version_id = 4'],
  ])('%s is found on reading, and the rest stays usable', (_, sql) => {
    const { workspace, versions } = large();
    workspace.db.exec(sql);
    expect(() => workspace.datasets.prices(4)).toThrow('damaged');
    expect(() => checkContents(workspace.db, workspace.file)).toThrow('Version 3 of "Data" is damaged');
    expect(dataOf(workspace, 6)).toEqual(versions[4].data);

    const { version } = add(workspace, market(7, 903));
    for (const id of [2, 3, 4]) workspace.datasets.deleteVersion(id);
    expect(workspace.datasets.prices(version.id)).toEqual(market(7, 903).prices);
  });

  test('a bit that has turned never gives other numbers', () => {
    const { workspace, start, versions } = large();
    workspace.close();
    const sound = readFileSync(workspace.file);
    const text = (data) => JSON.stringify(data);
    const places = fc.oneof(
      fc.integer({ min: start, max: sound.length - 1 }),
      fc.integer({ min: 4096, max: 80_000 }),
    );
    let refusals = 0;
    const property = fc.property(fc.noBias(places), fc.nat(7), (at, bit) => {
      const bytes = Buffer.from(sound);
      bytes[at] ^= 1 << bit;
      writeFileSync(workspace.file, bytes);
      const opened = attempt(() => new Workspace(workspace.file));
      if (opened instanceof InputError) return;
      for (const { id, data } of versions) {
        let read;
        try {
          read = dataOf(opened, id);
        } catch {
          refusals++;
        }
        if (read) expect(text(read)).toBe(text(data));
      }
      opened.close();
    });
    fc.assert(property, { numRuns: 20 });
    expect(refusals).toBeGreaterThan(0);
  });

  test.each([1, 3 * 4096])('a file that lacks its last %i bytes is refused', (lacking) => {
    const { workspace } = large();
    workspace.close();
    writeFileSync(workspace.file, readFileSync(workspace.file).subarray(0, -lacking));
    expect(() => new Workspace(workspace.file)).toThrow('damaged');
  });
});

describe('while a window has the workspace open', () => {
  function window() {
    const workspace = new Workspace(stocked(), { writeAhead: true });
    onTestFinished(() => workspace.close());
    return workspace;
  }

  test('it reads in the middle of a write that has outgrown the cache', () => {
    const reader = window();
    const writer = open(reader.file);
    reader.db.pragma('busy_timeout = 0');
    writer.db.pragma('cache_size = 2');
    writer.atomically(() => {
      add(writer, market(40, 1000));
      expect(reader.datasets.list()).toHaveLength(1);
    });
    expect(reader.datasets.list()).toHaveLength(2);
  });

  test('a plain copy between writes is whole', () => {
    const workspace = window();
    workspace.runs.rename(1, 'June');
    const copy = scratch('copy.iwb');
    copyFileSync(workspace.file, copy);
    expect(contentOf(copy).runs[0].name).toBe('June');
    expect(statSync(`${workspace.file}-wal`).size).toBe(0);
  });

  test('the last to close it leaves one plain file', () => {
    const workspace = window();
    open(workspace.file).close();
    // Byte 18 of a SQLite header is 2 with a write-ahead log, and 1 without.
    expect(workspace.db.pragma('journal_mode', { simple: true })).toBe('wal');
    workspace.close();
    expect([readFileSync(workspace.file)[18], readdirSync(dirname(workspace.file))]).toEqual([
      1,
      ['test.iwb'],
    ]);
  });
});

test('a decision about a pair replaces the last, and can be forgotten', () => {
  const { decisions } = open();
  const [first, second] = ['A', 'B'].map((id) => ({
    id,
    name: '',
    otherId: 'X',
    otherName: 'Xylo',
    isAccepted: true,
  }));
  decisions.save([first, second]);
  decisions.save([{ ...first, isAccepted: false }]);
  expect(decisions.list()).toEqual([second, { ...first, isAccepted: false }]);
  decisions.forget([first]);
  expect(decisions.list()).toEqual([second]);
});
