/** Prints each mutant that no test failed on as it is found, and at the end the score by folder. */
import { readFileSync } from 'node:fs';
import { keyOf, pathOf } from './sample.ts';

const oneLine = (code) => code.replace(/\s+/g, ' ').slice(0, 100);
const percent = (fraction) => `${(100 * fraction).toFixed(1)}%`;

function describeMutant(mutant, source) {
  const { start, end } = mutant.location;
  const original = source[start.line - 1].slice(
    start.column - 1,
    end.line === start.line ? end.column - 1 : undefined,
  );
  return `${mutant.status} ${pathOf(mutant)}:${start.line}  ${oneLine(original)}  ->  ${oneLine(mutant.replacement)}`;
}

/** Wilson's 95% interval for a proportion. */
function interval(score, count) {
  const spread = 1.96 ** 2 / count;
  const half = Math.sqrt(spread * score * (1 - score) + spread ** 2 / 4);
  return [-half, half].map((side) => percent((score + spread / 2 + side) / (1 + spread))).join(' to ');
}

/** A mutant that ran out of time or crashed the process counts against the score, as no test was seen to fail. */
function scoreOf(mutants, isSample) {
  const killed = mutants.filter((mutant) => mutant.status === 'Killed').length;
  const score = killed / mutants.length;
  const row = { mutants: mutants.length, killed, score: percent(score) };
  return isSample ? { ...row, '95% interval': interval(score, mutants.length) } : row;
}

export function createReporter({ sample }) {
  const drawn = new Set(sample.keys);
  const sources = Object.fromEntries(
    [...new Set(sample.keys.map((key) => key.split(':')[0]))].map((file) => [
      file,
      readFileSync(file, 'utf8').split('\n'),
    ]),
  );
  const tested = [];
  return {
    onMutantTested(mutant) {
      if (mutant.status === 'Ignored' || !drawn.has(keyOf(mutant, 1))) return;
      tested.push(mutant);
      if (mutant.status !== 'Killed') console.log(describeMutant(mutant, sources[pathOf(mutant)]));
    },

    onMutationTestReportReady() {
      const folders = { ...Object.groupBy(tested, (mutant) => pathOf(mutant).split('/')[1]), all: tested };
      const isSample = drawn.size < sample.population;
      console.log(`${drawn.size} of ${sample.population} mutants were drawn.`);
      console.log(`${drawn.size - tested.length} of them run only while a module loads, and are left out.`);
      console.table(
        Object.fromEntries(Object.entries(folders).map(([name, each]) => [name, scoreOf(each, isSample)])),
      );
    },
  };
}
