/** Generates the demo's datasets, and stores them. */
import { normalize } from '../../shared/core/math/sum.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../../shared/core/table.ts';
import { weightsAsCurrent } from '../../shared/methodologies/carried.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../shared/methodologies/value/preset.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { savedRun } from '../services/runs.ts';
import { generateBasket } from './baskets.ts';
import { generateCurrencies } from './currencies.ts';
import type { DemoStore } from './demo-store.ts';
import { generateTicks } from './ticks.ts';
import { cutOffsIn, emergingPlan, frontierPlan, type Snapshot, snapshotsOf } from './universes.ts';
import { generateWorld, type World } from './world.ts';

/** Weights as the market has moved them from one snapshot to the next. */
function drift(weights: Table, from: Snapshot, to: Snapshot): Table {
  const ids = textsOf(getColumn(weights, 'security_id'));
  const grown = numbersOf(getColumn(weights, 'weight')).map(
    (weight, row) => weight * (to.worth.get(ids[row]!)! / from.worth.get(ids[row]!)! || 1),
  );
  return weights.map((each) =>
    each.name === 'weight' ? { ...each, values: Array.from(normalize(grown)) } : each,
  );
}

/** Stores every snapshot, and runs a first construction and two semi-annual reviews on the last three. */
function installReviews(store: DemoStore, snapshots: readonly Snapshot[]): void {
  let latest: RunEntry | undefined;
  snapshots.forEach((snapshot, i) => {
    const { date, universe, fundamentals } = snapshot;
    const inputs: Record<string, number> = {
      universe: store.dataset('universe', 'EM universe', universe, date),
      fundamentals: store.dataset('fundamentals', 'EM fundamentals', fundamentals, date),
    };
    if (i < snapshots.length - 3) return;
    if (latest) {
      const { result } = savedRun(store.workspace, latest.id, 'review');
      inputs.current = store.dataset(
        'current',
        'EM value index',
        drift(weightsAsCurrent(result), snapshots[i - 1]!, snapshot),
        date,
      );
    }
    latest = store.run(`value review ${date}`, {
      kind: 'review',
      definition: { methodology: EM_VALUE_FACTOR_SELECT.id },
      inputs,
    });
  });
}

function installMarket(store: DemoStore, name: string, world: World): void {
  store.dataset('securities', `${name} securities`, world.securities);
  store.dataset('prices', `${name} prices`, { prices: world.prices() });
  store.dataset('dividends', `${name} dividends`, world.dividends);
  store.dataset('events', `${name} events`, world.events);
}

/** The dividends with an error put right: the latest had all been entered at a fifth of their amount. */
function corrected(dividends: Table): Table {
  const isRecent = (row: number): boolean => row >= dividends[0]!.values.length - 60;
  return dividends.map((each) =>
    each.name === 'amount'
      ? {
          ...each,
          values: each.values.map((amount, row) => (amount && isRecent(row) ? 5 * Number(amount) : amount)),
        }
      : each,
  );
}

export function installData(store: DemoStore): void {
  const { seed, progress } = store;
  progress?.({ label: 'Generating markets', fraction: 0.1 });
  const currencies = generateCurrencies(seed);
  const [emerging, frontier] = [
    generateWorld(emergingPlan(seed), currencies),
    generateWorld(frontierPlan(seed), currencies),
  ];
  const basket = generateBasket(seed, currencies);

  progress?.({ label: 'Storing six years of prices', fraction: 0.4 });
  store.dataset('fx', 'FX quotes', currencies.fx);
  store.dataset('rates', 'deposit rates', currencies.rates);
  store.dataset('fixings', 'JPY fixings', currencies.fixings);
  store.dataset('weights', 'EM currency weights', basket.weights);
  store.dataset('levels', 'EM index in USD', basket.levels);
  store.dataset('ticks', 'frontier ticks', generateTicks(seed, frontier));
  store.dataset('dividends', 'corrected frontier dividends', corrected(frontier.dividends));
  installMarket(store, 'frontier', frontier);
  for (const { date, universe, screens } of snapshotsOf(
    frontier,
    cutOffsIn(currencies.days, [2, 5, 8, 11]),
    seed,
  ))
    store.dataset('universe', 'frontier universe', [...universe, ...screens], date);
  installMarket(store, 'EM', emerging);

  progress?.({ label: 'Running the reviews', fraction: 0.8 });
  installReviews(store, snapshotsOf(emerging, cutOffsIn(currencies.days, [5, 11]), seed));
}
