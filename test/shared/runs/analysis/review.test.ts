import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runReview } from '../../../../shared/methodologies/run-review.ts';
import { reviewByStepSheet } from '../../../../shared/runs/analysis/by-step.ts';
import {
  characteristicsSheet,
  compositionOf,
  isPriceRatio,
} from '../../../../shared/runs/analysis/composition.ts';
import { cutOffsSheet } from '../../../../shared/runs/analysis/cut-offs.ts';
import { PRICE, ThresholdSearch } from '../../../../shared/runs/analysis/thresholds.ts';
import { tradesGroup, tradesReport } from '../../../../shared/runs/analysis/trades.ts';
import { close } from '../../../support/close.ts';
import { frontier } from '../../../support/frontier.ts';
import { ranked, review, selectedIn, universe, weights } from '../../../support/reviews.ts';
import { recordsOf } from '../../../support/tables.ts';

const cheapest = (count) => ({
  name: 'Cheapest',
  steps: [
    { id: 'parent', type: 'parent' },
    { id: 'top', type: 'select', parameters: { by: 'pe', order: 'lowest', count } },
    { id: 'equal', type: 'weight', parameters: { by: 'equal' } },
  ],
});

const rowsOf = ({ columns }, key, ...names) =>
  recordsOf(columns).map((row) => [row[key], ...names.map((name) => row[name])]);

describe('the two cheapest of three, weighted equally', () => {
  const result = runReview(cheapest(2), {
    universe: universe([
      { float_cap: 60, pe: 10, roe: 0.1, p_sales: 1, esg: 2 },
      { float_cap: 20, pe: 20, p_sales: 3, esg: 4 },
      { float_cap: 20, pe: 40, roe: 0.3 },
    ]),
    current: weights({ A: 0.5, C: 0.4, GONE: 0.1 }),
  });

  test('characteristics stand beside the parent, each with its coverage and its numbers', () => {
    const sheet = characteristicsSheet(compositionOf(result));
    const rows = rowsOf(sheet, 'measure', 'index', 'parent', 'index_coverage');
    expect(rows).toEqual(
      expect.arrayContaining(
        close([
          ['pe', 1 / 0.075, 1 / 0.075, 1],
          ['roe', 0.1, 0.15, 0.5],
          ['p_sales', 1.5, 1.2, 1],
          ['esg', 3, 2.5, 1],
          ['pb', null, null, 0],
          ['effective_names', 2, 1 / 0.44, null],
        ]),
      ),
    );
    expect(sheet.workings.index[0]).toMatchObject([{ numbers: '1 / 0.075', result: '13.33' }]);
    expect(sheet.workings.index[2]).toMatchObject([
      { result: 'No constituent has a value in the column pb.' },
    ]);
  });

  test('active share and turnover are split by step', () => {
    // The selection by float cap is 75% A and 25% B.
    expect(rowsOf(reviewByStepSheet(result), 'step', 'active_share_change', 'turnover_change')).toEqual(
      close([
        ['top', 0.2, 0.5],
        ['equal', 0.1, 0],
      ]),
    );
    expect([result.summary.activeShare, result.summary.turnover]).toEqual(close([0.3, 0.5]));
  });

  test('a threshold is found for the ratio and for the price, and for nothing else', () => {
    const search = new ThresholdSearch(result, 'C');
    // At a tie the lower identifier wins, so C must be cheaper than B's 20.
    expect(search.inputs.flatMap((input) => search.find(input)?.text ?? [])).toEqual([
      'falls by 50.01%',
      'goes from 40 to 19.99',
    ]);
    expect(new ThresholdSearch(result, 'B').find(PRICE).overtyped).toContainEqual({
      security_id: 'B',
      column: 'p_sales',
      value: '6.0003',
    });
  });

  test('a run saved without the newer members still has every table, and says what it lacks', () => {
    const old = { ...result, imported: undefined, stages: undefined };
    expect(characteristicsSheet(compositionOf(old)).notes[0]).toContain('Rerun');
    expect(reviewByStepSheet(old)).toMatchObject({ columns: [], notes: [expect.stringContaining('Rerun')] });
    expect(() => new ThresholdSearch(old, 'A')).toThrow('Rerun');
  });
});

test('a price ratio is known by its name, as vendors write it', () => {
  const ratios =
    'pe fwd_pe p_ce ev_ebitda Price/Sales P/S EV/EBITDA trailingPE priceToBook enterpriseToEbitda'.split(' ');
  const others = 'price price_usd Price roe p_value debt_to_equity Earnings/Share eps PEG type'.split(' ');
  expect([...ratios, ...others].filter(isPriceRatio)).toEqual(ratios);
});

test("a USD fund's holdings give the shares to trade, and another fund's do not", () => {
  const sharesOf = (usdRate) => {
    const held = [
      { pe: 1, currency: 'USD', fx_rate: usdRate, fund_price: 50 },
      { pe: 2, currency: 'BRL', fx_rate: 5, fund_price: 4 },
    ];
    const { sheets } = tradesReport(
      runReview(cheapest(2), { universe: universe(held) }),
      tradesGroup.schema.parse({ fund: 1000 }),
    );
    return rowsOf(sheets[0], 'security_id', 'shares');
  };
  expect(sharesOf(1)).toEqual([
    ['A', 10],
    ['B', 125],
  ]);
  expect(sharesOf(1.1)).toEqual([
    ['A', null],
    ['B', null],
  ]);
});

test("the value index's cut-offs are those of its buffer, nearest first", () => {
  // Coverage above each: 0, 12%, 26%, 36%, 50%. A, B and C are in.
  const result = review(ranked([12, 14, 10, 14, 50]), { through: 'buffer' });
  expect(rowsOf(cutOffsSheet(result), 'security_id', 'change', 'distance')).toEqual(
    close([
      ['C', 'Deletion', 0.19],
      ['D', 'Addition', 0.21],
      ['B', 'Deletion', 0.33],
      ['E', 'Addition', 0.35],
      ['A', 'Deletion', 0.45],
    ]),
  );
});

test('a deletion that the turnover threshold held back is listed last', () => {
  const result = review(ranked([12, 14, 10, 14, 50]), {
    current: { A: 0.5, B: 0.4995, E: 0.0005 },
    set: { 'capping.issuer_max': 1 },
  });
  expect(rowsOf(cutOffsSheet(result), 'security_id', 'held_back', 'distance').at(-1)).toEqual(
    close(['E', true, -0.05]),
  );
});

test('a frontier constituent stays down to two thirds of the minimum, and one that is not eligible is not listed', () => {
  // Coverage reaches 90% at B, so the minimum is 30.
  const result = frontier({ A: 900, B: 30, C: 27, D: { float_cap: 29, atvr: 0 }, E: 24 });
  expect(rowsOf(cutOffsSheet(result), 'security_id', 'change', 'distance').slice(0, 3)).toEqual(
    close([
      ['C', 'Addition', 0.1],
      ['E', 'Addition', 0.2],
      ['B', 'Deletion', 1 / 3],
    ]),
  );
});

test('a threshold that is found flips the whole review, and one just short of it does not', () => {
  const security = fc.record({
    float_cap: fc.integer({ min: 8, max: 12 }),
    pb: fc.integer({ min: 50, max: 500 }).map((each) => each / 100),
    pe: fc.integer({ min: -20, max: 40 }).map((each) => each + 0.5),
  });
  const set = { 'capping.issuer_max': 1 };
  let found = 0;
  fc.assert(
    fc.property(
      fc.array(security, { minLength: 14, maxLength: 14 }),
      fc.constantFrom(undefined, { A: 0.5, B: 0.5 }),
      (securities, current) => {
        const isIn = (overtyped) => selectedIn(review(securities, { set, current, overtyped })).includes('A');
        const search = new ThresholdSearch(review(securities, { set, current }), 'A');
        for (const { input, now, threshold, overtyped } of [PRICE, 'pb', 'pe'].flatMap(
          (each) => search.find(each) ?? [],
        )) {
          found++;
          expect(isIn(overtyped)).toBe(!search.isSelected);
          if (input !== 'pb' || threshold < 0) continue;
          const lastDigit = 10 ** (Math.floor(Math.log10(threshold)) - 3);
          const short = (threshold + Math.sign(now - threshold) * lastDigit).toPrecision(4);
          expect(isIn([{ ...overtyped[0], value: short }])).toBe(search.isSelected);
        }
      },
    ),
    { numRuns: 10 },
  );
  expect(found).toBeGreaterThan(15);
});
