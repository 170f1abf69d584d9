import type { Workspace } from '../../db/workspace.ts';
import type { RunRequest } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Table } from '../../shared/core/table.ts';
import { type Prices, priceSummary } from '../../shared/market/prices.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import { createRun } from '../services/runs.ts';

const labelled = (what: string): string => `Demo ${what} (fictional)`;

/** Puts demo datasets and runs into a workspace, or finds them if they are there already. */
export class Shelf {
  readonly workspace: Workspace;
  readonly seed: number;
  readonly progress: ReportProgress | undefined;

  constructor(workspace: Workspace, seed: number, progress?: ReportProgress) {
    this.workspace = workspace;
    this.seed = seed;
    this.progress = progress;
  }

  /** Returns the version's id. */
  dataset(
    kind: TableKind,
    what: string,
    data: Table | { prices: Prices },
    asOf: string | null = null,
  ): number {
    const content = 'prices' in data ? { ...data, table: priceSummary(data.prices) } : { table: data };
    return this.workspace.datasets.add({
      kind,
      name: labelled(what),
      asOf,
      source: `Generated from seed ${this.seed}`,
      ...content,
    }).version.id;
  }

  run(what: string, request: Omit<RunRequest, 'name'>): RunEntry {
    const name = labelled(what);
    const isSame = (run: RunEntry): boolean =>
      run.name === name &&
      Object.entries(request.inputs).every(([name, id]) =>
        run.inputs.some(({ role, versionId }) => role === name && versionId === id),
      );
    return (
      this.workspace.runs.list().find(isSame) ??
      createRun(this.workspace, { ...request, name }, this.progress)
    );
  }
}
