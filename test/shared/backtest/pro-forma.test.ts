/** Whether a change of shares that comes just after a review is one that its universe already held. */
import { expect, it } from 'vitest';
import { backtest, capWeighted, priced } from '../../support/backtests.ts';

/** In the market every security has 100 shares at 10, until A's count changes. Gives A's weight against B's. */
function sizeOfA(floatCaps, counts) {
  const rows = Object.entries(counts).map(([date, shares]) => [`2024-06-${date}`, { price: 10, shares }]);
  const { A, B } = backtest({
    methodology: capWeighted({ shares: 'follow' }),
    securities: {
      ...Object.fromEntries(Object.keys(floatCaps).map((id) => [id, priced(10)])),
      A: priced(10, Object.fromEntries(rows)),
    },
    universes: { '2024-05-17': floatCaps },
    set: { 'schedule.to': '2024-06-12' },
  }).weightsOn('2024-06-12');
  return A / B;
}

it.each([
  // The universe is four times ahead of the market. A change of over two times closes half of that gap.
  ['most of the way', { A: 4, B: 1, C: 1 }, { '03': 250 }, 4],
  ['less than half of the way', { A: 4, B: 1, C: 1 }, { '03': 150 }, 6],
  ['the other way', { A: 4, B: 1, C: 1 }, { '03': 50 }, 2],
  ['far past it', { A: 2, B: 1, C: 1 }, { '03': 400 }, 8],
  ['all the way in two steps', { A: 4, B: 1, C: 1 }, { '03': 250, '04': 400 }, 4],
  ['all the way and then a little further', { A: 4, B: 1, C: 1 }, { '03': 400, '04': 440 }, 4.4],
  ['all the way, downward', { A: 1, B: 2, C: 2 }, { '03': 50 }, 0.5],
  ['all the way on the fifth day after the review', { A: 2, B: 1, C: 1 }, { '07': 200 }, 2],
  ['all the way, against the one other security', { A: 2, B: 1 }, { '03': 200 }, 2],
  ['all the way down, against the one other security', { A: 1, B: 2 }, { '03': 50 }, 0.5],
  ['all the way, against the median of the others', { A: 20, B: 10, C: 1, D: 1000 }, { '03': 200 }, 2],
])('the market goes %s', (_, floatCaps, counts, expected) => {
  expect(sizeOfA(floatCaps, counts)).toBeCloseTo(expected, 12);
});
