/** Until the close, a level may rest only on ticks and on what was known before the open. */
import { expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { marketTables, onA, runOn, sheetOf, SUNDAY } from '../../support/markets.ts';

/** A tick a minute from 09:01, so that each is followed by one update. */
function replay(story, ticks, { date = 1, set = {} } = {}) {
  const rows = ticks.map(([security_id, price, kind], i) => ({
    date,
    time: `09:0${i + 1}:00`,
    security_id,
    price,
    kind,
  }));
  const run = runOn('intraday', marketTables({ ...story, ticks: rows }), { 'replay.threshold': 0.5, ...set });
  const feed = sheetOf(run, 'result');
  // An update that falls on a tick's own second comes after it, and the first tick's is the open.
  return { run, feed, of: (name) => feed.slice(0, ticks.length).map((row) => row[name]) };
}

test('a target follows its acquirer, through a split of the acquirer too', () => {
  const { of, feed } = replay(
    {
      securities: { A: [40], B: [80, 48], C: [80, 80] },
      events: [
        ...onA({ kind: 'merger', new_shares: 1, other_id: 'B' }),
        { ex_date: 1, security_id: 'B', kind: 'split', new_shares: 2 },
      ],
    },
    [
      ['C', 80],
      ['B', 42],
      ['B', 44],
    ],
  );
  expect([of('price_usd'), feed.at(-1).price_usd]).toEqual(close([[100, 103, 106], 112]));
});

test('a target that is bought for cash counts at its terms from the open, with its last dividend', () => {
  const { of } = replay(
    {
      securities: { A: [40], B: [60, 60] },
      events: onA({ kind: 'merger', cash: 45 }),
      dividends: onA({ amount: 2 }),
    },
    [['B', 60]],
  );
  expect([of('price_usd'), of('gross_usd')]).toEqual(close([[105], [107]]));
});

test.each([
  ['spin_off', [100, 100, 102]],
  ['distribution', [100, 100, 102]],
])('what a %s hands out counts from its first trade, and never at its close', (kind, expected) => {
  const { of } = replay(
    {
      securities: { A: [50, 40], B: [50, 50], S: { shares: 0, prices: [null, 30] } },
      events: onA({ kind, new_shares: 1, other_id: 'S' }),
    },
    [
      ['B', 50],
      ['A', 41],
      ['S', 11],
    ],
  );
  expect(of('price_usd')).toEqual(close(expected));
});

test('a detached line follows its spin-off from the first trade', () => {
  const { of } = replay(
    {
      securities: { A: [50, 40, 40], S: { shares: 0, prices: [null, null, 30] } },
      events: onA({ kind: 'spin_off', new_shares: 0.5, other_id: 'S' }),
    },
    [
      ['A', 40],
      ['S', 22],
    ],
    { date: 2 },
  );
  expect(of('price_usd')).toEqual(close([100, 102]));
});

test.each(['regular', 'special'])(
  'a %s dividend in another currency converts at the last tick, and not at the close',
  (kind) => {
    const { of } = replay(
      {
        securities: { A: { country: 'CA', prices: [50, 46] } },
        fx: { EUR: [1, 0.5] },
        dividends: onA({ kind, amount: 4, currency: 'EUR' }),
      },
      [
        ['A', 46],
        ['EUR', 0.8, 'fx'],
      ],
    );
    expect([of('gross_usd'), of('net_usd')]).toEqual(
      close([
        [100, 102],
        [98, 99.5],
      ]),
    );
  },
);

test("on a Monday a security stands at Sunday's price, with Sunday's split and dividend, until it trades", () => {
  const { of } = replay(
    {
      securities: { A: [50, 50, 50, 50, null, 20], B: Array(6).fill(50) },
      rows: [{ date: SUNDAY, security_id: 'A', price: 27 }],
      events: onA({ ex_date: SUNDAY, kind: 'split', new_shares: 2 }),
      dividends: onA({ ex_date: SUNDAY, amount: 2 }, { ex_date: 5, amount: 0.5 }),
    },
    [
      ['B', 50],
      ['A', 26],
    ],
    { date: 5 },
  );
  expect([of('price_usd'), of('gross_usd')]).toEqual(
    close([
      [104, 102],
      [106, 105],
    ]),
  );
});

test('a first tick is compared with a price and a rate that have shed their zeros, and pence follow the pound', () => {
  const { of, run } = replay(
    {
      securities: {
        A: { currency: 'TRY', prices: [100_000, 100] },
        B: { currency: 'GBX', prices: [4000, 4000] },
      },
      fx: { TRY: [2000, { spot: 2, ici: 1000 }], GBP: [0.8] },
    },
    [
      ['A', 104],
      ['TRY', 2.08, 'fx'],
      ['GBP', 1, 'fx'],
    ],
  );
  expect([of('price_usd'), sheetOf(run, 'filtered')]).toEqual(close([[102, 100, 90], []]));
});

test('two securities that hand out each other have pre-open prices', () => {
  const events = [
    ['A', 'B'],
    ['B', 'A'],
  ].map(([security_id, other_id]) => ({
    ex_date: 1,
    security_id,
    other_id,
    kind: 'distribution',
    new_shares: 0.25,
  }));
  const { of } = replay({ securities: { A: [50, 40], B: [50, 40] }, events }, [
    ['A', 40],
    ['B', 40],
  ]);
  expect(of('price_usd')[1]).toBeCloseTo(100, 12);
});

test('the reasons for filtering, the warnings and the facts say what happened', () => {
  const { run } = replay(
    { securities: { A: [50] } },
    [
      ['A', 51],
      ['A', 52, 'odd_lot'],
      ['A', 102],
      ['A', 49],
      ['A', 50],
    ],
    {
      set: { 'replay.snapshots': ['08:00', '09:04'] },
    },
  );
  expect(sheetOf(run, 'filtered')).toEqual([
    { time: '09:02:00', security_id: 'A', price: 52, reason: 'An odd lot' },
    {
      time: '09:03:00',
      security_id: 'A',
      price: 102,
      reason: 'A move of 100.0%, held back until another tick bears it out',
    },
  ]);
  expect(sheetOf(run, 'specials')).toMatchObject([
    { time: '09:04:00', type: 'Snapshot', price_usd: 98 },
    { time: '09:31:00', type: 'Special quotation', price_usd: 102 },
  ]);
  expect(run.warnings).toEqual([
    '2 ticks were filtered out.',
    'There is no snapshot for a time before the index opens.',
  ]);
  expect(run.facts.slice(1).map(([, level]) => level)).toEqual([102, 102, 98, 100]);
});

test.each([
  [[['Z', 1]], {}, '"Z" is an unknown security'],
  [[['EUR', 1, 'fx']], {}, 'No constituent of the index trades in these ticks.'],
  [[['A', 50]], { 'replay.date': '2024-01-03' }, 'There are no ticks on 2024-01-03.'],
])('ticks that give no level are refused: case %#', (ticks, set, message) => {
  expect(() => replay({ securities: { A: [50, 50] }, fx: { EUR: [1] } }, ticks, { set })).toThrow(message);
});

test('a trade in a security that the index does not hold starts no update', () => {
  const story = { securities: { A: [10, 11], B: { prices: [20, 20], shares: 0 } } };
  const { feed } = replay(story, [
    ['B', 25],
    ['B', 26],
    ['A', 11],
  ]);
  expect(feed[0].time).toBe('09:03:00');
});

test('a day of ordinary ticks, in any order, gives no warning', () => {
  const ticks = [
    { time: '09:02:00', price: 75 },
    { time: '09:01:00', price: 50 },
  ].map((tick) => ({ date: 1, security_id: 'A', ...tick }));
  // The move is exactly at the threshold.
  const run = runOn('intraday', marketTables({ securities: { A: [50] }, ticks }), {
    'replay.threshold': 0.5,
    'replay.snapshots': ['09:02'],
  });
  expect([sheetOf(run, 'result').map(({ price_usd }) => price_usd), run.warnings]).toEqual([
    [100, 150, 150],
    [],
  ]);
});

test('a doubt about a tick ends with the next good one, and a block trade is no close', () => {
  const ticks = [
    ['A', 50],
    ['A', 100],
    ['A', 51],
    ['A', 100],
    ['A', 52, 'block'],
  ];
  const { run, feed } = replay({ securities: { A: [50] } }, ticks);
  expect(sheetOf(run, 'filtered').map(({ reason }) => reason.slice(0, 7))).toEqual([
    'A move ',
    'A move ',
    'A block',
  ]);
  expect(feed.at(-1).price_usd).toBeCloseTo(102, 12);
});

test('a special quotation takes each exchange rate up to its time, and none after', () => {
  const ticks = [
    ['A', 50],
    ['EUR', 0.9, 'fx'],
    ['EUR', 0.8, 'fx'],
    ['EUR', 0.7, 'fx'],
    ['B', 50],
  ];
  const securities = { A: { currency: 'EUR', prices: [50] }, B: [50] };
  const { run } = replay({ securities, fx: { EUR: [1] } }, ticks, { set: { 'replay.quotation_minutes': 2 } });
  expect(sheetOf(run, 'specials')).toMatchObject(
    close([
      { time: '09:03:00', price_usd: 112.5 },
      { time: '09:05:00', price_usd: 112.5 },
    ]),
  );
});
