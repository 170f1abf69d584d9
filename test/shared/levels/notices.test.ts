/** What the levels warn of, note and refuse, and that they are silent about what the index does not hold. */
import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { day, factsOf, levels, onA } from '../../support/markets.ts';
import { recordsOf, valuesOf } from '../../support/tables.ts';

const flat = (days, price = 10) => Array(days).fill(price);

test('a market with a dividend and a split gives no warning', () => {
  const run = levels({
    securities: { A: [10, 9, 4.5] },
    dividends: onA({ amount: 1 }),
    events: onA({ ex_date: 2, kind: 'split', new_shares: 2 }),
  });
  expect(run.warnings).toEqual([]);
});

describe('each of these gives one warning', () => {
  const spinOff = onA({ kind: 'spin_off', new_shares: 1, other_id: 'S' });

  test.each([
    [
      { dividends: onA({ amount: 1, known_date: 2 }), set: { 'dividends.correction_months': 0 } },
      'A dividend of A became known after the months allowed',
    ],
    [{ securities: { A: [10, 9, 9, 9], S: [] }, events: spinOff }, 'A spin-off from A has not traded yet'],
    [{ rows: [{ date: day(0), security_id: 'Z', price: 1 }] }, 'The prices of 1 security are not used'],
  ])('%#', (story, warning) => {
    expect(levels({ securities: { A: flat(4) }, ...story }).warnings).toEqual([
      expect.stringContaining(warning),
    ]);
  });

  test('but nothing is said or logged of a security that the index does not hold', () => {
    const run = levels({
      securities: {
        A: { prices: [10, 2, null, null, null, null, null, null], inclusion_factor: 0, country: null },
        B: flat(8),
        S: [],
      },
      dividends: onA({ amount: 1 }),
      events: spinOff,
    });
    expect([run.warnings, recordsOf(run.events), recordsOf(run.dividends)]).toEqual([[], [], []]);
  });
});

test('a missing tax rate is named with the first day that it costs, and leaves no net contributions', () => {
  const run = levels({
    securities: { A: { prices: flat(4), country: null } },
    dividends: onA({ ex_date: 2, amount: 1 }),
  });
  expect(run.warnings).toEqual([
    expect.stringContaining(`missing from ${day(2)}`),
    expect.stringContaining('No withholding rate is known for A.'),
  ]);
  expect(() => run.ask({ type: 'contributions', variant: 'net_usd' })).toThrow('The net levels are missing');
});

describe('shares that are handed out while their receiver does not trade', () => {
  // A goes ex on day 2 and trades again on day 4, when B's price values what it handed out.
  const isWarnedOf = ({ A = [50, 50, null, null, 40, 40], dividends = [], events = [] }) =>
    levels({
      securities: { A, B: flat(6), C: flat(6) },
      dividends: dividends.map((each) => ({ security_id: 'B', amount: 0.1, ...each })),
      events: [
        ...onA({ ex_date: 2, kind: 'distribution', new_shares: 1, other_id: 'B' }),
        ...events.map((each) => ({ ex_date: 3, security_id: 'B', ...each })),
      ],
    }).warnings.some((warning) => warning.includes(`B for A on ${day(4)}`));

  test('are warned of if they pay a dividend after the ex-date and by that trade', () => {
    expect([1, 2, 3, 4, 5].map((ex_date) => isWarnedOf({ dividends: [{ ex_date }] }))).toEqual([
      false,
      false,
      true,
      true,
      false,
    ]);
    expect(isWarnedOf({ dividends: [{ ex_date: 3, security_id: 'C' }] })).toBe(false);
  });

  test('or have an event that pays something out', () => {
    const repayment = { kind: 'capital_repayment', cash: 1 };
    expect(isWarnedOf({ events: [repayment, { ...repayment, ex_date: 5 }] })).toBe(true);
    for (const event of [{ kind: 'split', new_shares: 2 }, { kind: 'addition' }, { kind: 'deletion' }])
      expect(isWarnedOf({ events: [event] })).toBe(false);
  });
});

describe('the data check', () => {
  const findings = (securities, more) =>
    recordsOf(levels({ securities, ...more }).checks).map(
      ({ date, subject, check }) => `${date} ${subject}: ${check}`,
    );

  test('finds a move of over a quarter either way, and a fifth day without a price, in the order of the securities', () => {
    const securities = {
      UP: [...flat(5, 8), 10.1],
      STALE: [8],
      DOWN: [...flat(5, 8), 5.9],
      QUARTER: [...flat(5, 8), 10],
      FOUR_DAYS: [8, 8],
    };
    expect(findings(securities)).toEqual([
      `${day(5)} UP: Jump with no event`,
      `${day(5)} STALE: Stale price`,
      `${day(5)} DOWN: Jump with no event`,
    ]);
  });

  test('takes a dividend as the reason for a jump', () => {
    expect(findings({ A: [10, 5] }, { dividends: onA({ amount: 5 }) })).toEqual([]);
  });
});

describe('the log of dividends', () => {
  const logOf = (dividends, more = {}) =>
    recordsOf(levels({ securities: { A: flat(5) }, dividends: onA(...dividends), ...more }).dividends);

  test.each([
    [[{ amount: 0.1, known_date: 1 }], 'Reinvested'],
    [[{ amount: 0.1, known_date: 2 }], `Reinvested. Known on ${day(2)}`],
    [[{ kind: 'estimate', amount: 0.1 }], 'Reinvested'],
    [[{ kind: 'estimate' }], 'Reinvested. Estimated at 0, with none last year'],
    [
      [{ ex_date: '2023-01-03', amount: 0.1 }, { kind: 'estimate' }],
      "Reinvested. Estimated from last year's",
    ],
    [[{ amount: 0.1 }, { kind: 'default', known_date: 2 }], `Reinvested. Known on ${day(2)}`],
  ])('notes %j as "%s"', (dividends, treatment) => {
    expect(logOf(dividends).at(-1).treatment).toBe(treatment);
  });

  test('counts neither a correction nor an extraordinary repayment toward the yield', () => {
    const log = logOf([
      { amount: 0.1 },
      { kind: 'correction', amount: 0.2, known_date: 2 },
      { ex_date: 4, kind: 'extraordinary_capital_repayment', amount: 1 },
    ]);
    expect(log.map(({ in_yield }) => in_yield)).toEqual([true, false, false]);
  });

  test('takes franking off the tax in Australia alone', () => {
    const rateIn = (country) =>
      logOf([{ amount: 0.1, franking: 1 }], { securities: { A: { prices: flat(2), country } } })[0].tax_rate;
    expect(['AU', 'US'].map(rateIn)).toEqual([0, 0.3]);
  });

  test("takes one's own rate for all time if it has no date, and the book's before a date", () => {
    const rateWith = (entry) =>
      logOf([{ amount: 0.1 }], { set: { 'dividends.tax_rates': [entry] } })[0].tax_rate;
    expect(['HK=7%', 'HK=7%@2024-01-03', 'HK/REIT=7%@2024-01-03'].map(rateWith)).toEqual([0.07, 0, 0]);
  });

  test('makes a large Russian dividend wait only if it became known on its ex-date', () => {
    const dateOf = (known_date) =>
      logOf([{ amount: 0.1, known_date }], {
        securities: { A: { prices: flat(5), country: 'RU' } },
        set: { 'dividends.russian_threshold': 1 },
      })[0].date;
    expect([0, 1].map(dateOf)).toEqual([day(1), day(3)]);
  });

  test('measures a Russian dividend in USD', () => {
    // 10 roubles are paid in all, which is 0.2 USD.
    const dateAbove = (threshold) =>
      logOf([{ amount: 0.1, known_date: 1 }], {
        securities: { A: { prices: flat(5), country: 'RU', currency: 'RUB' } },
        fx: { RUB: [50] },
        set: { 'dividends.russian_threshold': threshold },
      })[0].date;
    expect([0.19, 0.21].map(dateAbove)).toEqual([day(3), day(1)]);
  });
});

test("the table of taxes has one's own rates first, with their countries", () => {
  const { taxes } = levels({
    securities: { A: flat(2) },
    set: { 'dividends.tax_rates': ['ZA/REIT=7%@2020-04-01'] },
  });
  expect(recordsOf(taxes)[0]).toEqual({
    key: 'ZA/REIT',
    country: 'South Africa',
    rate: 0.07,
    from: '2020-04-01',
    source: 'Your own',
  });
});

test('the order of the rows of dividends, events and holdings changes no level', () => {
  const story = {
    dividends: [
      ...onA(
        { amount: 1 },
        { kind: 'correction', amount: 2, known_date: 2 },
        { kind: 'correction', amount: 0.5, known_date: 3 },
      ),
      { ex_date: 2, security_id: 'B', amount: 1 },
    ],
    events: onA(
      { ex_date: 2, kind: 'split', new_shares: 2 },
      { ex_date: 4, kind: 'capital_repayment', cash: 1 },
    ),
    // The later of two dates before the base date is the one that holds.
    holdings: ['2023-11-01', '2023-12-01'].flatMap((date, i) => [
      { date, security_id: 'A', weight: 0.25 + i / 2 },
      { date, security_id: 'B', weight: 0.75 - i / 2 },
    ]),
  };
  const reversed = Object.fromEntries(Object.entries(story).map(([role, rows]) => [role, rows.toReversed()]));
  const [given, other] = [story, reversed].map((each) =>
    levels({ securities: { A: [20, 19, 9, 9, 8], B: flat(5) }, ...each }),
  );
  expect(recordsOf(other.levels)).toEqual(close(recordsOf(given.levels), 6));
  expect(given.of('price_usd')[1]).toBeCloseTo(100 - 0.75 * 5, 12);
});

test('a special dividend among the events can be given by its factor alone', () => {
  const run = levels({ securities: { A: [10, 8] }, events: onA({ kind: 'special_dividend', paf: 1.25 }) });
  expect([run.of('price_usd'), valuesOf(run.events, 'paf')]).toEqual([[100, 100], [1.25]]);
});

test('a row with no price is no trade, and a count of 0 on it takes the security out', () => {
  const run = levels({
    securities: { A: [10, { shares: 100 }, 9, { shares: 0 }, 90], B: flat(5) },
    dividends: onA({ amount: 1 }),
  });
  expect([valuesOf(run.dividends, 'date'), run.of('price_usd').at(-1)]).toEqual([[day(2)], close(95)]);
});

describe('a currency that is redenominated', () => {
  const fx = { TRY: [{ spot: 2, ici: 1000 }, 2, { spot: 0.25, ici: 10_000 }] };

  test('for a second time moves the levels in it only by its real fall', () => {
    const run = levels({ securities: { A: flat(3) }, fx, set: { 'levels.currency': 'TRY' } });
    expect(run.of('price_try')).toEqual(close([100, 100, 125]));
  });

  test('leaves the local level of its securities where it was', () => {
    const run = levels({ securities: { A: { prices: [50, 50, 5], currency: 'TRY' } }, fx });
    expect([run.of('price_local'), run.of('price_usd')]).toEqual(
      close([
        [100, 100, 100],
        [100, 100, 80],
      ]),
    );
  });
});

describe('an index that empties', () => {
  const emptied = (restart) =>
    levels({
      securities: { A: [10, 11, 12, 12, 12, 12], B: [null, null, null, null, 10, 12] },
      events: [...onA({ ex_date: 2, kind: 'deletion' }), { ex_date: 4, security_id: 'B', kind: 'addition' }],
      set: { 'levels.restart': restart },
    });

  test.each([
    ['last', [100, 110, 120, 120, 120, 144]],
    ['base', [100, 110, 120, 120, 120, 120]],
  ])(
    'and restarts at its %s level reports each day from the level that it grew from',
    (restart, expected) => {
      const run = emptied(restart);
      expect(run.of('price_usd')).toEqual(close(expected));
      const grewFrom = (n) => factsOf(run.ask({ type: 'day', date: day(n) }))['Level t−1'];
      expect([2, 4, 5].map(grewFrom)).toEqual(close([110, 120, expected[5] / 1.2]));
    },
  );
});

test.each([
  [
    'loses all its value',
    {
      securities: { A: [10], B: { prices: [1, 1], shares: 0 } },
      events: onA({ kind: 'delisting', price: 0 }),
      dividends: onA({ amount: 1 }),
    },
  ],
  [
    'loses all its value',
    {
      securities: { A: [10, 10, 10, 0.1] },
      dividends: onA({ amount: 5 }, { kind: 'default', known_date: 2 }),
    },
  ],
  ['overflows', { securities: { A: [1e-200, 1e200] } }],
  [
    'No security has any price',
    { securities: { A: [] }, rows: [{ date: day(0), security_id: 'Z', price: 1 }] },
  ],
])('an index is refused with "%s": %#', (message, story) => {
  expect(() => levels(story)).toThrow(message);
});
