import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from '../../src-main/engine.ts';
import { close } from '../support/close.ts';
import { scratch } from '../support/files.ts';
import { refusal } from '../support/tables.ts';

const EQUAL = {
  id: 'equal',
  name: 'Equal',
  book: '',
  steps: [
    { id: 'parent', type: 'parent' },
    { id: 'large', type: 'screen', parameters: { column: 'float_cap', test: 'at_least', value: '100' } },
    { id: 'weight', type: 'weight', parameters: { by: 'equal' } },
  ],
};

const universe = (caps) =>
  Object.entries(caps).map(([security_id, float_cap]) => ({
    security_id,
    name: `${security_id} plc`,
    country: 'GB',
    sector: 'Energy',
    float_cap,
  }));

const securities = [
  { security_id: 'A', currency: 'USD', shares: 10, country: 'US' },
  { security_id: 'B', currency: 'USD', shares: 30, country: 'US' },
];

/** From { date: [price of A, price of B] }. */
const prices = (byDate, more = {}) =>
  Object.entries(byDate).flatMap(([date, both]) =>
    both.map((price, i) => ({ date, security_id: 'AB'[i], price, ...more })),
  );

describe('review', () => {
  test("gives plain records, and takes one review's constituents as the next one's current weights", async () => {
    const first = await library.review({ methodology: EQUAL, universe: universe({ A: 100, B: 300, C: 50 }) });
    expect(first.constituents.map(({ security_id, weight }) => [security_id, weight])).toEqual([
      ['A', 0.5],
      ['B', 0.5],
    ]);
    expect(first.securities[2]).toMatchObject({
      security_id: 'C',
      name: 'C plc',
      country: 'GB',
      sector: 'Energy',
      selected: false,
      weight: 0,
      parent_weight: close(1 / 9),
      reason: expect.any(String),
    });
    expect(first.explain('A').weight).toBe(0.5);
    expect(first.table('characteristics')).toContainEqual(
      expect.objectContaining({ measure: 'constituents', index: 2, parent: 3 }),
    );

    const second = await library.review({
      methodology: EQUAL,
      universe: universe({ A: 50, B: 300, C: 200 }),
      current: first.constituents,
    });
    expect(second.summary.turnover).toBe(0.5);
    expect(second.changes).toMatchObject([
      {
        security_id: 'C',
        name: 'C plc',
        change: 'Addition',
        current_weight: 0,
        weight: 0.5,
        reason: expect.any(String),
      },
      { security_id: 'A', change: 'Deletion', current_weight: 0.5, weight: 0 },
    ]);
  });

  test('takes a methodology file and a table with its mapping, and writes any table', async () => {
    const result = await library.review({
      methodology: scratch('equal.json', JSON.stringify(EQUAL)),
      universe: {
        path: scratch('u.csv', 'security_id;sector;float_cap\nA;Energy;1.000\n'),
        mapping: { decimal: 'comma', columns: { country: { constant: 'BR' } } },
      },
      parameters: { 'large.value': '1000' },
    });
    expect(result.table('countries')).toMatchObject([{ country: 'Brazil', weight: 1 }]);
    const file = scratch('countries.json');
    await result.write(file, 'countries');
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(result.table('countries'));
  });

  test.each([
    [{ fundamental: [] }, 'there is no input "fundamental"'],
    [{ methodology: 'em-value' }, 'There is no methodology "em-value"'],
    [{ parameters: { 'large.valu': '1' } }, 'There is no parameter "large.valu"'],
    [{ universe: [...universe({ A: 100 }), ...universe({ B: -1 })] }, 'universe, row 3, column "float_cap"'],
    [{ universe: { rows: universe({ A: 100 }), asOf: '2024-02-30' } }, 'real day'],
  ])('refuses %j with an InputError', async (options, cause) => {
    const work = () => library.review({ methodology: EQUAL, universe: universe({ A: 100 }), ...options });
    expect((await refusal(work)).message).toContain(cause);
  });
});

test('levels reinvests a dividend gross and net, from the base value', async () => {
  const { levels } = await library.levels({
    securities,
    prices: prices({ '2024-03-04': [10, 10], '2024-03-05': [14, 10] }),
    dividends: [{ ex_date: '2024-03-05', security_id: 'B', amount: 0.2, withholding_rate: 0.5 }],
    baseValue: 1000,
  });
  const [price, gross, net] = [440, 446, 443].map((value) => (1000 * value) / 400);
  expect(levels[1]).toMatchObject(
    close(
      {
        date: '2024-03-05',
        price_usd: price,
        price_local: price,
        gross_usd: gross,
        gross_local: gross,
        net_usd: net,
        net_local: net,
      },
      9,
    ),
  );
});

test('backtest takes dated rows', async () => {
  const { levels, reviews } = await library.backtest({
    methodology: EQUAL,
    universe: [
      { rows: universe({ A: 100, B: 300 }).map((row) => ({ ...row, name: null })), asOf: '2024-05-17' },
    ],
    securities,
    prices: prices({ '2024-05-01': [10, 10], '2024-07-01': [20, 10], '2024-08-01': [40, 10] }),
    to: '2024-07-01',
  });
  expect(reviews).toEqual([
    {
      date: '2024-05-31',
      kind: 'initial',
      turnover: null,
      constituents: [
        { security_id: 'A', weight: 0.5 },
        { security_id: 'B', weight: 0.5 },
      ],
    },
  ]);
  expect(levels.at(-1)).toMatchObject(
    close({ date: '2024-07-01', price_usd: 150, parent_price_usd: 125 }, 9),
  );
});

test('statistics has every figure that its type declares', async () => {
  const levels = [
    ['2024-01-31', 100],
    ['2024-02-29', 110],
    ['2024-03-29', 99],
  ].map(([date, level]) => ({ date, level }));
  const { windows } = await library.statistics({ levels });
  // The returns are 10% and −10%, so their sample deviation is √0.02.
  expect(windows.find(({ window }) => window === 'all')).toMatchObject(
    close(
      {
        return: -0.01,
        volatility: Math.sqrt(0.02 * 12),
        tracking_error: null,
        information_ratio: null,
        beta: null,
      },
      9,
    ),
  );
  expect(windows[0]).toHaveProperty('sharpe');
});

describe('the currency jobs', () => {
  const fx = [
    ['2024-01-30', 4],
    ['2024-02-15', 5],
  ].map(([date, spot]) => ({ date, currency: 'BRL', spot, forward_1w: spot, forward_1m: spot }));
  const monthly = {
    fx,
    weights: [{ date: '2024-01-30', currency: 'BRL', weight: 1 }],
    rates: [{ date: '2024-01-30', currency: 'USD', rate: 0 }],
    home: 'USD',
    from: '2024-01-31',
    to: '2024-02-29',
  };
  const levels = [
    { date: '2024-02-14', level: 100 },
    { date: '2024-02-15', level: 110 },
  ];
  const last = async (job) => (await job).levels.at(-1);

  test('hedge gains what the currency index loses', async () => {
    expect(await last(library.hedge({ ...monthly, cash: 0.5 }))).toMatchObject(
      close({ date: '2024-02-29', level: 110 }, 9),
    );
    expect(await last(library.currencyIndex(monthly))).toMatchObject(
      close({ date: '2024-02-29', level: 80 }, 9),
    );
  });

  test('convert and jstFixing follow the rate', async () => {
    expect((await last(library.convert({ levels, fx, currency: 'BRL' }))).level).toBeCloseTo(137.5, 9);
    const fixings = [
      { date: '2024-02-15', jst_1000: 150 },
      { date: '2024-02-16', jst_1000: 153 },
    ];
    expect(await last(library.jstFixing({ levels, fixings }))).toMatchObject(
      close({ date: '2024-02-16', level: 112.2 }, 9),
    );
  });
});

describe('the jobs with one table', () => {
  const market = { securities, prices: prices({ '2024-03-04': [10, 10], '2024-03-05': [14, 10] }) };

  test('corrections takes the corrected tables', async () => {
    const corrected = { prices: prices({ '2024-03-04': [10, 10], '2024-03-05': [10, 10] }) };
    const { rows } = await library.corrections({ ...market, corrected });
    expect(rows[0]).toMatchObject({ restated: true });
  });

  test('intraday ends at the close', async () => {
    const ticks = [
      ['A', 14],
      ['B', 10],
    ].map(([security_id, price]) => ({ date: '2024-03-05', time: '10:00:00', security_id, price }));
    expect((await library.intraday({ ...market, ticks })).rows.at(-1).price_usd).toBeCloseTo(110, 9);
  });

  test('atvr has a row for each security', async () => {
    const { rows } = await library.atvr({
      securities,
      prices: prices({ '2024-02-01': [10, 10], '2024-02-29': [10, 10] }, { volume: 1 }),
    });
    expect(rows.map(({ security_id }) => security_id).sort()).toEqual(['A', 'B']);
  });
});

test('normalize gives rows as they were understood, and match gives each pair its basis', async () => {
  const { rows } = await library.normalize(
    'current',
    scratch('c.csv', 'Ticker,Weight (%)\nBRK.B,60\nXYZ,40\n'),
  );
  expect(rows).toEqual([
    { security_id: 'BRK.B', weight: 0.6 },
    { security_id: 'XYZ', weight: 0.4 },
  ]);
  const { pairs } = await library.match({ left: rows, right: [{ security_id: 'BRK-B', pe: 9 }] });
  expect(pairs).toMatchObject([
    { security_id: 'BRK.B', matched_id: 'BRK-B', basis: expect.any(String) },
    { security_id: 'XYZ', matched_id: null },
  ]);
});

test('a hedge whose quotes end before its weights begin says why it has no history', async () => {
  const { levels, warnings } = await library.hedge({
    weights: [{ date: '2024-06-03', currency: 'BRL', weight: 1 }],
    fx: [{ date: '2024-01-30', currency: 'BRL', spot: 5, forward_1m: 5 }],
    rates: [{ date: '2024-01-30', currency: 'USD', rate: 0.01 }],
    home: 'USD',
  });
  expect(levels).toMatchObject([{ date: '2024-06-28', level: 100 }]);
  expect(warnings).toContainEqual(expect.stringContaining('no day after its start, 2024-06-28'));
});
