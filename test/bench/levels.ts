import { calculate, CALCULATORS } from '../../shared/runs/calculate.ts';
import { loadVersion } from '../../src-main/services/runs.ts';
import { report, time } from './measure.ts';
import { withTenYears } from './world.ts';

export function levels() {
  return withTenYears(1, async ({ workspace, inputs }) => {
    const fromStore = () => {
      const loaded = CALCULATORS.levels.roles.flatMap((role) =>
        inputs[role.name] ? [loadVersion(workspace, role, inputs[role.name])] : [],
      );
      return calculate({ kind: 'levels', name: 'Bench', definition: {} }, loaded);
    };
    report(
      'Six variants from the store, 1,400 securities over ten years',
      await time(fromStore, { runs: 5, warmUp: 1 }),
      500,
    );
  });
}
