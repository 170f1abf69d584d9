import { prepareBacktest } from '../../shared/runs/live-backtest.ts';
import { generateCurrencies } from '../../src-main/demo/currencies.ts';
import { cutOffsIn, emergingPlan, snapshotsOf } from '../../src-main/demo/universes.ts';
import { generateWorld } from '../../src-main/demo/world.ts';
import { report, time } from './measure.ts';

/** The engine's part of a what-if on a backtest, which has 300 ms to the paint. */
export async function liveBacktest() {
  const currencies = generateCurrencies(1, ['2015-11-02', '2025-11-28']);
  const world = generateWorld(emergingPlan(1, 1), currencies);
  const snapshots = snapshotsOf(world, cutOffsIn(currencies.days, [5, 11]), 1);
  const dated = (role) => snapshots.map((each) => ({ asOf: each.date, table: each[role] }));
  const run = prepareBacktest({
    tables: {
      securities: world.securities,
      fx: currencies.fx,
      dividends: world.dividends,
      events: world.events,
    },
    prices: { prices: world.prices() },
    dated: { universe: dated('universe'), fundamentals: dated('fundamentals') },
  });

  let change = 0;
  for (const [what, key, from] of [
    ['a cap', 'capping.issuer_max', 0.04],
    ['a weight of the first score', 'value_score.book_weight', 1],
  ]) {
    const changed = () =>
      run({ methodology: 'em-value-factor-select', parameters: { [key]: from + 1e-4 * ++change } });
    const job = `Live backtest of ${changed().reviews.length} reviews, after a change of ${what}`;
    report(job, await time(changed, { runs: 5, warmUp: 2 }), 300);
  }
}
