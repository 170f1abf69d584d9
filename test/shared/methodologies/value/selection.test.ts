import { describe, expect, test } from 'vitest';
import { close } from '../../../support/close.ts';
import { messagesOf, ranked, review, selectedIn, traced } from '../../../support/reviews.ts';

describe('selection', () => {
  const select = (securities) => review(securities, { through: 'selection' });

  test.each([
    ['includes the security that passes 30%', [20, 15, 65], 'AB'],
    ['goes on at exactly 30%', [10, 20, 5, 65], 'ABC'],
    ['drops the last one above 40%', [20, 21, 59], 'A'],
    ['keeps the last one at exactly 40%', [20, 20, 60], 'AB'],
  ])('%s', (_, sizes, expected) => {
    expect(selectedIn(select(ranked(sizes)))).toBe(expected);
  });

  test('breaks ties by size and then by identifier', () => {
    const run = select([10, 20, 10, 20, 20, 20].map((float_cap) => ({ float_cap, pb: 1 })));
    expect(traced(run, 'country_rank')).toEqual([5, 1, 6, 2, 3, 4]);
  });

  test('works country by country, and may leave one empty', () => {
    const run = select([...ranked([35, 65]), ...ranked([50, 50], { country: 'PE' })]);
    expect(selectedIn(run)).toBe('A');
    expect(messagesOf(run)).toContain('Nothing is selected in Peru');
  });

  test('refuses to select nothing', () => {
    expect(() => select(ranked([50, 50]))).toThrow('Nothing is selected');
  });
});

describe('the buffer rule', () => {
  const buffer = (sizes, ids, set?) =>
    review(ranked(sizes), {
      through: 'buffer',
      set,
      current: Object.fromEntries([...ids].map((id) => [id, 1 / ids.length])),
    });
  const tens = Array(10).fill(10);

  test.each([
    ['takes the top 15% first, then a constituent from the buffer', 'D', 'ABD'],
    ['reaches the security that passes 45%', 'E', 'ABE'],
    ['reaches no further, and fills by rank', 'F', 'ABC'],
    ['stops at exactly 30%', 'DE', 'ABD'],
  ])('%s', (_, current, expected) => {
    expect(selectedIn(buffer(tens, current))).toBe(expected);
  });

  test('applies the 40% rule to the last one added, unless told not to', () => {
    expect(selectedIn(buffer([16, 10, 25, 49], 'C'))).toBe('A');
    expect(selectedIn(buffer([16, 10, 25, 49], 'C', { 'buffer.apply_limit': false }))).toBe('AC');
  });

  test('says whom it brought in and pushed out', () => {
    expect(traced(buffer(tens, 'E'), 'buffer_effect').slice(0, 5)).toEqual([
      null,
      null,
      'Pushed out',
      'Pushed out',
      'Brought in',
    ]);
  });

  test('is passed over in a first construction', () => {
    const run = review(ranked(tens), { through: 'buffer', current: { E: 1 }, kind: 'initial' });
    expect([selectedIn(run), run.steps.find(({ id }) => id === 'buffer').skipped]).toEqual([
      'ABCD',
      expect.stringContaining('first construction'),
    ]);
  });

  test('needs the target inside its band', () => {
    expect(() => buffer(tens, 'A', { 'buffer.upper': 0.2 })).toThrow('must lie between');
  });
});

describe('coverage scores and tilt', () => {
  // A to F are selected and make up the Value Universe, 32 in all. By quality they run A, B, E, D, C, F.
  const qualities = [6, 5, 2, 3, 4, 1, 0];
  const run = review(
    ranked([8, 3, 4, 9, 2, 6, 68]).map((each, i) => ({ ...each, roe: qualities[i], debt_to_equity: 1 })),
    { through: 'tilt' },
  );

  test('VC is cumulative in the parent, and QC in the Value Universe', () => {
    expect(traced(run, 'vc_score')).toEqual(close([0.08, 0.11, 0.15, 0.24, 0.26, 0.32, 1]));
    expect(traced(run, 'qc_score')).toEqual(close([8 / 32, 11 / 32, 26 / 32, 22 / 32, 13 / 32, 1, 1]));
  });

  test("the tilt follows the book's table, with D and A as the top half", () => {
    expect(traced(run, 'tilt')).toEqual([1.25, 1.5, 1, 0.75, 1, 0.5, null]);
  });

  test('weights are parent weight times tilt, normalized', () => {
    expect(traced(run, 'uncapped_weight')).toEqual(
      close([10, 4.5, 4, 6.75, 2, 3, 0].map((each) => each / 30.25)),
    );
  });
});
