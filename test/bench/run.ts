/**
 * `npm run bench` runs every part, and `npm run bench -- NAME…` some. It reports and never fails on a time. A whole run
 * keeps its results for publish.ts.
 */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { printLine, RESULTS_FILE } from './measure.ts';
import { PARTS } from './parts.ts';
import { pandasVersion } from './processes.ts';

/** A part that takes longer than this has hung. */
const MOST_SECONDS = Number(process.env.BENCH_TIMEOUT ?? 180);

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const machine = `${cpus().length} ${cpus()[0].model.trim()} cores, Node ${process.versions.node} and pandas ${pandasVersion()}`;
const results = [];
const failed = [];
const folder = mkdtempSync(join(tmpdir(), 'workbench-bench-'));
let running;

/** The part leads a group of processes, so this ends its server and its commands too. */
function stopPart() {
  try {
    if (running) process.kill(-running.pid, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
}

/** In a process of its own, so that neither its faults nor its heap and compiled code bear on another part. */
async function runPart(name) {
  running = fork(join(import.meta.dirname, 'run-part.ts'), [name], {
    detached: true,
    env: { ...process.env, TMPDIR: folder },
  });
  running.on('message', (result) => results.push(result));
  const timer = setTimeout(stopPart, 1000 * MOST_SECONDS);
  const [code] = await once(running, 'close');
  clearTimeout(timer);
  stopPart();
  running = undefined;
  if (code !== 0) failed.push(name);
}

process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
process.on('exit', () => {
  stopPart();
  rmSync(folder, { recursive: true, force: true });
});

console.log(`${machine}\n`);
printLine('Job', 'Measured', 'Target', 'Ratio');
mkdirSync(dirname(RESULTS_FILE), { recursive: true });
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) {
  const started = performance.now();
  await runPart(name);
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`(${name}: ${failed.includes(name) ? 'FAILED after ' : ''}${seconds} s)\n`);
  if (wanted.length === 0) writeFileSync(RESULTS_FILE, JSON.stringify({ machine, results }, null, 2));
}

const met = results.filter(({ measured, limit }) => measured <= limit).length;
console.log(`${met} of ${results.length} targets met, in ${Math.round(process.uptime())} s.`);
if (failed.length > 0) console.error(`These parts failed: ${failed.join(', ')}.`);
if (wanted.length === 0)
  console.log('"node test/bench/publish.ts" puts these figures in docs/performance.md.');
process.exitCode = failed.length > 0 ? 1 : 0;
