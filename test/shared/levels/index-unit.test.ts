import { expect, test } from 'vitest';
import { day, levels, onA, sheetOf } from '../../support/markets.ts';

test('on the day of a split the index unit holds the new shares, at the value of the old', () => {
  const run = levels({ securities: { A: [30, 11] }, events: onA({ kind: 'split', new_shares: 3 }) });
  // The index is worth 3,000 at a level of 100, so its divisor is 30.
  expect(sheetOf(run.ask({ type: 'day', date: day(1) }), 'divisor')).toMatchObject([
    { security_id: 'A', intraday_shares: 300, intraday_unit_shares: expect.closeTo(10, 12) },
  ]);
});
