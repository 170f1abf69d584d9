import { z } from 'zod';
import type { Workspace } from '../../db/workspace.ts';
import type { RunRequest } from '../../shared/api/runs.ts';
import type { StoredVersion } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/core/errors.ts';
import { listOf } from '../../shared/core/format.ts';
import { compareText } from '../../shared/core/math/compare.ts';
import { range } from '../../shared/core/math/groups.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import type { Column } from '../../shared/core/table.ts';
import { weightsAsCurrent } from '../../shared/methodologies/carried.ts';
import { calculate, levelsOf, type LoadedInput, queryRun } from '../../shared/runs/calculate.ts';
import { type Role, scenarioSchema } from '../../shared/runs/calculator.ts';
import { joinInputs, rejoin } from '../../shared/runs/joining/join-inputs.ts';
import type { RunKind } from '../../shared/runs/kinds.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import type { Run, RunEntry } from '../../shared/runs/run.ts';
import type { Report } from '../../shared/schema/report.ts';
import { tableOf, tableSpec } from '../../shared/schema/tables/kinds.ts';

export function loadVersion({ datasets }: Workspace, role: Role, versionId: number): LoadedInput {
  const { dataset, version } = datasets.locate(versionId);
  if (dataset.kind !== role.kind) {
    throw new InputError(
      `"${dataset.name}" holds ${tableSpec(dataset.kind).label}, which cannot serve as ${role.label}.`,
    );
  }
  const { table, rows } = datasets.content(versionId);
  const { number: versionNumber, asOf, hash } = version;
  return {
    record: { role: role.name, versionId, name: dataset.name, versionNumber, asOf, hash },
    table,
    prices: dataset.kind === 'prices' ? datasets.prices(versionId) : undefined,
    origin: { file: rows ? version.source : dataset.name, rows },
  };
}

/** The version; or, for a role that takes a history, its dataset's newest version of each day. */
export function loadRole(workspace: Workspace, role: Role, versionId: number): LoadedInput[] {
  const { versions } = workspace.datasets.locate(versionId).dataset;
  const byDay = new Map(versions.toReversed().flatMap(({ id, asOf }) => (asOf ? [[asOf, id] as const] : [])));
  const ids =
    role.isHistory && byDay.size > 0
      ? [...byDay].sort(([a], [b]) => compareText(a, b)).map(([, id]) => id)
      : [versionId];
  return ids.map((id) => loadVersion(workspace, role, id));
}

/** A scenario on the data of the run that it branched from keeps that run's pairs, as the lab did. */
function baseOf(workspace: Workspace, request: RunRequest, inputs: readonly LoadedInput[]): Run | undefined {
  const id = z.object({ scenario: scenarioSchema }).safeParse(request.definition).data?.scenario.base;
  const base =
    id === undefined || request.choices ? undefined : workspace.runs.list().find((each) => each.id === id);
  const hasSameData =
    base?.inputs.length === inputs.length &&
    base.inputs.every(
      ({ role, hash }, i) => role === inputs[i]!.record.role && hash === inputs[i]!.record.hash,
    );
  return hasSameData ? workspace.runs.get(base.id) : undefined;
}

/** Calculates on stored datasets and saves the run. */
export function createRun(workspace: Workspace, request: RunRequest, progress?: ReportProgress): RunEntry {
  const { roles, label } = CALCULATORS[request.kind];
  const stray = Object.keys(request.inputs).find((name) => !roles.some((role) => role.name === name));
  if (stray !== undefined) throw new InputError(`${label}: there is no input "${stray}".`);

  const inputs = roles.flatMap((role) => {
    const versionId = request.inputs[role.name];
    return versionId === undefined ? [] : loadRole(workspace, role, versionId);
  });
  const base = baseOf(workspace, request, inputs);
  const decisions = workspace.decisions.list();
  const joined = base
    ? rejoin(roles, inputs, base.matching)
    : joinInputs(roles, inputs, { choices: request.choices, rulingsFor: () => decisions });
  return workspace.runs.add(calculate(request, joined, progress));
}

/** An analyst stepping through days asks about one run again and again, and its versions never change. */
let lastLoaded: { key: string; run: Run; inputs: LoadedInput[] } | undefined;

export function loadRun(workspace: Workspace, id: number): { run: Run; inputs: LoadedInput[] } {
  const { kind, name, inputs, createdAt } = workspace.runs.entry(id);
  const gone = inputs.find(({ versionId }) => versionId === null);
  if (gone) throw new InputError(`This needs the data of "${name}", but "${gone.name}" has been deleted.`);
  const key = [workspace.file, id, createdAt].join();
  if (lastLoaded?.key !== key) {
    const loaded = inputs.map(({ role, versionId }) =>
      loadVersion(
        workspace,
        CALCULATORS[kind].roles.find((each) => each.name === role)!,
        versionId!,
      ),
    );
    const run = workspace.runs.get(id);
    lastLoaded = { key, run, inputs: rejoin(CALCULATORS[kind].roles, loaded, run.matching) };
  }
  return lastLoaded;
}

export function askRun(workspace: Workspace, { id, question }: { id: number; question: unknown }): Report {
  const { run, inputs } = loadRun(workspace, id);
  return queryRun(run, inputs, question);
}

export function savedRun<Kind extends RunKind>(
  workspace: Workspace,
  id: number,
  ...kinds: Kind[]
): Run<Kind> {
  const run = workspace.runs.get(id);
  if (!kinds.some((kind) => kind === run.kind)) {
    const wanted = listOf(
      kinds.map((kind) => CALCULATORS[kind].label),
      9,
      'or',
    );
    throw new InputError(
      `"${run.name}" is of the kind ${CALCULATORS[run.kind].label}, where ${wanted} is needed.`,
    );
  }
  return run as Run<Kind>;
}

/** The dates and one level series of a run, by default its first. */
export function levelSeriesOf(run: Run, series?: string): [dates: Column, levels: Column] {
  const [dates, ...all] = levelsOf(run);
  const levels = all.find((each) => series === undefined || each.name === series);
  if (!dates || !levels) {
    throw new InputError(
      `"${run.name}" has ${
        all.length > 0
          ? `only the series ${listOf(
              all.map((each) => each.name),
              20,
            )}`
          : 'no level series'
      }.`,
    );
  }
  return [dates, levels];
}

/** Stores one of a run's level series as a dataset. */
export function keepLevels(
  workspace: Workspace,
  runId: number,
  name: string,
  series?: string,
): StoredVersion {
  const run = workspace.runs.get(runId);
  const [dates, levels] = levelSeriesOf(run, series);
  const rows = range(dates.values.length).filter((row) => levels.values[row] !== null);
  const table = tableOf('levels', rows, {
    date: (row) => dates.values[row]!,
    level: (row) => levels.values[row]!,
  });
  return workspace.datasets.add({
    kind: 'levels',
    name,
    asOf: null,
    source: `${levels.label} of the run "${run.name}"`,
    table,
  });
}

/** Stores a review's final weights as the current weights for the next one. */
export function keepWeights(workspace: Workspace, runId: number, name: string): StoredVersion {
  const run = savedRun(workspace, runId, 'review');
  return workspace.datasets.add({
    kind: 'current',
    name,
    asOf: run.inputs.find(({ role }) => role === 'universe')?.asOf ?? null,
    source: `The run "${run.name}"`,
    table: weightsAsCurrent(run.result),
  });
}
