/** Two months of a hedge, in numbers that can be worked by hand: no forward premium for CHF, and no interest. */
import { describe, expect, test } from 'vitest';
import { toDay, toIso } from '../../../shared/core/calendar/day.ts';
import { inspect } from '../../../shared/currency/inspect.ts';
import {
  currencyTable,
  dayTable,
  equityMonthTable,
  levelTable,
  monthTable,
  rollTable,
} from '../../../shared/currency/tables.ts';
import { close } from '../../support/close.ts';
import { basket, currencyRun, fx, levels } from '../../support/currencies.ts';
import { recordsOf, valuesOf } from '../../support/tables.ts';

const QUOTES = fx(
  ['2008-12-30', 'CAD', 2, 2, 2],
  ['2008-12-31', 'CAD', 2, 1.9, 1.6],
  ['2009-01-08', 'CAD', 2.2, 2.26, 2.5],
  ['2009-01-29', 'CAD', 2.5, 2.5, 2.5],
  ['2009-01-30', 'CAD', 2.5, 2.5, 2.5],
  ['2009-02-27', 'CAD', 2, 2, 2],
  ['2008-12-30', 'CHF', 1, 1, 1],
  ['2009-01-30', 'CHF', 0.8, 0.8, 0.8],
);
const WEIGHTS = basket('2008-12-01', { CHF: 0.4975, CAD: 0.4975 });
const run = (kind, settings?) =>
  currencyRun(kind, QUOTES, { weights: WEIGHTS, 'index.to': '2009-02-27', ...settings });

// In January 1 CAD is sold at 1.6 and bought at 2.5, with the spot at 2 on the roll; 0.5 CHF at 1 and 0.8.
// In February, from a level of 110, 1.25 CAD is sold at 2.5 and bought at 2.
const JANUARY = { CAD_spot_move: 10, CAD_carry: 12.5, CHF_spot_move: -12.5, CHF_carry: 0 };
const FEBRUARY = { CAD_spot_move: -13.75, CAD_carry: 0, CHF_spot_move: 0, CHF_carry: 0 };

describe('the tables of a hedge', () => {
  const index = run('hedge');

  test('split each month into spot moves and carry, by currency', () => {
    expect(recordsOf(monthTable(index))).toEqual(
      close([
        { date: '2009-01-30', level: 110, return: 0.1, spot_move: -2.5, carry: 12.5, ...JANUARY },
        { date: '2009-02-27', level: 96.25, return: -0.125, spot_move: -13.75, carry: 0, ...FEBRUARY },
      ]),
    );
  });

  test('give each day its own change, and the first day no return', () => {
    const days = recordsOf(dayTable(index));
    expect(days[0]).toMatchObject({ date: '2008-12-31', level: 100, return: null, spot_move: 0, carry: 0 });
    expect(days.at(-1)).toMatchObject(close({ return: -0.125, spot_move: -13.75, ...FEBRUARY }));
  });

  test('rank the currencies by their points, over the run or a part of it', () => {
    expect(recordsOf(currencyTable(index))).toEqual(
      close([
        { currency: 'CAD', spot_move: -3.75, carry: 12.5, total: 8.75 },
        { currency: 'CHF', spot_move: -12.5, carry: 0, total: -12.5 },
      ]),
    );
    const february = { from: index.days.indexOf(toDay('2009-01-30')), to: index.days.length - 1 };
    expect(recordsOf(currencyTable(index, february))).toMatchObject(
      close([
        { currency: 'CHF', total: 0 },
        { currency: 'CAD', total: -13.75 },
      ]),
    );
  });

  test('list each roll with its dates, and its weights as given and as rescaled', () => {
    const rolls = recordsOf(rollTable(index));
    expect(rolls.map(({ currency }) => currency)).toEqual(['CAD', 'CHF', 'CAD', 'CHF']);
    expect(rolls[2]).toEqual({
      roll_date: '2009-01-30',
      currency: 'CAD',
      weight: 0.5,
      given_weight: 0.4975,
      weights_date: '2008-12-01',
      notional_date: '2009-01-29',
      end_date: '2009-02-27',
    });
    expect(index.warnings).toContain('The weights of 2008-12-01 do not quite sum to 1, and were rescaled.');
  });

  test('set the equity beside its hedged version, with the interest on cash apart', () => {
    const equity = levels({ '2008-12-31': 50, '2009-01-30': 60, '2009-02-27': 45 });
    const withCash = run('hedge', { equity, rate: 0.036, 'hedge.cash': 0.2 });
    // A fifth earns 0.01% a day, for 30 days and then 27. The rest earns the equity's return and the hedge's.
    const january = { equity_return: 0.2, forward_gain: 0.08, cash_interest: 0.0006, hedge_return: 0.0806 };
    const february = {
      equity_return: -0.25,
      forward_gain: -0.1,
      cash_interest: 0.00054,
      hedge_return: -0.09946,
    };
    const last = { date: '2009-02-27', equity: 90, hedged_equity: 124.06 * 0.70054 };
    expect(recordsOf(equityMonthTable(withCash))).toEqual(
      close([
        {
          ...january,
          date: '2009-01-30',
          hedged_return: 0.2406,
          hedged_share: 1,
          equity: 120,
          hedged_equity: 124.06,
        },
        { ...february, ...last, hedged_return: -0.29946, hedged_share: 1 },
      ]),
    );
    expect(valuesOf(monthTable(withCash), 'cash')).toEqual(close([0.06, 108.06 * 0.00054]));
    expect(recordsOf(levelTable(withCash)).slice(-2)).toMatchObject([
      { equity: null, hedged_equity: null },
      close(last),
    ]);
  });
});

describe('the inspector', () => {
  const DAY = toDay('2009-01-08');
  const quotesOf = ({ quotes }) => quotes.map(({ name, day, value }) => `${name} ${toIso(day)} ${value}`);
  const resultsOf = ({ workings }) =>
    workings.map(({ result }) => Number.parseFloat(result.replace('−', '-')));

  test("shows a hedge's quotes, its forward curve and each step to the level", () => {
    const found = inspect(
      run('hedge', { rate: 0.036, 'hedge.cash': 0.2, 'hedge.ratios': ['CAD=50%', 'CHF=0'] }),
      'CAD',
      DAY,
    );
    expect(quotesOf(found)).toEqual([
      'spot 2009-01-08 2.2',
      'forward_1w 2009-01-08 2.26',
      'forward_1m 2009-01-08 2.5',
      'roll_forward 2008-12-31 1.6',
      'notional_spot 2008-12-30 2',
      'deposit_rate 2009-01-08 0.036',
    ]);
    // 22 odd days are 15 of the 24 from the week to the month: 2.26 + 0.24 × 15 / 24 = 2.41.
    expect(found.curve).toMatchObject({
      tenors: [
        { days: 0, rate: 2.2 },
        { days: 7, rate: 2.26 },
        { days: 31, rate: 2.5 },
      ],
      oddDays: { days: 22, rate: 2.41 },
      segment: [1, 2],
    });
    const [discount, notional, interest] = [1 / 1.0022, 0.8 * 0.5 * 0.5 * 2, 0.2 * 8 * 0.01];
    const points = 100 * notional * (1 / 1.6 - 1 / 2.41) * discount;
    expect(resultsOf(found)).toEqual(
      close([22, 2.41, discount, notional, points, interest, points, 100 + points + interest], 4),
    );
    expect(found.workings[3].numbers).toBe('80% × 0.5 × 50.0000% × 2');
  });

  test("marks between the spot and the week in a month's last days, and names the quotes that were filled", () => {
    const found = inspect(run('hedge'), 'CAD', toDay('2009-01-28'));
    expect(found.curve).toMatchObject(
      close({ oddDays: { days: 2, rate: 2.2 + (0.06 * 2) / 7 }, segment: [0, 1] }),
    );
    expect(found.quotes.map(({ fills }) => fills.length)).toEqual([1, 1, 1, 0, 0, 1]);
    expect(found.workings).toHaveLength(7);
    expect(found.workings[3].numbers).toBe('50.0000% × 2');
  });

  test('shows no quotes for a currency that is not hedged', () => {
    const found = inspect(run('hedge', { 'hedge.ratios': ['CHF=0'] }), 'CHF', toDay('2009-01-30'));
    expect(quotesOf(found)).toEqual(['deposit_rate 2009-01-30 0']);
    expect(resultsOf(found)).toEqual([0, 0, 122.5]);
  });

  test('shows a deposit in home units for one foreign unit', () => {
    const found = inspect(run('currency-index', { rate: 0.036 }), 'CAD', toDay('2009-01-30'));
    expect(quotesOf(found)).toEqual([
      'spot 2009-01-30 0.4',
      'roll_spot 2008-12-31 0.5',
      'roll_forward 2008-12-31 0.625',
      'deposit_rate 2008-12-31 0.036',
    ]);
    const [cad, chf] = [50 * ((0.4 / 0.625) * 1.003 - 1), 50 * (1.25 * 1.003 - 1)];
    expect(resultsOf(found)).toEqual(close([30, 1200 * (0.8 * 1.003 - 1), 30, cad, cad, 100 + cad + chf], 4));
  });

  test('applies a typed quote to its own currency, tenor and day alone', () => {
    const levelWith = (typed) => inspect(run('hedge'), 'CAD', toDay('2009-01-30'), typed).level;
    expect(levelWith({ spot: 2 })).toBeCloseTo(100 + 12.5 - 12.5, 12);
    expect(levelWith({ roll_forward: 2 })).toBeCloseTo(100 + 10 - 12.5, 12);
    expect(levelWith({ notional_spot: 4 })).toBeCloseTo(100 + 45 - 12.5, 12);
    expect(inspect(run('hedge'), 'CAD', DAY, { deposit_rate: -0.036 }).level).toBeCloseTo(
      100 + (100 * (1 / 1.6 - 1 / 2.41)) / 0.9978,
      12,
    );
  });

  test.each([
    ['CAD', '2009-01-08', { spot: 0 }, /above 0/],
    ['CAD', '2009-01-08', { spot: 1e13 }, /above 0/],
    ['CAD', '2009-01-08', { deposit_rate: -6 }, /500%/],
    ['CAD', '2009-01-08', { roll_spot: 2 }, /no quote roll_spot/],
    ['JPY', '2009-01-08', {}, /holds no JPY/],
    ['CAD', '2009-01-10', {}, /not a business day/],
    ['CAD', '2008-12-31', {}, /after its start/],
  ])('refuses %s on %s with %o', (currency, date, typed, message) => {
    expect(() => inspect(run('hedge'), currency, toDay(date), typed)).toThrow(message);
  });
});

describe('an index with no dates given', () => {
  const spanOf = (settings) => {
    const { from, to } = run('hedge', { 'index.from': '', 'index.to': '', ...settings }).settings.index;
    return [from, to];
  };

  test('runs from the first month end with weights, quotes and a rate before it, to the last quote', () => {
    expect(spanOf({})).toEqual(['2008-12-31', '2009-02-27']);
    expect(spanOf({ weights: basket('2008-01-02', { CAD: 1 }) })[0]).toBe('2008-12-31');
    expect(spanOf({ weights: basket('2008-12-31', { CAD: 1 }) })[0]).toBe('2009-01-30');
    expect(spanOf({ rates: [{ date: '2009-01-05', currency: 'USD', rate: 0 }] })[0]).toBe('2009-01-30');
  });
});
