import type { Workspace } from '../../db/workspace.ts';
import type { RunEntry } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/api/workspace.ts';
import { normalize } from '../../shared/math/sum.ts';
import { weightsAsCurrent } from '../../shared/report/review-report.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../shared/review/presets.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../../shared/tables/table.ts';
import { savedRun } from '../services/runs.ts';
import { generateBasket } from './baskets.ts';
import { generateCurrencies } from './currencies.ts';
import { Shelf } from './shelf.ts';
import { DEMO_SEED, generateSnapshots } from './universes.ts';

/** Weights as the market has moved them since they were set. */
function drift(weights: Table, growth: ReadonlyMap<string, number>): Table {
  const ids = textsOf(getColumn(weights, 'security_id'));
  const grown = numbersOf(getColumn(weights, 'weight')).map((weight, row) => weight * growth.get(ids[row]!)!);
  return weights.map((each) =>
    each.name === 'weight' ? { ...each, values: Array.from(normalize(grown)) } : each,
  );
}

/** A first construction and the semi-annual reviews after it. Returns the last. */
function installReviews(shelf: Shelf): RunEntry {
  let latest: RunEntry | undefined;
  for (const { date, universe, fundamentals, growth } of generateSnapshots(shelf.seed)) {
    const inputs: Record<string, number> = {
      universe: shelf.dataset('universe', 'EM universe', universe, date),
      fundamentals: shelf.dataset('fundamentals', 'EM fundamentals', fundamentals, date),
    };
    if (latest) {
      const { result } = savedRun(shelf.workspace, latest.id, 'review');
      inputs.current = shelf.dataset('current', 'value index', drift(weightsAsCurrent(result), growth), date);
    }
    latest = shelf.run(`value review ${date}`, {
      kind: 'review',
      definition: { methodology: EM_VALUE_FACTOR_SELECT.id },
      inputs,
    });
  }
  return latest!;
}

/** Adds all the demo's datasets, its reviews, and a run of the kind to open, which it returns. */
export function installDemo(
  workspace: Workspace,
  seed: number = DEMO_SEED,
  open: RunKind = 'review',
  progress?: ReportProgress,
): RunEntry {
  progress?.({ label: 'Generating markets', fraction: 0.1 });
  const currencies = generateCurrencies(seed);
  const basket = generateBasket(seed, currencies);
  const shelf = new Shelf(workspace, seed, progress);

  return workspace.atomically(() => {
    const fx = shelf.dataset('fx', 'FX quotes', currencies.fx);
    const rates = shelf.dataset('rates', 'deposit rates', currencies.rates);
    const fixings = shelf.dataset('fixings', 'JPY fixings', currencies.fixings);
    const weights = shelf.dataset('weights', 'EM currency weights', basket.weights);
    const levels = shelf.dataset('levels', 'EM index in USD', basket.levels);
    progress?.({ label: 'Running the reviews', fraction: 0.6 });
    const review = installReviews(shelf);

    const runs: Record<Exclude<RunKind, 'review'>, [what: string, inputs: Record<string, number>]> = {
      hedge: ['EM hedge to USD', { weights, fx, rates, equity: levels }],
      'currency-index': ['EM currency index', { weights, fx, rates }],
      convert: ['EM index in EUR', { levels, fx }],
      'jst-fixing': ['EM index at the JST fixing', { levels, fixings }],
    };
    return open === 'review'
      ? review
      : shelf.run(runs[open][0], { kind: open, inputs: runs[open][1], definition: {} });
  });
}
