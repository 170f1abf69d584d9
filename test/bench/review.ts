import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toDelimited } from '../../shared/core/delimited.ts';
import { weightsAsCurrent } from '../../shared/methodologies/carried.ts';
import { configure } from '../../shared/methodologies/configure.ts';
import { runReview } from '../../shared/methodologies/run-review.ts';
import { EM_VALUE_FACTOR_SELECT as VALUE } from '../../shared/methodologies/value/preset.ts';
import { generateSnapshots } from '../../src-main/demo/universes.ts';
import { valuesOf } from '../support/tables.ts';
import { median, relativeTo, report, time } from './measure.ts';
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

/** The two take turns, so that a slow spell of the machine falls on both. */
async function inTurnWithPandas(inputs, folder) {
  const [ours, theirs] = [[], []];
  for (let round = 0; round < 5; round++) {
    ours.push(await time(() => runReview(VALUE, inputs), { runs: 41, warmUp: round === 0 ? 30 : 3 }));
    theirs.push(JSON.parse(measureProcess([...script('review.py'), folder], 1).out));
  }
  return { ours: median(ours), pandas: { ...theirs[0], time: median(theirs.map((each) => each.time)) } };
}

export function review() {
  return inFolder(async (folder) => {
    const { inputs, command } = semiAnnual(1, folder);
    const { ours, pandas } = await inTurnWithPandas(inputs, folder);
    const { securities, result } = runReview(VALUE, inputs);
    checkAgreement(
      'Review and pandas',
      valuesOf(securities, 'security_id').map((id, row) => [
        valuesOf(result, 'weight')[row],
        pandas.weights[id],
      ]),
    );
    report('A review of 1,400 securities with its trace', ours, relativeTo('pandas', pandas.time, 1 / 10));
    const unsolvable = configure(VALUE, { 'capping.issuer_max': 0.002 });
    report(
      'A review whose capping takes all 2,000 iterations',
      await time(() => runReview(unsolvable, inputs)),
      50,
    );

    const { memory } = measureProcess(command, 1);
    const large = semiAnnual(10, folder);
    report(
      'A review of 14,000 securities',
      await time(() => runReview(VALUE, large.inputs), { runs: 7, warmUp: 2 }),
      relativeTo('1,400', ours, 12),
    );
    report(
      'A review of 14,000 securities: peak memory as a command',
      measureProcess(large.command, 1).memory,
      relativeTo('1,400', memory, 10),
      'MB',
    );
  });
}
