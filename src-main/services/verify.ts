import { damaged } from '../../db/blobs.ts';
import { contentHash } from '../../db/content-hash.ts';
import { withInputsAtHand } from '../../db/sharing.ts';
import type { Workspace } from '../../db/workspace.ts';
import type { Verification } from '../../shared/api/workspace.ts';
import type { ReportProgress } from '../../shared/core/progress.ts';
import { ENGINE_VERSION } from '../../shared/core/version.ts';
import { calculate } from '../../shared/runs/calculate.ts';
import { rejoin } from '../../shared/runs/joining/join-inputs.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import type { Calculated } from '../../shared/runs/run.ts';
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
    ...compareSaved(
      outcomeOf(saved),
      outcomeOf(calculate(saved, rejoin(CALCULATORS[saved.kind].roles, inputs, saved.matching), progress)),
      saved.engineVersion === ENGINE_VERSION,
    ),
  };
}
