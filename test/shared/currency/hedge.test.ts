import { describe, expect, test } from 'vitest';
import { toDay, toIso } from '../../../shared/core/calendar/day.ts';
import { inspect } from '../../../shared/currency/inspect.ts';
import { close } from '../../support/close.ts';
import { basket, currencyRun, fx, levels } from '../../support/currencies.ts';

const ROWS = [
  ['2008-12-30', 'CAD', 1.22, 1.221, 1.222],
  ['2008-12-31', 'CAD', 1.21, 1.211, 1.2125],
  ['2009-01-08', 'CAD', 1.18645, 1.18671, 1.1872],
  ['2009-01-30', 'CAD', 1.25, 1.251, 1.252],
];
const hedge = (settings?, rows = ROWS) => currencyRun('hedge', fx(...rows), settings);
const GAIN = 1.22 * (1 / 1.2125 - 1 / 1.18701625);

describe('the level', () => {
  test('takes its notional at M−2, its forward at M−1, and discounts the odd days', () => {
    expect(hedge({ rate: 0.036 }).on('2009-01-08')).toBeCloseTo(100 * (1 + GAIN / (1 + 22 * 0.0001)), 12);
  });

  test('chains from month to month', () => {
    const january = 1 + 1.22 * (1 / 1.2125 - 1 / 1.25);
    // The spot of 29 January is carried from the 8th, and that of 27 February from 30 January.
    const february = 1 + 1.18645 * (1 / 1.252 - 1 / 1.25);
    expect(hedge({ 'index.to': '2009-02-27' }).on('2009-02-27')).toBeCloseTo(100 * january * february, 12);
  });

  test('follows the hedge ratio, overall or by currency', () => {
    expect(hedge({ 'hedge.ratio': 0.5 }).on('2009-01-08')).toBeCloseTo(100 * (1 + GAIN / 2), 12);
    expect(hedge({ 'hedge.ratio': 0.5, 'hedge.ratios': ['CAD=25%'] }).on('2009-01-08')).toBeCloseTo(
      100 * (1 + GAIN / 4),
      12,
    );
  });

  test('holds cash, with or without the rate of M−1 for the days of the month', () => {
    const rates = [
      { date: '2008-12-31', currency: 'USD', rate: 0.036 },
      { date: '2009-01-02', currency: 'USD', rate: 0 },
    ];
    expect(hedge({ rates, 'hedge.cash': 0.05 }).on('2009-01-08')).toBeCloseTo(
      100 * (1 + 0.95 * GAIN + 0.05 * 8 * 0.0001),
      12,
    );
    expect(hedge({ rates, 'hedge.cash': 0.05, 'hedge.cash_return': false }).on('2009-01-08')).toBeCloseTo(
      100 * (1 + 0.95 * GAIN),
      12,
    );
  });

  test('is the same through any home currency that is pegged to USD', () => {
    const pegged = hedge({ 'index.home': 'HKD' }, [...ROWS, ['2008-01-02', 'HKD', 7.8, 7.8, 7.8]]);
    expect(pegged.levels).toEqual(close(hedge().levels));
  });

  test('does not move when a currency drops three zeros', () => {
    const rows = ROWS.map(([date, currency, ...quotes], i) =>
      i < 2 ? [date, currency, ...quotes.map((quote) => quote * 1000)] : [date, currency, ...quotes, 1000],
    );
    expect(hedge({}, rows).levels).toEqual(close(hedge().levels, 10));
  });
});

describe('gaps', () => {
  const quotesOn = (index, date) =>
    Object.fromEntries(inspect(index, 'CAD', toDay(date)).quotes.map(({ name, value }) => [name, value]));

  test("take the last spot, and today's spot plus the last premium, and are listed", () => {
    const index = hedge({}, [...ROWS, ['2009-01-12', 'CAD', 1.2]]);
    expect(quotesOn(index, '2009-01-09')).toMatchObject({ spot: 1.18645, forward_1m: 1.1872 });
    expect(quotesOn(index, '2009-01-12')).toMatchObject({
      spot: 1.2,
      forward_1w: 1.20026,
      forward_1m: 1.20075,
    });
    expect(index.fills).toContainEqual({
      day: toDay('2009-01-12'),
      currency: 'CAD',
      quote: 'forward_1m',
      value: 1.20075,
      from: toDay('2009-01-08'),
    });
  });

  test('with no one-week forward at all take a share of the monthly premium, and warn once', () => {
    const index = hedge(
      {},
      ROWS.map(([date, currency, spot, , month]) => [date, currency, spot, null, month]),
    );
    expect(quotesOn(index, '2009-01-08').forward_1w).toBeCloseTo(1.18645 + (0.00075 * 7) / 31, 14);
    expect(index.warnings.filter((text) => text.includes('no one-week forward'))).toHaveLength(1);
  });

  test.each([
    [{}, ROWS.slice(1), 'CAD has no spot quote on or before 2008-12-30'],
    [{}, ROWS.map((row) => row.slice(0, 3)), 'CAD has no one-month forward quote on or before 2008-12-31'],
    [{ 'index.home': 'EUR' }, ROWS, 'EUR has no spot quote'],
    [
      { rates: [{ date: '2000-01-03', currency: 'EUR', rate: 0 }] },
      ROWS,
      'no USD deposit rate on or before 2009-01-01',
    ],
    [{ weights: basket('2008-12-31', { CAD: 1 }) }, ROWS, 'no weights dated on or before 2008-12-30'],
    [{ weights: basket('2008-12-01', { CAD: 0.8 }) }, ROWS, 'The weights of 2008-12-01 (CAD) sum to 0.8'],
    [{ 'hedge.ratios': ['CAS=0'] }, ROWS, 'names CAS'],
    [{ 'index.to': '2008-01-01' }, ROWS, 'must not be before the start'],
  ])('with nothing to carry, or bad settings, are refused: case %#', (settings, rows, message) => {
    expect(() => hedge(settings, rows)).toThrow(message);
  });
});

describe('the schedule', () => {
  test('moves a start that is no month end to the next one', () => {
    const index = hedge({ 'index.from': '2008-12-15' });
    expect([toIso(index.days[0]), index.warnings[0]]).toEqual([
      '2008-12-31',
      expect.stringContaining('starts on 2008-12-31'),
    ]);
  });

  test('drops an excluded currency at the next roll, and rescales the rest', () => {
    const weights = basket('2008-01-01', { CAD: 0.25, USD: 0.75 });
    expect(hedge({ weights }).on('2009-01-08')).toBeCloseTo(100 * (1 + GAIN / 4), 12);
    expect(hedge({ weights, 'index.exclude': ['USD=2009-01-01'] }).on('2009-01-08')).toBeCloseTo(
      100 * (1 + GAIN),
      12,
    );
    expect(hedge({ weights, 'index.exclude': ['USD=2009-01-05'] }).warnings[0]).toContain(
      'stays until the roll of 2009-01-30',
    );
  });

  test('rolls before a holiday', () => {
    expect(toIso(hedge({ 'calendar.holidays': ['2009-01-30'] }).months[0].endDay)).toBe('2009-01-29');
  });
});

test("hedged equity earns the equity's return plus the hedge's, also from a monthly file", () => {
  const { equity, on } = hedge({ equity: levels({ '2008-12-31': 500, '2009-01-31': 550 }) });
  expect([equity.unhedged.at(-1), equity.hedged.at(-1), equity.hedged[1]]).toEqual(
    close([110, 10 + on('2009-01-30'), null]),
  );
});

test('an overtyped quote changes the day as the formula says, and nothing stored', () => {
  const index = hedge();
  const before = JSON.stringify(index);
  const { level, curve, workings } = inspect(index, 'CAD', toDay('2009-01-08'), { forward_1m: 1.21071 });
  expect([curve.oddDays.rate, level]).toEqual(
    close([1.20171, 100 * (1 + 1.22 * (1 / 1.2125 - 1 / 1.20171))]),
  );
  expect(workings[1].numbers).toBe('1.18671 + (1.21071 − 1.18671) × 15 / 24');
  expect(JSON.stringify(index)).toBe(before);
  expect(() => inspect(index, 'CAD', toDay('2009-01-08'), { spot: NaN })).toThrow('above 0');
});
