/** Prints the milliseconds to read, check and calculate a workspace's newest levels run, warm, as the window's worker does. */
import { withWorkspace } from '../../db/workspace.ts';
import { calculate } from '../../shared/runs/calculate.ts';
import { CALCULATORS } from '../../shared/runs/kinds.ts';
import { loadVersion } from '../../src-main/services/runs.ts';
import { time } from './measure.ts';

const [file, runs] = process.argv.slice(2);

await withWorkspace(file, async (workspace) => {
  const [{ inputs }] = workspace.runs.list();
  const load = ({ role, versionId }) =>
    loadVersion(
      workspace,
      CALCULATORS.levels.roles.find(({ name }) => name === role),
      versionId,
    );
  const run = () => calculate({ kind: 'levels', name: 'Bench', definition: {} }, inputs.map(load));
  console.log(await time(run, { runs: Number(runs), warmUp: Math.min(2, Number(runs) - 1) }));
});
