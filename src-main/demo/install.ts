/** The runs that the demo offers, each with the datasets that it takes. */
import type { Workspace } from '../../db/workspace.ts';
import { type DemoChoice, PRESET_DEMO } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { FRONTIER_100 } from '../../shared/methodologies/frontier/preset.ts';
import { preset } from '../../shared/methodologies/presets.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../shared/methodologies/value/preset.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import { DemoStore } from './demo-store.ts';
import { installData } from './install-data.ts';
import { installFund } from './install-fund.ts';
import { DEMO_SEED } from './universes.ts';

interface DemoRun {
  readonly kind: RunKind;
  readonly name: string;
  readonly definition?: object;
  /** By role, the name of one of the demo's datasets. */
  readonly inputs: Readonly<Record<string, string>>;
}

const [fx, rates, weights, levels] = ['FX quotes', 'deposit rates', 'EM currency weights', 'EM index in USD'];

const trading = (name: string): DemoRun['inputs'] => ({
  securities: `${name} securities`,
  prices: `${name} prices`,
  events: `${name} events`,
  fx,
});

const market = (name: string): DemoRun['inputs'] => ({ ...trading(name), dividends: `${name} dividends` });

const emergingBacktest = (name: string, methodology: string): DemoRun => ({
  kind: 'backtest',
  name: `${name} backtest`,
  definition: { methodology },
  inputs: { ...market('EM'), rates, universe: 'EM universe', fundamentals: 'EM fundamentals' },
});

const FRONTIER = {
  definition: { methodology: FRONTIER_100.id },
  inputs: { ...market('frontier'), universe: 'frontier universe' },
};

const FRONTIER_REVIEW: DemoRun = { ...FRONTIER, kind: 'review', name: 'frontier review' };

/** Of each choice's runs, the last is opened. */
const RUNS: Partial<Record<DemoChoice, readonly DemoRun[]>> = {
  'frontier-review': [FRONTIER_REVIEW],
  backtest: [
    { ...FRONTIER, kind: 'backtest', name: 'frontier backtest', inputs: { ...FRONTIER.inputs, rates } },
    emergingBacktest('value', EM_VALUE_FACTOR_SELECT.id),
  ],
  levels: [{ kind: 'levels', name: 'EM parent levels', inputs: { ...market('EM'), rates } }],
  statistics: [
    {
      kind: 'statistics',
      name: 'EM index statistics',
      definition: { parameters: { 'statistics.currency': 'USD' } },
      inputs: { levels, rates },
    },
  ],
  hedge: [{ kind: 'hedge', name: 'EM hedge to USD', inputs: { weights, fx, rates, equity: levels } }],
  'currency-index': [{ kind: 'currency-index', name: 'EM currency index', inputs: { weights, fx, rates } }],
  convert: [{ kind: 'convert', name: 'EM index in EUR', inputs: { levels, fx } }],
  'jst-fixing': [
    { kind: 'jst-fixing', name: 'EM index at the JST fixing', inputs: { levels, fixings: 'JPY fixings' } },
  ],
  atvr: [{ kind: 'atvr', name: 'frontier liquidity', inputs: trading('frontier') }],
  intraday: [
    {
      kind: 'intraday',
      name: 'frontier day replayed',
      inputs: { ...market('frontier'), ticks: 'frontier ticks' },
    },
  ],
  corrections: [
    {
      kind: 'corrections',
      name: 'frontier dividend error',
      inputs: { ...market('frontier'), 'corrected-dividends': 'corrected frontier dividends' },
    },
  ],
};

function runsFor(open: DemoChoice): readonly DemoRun[] {
  if (!open.startsWith(PRESET_DEMO)) return RUNS[open] ?? [];
  const { id } = preset(open.slice(PRESET_DEMO.length));
  return [emergingBacktest(id, id)];
}

function save(store: DemoStore, { kind, name, definition = {}, inputs }: DemoRun): RunEntry {
  return store.run(name, {
    kind,
    definition,
    inputs: Object.fromEntries(
      Object.entries(inputs).map(([role, dataset]) => [role, store.versionOf(dataset)!]),
    ),
  });
}

/** The newest of the demo's value reviews, if all the datasets that any of its runs takes are there too. */
function installedReview(store: DemoStore): RunEntry | undefined {
  const datasets = Object.values(RUNS).flatMap((runs = []) =>
    runs.flatMap(({ inputs }) => Object.values(inputs)),
  );
  if (datasets.some((name) => store.versionOf(name) === undefined)) return undefined;
  return store.runOn('review', 'EM universe');
}

/** Adds whatever the workspace lacks of the demo's datasets and reviews, and the run to open, which it returns. */
export function installDemo(
  workspace: Workspace,
  seed: number = DEMO_SEED,
  open: DemoChoice = 'review',
  progress?: ReportProgress,
): RunEntry {
  const store = new DemoStore(workspace, seed, progress);
  const wanted = runsFor(open);
  return workspace.atomically(() => {
    if (open === 'fund-history') return installFund(store);
    if (!installedReview(store)) {
      installData(store);
      save(store, FRONTIER_REVIEW);
    }
    return wanted.map((run) => save(store, run)).at(-1) ?? installedReview(store)!;
  });
}
