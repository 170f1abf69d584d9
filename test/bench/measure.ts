import { join } from 'node:path';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median time of the work in milliseconds, once it is warm. */
export async function time(work, { runs = 21, warmUp = 10 } = {}) {
  const times = [];
  for (let i = 0; i < warmUp + runs; i++) {
    const started = performance.now();
    await work();
    times.push(performance.now() - started);
  }
  return median(times.slice(warmUp));
}

/** A target that is a multiple of another figure of the same run. */
export const relativeTo = (name, value, factor = 1) => ({ name, value, factor });

/** Where a whole run keeps its results. */
export const RESULTS_FILE = join(import.meta.dirname, '../../node_modules/.cache/benchmark.json');

export function figure(value, unit) {
  if (unit === 'ms' && value >= 1000) return `${(value / 1000).toFixed(value < 10_000 ? 2 : 1)} s`;
  const digits = value < 10 ? 2 : value < 100 ? 1 : 0;
  return `${value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })} ${unit}`.trim();
}

export const printLine = (job, measured, target, ratio, verdict = '') =>
  console.log(
    `${job.padEnd(84)}${measured.padStart(11)}${target.padStart(11)}${ratio.padStart(7)}  ${verdict}`.trimEnd(),
  );

/** A line of the report. The target is a number, or comes from relativeTo. A ratio above 1 is a miss. */
export function report(job, measured, target, unit = 'ms') {
  const reference = typeof target === 'number' ? null : target;
  const limit = reference ? reference.value * reference.factor : target;
  const ratio = measured / limit;
  const basis = reference ? `(target: ${Number(reference.factor.toPrecision(2))} × ${reference.name})` : '';
  process.send({ job, measured, unit, limit, reference });
  printLine(
    job,
    figure(measured, unit),
    figure(limit, unit),
    ratio.toFixed(2),
    `${ratio <= 1 ? 'met   ' : 'MISSED'} ${basis}`,
  );
}
