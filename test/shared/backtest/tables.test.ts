import { describe, expect, it } from 'vitest';
import { exposureTable } from '../../../shared/backtest/exposures.ts';
import { reviewLabel, reviewsTable, turnoverAYear, yearlyTurnover } from '../../../shared/backtest/tables.ts';
import { backtest, priced } from '../../support/backtests.ts';
import { close } from '../../support/close.ts';
import { recordsOf, table, valuesOf } from '../../support/tables.ts';

describe('a backtest of two reviews', () => {
  // A triples in June, which makes it 75% of the index. November replaces B with C, and goes back to halves.
  const A = { float_cap: 1, country: 'KE', sector: 'Utilities' };
  const run = backtest({
    securities: { A: priced(10, { '2024-06-10': 30 }), B: priced(10), C: priced(10) },
    universes: { '2024-05-17': { A, B: 1 }, '2024-11-15': { A, C: 1 } },
  });

  it('lists each review with its dates, its trades and the measures that it has', () => {
    const [first, second] = recordsOf(reviewsTable(run));
    expect(first).toMatchObject({
      date: '2024-05-31',
      turnover: null,
      additions: 2,
      deletions: 0,
      warnings: null,
    });
    expect(second).toMatchObject(
      close({
        date: '2024-11-29',
        turnover: 0.5,
        additions: 1,
        deletions: 1,
        constituents: 2,
        largest_weight: 0.5,
      }),
    );
    expect(second).toMatchObject({
      cut_off: '2024-11-15',
      announced: '2024-11-18',
      universe_date: '2024-11-15',
      fundamentals_date: null,
    });
    expect(second).not.toHaveProperty('value_exposure');
  });

  it("gives each month's weights by group, the largest group first", () => {
    const months = recordsOf(exposureTable(run, 'sector'));
    expect(Object.keys(months[0])).toEqual(['date', 'Utilities', 'Energy']);
    expect(months.map(({ Utilities }) => Utilities)).toEqual(
      close([0.5, 0.75, 0.75, 0.75, 0.75, 0.75, 0.5, 0.5, 0.5]),
    );
    expect(valuesOf(exposureTable(run, 'country'), 'VN').slice(0, 2)).toEqual(close([0.5, 0.25]));
  });

  it('warns of nothing but the second review, which saw B leave', () => {
    expect(run.warnings.filter((warning) => /review|transition/.test(warning))).toEqual([
      '1 review has warnings of their own, listed with the reviews.',
    ]);
  });
});

it('turnover a year is the sum over the years since the first review, and needs a year', () => {
  const reviews = [{ effective: '2020-01-01', turnover: null }, { turnover: 0.5 }, { turnover: 0.3 }];
  const until = (date) => ({ reviews, history: { levels: table([{ date: '2020-01-01' }, { date }]) } });
  expect(['2024-01-01', '2020-12-01'].map(until).map(yearlyTurnover)).toEqual(close([0.2, null]));
  expect(turnoverAYear.numbers(until('2024-01-01'))).toBe('80.00% / 4.000');
});

it('a review in a transition is labelled with its phase', () => {
  const labels = [
    ['phase', 2],
    ['quarterly', 4],
    ['quarterly', 0],
  ].map(([kind, phase]) => reviewLabel({ kind, phase }));
  expect(labels).toEqual(['Phase 2', `${labels[2]}, phase 4`, expect.stringMatching(/^Quarterly[^,]*$/)]);
});
