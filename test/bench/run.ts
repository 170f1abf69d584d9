/**
 * `npm run bench` runs every part, and `npm run bench -- NAME…` some. It reports and never fails on a time. A whole run
 * keeps its results for publish.ts.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname } from 'node:path';
import { printLine, results, RESULTS_FILE } from './measure.ts';
import { PARTS } from './parts.ts';
import { pandasVersion } from './processes.ts';

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const machine = `${cpus().length} ${cpus()[0].model.trim()} cores, Node ${process.versions.node} and pandas ${pandasVersion()}`;
console.log(`${machine}\n`);
printLine('Job', 'Measured', 'Target', 'Ratio');
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) {
  const started = performance.now();
  try {
    await PARTS[name]();
  } catch (error) {
    // The other parts' figures are still worth their minutes.
    console.error(error);
    process.exitCode = 1;
  }
  console.log(`(${name}: ${Math.round((performance.now() - started) / 1000)} s)\n`);
}

const misses = results.filter(({ measured, limit }) => measured > limit).length;
console.log(
  `${results.length - misses} of ${results.length} targets met, in ${Math.round(process.uptime())} s.`,
);
if (wanted.length === 0) {
  mkdirSync(dirname(RESULTS_FILE), { recursive: true });
  writeFileSync(RESULTS_FILE, JSON.stringify({ machine, results }, null, 2));
  console.log('"node test/bench/publish.ts" puts these figures in docs/performance.md.');
}
