import type { Workspace } from '../../db/workspace.ts';
import { type DemoChoice, PRESET_DEMO } from '../../shared/api/runs.ts';
import { normalize } from '../../shared/core/math/sum.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../../shared/core/table.ts';
import { weightsAsCurrent } from '../../shared/methodologies/carried.ts';
import { FRONTIER_100 } from '../../shared/methodologies/frontier/preset.ts';
import { preset } from '../../shared/methodologies/presets.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../shared/methodologies/value/preset.ts';
import type { Methodology } from '../../shared/review/trace.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { savedRun } from '../services/runs.ts';
import { generateBasket } from './baskets.ts';
import { generateCurrencies } from './currencies.ts';
import { installFund } from './install-fund.ts';
import { Shelf } from './shelf.ts';
import { generateTicks } from './ticks.ts';
import { cutOffsIn, DEMO_SEED, emergingPlan, frontierPlan, type Snapshot, snapshotsOf } from './universes.ts';
import { generateWorld, type World } from './world.ts';

type Inputs = Record<string, number>;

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
function installReviews(shelf: Shelf, snapshots: readonly Snapshot[]): RunEntry {
  let latest: RunEntry | undefined;
  snapshots.forEach((snapshot, i) => {
    const { date, universe, fundamentals } = snapshot;
    const inputs: Inputs = {
      universe: shelf.dataset('universe', 'EM universe', universe, date),
      fundamentals: shelf.dataset('fundamentals', 'EM fundamentals', fundamentals, date),
    };
    if (i < snapshots.length - 3) return;
    if (latest) {
      const { result } = savedRun(shelf.workspace, latest.id, 'review');
      inputs.current = shelf.dataset(
        'current',
        'EM value index',
        drift(weightsAsCurrent(result), snapshots[i - 1]!, snapshot),
        date,
      );
    }
    latest = shelf.run(`value review ${date}`, {
      kind: 'review',
      definition: { methodology: EM_VALUE_FACTOR_SELECT.id },
      inputs,
    });
  });
  return latest!;
}

const isPresetDemo = (open: DemoChoice): open is `${typeof PRESET_DEMO}${string}` =>
  open.startsWith(PRESET_DEMO);

const latestOf = ({ inputs }: RunEntry): Inputs =>
  Object.fromEntries(
    inputs.flatMap(({ role, versionId }) => (role === 'current' ? [] : [[role, versionId!]])),
  );

function installMarket(shelf: Shelf, name: string, world: World): Inputs {
  return {
    securities: shelf.dataset('securities', `${name} securities`, world.securities),
    prices: shelf.dataset('prices', `${name} prices`, { prices: world.prices() }),
    dividends: shelf.dataset('dividends', `${name} dividends`, world.dividends),
    events: shelf.dataset('events', `${name} events`, world.events),
  };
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

/** Adds all the demo's datasets, its reviews, and a run of the kind to open, which it returns. */
export function installDemo(
  workspace: Workspace,
  seed: number = DEMO_SEED,
  open: DemoChoice = 'review',
  progress?: ReportProgress,
): RunEntry {
  progress?.({ label: 'Generating markets', fraction: 0.1 });
  const currencies = generateCurrencies(seed);
  const [emerging, frontier] = [emergingPlan(seed), frontierPlan(seed)].map((plan) =>
    generateWorld(plan, currencies),
  ) as [World, World];
  const basket = generateBasket(seed, currencies);
  const shelf = new Shelf(workspace, seed, progress);

  return workspace.atomically(() => {
    progress?.({ label: 'Storing six years of prices', fraction: 0.4 });
    const fx = shelf.dataset('fx', 'FX quotes', currencies.fx);
    const rates = shelf.dataset('rates', 'deposit rates', currencies.rates);
    const fixings = shelf.dataset('fixings', 'JPY fixings', currencies.fixings);
    const weights = shelf.dataset('weights', 'EM currency weights', basket.weights);
    const levels = shelf.dataset('levels', 'EM index in USD', basket.levels);
    const ticks = shelf.dataset('ticks', 'frontier ticks', generateTicks(seed, frontier));
    const correction = shelf.dataset(
      'dividends',
      'corrected frontier dividends',
      corrected(frontier.dividends),
    );
    const fm: Inputs = { ...installMarket(shelf, 'frontier', frontier), fx };
    const frontierUniverse = snapshotsOf(frontier, cutOffsIn(currencies.days, [2, 5, 8, 11]), seed)
      .map(({ date, universe, screens }) =>
        shelf.dataset('universe', 'frontier universe', [...universe, ...screens], date),
      )
      .at(-1)!;
    const em: Inputs = { ...installMarket(shelf, 'EM', emerging), fx };
    progress?.({ label: 'Running the reviews', fraction: 0.8 });
    const frontierReview = shelf.run('frontier review', {
      kind: 'review',
      definition: { methodology: FRONTIER_100.id },
      inputs: {
        universe: frontierUniverse,
        securities: fm.securities!,
        prices: fm.prices!,
        events: fm.events!,
        fx,
      },
    });
    const review = installReviews(shelf, snapshotsOf(emerging, cutOffsIn(currencies.days, [5, 11]), seed));

    if (open === 'frontier-review') return frontierReview;
    if (open === 'fund-history') return installFund(shelf);
    const backtest = (what: string, { id }: Methodology, inputs: Inputs): RunEntry =>
      shelf.run(what, { kind: 'backtest', definition: { methodology: id }, inputs });
    if (isPresetDemo(open)) {
      const example = preset(open.slice(PRESET_DEMO.length));
      return backtest(`${example.id} backtest`, example, { ...em, ...latestOf(review) });
    }
    if (open === 'backtest') {
      backtest('frontier backtest', FRONTIER_100, { ...fm, universe: frontierUniverse });
      return backtest('value backtest', EM_VALUE_FACTOR_SELECT, { ...em, ...latestOf(review) });
    }

    const runs: Partial<Record<RunKind, [what: string, inputs: Inputs]>> = {
      levels: ['EM parent levels', em],
      statistics: ['EM index statistics', { levels, rates }],
      hedge: ['EM hedge to USD', { weights, fx, rates, equity: levels }],
      'currency-index': ['EM currency index', { weights, fx, rates }],
      convert: ['EM index in EUR', { levels, fx }],
      'jst-fixing': ['EM index at the JST fixing', { levels, fixings }],
      atvr: [
        'frontier liquidity',
        { securities: fm.securities!, prices: fm.prices!, events: fm.events!, fx },
      ],
      intraday: ['frontier day replayed', { ...fm, ticks }],
      corrections: ['frontier dividend error', { ...fm, 'corrected-dividends': correction }],
    };
    const [what, inputs] = runs[open] ?? [];
    return what && inputs ? shelf.run(what, { kind: open, inputs, definition: {} }) : review;
  });
}
