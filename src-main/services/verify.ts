import { damaged } from '../../db/blobs.ts';
import { contentHash } from '../../db/content-hash.ts';
import { withInputsAtHand } from '../../db/sharing.ts';
import type { Workspace } from '../../db/workspace.ts';
import type { Calculated } from '../../shared/api/runs.ts';
import type { ReportProgress, Verification } from '../../shared/api/workspace.ts';
import { calculate, CALCULATORS } from '../../shared/runs/calculate.ts';
import { ENGINE_VERSION } from '../../shared/version.ts';
import { compareSaved } from './differences.ts';
import { loadVersion } from './runs.ts';

/** As the store would give it back. */
const outcomeOf = ({ summary, result }: Calculated): object =>
  JSON.parse(JSON.stringify({ summary, result })) as object;

/** Repeats a saved run from its recorded inputs and parameters, and compares. It stores nothing. */
export function verifyRun(workspace: Workspace, id: number, progress?: ReportProgress): Verification {
  const saved = workspace.runs.get(id);
  const inputs = withInputsAtHand(workspace, id).inputs.map((record) => {
    const role = CALCULATORS[saved.kind].roles.find(({ name }) => name === record.role)!;
    const loaded = loadVersion(workspace, role, record.versionId!);
    if (contentHash(loaded.table, loaded.prices) !== record.hash) throw damaged();
    // Under the name and date that the run saw, whatever has been renamed since.
    return { ...loaded, record };
  });
  return {
    savedEngine: saved.engineVersion,
    engine: ENGINE_VERSION,
    inputs: inputs.length,
    ...compareSaved(outcomeOf(saved), outcomeOf(calculate(saved, inputs, progress))),
  };
}
