/** `npm run bench` runs every benchmark, and `npm run bench -- NAME…` some. It reports and never fails on a time. */
import { cpus } from 'node:os';
import * as currency from './currency.ts';
import * as levels from './levels.ts';
import * as liveBacktest from './live-backtest.ts';
import * as review from './review.ts';
import * as screens from './screens.ts';

const benchmarks = { ...review, ...levels, ...liveBacktest, ...currency, ...screens };
const wanted = process.argv.slice(2);

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log(`${'Job'.padEnd(66)}${'Measured'.padStart(12)}${'Target'.padStart(12)}${'Ratio'.padStart(8)}`);
for (const [name, benchmark] of Object.entries(benchmarks)) {
  if (wanted.length === 0 || wanted.includes(name)) await benchmark();
}
