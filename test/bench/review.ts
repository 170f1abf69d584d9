import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toDelimited } from '../../shared/core/delimited.ts';
import { weightsAsCurrent } from '../../shared/methodologies/carried.ts';
import { configure } from '../../shared/methodologies/configure.ts';
import { runReview } from '../../shared/methodologies/run-review.ts';
import { EM_VALUE_FACTOR_SELECT as VALUE } from '../../shared/methodologies/value/preset.ts';
import { generateSnapshots } from '../../src-main/demo/universes.ts';
import { valuesOf } from '../support/tables.ts';
import { report, time } from './measure.ts';
import { checkAgreement, inFolder, measureProcess, script, workbench } from './processes.ts';

function semiAnnual(scale, folder) {
  const [first, { universe, fundamentals }] = generateSnapshots(undefined, scale);
  const inputs = { universe, fundamentals, current: weightsAsCurrent(runReview(VALUE, first)) };
  const options = Object.entries(inputs).flatMap(([name, table]) => {
    writeFileSync(join(folder, `${name}.csv`), toDelimited(table));
    return [`--${name}`, join(folder, `${name}.csv`)];
  });
  return { inputs, command: [...workbench, 'review', VALUE.id, ...options] };
}

export function review() {
  return inFolder(async (folder) => {
    const { inputs, command } = semiAnnual(1, folder);
    const ours = await time(() => runReview(VALUE, inputs), { runs: 41, warmUp: 30 });
    const pandas = JSON.parse(measureProcess([...script('review.py'), folder], 1).out);
    const { securities, result } = runReview(VALUE, inputs);
    checkAgreement(
      'Review and pandas',
      valuesOf(securities, 'security_id').map((id, row) => [
        valuesOf(result, 'weight')[row],
        pandas.weights[id],
      ]),
    );
    report('Review of 1,400 with its trace, against a tenth of pandas', ours, pandas.time / 10);
    report('The same, against a frame', ours, 16);
    const unsolvable = configure(VALUE, { 'capping.issuer_max': 0.002 });
    report(
      'The same, when capping takes all 2,000 iterations',
      await time(() => runReview(unsolvable, inputs)),
      50,
    );

    const { memory } = measureProcess(command, 1);
    const large = semiAnnual(10, folder);
    report(
      'Ten times the securities, against 12 times the time',
      await time(() => runReview(VALUE, large.inputs), { runs: 7, warmUp: 2 }),
      12 * ours,
    );
    report(
      'Its peak memory as a command, against 10 times',
      measureProcess(large.command, 1).memory,
      10 * memory,
      'MB',
    );
  });
}
