import type { Workspace } from '../../db/workspace.ts';
import type { RunEntry, RunRequest } from '../../shared/api/runs.ts';
import type { ReportProgress, StoredVersion } from '../../shared/api/workspace.ts';
import { InputError } from '../../shared/errors.ts';
import { weightsAsCurrent } from '../../shared/report/review-report.ts';
import { calculate, CALCULATORS, type LoadedInput } from '../../shared/runs/calculate.ts';
import type { Role } from '../../shared/runs/calculator.ts';
import { tableSpec } from '../../shared/tables/kinds.ts';

export function loadVersion({ datasets }: Workspace, role: Role, versionId: number): LoadedInput {
  const { dataset, version } = datasets.locate(versionId);
  if (dataset.kind !== role.kind) {
    throw new InputError(
      `"${dataset.name}" holds ${tableSpec(dataset.kind).label}, which cannot serve as ${role.label}.`,
    );
  }
  const { number: versionNumber, asOf, hash } = version;
  return {
    record: { role: role.name, versionId, name: dataset.name, versionNumber, asOf, hash },
    table: datasets.content(versionId).table,
  };
}

/** Calculates on stored datasets and saves the run. */
export function createRun(workspace: Workspace, request: RunRequest, progress?: ReportProgress): RunEntry {
  const { roles, label } = CALCULATORS[request.kind];
  const stray = Object.keys(request.inputs).find((name) => !roles.some((role) => role.name === name));
  if (stray !== undefined) throw new InputError(`${label}: there is no input "${stray}".`);

  const inputs = roles.flatMap((role) => {
    const versionId = request.inputs[role.name];
    return versionId === undefined ? [] : [loadVersion(workspace, role, versionId)];
  });
  return workspace.runs.add(calculate(request, inputs, progress));
}

/** Stores a review's final weights as the current weights for the next one. */
export function keepWeights(workspace: Workspace, runId: number, name: string): StoredVersion {
  const run = workspace.runs.get(runId);
  return workspace.datasets.add({
    kind: 'current',
    name,
    asOf: run.inputs.find(({ role }) => role === 'universe')?.asOf ?? null,
    source: `The run "${run.name}"`,
    table: weightsAsCurrent(run.result),
  });
}
