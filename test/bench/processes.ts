import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from './measure.ts';

let found;

/** A Python that has pandas: `PYTHON`, the one on the path, or Debian's own. */
function python() {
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
export const nodeScript = (name) => [process.execPath, join(import.meta.dirname, name)];
export const pandasVersion = () =>
  spawnSync(python(), ['-c', 'import pandas; print(pandas.__version__)'], { encoding: 'utf8' }).stdout.trim();
export const workbench = [process.execPath, join(import.meta.dirname, '../../bin/index-workbench.js')];

/** Runs a command, then reports its seconds from start to exit and its peak resident memory, in kB or on macOS in bytes. */
const WATCHER = `
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)`;

function runOnce(command) {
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
}

/**
 * For each command by name, the medians of its whole process's milliseconds and peak megabytes, and what it printed.
 * The commands take turns, so that a slow spell of the machine falls on them all.
 */
export function measureInTurn(commands, runs) {
  const rounds = Array.from({ length: runs }, () => Object.values(commands).map(runOnce));
  return Object.fromEntries(
    Object.keys(commands).map((name, i) => {
      const medianOf = (key) => median(rounds.map((round) => round[i][key]));
      return [name, { out: rounds[0][i].out, time: medianOf('time'), memory: medianOf('memory') }];
    }),
  );
}

export const measureProcess = (command, runs = 3) => measureInTurn({ command }, runs).command;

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
