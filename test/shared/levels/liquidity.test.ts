/** Appendix II: which months count, and what each is worth. */
import { expect, test } from 'vitest';
import { toDay, toIso, weekdayOf } from '../../../shared/core/calendar/day.ts';
import { close } from '../../support/close.ts';
import { marketTables, onA, runOn, sheetOf } from '../../support/markets.ts';

const [WESTERN, GULF] = [
  [0, 1, 2, 3, 4],
  [6, 0, 1, 2, 3],
];

/** 30 shares a day at 8, of 2,000. */
function trading(from, to, weekdays, security_id = 'A') {
  const days = Array.from({ length: toDay(to) - toDay(from) + 1 }, (_, i) => toDay(from) + i);
  return days
    .filter((each) => weekdays.includes(weekdayOf(each)))
    .map((each) => ({ date: toIso(each), security_id, price: 8, volume: 30 }));
}
const atvr = (rows, date = '', { security = {}, ...more } = {}) =>
  runOn(
    'atvr',
    marketTables({ securities: { A: { shares: 2000, prices: [], ...security } }, rows, ...more }),
    { 'liquidity.date': date },
  );
const monthsOf = (...story) => sheetOf(atvr(...story), 'months').map(({ month }) => month);

test('a market that trades from Sunday to Thursday has ended its month by the Thursday', () => {
  const rows = trading('2024-02-01', '2025-01-30', GULF);
  for (const date of ['', '2025-01-31'])
    expect(sheetOf(atvr(rows, date), 'result')).toMatchObject([
      { months: 12, atvr: close((rows.length * 30) / 2000) },
    ]);
});

test('but not if a Sunday of that month is still to come', () => {
  expect(monthsOf(trading('2024-02-01', '2024-03-28', GULF))).toEqual(['2024-02']);
});

test('a month whose last business day has no prices counts from that day', () => {
  const rows = trading('2024-02-01', '2024-03-28', WESTERN);
  expect([monthsOf(rows), monthsOf(rows, '2024-03-29')]).toEqual([['2024-02'], ['2024-02', '2024-03']]);
});

test('the first month counts if the prices miss no more than its first three days', () => {
  const from = (first) => monthsOf(trading(first, '2024-05-31', WESTERN));
  expect([from('2024-04-04'), from('2024-04-05')]).toEqual([['2024-04', '2024-05'], ['2024-05']]);
});

test("a month is the median day's value in USD times the days, over the float after a split on its last day", () => {
  const rows = [
    ['2024-04-01', 8, 10],
    ['2024-04-02', 8, 0],
    ['2024-04-03', 8, 100],
    ['2024-04-04', 8, 20],
    ['2024-04-30', 4, 100],
  ].map(([date, price, volume]) => ({ date, security_id: 'A', price, volume }));
  const run = atvr(rows, '', {
    security: { currency: 'EUR', inclusion_factor: 0.25, domestic_inclusion_factor: 0.5 },
    fx: { EUR: [0.5] },
    events: onA({ ex_date: '2024-04-30', kind: 'split', new_shares: 2 }),
  });
  // The days are worth 160, 320, 800 and 1,600 USD.
  expect(sheetOf(run, 'months')).toEqual(
    close([
      {
        security_id: 'A',
        month: '2024-04',
        trading_days: 4,
        traded_value: 2240,
        float_cap: 8000,
        mtvr: 0.28,
      },
    ]),
  );
  expect(sheetOf(run, 'result')).toMatchObject(
    close(
      [
        {
          atvr: null,
          months: 1,
          aggregated_atvr: 3.36,
          aggregated_domestic_atvr: 1.68,
          aggregated_traded_value: 26_880,
        },
      ],
      9,
    ),
  );
});

test.each([
  ['2024-03-29', 21 * 12],
  ['2024-05-31', (21 + 22 + 23) * 4],
  ['2024-09-30', (22 + 23 + 20 + 23 + 22 + 21) * 2],
])('with under a year by %s, the aggregate annualizes the last 1, 3 or 6 months', (date, days) => {
  const [row] = sheetOf(atvr(trading('2024-02-01', '2024-12-31', WESTERN), date), 'result');
  expect(row.aggregated_atvr).toBeCloseTo((days * 30) / 2000, 12);
});

test.each([
  [{ security: { currency: 'EUR' } }, 'The FX quotes have no rate for A in 2024-04.'],
  [{ security: { listing_of: 'Z' } }, '"Z" is an unknown security.'],
])('what cannot be valued is refused: case %#', (more, message) => {
  expect(() => atvr(trading('2024-04-01', '2024-04-30', WESTERN), '', more)).toThrow(message);
});

test('a month converts each day at its own rate, and has no ratio without a float', () => {
  const rows = trading('2024-01-01', '2024-01-31', WESTERN);
  const run = atvr(rows, '', { security: { currency: 'EUR', inclusion_factor: 0 }, fx: { EUR: [1, 0.5] } });
  expect(sheetOf(run, 'months')).toMatchObject([{ traded_value: 23 * 480, float_cap: null, mtvr: null }]);
});

test('a listing with no whole month has no aggregate of its own, and adds nothing to that of another', () => {
  const rows = [
    ...trading('2024-02-01', '2024-03-05', WESTERN),
    ...['ADR', 'NEW'].flatMap((id) => trading('2024-03-01', '2024-03-05', WESTERN, id)),
  ];
  const securities = { A: { shares: 2000, prices: [] }, ADR: { prices: [], listing_of: 'A' }, NEW: [] };
  const aggregates = sheetOf(atvr(rows, '', { securities }), 'result').map((row) => [
    row.security_id,
    row.aggregated_atvr,
  ]);
  const ofA = (21 * 12 * 30) / 2000;
  expect(aggregates).toEqual(
    close([
      ['A', ofA],
      ['ADR', ofA],
      ['NEW', null],
    ]),
  );
});

test.each([
  [
    'on a Friday, in a market that does not trade on Fridays or Sundays',
    '2024-05-01',
    '2024-05-30',
    [0, 1, 2, 3],
  ],
  ['on a Tuesday, in a market that trades on Sundays', '2024-04-01', '2024-04-29', GULF],
])('a month that ends %s is not over a day early', (_, first, dayBefore, weekdays) => {
  expect(monthsOf(trading(first, '2024-06-05', weekdays), dayBefore)).toEqual([]);
});
