/** The order of the list of runs: searched, sorted, and with each scenario under the run that it branched from. */
import { headlineOf } from '../../shared/runs/calculate.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import type { RunEntry } from '../../shared/runs/run.ts';

export const RUN_COLUMNS = {
  name: { label: 'Name', of: ({ name }: RunEntry) => name },
  kind: { label: 'Kind', of: ({ kind }: RunEntry) => CALCULATORS[kind].label },
  result: { label: 'Result', of: (run: RunEntry) => headlineOf(run).text },
  saved: { label: 'Saved', of: ({ createdAt, id }: RunEntry) => `${createdAt} ${id}` },
} as const;

export interface RunSort {
  readonly by: keyof typeof RUN_COLUMNS;
  readonly isDescending: boolean;
}

export interface ListedRun {
  readonly run: RunEntry;
  readonly isScenario: boolean;
}

const scenarioOf = ({ definition }: RunEntry): { base: number; note: string } | undefined =>
  'scenario' in definition ? definition.scenario : undefined;

const COLLATOR = new Intl.Collator('en', { numeric: true });

export function listRuns(
  runs: readonly RunEntry[],
  search: string,
  { by, isDescending }: RunSort,
): ListedRun[] {
  const words = search.toLowerCase().split(/\s+/);
  const fits = (run: RunEntry): boolean => {
    const text = [
      run.name,
      CALCULATORS[run.kind].label,
      scenarioOf(run)?.note,
      ...run.inputs.map(({ name }) => name),
    ]
      .join(' ')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const { of } = RUN_COLUMNS[by];
  const found = runs.filter(fits).sort((a, b) => COLLATOR.compare(of(a), of(b)) * (isDescending ? -1 : 1));
  const byId = new Map(found.map((run) => [run.id, run]));
  // A base is always older than its scenario. One whose base is gone, or is not found, stands by itself.
  const rootOf = (run: RunEntry): RunEntry => {
    const base = byId.get(scenarioOf(run)?.base ?? NaN);
    return base && base.id < run.id ? rootOf(base) : run;
  };
  return found
    .filter((run) => rootOf(run) === run)
    .flatMap((root) =>
      [root, ...found.filter((run) => run !== root && rootOf(run) === root)].map((run) => ({
        run,
        isScenario: run !== root,
      })),
    );
}
