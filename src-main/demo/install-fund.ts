import { describeFund } from '../../shared/market/fund-history/describe.ts';
import { fundOf } from '../../shared/market/fund-history/fund.ts';
import { fundDatasets, listActions } from '../../shared/market/fund-history/fund-history.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { storeFund } from '../services/fund-history.ts';
import type { DemoStore } from './demo-store.ts';
import { generateFund } from './fund.ts';

/** A fund's history with its index's published levels, and the levels that the holdings alone give. */
export function installFund(store: DemoStore): RunEntry {
  const { files, levels } = generateFund(store.seed);
  const fund = fundOf(files, 0);
  const actions = listActions(fund, { confirmed: ['all'], rejected: [] });
  const datasets = fundDatasets(fund, actions);
  const { securities, prices, fx, events } = storeFund(
    store.workspace,
    datasets,
    'Fictional fund (demo)',
    describeFund(fund, actions),
  );
  store.dataset('levels', "fund's index, as published", levels);
  return store.run("levels from a fund's holdings", {
    kind: 'levels',
    definition: {},
    inputs: { securities: securities!, prices: prices!, fx: fx!, events: events! },
  });
}
