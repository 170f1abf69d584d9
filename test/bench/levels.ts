import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { VARIANT_NAMES } from '../../shared/levels/calculation/chain.ts';
import { TABLES, usualMarket, writeMarket } from './market-files.ts';
import { relativeTo, report } from './measure.ts';
import {
  checkAgreement,
  inFolder,
  measureInTurn,
  measureProcess,
  nodeScript,
  script,
  workbench,
} from './processes.ts';

const rowsOf = (csv) => Papa.parse(csv, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

const levelsFrom = (sourceOf) => [
  ...workbench,
  'levels',
  ...TABLES.flatMap((name) => [`--${name}`, sourceOf(name)]),
];

function measureLevels(folder, runs, others = {}) {
  const fromFiles = (prices) =>
    levelsFrom((name) => join(folder, name === 'prices' ? prices : `${name}.csv`));
  const measured = measureInTurn(
    { long: fromFiles('prices.csv'), wide: fromFiles('wide.csv'), ...others },
    runs,
  );
  if (measured.wide.out !== measured.long.out)
    throw new Error('The wide file gives other levels than the long one.');

  const inWorkspace = ['--workspace', join(folder, 'levels.iwb')];
  measureProcess([...fromFiles('prices.csv'), '--save', 'Bench', ...inWorkspace], 1);
  const { memory } = measureProcess([...levelsFrom((name) => `dataset:${name}.csv`), ...inWorkspace], 1);
  const time = Number(measureProcess([...nodeScript('from-store.ts'), inWorkspace[1], String(runs)], 1).out);
  return { ...measured, store: { memory, time } };
}

/** Where `levels` leaves its figures for `levelsTenfold`. */
const usualFigures = () => join(usualMarket(), 'figures.json');

export function levels() {
  const folder = usualMarket();
  const measured = measureLevels(folder, 5, {
    pandas: [...script('levels.py'), folder],
  });
  writeFileSync(usualFigures(), JSON.stringify(measured));
  const { long, wide, pandas, store } = measured;
  const theirs = rowsOf(pandas.out);
  checkAgreement(
    'Levels and pandas',
    rowsOf(long.out).flatMap((row, t) => VARIANT_NAMES.map((name) => [row[name], theirs[t][name]])),
  );
  report(
    'Levels from a long file, 1,400 securities × 2,600 days',
    long.time,
    relativeTo('pandas', pandas.time, 1 / 3),
  );
  report(
    'Levels from a long file: peak memory',
    long.memory,
    relativeTo('pandas', pandas.memory, 1 / 2),
    'MB',
  );
  report('Levels from a wide file', wide.time, relativeTo('the long file', long.time));
  report('Levels from a wide file: peak memory', wide.memory, relativeTo('the long file', long.memory), 'MB');
  report('Levels from the store', store.time, relativeTo('pandas from the long file', pandas.time, 1 / 10));

  const { reading, byteScan } = JSON.parse(
    measureProcess([...nodeScript('read-prices.ts'), join(folder, 'prices.csv')], 1).out,
  );
  report(
    'Reading and checking the long file alone',
    reading,
    relativeTo('a loop that only counts its lines', byteScan, 2),
  );
}

export function levelsTenfold() {
  const usual = existsSync(usualFigures())
    ? JSON.parse(readFileSync(usualFigures(), 'utf8'))
    : measureLevels(usualMarket(), 1);
  return inFolder((folder) => {
    writeMarket(folder, 10);
    const large = measureLevels(folder, 1);
    for (const [key, source] of Object.entries({
      long: 'a long file',
      wide: 'a wide file',
      store: 'the store',
    })) {
      const job = `Levels of 14,000 securities from ${source}`;
      report(job, large[key].time, relativeTo('1,400', usual[key].time, 12));
      report(`${job}: peak memory`, large[key].memory, relativeTo('1,400', usual[key].memory, 10), 'MB');
    }
  });
}
