import type { Workspace } from '../../db/workspace.ts';
import type { RunRequest } from '../../shared/api/runs.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Table } from '../../shared/core/table.ts';
import { type Prices, priceSummary } from '../../shared/market/prices.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';
import type { RunEntry } from '../../shared/runs/run.ts';
import type { TableKind } from '../../shared/schema/tables/kinds.ts';
import { createRun } from '../services/runs.ts';

const labelled = (what: string): string => `Demo ${what} (fictional)`;

/** Puts demo datasets and runs into a workspace, or finds them if they are there already. */
export class DemoStore {
  readonly workspace: Workspace;
  readonly seed: number;
  readonly progress: ReportProgress | undefined;

  constructor(workspace: Workspace, seed: number, progress?: ReportProgress) {
    this.workspace = workspace;
    this.seed = seed;
    this.progress = progress;
  }

  private get source(): string {
    return `Generated from seed ${this.seed}`;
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
      source: this.source,
      ...content,
    }).version.id;
  }

  /** The id of the newest version of one of the demo's datasets, if this seed made it. */
  versionOf(what: string): number | undefined {
    const versions = this.workspace.datasets.list().find(({ name }) => name === labelled(what))?.versions;
    return versions?.find(({ source }) => source === this.source)?.id;
  }

  /** The first run of that kind on the dataset's newest version, which is the one that the demo made. */
  runOn(kind: RunKind, what: string): RunEntry | undefined {
    const id = this.versionOf(what);
    return this.workspace.runs
      .list()
      .findLast((run) => run.kind === kind && run.inputs.some(({ versionId }) => versionId === id));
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
