import { describe, expect, it } from 'vitest';
import { toIso } from '../../../../shared/core/calendar/day.ts';
import { explain } from '../../../../shared/methodologies/explain.ts';
import { inputsFrom } from '../../../../shared/runs/calculate.ts';
import { reviewData, reviewOf } from '../../../../shared/runs/review.ts';
import { priced } from '../../../support/backtests.ts';
import { close } from '../../../support/close.ts';
import { day, loaded, marketTables } from '../../../support/markets.ts';
import { messagesOf, own, universe } from '../../../support/reviews.ts';
import { refusal, valuesOf } from '../../../support/tables.ts';

function dataOf(story, date?, caps = {}) {
  const parent = universe(
    Object.keys(story.securities).map((security_id) => ({ security_id, float_cap: caps[security_id] ?? 1 })),
  );
  return reviewData(inputsFrom(loaded({ universe: parent, ...marketTables(story) })), date);
}

describe('the returns that a review sees', () => {
  const returnsOf = (story, date?) =>
    [...dataOf(story, date).history.returns.get('A')].map((each) => (Number.isNaN(each) ? null : each));

  it('are in USD, with dividends and events', () => {
    const story = {
      securities: { A: { prices: [100, 110, 55, 50, 50], currency: 'EUR' } },
      fx: { EUR: [1, 1, 1, 1, 0.8] },
      events: [{ ex_date: 2, security_id: 'A', kind: 'split', new_shares: 2 }],
      dividends: [{ ex_date: 3, security_id: 'A', amount: 5 }],
    };
    expect(returnsOf(story)).toEqual(close([0.1, 0, 0, 0.25]));
    expect(returnsOf(story, day(2))).toEqual(close([0.1, 0]));
  });

  it('span a suspension, with what went ex during it', () => {
    const story = {
      securities: { A: [100, null, null, 54], B: [1, 1, 1, 1] },
      events: [{ ex_date: 1, security_id: 'A', kind: 'split', new_shares: 2 }],
      dividends: [{ ex_date: 2, security_id: 'A', amount: 1 }],
    };
    // Two shares at 54, and 1 on each.
    expect(returnsOf(story)).toEqual(close([null, null, 0.1]));
  });

  it('start with the second price, and skip days on which nothing traded', () => {
    const story = { securities: { A: [null, 10, null, 12], B: [1, 1, null, 1] } };
    expect(returnsOf(story)).toEqual(close([null, 0.2]));
    expect(dataOf(story).history.days.map(toIso)).toEqual([day(1), day(3)]);
  });
});

describe('a statistic of prices', () => {
  const DATE = '2024-03-01';
  const review = (securities, { statistic = 'momentum', ...parameters }, caps?, date = DATE) =>
    reviewOf(
      { methodology: own([statistic, { name: 'x', ...parameters }]), parameters: {}, date },
      dataOf({ securities }, date, caps),
    );
  const figures = (...given) => valuesOf(review(...given).result, 'x');

  it('momentum runs from close to close, and can leave out the latest month', () => {
    const securities = {
      A: priced(10, { '2024-01-02': 11, '2024-02-01': 12, '2024-02-02': 15, '2024-03-04': 99 }),
    };
    expect(figures(securities, { months: 2 })).toEqual(close([0.5]));
    expect(figures(securities, { months: 2, skip: 1 })).toEqual(close([0.2]));
    expect(figures(securities, { months: 1 })).toEqual(close([0.25]));
  });

  it('volatility is annualized by the days that there were', () => {
    // From 1 February there are 21 returns in 29 days, of which one is 10%: a sample variance of 0.01 / 21.
    const securities = { A: priced(10, { '2024-02-15': 11 }), B: priced(10) };
    expect(figures(securities, { statistic: 'volatility', months: 1 })).toEqual(
      close([0.1 * Math.sqrt(365.25 / 29), 0]),
    );
  });

  it('beta is against the parent by float cap', () => {
    // The parent rises by 0.75 × 2% + 0.25 × 10% = 4%.
    const securities = { A: priced(100, { '2024-02-15': 102 }), B: priced(100, { '2024-02-15': 110 }) };
    expect(figures(securities, { statistic: 'beta', months: 1 }, { A: 3 })).toEqual(close([0.5, 2.5]));
  });

  it("and a security's move after a gap is set against the parent's over the gap", () => {
    const securities = {
      A: priced(100, { '2024-02-14': 110 }),
      B: priced(100, { '2024-02-14': null, '2024-02-16': 110 }),
    };
    expect(figures(securities, { statistic: 'beta', months: 1 }, { A: 1e12 })[1]).toBeCloseTo(1, 9);
  });

  it('is missing, with a warning, for a security with too few prices', () => {
    const result = review({ A: priced(10), NEW: priced(null, { '2024-02-20': 10 }) }, { months: 1 });
    expect(valuesOf(result.result, 'x')).toEqual([0, null]);
    expect(messagesOf(result)).toBe(
      'There are too few prices from 2024-02-01 to 2024-03-01 for a momentum of 1 security: NEW.',
    );
    expect(explain(result, 'NEW').steps[1].verdict).toContain('a price on 8 of 21 days, and needs 15');
  });

  it('needs exactly its share of the days, and is refused if no security has that', async () => {
    // After a first price on 9 February there are 15 returns, of the 21.
    const result = review({ NEW: priced(null, { '2024-02-09': 10 }), A: priced(10) }, { months: 1 });
    expect([valuesOf(result.result, 'x'), result.warnings]).toEqual([[0, 0], []]);
    expect(explain(result, 'A').steps[1].workings).toMatchObject([{ label: 'X', result: '0.00%' }]);
    const A = priced(10, { '2024-01-02': null, [DATE]: 10 });
    expect((await refusal(() => review({ A }, { months: 1 }))).message).toContain(
      'Every security has too few prices',
    );
  });

  it('the parent of a beta is those securities that have a price on the day', () => {
    const securities = { A: priced(100, { '2024-02-15': 110 }), B: priced(100, { '2024-02-15': null }) };
    // On the one day that it moves, A is the whole parent.
    expect(figures(securities, { statistic: 'beta', months: 1 })).toEqual(close([1, null]));
  });

  it('says so if the prices are too short, too old or not given', async () => {
    const securities = { A: priced(10) };
    expect((await refusal(() => review(securities, { months: 3 }))).message).toContain(
      'they start on 2024-01-01',
    );
    expect(messagesOf(review(securities, {}, {}, '2025-12-31'))).toContain('The prices end on 2025-01-31');
    const without = () => reviewOf({ methodology: 'momentum', parameters: {} }, { universe: universe([{}]) });
    expect((await refusal(without)).message).toContain('needs a history of prices');
  });
});
