import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './measure.ts';

let found;

/** A Python that has pandas: `PYTHON`, the one on the path, or Debian's own. */
export function python() {
  found ??= [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
    (each) => each && spawnSync(each, ['-c', 'import pandas']).status === 0,
  );
  if (!found)
    throw new Error(
      "The benchmark needs Python with pandas, such as Debian's python3-pandas. Set PYTHON to choose one.",
    );
  return found;
}

export const script = (name) => [python(), join(import.meta.dirname, 'scripts', name)];
export const workbench = [process.execPath, join(import.meta.dirname, '../../bin/index-workbench.js')];

/** Runs a command, then reports its seconds from start to exit and its peak resident memory, in kB or on macOS in bytes. */
const WATCHER = `
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)`;

/** The medians of a whole process's milliseconds and peak megabytes, and what it printed. */
export function measureProcess(command, runs = 3) {
  const results = Array.from({ length: runs }, () => {
    const { status, stdout, stderr } = spawnSync(python(), ['-c', WATCHER, ...command], {
      encoding: 'utf8',
      maxBuffer: 1e9,
    });
    if (status !== 0) throw new Error(stderr);
    const [seconds, peak] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
    return {
      out: stdout,
      time: 1000 * seconds,
      memory: peak / (process.platform === 'darwin' ? 2 ** 20 : 2 ** 10),
    };
  });
  return {
    out: results[0].out,
    time: median(results.map(({ time }) => time)),
    memory: median(results.map(({ memory }) => memory)),
  };
}

export async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'workbench-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A time means nothing unless both sides did the same job. */
export function checkAgreement(job, pairs) {
  const gap = pairs.reduce(
    (largest, [ours, theirs]) => Math.max(largest, Math.abs(ours - theirs) / Math.max(1, Math.abs(theirs))),
    0,
  );
  if (!(pairs.length > 0 && gap < 1e-9)) throw new Error(`${job}: the results differ by ${gap}.`);
  console.log(`${job}: ${pairs.length} results agree to ${gap.toExponential(0)}`);
}
