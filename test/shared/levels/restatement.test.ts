/** Appendix XI. The error is found on day 30, and the month in which to correct starts on day 9. */
import { expect, test } from 'vitest';
import { close } from '../../support/close.ts';
import { day, factsOf, marketTables, onA, runOn, sheetOf } from '../../support/markets.ts';
import { table } from '../../support/tables.ts';

const FLAT = Array(34).fill(40);
const closing = (wrong) => ({
  A: { country: 'PE', prices: FLAT.map((price, n) => wrong[n] ?? price) },
  B: { country: 'BR', shares: 300, prices: FLAT },
});

/** `wrong` has A's closes that were wrong, by day, and `missed` the dividends that were left out. */
function correct(wrong, missed = [], set = {}) {
  const right = marketTables({ securities: closing({}), dividends: onA(...missed) });
  const tables = { ...marketTables({ securities: closing(wrong) }), 'corrected-prices': right.prices };
  if (right.dividends) tables['corrected-dividends'] = right.dividends;
  return runOn('corrections', tables, { 'policy.date': day(30), 'policy.months': 1, ...set });
}
const breaches = (run) =>
  sheetOf(run, 'days')
    .filter(({ index }) => index === 'Peru')
    .map(({ date, impact }) => [date, impact]);

test('the period runs from the same day of the month before', () => {
  expect(factsOf(correct({}))).toEqual({
    Verdict: 'Nothing is restated',
    From: '2024-01-12',
    To: '2024-02-12',
  });
});

test.each([
  ['the last day before it', { 8: 50 }, []],
  ['several days before it', { 6: 50, 7: 30, 8: 45 }, []],
  ['the last day before it, after an older error that lasts', { 8: 50 }, [{ ex_date: 2, amount: 2 }]],
  ['a day after the error was found', { 31: 50 }, []],
])('a wrong close on %s restates nothing', (_, wrong, missed) => {
  expect(breaches(correct(wrong, missed))).toEqual([]);
});

test('a wrong close on its first day is restated for that day alone', () => {
  const run = correct({ 9: 50 });
  expect(sheetOf(run, 'result')).toEqual(
    close([
      { index: 'Peru', restated: true, largest_impact: -0.2, days: 1, first_date: day(9), last_date: day(9) },
      {
        index: 'Whole index',
        restated: true,
        largest_impact: 160 / 170 - 1,
        days: 1,
        first_date: day(9),
        last_date: day(9),
      },
      { index: 'Brazil', restated: false, largest_impact: 0, days: 0, first_date: null, last_date: null },
    ]),
  );
  expect(sheetOf(run, 'impacts').slice(0, 2)).toEqual(
    close([
      { date: day(9), Peru: -0.2, 'Whole index': 160 / 170 - 1 },
      { date: day(10), Peru: 0, 'Whole index': 0 },
    ]),
  );
});

test('a new error is not excused by an old one of the same size that has reversed, or by one that lasts', () => {
  expect(breaches(correct({ 3: 50, 20: 50 }))).toEqual(close([[day(20), -0.2]]));
  expect(breaches(correct({ 20: 50 }, [{ ex_date: 2, amount: 2 }]))).toEqual(close([[day(20), -0.2]]));
});

test('the days at the threshold are listed in order of date, whichever index they are of', () => {
  expect(sheetOf(correct({ 12: 50, 20: 50 }), 'days').map(({ date }) => date)).toEqual(
    [12, 12, 20, 20].map(day),
  );
});

test('a new error is not excused by an old one of the same size that reversed just before the period', () => {
  expect(breaches(correct({ 7: 50, 20: 50 }))).toEqual(close([[day(20), -0.2]]));
});

test('a missed dividend lasts, and shows in the gross variant', () => {
  const run = correct({}, [{ ex_date: 29, amount: 0.4 }]);
  expect(sheetOf(run, 'days')).toEqual(
    close([29, 30].map((n) => ({ date: day(n), index: 'Peru', variant: 'Gross, USD', impact: 0.01 }))),
  );
  expect(factsOf(run).Verdict).toBe('1 index is restated');
});

test('an index with no countries or sectors is measured as a whole', () => {
  const tables = marketTables({ securities: { A: { country: null, prices: [40, 40, 40] } } });
  const dividends = table([{ ex_date: day(2), security_id: 'A', amount: 1 }]);
  expect(
    sheetOf(runOn('corrections', { ...tables, 'corrected-dividends': dividends }), 'result'),
  ).toMatchObject([{ index: 'Whole index', restated: true, largest_impact: close(0.025) }]);
  expect(() => runOn('corrections', tables)).toThrow('Give the corrected version of at least one table.');
});
