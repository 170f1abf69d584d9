import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withWorkspace } from '../../db/workspace.ts';
import { generateCurrencies } from '../../src-main/demo/currencies.ts';
import { DemoStore } from '../../src-main/demo/demo-store.ts';
import { cutOffsIn, emergingPlan, snapshotsOf } from '../../src-main/demo/universes.ts';
import { generateWorld } from '../../src-main/demo/world.ts';

/** 1,400 securities times the scale, over ten years, stored in a workspace in a folder of its own. */
export async function withTenYears(scale, work) {
  const folder = mkdtempSync(join(tmpdir(), 'workbench-bench-'));
  const currencies = generateCurrencies(1, ['2015-11-02', '2025-11-28']);
  const world = generateWorld(emergingPlan(1, scale), currencies);
  try {
    await withWorkspace(join(folder, 'bench.iwb'), (workspace) => {
      const shelf = new DemoStore(workspace, 1);
      const data = {
        securities: world.securities,
        prices: { prices: world.prices() },
        fx: currencies.fx,
        dividends: world.dividends,
        events: world.events,
      };
      const inputs = Object.fromEntries(
        Object.entries(data).map(([kind, content]) => [kind, shelf.dataset(kind, kind, content)]),
      );
      return work({ workspace, shelf, world, inputs, folder });
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Stores the universes of a semi-annual backtest of those ten years, and gives the request to run it. */
export function backtestRequest({ shelf, world, inputs }) {
  const histories = {};
  for (const { date, ...snapshot } of snapshotsOf(world, cutOffsIn(world.currencies.days, [5, 11]), 1))
    for (const kind of ['universe', 'fundamentals'])
      histories[kind] = shelf.dataset(kind, kind, snapshot[kind], date);
  return {
    kind: 'backtest',
    name: 'Bench',
    inputs: { ...inputs, ...histories },
    definition: { methodology: 'em-value-factor-select' },
  };
}
