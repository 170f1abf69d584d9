import { join } from 'node:path';
import Papa from 'papaparse';
import { VARIANT_NAMES } from '../../shared/levels/calculation/chain.ts';
import { cutOffsIn, snapshotsOf } from '../../src-main/demo/universes.ts';
import { createRun } from '../../src-main/services/runs.ts';
import { TABLES, writeMarket } from './market-files.ts';
import { report, time } from './measure.ts';
import { checkAgreement, inFolder, measureProcess, script, workbench } from './processes.ts';
import { withTenYears } from './world.ts';

const rowsOf = (csv) => Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

function measureLevels(size, runs, withScript) {
  return inFolder((folder) => {
    writeMarket(folder, size);
    const command = [
      ...workbench,
      'levels',
      ...TABLES.flatMap((name) => [`--${name}`, join(folder, `${name}.csv`)]),
    ];
    const [ours, pandas] = [
      measureProcess(command, runs),
      withScript && measureProcess([...script('levels.py'), folder], runs),
    ];
    const file = join(folder, 'bench.iwb');
    measureProcess([...command, '--save', 'Bench', '--workspace', file], 1);
    const stored = TABLES.flatMap((name) => [`--${name}`, `dataset:${name}.csv`]);
    const { memory } = measureProcess([...workbench, 'levels', ...stored, '--workspace', file], 1);
    return {
      ours,
      pandas,
      store: {
        memory,
        time: Number(
          measureProcess(
            [process.execPath, join(import.meta.dirname, 'from-store.ts'), file, String(2 * runs - 1)],
            1,
          ).out,
        ),
      },
    };
  });
}

let usual;

export async function levels() {
  const { ours, pandas, store } = (usual = await measureLevels(1400, 5, true));
  const theirs = rowsOf(pandas.out);
  checkAgreement(
    'Levels and pandas',
    rowsOf(ours.out).flatMap((row, t) => VARIANT_NAMES.map((name) => [row[name], theirs[t][name]])),
  );
  report('Levels from CSV, whole process, against a third of pandas', ours.time, pandas.time / 3);
  report('Its peak memory, against half of pandas', ours.memory, pandas.memory / 2, 'MB');
  report('Levels from the store, against a tenth of pandas from CSV', store.time, pandas.time / 10);
  report('The same, against half a second', store.time, 500);
}

export async function levelsTenfold() {
  usual ??= await measureLevels(1400, 3, false);
  const large = await measureLevels(14_000, 1, false);
  for (const [job, key] of [
    ['from CSV', 'ours'],
    ['from the store', 'store'],
  ]) {
    report(
      `Ten times the securities ${job}, against 12 times the time`,
      large[key].time,
      12 * usual[key].time,
    );
    report('Its peak memory, against 10 times', large[key].memory, 10 * usual[key].memory, 'MB');
  }
}

export function backtest() {
  return withTenYears(1, async ({ workspace, shelf, world, inputs }) => {
    for (const { date, universe, fundamentals } of snapshotsOf(
      world,
      cutOffsIn(world.currencies.days, [5, 11]),
      1,
    )) {
      inputs.universe = shelf.dataset('universe', 'universe', universe, date);
      inputs.fundamentals = shelf.dataset('fundamentals', 'fundamentals', fundamentals, date);
    }
    const run = () =>
      createRun(workspace, {
        kind: 'backtest',
        name: 'Bench',
        inputs,
        definition: { methodology: 'em-value-factor-select' },
      });
    report(
      `Backtest from the store and saved: ten years, ${run().summary.reviews} reviews`,
      await time(run, { runs: 3, warmUp: 0 }),
      2000,
    );
  });
}
