import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { weightsAsCurrent } from '../../../../shared/methodologies/carried.ts';
import { explain } from '../../../../shared/methodologies/explain.ts';
import { limitConcentration } from '../../../../shared/optimize/capping/concentration.ts';
import { closeToAll, frontier } from '../../../support/frontier.ts';
import { messagesOf, review as valueReview } from '../../../support/reviews.ts';
import { refusal, total } from '../../../support/tables.ts';

const near = (byId) => closeToAll(expect, byId);
const ALL = { 'size.coverage': 1 };

describe('the screens', () => {
  it('name the one that a security fails', () => {
    const { of } = frontier(
      {
        A: { float_cap: 1, country: 'PK' },
        B: { float_cap: 1, low_foreign_room: true },
        C: { float_cap: 1, atvr: 0.1 },
        D: { float_cap: 1, first_trade_date: '2024-04-01' },
        E: { float_cap: 1, first_trade_date: '2024-03-31', atvr: 0.1001 },
        F: { float_cap: 1, atvr: null },
      },
      { set: ALL },
    );
    expect(of('reason')).toEqual({
      A: 'Not in an eligible market',
      B: 'Fails the foreign room screen',
      C: 'Fails the ATVR screen',
      D: 'Fails the length of trading screen',
      E: 'Tier 1: meets the minimum',
      F: 'Fails the ATVR screen',
    });
  });

  it('let a constituent stay above two thirds of the ATVR', () => {
    const securities = {
      A: { float_cap: 1, atvr: 0.067 },
      B: { float_cap: 1, atvr: 0.066 },
      C: { float_cap: 1, atvr: 0.09 },
      D: 1,
    };
    expect(frontier(securities, { current: { A: 0.5, B: 0.5 } }).selected).toBe('AD');
  });

  it('say so when nothing passes, and when a column is lacking', async () => {
    expect((await refusal(() => frontier({ A: { float_cap: 1, country: 'US' } }))).message).toMatch(
      /No security passes.*eligible market: 1/,
    );
    expect(messagesOf(frontier({ A: { float_cap: 1, atvr: null } }))).toMatch(
      /no atvr, so that screen is not applied/,
    );
  });
});

describe('the count', () => {
  // 1,000 in all. Coverage reaches 78% at E, so the minimum is 60; N is the screened-out rest.
  const sizes = { A: 400, B: 150, C: 95, D: 75, E: 60, F: 45, G: 42, H: 30, I: 25, J: 15 };
  const securities = { ...sizes, N: { float_cap: 32, atvr: 0 }, O: { float_cap: 31, atvr: 0 } };
  const pick = (min, max, current?) =>
    frontier(securities, { current, set: { 'size.coverage': 0.78, 'count.min': min, 'count.max': max } })
      .selected;

  it('takes all that meet the minimum, or the largest up to either end of the range', () => {
    expect([pick(3, 6), pick(2, 3), pick(7, 9)]).toEqual(['ABCDE', 'ABC', 'ABCDEFG']);
  });

  it('when over, prefers constituents at 1×, newcomers at 1.5×, constituents at 2/3×, newcomers at 1×', () => {
    const current = { E: 0.5, G: 0.5 };
    expect([1, 2, 4, 5, 6].map((max) => pick(1, max, current))).toEqual([
      'E',
      'AE',
      'ABCE',
      'ABCEG',
      'ABCDEG',
    ]);
  });

  it('when short, adds constituents at 1/3×, newcomers at 2/3×, smaller constituents, smaller newcomers', () => {
    const current = { I: 0.5, J: 0.5 };
    expect([6, 7, 8, 9, 10].map((min) => pick(min, 20, current))).toEqual([
      'ABCDEI',
      'ABCDEFI',
      'ABCDEFGI',
      'ABCDEFGIJ',
      'ABCDEFGHIJ',
    ]);
  });

  it('warns when there are too few to fill it', () => {
    expect(messagesOf(frontier({ A: 1, B: 2 }, { set: { 'count.min': 85 } }))).toMatch(
      /Only 2 securities can be selected/,
    );
  });
});

describe('the country cap', () => {
  const inCountries = (sizes) =>
    Object.fromEntries(
      Object.entries(sizes).map(([country, float_cap]) => [country, { float_cap, country }]),
    );
  const capped = (sizes) => frontier(inCountries(sizes), { set: { ...ALL, 'country_cap.two_largest': 0.4 } });

  it('holds every other country under the capped second', () => {
    // The factor is 40/60. Kenya would get 27% and stops at 16%; the rest share 44% as 10 : 6 : 6, where Oman stops too.
    const { of } = capped({ VN: 36, KW: 24, KE: 18, OM: 10, JO: 6, BH: 6 });
    expect(of('weight')).toEqual(near({ VN: 0.24, KW: 0.16, KE: 0.16, OM: 0.16, JO: 0.14, BH: 0.14 }));
    expect(of('capping_factor').VN).toBeCloseTo(2 / 3, 12);
  });

  it('raises the ceiling where the others cannot hold 60%, and refuses where there are none', async () => {
    const few = capped({ VN: 45, KW: 30, KE: 20, OM: 5 });
    expect(few.of('weight')).toEqual(near({ VN: 0.24, KW: 0.16, KE: 0.3, OM: 0.3 }));
    expect(messagesOf(few)).toMatch(/ceiling is raised to 30.00%/);
    expect((await refusal(() => capped({ VN: 1, KW: 1 }))).message).toMatch(/only Kuwait and Vietnam/);
  });
});

describe('the issuer limits', () => {
  const LEGAL = { max: 0.25, large: 0.05, largeTotal: 0.5 };
  const limit = (weights, legal = LEGAL) =>
    limitConcentration(weights, legal, { buffer: 0.1, multiple: 4, hasFloor: true });

  it('spread an excess in equal parts, which is nearest in least squares', () => {
    const { weights } = limit([0.3, ...Array(10).fill(0.04), ...Array(15).fill(0.02)]);
    expect([weights[0], weights[1], weights[25]]).toEqual(
      [0.225, 0.043, 0.023].map((each) => expect.closeTo(each, 12)),
    );
  });

  it('shrink the buffer, raise the multiple, and refuse only when the legal limits cannot hold', async () => {
    // Twelve issuers hold 50% + 10 × 5% with no buffer at all, and eleven cannot.
    const twelve = limit([0.5, 0.4, ...Array(10).fill(0.01)]);
    expect([twelve.buffer, twelve.multiple, twelve.weights[0], twelve.weights[11]]).toEqual(
      [0, 5, 0.25, 0.05].map((each) => expect.closeTo(each, 12)),
    );
    expect((await refusal(() => limit(Array(11).fill(1 / 11)))).message).toMatch(
      /11 issuers can hold only 95.00%/,
    );
  });

  it('always hold, and no exchange between two issuers comes nearer', () => {
    const sizes = fc.array(fc.double({ min: 0, max: 6, noNaN: true }), { minLength: 25, maxLength: 60 });
    fc.assert(
      fc.property(
        sizes,
        fc.constantFrom(LEGAL, { max: 0.1, large: 0.05, largeTotal: 0.4 }),
        (logs, legal) => {
          const before = logs.map((log) => Math.exp(log) / total(logs.map(Math.exp))).sort((a, b) => b - a);
          const { weights, limits, multiple, floor } = limit(before, legal);
          const isAllowed = (each) =>
            each.every(
              (weight, i) =>
                weight >= floor - 1e-12 && weight <= Math.min(limits.max, multiple * before[i]) + 1e-12,
            ) && total(each.filter((weight) => weight > limits.large + 1e-12)) <= limits.largeTotal + 1e-12;
          const distance = (each) => total(each.map((weight, i) => (weight - before[i]) ** 2));
          expect(isAllowed(weights)).toBe(true);
          expect(total(weights)).toBeCloseTo(1, 12);
          const rivals = [0, 1, 3, 8, 20].flatMap((from) =>
            [0, 2, 9, 24].map((to) =>
              weights.map((weight, i) => weight + 1e-5 * (Number(i === to) - Number(i === from))),
            ),
          );
          expect(Math.min(distance(weights), ...rivals.filter(isAllowed).map(distance))).toBeCloseTo(
            distance(weights),
            14,
          );
        },
      ),
    );
  });
});

describe('a quarterly review', () => {
  // The minimum is 10, so an addition must be above 18.
  const securities = {
    A: 100,
    B: { float_cap: 40, country: 'KE' },
    C: { float_cap: 10, country: 'KE', atvr: 0 },
    D: 20,
    E: 18,
    F: { float_cap: 30, country: 'OM' },
    G: { float_cap: 50, low_foreign_room: true },
  };
  const quarterly = (current) =>
    frontier(securities, { kind: 'quarterly', current, set: { ...ALL, 'country_cap.two_largest': 0.4 } });

  it("keeps constituents unscreened, drops parent deletions, and adds at the country's last factor", () => {
    const held = (weight, capping_factor) => ({ weight, capping_factor });
    const review = quarterly({
      A: held(0.4, 0.5),
      B: held(0.3, 1.2),
      C: held(0.2, 1.2),
      GONE: held(0.1, 0.5),
    });
    // 100 × 0.5 + 40 × 1.2 + 10 × 1.2 + 20 × 0.5 + 30 × 1 = 150.
    expect(review.of('weight')).toEqual(
      near({ A: 50 / 150, B: 48 / 150, C: 12 / 150, D: 10 / 150, E: 0, F: 30 / 150, G: 0 }),
    );
    expect(review.summary).toMatchObject({ additions: 2, deletions: 1 });
    expect(messagesOf(review)).toMatch(/no earlier capping factor for Oman/);
  });

  it('infers the factors from weights that come without them', () => {
    // Vietnam has 50% on 100 of 150, and Kenya 50% on 50.
    expect(quarterly({ A: 0.5, B: 0.4, C: 0.1 }).of('capping_factor')).toMatchObject(
      near({ A: 0.75, B: 1.5, D: 0.75, F: 1 }),
    );
  });

  it('does not exist for the value index', async () => {
    expect(
      (await refusal(() => valueReview([{ pb: 1 }], { kind: 'quarterly', current: { A: 1 } }))).message,
    ).toMatch(/no quarterly reviews/);
  });
});

it('cancels the addition and the deletion of suspended securities', () => {
  const review = frontier(
    {
      A: 60,
      B: { float_cap: 50, suspended: true },
      C: { float_cap: 20, atvr: 0, suspended: true },
      D: { float_cap: 20, atvr: 0 },
      E: { float_cap: 20, suspended: true },
    },
    { set: ALL, current: { A: 0.4, C: 0.2, D: 0.2, E: 0.2 } },
  );
  expect(review.of('weight')).toEqual(near({ A: 0.6, B: 0, C: 0.2, D: 0, E: 0.2 }));
  expect(explain(review, 'B').reason).toBe('Suspended, so its addition is cancelled');
});

describe('a transition', () => {
  // Pakistan leaves the eligible markets, and C comes in.
  const securities = { P: { float_cap: 60, country: 'PK' }, B: 40, C: 10 };
  function through(schedule, phases, at = () => securities, more = {}) {
    const reviews = [];
    for (let phase = 1; phase <= phases; phase++) {
      const current = phase === 1 ? { P: 0.6, B: 0.4 } : weightsAsCurrent(reviews.at(-1));
      reviews.push(
        frontier(at(phase), { current, phase, set: { ...ALL, 'phasing.schedule': schedule, ...more } }),
      );
    }
    return reviews;
  }

  it('moves 40%, then 20% three times, in the four phases on weights', () => {
    const reviews = through('four', 4);
    expect(reviews.map(({ of }) => of('weight').P)).toEqual(
      [0.36, 0.24, 0.12, 0].map((each) => expect.closeTo(each, 12)),
    );
    expect(reviews[0].of('weight')).toEqual(near({ P: 0.36, B: 0.56, C: 0.08 }));
    expect(total(explain(reviews[0], 'P').moves.map(({ change }) => change))).toBeCloseTo(
      0.36 - 60 / 110,
      12,
    );
  });

  it('moves a seventh of each market value in the seven phases', () => {
    through('seven', 7).forEach(({ of }, i) => {
      const [p, c] = [(60 * (6 - i)) / 7, (10 * (i + 1)) / 7];
      expect(of('weight')).toEqual(near({ P: p / (p + 40 + c), B: 40 / (p + 40 + c), C: c / (p + 40 + c) }));
    });
  });

  it("keeps the target's members, prices them afresh, and lets parent deletions go", () => {
    const later = { P: securities.P, B: 40, C: { float_cap: 60, atvr: 0 }, NEW: 500 };
    const [, second] = through('own', 2, (phase) => (phase === 1 ? securities : later), {
      'phasing.fractions': ['1/2', '100%'],
    });
    expect(second.of('weight')).toEqual(near({ P: 0, B: 0.4, C: 0.6, NEW: 0 }));
  });

  it('refuses a later phase without the target, and a schedule that never arrives', async () => {
    const set = { 'phasing.schedule': 'four' };
    expect((await refusal(() => frontier(securities, { current: { B: 1 }, phase: 2, set }))).message).toMatch(
      /no target_weight/,
    );
    expect(
      (await refusal(() => through('own', 1, undefined, { 'phasing.fractions': ['50%'] }))).message,
    ).toMatch(/must take 100%/);
  });
});
