import { describe, expect, test } from 'vitest';
import { toDay } from '../../../shared/core/calendar/day.ts';
import { equityMonthTable } from '../../../shared/currency/tables.ts';
import { close } from '../../support/close.ts';
import { basket, currencyRun, fx, levels } from '../../support/currencies.ts';
import { recordsOf } from '../../support/tables.ts';

const flat = (date, currency, rate) => [date, currency, rate, rate, rate];

// In January the Canadian dollar loses a fifth of its value, and in February it stands still. The real never moves.
const QUOTES = fx(flat('2008-12-30', 'CAD', 2), flat('2009-01-15', 'CAD', 2.5), flat('2008-12-30', 'BRL', 3));

const hedge = (equity, options = {}) =>
  currencyRun('hedge', QUOTES, { equity: levels({ '2008-12-31': 200, ...equity }), ...options });

describe('hedged equity', () => {
  test('with cash earns the equity on the rest, the hedge of the rest, and interest', () => {
    const run = hedge({ '2009-01-30': 170 }, { 'hedge.cash': 0.25, rate: 0.048 });
    // Three quarters lose 15% and get the currency's 20% back. One quarter earns 4.8% for 30 days.
    expect(run.equity.hedged.at(-1)).toBeCloseTo(100 * (1 + 0.75 * -0.15 + 0.75 * 0.2 + 0.25 * 0.004), 10);
    expect(run.equity.unhedged.at(-1)).toBeCloseTo(85, 10);
    expect(recordsOf(equityMonthTable(run))).toMatchObject(
      close([
        {
          equity_return: -0.15,
          forward_gain: 0.15,
          cash_interest: 0.001,
          hedged_share: 1,
          hedged_return: 0.0385,
        },
      ]),
    );
  });

  test('leaves an excluded currency unhedged, though the hedge index gives its weight to the others', () => {
    const weights = basket('2008-01-01', { CAD: 0.3, BRL: 0.7 });
    const run = hedge({ '2009-01-30': 188 }, { weights, 'index.exclude': ['BRL=2008-12-01'] });
    expect(run.on('2009-01-30')).toBeCloseTo(120, 10);
    // The equity's whole loss of 6% is 20% on the three tenths in Canadian dollars, and the hedge returns just that.
    expect(run.equity.hedged.at(-1)).toBeCloseTo(100, 10);
    expect(recordsOf(equityMonthTable(run))[0].hedged_share).toBeCloseTo(0.3, 12);
  });

  test('with both does not scale the interest, and starts each month from its own level', () => {
    const run = hedge(
      { '2009-01-30': 180, '2009-02-27': 198 },
      {
        weights: basket('2008-01-01', { CAD: 0.5, BRL: 0.5 }),
        rate: 0.036,
        'hedge.cash': 0.2,
        'index.exclude': ['BRL=2008-12-01'],
        'index.to': '2009-02-27',
      },
    );
    const january = 1 + 0.8 * -0.1 + 0.8 * 0.5 * 0.2 + (0.2 * 0.036 * 30) / 360;
    const february = 1 + 0.8 * 0.1 + (0.2 * 0.036 * 27) / 360;
    expect(run.equity.hedged.at(-1)).toBeCloseTo(100 * january * february, 10);
  });

  test('is refused if the levels leave out the start', () => {
    const refused = (byDate) => () => currencyRun('hedge', QUOTES, { equity: levels(byDate) });
    expect(refused({ '2009-01-02': 1, '2009-01-30': 2 })).toThrow('leaves out the start, 2008-12-31');
    expect(refused({ '2008-12-01': 1, '2008-12-30': 2 })).toThrow('leaves out the start, 2008-12-31');
  });

  test('carries a level that is missing at a roll, and says so', () => {
    const run = hedge({ '2009-01-29': 160, '2009-02-27': 176 }, { 'index.to': '2009-02-27' });
    expect(run.equity.hedged.at(-1)).toBeCloseTo(110, 10);
    expect(run.equity.hedged[run.days.indexOf(toDay('2009-01-30'))]).toBeNull();
    expect(run.warnings.at(-1)).toBe(
      'The equity has no level on the roll of 2009-01-30, so the one before was used.',
    );
  });
});

describe('a warning names', () => {
  const warnings = (options) =>
    currencyRun('hedge', QUOTES, { 'index.to': '2009-03-31', ...options }).warnings.filter(
      (text) => !/missing quote|were carried/.test(text),
    );
  const on = (...dates) => dates.flatMap((date) => basket(date, { CAD: 1 }));

  test('weights that are dated a day too late for their month', () => {
    expect(warnings({ weights: on('2008-12-30', '2009-01-30', '2009-02-28') })).toEqual([
      'The weights of 2009-01-30 come too late for the month from 2009-02-02, which uses those of 2008-12-30. To use them, date them on or before 2009-01-29, two business days before that month. The same goes for 1 later month, with the weights of 2009-02-28.',
    ]);
  });

  test('no weights that are in time, daily, or of the month itself', () => {
    expect(warnings({ weights: on('2008-12-30', '2009-01-29', '2009-01-30', '2009-03-02') })).toEqual([]);
  });

  test.each([
    [{ 'hedge.cash_return': false }, 'holds no cash'],
    [{ 'hedge.equity_currency': 'CAD' }, 'no equity levels were given'],
    [{ 'index.exclude': ['CAD=2009-04-01'] }, 'the index ends on 2009-03-31'],
    [{ 'hedge.ratios': ['USD=50%'], weights: basket('2008-01-01', { CAD: 0.5, USD: 0.5 }) }, 'never hedged'],
  ])('a setting that changes nothing: %o', (options, reason) => {
    expect(warnings(options)).toEqual([expect.stringContaining(reason)]);
  });
});
