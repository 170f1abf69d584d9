import type { Workspace } from '../../db/workspace.ts';
import type { RunEntry } from '../../shared/api/runs.ts';
import { normalize } from '../../shared/math/sum.ts';
import { weightsAsCurrent } from '../../shared/report/review-report.ts';
import { EM_VALUE_FACTOR_SELECT } from '../../shared/review/presets.ts';
import type { TableKind } from '../../shared/tables/kinds.ts';
import { getColumn, numbersOf, type Table, textsOf } from '../../shared/tables/table.ts';
import { createRun } from '../services/runs.ts';
import { DEMO_SEED, generateSnapshots } from './universes.ts';

/** Weights as the market has moved them since they were set. */
function drift(weights: Table, growth: ReadonlyMap<string, number>): Table {
  const ids = textsOf(getColumn(weights, 'security_id'));
  const grown = numbersOf(getColumn(weights, 'weight')).map((weight, row) => weight * growth.get(ids[row]!)!);
  return weights.map((each) =>
    each.name === 'weight' ? { ...each, values: Array.from(normalize(grown)) } : each,
  );
}

/** Adds the demo's datasets and reviews, or finds them if they are there already. Returns the latest review. */
export function installDemo(workspace: Workspace, seed: number = DEMO_SEED): RunEntry {
  const snapshots = generateSnapshots(seed);
  return workspace.atomically(() => {
    let latest: RunEntry | undefined;
    for (const { date, universe, fundamentals, growth } of snapshots) {
      const store = (kind: TableKind, what: string, table: Table): number =>
        workspace.datasets.add({
          kind,
          name: `Demo ${what} (fictional)`,
          asOf: date,
          source: `Generated from seed ${seed}`,
          table,
        }).version.id;
      const inputs: Record<string, number> = {
        universe: store('universe', 'EM universe', universe),
        fundamentals: store('fundamentals', 'EM fundamentals', fundamentals),
      };
      if (latest) {
        inputs.current = store(
          'current',
          'value index',
          drift(weightsAsCurrent(workspace.runs.get(latest.id).result), growth),
        );
      }

      const name = `Demo value review ${date} (fictional)`;
      const definition = { methodology: EM_VALUE_FACTOR_SELECT.id };
      latest =
        workspace.runs
          .list()
          .find(
            (run) =>
              run.name === name && run.inputs.every(({ role, versionId }) => inputs[role] === versionId),
          ) ?? createRun(workspace, { kind: 'review', name, definition, inputs });
    }
    return latest!;
  });
}
