/** Who is paid a dividend, and what a correction or a default takes back. The price stays at 50 throughout. */
import { describe, expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { day, levels, onA } from '../../support/markets.ts';
import { recordsOf, valuesOf } from '../../support/tables.ts';

const FLAT = Array(9).fill(50);
const paying = (dividends, security = {}, more = {}) =>
  levels({
    securities: { A: { country: 'CA', prices: FLAT, ...security }, B: FLAT },
    dividends: onA(...dividends),
    ...more,
  });
/** The day, gross and net of each reinvestment. Canada withholds 25%. */
const paid = (...story) =>
  recordsOf(paying(...story).dividends).map(({ date, gross, net }) => [date, gross, net]);

describe('the shares that are paid', () => {
  test('are those of the cum date, however many there are when trading resumes', () => {
    const run = paying([{ amount: 2 }], { prices: [50, { shares: 300 }, null, 50] });
    expect(run.of('gross_usd')[3]).toBeCloseTo(100 + 200 / 200, 12);
  });

  test('take the inclusion factor of the day of payment', () => {
    const run = paying([{ amount: 3 }], { prices: [50, null, { price: 50, inclusion_factor: 0.5 }] });
    expect(run.of('gross_usd')[2]).toBeCloseTo(100 + 150 / 75, 12);
  });

  test('are not multiplied by a later split, and are by an earlier one that was still waiting', () => {
    const points = (ex_date) =>
      paying(
        [{ ex_date: 2, amount: 1, known_date: 5 }],
        { prices: [50, null, null, null, 25, 25, 25] },
        {
          events: onA({ ex_date, kind: 'split', new_shares: 2 }),
        },
      ).of('gross_points')[6];
    expect([points(3), points(2), points(1)]).toEqual(close([1, 1, 2]));
  });

  test('are the holdings of the cum date in an index of its own weights', () => {
    const holdings = [
      [0, 'A', 0.2],
      [0, 'B', 0.8],
      [1, 'A', 0.6],
      [1, 'B', 0.4],
    ].map(([date, security_id, weight]) => ({ date, security_id, weight }));
    expect(paying([{ amount: 5 }], { prices: [50, null, 50] }, { holdings }).of('gross_usd')[2]).toBeCloseTo(
      102,
      12,
    );
  });

  test('are none if it joined after the ex-date, though a factor still applies', () => {
    const holdings = [
      { date: 0, security_id: 'B', weight: 1 },
      { date: 1, security_id: 'A', weight: 1 },
    ];
    const run = paying(
      [{ kind: 'special', amount: 10 }, { amount: 1 }],
      { prices: [50, null, 39] },
      { holdings },
    );
    expect(['price_usd', 'gross_usd', 'net_usd'].map((name) => run.of(name)[2])).toEqual(close([98, 98, 98]));
  });
});

describe('a default', () => {
  const twoRates = [{ amount: 3 }, { kind: 'capital_repayment', amount: 1 }];

  test('takes back each payment at the tax that it bore', () => {
    expect(paid([...twoRates, { kind: 'default', known_date: 2 }])[2]).toEqual(close([day(3), -4, -3.25]));
  });

  test('of a part bears the average rate, or its own, and is never more than was paid', () => {
    const takenBack = (more) => paid([...twoRates, { kind: 'default', known_date: 2, ...more }])[2].slice(1);
    expect([{ amount: 2 }, { amount: 2, withholding_rate: 0.1 }, { amount: 9 }].map(takenBack)).toEqual(
      close([
        [-2, -1.625],
        [-2, -1.8],
        [-4, -3.25],
      ]),
    );
  });

  test('takes back the corrected amount and the fee, and only once', () => {
    const defaults = [3, 4].map((known_date) => ({ kind: 'default', known_date }));
    expect(
      paid([{ amount: 2, fee: 0.1 }, { kind: 'correction', amount: 4, known_date: 2 }, ...defaults]),
    ).toEqual(
      close([
        [day(1), 2, 1.4],
        [day(3), 2, 1.5],
        [day(4), -4, -2.9],
        [day(5), 0, 0],
      ]),
    );
  });

  test('takes nothing back of a dividend that the index missed', () => {
    const events = onA({ ex_date: 2, kind: 'deletion' }, { ex_date: 4, kind: 'addition' });
    const run = paying(
      [
        { amount: 2, known_date: 2 },
        { kind: 'default', known_date: 6 },
      ],
      {},
      { events },
    );
    expect(run.of('gross_usd')).toEqual(Array(9).fill(100));
  });

  test('settles a final amount whose own day is still to come', () => {
    const rows = paid([
      { kind: 'estimate', amount: 2 },
      { kind: 'final', amount: 3, known_date: 2, difference_date: 7 },
      { kind: 'default', known_date: 3 },
    ]);
    expect(rows).toEqual(
      close([
        [day(1), 2, 1.5],
        [day(4), 1, 0.75],
        [day(4), -3, -2.25],
      ]),
    );
  });

  test('can be of a special dividend among the events', () => {
    const events = onA({ kind: 'special_dividend', cash: 2 });
    expect(paid([{ kind: 'default', known_date: 2 }], {}, { events })).toEqual(
      close([
        [day(1), 2, 1.5],
        [day(3), -2, -1.5],
      ]),
    );
  });
});

describe('a correction', () => {
  test('of the rate alone reinvests the difference in tax', () => {
    const correction = { kind: 'correction', amount: 2, known_date: 2, withholding_rate: 0.1 };
    expect(paid([{ amount: 2 }, correction])[1]).toEqual(close([day(3), 0, 0.3]));
  });

  test('of the currency converts both amounts at the spots of its own day', () => {
    const correction = { kind: 'correction', amount: 2, currency: 'USD', known_date: 2 };
    const rows = paid([{ amount: 2, currency: 'EUR' }, correction], {}, { fx: { EUR: [1, 1, 1, 0.8] } });
    expect(rows[1]).toEqual(close([day(3), -0.5, -0.375]));
  });

  test('with a fee replaces the earlier fee', () => {
    const rows = paid([
      { amount: 2, fee: 0.1 },
      { kind: 'correction', amount: 2, fee: 0.3, known_date: 2 },
    ]);
    expect(rows[1]).toEqual(close([day(3), 0, -0.2]));
  });

  test('that comes too late is named, and reinvests nothing', () => {
    const run = paying(
      [{ amount: 2 }, { kind: 'correction', amount: 4, known_date: 2 }],
      {},
      { set: { 'dividends.correction_months': 0 } },
    );
    expect(recordsOf(run.dividends)[1]).toMatchObject({
      amount: 2,
      gross: 0,
      treatment: `Not reinvested: known too late. Known on ${day(2)}`,
    });
    expect(run.warnings.join()).toContain('A dividend of A became known after the months allowed');
  });

  test.each([
    [
      [{ kind: 'correction', amount: 1, known_date: 2 }],
      '"ex_date": A has no dividend with this ex-date for the correction to amend.',
    ],
    [
      [{ amount: 1 }, { kind: 'default' }],
      '"known_date": A dividend of the kind default needs the day on which it became known.',
    ],
    [[{ kind: 'regular' }], '"amount": The amount is missing.'],
    [
      [{ amount: 1, franking: 0.7, conduit_income: 0.4 }],
      '"conduit_income": Franking and conduit income cannot add up',
    ],
  ])('or a dividend that cannot be read is refused: case %#', (dividends, message) => {
    expect(() => paying(dividends)).toThrow(message);
  });
});

describe('an estimate with no amount', () => {
  const estimate = (lastYear, events = []) =>
    valuesOf(
      paying([...lastYear, { kind: 'estimate' }], {}, { events: onA(...events) }).dividends,
      'gross',
    ).at(-1);

  test("takes last year's dividend even if it was entered as final", () => {
    expect(estimate([{ ex_date: '2023-01-04', kind: 'final', amount: 2.4, known_date: '2023-02-01' }])).toBe(
      2.4,
    );
  });

  test('takes the nearest within 45 days of a year before, without a special dividend or a fee', () => {
    const on = (ex_date, amount, more = {}) => ({ ex_date, amount, ...more });
    expect(
      estimate([
        on('2022-12-01', 1),
        on('2023-01-20', 2, { fee: 0.1 }),
        on('2023-01-20', 9, { kind: 'special' }),
      ]),
    ).toBe(2);
    expect([estimate([on('2023-02-16', 2)]), estimate([on('2023-02-17', 2)])]).toEqual([2, 0]);
  });

  test('does not know of an amendment that is still to come', () => {
    const lastYear = [
      { ex_date: '2023-01-10', amount: 2 },
      { ex_date: '2023-01-10', kind: 'final', amount: 3, known_date: 3 },
    ];
    expect(estimate(lastYear)).toBe(2);
  });

  test("is adjusted for changes of capital from last year's ex-date until the day before its own", () => {
    const events = [
      { ex_date: '2023-01-03', kind: 'split', new_shares: 7 },
      { ex_date: '2023-01-04', kind: 'stock_dividend', new_shares: 0.5 },
      { ex_date: '2023-06-01', kind: 'rights', new_shares: 1, price: 5 },
      { ex_date: 0, kind: 'consolidation', new_shares: 0.5 },
      { ex_date: 1, kind: 'split', new_shares: 5 },
    ];
    expect(estimate([{ ex_date: '2023-01-04', amount: 3 }], events)).toBeCloseTo(4, 12);
  });
});

test('a small Russian dividend that waits for a trade is paid with the first', () => {
  expect(paid([{ amount: 1, known_date: 1 }], { country: 'RU', prices: [50, null, 50] })).toEqual(
    close([[day(2), 1, 0.85]]),
  );
});
